//! `:doc`, `:browse` and `:help`.

use super::check::{Check, Definitions};
use super::declaration::{Declaration, Meaning, Module};
use super::{Interpreter, library};
use crate::core::{Primitive, Type, TypeKind, TypePrinter};
use crate::source::{Diagnostic, Span, crop};
use crate::spelling::suggestion;
use crate::syntax::commands::{COMMANDS, Command};
use crate::syntax::lexer::name_of;
use crate::types::{Binding, Scope, primitive_scheme};
use std::rc::Rc;

const ITEMS: &str = "\
Type a term to see its value and type, or one of these:
  def double n = 2 * n             define a name
  type Baire = Nat -> Nat          define an alias
  import spector, \"file.t\"         import a module or a file
  assert double 2 == 4             check a claim";

const KEYS: &str = "\
At the prompt:
  Tab                              complete a name; \\phi becomes φ, \\to becomes →
  Enter                            run, or continue an unfinished item; twice, to see what it lacks
  Alt-Enter, or \\ then Enter       start a new line in any case
  Ctrl-C, Ctrl-D                   abandon the entry or stop a run; leave";

/// What can be asked about.
pub enum Topic {
    Commands,
    Command(Command),
    Settings,
    Primitive(Primitive),
    /// With the module to import it from, if it is not in scope.
    Declaration(Rc<Declaration>, Option<&'static str>),
    Module(Rc<Module>),
    /// The names in a scope that are not from the library.
    Own(Scope),
}

impl Declaration {
    fn is_in(&self, scope: &Scope) -> bool {
        match &self.meaning {
            Meaning::Value(id) => scope.values.get(&self.name) == Some(&Binding::Definition(*id)),
            Meaning::Alias(Some(ours)) => scope
                .aliases
                .get(&self.name)
                .is_some_and(|alias| alias.as_ref().is_some_and(|its| Rc::ptr_eq(its, ours))),
            Meaning::Alias(None) | Meaning::Broken => false,
        }
    }
}

impl Definitions {
    /// `double : Nat -> Nat`, or `type Baire = Nat -> Nat`.
    pub fn signature(&self, declaration: &Declaration, unicode: bool) -> String {
        let (name, printer) = (&declaration.name, TypePrinter::declared(unicode));
        match &declaration.meaning {
            Meaning::Value(id) => format!("{name} : {}", printer.scheme(&self.program[*id].scheme)),
            Meaning::Alias(Some(alias)) => {
                let parameters: String = alias.variables.iter().map(|variable| format!(" {}", variable.name)).collect();
                format!("type {name}{parameters} = {}", printer.ty(&alias.ty, &alias.variables))
            }
            Meaning::Alias(None) | Meaning::Broken => name.to_string(),
        }
    }

    fn is_from_library(&self, declaration: &Declaration) -> bool {
        self.modules.get(&declaration.source.name).is_some_and(|module| Rc::ptr_eq(&module.source, &declaration.source))
    }
}

impl Check<'_> {
    pub(super) fn topic_of_name(&mut self, spelling: &str, span: Span, scope: &Scope) -> Result<Topic, Diagnostic> {
        let name = name_of(spelling);
        if let Some(&Binding::Primitive(primitive)) = scope.values.get(&name) {
            return Ok(Topic::Primitive(primitive));
        }
        let mut declarations = self.definitions.declarations.iter().rev();
        if let Some(declaration) = declarations.find(|declaration| declaration.name == name && declaration.is_in(scope))
        {
            return Ok(Topic::Declaration(declaration.clone(), None));
        }
        let home = library::home_of(&name);
        let elsewhere = home.and_then(|home| self.module(home)?.exports().find(|export| export.name == name).cloned());
        (elsewhere.map(|declaration| Topic::Declaration(declaration, home)))
            .or_else(|| self.module(&name).map(Topic::Module))
            .or_else(|| Command::named(name.strip_prefix(':')?).map(Topic::Command))
            .ok_or_else(|| {
                let hint = suggestion(&name, scope.values.names().chain(scope.aliases.names()))
                    .unwrap_or_else(|| "`:doc` takes the name of a definition, a primitive or a module.".to_owned());
                Diagnostic::new(format!("`{}` is not defined", crop(&name, 60)), span, "unknown name").hint(hint)
            })
    }
}

impl Interpreter {
    pub(super) fn describe(&self, topic: &Topic) -> String {
        let signature = |declaration: &Rc<Declaration>| self.definitions.signature(declaration, self.settings.unicode);
        let paragraphs = match topic {
            Topic::Commands => {
                let commands = COMMANDS.iter().map(|info| format!("\n  {:32} {}", info.command.usage(), info.summary));
                vec![ITEMS.to_owned(), format!("Commands:{}", commands.collect::<String>()), KEYS.to_owned(), modules()]
            }
            Topic::Command(command) => vec![format!("{}\n  {}", command.usage(), command.info().summary)],
            Topic::Settings => vec![self.settings.clone().listing()],
            Topic::Primitive(primitive) => {
                let (info, signature) = (primitive.info(), primitive_signature(*primitive, self.settings.unicode));
                vec![signature, info.documentation.to_owned(), info.equation.to_owned()]
            }
            Topic::Declaration(declaration, home) => vec![
                signature(declaration),
                declaration.documentation.clone(),
                declaration.text().to_owned(),
                home.map(|home| format!("To use it, write `import {home}`.")).unwrap_or_default(),
            ],
            Topic::Module(module) => vec![module.documentation(), lines(module.exports().map(signature))],
            Topic::Own(scope) => {
                let visible = self.definitions.declarations.iter().filter(|declaration| declaration.is_in(scope));
                match lines(visible.filter(|declaration| !self.definitions.is_from_library(declaration)).map(signature))
                {
                    none if none.is_empty() => vec!["You have defined nothing yet.".to_owned(), modules()],
                    own => vec![own],
                }
            }
        };
        paragraphs.into_iter().filter(|paragraph| !paragraph.is_empty()).collect::<Vec<_>>().join("\n\n")
    }
}

/// One line, or two for a primitive that takes both sequences and partial functions.
pub fn primitive_signature(primitive: Primitive, unicode: bool) -> String {
    let (name, scheme) = (primitive.info().name, primitive_scheme(primitive));
    let general = format!("{name} : {}", TypePrinter::declared(unicode).scheme(&scheme));
    if !primitive.is_overloaded() {
        return general;
    }
    let ty = scheme.ty.substitute(&|index| {
        Type::new(if scheme.variables[index].classes.discrete { TypeKind::Nat } else { TypeKind::Variable(index) })
    });
    let TypeKind::Partial(_, element) = ty.parameter(0).kind() else { unreachable!("it takes a partial function") };
    let ty = Type::new(TypeKind::Arrow(Type::new(TypeKind::Seq(element.clone())), ty.result_after(1).clone()));
    let on_sequences = TypePrinter::declared(unicode).ty(&ty, &scheme.variables);
    format!("{name} : {on_sequences}\n{general}")
}

fn modules() -> String {
    format!("Modules, for `import` and `:browse`:\n  {}", library::module_names().collect::<Vec<_>>().join(", "))
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}

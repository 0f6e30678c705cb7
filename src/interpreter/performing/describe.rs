//! `:doc`, `:browse` and `:help`.

use crate::interpreter::declaration::Declaration;
use crate::interpreter::library;
use crate::interpreter::plan::Topic;
use crate::interpreter::session::Session;
use crate::syntax::commands::COMMANDS;
use crate::types::primitive_signature;
use std::rc::Rc;

const ITEMS: &str = "\
Type a term to see its value and type, or one of these:
  def double n = 2 * n             define a name
  type Baire = Nat -> Nat          define an alias
  import spector, \"file.t\"         import a module or a file
  assert ∀n. double n >= n         test a claim; `forall n.` is the same
  theorem t : ∃n. n > 2 = (3, clearly)    prove one, and define its program";

const KEYS: &str = "\
At the prompt:
  Tab                              complete a name; \\phi becomes φ, \\to becomes →
  Enter                            run, or continue an unfinished item; twice, to see what it lacks
  Alt-Enter, or \\ then Enter       start a new line in any case
  Ctrl-C, Ctrl-D                   abandon the entry or stop a run; leave";

impl Session {
    pub(super) fn describe(&self, topic: &Topic) -> String {
        let paragraphs = match topic {
            Topic::Commands => vec![ITEMS.to_owned(), commands(), KEYS.to_owned(), modules()],
            Topic::Command(command) => vec![format!("{}\n  {}", command.usage(), command.info().summary)],
            Topic::Settings => vec![self.settings.clone().listing()],
            Topic::Primitive(primitive) => {
                let info = primitive.info();
                let signature = primitive_signature(*primitive, self.settings.unicode);
                vec![signature, info.documentation.to_owned(), primitive.equations()]
            }
            Topic::Word(word) => vec![word.usage.to_owned(), word.meaning.to_owned()],
            Topic::Operator(operator) => {
                let (ty, meaning) = operator.documentation();
                vec![format!("{} : {ty}", operator.symbol(self.settings.unicode)), meaning.to_owned()]
            }
            Topic::Declaration(declaration, home) => self.describe_declaration(declaration, *home),
            Topic::Module(module) => vec![module.documentation(), self.signatures(module.exports())],
            Topic::Own(scope) => {
                let visible = self.definitions.visible(scope);
                let own = self.signatures(visible.filter(|declaration| !self.definitions.is_from_library(declaration)));
                if own.is_empty() { vec!["You have defined nothing yet.".to_owned(), modules()] } else { vec![own] }
            }
        };
        paragraphs.into_iter().filter(|paragraph| !paragraph.is_empty()).collect::<Vec<_>>().join("\n\n")
    }

    fn describe_declaration(&self, declaration: &Declaration, home: Option<&str>) -> Vec<String> {
        let mut paragraphs = Vec::new();
        let signature = self.definitions.signature(declaration, self.settings.unicode);
        if signature != declaration.text() {
            paragraphs.push(signature);
        }
        paragraphs.push(declaration.documentation.clone());
        paragraphs.push(declaration.text().to_owned());
        if let Some(standing) = self.definitions.standing(declaration) {
            paragraphs.push(standing.to_string());
        }
        if let Some(home) = home {
            paragraphs.push(format!("To use it, write `import {home}`."));
        }
        paragraphs
    }

    /// A line for each.
    fn signatures<'a>(&self, declarations: impl Iterator<Item = &'a Rc<Declaration>>) -> String {
        let lines = declarations.map(|declaration| self.definitions.signature(declaration, self.settings.unicode));
        lines.collect::<Vec<_>>().join("\n")
    }
}

fn commands() -> String {
    let lines = COMMANDS.iter().map(|info| format!("\n  {:32} {}", info.command.usage(), info.summary));
    format!("Commands:{}", lines.collect::<String>())
}

fn modules() -> String {
    format!("Modules, for `import` and `:browse`:\n  {}", library::module_names().collect::<Vec<_>>().join(", "))
}

//! Checks a script item by item, and makes the plan for running it.

use super::declaration::{Addition, Declaration, Meaning, Module};
use super::describe::Topic;
use super::imports::whereabouts;
use super::perform::{Action, stopped};
use super::transcript::Transcript;
use super::{Event, Host, Place, Script, Status, assertion, library, settings};
use crate::core::{Definition, Program};
use crate::limits;
use crate::machine::Progress;
use crate::source::{Diagnostic, Name, Source, Span};
use crate::syntax::commands::Command;
use crate::syntax::parse;
use crate::syntax::token::Token;
use crate::syntax::tree::{ExprKind, Item, ItemKind};
use crate::types::{Binding, Context, Purpose, Scope, primitive_scheme};
use rustc_hash::FxHashMap;
use std::path::PathBuf;
use std::rc::Rc;

/// An item, with its syntax error if it has one.
pub type Parsed = (Item, Option<Diagnostic>);

/// All that has been checked so far.
pub struct Definitions {
    pub program: Program,
    pub declarations: Vec<Rc<Declaration>>,
    pub modules: FxHashMap<String, Rc<Module>>,
    /// The scope that every file starts with.
    pub prelude: Scope,
}

/// A checked script.
pub struct Plan {
    pub source: Rc<Source>,
    pub actions: Vec<(Span, Action)>,
    pub additions: Vec<Addition>,
    /// The scope at its end.
    pub scope: Scope,
}

/// One check of a script and the files that it imports.
pub struct Check<'a> {
    pub definitions: &'a mut Definitions,
    pub host: &'a mut dyn Host,
    /// Files are read anew by each check, and once.
    pub files: FxHashMap<PathBuf, Rc<Module>>,
    /// The scripts under way, the outermost first.
    pub open: Vec<Script>,
    /// Errors are counted but not reported.
    pub is_quiet: bool,
    errors: usize,
    large_type_parts: usize,
    /// Why checking was given up.
    ended: Option<Status>,
}

impl Definitions {
    pub fn with_prelude() -> Definitions {
        let (program, declarations, modules) = Default::default();
        let mut definitions = Definitions { program, declarations, modules, prelude: Scope::of_primitives() };
        let prelude = Check::new(&mut definitions, &mut Transcript::default()).module(library::PRELUDE);
        Addition::Import(prelude.expect("the library has a prelude")).add_to(&mut definitions.prelude);
        definitions
    }
}

impl<'a> Check<'a> {
    pub fn new(definitions: &'a mut Definitions, host: &'a mut dyn Host) -> Self {
        let (files, open) = Default::default();
        Check { definitions, host, files, open, is_quiet: false, errors: 0, large_type_parts: 0, ended: None }
    }

    pub fn script(self, script: &Script, scope: Scope) -> Result<Plan, Status> {
        self.items(script, &parse(&script.source.text).collect::<Vec<_>>(), scope)
    }

    pub fn items(mut self, script: &Script, items: &[Parsed], scope: Scope) -> Result<Plan, Status> {
        let plan = self.plan(script, items, scope);
        match (self.ended, self.errors) {
            (None, 0) => Ok(plan),
            (ended, _) => Err(ended.unwrap_or(Status::Failed)),
        }
    }

    /// The plan is fit to run only if no error was reported.
    pub(super) fn plan(&mut self, script: &Script, items: &[Parsed], scope: Scope) -> Plan {
        let mut plan = Plan { source: script.source.clone(), actions: Vec::new(), additions: Vec::new(), scope };
        self.open.push(script.clone());
        for (index, (item, syntax_error)) in items.iter().enumerate() {
            if let (None, Err(stop)) = (self.ended, self.host.check(Progress::default())) {
                let (status, diagnostic) = stopped(stop, item.span, 0);
                self.error(&diagnostic);
                self.ended = Some(status);
            }
            if !self.goes_on() {
                break;
            }
            let errors = self.item(item, &items[index + 1..], &mut plan).err().unwrap_or_default();
            syntax_error.iter().chain(&errors).for_each(|error| self.error(error));
        }
        self.open.pop();
        plan
    }

    pub(super) fn goes_on(&self) -> bool {
        self.ended.is_none()
    }

    /// Reports an error in the innermost script.
    pub(super) fn error(&mut self, diagnostic: &Diagnostic) {
        self.errors += 1;
        let Some(script) = self.open.last().filter(|_| !self.is_quiet && self.ended.is_none()) else { return };
        let place = Place { source: &script.source, span: diagnostic.span() };
        if self.errors > limits::ERRORS {
            self.host.report(place, Event::Remark(&format!("Checking stopped after {} errors.", limits::ERRORS)));
            self.ended = Some(Status::Failed);
        } else if script.source.may_be_misread(place.span.start) {
            let hint = "This file is not in UTF-8, so it was read as Windows-1252. Save it as UTF-8.";
            self.host.report(place, Event::Error(&diagnostic.clone().hint(hint)));
        } else {
            self.host.report(place, Event::Error(diagnostic));
        }
    }

    fn item(&mut self, item: &Item, later: &[Parsed], plan: &mut Plan) -> Result<(), Vec<Diagnostic>> {
        let source = plan.source.clone();
        let context = Context {
            text: &source.text,
            program: &self.definitions.program,
            scope: &plan.scope,
            whereabouts: &|name| whereabouts(name, &source, later, &plan.additions),
        };
        let action = match &item.kind {
            ItemKind::Def { private, name, function } => {
                let (meaning, outcome) = match context.definition(name, function) {
                    Ok(checked) => {
                        let in_prelude = self.definitions.modules.is_empty();
                        let definition = Definition {
                            name: name.name.clone(),
                            scheme: checked.scheme,
                            term: checked.term,
                            in_prelude,
                        };
                        (Meaning::Value(self.definitions.program.add(definition)), Ok(()))
                    }
                    Err(errors) => (Meaning::Broken, Err(errors)),
                };
                self.declare(item, &name.name, *private, meaning, plan);
                return outcome;
            }
            ItemKind::Alias { private, name, parameters, body } => {
                let alias = context.alias(name, parameters, body).map(Rc::new);
                self.declare(item, &name.name, *private, Meaning::Alias(alias.as_ref().ok().cloned()), plan);
                return alias.map(drop);
            }
            ItemKind::Broken(name) => {
                self.declare_broken(item, name.as_ref(), plan);
                return Ok(());
            }
            ItemKind::Import(imports) => {
                imports.iter().for_each(|import| self.import(import, plan));
                return Ok(());
            }
            ItemKind::Assert(expr) => Action::Assert(assertion::claims(expr, &context.assertion(expr)?.term)),
            ItemKind::Term(expr) => Action::Evaluate(context.term(expr, Purpose::Run)?),
            ItemKind::OnTerm(Command::Type, expr) => {
                let inferred = context.term(expr, Purpose::ShowType)?.scheme;
                // A bare name keeps the letters that its author chose.
                let binding = if let ExprKind::Name(name) = &*expr.kind { plan.scope.values.get(name) } else { None };
                Action::Type(match binding {
                    Some(&Binding::Definition(id)) => context.program[id].scheme.clone(),
                    Some(&Binding::Primitive(primitive)) if !primitive.is_overloaded() => {
                        (*primitive_scheme(primitive)).clone()
                    }
                    _ => inferred,
                })
            }
            ItemKind::OnTerm(command, expr) => Action::OnTerm {
                command: *command,
                checked: context.term(expr, Purpose::Run)?,
                span: expr.span,
                scope: plan.scope.clone(),
            },
            ItemKind::Table { binder, rows, columns } => Action::Table {
                checked: context.table(binder, rows, columns)?,
                variable: binder.span,
                headings: columns.iter().map(|column| column.span).collect(),
            },
            ItemKind::OnText(command, argument) => {
                self.text_command(*command, item.span, *argument, plan).map_err(|error| vec![error])?
            }
        };
        plan.actions.push((item.span, action));
        Ok(())
    }

    fn text_command(&mut self, command: Command, item: Span, span: Span, plan: &Plan) -> Result<Action, Diagnostic> {
        let argument = plan.source.slice(span);
        Ok(match command {
            Command::Echo => Action::Echo(argument.to_owned()),
            Command::Set if argument.is_empty() => Action::Describe(Topic::Settings),
            Command::Set => Action::Set(settings::Change::read(argument, span)?),
            Command::Help => Action::Describe(Topic::Commands),
            Command::Doc => Action::Describe(self.topic_of_name(argument, span, &plan.scope)?),
            Command::Browse if argument.is_empty() => Action::Describe(Topic::Own(plan.scope.clone())),
            Command::Browse => Action::Describe(Topic::Module(self.named_module(argument, span)?)),
            Command::Quit => Action::Quit,
            _ => {
                let title = format!("`:{}` works only at the prompt", command.info().word);
                return Err(Diagnostic::new(title, item, "this is in a script").maybe_hint(match command {
                    Command::Load => Some("A script uses another file's definitions with `import \"file.t\"`."),
                    Command::Save => {
                        Some("A script cannot write a file. Run it with `--save FILE` to keep its last tree or table.")
                    }
                    _ => None,
                }));
            }
        })
    }

    fn declare(&mut self, item: &Item, name: &Name, is_private: bool, meaning: Meaning, plan: &mut Plan) {
        let declaration = Rc::new(Declaration {
            name: name.clone(),
            meaning,
            is_private,
            documentation: item.documentation.clone(),
            source: plan.source.clone(),
            span: item.span,
        });
        self.weigh(&declaration);
        self.definitions.declarations.push(declaration.clone());
        plan.add(Addition::Own(declaration));
    }

    /// Types that each grow a little on the one before take quadratic time and memory, though none is past its limit.
    fn weigh(&mut self, declaration: &Declaration) {
        let size = match &declaration.meaning {
            Meaning::Value(id) => self.definitions.program[*id].scheme.ty.size(),
            Meaning::Alias(alias) => alias.as_ref().map_or(0, |alias| alias.ty.size()),
            Meaning::Broken => 0,
        };
        self.large_type_parts += if size > limits::LARGE_TYPE { size } else { 0 };
        if self.large_type_parts > limits::LARGE_TYPES_IN_ALL {
            let label = format!("this passes the limit of {} parts", limits::LARGE_TYPES_IN_ALL);
            self.error(&Diagnostic::new(
                "the types of these definitions are too large together",
                declaration.span,
                label,
            ));
            self.ended = Some(Status::Failed);
        }
    }

    /// Whatever an item with a syntax error was to bring into scope must not be missed later.
    fn declare_broken(&mut self, item: &Item, name: Option<&Name>, plan: &mut Plan) {
        let lexemes = crate::syntax::lexer::lex(plan.source.slice(item.span));
        match (lexemes.iter().map(|lexeme| lexeme.token).find(|&token| token != Token::Private), name) {
            (Some(Token::Import), _) => plan.scope.is_incomplete = true,
            (Some(Token::Type), Some(name)) => self.declare(item, name, false, Meaning::Alias(None), plan),
            (_, Some(name)) => self.declare(item, name, false, Meaning::Broken, plan),
            (_, None) => {}
        }
    }
}

impl Plan {
    pub fn add(&mut self, addition: Addition) {
        addition.add_to(&mut self.scope);
        self.additions.push(addition);
    }
}

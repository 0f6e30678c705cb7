//! Checks a script item by item, and makes the plan for running it.

mod commands;
mod imports;
mod theorems;
mod versions;

use super::declaration::{Addition, Declaration, Definitions, Meaning, Module};
use super::host::Status;
use super::library;
use super::link::{Embedding, Link};
use super::plan::{Action, Assertion, Plan};
use super::script::Script;
use super::settings::Settings;
use crate::core::{Definition, DefinitionId};
use crate::evaluation::{Progress, Supervisor};
use crate::limits;
use crate::logic::{Judge, Logic, Memory, Stated, Written, is_formula};
use crate::source::Diagnostic;
use crate::syntax::commands::FormulaCommand;
use crate::syntax::token::Token;
use crate::syntax::tree::{ExprKind, Identifier, Item, ItemKind};
use crate::syntax::{Parsed, parse};
use crate::types::{Binding, Checked, Context, Purpose, Scope, primitive_scheme};
use imports::whereabouts;
use rustc_hash::FxHashMap;
use std::path::PathBuf;
use std::rc::Rc;
use versions::Versions;

/// One check of a script and the files that it imports.
pub struct Check<'a, 'host> {
    pub definitions: Definitions,
    link: &'a mut Link<'host>,
    /// Files are read anew by each check, and once.
    files: FxHashMap<PathBuf, Rc<Module>>,
    /// The scripts under way, the outermost first.
    open: Vec<Script>,
    /// The items of the outermost script that are checked, if not all. The rest only explain errors.
    most_items: usize,
    /// Errors are counted but not reported.
    pub is_quiet: bool,
    /// As the items so far would leave them.
    settings: Settings,
    will_run: bool,
    /// The innermost script is one of the library's.
    in_library: bool,
    /// Only an editor's checks remember.
    memory: Option<(&'a Memory, Versions)>,
    errors: usize,
    large_type_parts: usize,
    /// Why checking was given up.
    ended: Option<Status>,
}

/// The primitives and the prelude.
pub fn prelude() -> Definitions {
    let primitives = Definitions { prelude: Scope::of_primitives(), ..Default::default() };
    let embedding = Embedding::default();
    let mut host = ();
    let name = library::PRELUDE;
    let mut link = Link::new(&mut host, &embedding);
    let mut check = Check::new(&primitives, &Settings::default(), &mut link);
    Addition::Import(check.module(name).expect("the library has a prelude")).add_to(&mut check.definitions.prelude);
    check.definitions
}

impl<'a, 'host> Check<'a, 'host> {
    pub fn new(definitions: &Definitions, settings: &Settings, link: &'a mut Link<'host>) -> Self {
        let definitions = definitions.clone();
        let (files, open) = Default::default();
        Check {
            definitions,
            link,
            files,
            open,
            most_items: usize::MAX,
            is_quiet: false,
            settings: settings.clone(),
            will_run: true,
            in_library: false,
            memory: None,
            errors: 0,
            large_type_parts: 0,
            ended: None,
        }
    }

    /// For a script that is only checked, and so has all its warnings at once.
    pub fn without_a_run(self) -> Self {
        Check { will_run: false, ..self }
    }

    pub fn remembering(self, memory: &'a Memory) -> Self {
        let mut versions = Versions::default();
        versions.note_surroundings(self.definitions.declarations.len());
        Check { memory: Some((memory, versions)), ..self }
    }

    pub fn script(self, script: &Script, scope: Scope) -> Result<(Definitions, Plan), Status> {
        self.items(script, &parse(script.text()).collect::<Vec<_>>(), scope)
    }

    /// Gives the plan, and the definitions that it needs.
    pub fn items(mut self, script: &Script, items: &[Parsed], scope: Scope) -> Result<(Definitions, Plan), Status> {
        let plan = self.plan(script, items, scope);
        match (self.ended, self.errors) {
            (None, 0) => Ok((self.definitions, plan)),
            (ended, _) => Err(ended.unwrap_or(Status::Failed)),
        }
    }

    pub fn first_item(self, script: &Script, items: &[Parsed], scope: Scope) -> Result<(Definitions, Plan), Status> {
        Check { most_items: 1, ..self }.items(script, items, scope)
    }

    /// The plan is fit to run only if no error was reported.
    pub fn plan(&mut self, script: &Script, items: &[Parsed], scope: Scope) -> Plan {
        let mut plan = Plan::new(script, scope);
        self.open.push(script.clone());
        for (index, (item, syntax_error)) in
            items.iter().enumerate().take(std::mem::replace(&mut self.most_items, usize::MAX))
        {
            if let (None, Err(stop)) = (self.ended, self.link.check(Progress::default())) {
                self.ended = Some(self.link.stopped(stop, &script.at(item.span)));
            }
            if self.ended.is_some() {
                break;
            }
            plan.additions_before.push(plan.additions.len());
            let errors = self.item(item, &items[index + 1..], &mut plan).err().unwrap_or_default();
            syntax_error.iter().cloned().chain(errors).for_each(|error| self.error(error));
        }
        self.open.pop();
        plan
    }

    /// Reports an error in the innermost script.
    fn error(&mut self, diagnostic: Diagnostic) {
        self.errors += 1;
        let Some(script) = self.open.last().filter(|_| !self.is_quiet && self.ended.is_none()) else { return };
        if self.errors > limits::ERRORS {
            self.link.remark(&format!("Checking stopped after {} errors.", limits::ERRORS));
            self.ended = Some(Status::Failed);
        } else {
            let hint = "This file is not in UTF-8, so it was read as Windows-1252. Save it as UTF-8.";
            let may_be_misread = script.source().may_be_misread(diagnostic.span().start);
            self.link.error(script, diagnostic.maybe_hint(may_be_misread.then_some(hint)));
        }
    }

    fn item(&mut self, item: &Item, later: &[Parsed], plan: &mut Plan) -> Result<(), Vec<Diagnostic>> {
        let script = plan.script.clone();
        let context = Context {
            whereabouts: &|name| whereabouts(name, script.source(), later, &plan.additions),
            is_formula: matches!(item.kind, ItemKind::OnFormula(..)),
            ..Context::new(script.text(), &self.definitions.program, &plan.scope)
        };
        let logic = Logic { context, statements: &self.definitions.statements, item: item.span };
        let action = match &item.kind {
            ItemKind::Def { private, name, function } => {
                let checked = context.definition(name, function);
                let meaning = checked
                    .as_ref()
                    .map_or(Meaning::Broken, |checked| Meaning::Value(self.define(name, checked, false)));
                self.declare(item, name, *private, meaning, plan);
                return checked.map(drop);
            }
            ItemKind::Statement { private, name, binders, formula, proof } => {
                let text = script.source().slice(item.span);
                let memory = self.memory.as_ref().map(|(memory, versions)| (*memory, versions.of(text)));
                let mut judge = Judge::new(self.link, memory);
                let stated = logic.statement(Written { name, binders, formula, proof: proof.as_ref() }, &mut judge);
                if let Some(stop) = judge.stopped {
                    self.ended = Some(self.link.stopped(stop, &script.at(item.span)));
                    return Ok(());
                }
                let Stated { definition, has_quantifier, statement } =
                    stated.inspect_err(|_| _ = self.declare(item, name, *private, Meaning::Broken, plan))?;
                let id = self.define(name, &definition, has_quantifier);
                let basis = statement.basis.clone();
                self.definitions.statements.insert_mut(id, statement);
                let declaration = self.declare(item, name, *private, Meaning::Value(id), plan);
                let Some(basis) = basis else { return Ok(()) };
                self.report_theorem(&declaration, &basis, plan);
                Action::Theorem(declaration, basis, plan.scope.clone())
            }
            ItemKind::Alias { private, name, parameters, body } => {
                let alias = context.alias(name, parameters, body).map(Rc::new);
                self.declare(item, name, *private, Meaning::Alias(alias.as_ref().ok().cloned()), plan);
                return alias.map(drop);
            }
            ItemKind::Broken(name) => {
                self.declare_broken(item, name.as_ref(), plan);
                return Ok(());
            }
            ItemKind::Import(imports) => {
                imports.iter().for_each(|import| self.import(import, plan));
                if let Some((_, versions)) = &mut self.memory {
                    versions.note_surroundings((script.name(), script.source().slice(item.span)));
                }
                return Ok(());
            }
            ItemKind::OnFormula(FormulaCommand::Check, expr) => Action::Check(logic.claim(expr)?, plan.scope.clone()),
            ItemKind::OnFormula(FormulaCommand::Dialectica, expr) => {
                Action::Dialectica(logic.interpretation(expr)?, plan.scope.clone())
            }
            ItemKind::Assert(expr) if is_formula(expr, context) => {
                Action::AssertClaim(logic.claim(expr)?, expr.span, plan.scope.clone())
            }
            ItemKind::Assert(expr) => Action::Assert(Assertion::new(expr, context.assertion(expr)?.term)),
            ItemKind::Term(expr) => Action::Evaluate(context.term(expr, Purpose::Run)?),
            ItemKind::TypeOf(expr) => {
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
                self.text_command(*command, *argument, plan).map_err(|error| vec![error])?
            }
            ItemKind::AtPrompt(command, _) => return Err(vec![commands::only_at_prompt(*command, item.span)]),
        };
        // An import runs none of its commands.
        if let (Action::Set(change), 1) = (&action, self.open.len()) {
            change.apply(&mut self.settings);
        }
        plan.actions.push((item.span, action));
        Ok(())
    }

    fn define(&mut self, name: &Identifier, checked: &Checked, has_quantifier: bool) -> DefinitionId {
        self.definitions.program.add(Definition {
            name: name.name.clone(),
            scheme: checked.scheme.clone(),
            term: checked.term.clone(),
            in_prelude: self.definitions.modules.is_empty(),
            in_library: self.in_library,
            has_quantifier,
        })
    }

    fn declare(
        &mut self,
        item: &Item,
        name: &Identifier,
        is_private: bool,
        meaning: Meaning,
        plan: &mut Plan,
    ) -> Rc<Declaration> {
        let declaration = Rc::new(Declaration {
            name: name.name.clone(),
            meaning,
            is_private,
            documentation: item.documentation.clone(),
            location: plan.script.at(item.span),
            name_span: name.span,
            statement: if let ItemKind::Statement { formula, .. } = &item.kind {
                Some(item.span.to(formula.span))
            } else {
                None
            },
        });
        if let Some((_, versions)) = &mut self.memory {
            let id = if let Meaning::Value(id) = declaration.meaning { Some(id) } else { None };
            versions.declare(&name.name, declaration.text(), (plan.script.name(), id));
        }
        self.weigh(&declaration);
        self.definitions.declarations.push_back_mut(declaration.clone());
        plan.add(Addition::Own(declaration.clone()));
        declaration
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
            self.error(Diagnostic::new(
                "the types of these definitions are too large together",
                declaration.location.span,
                label,
            ));
            self.ended = Some(Status::Failed);
        }
    }

    /// Whatever an item with a syntax error was to bring into scope must not be missed later.
    fn declare_broken(&mut self, item: &Item, name: Option<&Identifier>, plan: &mut Plan) {
        let lexemes = crate::syntax::lexer::lex(&plan.script.text()[item.span.range()]);
        match (lexemes.iter().map(|lexeme| lexeme.token).find(|&token| token != Token::Private), name) {
            (Some(Token::Import), _) => plan.scope.is_incomplete = true,
            (Some(Token::Type), Some(name)) => _ = self.declare(item, name, false, Meaning::Alias(None), plan),
            (_, Some(name)) => _ = self.declare(item, name, false, Meaning::Broken, plan),
            (_, None) => {}
        }
    }
}

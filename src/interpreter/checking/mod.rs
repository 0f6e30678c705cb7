//! Checks a script item by item, and makes the plan for running it.
//!
//! Start at `Check::item`. `elaboration` checks an item's types, and what is left goes to `declaring`, `imports` or
//! `commands`. `theorems` reports what the kernel did not prove, and `versions` saves an editor from asking it twice.
//! A check carries on after an error, so that one run reports several.

mod commands;
mod declaring;
mod elaboration;
mod imports;
mod theorems;
mod versions;

pub use elaboration::{Elaborated, elaborate};

use super::declaration::{Addition, Definitions, Module};
use super::embedding::Embedding;
use super::host::Status;
use super::library;
use super::link::Link;
use super::plan::{Action, Plan};
use super::script::Script;
use super::settings::Settings;
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::limits;
use crate::logic::{Judge, Logic, Memory};
use crate::source::Diagnostic;
use crate::syntax::parse;
use crate::syntax::tree::{Item, ItemKind};
use crate::types::{Context, OrErrors, Scope};
use imports::whereabouts;
use rustc_hash::FxHashMap;
use std::path::PathBuf;
use std::rc::Rc;
use versions::Versions;

/// One check of a script and the files that it imports.
pub struct Check<'a, 'host> {
    /// A copy of the session's, with all that has been checked since.
    pub definitions: Definitions,
    link: &'a mut Link<'host>,
    /// As the items so far would leave them.
    settings: Settings,
    will_run: bool,
    /// Errors are counted but not reported.
    is_quiet: bool,
    /// Only an editor's checks have them.
    versions: Option<Versions<'a>>,

    /// The scripts under way, each imported by the one before.
    import_chain: Vec<Script>,
    /// The innermost script is one of the library's.
    in_library: bool,
    /// Files are read anew by each check, and once.
    files: FxHashMap<PathBuf, Rc<Module>>,

    errors: usize,
    large_type_parts: usize,
    /// Why checking was given up, if it was.
    abandoned: Option<Status>,
}

/// What a check gives if nothing is wrong.
pub struct Accepted {
    /// Those that the check began with, and those that the plan needs.
    pub definitions: Definitions,
    pub plan: Plan,
}

/// The primitives and the prelude.
pub fn prelude() -> Definitions {
    let primitives = Definitions { prelude: Scope::of_primitives(), ..Default::default() };
    let embedding = Embedding::default();
    let mut host = ();
    let mut link = Link::new(&mut host, &embedding);
    let mut check = Check::new(&primitives, &Settings::default(), &mut link);
    let module = check.library_module(library::PRELUDE).expect("the library has a prelude");
    Addition::Import(module).add_to(&mut check.definitions.prelude);
    check.definitions
}

impl<'a, 'host> Check<'a, 'host> {
    pub fn new(definitions: &Definitions, settings: &Settings, link: &'a mut Link<'host>) -> Self {
        Check {
            definitions: definitions.clone(),
            link,
            settings: settings.clone(),
            will_run: true,
            is_quiet: false,
            versions: None,
            import_chain: Vec::new(),
            in_library: false,
            files: FxHashMap::default(),
            errors: 0,
            large_type_parts: 0,
            abandoned: None,
        }
    }

    /// For a script that is only checked, and so has all its warnings at once.
    pub fn without_a_run(self) -> Self {
        Check { will_run: false, ..self }
    }

    /// Reports no error and no warning.
    pub fn quietly(self) -> Self {
        Check { is_quiet: true, ..self }
    }

    /// Takes the kernel's judgements from `memory` where it can, and keeps new ones there.
    pub fn remembering(self, memory: &'a Memory) -> Self {
        Check { versions: Some(Versions::new(memory, self.definitions.declarations.len())), ..self }
    }

    pub fn script(self, script: &Script, scope: Scope) -> Result<Accepted, Status> {
        let items: Vec<Item> = parse(script.text()).collect();
        self.items(script, &items, scope)
    }

    pub fn items(mut self, script: &Script, items: &[Item], scope: Scope) -> Result<Accepted, Status> {
        let plan = self.plan(script, items, scope);
        self.accept(plan)
    }

    /// The other items only help to explain its errors.
    pub fn first_item(mut self, script: &Script, items: &[Item], scope: Scope) -> Result<Accepted, Status> {
        let plan = self.plan_first(1, script, items, scope);
        self.accept(plan)
    }

    fn accept(self, plan: Plan) -> Result<Accepted, Status> {
        match self.abandoned {
            Some(status) => Err(status),
            None if self.errors > 0 => Err(Status::Failed),
            None => Ok(Accepted { definitions: self.definitions, plan }),
        }
    }

    /// The plan is fit to run only if there was no error.
    pub fn plan(&mut self, script: &Script, items: &[Item], scope: Scope) -> Plan {
        self.plan_first(items.len(), script, items, scope)
    }

    fn plan_first(&mut self, count: usize, script: &Script, items: &[Item], scope: Scope) -> Plan {
        let mut plan = Plan::new(script, scope);
        self.import_chain.push(script.clone());
        for (index, item) in items.iter().enumerate().take(count) {
            if let Err(stop) = self.link.check(Progress::default())
                && self.abandoned.is_none()
            {
                self.stop_at(stop, script, item);
            }
            if self.abandoned.is_some() {
                break;
            }
            plan.additions_before.push(plan.additions.len());
            let errors = self.item(item, &items[index + 1..], &mut plan).err().unwrap_or_default();
            for error in item.syntax_error.iter().cloned().chain(errors) {
                self.error(error);
            }
        }
        self.import_chain.pop();
        plan
    }

    /// Adds an item to the plan. The `later` ones may explain why a name is not defined.
    fn item(&mut self, item: &Item, later: &[Item], plan: &mut Plan) -> OrErrors<()> {
        let script = plan.script.clone();
        let text = script.source().slice(item.span);
        let context = Context {
            whereabouts: &|name| whereabouts(name, script.source(), later, &plan.additions),
            is_formula: matches!(item.kind, ItemKind::OnFormula(..)),
            ..Context::new(script.text(), &self.definitions.program, &plan.scope)
        };
        let logic = Logic { context, statements: &self.definitions.statements, item: item.span };

        match elaborate(&item.kind, logic) {
            Elaborated::Action(action) => plan.actions.push((item.span, action?)),
            Elaborated::Definition(name, checked) => self.declare_definition(item, name, checked, plan)?,
            Elaborated::Alias(alias) => self.declare_alias(item, alias, plan)?,
            Elaborated::Statement(written) => {
                let memory = self.versions.as_ref().map(|versions| (versions.memory, versions.of(text)));
                let mut judge = Judge::new(self.link, memory);
                let stated = logic.statement(written, &mut judge);
                match judge.stopped {
                    Some(stop) => self.stop_at(stop, &script, item),
                    None => self.declare_statement(item, written.name, stated, plan)?,
                }
            }
            Elaborated::Imports(imports) => {
                for import in imports {
                    self.import(import, plan);
                }
                if let Some(versions) = &mut self.versions {
                    versions.note_import(script.name(), text);
                }
            }
            Elaborated::TextCommand(command, argument) => {
                let action = self.text_command(command, argument, plan)?;
                // An import runs none of its commands.
                if let Action::Set(change) = &action
                    && self.is_outermost()
                {
                    change.apply(&mut self.settings);
                }
                plan.actions.push((item.span, action));
            }
            Elaborated::PromptCommand(command) => return Err(vec![commands::only_at_prompt(command, item.span)]),
            Elaborated::Broken => self.declare_broken(item, plan),
        }
        Ok(())
    }

    /// Whether the script under way is the one that was asked about, and no import.
    fn is_outermost(&self) -> bool {
        self.import_chain.len() == 1
    }

    fn stop_at(&mut self, stop: Stop, script: &Script, item: &Item) {
        self.abandoned = Some(self.link.stopped(stop, &script.at(item.span)));
    }

    /// Reports an error in the innermost script.
    fn error(&mut self, mut error: Diagnostic) {
        self.errors += 1;
        if self.is_quiet || self.abandoned.is_some() {
            return;
        }
        let Some(script) = self.import_chain.last() else { return };
        if self.errors > limits::ERRORS {
            self.link.remark(&format!("Checking stopped after {} errors.", limits::ERRORS));
            self.abandoned = Some(Status::Failed);
            return;
        }
        if script.source().may_be_misread(error.span().start) {
            error = error.hint("This file is not in UTF-8, so it was read as Windows-1252. Save it as UTF-8.");
        }
        self.link.error(script, error);
    }

    fn warning(&mut self, script: &Script, warning: Diagnostic) {
        if !self.is_quiet {
            self.link.warning(script, warning);
        }
    }
}

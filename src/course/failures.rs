//! Remembers which definitions and imports have failed, so that an item is not blamed for an error that it inherits.

use super::attempt::{State, Verdict};
use super::runner::ItemOutcome;
use crate::interpreter::{Declared, Environment};
use crate::print::names_in;
use crate::source::Name;
use crate::syntax::has_hole;
use crate::syntax::lexer::name_of;
use crate::syntax::tree::{Item, ItemKind};
use crate::{Problem, Script, Status};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Failures {
    /// For each name whose latest definition failed, the verdict on an item that uses it.
    definitions: FxHashMap<Name, Verdict>,
    /// The same for an import that failed. Any unknown name may have been one of its own.
    import: Option<Verdict>,
}

impl Failures {
    pub fn note_success(&mut self, item: &Item) {
        if let Some(declared) = item.kind.intended_name() {
            self.definitions.remove(&declared.name);
        }
    }

    pub fn note_failure(&mut self, item: &Item, for_its_users: Verdict) {
        if let Some(declared) = item.kind.intended_name() {
            self.definitions.insert(declared.name.clone(), for_its_users);
        } else if matches!(item.kind, ItemKind::Import(_)) {
            self.import = Some(for_its_users);
        }
    }

    /// What an item has declared, or else the verdict on a goal that needs it.
    pub fn assess(
        &self,
        outcome: ItemOutcome,
        item: &Item,
        script: &Script,
        environment: &Environment,
    ) -> Result<Declared, Verdict> {
        let ItemOutcome { status, problems, declared, .. } = outcome;
        if status == Status::Success {
            return Ok(declared);
        }
        let own_problem = problems.iter().find(|problem| self.cause_of(problem, environment).is_none()).cloned();
        if has_hole(item, script.text()) {
            return Err(Verdict { state: State::Blank, status, problem: own_problem });
        }
        match problems.iter().find_map(|problem| self.cause_of(problem, environment)) {
            Some(inherited) => Err(inherited.clone()),
            None => Err(Verdict::wrong(status, own_problem)),
        }
    }

    /// The earlier failure, if the problem points at a name that it has taken out of scope.
    fn cause_of(&self, problem: &Problem, environment: &Environment) -> Option<&Verdict> {
        let culprit = name_of(problem.location().text());
        if let Some(verdict) = self.definitions.get(&culprit) {
            return Some(verdict);
        }
        let is_name = names_in(&culprit).contains(&culprit);
        let is_unknown = environment.scope.values.get(&culprit).is_none();
        if is_name && is_unknown { self.import.as_ref() } else { None }
    }
}

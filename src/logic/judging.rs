//! Gives a proof to the kernel, and answers its questions by a search.

use super::Logic;
use super::proof::Proof;
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::kernel::{self, Certificate, Oracle, Step, StepName, Theorem};
use crate::search::{self, Failure};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// A full memory is emptied.
const MOST_REMEMBERED: usize = 2_000;

pub struct Judgement {
    pub theorem: Theorem,
    /// What the search saw of the steps that it could not prove.
    pub failures: FxHashMap<StepName, Failure>,
}

/// An editor's earlier judgements, each by a hash of all that it depends on.
#[derive(Default)]
pub struct Memory(RefCell<FxHashMap<u64, Rc<Judgement>>>);

pub struct Judge<'a> {
    supervisor: &'a mut dyn Supervisor,
    /// With the hash of the item.
    memory: Option<(&'a Memory, u64)>,
    failures: FxHashMap<StepName, Failure>,
    /// Why the search was given up. A judgement is then worth nothing.
    pub stopped: Option<Stop>,
}

impl<'a> Judge<'a> {
    pub fn new(supervisor: &'a mut dyn Supervisor, memory: Option<(&'a Memory, u64)>) -> Judge<'a> {
        Judge { supervisor, memory, failures: FxHashMap::default(), stopped: None }
    }

    pub(super) fn judge(&mut self, logic: Logic, statement: &kernel::Statement, proof: &Proof) -> Rc<Judgement> {
        if let Some(known) = self.memory.and_then(|(memory, key)| memory.0.borrow().get(&key).cloned()) {
            return known;
        }
        let theorem = logic.ask_kernel(statement, proof, self);
        let judgement = Rc::new(Judgement { theorem, failures: std::mem::take(&mut self.failures) });
        if let (Some((memory, key)), None) = (self.memory, self.stopped) {
            let mut remembered = memory.0.borrow_mut();
            if remembered.len() == MOST_REMEMBERED {
                remembered.clear();
            }
            remembered.insert(key, judgement.clone());
        }
        judgement
    }
}

impl Oracle for Judge<'_> {
    fn certificate(&mut self, name: StepName, step: &Step) -> Option<Certificate> {
        self.stopped = self.stopped.or_else(|| self.supervisor.check(Progress::default()).err());
        if self.stopped.is_some() {
            return None;
        }
        search::prove(step).map_err(|failure| self.failures.insert(name, failure)).ok()
    }
}

impl Logic<'_> {
    pub fn ask_kernel(self, statement: &kernel::Statement, proof: &Proof, oracle: &mut dyn Oracle) -> Theorem {
        let theorems = |id| Some(self.statements.get(&id)?.basis.as_ref()?.theorem());
        kernel::check(statement.clone(), proof, self.context.program, &theorems, oracle)
    }
}

//! Gives a proof to the kernel, and answers its questions by a search.

use super::Logic;
use super::proof::Proof;
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::kernel::{self, Certificate, Gap, Oracle, Step, StepName, Theorem};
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

impl Judgement {
    /// The kernel did not get through the proof, so it has said nothing of the steps.
    pub fn is_refused(&self) -> bool {
        self.theorem.gaps().iter().any(|gap| matches!(gap, Gap::Refused(_)))
    }
}

/// An editor's earlier judgements, each by a hash of all that it depends on.
#[derive(Default)]
pub struct Memory(RefCell<FxHashMap<u64, Rc<Judgement>>>);

impl Memory {
    fn recall(&self, key: u64) -> Option<Rc<Judgement>> {
        self.0.borrow().get(&key).cloned()
    }

    fn remember(&self, key: u64, judgement: &Rc<Judgement>) {
        let mut remembered = self.0.borrow_mut();
        if remembered.len() == MOST_REMEMBERED {
            remembered.clear();
        }
        remembered.insert(key, judgement.clone());
    }
}

/// The kernel's oracle for one item.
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
        if let Some((memory, key)) = self.memory
            && let Some(known) = memory.recall(key)
        {
            return known;
        }
        let theorem = logic.ask_kernel(statement, proof, self);
        let judgement = Rc::new(Judgement { theorem, failures: std::mem::take(&mut self.failures) });
        if let Some((memory, key)) = self.memory
            && self.stopped.is_none()
        {
            memory.remember(key, &judgement);
        }
        judgement
    }
}

impl Oracle for Judge<'_> {
    fn certificate(&mut self, name: StepName, step: &Step) -> Option<Certificate> {
        if self.stopped.is_some() {
            return None;
        }
        if let Err(stop) = self.supervisor.check(Progress::default()) {
            self.stopped = Some(stop);
            return None;
        }
        match search::prove(step) {
            Ok(certificate) => Some(certificate),
            Err(failure) => {
                self.failures.insert(name, failure);
                None
            }
        }
    }
}

impl Logic<'_> {
    pub fn ask_kernel(self, statement: &kernel::Statement, proof: &Proof, oracle: &mut dyn Oracle) -> Theorem {
        let theorems = |id| Some(self.statements.get(&id)?.basis.as_ref()?.theorem());
        kernel::check(statement.clone(), proof, self.context.program, &theorems, oracle)
    }
}

//! Tests all that a theorem rests on without proof, so that a course can refuse a proof that leans on a false lemma.
//!
//! A run tests only the steps of the theorems in its own script, each when it comes to it.

use super::declaration::{Declaration, Definitions};
use super::link::Link;
use super::performing::perform;
use super::plan::{Action, Plan};
use super::standing::has_refuted_step;
use super::{Environment, Host, Interpreter, Status};
use crate::core::DefinitionId;
use crate::logic::Basis;
use std::rc::Rc;

impl Interpreter {
    /// Tests the open steps of a theorem and of all that it uses, imported or not. Only a counterexample fails.
    pub(crate) fn test_open_steps(
        &mut self,
        id: DefinitionId,
        mut environment: Environment,
        host: &mut dyn Host,
    ) -> Status {
        for (declaration, basis) in self.session.definitions.open_theorems(id) {
            let status = self.under(&mut environment, |interpreter| interpreter.run_theorem(declaration, &basis, host));
            match status {
                Status::Success | Status::Failed if has_refuted_step(&basis) => return Status::Failed,
                Status::Success | Status::Failed => {}
                Status::Unusable | Status::Limit | Status::Interrupted => return status,
            }
        }
        Status::Success
    }

    /// Runs a theorem's item again, without checking it.
    fn run_theorem(&mut self, declaration: Rc<Declaration>, basis: &Rc<Basis>, host: &mut dyn Host) -> Status {
        let scope = self.session.scope.clone();
        let mut plan = Plan::new(declaration.location.script(), scope.clone());
        plan.actions.push((declaration.location.span, Action::Theorem(declaration, basis.clone(), scope)));
        perform(&mut self.session, &mut Link::new(host, &self.embedding), &plan)
    }
}

impl Definitions {
    /// Those with open steps among a theorem and all that it uses, the oldest first.
    fn open_theorems(&self, id: DefinitionId) -> Vec<(Rc<Declaration>, Rc<Basis>)> {
        let Some(basis) = self.basis(id) else { return Vec::new() };
        let mut open = Vec::new();
        for theorem in self.all_unproved(basis).into_iter().chain([id]) {
            if let Some(basis) = self.basis(theorem)
                && !basis.steps.is_empty()
                && let Some(declaration) = self.declaration(theorem)
            {
                open.push((declaration.clone(), basis.clone()));
            }
        }
        open
    }
}

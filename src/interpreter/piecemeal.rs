//! Runs single items, for a course or an editor.

use super::checking::Check;
use super::declaration::{Addition, Meaning, own};
use super::link::Link;
use super::performing::perform;
use super::plan::{Action, Plan};
use super::settings::Settings;
use super::{Canceller, Diverted, Host, Interpreter, Script, Standing, Status, carry_out};
use crate::core::DefinitionId;
use crate::machine::{Machine, Mode};
use crate::source::Name;
use crate::syntax::Parsed;
use crate::types::{Binding, Rank, Scope};

/// The names and settings that an item runs under. An interpreter's definitions can serve many.
#[derive(Clone)]
pub struct Environment {
    pub scope: Scope,
    pub settings: Settings,
}

/// What an item has declared or imported.
#[derive(Clone, Default)]
pub struct Declared(Vec<Addition>);

impl Environment {
    pub fn add(&mut self, declared: &Declared) {
        for addition in &declared.0 {
            addition.add_to(&mut self.scope);
        }
    }

    pub fn bind(&mut self, name: &str, binding: Binding) {
        self.scope.values.insert(Name::from(name), Rank::Own, binding);
    }
}

impl Declared {
    pub fn definition(&self) -> Option<DefinitionId> {
        match own(&self.0).next()?.meaning {
            Meaning::Value(id) => Some(id),
            Meaning::Alias(_) | Meaning::Broken => None,
        }
    }
}

impl Interpreter {
    /// Checks and runs the first of `items`. The others only help to explain its errors.
    pub(crate) fn run_item(&mut self, script: &Script, items: &[Parsed], host: &mut dyn Host) -> Status {
        self.declare_item(script, items, host).0
    }

    /// As [`Interpreter::run_item`], but under `environment`, which the item may change.
    pub(crate) fn run_item_in(
        &mut self,
        environment: &mut Environment,
        script: &Script,
        items: &[Parsed],
        host: &mut dyn Host,
    ) -> (Status, Declared) {
        self.swap_environment(environment);
        let outcome = self.declare_item(script, items, host);
        self.swap_environment(environment);
        outcome
    }

    fn declare_item(&mut self, script: &Script, items: &[Parsed], host: &mut dyn Host) -> (Status, Declared) {
        let session = &mut self.session;
        let link = &mut Link::new(host, &self.embedding);
        let check = Check::new(&session.definitions, &session.settings, link);
        match check.first_item(script, items, session.scope.clone()) {
            Ok(accepted) => {
                let declared = Declared(accepted.plan.additions.clone());
                (carry_out(session, link, accepted), declared)
            }
            Err(status) => (status, Declared::default()),
        }
    }

    /// Checks all of `items`, and neither runs nor keeps them.
    pub(crate) fn check_items_in(
        &self,
        environment: &Environment,
        script: &Script,
        items: &[Parsed],
        host: &mut dyn Host,
    ) -> Status {
        let link = &mut Link::new(host, &self.embedding);
        let check = Check::new(&self.session.definitions, &environment.settings, link);
        check.items(script, items, environment.scope.clone()).err().unwrap_or(Status::Success)
    }

    pub(crate) fn environment(&self) -> Environment {
        Environment { scope: self.session.scope.clone(), settings: self.session.settings.clone() }
    }

    fn swap_environment(&mut self, environment: &mut Environment) {
        std::mem::swap(&mut self.session.scope, &mut environment.scope);
        std::mem::swap(&mut self.session.settings, &mut environment.settings);
    }

    /// Does `work` in silence, with no item run and no file written.
    pub(crate) fn without_running(
        &mut self,
        host: &mut dyn Host,
        work: impl FnOnce(&mut Interpreter, &mut dyn Host) -> Status,
    ) {
        self.embedding.is_dry = true;
        let status = work(self, &mut Diverted::new(host, |_, _| {}));
        self.embedding.is_dry = false;
        if status == Status::Interrupted {
            self.embedding.canceller.cancel();
        }
    }

    pub(crate) fn set_canceller(&mut self, canceller: Canceller) {
        self.embedding.canceller = canceller;
    }

    /// Lets the following items take so many steps together. No value is kept, so earlier work saves them none.
    pub(crate) fn allow_steps(&mut self, steps: u64) {
        self.embedding.steps_left.set(steps);
        self.session.machine = Machine::new(Mode::Optimised);
    }

    /// Nothing unless it is a theorem.
    pub(crate) fn standing(&self, id: DefinitionId) -> Option<Standing> {
        let definitions = &self.session.definitions;
        definitions.standing(definitions.declaration(id)?)
    }

    /// Tests the open steps of a theorem and of all that it uses, imported or not. Only a counterexample fails.
    pub(crate) fn test_open_steps(
        &mut self,
        id: DefinitionId,
        mut environment: Environment,
        host: &mut dyn Host,
    ) -> Status {
        for (declaration, basis) in self.session.definitions.open_theorems(id) {
            let mut plan = Plan::new(declaration.location.script(), environment.scope.clone());
            let span = declaration.location.span;
            plan.actions.push((span, Action::Theorem(declaration, basis.clone(), environment.scope.clone())));
            self.swap_environment(&mut environment);
            let status = perform(&mut self.session, &mut Link::new(host, &self.embedding), &plan);
            self.swap_environment(&mut environment);
            if status > Status::Failed || basis.steps.iter().any(|step| step.is_refuted.get()) {
                return status.max(Status::Failed);
            }
        }
        Status::Success
    }
}

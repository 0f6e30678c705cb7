//! Checks and runs one item at a time, where a script stands or falls as a whole.
//!
//! A course judges a file in this way, and keeps the student's names apart from its own in an [`Environment`] for each.
//! An editor runs the item under the cursor.

use super::checking::Check;
use super::declaration::{Addition, own};
use super::link::Link;
use super::settings::Settings;
use super::{Host, Interpreter, Script, Status, carry_out};
use crate::core::DefinitionId;
use crate::source::Name;
use crate::syntax::tree::Item;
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
    pub fn add(&mut self, Declared(additions): &Declared) {
        for addition in additions {
            addition.add_to(&mut self.scope);
        }
    }

    pub fn bind(&mut self, name: &str, binding: Binding) {
        self.scope.values.insert(Name::from(name), Rank::Own, binding);
    }
}

impl Declared {
    pub fn definition(&self) -> Option<DefinitionId> {
        own(&self.0).next()?.id()
    }
}

impl Interpreter {
    /// Checks and runs the first of `items`. The others only help to explain its errors.
    pub(crate) fn run_item(&mut self, script: &Script, items: &[Item], host: &mut dyn Host) -> (Status, Declared) {
        let link = &mut Link::new(host, &self.embedding);
        let check = Check::new(&self.session.definitions, &self.session.settings, link);
        match check.first_item(script, items, self.session.scope.clone()) {
            Ok(accepted) => {
                let declared = Declared(accepted.plan.additions.clone());
                (carry_out(&mut self.session, link, accepted), declared)
            }
            Err(status) => (status, Declared::default()),
        }
    }

    /// As [`Interpreter::run_item`], but under `environment`, which the item may change.
    pub(crate) fn run_item_in(
        &mut self,
        environment: &mut Environment,
        script: &Script,
        items: &[Item],
        host: &mut dyn Host,
    ) -> (Status, Declared) {
        self.under(environment, |interpreter| interpreter.run_item(script, items, host))
    }

    /// Checks all of `items`, and neither runs nor keeps them.
    pub(crate) fn check_items_in(
        &self,
        environment: &Environment,
        script: &Script,
        items: &[Item],
        host: &mut dyn Host,
    ) -> Status {
        let link = &mut Link::new(host, &self.embedding);
        let check = Check::new(&self.session.definitions, &environment.settings, link);
        check.items(script, items, environment.scope.clone()).err().unwrap_or(Status::Success)
    }

    /// A copy of the session's own.
    pub(crate) fn environment(&self) -> Environment {
        Environment { scope: self.session.scope.clone(), settings: self.session.settings.clone() }
    }

    /// Does `work` with `environment` in place of the session's own.
    pub(super) fn under<T>(&mut self, environment: &mut Environment, work: impl FnOnce(&mut Interpreter) -> T) -> T {
        self.swap_environment(environment);
        let result = work(self);
        self.swap_environment(environment);
        result
    }

    fn swap_environment(&mut self, environment: &mut Environment) {
        std::mem::swap(&mut self.session.scope, &mut environment.scope);
        std::mem::swap(&mut self.session.settings, &mut environment.settings);
    }
}

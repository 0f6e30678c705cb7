//! Says which theorems are not proved: by errors if the check is strict, and otherwise by warnings.

use super::Check;
use crate::core::{Scheme, Type};
use crate::interpreter::declaration::Declaration;
use crate::interpreter::event::Event;
use crate::interpreter::plan::Plan;
use crate::interpreter::report::definition_lines;
use crate::logic::{Basis, OpenStep, StepKind};
use crate::print::Printer;
use crate::source::Diagnostic;

const STRICT: &str = "In strict mode, every theorem must be proved.";
/// In bytes. Values that need more to be printed are left out of the message.
const MEMORY_FOR_VALUES: u64 = 1 << 20;

impl Check<'_, '_> {
    pub(super) fn report_theorem(&mut self, declaration: &Declaration, basis: &Basis, plan: &Plan) {
        // An ill-typed term comes from an error that has been reported.
        if self.errors > 0 && basis.meets_an_ill_typed_term() {
            return;
        }
        if self.settings.strict || self.link.is_strict() {
            self.reject_gaps(basis, plan);
        } else {
            self.warn_of_gaps(basis, plan);
        }
        if let Some(warning) = basis.narrowing() {
            self.warning(&plan.script, warning);
        }
        // A run reports how it stands only after the tests of its steps.
        if self.is_outermost()
            && !self.will_run
            && let Some(standing) = self.definitions.standing(declaration)
        {
            self.link.host.report(Event::Theorem(&standing));
        }
    }

    fn reject_gaps(&mut self, basis: &Basis, plan: &Plan) {
        let mut reasons = basis.other_gaps(&self.definitions.program);
        reasons.extend(self.definitions.unproved_uses(basis));
        if !reasons.is_empty() {
            self.error(basis.not_proved(reasons).note(STRICT));
        }
        for step in &basis.steps {
            self.error(self.untested_step(basis, step, plan).note(STRICT));
        }
    }

    fn warn_of_gaps(&mut self, basis: &Basis, plan: &Plan) {
        let reasons = basis.other_gaps(&self.definitions.program);
        if !reasons.is_empty() {
            self.warning(&plan.script, basis.not_proved(reasons));
        }
        // A step that is about to be tested gets its warning then, with what the tests found.
        if self.will_run && self.is_outermost() {
            return;
        }
        for step in basis.steps.iter().filter(|step| step.is_surprising()) {
            self.warning(&plan.script, self.untested_step(basis, step, plan));
        }
    }

    /// Says that a step is not proved, with what the search alone found.
    fn untested_step(&self, basis: &Basis, step: &OpenStep, plan: &Plan) -> Diagnostic {
        let seems_false = step.failure.as_ref().is_some_and(|failure| failure.is_model_lawful);
        let label = match step.kind {
            StepKind::Presumed => "this is only tested",
            StepKind::Solver(_) => "this is not known to be a solver",
            StepKind::Claimed if seems_false => "it seems to be false",
            StepKind::Claimed => "no proof was found",
        };
        let diagnostic = step.not_proved(&basis.name, label);
        if seems_false && let Some(values) = self.suggested_values(step, plan) {
            return diagnostic.note(format!("A run tries these values first:{values}"));
        }
        diagnostic
    }

    /// The search's model, as a `def` for each variable.
    fn suggested_values(&self, step: &OpenStep, plan: &Plan) -> Option<String> {
        let printer = Printer {
            program: &self.definitions.program,
            scope: &plan.scope,
            unicode: false,
            memory: MEMORY_FOR_VALUES,
            scheme: &Scheme { variables: Vec::new(), ty: Type::bool() },
        };
        let claim = step.claim.at(&step.claim.defaults());
        let values = printer.definitions(&claim.variables, &step.suggestion()?).ok()?;
        if values.is_empty() { None } else { Some(definition_lines(&values)) }
    }
}

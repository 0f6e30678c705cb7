//! Says which theorems are not proved: by errors if the check is strict, and otherwise by warnings.

use super::Check;
use crate::core::{Scheme, Type};
use crate::interpreter::declaration::Declaration;
use crate::interpreter::event::Event;
use crate::interpreter::plan::Plan;
use crate::logic::{Basis, OpenStep, StepKind};
use crate::print::{Printer, Value};
use crate::source::Diagnostic;

const STRICT: &str = "In strict mode, every theorem must be proved.";

impl Check<'_, '_> {
    pub(super) fn report_theorem(&mut self, declaration: &Declaration, basis: &Basis, plan: &Plan) {
        // That follows from an error that has been reported.
        if self.errors > 0 && basis.meets_an_ill_typed_term() {
            return;
        }
        let is_strict = self.settings.strict || self.link.is_strict();
        let is_outermost = self.is_outermost();
        let mut reasons = basis.objections(&self.definitions.program);
        if is_strict {
            reasons.extend(self.definitions.unproved_uses(basis));
        }
        let mut findings = Vec::new();
        if !reasons.is_empty() {
            findings.push(basis.not_proved(reasons));
        }
        // A step that is about to be tested gets its warning then, with what the tests found.
        if is_strict || !(self.will_run && is_outermost) {
            let steps = basis.steps.iter().filter(|step| is_strict || step.is_surprising());
            findings.extend(steps.map(|step| self.untested(basis, step, plan)));
        }
        for finding in findings {
            if is_strict {
                self.error(finding.note(STRICT));
            } else {
                self.warning(&plan.script, finding);
            }
        }
        if let Some(warning) = basis.narrowing() {
            self.warning(&plan.script, warning);
        }
        if let (true, Some(standing)) = (is_outermost && !self.will_run, self.definitions.standing(declaration)) {
            self.link.host.report(Event::Theorem(&standing));
        }
    }

    fn untested(&self, basis: &Basis, step: &OpenStep, plan: &Plan) -> Diagnostic {
        let is_doubted = step.failure.as_ref().is_some_and(|failure| failure.is_model_lawful);
        let label = match step.kind {
            StepKind::Presumed => "this is only tested",
            StepKind::Solver(_) => "this is not known to be a solver",
            StepKind::Claimed if is_doubted => "it seems to be false",
            StepKind::Claimed => "no proof was found",
        };
        let finding = step.not_proved(&basis.name, label);
        match self.suggested_values(step, plan).filter(|_| is_doubted) {
            Some(values) => finding.note(format!("A run tries these values first:{values}")),
            None => finding,
        }
    }

    fn suggested_values(&self, step: &OpenStep, plan: &Plan) -> Option<String> {
        let scheme = &Scheme { variables: Vec::new(), ty: Type::bool() };
        let program = &self.definitions.program;
        let printer = Printer { program, scope: &plan.scope, unicode: false, memory: 1 << 20, scheme };
        let values = printer.definitions(&step.claim.at(&step.claim.defaults()).variables, &step.suggestion()?).ok()?;
        let line = |Value { name, ty, term }: &Value| format!("\ndef {name} : {ty} = {term}");
        (!values.is_empty()).then(|| values.iter().map(line).collect())
    }
}

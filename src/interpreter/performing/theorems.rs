//! Runs a theorem's item: tests the steps that are not proved, and says how it then stands. Also `:program`.

use super::Performer;
use super::claims::{MORE_BUDGET, refuted};
use crate::core::{Definition, DefinitionId};
use crate::evaluation::Stop;
use crate::interpreter::declaration::Declaration;
use crate::interpreter::event::{Content, Event};
use crate::interpreter::host::Status;
use crate::interpreter::report::CheckReport;
use crate::logic::{Basis, OpenStep, StepKind, tidied};
use crate::source::{Diagnostic, plural};
use crate::types::Scope;

/// A solver gets this fraction of the tests. They guard against a term that is no solver at all, which a few find.
const SOLVER_SHARE: u64 = 100;

impl Performer<'_, '_> {
    pub fn theorem(&mut self, declaration: &Declaration, basis: &Basis, scope: &Scope) -> Result<Status, Stop> {
        let mut status = Status::Success;
        for step in &basis.steps {
            match self.test_step(&basis.name, step, scope) {
                Ok(latest) => status = status.max(latest),
                Err(stop) => {
                    self.stopped_at = Some(step.span);
                    return Err(stop);
                }
            }
        }
        if let Some(standing) = self.session.definitions.standing(declaration) {
            self.link.host.report(Event::Theorem(&standing));
            if self.link.host.screen().is_prompt && status == Status::Success {
                self.output(Content::Text(&standing.to_string()));
            }
        }
        Ok(status)
    }

    pub fn program(&mut self, id: DefinitionId, scope: &Scope) -> Result<(), Stop> {
        let Definition { name, scheme, term, .. } = &self.session.definitions.program[id];
        let printer = self.session.printer(scheme, scope, self.link.memory());
        let text = printer.program(name, term, tidied, self.columns(), self.link)?;
        self.output(Content::Text(&text));
        Ok(())
    }

    fn test_step(&mut self, theorem: &str, step: &OpenStep, scope: &Scope) -> Result<Status, Stop> {
        if !step.is_testable() {
            let label = "this is made from what may be a solver, so it cannot be tested either";
            self.warning(step.not_proved(theorem, label));
            return Ok(Status::Success);
        }
        let mut effort = self.session.settings.effort();
        if let StepKind::Solver(_) = step.kind {
            effort.tests = effort.tests.div_ceil(SOLVER_SHARE);
        }
        let report = self.test(&step.claim, step.suggestion().as_slice(), effort, scope)?;
        let findings = &report.findings;

        if findings.counterexample.is_some() {
            step.is_refuted.set(true);
            let mut error = refuted(&format!("this step of `{theorem}` has a counterexample"), step.span, &report);
            error.notes.insert(0, step.text.clone());
            return self.conclude(Some(error.maybe_hint(step.unused_hint())), &report);
        }
        let needs_more_budget = findings.passed == 0 && findings.out_of_budget > 0;
        if needs_more_budget && findings.premise_false == 0 && findings.stopped.is_none() {
            let title = format!("this step of `{theorem}` could not be tested");
            let error = Diagnostic::new(title, step.span, report.summary()).hint(MORE_BUDGET);
            return self.conclude(Some(error), &report);
        }
        if needs_more_budget {
            self.warning(step.not_proved(theorem, &evidence(&report)).hint(MORE_BUDGET));
        } else if step.is_surprising() {
            self.warning(step.not_proved(theorem, &evidence(&report)));
        }
        self.conclude(None, &report)
    }
}

/// What tests that found no counterexample say for a step.
fn evidence(report: &CheckReport) -> String {
    let findings = &report.findings;
    let tests = plural(findings.tests() as usize, "test");
    match (findings.passed, findings.out_of_budget) {
        (0, 0) => format!("0 of {tests} met its premises, so they say nothing"),
        (met, 0) => format!("{met} of {tests} met its premises, and all of those passed"),
        (met, unfinished) => format!("{met} of {tests} met its premises and passed; {unfinished} ran out of budget"),
    }
}

//! Runs a theorem's item: tests the steps that are not proved, and says how it then stands. Also `:program`.

use super::Performance;
use super::claims::{MORE_BUDGET, refuted};
use crate::claims::Effort;
use crate::core::{Definition, DefinitionId};
use crate::evaluation::Stop;
use crate::interpreter::declaration::Declaration;
use crate::interpreter::event::{Content, Event};
use crate::interpreter::host::Status;
use crate::interpreter::report::CheckReport;
use crate::logic::{Basis, OpenStep, StepKind, tidied};
use crate::print::Printer;
use crate::source::{Diagnostic, plural};
use crate::types::Scope;

/// A solver gets this fraction of the tests. They guard against a term that is no solver at all, which a few find.
const SOLVER_SHARE: u64 = 100;

impl Performance<'_, '_> {
    pub fn theorem(&mut self, declaration: &Declaration, basis: &Basis, scope: &Scope) -> Result<Status, Stop> {
        let mut status = Status::Success;
        for step in &basis.steps {
            status = status
                .max(self.test_step(&basis.name, step, scope).inspect_err(|_| self.stopped_at = Some(step.span))?);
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
        let program = &self.session.definitions.program;
        let Definition { name, scheme, term, .. } = &program[id];
        let printer =
            Printer { program, scope, unicode: self.session.settings.unicode, memory: self.link.memory(), scheme };
        let text = printer.program(name, term, tidied, self.columns(), self.link)?;
        self.output(Content::Text(&text));
        Ok(())
    }

    fn test_step(&mut self, theorem: &str, step: &OpenStep, scope: &Scope) -> Result<Status, Stop> {
        if !step.is_testable() {
            let label = "this is made from what may be a solver, so it cannot be tested either";
            self.link.warning(self.location.script(), step.not_proved(theorem, label));
            return Ok(Status::Success);
        }
        let effort = self.session.settings.effort();
        let share = if let StepKind::Solver(_) = step.kind { SOLVER_SHARE } else { 1 };
        let effort = Effort { tests: effort.tests.div_ceil(share), ..effort };
        let report = self.test(&step.claim, &Vec::from_iter(step.suggestion()), effort, scope)?;
        let findings = &report.findings;
        let is_starved = findings.passed == 0 && findings.out_of_budget > 0;
        let mut failure = None;
        if findings.counterexample.is_some() {
            step.is_refuted.set(true);
            let mut error = refuted(&format!("this step of `{theorem}` has a counterexample"), step.span, &report);
            error.notes.insert(0, step.text.clone());
            failure = Some(error.maybe_hint(step.unused_hint()));
        } else if is_starved && findings.premise_false == 0 && findings.stopped.is_none() {
            let title = format!("this step of `{theorem}` could not be tested");
            failure = Some(Diagnostic::new(title, step.span, report.summary()).hint(MORE_BUDGET));
        } else if is_starved || step.is_surprising() {
            let warning = step.not_proved(theorem, &evidence(&report)).maybe_hint(is_starved.then_some(MORE_BUDGET));
            self.link.warning(self.location.script(), warning);
        }
        self.conclude(failure, &report)
    }
}

/// What tests that found no counterexample say for a step.
fn evidence(report: &CheckReport) -> String {
    let findings = &report.findings;
    let tests = plural(findings.tests() as usize, "test");
    match (findings.passed, findings.out_of_budget) {
        (0, 0) => format!("0 of {tests} met its premises, so they say nothing"),
        (met, 0) => format!("{met} of {tests} met its premises, and all of those passed"),
        (met, starved) => format!("{met} of {tests} met its premises and passed; {starved} ran out of budget"),
    }
}

//! The items about formulas: `:check`, `assert` and `:dialectica`.

use super::Performer;
use crate::claims::{self, Effort};
use crate::core::{Pattern, Scheme, Term, Type, TypePrinter, Variable};
use crate::evaluation::Stop;
use crate::interpreter::event::Content;
use crate::interpreter::host::Status;
use crate::interpreter::report::CheckReport;
use crate::logic::{Claim, Interpretation};
use crate::print::{Formula, Printer};
use crate::source::{Diagnostic, Span};
use crate::types::Scope;

pub const MORE_BUDGET: &str = "`:set budget STEPS` lets each test run longer.";

impl Performer<'_, '_> {
    pub fn check_claim(&mut self, claim: &Claim, scope: &Scope) -> Result<(), Stop> {
        let report = self.test(claim, &[], self.session.settings.effort(), scope)?;
        self.output(Content::Check(&report));
        report.findings.stopped.map_or(Ok(()), Err)
    }

    pub fn assert_claim(&mut self, claim: &Claim, span: Span, scope: &Scope) -> Result<Status, Stop> {
        let report = self.test(claim, &[], self.session.settings.effort(), scope)?;
        let findings = &report.findings;
        let failure = if let Some(values) = &findings.counterexample {
            let mut error = refuted("this assertion is false", span, &report);
            if findings.stopped.is_none() {
                let patterns = claim.variables.iter().map(|(variable, _)| Pattern::from(variable));
                let bindings = patterns.zip(values.iter().cloned()).collect();
                error.notes.extend(self.why_false(claim.at(&findings.types).conclusion(), bindings)?);
            }
            Some(error)
        } else if findings.passed == 0 && findings.stopped.is_none() {
            let hint = if findings.out_of_budget > 0 { MORE_BUDGET } else { "No test met its premise. Can any value?" };
            Some(Diagnostic::new("no test of this assertion counted", span, report.summary()).hint(hint))
        } else {
            None
        };
        self.conclude(failure, &report)
    }

    /// Reports what was found, even if the tests were stopped.
    pub fn conclude(&mut self, failure: Option<Diagnostic>, report: &CheckReport) -> Result<Status, Stop> {
        let mut status = Status::Success;
        if let Some(failure) = failure {
            self.error(failure);
            status = Status::Failed;
        }
        report.findings.stopped.map_or(Ok(status), Err)
    }

    /// The `suggested` values are tried first.
    pub fn test(
        &mut self,
        claim: &Claim,
        suggested: &[Vec<Term>],
        effort: Effort,
        scope: &Scope,
    ) -> Result<CheckReport, Stop> {
        let findings = claims::test(claim, suggested, effort, &mut self.run());
        let Some(terms) = &findings.counterexample else {
            return Ok(CheckReport { findings, values: Vec::new(), types: Vec::new() });
        };
        let scheme = Scheme { variables: Vec::new(), ty: Type::bool() };
        let printer = self.session.printer(&scheme, scope, self.link.memory());
        let values = printer.definitions(&claim.at(&findings.types).variables, terms)?;
        let mut types = Vec::new();
        for (variable, ty) in claim.type_variables.iter().zip(&findings.types) {
            if let Some(name) = &variable.name {
                types.push((name.clone(), printer.ty(TypePrinter::expanded, ty)));
            }
        }
        Ok(CheckReport { findings, values, types })
    }

    pub fn dialectica(&mut self, Interpretation { challenge, answer, matrix }: &Interpretation, scope: &Scope) {
        let printer = self.session.printer(&matrix.scheme, scope, self.link.memory());
        let formula = Formula {
            term: matrix.term.clone(),
            quantifiers: Default::default(),
            locals: [&challenge[..], answer].concat(),
            unknowns: Vec::new(),
        };
        let matrix = printer.formula(&formula).in_lines(self.columns().saturating_sub(2), 0).replace('\n', "\n  ");
        let challenge = variable_lines(challenge, &printer);
        let answer = variable_lines(answer, &printer);
        self.output(Content::Text(&format!("challenge:{challenge}\nanswer:{answer}\nmatrix:\n  {matrix}")));
    }
}

/// What follows a heading of `:dialectica`.
fn variable_lines(variables: &[(Variable, Type)], printer: &Printer) -> String {
    if variables.is_empty() {
        return " none".to_owned();
    }
    let lines = variables
        .iter()
        .map(|(variable, ty)| format!("\n  {} : {}", variable.name, printer.ty(TypePrinter::declared, ty)));
    lines.collect()
}

/// The error for a report with a counterexample.
pub fn refuted(title: &str, span: Span, report: &CheckReport) -> Diagnostic {
    let error = Diagnostic::new(title, span, report.summary());
    let definitions = report.definitions();
    if definitions.is_empty() { error } else { error.note(format!("It fails for these values:{definitions}")) }
}

//! The items about formulas: `:check`, `assert` and `:dialectica`.

use super::Performance;
use crate::claims::{self, Effort};
use crate::core::{Scheme, Term, Type, TypePrinter, Variable};
use crate::evaluation::Stop;
use crate::interpreter::event::Content;
use crate::interpreter::host::Status;
use crate::interpreter::report::CheckReport;
use crate::logic::{Claim, Interpretation};
use crate::print::{Formula, Printer};
use crate::source::{Diagnostic, Span};
use crate::types::Scope;

pub const MORE_BUDGET: &str = "`:set budget STEPS` lets each test run longer.";

impl Performance<'_, '_> {
    pub fn check_claim(&mut self, claim: &Claim, scope: &Scope) -> Result<(), Stop> {
        let report = self.test(claim, &[], self.session.settings.effort(), scope)?;
        self.output(Content::Check(&report));
        report.findings.stopped.map_or(Ok(()), Err)
    }

    pub fn assert_claim(&mut self, claim: &Claim, span: Span, scope: &Scope) -> Result<Status, Stop> {
        let report = self.test(claim, &[], self.session.settings.effort(), scope)?;
        let failure = match (&report.findings.counterexample, report.findings.passed) {
            (Some(values), _) => {
                let mut error = refuted("this assertion is false", span, &report);
                let values = claim.variables.iter().map(|(variable, _)| variable.into()).zip(values.iter().cloned());
                if report.findings.stopped.is_none() {
                    error.notes.extend(self.reasons(claim.at(&report.findings.types).conclusion(), values.collect())?);
                }
                Some(error)
            }
            (None, 0) if report.findings.stopped.is_none() => {
                let error = Diagnostic::new("no test of this assertion counted", span, report.summary());
                Some(error.hint(if report.findings.out_of_budget > 0 {
                    MORE_BUDGET
                } else {
                    "No test met its premise. Can any value?"
                }))
            }
            (None, _) => None,
        };
        self.conclude(failure, &report)
    }

    /// What was found is reported even if the tests were stopped.
    pub fn conclude(&mut self, failure: Option<Diagnostic>, report: &CheckReport) -> Result<Status, Stop> {
        let status = if failure.is_some() { Status::Failed } else { Status::Success };
        failure.into_iter().for_each(|failure| self.link.error(self.location.script(), failure));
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
        let printer = self.printer(&scheme, scope);
        let values = printer.definitions(&claim.at(&findings.types).variables, terms)?;
        let types = (claim.type_variables.iter().zip(&findings.types))
            .filter_map(|(variable, ty)| Some((variable.name.clone()?, printer.ty(TypePrinter::expanded, ty))))
            .collect();
        Ok(CheckReport { findings, values, types })
    }

    pub fn dialectica(&mut self, Interpretation { challenge, answer, matrix }: &Interpretation, scope: &Scope) {
        let printer = self.printer(&matrix.scheme, scope);
        let list = |slots: &[(Variable, Type)]| match slots {
            [] => " none".to_owned(),
            _ => (slots.iter())
                .map(|(variable, ty)| format!("\n  {} : {}", variable.name, printer.ty(TypePrinter::declared, ty)))
                .collect(),
        };
        let columns = self.columns().saturating_sub(2);
        let printed = printer.formula(&Formula {
            term: matrix.term.clone(),
            quantifiers: Default::default(),
            locals: [&challenge[..], answer].concat(),
            unknowns: Vec::new(),
        });
        let lines = printed.in_lines(columns, 0).replace('\n', "\n  ");
        self.output(Content::Text(&format!(
            "challenge:{}\nanswer:{}\nmatrix:\n  {lines}",
            list(challenge),
            list(answer)
        )));
    }

    fn printer<'a>(&'a self, scheme: &'a Scheme, scope: &'a Scope) -> Printer<'a> {
        Printer {
            program: &self.session.definitions.program,
            scope,
            unicode: self.style().unicode,
            memory: self.link.memory(),
            scheme,
        }
    }
}

pub fn refuted(title: &str, span: Span, report: &CheckReport) -> Diagnostic {
    let mut error = Diagnostic::new(title, span, report.summary());
    let definitions = report.definitions();
    error.notes.extend((!definitions.is_empty()).then(|| format!("It fails for these values:{definitions}")));
    error
}

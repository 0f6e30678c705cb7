//! What the tests of a claim found, in words.

use crate::claims::Findings;
use crate::print::Value;
use crate::source::{Name, plural};
use std::fmt;

pub struct CheckReport {
    pub findings: Findings,
    /// The counterexample, if there is one.
    pub values: Vec<Value>,
    /// Its type for each type variable that the claim names.
    pub types: Vec<(Name, String)>,
}

impl CheckReport {
    pub fn verdict(&self) -> &'static str {
        if self.findings.counterexample.is_some() { "counterexample" } else { "no counterexample" }
    }

    /// The first line.
    pub fn summary(&self) -> String {
        let Findings { passed, premise_false, out_of_budget, .. } = self.findings;
        let verdict = self.verdict();
        let tests = plural(self.findings.tests() as usize, "test");
        if self.findings.counterexample.is_some() {
            let caveat = if self.findings.stopped.is_some() { ", stopped while it was being shrunk" } else { "" };
            return format!("{verdict} after {tests}{caveat}");
        }
        let mut summary = format!("{verdict} in {tests}");
        if premise_false + out_of_budget > 0 {
            summary += &format!(": {passed} passed");
        }
        if premise_false > 0 {
            summary += &format!(", {premise_false} had a false premise");
        }
        if out_of_budget > 0 {
            summary += &format!(", {out_of_budget} ran out of budget");
        }
        if self.findings.is_decided() {
            summary += "; there are no other cases, so the claim is decided";
        }
        summary
    }

    /// A line for each variable and type variable, with a line end before it.
    pub fn definitions(&self) -> String {
        let types: String = self.types.iter().map(|(name, ty)| format!("\ntype {name} = {ty}")).collect();
        definition_lines(&self.values) + &types
    }
}

/// A `def` for each value, with a line end before it.
pub fn definition_lines(values: &[Value]) -> String {
    values.iter().map(|Value { name, ty, term }| format!("\ndef {name} : {ty} = {term}")).collect()
}

impl fmt::Display for CheckReport {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}{}", self.summary(), self.definitions())
    }
}

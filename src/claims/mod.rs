//! Tests a claim on values of any type.
//!
//! Each type variable takes a few types in turn (`instances`), and the `tester` runs the tests at each. A claim over a
//! small finite type is tried on all its values, which `enumerate` lists. Any other is tried on random values:
//!
//! | module | what it does |
//! |---|---|
//! | `scales` | says how large the values of each test may be, the smallest first |
//! | `source` | draws numbers and lengths, often near the `constants`: the claim's numbers and `closed_parts` |
//! | `generate` | makes a value, and records the `choices` that made it; `patterns` edits those to make lists regular |
//! | `shrink` | edits the choices of a counterexample to make it small |
//! | `tidy` | rewrites a counterexample to be read |
//!
//! A value is a term, so it runs and prints like any other. All budgets are in steps, so every machine makes the same tests.

mod choices;
mod closed_parts;
mod constants;
mod enumerate;
mod generate;
mod instances;
mod patterns;
mod random;
mod scales;
mod shrink;
mod source;
mod tester;
mod tidy;

use crate::core::{DefinitionId, Program, Term, TermKind, Type};
use crate::evaluation::Stop;
use crate::logic::Claim;
use crate::machine::Run;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy)]
pub struct Effort {
    pub tests: u64,
    pub seed: u64,
    /// The steps that one test may take.
    pub budget: u64,
}

#[derive(Default)]
pub struct Findings {
    pub passed: u64,
    pub premise_false: u64,
    pub out_of_budget: u64,
    /// Every value was tried, at every type that could matter.
    pub is_exhaustive: bool,
    /// A value for each variable.
    pub counterexample: Option<Vec<Term>>,
    /// The type that each type variable had in the last test.
    pub types: Vec<Type>,
    /// Why the tests, or the shrinking, ended early.
    pub stopped: Option<Stop>,
}

impl Findings {
    pub fn tests(&self) -> u64 {
        let failed = if self.counterexample.is_some() { 1 } else { 0 };
        self.passed + self.premise_false + self.out_of_budget + failed
    }

    pub fn is_decided(&self) -> bool {
        self.counterexample.is_some() || (self.is_exhaustive && self.out_of_budget == 0)
    }
}

/// The `suggested` cases are tried first. Each has a closed term for every variable, at the claim's default types.
pub fn test(claim: &Claim, suggested: &[Vec<Term>], effort: Effort, run: &mut Run) -> Findings {
    let mut findings = Findings::default();
    let instances = instances::instances(claim, run.program);
    for (index, types) in instances.assignments.iter().enumerate() {
        let is_default = index == 0;
        let assignments_left = (instances.assignments.len() - index) as u64;
        // The default types get half of the tests, and the others share what is left.
        let shares = if is_default { assignments_left.min(2) } else { assignments_left };
        let tests = effort.tests.saturating_sub(findings.tests()).div_ceil(shares);
        let suggested = if is_default { suggested } else { &[] };

        findings.types.clone_from(types);
        let outcome = tester::test(&claim.at(types), suggested, Effort { tests, ..effort }, run, &mut findings);
        findings.stopped = outcome.err();
        if findings.counterexample.is_some() || findings.stopped.is_some() || findings.tests() >= effort.tests {
            break;
        }
    }
    findings.is_exhaustive &= instances.is_complete;
    findings.counterexample = findings.counterexample.map(|values| values.iter().map(tidy::tidied).collect());
    findings
}

/// The subterms of a term and of the definitions that it uses.
fn subterms_used<'a>(term: &'a Term, program: &'a Program) -> impl Iterator<Item = &'a Term> {
    let mut waiting = vec![term];
    let mut seen = FxHashSet::<DefinitionId>::default();
    std::iter::from_fn(move || {
        let term = waiting.pop()?;
        waiting.extend(term.scoped_parts().into_iter().map(|(_, part)| part));
        if let TermKind::Global(id, _) = term.kind()
            && seen.insert(*id)
        {
            waiting.push(&program[*id].term);
        }
        Some(term)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::{Logic, Statements};
    use crate::syntax::tree::ItemKind;
    use crate::types::{Context, Purpose, Scope};

    /// What the tests of a claim find after these suggestions, with the text of the counterexample.
    fn findings(claim: &str, suggested: &[&[&str]]) -> (Findings, Vec<String>) {
        let program = Program::default();
        let scope = Scope::of_primitives();
        let text = format!(":check {claim}");
        let item = crate::syntax::parse(&text).next().unwrap();
        let ItemKind::OnFormula(_, formula) = &item.kind else { unreachable!() };
        let context = Context::new(&text, &program, &scope);
        let claim = Logic { context, statements: &Statements::default(), item: item.span }.claim(formula).unwrap();
        let read = |text: &&str| Context::new(text, &program, &scope).whole_text(Purpose::Run).unwrap().term;
        let suggested: Vec<Vec<Term>> = suggested.iter().map(|case| case.iter().map(read).collect()).collect();
        let run = &mut Run { program: &program, supervisor: &mut (), memory: 1 << 30 };
        let findings = test(&claim, &suggested, Effort { tests: 500, seed: 0, budget: 100_000 }, run);
        let scheme = &crate::core::Scheme { variables: Vec::new(), ty: Type::bool() };
        let printer =
            crate::print::Printer { program: &program, scope: &scope, unicode: false, memory: 1 << 30, scheme };
        let values = findings.counterexample.as_deref().unwrap_or_default();
        let texts = values.iter().map(|value| printer.mention(value, &mut ()).unwrap()).collect();
        (findings, texts)
    }

    #[test]
    fn a_suggested_case_is_tried_first_and_shrunk() {
        let claim = "∀n (s : Seq Nat) f. n * n * n % 1000003 != 853105 ∨ size s == 0 ∨ f n != n + 1";
        assert!(findings(claim, &[]).0.counterexample.is_none());
        let (found, texts) = findings(claim, &[&["0", "[1]", "\\k. k"], &["54321", "[7, 8, 9]", "\\k. k + 1"]]);
        assert_eq!((found.tests(), found.passed), (2, 1));
        assert_eq!(texts, ["54321", "[0]", "\\k. k + 1"]);
    }

    #[test]
    fn a_suggested_case_has_the_default_types() {
        let (found, texts) = findings("∀(x y : X). x == y", &[&["5", "0"]]);
        assert_eq!((found.tests(), texts), (1, vec!["1".to_owned(), "0".to_owned()]));
    }

    #[test]
    fn suggestions_that_pass_leave_every_case_to_be_tried() {
        let (found, _) = findings("∀b. b ∨ ¬b", &[&["true"]]);
        assert!(found.is_decided() && found.passed == 3);
    }
}

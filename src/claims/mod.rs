//! Tests a claim on values of any type.
//!
//! A claim over a small finite type is tried on all its values, which `enumerate` lists. For any other, `generate` makes
//! values at each of the scales of its `source`, the smallest first, and `shrink` makes a counterexample small. A type
//! variable takes each of a few `instances`. A value is a term, so it runs and prints like any other. All budgets are in
//! steps, so every machine makes the same tests.

mod choices;
mod closed_parts;
mod constants;
mod enumerate;
mod generate;
mod instances;
mod patterns;
mod random;
mod shrink;
mod source;
mod tidy;

use crate::core::{DefinitionId, Pattern, Program, Term, TermKind, Type};
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::logic::Claim;
use crate::machine::{Machine, Mode, Prepared, Run};
use choices::Choice;
use constants::{Constants, constants};
use generate::choices_of;
use random::Random;
use rustc_hash::FxHashSet;
use shrink::Counterexample;
use source::{Source, scales};

/// The next scale joins in after each so many tests.
const WARM_UP: u64 = 20;
/// The special scales wait for so many tests, since a few tests find most among ordinary values.
const ORDINARY_TESTS: u64 = 500;
/// A scale that makes so many old values in a row has made all that it can.
const REPEATS: u32 = 60;
/// All tests together may take, for each test that was asked for, this fraction of the budget of one.
const AVERAGE_SHARE: u64 = 100;
/// What it costs to make and compile a part of a value, beyond the parts that any test may have.
const STEPS_PER_PART: u64 = 60;
const FREE_PARTS: u64 = 64;
/// What a test adds to the steps of the whole run, however little it computes.
const STEPS_PER_TEST: u64 = 500;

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
    /// What it takes for each type variable.
    pub types: Vec<Type>,
    /// Why the tests, or the shrinking, ended early.
    pub stopped: Option<Stop>,
}

impl Findings {
    pub fn tests(&self) -> u64 {
        self.passed + self.premise_false + self.out_of_budget + u64::from(self.counterexample.is_some())
    }

    pub fn is_decided(&self) -> bool {
        self.counterexample.is_some() || self.is_exhaustive && self.out_of_budget == 0
    }
}

/// The `suggested` cases are tried first. Each has a closed term for every variable, at the claim's default types.
pub fn test(claim: &Claim, suggested: &[Vec<Term>], effort: Effort, run: &mut Run) -> Findings {
    let mut findings = Findings::default();
    let instances = instances::instances(claim, run.program);
    for (index, types) in instances.assignments.iter().enumerate() {
        let left = effort.tests.saturating_sub(findings.tests());
        let later = (instances.assignments.len() - 1 - index) as u64;
        // The defaults get half of the tests, and the other types share what is left.
        let tests = left.div_ceil(if index == 0 { later.min(1) + 1 } else { later + 1 });
        let suggested = if index == 0 { suggested } else { &[] };
        findings.types.clone_from(types);
        findings.stopped = test_at(&claim.at(types), suggested, Effort { tests, ..effort }, run, &mut findings).err();
        if findings.counterexample.is_some() || findings.stopped.is_some() || findings.tests() >= effort.tests {
            break;
        }
    }
    findings.is_exhaustive &= instances.is_complete;
    findings.counterexample = findings.counterexample.map(|values| values.iter().map(tidy::tidied).collect());
    findings
}

/// Tests a claim that has no type variable.
fn test_at(
    claim: &Claim,
    suggested: &[Vec<Term>],
    effort: Effort,
    run: &mut Run,
    findings: &mut Findings,
) -> Result<(), Stop> {
    let mut machine = Machine::new(Mode::Optimised);
    let variables = Pattern::tuple(claim.variables.iter().map(|(variable, _)| variable.into()));
    let function = machine.prepare(run, &Term::lambda(variables, claim.verdict.clone()))?;
    let types: Vec<Type> = claim.variables.iter().map(|(_, ty)| ty.clone()).collect();
    let last_test = findings.tests().saturating_add(effort.tests);
    let mut tester =
        Tester { claim, machine, function, run, types: &types, effort, findings, last_test, steps_taken: 0 };
    for case in suggested {
        if tester.record(case.clone(), effort.budget)? {
            let parts = case.iter().zip(&types).map(|(term, ty)| choices_of(term, ty)).collect();
            let mut choices = Choice::default().with_parts(parts);
            let values = generate::replay(&types, &mut choices).values;
            let constants = tester.constants()?;
            return tester.shrink(Counterexample { choices, values }, &constants);
        }
    }
    match enumerate::count(&Type::tuple(types.clone())).filter(|&cases| cases <= effort.tests) {
        Some(cases) => tester.try_all(cases),
        None => tester.try_random(),
    }
}

struct Tester<'a, 'run> {
    claim: &'a Claim,
    machine: Machine,
    function: Prepared,
    run: &'a mut Run<'run>,
    types: &'a [Type],
    effort: Effort,
    findings: &'a mut Findings,
    last_test: u64,
    steps_taken: u64,
}

impl Tester<'_, '_> {
    /// With few tests, each may still take its whole budget.
    fn steps_in_all(&self) -> u64 {
        self.effort.budget.saturating_mul((self.effort.tests / AVERAGE_SHARE).max(self.effort.tests.min(20)))
    }

    fn constants(&mut self) -> Result<Constants, Stop> {
        constants(self.claim, &mut self.machine, self.run, self.effort.budget)
    }

    fn pay_for_making(&mut self, parts: u64) {
        self.steps_taken += parts.saturating_sub(FREE_PARTS) * STEPS_PER_PART;
    }

    fn try_all(&mut self, cases: u64) -> Result<(), Stop> {
        let budget = self.effort.budget.max(self.steps_in_all() / cases);
        let in_all = self.steps_in_all().saturating_mul(4);
        for index in 0..cases {
            let values = enumerate::case(self.types, index);
            let parts = values.iter().flat_map(Term::subterms).count();
            if self.steps_taken > in_all || self.record(values, budget)? {
                return Ok(());
            }
            self.pay_for_making(parts as u64);
        }
        self.findings.is_exhaustive = true;
        Ok(())
    }

    /// The scales take turns. One drops out when it has nothing new, or has had its share of the steps.
    fn try_random(&mut self) -> Result<(), Stop> {
        let constants = self.constants()?;
        let mut random = Random(self.effort.seed);
        let mut seen = FxHashSet::default();
        let scales = scales(self.types);
        let mut steps = vec![0; scales.len()];
        let mut repeats = vec![0; scales.len()];
        let share = self.steps_in_all() / scales.len() as u64;
        let mut turn = 0;
        while self.findings.tests() < self.last_test {
            let mut open: Vec<usize> =
                (0..scales.len()).filter(|&level| steps[level] < share.max(1) && repeats[level] < REPEATS).collect();
            if self.findings.tests() < ORDINARY_TESTS && open.iter().any(|&level| !scales[level].is_special()) {
                open.retain(|&level| !scales[level].is_special());
            }
            let warm = open.len().min(1 + (turn / WARM_UP) as usize);
            let Some(&level) = open.get(turn as usize % warm.max(1)) else { break };
            turn += 1;
            let mut choices = Choice::default();
            let made = generate::draw(self.types, &mut choices, Source::new(&mut random, scales[level], &constants));
            let before = self.steps_taken;
            self.pay_for_making(made.work);
            let is_new = seen.insert(choices.fingerprint());
            if is_new && self.record(made.values.clone(), self.effort.budget)? {
                return self.shrink(Counterexample { choices, values: made.values }, &constants);
            }
            repeats[level] = if is_new { 0 } else { repeats[level] + 1 };
            steps[level] += self.steps_taken - before;
        }
        Ok(())
    }

    fn shrink(&mut self, mut counterexample: Counterexample, constants: &Constants) -> Result<(), Stop> {
        let last_step = self.steps_taken.saturating_add(self.steps_in_all());
        let shrunk = counterexample.shrink(self.types, &constants.numbers, &mut |values| {
            Ok(self.steps_taken < last_step && self.verdict(values, self.effort.budget)? == Some(Claim::FAILS))
        });
        self.findings.counterexample = Some(counterexample.values);
        shrunk
    }

    /// Runs a test, counts it, and tells whether it failed.
    fn record(&mut self, values: Vec<Term>, budget: u64) -> Result<bool, Stop> {
        match self.verdict(&values, budget)? {
            Some(Claim::HOLDS) => self.findings.passed += 1,
            Some(Claim::PREMISE_IS_FALSE) => self.findings.premise_false += 1,
            Some(_) => self.findings.counterexample = Some(values),
            None => self.findings.out_of_budget += 1,
        }
        Ok(self.findings.counterexample.is_some())
    }

    fn verdict(&mut self, values: &[Term], budget: u64) -> Result<Option<u64>, Stop> {
        let Run { program, supervisor, memory } = self.run;
        let mut supervisor = Counting(*supervisor, self.findings.tests());
        supervisor.check(Progress { steps: STEPS_PER_TEST, ..Progress::default() })?;
        let run = &mut Run { program, supervisor: &mut supervisor, memory: *memory };
        let mut steps = budget as i64;
        let verdict = self.machine.trial(run, &self.function, &Term::tuple(values.to_vec()), &mut steps)?;
        self.steps_taken += (budget as i64 - steps.max(0)) as u64;
        Ok(verdict)
    }
}

/// Adds the number of tests to the progress that it passes on.
struct Counting<'a>(&'a mut dyn Supervisor, u64);

impl Supervisor for Counting<'_> {
    fn check(&mut self, progress: Progress) -> Result<(), Stop> {
        self.0.check(Progress { tests: self.1, ..progress })
    }
}

/// The parts of a term and of the definitions that it uses.
fn subterms_used<'a>(term: &'a Term, program: &'a Program) -> impl Iterator<Item = &'a Term> {
    let mut waiting = vec![term];
    let mut seen = FxHashSet::<DefinitionId>::default();
    std::iter::from_fn(move || {
        let term = waiting.pop()?;
        match term.kind() {
            TermKind::Global(id, _) if seen.insert(*id) => waiting.push(&program[*id].term),
            _ => waiting.extend(term.scoped_parts().into_iter().map(|(_, part)| part)),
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
        let (item, _) = crate::syntax::parse(&text).next().unwrap();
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
        let texts = findings.counterexample.iter().flatten().map(|it| printer.mention(it, &mut ()).unwrap()).collect();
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

//! Runs the tests of a claim that has no type variable, and keeps them within their budgets.

use super::choices::Choice;
use super::constants::{Constants, constants};
use super::generate::{self, choices_of};
use super::random::Random;
use super::scales::Rotation;
use super::shrink::Counterexample;
use super::source::Source;
use super::{Effort, Findings, enumerate};
use crate::core::{Pattern, Term, Type};
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::logic::Claim;
use crate::machine::{Machine, Mode, Prepared, Run};
use rustc_hash::FxHashSet;

/// The tests together get one whole budget for each so many of them.
const TESTS_PER_BUDGET: u64 = 100;
/// Up to so many tests get a whole budget each.
const FEW_TESTS: u64 = 20;
/// Trying every case may take this many times the steps of random tests.
const EXHAUSTIVE_FACTOR: u64 = 4;
/// What it costs to make and compile a part of a value, beyond the parts that any test may have.
const STEPS_PER_PART: u64 = 60;
const FREE_PARTS: u64 = 64;
/// What a test adds to the steps of the whole run, however little it computes.
const STEPS_PER_TEST: u64 = 500;

/// Adds what the tests find to `findings`.
pub fn test(
    claim: &Claim,
    suggested: &[Vec<Term>],
    effort: Effort,
    run: &mut Run,
    findings: &mut Findings,
) -> Result<(), Stop> {
    let mut machine = Machine::new(Mode::Optimised);
    let variables = Pattern::tuple(claim.variables.iter().map(|(variable, _)| variable.into()));
    let judge = machine.prepare(run, &Term::lambda(variables, claim.verdict.clone()))?;
    let types: Vec<Type> = claim.variables.iter().map(|(_, ty)| ty.clone()).collect();
    let last_test = findings.tests().saturating_add(effort.tests);
    let mut tester = Tester { claim, machine, judge, run, types: &types, effort, findings, last_test, steps_taken: 0 };

    for case in suggested {
        tester.run_test(case, effort.budget)?;
        if tester.is_refuted() {
            return tester.shrink_suggestion(case);
        }
    }
    match enumerate::count(&Type::tuple(types.clone())) {
        Some(cases) if cases <= effort.tests => tester.try_all(cases),
        _ => tester.try_random(),
    }
}

struct Tester<'a, 'run> {
    claim: &'a Claim,
    machine: Machine,
    /// The function from a tuple of values to the claim's verdict on them.
    judge: Prepared,
    run: &'a mut Run<'run>,
    /// Those of the claim's variables.
    types: &'a [Type],
    effort: Effort,
    findings: &'a mut Findings,
    /// Random tests end when `findings` has counted so many.
    last_test: u64,
    steps_taken: u64,
}

impl Tester<'_, '_> {
    fn try_all(&mut self, cases: u64) -> Result<(), Stop> {
        let budget = self.effort.budget.max(self.total_budget() / cases);
        let most_steps = self.total_budget().saturating_mul(EXHAUSTIVE_FACTOR);
        for index in 0..cases {
            if self.steps_taken > most_steps {
                return Ok(());
            }
            let values = enumerate::case(self.types, index);
            self.run_test(&values, budget)?;
            if self.is_refuted() {
                return Ok(());
            }
            self.charge_for_parts(values.iter().flat_map(Term::subterms).count() as u64);
        }
        self.findings.is_exhaustive = true;
        Ok(())
    }

    fn try_random(&mut self) -> Result<(), Stop> {
        let constants = self.constants()?;
        let mut random = Random(self.effort.seed);
        let mut seen = FxHashSet::default();
        let mut rotation = Rotation::new(self.types, self.total_budget());
        while self.findings.tests() < self.last_test {
            let Some(tally) = rotation.next_turn(self.findings.tests()) else { break };
            let steps_before = self.steps_taken;
            let mut choices = Choice::default();
            let made = generate::draw(self.types, &mut choices, Source::new(&mut random, tally.scale, &constants));
            self.charge_for_parts(made.work);

            let is_new = seen.insert(choices.fingerprint());
            if is_new {
                tally.repeats = 0;
                self.run_test(&made.values, self.effort.budget)?;
            } else {
                tally.repeats += 1;
            }
            if self.is_refuted() {
                return self.shrink(Counterexample { choices, values: made.values }, &constants);
            }
            tally.steps += self.steps_taken - steps_before;
        }
        Ok(())
    }

    /// No choices made a suggested case, so they are worked out from its terms.
    fn shrink_suggestion(&mut self, case: &[Term]) -> Result<(), Stop> {
        let parts = case.iter().zip(self.types).map(|(term, ty)| choices_of(term, ty)).collect();
        let mut choices = Choice::default().with_parts(parts);
        let values = generate::replay(self.types, &mut choices).values;
        let constants = self.constants()?;
        self.shrink(Counterexample { choices, values }, &constants)
    }

    /// Shrinking may take as many steps as the tests could.
    fn shrink(&mut self, mut counterexample: Counterexample, constants: &Constants) -> Result<(), Stop> {
        let last_step = self.steps_taken.saturating_add(self.total_budget());
        let outcome = counterexample.shrink(self.types, &constants.numbers, &mut |values| {
            if self.steps_taken >= last_step {
                return Ok(false);
            }
            Ok(self.judge(values, self.effort.budget)? == Some(Claim::FAILS))
        });
        self.findings.counterexample = Some(counterexample.values);
        outcome
    }

    /// Runs one test, and counts it in the findings.
    fn run_test(&mut self, values: &[Term], budget: u64) -> Result<(), Stop> {
        match self.judge(values, budget)? {
            Some(Claim::HOLDS) => self.findings.passed += 1,
            Some(Claim::PREMISE_IS_FALSE) => self.findings.premise_false += 1,
            Some(_) => self.findings.counterexample = Some(values.to_vec()),
            None => self.findings.out_of_budget += 1,
        }
        Ok(())
    }

    /// The claim's verdict on these values, unless the budget runs out.
    fn judge(&mut self, values: &[Term], budget: u64) -> Result<Option<u64>, Stop> {
        let mut supervisor = WithTestCount { supervisor: self.run.supervisor, tests: self.findings.tests() };
        supervisor.check(Progress { steps: STEPS_PER_TEST, ..Progress::default() })?;
        let run = &mut Run { program: self.run.program, supervisor: &mut supervisor, memory: self.run.memory };
        let mut steps_left = budget as i64;
        let verdict = self.machine.trial(run, &self.judge, &Term::tuple(values.to_vec()), &mut steps_left)?;
        self.steps_taken += (budget as i64 - steps_left.max(0)) as u64;
        Ok(verdict)
    }

    fn is_refuted(&self) -> bool {
        self.findings.counterexample.is_some()
    }

    /// The steps that all the tests together may take.
    fn total_budget(&self) -> u64 {
        let Effort { tests, budget, .. } = self.effort;
        let whole_budgets = (tests / TESTS_PER_BUDGET).max(tests.min(FEW_TESTS));
        budget.saturating_mul(whole_budgets)
    }

    fn charge_for_parts(&mut self, parts: u64) {
        self.steps_taken += parts.saturating_sub(FREE_PARTS) * STEPS_PER_PART;
    }

    fn constants(&mut self) -> Result<Constants, Stop> {
        constants(self.claim, &mut self.machine, self.run, self.effort.budget)
    }
}

/// Adds the number of tests to the progress that it passes on.
struct WithTestCount<'a> {
    supervisor: &'a mut dyn Supervisor,
    tests: u64,
}

impl Supervisor for WithTestCount<'_> {
    fn check(&mut self, progress: Progress) -> Result<(), Stop> {
        self.supervisor.check(Progress { tests: self.tests, ..progress })
    }
}

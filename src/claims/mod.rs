//! Tests a claim on values of any type.
//!
//! A claim over a small finite type is tried on all its values, which `enumerate` lists. For any other, `generate` makes
//! values at a range of scales, the smallest first, and `shrink` makes a counterexample small. A value is a term, so it
//! runs and prints like any other. All budgets are in steps, so every machine makes the same tests.

mod choices;
mod enumerate;
mod generate;
mod instances;
mod random;
mod shrink;

use crate::core::{DefinitionId, Pattern, Program, Term, TermKind, Type};
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::logic::Claim;
use crate::machine::{Machine, Mode, Prepared, Run};
use choices::Choice;
use generate::{Generator, Scale, Source};
use random::Random;
use rustc_hash::FxHashSet;
use shrink::Counterexample;

const fn scale(numbers: u64, inner_numbers: u64, length: u64, depth: i32, is_rich: bool) -> Scale {
    Scale { numbers, inner_numbers, length, depth, is_rich }
}

/// Bar recursions are exponential in the numbers that their controls give, so most scales keep those small.
const SCALES: [Scale; 10] = [
    scale(2, 2, 1, 1, false),
    scale(3, 3, 2, 2, false),
    scale(4, 3, 3, 3, false),
    scale(5, 4, 4, 3, false),
    scale(6, 4, 4, 3, true),
    scale(10, 6, 6, 2, true),
    scale(20, 5, 9, 4, true),
    scale(100, 12, 14, 2, true),
    scale(5_000, 30, 30, 2, true),
    scale(u64::MAX, 200, 4, 1, true),
];
/// The next scale joins in after each so many tests.
const WARM_UP: u64 = 20;
/// A scale that makes so many old values in a row has made all that it can.
const REPEATS: u32 = 60;
/// All tests together may take, for each test that was asked for, this fraction of the budget of one.
const AVERAGE_SHARE: u64 = 100;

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
    for (index, types) in instances.choices.iter().enumerate() {
        let left = effort.tests.saturating_sub(findings.tests());
        let later = (instances.choices.len() - 1 - index) as u64;
        // The defaults get half of the tests, and the other types share what is left.
        let tests = left.div_ceil(if index == 0 { later.min(1) + 1 } else { later + 1 });
        let suggested = if index == 0 { suggested } else { &[] };
        findings.types.clone_from(types);
        findings.stopped = test_at(&claim.at(types), suggested, Effort { tests, ..effort }, run, &mut findings).err();
        if findings.counterexample.is_some() || findings.stopped.is_some() || findings.tests() >= effort.tests {
            break;
        }
    }
    findings.is_exhaustive &= instances.are_all;
    findings.counterexample = findings.counterexample.map(|values| values.iter().map(generate::tidied).collect());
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
    let constants = constants(&claim.verdict, run.program);
    let last_test = findings.tests().saturating_add(effort.tests);
    let mut tester = Tester { machine, function, run, types: &types, effort, findings, last_test, steps_taken: 0 };
    for case in suggested {
        if tester.record(case.clone(), effort.budget)? {
            return Ok(());
        }
    }
    match enumerate::count(&Type::tuple(types.clone())).filter(|&cases| cases <= effort.tests) {
        Some(cases) => tester.try_all(cases),
        None => tester.try_random(&constants),
    }
}

struct Tester<'a, 'run> {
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

    fn try_all(&mut self, cases: u64) -> Result<(), Stop> {
        let (budget, in_all) =
            (self.effort.budget.max(self.steps_in_all() / cases), self.steps_in_all().saturating_mul(4));
        for index in 0..cases {
            if self.steps_taken > in_all || self.record(enumerate::case(self.types, index), budget)? {
                return Ok(());
            }
        }
        self.findings.is_exhaustive = true;
        Ok(())
    }

    /// The scales take turns. One drops out when it has nothing new, or has had its share of the steps.
    fn try_random(&mut self, constants: &[u64]) -> Result<(), Stop> {
        let (mut random, mut seen) = (Random(self.effort.seed), FxHashSet::default());
        let (mut steps, mut repeats) = ([0; SCALES.len()], [0; SCALES.len()]);
        let (share, mut turn) = (self.steps_in_all() / SCALES.len() as u64, 0);
        while self.findings.tests() < self.last_test {
            let open: Vec<usize> =
                (0..SCALES.len()).filter(|&level| steps[level] < share.max(1) && repeats[level] < REPEATS).collect();
            let warm = open.len().min(1 + (turn / WARM_UP) as usize);
            let Some(&level) = open.get(turn as usize % warm.max(1)) else { break };
            turn += 1;
            let mut choices = Choice::default();
            let values = Generator::values(
                self.types,
                &mut choices,
                Some(Source { random: &mut random, scale: SCALES[level], constants }),
            );
            if !seen.insert(fingerprint(&choices)) {
                repeats[level] += 1;
                continue;
            }
            let before = self.steps_taken;
            if self.record(values.clone(), self.effort.budget)? {
                return self.shrink(Counterexample { choices, values });
            }
            (steps[level], repeats[level]) = (steps[level] + self.steps_taken - before, 0);
        }
        Ok(())
    }

    fn shrink(&mut self, mut counterexample: Counterexample) -> Result<(), Stop> {
        let last_step = self.steps_taken.saturating_add(self.steps_in_all());
        let shrunk = counterexample.shrink(self.types, |values| {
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
        let (run, mut steps) = (&mut Run { program, supervisor: &mut supervisor, memory: *memory }, budget as i64);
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

/// It must not depend on the width of a word, so that every machine skips the same values.
fn fingerprint(choices: &Choice) -> u64 {
    let own = Random(choices.value ^ (choices.parts.len() as u64) << 56).below(u64::MAX);
    choices
        .parts
        .iter()
        .fold(own, |hash, part| Random(hash ^ crate::stack::deep(|| fingerprint(part)).rotate_left(17)).below(u64::MAX))
}

/// The parts of a term and of the definitions that it uses.
fn parts_used<'a>(term: &'a Term, program: &'a Program) -> impl Iterator<Item = &'a Term> {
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

/// The numbers past 2 in a term and the definitions that it uses. A fault often lies at or beside one.
fn constants(term: &Term, program: &Program) -> Vec<u64> {
    let number = |part: &Term| if let TermKind::Number(it) = part.kind() { u64::try_from(it).ok() } else { None };
    let mut numbers: Vec<u64> = parts_used(term, program).filter_map(number).filter(|&number| number > 2).collect();
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}

//! Makes a counterexample as small as it can, by editing the choices that made it.

use super::choices::Choice;
use super::generate::Generator;
use crate::core::{Term, TermKind, Type};
use crate::evaluation::Stop;
use rustc_hash::FxHashSet;

/// So many edits are looked at, times the size of what is being shrunk.
const EFFORT: usize = 3_000_000;

pub struct Counterexample {
    pub choices: Choice,
    pub values: Vec<Term>,
}

impl Counterexample {
    /// Fewer parts are better, then lower numbers, then earlier alternatives.
    pub fn weight(&self) -> (usize, u128, u128) {
        let parts = self.values.iter().flat_map(Term::subterms);
        let number = |part: &Term| {
            if let TermKind::Number(number) = part.kind() { number.try_into().unwrap_or(0) } else { 0_u128 }
        };
        let mut alternatives = 0;
        self.choices.clone().for_each(&mut |choice| alternatives += u128::from(choice.value));
        (parts.count(), self.values.iter().flat_map(Term::subterms).map(number).sum(), alternatives)
    }

    /// It holds the best so far, also if `fails` stops the run.
    pub fn shrink(&mut self, types: &[Type], mut fails: impl FnMut(&[Term]) -> Result<bool, Stop>) -> Result<(), Stop> {
        let (mut tried, mut effort, mut weight) = (FxHashSet::default(), 0, self.weight());
        let mut attempt = |best: &mut Counterexample, mut choices: Choice| {
            effort += weight.0;
            if effort > EFFORT {
                return Ok(false);
            }
            let candidate = Counterexample { values: Generator::values(types, &mut choices, None), choices };
            let is_better = candidate.weight() < weight
                && tried.insert(super::fingerprint(&candidate.choices))
                && fails(&candidate.values)?;
            if is_better {
                (weight, *best) = (candidate.weight(), candidate);
            }
            Ok(is_better)
        };
        let mut has_shrunk = true;
        while std::mem::take(&mut has_shrunk) {
            for path in self.choices.paths().into_iter().skip(1) {
                'place: while let Some(choice) = self.choices.at(&path) {
                    for simpler in simpler(choice) {
                        let mut edited = self.choices.clone();
                        edited.at(&path).into_iter().for_each(|place| place.clone_from(&simpler));
                        if attempt(self, edited)? {
                            has_shrunk = true;
                            continue 'place;
                        }
                    }
                    break;
                }
            }
            for edited in with_lower_numbers(&self.choices) {
                has_shrunk = has_shrunk || attempt(self, edited)?;
            }
        }
        Ok(())
    }
}

/// What might stand in place of one choice: the simplest, one from inside it, it with a part less, or a lower value.
fn simpler(choice: &Choice) -> Vec<Choice> {
    let inner = choice
        .parts
        .iter()
        .flat_map(|part| std::iter::once(part).chain(&part.parts).chain(part.parts.iter().flat_map(|it| &it.parts)));
    let with = |edit: &dyn Fn(&mut Choice)| {
        let mut edited = choice.clone();
        edit(&mut edited);
        edited
    };
    let shorter = (0..choice.parts.len()).map(|index| with(&|edited| drop(edited.parts.remove(index))));
    let lowered = lower(choice.value).map(|value| with(&|edited| edited.value = value));
    [Choice::default()].into_iter().chain(inner.take(40).cloned()).chain(shorter).chain(lowered).collect()
}

/// The smallest numbers, and then a bisection towards `value`.
fn lower(value: u64) -> impl Iterator<Item = u64> {
    (0..value.min(4))
        .chain((1..64).map(move |halvings| value >> halvings).take_while(|&gap| gap > 0).map(move |gap| value - gap))
}

/// Numbers often fail only together, as the 5 in `\k. if k == 5 then 1 else 0` and in `n = 5`. These edits lower all the
/// copies of one, or all from one upwards.
fn with_lower_numbers(choices: &Choice) -> impl Iterator<Item = Choice> + use<> {
    let (mut choices, mut numbers) = (choices.clone(), std::collections::BTreeSet::new());
    choices.for_each(&mut |choice| numbers.extend(choice.is_number.then_some(choice.value)));
    let moves = numbers
        .into_iter()
        .take(20)
        .flat_map(|from| lower(from).flat_map(move |to| [(from..=from, from - to), (from..=u64::MAX, from - to)]));
    moves.map(move |(moved, by)| {
        let mut edited = choices.clone();
        edited.for_each(&mut |choice| {
            choice.value -= if choice.is_number && moved.contains(&choice.value) { by } else { 0 }
        });
        edited
    })
}

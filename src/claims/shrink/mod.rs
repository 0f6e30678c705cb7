//! Makes a counterexample as small as it can, by editing the choices that made it.
//!
//! An edit is kept if its values still refute the claim, and weigh less. First each choice gives way to `simpler` ones,
//! and when that no longer helps, the `numbers` are lowered.

mod numbers;
mod simpler;

use super::choices::{Choice, ChoiceKind};
use super::generate;
use crate::core::{Term, TermKind, Type};
use crate::evaluation::Stop;
use dashu_int::UBig;
use numbers::Method;
use rustc_hash::FxHashSet;
use simpler::simpler;

/// The work that all edits together may take to make, and the least that one counts for.
const MOST_WORK: u64 = 3_000_000;
const LEAST_WORK: u64 = 20;

pub struct Counterexample {
    pub choices: Choice,
    pub values: Vec<Term>,
}

/// Fewer parts are better, then lower numbers, then earlier alternatives.
#[derive(PartialEq, PartialOrd)]
struct Weight {
    parts: usize,
    numbers: UBig,
    choices: UBig,
}

impl Counterexample {
    fn weight(&self) -> Weight {
        let mut weight = Weight { parts: 0, numbers: UBig::ZERO, choices: self.choices.values().into_iter().sum() };
        for part in self.values.iter().flat_map(Term::subterms) {
            weight.parts += 1;
            if let TermKind::Number(number) = part.kind() {
                weight.numbers += number;
            }
        }
        weight
    }

    /// Leaves the best so far in `self`, also if `fails` stops the run. `constants` are the claim's numbers, ascending.
    pub fn shrink(
        &mut self,
        types: &[Type],
        constants: &[UBig],
        fails: &mut dyn FnMut(&[Term]) -> Result<bool, Stop>,
    ) -> Result<(), Stop> {
        let weight = self.weight();
        let mut shrinker =
            Shrinker { best: self, weight, types, constants, fails, tried: FxHashSet::default(), work: 0 };
        loop {
            // A scan takes many tests, so it waits until nothing else helps.
            let has_shrunk = shrinker.simplify()?
                || shrinker.lower_numbers(Method::Bisect)?
                || shrinker.lower_numbers(Method::Scan)?;
            if !has_shrunk {
                return Ok(());
            }
        }
    }
}

/// Its methods that give a `Result<bool, _>` tell whether they found a better counterexample.
struct Shrinker<'a> {
    best: &'a mut Counterexample,
    /// That of `best`.
    weight: Weight,
    types: &'a [Type],
    constants: &'a [UBig],
    /// Tests whether some values refute the claim.
    fails: &'a mut dyn FnMut(&[Term]) -> Result<bool, Stop>,
    /// The fingerprints of the choices that have been tested.
    tried: FxHashSet<u64>,
    work: u64,
}

impl Shrinker<'_> {
    fn is_spent(&self) -> bool {
        self.work > MOST_WORK
    }

    /// Keeps these choices, if they make a better counterexample.
    fn attempt(&mut self, mut choices: Choice) -> Result<bool, Stop> {
        let made = generate::replay(self.types, &mut choices);
        self.work += made.work.max(self.weight.parts as u64).max(LEAST_WORK);
        let candidate = Counterexample { values: made.values, choices };
        let weight = candidate.weight();
        if weight >= self.weight {
            return Ok(false);
        }
        let is_new = self.tried.insert(candidate.choices.fingerprint());
        if !is_new || !(self.fails)(&candidate.values)? {
            return Ok(false);
        }
        self.weight = weight;
        *self.best = candidate;
        Ok(true)
    }

    fn simplify(&mut self) -> Result<bool, Stop> {
        let mut has_shrunk = false;
        // The root only holds a part for each variable.
        for path in self.best.choices.paths().into_iter().skip(1) {
            while self.simplify_at(&path)? {
                has_shrunk = true;
            }
        }
        // Lists often fail only if their lengths agree.
        has_shrunk |= self.shorten_every_list(|_| 0)?;
        has_shrunk |= self.shorten_every_list(|length| length - 1)?;
        Ok(has_shrunk)
    }

    fn simplify_at(&mut self, path: &[usize]) -> Result<bool, Stop> {
        let Some(choice) = self.best.choices.at(path).cloned() else { return Ok(false) };
        for replacement in simpler(&choice) {
            if self.is_spent() {
                break;
            }
            let mut edited = self.best.choices.clone();
            *edited.at(path).expect("nothing has changed yet") = replacement;
            if self.attempt(edited)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Removes one element from each list, at the index that `index_to_remove` gives for its length.
    fn shorten_every_list(&mut self, index_to_remove: fn(usize) -> usize) -> Result<bool, Stop> {
        if self.is_spent() {
            return Ok(false);
        }
        let mut edited = self.best.choices.clone();
        edited.for_each(&mut |choice| {
            if choice.kind == ChoiceKind::List && !choice.parts.is_empty() {
                choice.parts.remove(index_to_remove(choice.parts.len()));
            }
        });
        self.attempt(edited)
    }
}

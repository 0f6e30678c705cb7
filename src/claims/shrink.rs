//! Makes a counterexample as small as it can, by editing the choices that made it.

use super::choices::{Choice, ChoiceKind};
use super::generate::{Generator, simplest_tables};
use super::patterns::renumber;
use crate::core::{Term, TermKind, Type};
use crate::evaluation::Stop;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// The work that all edits together may take to make, and the least that one counts for.
const EFFORT: u64 = 3_000_000;
const LEAST_WORK: u64 = 20;
/// So many numbers in a row are tried, from 0 and from a number downwards. A tenth as many follow each constant.
const SCAN: u64 = 2_000;
const MOST_CONSTANTS: usize = 16;
/// A longer list may be better given as the values of a function.
const SHORT_LIST: usize = 20;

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

    /// It holds the best so far, also if `fails` stops the run. `constants` are the claim's numbers, ascending.
    pub fn shrink(
        &mut self,
        types: &[Type],
        constants: &[UBig],
        fails: &mut dyn FnMut(&[Term]) -> Result<bool, Stop>,
    ) -> Result<(), Stop> {
        let weight = self.weight();
        let mut shrinker =
            Shrinker { best: self, weight, types, constants, fails, tried: FxHashSet::default(), work: 0 };
        // A search among numbers takes many tests, so it waits until nothing else helps.
        while shrinker.simplify()? || shrinker.lower_numbers(Care::Bisect)? || shrinker.lower_numbers(Care::Search)? {}
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Care {
    Bisect,
    Search,
}

/// Its methods tell whether they found something better.
struct Shrinker<'a> {
    best: &'a mut Counterexample,
    weight: Weight,
    types: &'a [Type],
    constants: &'a [UBig],
    fails: &'a mut dyn FnMut(&[Term]) -> Result<bool, Stop>,
    tried: FxHashSet<u64>,
    work: u64,
}

/// Numbers that are lowered by the same amount.
struct Group {
    /// The choices as they were, and the places of the numbers in them.
    choices: Choice,
    places: Vec<Vec<usize>>,
    /// The least of the numbers as it was, and as it is.
    first: UBig,
    least: UBig,
}

impl Shrinker<'_> {
    fn is_spent(&self) -> bool {
        self.work > EFFORT
    }

    fn attempt(&mut self, mut choices: Choice) -> Result<bool, Stop> {
        let made = Generator::values(self.types, &mut choices, None);
        self.work += made.work.max(self.weight.parts as u64).max(LEAST_WORK);
        let candidate = Counterexample { values: made.values, choices };
        let weight = candidate.weight();
        let is_better = weight < self.weight
            && self.tried.insert(candidate.choices.fingerprint())
            && (self.fails)(&candidate.values)?;
        if is_better {
            self.weight = weight;
            *self.best = candidate;
        }
        Ok(is_better)
    }

    fn simplify(&mut self) -> Result<bool, Stop> {
        let mut has_shrunk = false;
        for path in self.best.choices.paths().into_iter().skip(1) {
            while self.simplify_at(&path)? {
                has_shrunk = true;
            }
        }
        // Lists often fail only if their lengths agree.
        for end in [0, 1] {
            let mut edited = self.best.choices.clone();
            edited.for_each(&mut |choice| {
                if choice.kind == ChoiceKind::List && !choice.parts.is_empty() {
                    choice.parts.remove(end * (choice.parts.len() - 1));
                }
            });
            has_shrunk |= !self.is_spent() && self.attempt(edited)?;
        }
        Ok(has_shrunk)
    }

    fn simplify_at(&mut self, path: &[usize]) -> Result<bool, Stop> {
        let Some(choice) = self.best.choices.at(path).cloned() else { return Ok(false) };
        for simpler in simpler(&choice) {
            if self.is_spent() {
                break;
            }
            let mut edited = self.best.choices.clone();
            *edited.at(path).expect("nothing has changed yet") = simpler;
            if self.attempt(edited)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Numbers often fail only together, as the 5 in `\k. if k == 5 then 1 else 0` and in `n = 5`. So it lowers all from
    /// one upwards, then all the copies of one, and then each alone.
    fn lower_numbers(&mut self, care: Care) -> Result<bool, Stop> {
        let mut has_shrunk = false;
        let numbers: BTreeSet<UBig> = self.numbers().into_iter().map(|(_, number)| number).collect();
        for number in numbers.iter().take(20) {
            has_shrunk |= self.lower(Care::Bisect, |_, other| other >= number)?;
            has_shrunk |= self.lower(care, |_, other| other == number)?;
        }
        for (place, _) in self.numbers() {
            has_shrunk |= self.lower(care, |other, _| *other == place)?;
        }
        Ok(has_shrunk)
    }

    fn numbers(&mut self) -> Vec<(Vec<usize>, UBig)> {
        self.work += self.weight.parts as u64;
        let choices = &mut self.best.choices;
        let paths = choices.paths();
        let number = |path: Vec<usize>| {
            let number = choices.at(&path).filter(|choice| choice.kind == ChoiceKind::Number)?.value.clone();
            Some((path, number))
        };
        paths.into_iter().filter_map(number).collect()
    }

    fn lower(&mut self, care: Care, is_member: impl Fn(&Vec<usize>, &UBig) -> bool) -> Result<bool, Stop> {
        if self.is_spent() {
            return Ok(false);
        }
        let (places, numbers): (Vec<_>, Vec<_>) =
            self.numbers().into_iter().filter(|(place, number)| is_member(place, number)).unzip();
        let Some(first) = numbers.into_iter().min() else { return Ok(false) };
        let mut group = Group { choices: self.best.choices.clone(), places, least: first.clone(), first };
        match care {
            Care::Bisect => self.descend(&mut group, &UBig::ONE)?,
            Care::Search => self.search(&mut group)?,
        }
        Ok(group.least < group.first)
    }

    fn move_to(&mut self, group: &mut Group, least: UBig) -> Result<bool, Stop> {
        if least >= group.least || self.is_spent() {
            return Ok(false);
        }
        let mut edited = group.choices.clone();
        for place in &group.places {
            edited.at(place).expect("it was found there").value -= &group.first - &least;
        }
        self.work += group.least.bit_len() as u64 / 64;
        let is_better = self.attempt(edited)?;
        if is_better {
            group.least = least;
        }
        Ok(is_better)
    }

    /// Takes off as many times `stride` as it can, by bisection.
    fn descend(&mut self, group: &mut Group, stride: &UBig) -> Result<(), Stop> {
        for power in (0..(&group.least / stride).bit_len()).rev() {
            let step = stride << power;
            if step <= group.least {
                self.move_to(group, &group.least - step)?;
            }
        }
        Ok(())
    }

    /// Bisection stops at a number that fails while those just below it pass, as when a remainder matters. So this
    /// looks upwards from 0 and from each constant, and then for a stride at which the failures repeat.
    fn search(&mut self, group: &mut Group) -> Result<(), Stop> {
        let below = &self.constants[..self.constants.partition_point(|constant| *constant <= group.least)];
        let constants = &below[below.len().saturating_sub(MOST_CONSTANTS)..];
        let after_constants = constants.iter().flat_map(|constant| (0..SCAN / 10).map(move |gap| constant + gap));
        for number in (0..SCAN).map(UBig::from).chain(after_constants) {
            self.move_to(group, number)?;
        }
        let products = constants.iter().flat_map(|first| constants.iter().map(move |second| first * second));
        let strides: BTreeSet<UBig> = (1..SCAN).map(UBig::from).chain(constants.to_vec()).chain(products).collect();
        for stride in strides {
            // Every number below `SCAN` has been tried.
            if &stride + SCAN <= group.least && self.move_to(group, &group.least - &stride)? {
                self.descend(group, &stride)?;
            }
        }
        Ok(())
    }
}

/// What might stand in place of one choice: the simplest, one from inside it, it with fewer parts, or a low value.
fn simpler(choice: &Choice) -> impl Iterator<Item = Choice> {
    let inner = choice
        .parts
        .iter()
        .flat_map(|part| std::iter::once(part).chain(&part.parts).chain(part.parts.iter().flat_map(|it| &it.parts)));
    let length = choice.parts.len();
    let without = |is_dropped: &dyn Fn(usize) -> bool| {
        let kept = choice.parts.iter().enumerate().filter(|(index, _)| !is_dropped(*index));
        choice.with_parts(kept.map(|(_, part)| part.clone()).collect())
    };
    // Halves go first, then quarters, and at last single parts.
    let widths = std::iter::successors(Some(length.div_ceil(2)), |&width| (width > 1).then_some(width / 2));
    let shorter = widths.flat_map(move |width| {
        (0..length).step_by(width.max(1)).map(move |start| without(&|index| (start..start + width).contains(&index)))
    });
    let is_list = choice.kind == ChoiceKind::List;
    let blank = is_list.then(|| choice.with_parts(vec![Choice::default(); length]));
    let counting = is_list.then(|| {
        let mut counting = choice.clone();
        renumber(&mut counting.parts, |index, _| index.into());
        counting
    });
    let tables = (is_list && length > SHORT_LIST).then(|| simplest_tables(length));
    let without_ends = is_list.then(|| without(&|index| index == 0 || index + 1 == length));
    let lowest = if choice.kind == ChoiceKind::Number { 4 } else { 16_u8 };
    let lowered = (0..lowest).map(UBig::from).take_while(|value| *value < choice.value);
    std::iter::once(Choice::default())
        .chain(inner.take(40).cloned())
        .chain(tables.into_iter().flatten())
        .chain(blank)
        .chain(counting)
        .chain(shorter)
        .chain(without_ends)
        .chain(lowered.map(|value| choice.with_value(value)))
}

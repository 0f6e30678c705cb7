//! Lowers the numbers in a counterexample.

use super::Shrinker;
use crate::claims::choices::{Choice, ChoiceKind};
use crate::evaluation::Stop;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use std::collections::BTreeSet;

/// A scan tries so many numbers from 0, and so many strides.
const SCAN: u64 = 2_000;
/// It tries so many numbers from each of so many constants.
const SCAN_FROM_CONSTANT: u64 = 200;
const MOST_CONSTANTS: usize = 16;
/// Only the least so many values are lowered together with others.
const MOST_GROUPS: usize = 20;

#[derive(Clone, Copy)]
pub enum Method {
    Bisect,
    Scan,
}

/// A number in the choices.
struct Number {
    path: Vec<usize>,
    value: UBig,
}

/// Numbers that are lowered by the same amount.
struct Group {
    /// The choices before any was lowered, and the paths to the numbers in them.
    original: Choice,
    paths: Vec<Vec<usize>>,
    /// The least of the numbers as it was, and as it is.
    original_least: UBig,
    least: UBig,
}

impl Shrinker<'_> {
    /// Numbers often fail only together, as the 5 in `\k. if k == 5 then 1 else 0` and in `n = 5`. So it lowers all that
    /// reach some value, then all that have that value, and at last each alone.
    pub(super) fn lower_numbers(&mut self, method: Method) -> Result<bool, Stop> {
        let mut has_shrunk = false;
        let values: BTreeSet<UBig> = self.find_numbers().into_iter().map(|number| number.value).collect();
        for value in values.iter().take(MOST_GROUPS) {
            has_shrunk |= self.lower_together(Method::Bisect, |number| number.value >= *value)?;
            has_shrunk |= self.lower_together(method, |number| number.value == *value)?;
        }
        for Number { path, .. } in self.find_numbers() {
            has_shrunk |= self.lower_together(method, |number| number.path == path)?;
        }
        Ok(has_shrunk)
    }

    fn find_numbers(&mut self) -> Vec<Number> {
        self.work += self.weight.parts as u64;
        let mut numbers = Vec::new();
        for path in self.best.choices.paths() {
            if let Some(choice) = self.best.choices.at(&path)
                && choice.kind == ChoiceKind::Number
            {
                numbers.push(Number { path, value: choice.value.clone() });
            }
        }
        numbers
    }

    fn lower_together(&mut self, method: Method, is_member: impl Fn(&Number) -> bool) -> Result<bool, Stop> {
        if self.is_spent() {
            return Ok(false);
        }
        let mut members = self.find_numbers();
        members.retain(is_member);
        let Some(least) = members.iter().map(|number| &number.value).min().cloned() else { return Ok(false) };
        let paths = members.into_iter().map(|number| number.path).collect();
        let mut group = Group { original: self.best.choices.clone(), paths, original_least: least.clone(), least };
        match method {
            Method::Bisect => self.bisect(&mut group, &UBig::ONE)?,
            Method::Scan => self.scan(&mut group)?,
        }
        Ok(group.least < group.original_least)
    }

    /// Tries the group with this for its least number.
    fn lower_to(&mut self, group: &mut Group, least: UBig) -> Result<bool, Stop> {
        if least >= group.least || self.is_spent() {
            return Ok(false);
        }
        let mut edited = group.original.clone();
        for path in &group.paths {
            edited.at(path).expect("it was found there").value -= &group.original_least - &least;
        }
        self.work += group.least.bit_len() as u64 / 64;
        let is_better = self.attempt(edited)?;
        if is_better {
            group.least = least;
        }
        Ok(is_better)
    }

    /// Takes off as many times `stride` as it can.
    fn bisect(&mut self, group: &mut Group, stride: &UBig) -> Result<(), Stop> {
        let most_strides = &group.least / stride;
        for power in (0..most_strides.bit_len()).rev() {
            let step = stride << power;
            if step <= group.least {
                self.lower_to(group, &group.least - step)?;
            }
        }
        Ok(())
    }

    /// Bisection stops at a number that fails while those just below it pass, as when a remainder matters. So this
    /// looks upwards from 0 and from each constant, and then for a stride at which the failures repeat.
    fn scan(&mut self, group: &mut Group) -> Result<(), Stop> {
        let end = self.constants.partition_point(|constant| *constant <= group.least);
        let nearest_constants = &self.constants[end.saturating_sub(MOST_CONSTANTS)..end];
        for number in 0..SCAN {
            self.lower_to(group, number.into())?;
        }
        for constant in nearest_constants {
            for gap in 0..SCAN_FROM_CONSTANT {
                self.lower_to(group, constant + gap)?;
            }
        }
        for stride in likely_strides(nearest_constants) {
            // Every number below `SCAN` has been tried.
            if &stride + SCAN <= group.least && self.lower_to(group, &group.least - &stride)? {
                self.bisect(group, &stride)?;
            }
        }
        Ok(())
    }
}

/// The small numbers, the constants, and the products of two constants.
fn likely_strides(constants: &[UBig]) -> BTreeSet<UBig> {
    let mut strides: BTreeSet<UBig> = (1..SCAN).map(UBig::from).collect();
    for constant in constants {
        strides.insert(constant.clone());
        strides.extend(constants.iter().map(|other| constant * other));
    }
    strides
}

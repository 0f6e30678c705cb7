//! Draws the numbers and lengths of one test, as its scale favours them.

use super::choices::Choice;
use super::constants::Constants;
use super::random::Random;
use super::scales::{Flavour, Scale};
use crate::core::Type;
use dashu_int::UBig;
use dashu_int::ops::SquareRoot;

/// The longest sequence that is written out element by element.
const LONGEST_LITERAL: u64 = 130;
/// The longest sequence that is given as the values of a function.
pub const LONGEST_TABLE: u64 = 200_000;
const LONGEST_IN_FUNCTION: u64 = 3;
const HUGE_BITS: u64 = 256;

/// Where a value stands. Those inside a function are kept smaller.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Outermost,
    InFunction,
}

pub struct Source<'a> {
    pub random: &'a mut Random,
    pub scale: Scale,
    constants: &'a Constants,
    /// The numbers and lengths so far. A claim often fails only where two are close.
    earlier: Vec<UBig>,
}

impl<'a> Source<'a> {
    pub fn new(random: &'a mut Random, scale: Scale, constants: &'a Constants) -> Source<'a> {
        Source { random, scale, constants, earlier: Vec::new() }
    }

    pub fn is_rich(&self) -> bool {
        self.scale.flavour != Flavour::Plain
    }

    /// Now and then, the value of a closed part of the claim that has this type.
    pub fn closed_part(&mut self, ty: &Type) -> Option<Choice> {
        if self.scale.flavour != Flavour::Derived {
            return None;
        }
        let fitting: Vec<_> = self.constants.values.iter().filter(|(other, _)| other == ty).collect();
        if fitting.is_empty() || !self.random.one_in(2) {
            return None;
        }
        let (_, choices) = self.random.pick(&fitting);
        Some(choices.clone())
    }

    pub fn number(&mut self, position: Position) -> UBig {
        let number = self.draw_number(match position {
            Position::Outermost => self.scale.numbers,
            Position::InFunction => self.scale.inner_numbers,
        });
        self.earlier.push(number.clone());
        number
    }

    /// Below `bound`, unless the flavour calls for another kind of number.
    fn draw_number(&mut self, bound: u64) -> UBig {
        let flavour = self.scale.flavour;
        let constants = &self.constants.numbers;
        if flavour == Flavour::Plain {
            return self.random.below(bound).into();
        }
        if flavour == Flavour::Derived && !constants.is_empty() && !self.random.one_in(4) {
            return self.derived_number(bound);
        }
        if flavour == Flavour::Huge && self.random.one_in(2) {
            return self.huge_number();
        }
        let odds_of_constant = if self.scale.shapes_lists() { 4 } else { 10 };
        if !constants.is_empty() && self.random.one_in(odds_of_constant) {
            return near_one_of(constants, self.random);
        }
        if !self.earlier.is_empty() && self.random.one_in(5) {
            return near_one_of(&self.earlier, self.random);
        }
        let mut number = self.random.below(bound);
        if bound == u64::MAX {
            // Any number of digits is as likely as any other.
            number >>= self.random.below(64);
        }
        number.into()
    }

    /// A guess at what solves an equation with the claim's numbers in it, such as `3 * n + 1 == 1000`.
    fn derived_number(&mut self, bound: u64) -> UBig {
        let constants = &self.constants.numbers;
        let mut number = self.random.pick(constants);
        let operations = self.random.pick(&[0, 1, 1, 1, 2, 2]);
        for _ in 0..operations {
            let other = match self.random.below(6) {
                0 => self.random.below(bound).into(),
                1 => self.random.pick(&[1_u8, 2]).into(),
                2 | 3 if !self.earlier.is_empty() => self.random.pick(&self.earlier),
                _ => self.random.pick(constants),
            };
            number = match self.random.below(8) {
                0 | 1 => number + other,
                2 | 3 if other <= number => number - other,
                4 | 5 if !other.is_zero() => number / other,
                6 => number.sqrt(),
                _ => number * other,
            };
        }
        near_one_of(&[number], self.random)
    }

    fn huge_number(&mut self) -> UBig {
        let bits = 8 + self.random.below(HUGE_BITS - 8) as usize;
        match self.random.below(4) {
            0 => near_one_of(&[UBig::ONE << bits], self.random),
            1 => near_one_of(&[UBig::from(10_u8).pow(bits / 4)], self.random),
            _ => {
                let mut random_bits = UBig::ZERO;
                for _ in 0..HUGE_BITS / 64 {
                    random_bits = (random_bits << 64) + self.random.below(u64::MAX);
                }
                random_bits >> bits.saturating_sub(64)
            }
        }
    }

    pub fn length(&mut self, position: Position) -> u64 {
        if position == Position::InFunction {
            return self.random.below(self.scale.length.min(LONGEST_IN_FUNCTION) + 1);
        }
        match self.scale.flavour {
            Flavour::Patterned => self.special_length(LONGEST_LITERAL),
            Flavour::Long => self.special_length(LONGEST_TABLE),
            Flavour::Plain | Flavour::Rich | Flavour::Huge | Flavour::Derived => {
                self.random.below(self.scale.length + 1)
            }
        }
    }

    /// Often near a constant or an earlier number, of those up to `longest`.
    fn special_length(&mut self, longest: u64) -> u64 {
        let follows_earlier = self.random.one_in(3) && !self.earlier.is_empty();
        let known = if follows_earlier { &self.earlier } else { &self.constants.numbers };
        let fitting: Vec<UBig> = known.iter().filter(|number| **number <= longest.into()).cloned().collect();
        let length = if !fitting.is_empty() && self.random.one_in(2) {
            u64::try_from(near_one_of(&fitting, self.random)).expect("it is short")
        } else {
            self.random.below(self.scale.length + 1) / self.random.pick(&[1, 1, 2, 4])
        };
        self.earlier.push(length.into());
        length
    }
}

/// One of the numbers, or half of the time its neighbour.
fn near_one_of(numbers: &[UBig], random: &mut Random) -> UBig {
    let number = random.pick(numbers);
    match random.below(4) {
        2 => number + 1_u8,
        3 if !number.is_zero() => number - 1_u8,
        _ => number,
    }
}

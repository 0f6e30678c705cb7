//! Where new choices come from: the scales of the tests, and the numbers and lengths that each favours.

use super::choices::Choice;
use super::constants::Constants;
use super::random::Random;
use crate::core::{Type, TypeKind};
use crate::stack::deep;
use dashu_int::UBig;
use dashu_int::ops::SquareRoot;

/// The longest sequence that is written out element by element, and the longest of all.
const LONGEST_LITERAL: u64 = 130;
pub const LONGEST_TABLE: u64 = 200_000;
const HUGE_BITS: u64 = 256;

/// Where a value stands. Those inside a function are kept smaller.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Outermost,
    InFunction,
}

/// How large the values of one test may be.
#[derive(Clone, Copy)]
pub struct Scale {
    /// Numbers are below this, and inside a function below the next.
    numbers: u64,
    inner_numbers: u64,
    length: u64,
    /// How many questions a function may ask in a row.
    pub depth: i32,
    pub flavour: Flavour,
}

/// Each but the first lets a function calculate, and takes some numbers from the claim.
#[derive(Clone, Copy, PartialEq)]
pub enum Flavour {
    Plain,
    Rich,
    /// Sequences are constant, sorted, mirrored and the like, and values of one type resemble each other.
    Patterned,
    /// A sequence is the first so many values of a function.
    Long,
    /// Numbers pass 64 bits, or lie beside a power.
    Huge,
    /// Values are those of the claim's closed parts, or numbers calculated from them.
    Derived,
}

impl Scale {
    /// Whether it aims at rare values.
    pub fn is_special(&self) -> bool {
        !matches!(self.flavour, Flavour::Plain | Flavour::Rich)
    }
}

const fn scale(numbers: u64, inner_numbers: u64, length: u64, depth: i32, flavour: Flavour) -> Scale {
    Scale { numbers, inner_numbers, length, depth, flavour }
}

/// Bar recursions are exponential in the numbers that their controls give, so most scales keep those small.
const SCALES: [Scale; 15] = [
    scale(2, 2, 1, 1, Flavour::Plain),
    scale(3, 3, 2, 2, Flavour::Plain),
    scale(4, 3, 3, 3, Flavour::Plain),
    scale(5, 4, 4, 3, Flavour::Plain),
    scale(6, 4, 4, 3, Flavour::Rich),
    scale(10, 6, 6, 2, Flavour::Rich),
    scale(20, 5, 9, 4, Flavour::Rich),
    scale(100, 12, 14, 2, Flavour::Rich),
    scale(5_000, 30, 30, 2, Flavour::Rich),
    scale(u64::MAX, 200, 4, 1, Flavour::Rich),
    scale(4, 3, 12, 2, Flavour::Patterned),
    scale(40, 6, 4, 2, Flavour::Derived),
    scale(30, 5, 40, 2, Flavour::Patterned),
    scale(10, 6, 256, 2, Flavour::Long),
    scale(10, 6, 3, 2, Flavour::Huge),
];

/// The scales for variables of these types. Those that shape lists would only thin out the rest where there is none.
pub fn scales(types: &[Type]) -> Vec<Scale> {
    let has_list = types.iter().any(holds_list);
    let shapes_lists = |scale: &Scale| matches!(scale.flavour, Flavour::Patterned | Flavour::Long);
    SCALES.into_iter().filter(|scale| has_list || !shapes_lists(scale)).collect()
}

/// Outside any function.
fn holds_list(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Seq(_) | TypeKind::Partial(..) => true,
        TypeKind::Arrow(..) => false,
        kind => deep(|| kind.parts().any(holds_list)),
    }
}

/// The choices of one test.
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
        (!fitting.is_empty() && self.random.one_in(2)).then(|| self.random.pick(&fitting).1.clone())
    }

    pub fn number(&mut self, position: Position) -> UBig {
        let bound = if position == Position::InFunction { self.scale.inner_numbers } else { self.scale.numbers };
        let constants = &self.constants.numbers;
        let odds_of_constant = if matches!(self.scale.flavour, Flavour::Patterned | Flavour::Long) { 4 } else { 10 };
        let number = match self.scale.flavour {
            Flavour::Plain => self.random.below(bound).into(),
            Flavour::Derived if !constants.is_empty() && !self.random.one_in(4) => self.derived(bound),
            Flavour::Huge if self.random.one_in(2) => self.huge(),
            _ if !constants.is_empty() && self.random.one_in(odds_of_constant) => near_one_of(constants, self.random),
            _ if !self.earlier.is_empty() && self.random.one_in(5) => near_one_of(&self.earlier, self.random),
            // Any number of digits is as likely as any other.
            _ if bound == u64::MAX => (self.random.below(u64::MAX) >> self.random.below(64)).into(),
            _ => self.random.below(bound).into(),
        };
        self.earlier.push(number.clone());
        number
    }

    /// A guess at what solves an equation with the claim's numbers in it, such as `3 * n + 1 == 1000`.
    fn derived(&mut self, bound: u64) -> UBig {
        let constants = &self.constants.numbers;
        let mut number = self.random.pick(constants);
        for _ in 0..self.random.pick(&[0, 1, 1, 1, 2, 2]) {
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

    fn huge(&mut self) -> UBig {
        let bits = 8 + self.random.below(HUGE_BITS - 8) as usize;
        match self.random.below(4) {
            0 => near_one_of(&[UBig::ONE << bits], self.random),
            1 => near_one_of(&[UBig::from(10_u8).pow(bits / 4)], self.random),
            _ => {
                let words = (0..HUGE_BITS / 64).fold(UBig::ZERO, |high, _| (high << 64) + self.random.below(u64::MAX));
                words >> (bits.saturating_sub(64))
            }
        }
    }

    pub fn length(&mut self, position: Position) -> u64 {
        let longest = match self.scale.flavour {
            _ if position == Position::InFunction => return self.random.below(self.scale.length.min(3) + 1),
            Flavour::Patterned => LONGEST_LITERAL,
            Flavour::Long => LONGEST_TABLE,
            _ => return self.random.below(self.scale.length + 1),
        };
        let known =
            if self.random.one_in(3) && !self.earlier.is_empty() { &self.earlier } else { &self.constants.numbers };
        let fitting = Vec::from_iter(known.iter().filter(|number| **number <= longest.into()).cloned());
        let length = if !fitting.is_empty() && self.random.one_in(2) {
            u64::try_from(near_one_of(&fitting, self.random)).expect("it is short")
        } else {
            self.random.below(self.scale.length + 1) >> self.random.pick(&[0, 0, 1, 2])
        };
        self.earlier.push(length.into());
        length
    }
}

fn near_one_of(numbers: &[UBig], random: &mut Random) -> UBig {
    let number = random.pick(numbers);
    match random.below(4) {
        2 => number + 1_u8,
        3 if !number.is_zero() => number - 1_u8,
        _ => number,
    }
}

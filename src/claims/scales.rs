//! How large the values of a test may be, and the order in which the sizes take turns.

use crate::core::{Type, TypeKind};
use crate::stack::deep;

/// The next scale joins the rotation after each so many turns.
const WARM_UP: usize = 20;
/// The special scales wait for so many tests, since a few tests find most among ordinary values.
const ORDINARY_TESTS: u64 = 500;
/// A scale that makes so many old cases in a row has made all that it can.
const MOST_REPEATS: u32 = 60;

/// How large the values of one test may be.
#[derive(Clone, Copy)]
pub struct Scale {
    /// Most numbers are below this.
    pub numbers: u64,
    /// The same inside a function.
    pub inner_numbers: u64,
    /// Most lists are no longer than this.
    pub length: u64,
    /// How many questions a function may ask in a row.
    pub depth: i32,
    pub flavour: Flavour,
}

/// Each but `Plain` lets a function calculate, and takes some numbers from the claim.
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
    fn is_special(&self) -> bool {
        !matches!(self.flavour, Flavour::Plain | Flavour::Rich)
    }

    /// Whether it aims at rare lists.
    pub fn shapes_lists(&self) -> bool {
        matches!(self.flavour, Flavour::Patterned | Flavour::Long)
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

/// The scales take turns. One drops out when it has nothing new, or has had its share of the steps.
pub struct Rotation {
    tallies: Vec<Tally>,
    steps_each: u64,
    turns_taken: usize,
}

/// How the tests at one scale have gone.
pub struct Tally {
    pub scale: Scale,
    pub steps: u64,
    /// How many cases in a row had been made before.
    pub repeats: u32,
}

impl Rotation {
    /// For variables of these types, with so many steps for all the tests.
    pub fn new(types: &[Type], steps: u64) -> Rotation {
        // Where there is no list, the scales that shape lists would only thin out the rest.
        let has_list = types.iter().any(holds_list);
        let scales = SCALES.into_iter().filter(|scale| has_list || !scale.shapes_lists());
        let tallies: Vec<Tally> = scales.map(|scale| Tally { scale, steps: 0, repeats: 0 }).collect();
        let steps_each = (steps / tallies.len() as u64).max(1);
        Rotation { tallies, steps_each, turns_taken: 0 }
    }

    /// The tally of the scale whose turn it is after so many tests, unless all have dropped out.
    pub fn next_turn(&mut self, tests: u64) -> Option<&mut Tally> {
        let mut active: Vec<&mut Tally> = self.tallies.iter_mut().collect();
        active.retain(|tally| tally.steps < self.steps_each && tally.repeats < MOST_REPEATS);
        if tests < ORDINARY_TESTS && active.iter().any(|tally| !tally.scale.is_special()) {
            active.retain(|tally| !tally.scale.is_special());
        }
        active.truncate(1 + self.turns_taken / WARM_UP);
        if active.is_empty() {
            return None;
        }
        let turn = self.turns_taken % active.len();
        self.turns_taken += 1;
        Some(active.swap_remove(turn))
    }
}

/// Whether it has a sequence or a partial function outside any function.
fn holds_list(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Seq(_) | TypeKind::Partial(..) => true,
        TypeKind::Arrow(..) => false,
        kind => deep(|| kind.parts().any(holds_list)),
    }
}

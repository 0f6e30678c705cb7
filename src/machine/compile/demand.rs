//! How much of a value is certain to be evaluated: itself, and which parts of the pairs inside it.

use std::ops::{BitAnd, BitOr};

/// A set of paths into nested pairs, numbered as in a binary heap: bit 1 is the value itself, bits 2 and 3 its
/// `fst` and `snd`, and so on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Demand(u64);

/// The depths that have parts. Anything deeper is forgotten, which is safe.
const WIDTHS: [u32; 5] = [1, 2, 4, 8, 16];

impl Demand {
    pub const NONE: Demand = Demand(0);
    pub const OUTERMOST: Demand = Demand(2);
    pub const COMPLETE: Demand = Demand(!1);

    /// The demand on a pair whose part `index` is under this demand.
    pub fn of_pair(self, index: u8) -> Demand {
        let moved = |width| self.bits(width, width) << (2 * width + u32::from(index) * width);
        Demand(WIDTHS.into_iter().map(moved).fold(Demand::OUTERMOST.0, u64::bitor))
    }

    /// The demand on the part `index` of a pair under this demand.
    pub fn on_part(self, index: u8) -> Demand {
        let moved = |width| self.bits(2 * width + u32::from(index) * width, width) << width;
        Demand(WIDTHS.into_iter().map(moved).fold(0, u64::bitor))
    }

    fn bits(self, first: u32, count: u32) -> u64 {
        self.0 >> first & ((1 << count) - 1)
    }
}

impl BitAnd for Demand {
    type Output = Demand;

    fn bitand(self, other: Demand) -> Demand {
        Demand(self.0 & other.0)
    }
}

impl BitOr for Demand {
    type Output = Demand;

    fn bitor(self, other: Demand) -> Demand {
        Demand(self.0 | other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_leads_back_to_its_own_place_alone() {
        let demand = Demand::OUTERMOST.of_pair(0).of_pair(1).of_pair(1);
        assert_eq!(demand.on_part(1).on_part(1).on_part(0), Demand::OUTERMOST);
        assert_eq!((demand.on_part(0), demand.on_part(1).on_part(1).on_part(1)), (Demand::NONE, Demand::NONE));
    }

    #[test]
    fn what_is_too_deep_is_forgotten() {
        let deep = (0..9).fold(Demand::OUTERMOST, |demand, _| demand.of_pair(1));
        assert_eq!((0..5).fold(deep, |demand, _| demand.on_part(1)), Demand::OUTERMOST);
    }
}

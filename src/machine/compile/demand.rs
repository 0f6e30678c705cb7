//! How much of a value is certain to be evaluated: itself, and which parts of the pairs inside it.

use std::ops::{BitAnd, BitOr};

/// A set of paths into nested pairs. A path is written in binary after a leading 1, with 0 for `fst` and 1 for `snd`:
/// 1 is the value itself, and 0b110 is `fst (snd value)`.
///
/// The low 64 bits hold every path of up to five steps. The others hold the further parts of a long tuple, two for each
/// step: its rest, and the first part of that. Any other path is forgotten, which is safe.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Demand(u128);

/// The steps of the longest path.
pub const DEEPEST: usize = 37;

impl Demand {
    pub const NONE: Demand = Demand(0);
    pub const OUTERMOST: Demand = Demand(2);
    pub const COMPLETE: Demand = Demand(!1);

    /// The demand on a pair whose part `index` is under this demand.
    pub fn of_pair(self, index: u8) -> Demand {
        let longer = self.paths().map(|path| path + ((1 + u64::from(index)) << path.ilog2()));
        longer.map(Demand::of_path).fold(Demand::OUTERMOST, Demand::bitor)
    }

    /// The demand on the part `index` of a pair under this demand.
    pub fn on_part(self, index: u8) -> Demand {
        let inside = self.paths().filter(|&path| path > 1 && path >> (path.ilog2() - 1) & 1 == u64::from(index));
        let shorter = inside.map(|path| path - ((1 + u64::from(index)) << (path.ilog2() - 1)));
        shorter.map(Demand::of_path).fold(Demand::NONE, Demand::bitor)
    }

    fn of_path(path: u64) -> Demand {
        match path.ilog2() as usize {
            ..6 => Demand(1 << path),
            steps @ ..=DEEPEST if (path | 1).count_ones() as usize == steps + 1 => {
                Demand(1 << (64 + 2 * (steps as u64 - 6) + path % 2))
            }
            _ => Demand::NONE,
        }
    }

    fn paths(self) -> impl Iterator<Item = u64> {
        let rests = std::iter::successors(Some(self.0), |bits| Some(bits & bits.wrapping_sub(1)));
        rests.take_while(|&bits| bits != 0).map(|bits| match u64::from(bits.trailing_zeros()) {
            bit @ ..64 => bit,
            bit => (1 << ((bit - 64) / 2 + 7)) - 2 + bit % 2,
        })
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
        for rests in [2, 5, 6, 30] {
            let demand = (0..rests).fold(Demand::OUTERMOST.of_pair(0), |demand, _| demand.of_pair(1));
            let rest = (0..rests).fold(demand, |demand, _| demand.on_part(1));
            assert_eq!(
                [rest.on_part(0), rest.on_part(1), demand.on_part(0)],
                [Demand::OUTERMOST, Demand::NONE, Demand::NONE]
            );
        }
    }

    #[test]
    fn what_is_too_deep_is_forgotten() {
        for (index, depth) in [(0, 5), (1, DEEPEST)] {
            let deep = (0..50).fold(Demand::OUTERMOST, |demand, _| demand.of_pair(index));
            assert_eq!((0..depth).fold(deep, |demand, _| demand.on_part(index)), Demand::OUTERMOST);
        }
    }
}

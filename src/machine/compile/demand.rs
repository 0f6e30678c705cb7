//! How much of a value is certain to be evaluated: itself, and which parts of the pairs inside it.

use std::ops::{BitAnd, BitOr};

/// A set of paths into nested pairs, with a bit for each.
///
/// The low 64 bits hold every short path. The others hold the further parts of a long tuple, two for each length:
/// a row of `snd`s, and the same with `fst` for its last step. Any other path is forgotten, which is safe.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Demand(u128);

/// The steps of the shortest path that is not short, and of the longest path of all.
const LONG: u32 = 6;
pub const DEEPEST: usize = 37;
const FIRST_LONG_BIT: u32 = 64;

impl Demand {
    pub const NONE: Demand = Demand(0);
    pub const OUTERMOST: Demand = Demand(1 << Path::EMPTY.0);
    /// Bit 0 stands for no path.
    pub const COMPLETE: Demand = Demand(!1);

    /// The demand on a pair whose part `index` is under this demand.
    pub fn of_pair(self, index: u8) -> Demand {
        let mut on_pair = Demand::OUTERMOST;
        for path in self.paths() {
            on_pair.insert(path.with_first_step(index));
        }
        on_pair
    }

    /// The demand on the part `index` of a pair under this demand.
    pub fn on_part(self, index: u8) -> Demand {
        let mut on_part = Demand::NONE;
        for (first_step, rest) in self.paths().filter_map(Path::split_first_step) {
            if first_step == index {
                on_part.insert(rest);
            }
        }
        on_part
    }

    fn insert(&mut self, path: Path) {
        if let Some(bit) = path.bit() {
            self.0 |= 1 << bit;
        }
    }

    fn paths(self) -> impl Iterator<Item = Path> {
        let mut bits = self.0;
        std::iter::from_fn(move || {
            if bits == 0 {
                return None;
            }
            let lowest = bits.trailing_zeros();
            bits ^= 1 << lowest;
            Some(Path::of_bit(lowest))
        })
    }
}

/// Its steps in binary after a leading 1, with 0 for `fst` and 1 for `snd`. So 0b110 is `fst (snd value)`.
#[derive(Clone, Copy)]
struct Path(u64);

impl Path {
    /// The value itself.
    const EMPTY: Path = Path(1);

    /// The path of this length whose steps are the low bits of `steps`.
    fn new(length: u32, steps: u64) -> Path {
        let leading_one = 1 << length;
        Path(leading_one | (steps % leading_one))
    }

    fn length(self) -> u32 {
        self.0.ilog2()
    }

    fn steps(self) -> u64 {
        self.0 - (1 << self.length())
    }

    fn with_first_step(self, step: u8) -> Path {
        Path::new(self.length() + 1, (u64::from(step) << self.length()) | self.steps())
    }

    fn split_first_step(self) -> Option<(u8, Path)> {
        let rest_length = self.length().checked_sub(1)?;
        Some(((self.steps() >> rest_length) as u8, Path::new(rest_length, self.steps())))
    }

    /// Its bit in a [`Demand`], if it has one.
    fn bit(self) -> Option<u32> {
        let length = self.length();
        if length < LONG {
            return Some(self.0 as u32);
        }
        let last_step = (self.0 % 2) as u32;
        let follows_tuple = (self.steps() >> 1).count_ones() == length - 1;
        (follows_tuple && length as usize <= DEEPEST).then_some(FIRST_LONG_BIT + 2 * (length - LONG) + last_step)
    }

    fn of_bit(bit: u32) -> Path {
        let Some(offset) = bit.checked_sub(FIRST_LONG_BIT) else { return Path(bit.into()) };
        let last_step = u64::from(offset % 2);
        Path::new(LONG + offset / 2, (u64::MAX << 1) | last_step)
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

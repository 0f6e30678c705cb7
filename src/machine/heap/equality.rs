//! `==` on first-order values, and the search for an equal element, as far as they can go without evaluating anything.
//!
//! They read in the order that `==` does, so where they give an answer, `==` would have made no call.

use super::{Heap, Kind, Value};

/// One comparison looks inside at most this many objects, and one search at about this many elements.
const MOST_OBJECTS: usize = 64;
const MOST_SEARCHED: usize = 1 << 12;

impl Heap {
    /// Whether the values are equal. Gives nothing if that depends on a thunk, a partial function or a large value.
    #[inline(always)]
    pub fn evident_equality(&self, left: Value, right: Value) -> Option<bool> {
        self.alike(left, right, &mut { MOST_OBJECTS })
    }

    /// Where a search for a number among a few numbers ends, and whether it is there.
    #[inline(always)]
    pub fn position_near(&self, sequence: Value, wanted: Value) -> Option<(usize, bool)> {
        let elements = self.flat(sequence).filter(|_| wanted.is_small())?;
        for (index, &element) in elements.iter().enumerate() {
            if element == wanted || !element.is_small() {
                return element.is_small().then_some((index, true));
            }
        }
        Some((elements.len(), false))
    }

    /// How far a search for `wanted` gets, and whether it has found it there or has ended. If neither, it cannot tell.
    pub fn position(&self, sequence: Value, wanted: Value) -> (usize, Option<bool>) {
        let wanted = self.settle(wanted);
        let size = self.size(sequence).index();
        let mut index = 0;
        while index < size.min(MOST_SEARCHED) {
            for &element in self.run_from(sequence, index) {
                match self.evident_equality(element, wanted) {
                    Some(false) => index += 1,
                    answer => return (index, answer),
                }
            }
        }
        (index, (index == size).then_some(false))
    }

    /// It settles the commonest cases inline: numbers, and pairs that differ in a first number.
    #[inline(always)]
    fn alike(&self, left: Value, right: Value, objects: &mut usize) -> Option<bool> {
        let left = self.evaluated(left)?;
        let right = self.evaluated(right)?;
        if left.both_small(right) {
            return Some(left == right);
        }
        if !left.is_small() && self.header(left).is(Kind::Pair) {
            let ours = self.field(left, 0);
            let theirs = self.field(right, 0);
            if ours.both_small(theirs) && ours != theirs {
                return Some(false);
            }
        }
        self.alike_objects(left, right, objects)
    }

    /// One of the two may be small: a number beside a large one, or `zero`.
    #[inline(never)]
    fn alike_objects(&self, left: Value, right: Value, objects: &mut usize) -> Option<bool> {
        *objects = objects.checked_sub(1)?;
        self.note_effort(0);
        let mut fields = |index| self.alike(self.field(left, index), self.field(right, index), objects);
        match self.header(if left.is_small() { right } else { left }) {
            header if header.is(Kind::Pair) => Some(fields(0)? && fields(1)?),
            header if header.is(Kind::Left) || header.is(Kind::Right) => {
                Some(self.header(left).is(Kind::Right) == self.header(right).is(Kind::Right) && fields(0)?)
            }
            header if header.is(Kind::Sequence) && self.size(left) != self.size(right) => Some(false),
            header if header.is(Kind::Sequence) => {
                let elements = self.flat(left)?.iter().zip(self.flat(right)?);
                self.note_effort(elements.len());
                let mut answers = elements.map(|(&ours, &theirs)| self.alike(ours, theirs, objects));
                answers.find(|answer| *answer != Some(true)).unwrap_or(Some(true))
            }
            header if header.is(Kind::Big) && header.payload() <= MOST_OBJECTS => {
                Some(self.compare_numbers(left, right).is_eq())
            }
            _ => None,
        }
    }
}

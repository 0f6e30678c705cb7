//! Hashes and orders keys: first-order values that have been evaluated completely.
//!
//! `zero` must come out the same as its spelt-out forms, such as `(0, inl false)`.

use super::{Heap, Kind, Value};
use crate::stack::deep;
use std::cmp::Ordering;

/// Two zeros give zero.
fn combine(hash: u64, next: u64) -> u64 {
    let mixed = (hash.rotate_left(23) ^ hash)
        .wrapping_mul(0x9e37_79b9_7f4a_7c15)
        .wrapping_add(next.wrapping_mul(0xd6e8_feb8_6659_fd93));
    mixed ^ mixed >> 29
}

impl Heap {
    #[inline(always)]
    pub(super) fn hash(&self, key: Value) -> Value {
        if key.is_small() {
            return self.hash_number(key);
        }
        Value::small(self.hash_part(key) & Value::LARGEST_SMALL)
    }

    /// Neighbours fill a node densely, and multiples of a large power of two still spread out.
    #[inline(always)]
    pub(super) fn hash_number(&self, key: Value) -> Value {
        let folded = key.number() ^ key.number() >> 32;
        Value::small(folded ^ folded >> 16)
    }

    fn hash_part(&self, part: Value) -> u64 {
        let part = self.settle(part);
        self.note_effort(0);
        if part.is_small() {
            return part.number();
        }
        deep(|| match self.header(part) {
            header if header.is(Kind::Big) => {
                self.note_effort(header.payload());
                self.limbs(part).iter().fold(1, |hash, limb| combine(hash, limb.0))
            }
            header if header.is(Kind::Sequence) || header.is(Kind::Map) => {
                self.contents(part).fold(1, |hash, inner| combine(hash, self.hash_part(inner)))
            }
            header => {
                let side = u64::from(header.is(Kind::Right));
                self.fields(part).iter().fold(side, |hash, &inner| combine(hash, self.hash_part(inner)))
            }
        })
    }

    /// The order of `dom`: lexicographic, with `false` and `inl` first.
    #[inline(always)]
    pub(super) fn compare_keys(&self, left: Value, right: Value) -> Ordering {
        self.note_effort(0);
        if left.both_small(right) { left.cmp(&right) } else { self.compare_objects(left, right) }
    }

    fn compare_objects(&self, left: Value, right: Value) -> Ordering {
        let left = self.settle(left);
        let right = self.settle(right);
        if left.both_small(right) || left == right {
            return left.cmp(&right);
        }
        let field = |index| self.compare_keys(self.settled(left, index), self.settled(right, index));
        deep(|| match self.header(if left.is_small() { right } else { left }) {
            header if header.is(Kind::Big) => self.compare_numbers(left, right),
            header if header.is(Kind::Pair) => field(0).then_with(|| field(1)),
            header if header.is(Kind::Left) || header.is(Kind::Right) => {
                self.header(left).is(Kind::Right).cmp(&self.header(right).is(Kind::Right)).then_with(|| field(0))
            }
            _ => (self.contents(left).zip(self.contents(right)))
                .map(|(ours, theirs)| self.compare_keys(ours, theirs))
                .find(|order| order.is_ne())
                .unwrap_or_else(|| self.size(left).cmp(&self.size(right))),
        })
    }

    /// The elements of a sequence, or a partial function's keys and values in turn.
    fn contents(&self, table: Value) -> impl Iterator<Item = Value> {
        let is_map = self.header(table).is(Kind::Map);
        let (entries, elements) =
            if is_map { (self.entries(table), 0) } else { (Vec::new(), self.size(table).index()) };
        entries
            .into_iter()
            .flat_map(<[Value; 2]>::from)
            .chain((0..elements).map(move |index| self.element(table, index)))
    }
}

//! What sequences and partial functions, together called tables, have in common.
//!
//! Both begin with a size, a stamp that no other table has, and the stamp of a table that they are known to extend.
//! The solvers merge a table with one that grew out of it at every call, and the stamps make that take constant time.
//! The empty table is `zero`.

use super::{Heap, Kind, Value};

pub(super) const SIZE: usize = 0;
const STAMP: usize = 1;
const EXTENDS: usize = 2;
/// The first field that is a table's own.
pub(super) const CONTENTS: usize = 3;

impl Heap {
    #[inline(always)]
    pub fn size(&self, table: Value) -> Value {
        self.field(table, SIZE)
    }

    /// The first fields of a new table that extends `smaller`.
    pub(super) fn table_fields(&mut self, size: usize, smaller: Value) -> [Value; CONTENTS] {
        self.stamp += 1;
        [Value::count(size), Value::small(self.stamp), self.field(smaller, STAMP)]
    }

    /// The entry at `key` or else `zero`, if that takes no search:
    /// in a short sequence, or in the leaf of a long one that was last read.
    #[inline(always)]
    pub fn lookup_near(&self, table: Value, key: Value) -> Option<Value> {
        let head = &self.words[table.address()..table.address() + 2 + CONTENTS];
        match head[1 + CONTENTS] {
            _ if !key.is_small() => None,
            // There is no rope, so the elements follow at once.
            Value::ZERO if key < head[1 + SIZE] => Some(self.field(table, CONTENTS + 1 + key.index())),
            Value::ZERO => Some(Value::ZERO),
            rope => {
                std::hint::cold_path();
                self.at_finger(rope, usize::try_from(key.number()).ok()?)
            }
        }
    }

    /// The entry at `key`, which has been evaluated completely, or else `zero`.
    #[inline(always)]
    pub fn lookup_far(&self, table: Value, key: Value) -> Value {
        if self.header(table).is(Kind::Map) {
            return self.find(table, key).unwrap_or(Value::ZERO);
        }
        if key.is_small() && key < self.size(table) { self.element(table, key.index()) } else { Value::ZERO }
    }

    /// `left @ right`
    pub fn merge(&mut self, left: Value, right: Value) -> Value {
        if left == Value::ZERO {
            return right;
        }
        let merged = match self.header(left) {
            _ if right == Value::ZERO || left == right => return left,
            _ if self.field(right, EXTENDS) == self.field(left, STAMP) => right,
            header if header.is(Kind::Map) => self.union(left, right),
            _ => self.overlay(left, right),
        };
        // The result extends what `left` extends, and the call that made `left` is about to ask just that.
        self.words[merged.address() + 1 + EXTENDS] = self.field(left, EXTENDS);
        merged
    }

    /// The values of a table in order, or the value inside a sum, as a sequence.
    pub fn parts(&mut self, whole: Value) -> Value {
        match self.header(whole) {
            header if header.is(Kind::Sequence) => whole,
            header if header.is(Kind::Map) => self.sequence_of(self.entries(whole).into_iter().map(|(_, value)| value)),
            _ => self.sequence_of([self.field(whole, 0)]),
        }
    }
}

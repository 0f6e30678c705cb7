//! Ropes: the balanced trees that hold all but the end of a long sequence.
//!
//! ```text
//! Branch    size, size of left, left, right         the header holds its height
//! Leaf      elements...
//! ```

use super::{Header, Heap, Kind, Tag, Value};
use std::cell::Cell;
use std::ops::Range;

/// The leaf that was last read in a rope. A loop reads it again, and so need not go down the tree for each element.
#[derive(Clone, Copy, Default)]
pub(super) struct Finger {
    rope: Value,
    /// The address of the leaf's first element, its index in the rope, and the number of elements.
    address: usize,
    start: usize,
    length: usize,
}

/// Each rope has its place here by its address, so a collection must clear them.
pub(super) type Fingers = [Cell<Finger>; 8];

impl Heap {
    /// The element at `index`, if it is in the leaf that was last read.
    #[inline(always)]
    pub(super) fn at_finger(&self, rope: Value, index: usize) -> Option<Value> {
        let finger = self.finger(rope).get();
        let offset = index.wrapping_sub(finger.start);
        (finger.rope == rope && offset < finger.length).then(|| self.words[finger.address + offset])
    }

    /// The elements from `index` to the end of its leaf. `index` must be below the rope's size.
    pub(super) fn leaf_from(&self, rope: Value, index: usize) -> &[Value] {
        let finger = self.descend(rope, index);
        self.finger(rope).set(finger);
        &self.words[finger.address..][index - finger.start..finger.length]
    }

    #[inline(always)]
    fn finger(&self, rope: Value) -> &Cell<Finger> {
        &self.fingers[rope.address() % self.fingers.len()]
    }

    #[inline(always)]
    fn descend(&self, rope: Value, index: usize) -> Finger {
        let mut node = rope;
        let mut start = 0;
        while self.header(node).is(Kind::Branch) {
            let middle = start + self.field(node, 1).index();
            let goes_right = index >= middle;
            node = self.field(node, 2 + usize::from(goes_right));
            start = if goes_right { middle } else { start };
        }
        Finger { rope, address: node.address() + 1, start, length: self.header(node).fields() }
    }

    pub(super) fn leaf(&mut self, addresses: Range<usize>) -> Value {
        let leaf = self.allocate(Header::new(Kind::Leaf, addresses.len()), Tag::Data, []);
        self.words.extend_from_within(addresses);
        leaf
    }

    fn rope_size(&self, rope: Value) -> usize {
        if self.header(rope).is(Kind::Branch) { self.field(rope, 0).index() } else { self.header(rope).fields() }
    }

    pub(super) fn height(&self, rope: Value) -> usize {
        self.header(rope).payload()
    }

    fn sides(&self, branch: Value) -> (Value, Value) {
        (self.field(branch, 2), self.field(branch, 3))
    }

    fn branch(&mut self, left: Value, right: Value) -> Value {
        let header = Header::new(Kind::Branch, 4).with_payload(1 + self.height(left).max(self.height(right)));
        let in_left = self.rope_size(left);
        self.allocate(
            header,
            Tag::Data,
            [Value::count(in_left + self.rope_size(right)), Value::count(in_left), left, right],
        )
    }

    /// Joins two ropes, keeping the heights of siblings within one of each other as an AVL tree does.
    pub(super) fn join(&mut self, left: Value, right: Value) -> Value {
        if left == Value::ZERO || right == Value::ZERO {
            return left.max(right);
        }
        if self.height(left) > self.height(right) + 1 {
            let (outer, inner) = self.sides(left);
            let joined = self.join(inner, right);
            return self.balance(outer, joined);
        }
        if self.height(right) > self.height(left) + 1 {
            let (inner, outer) = self.sides(right);
            let joined = self.join(left, inner);
            return self.balance(joined, outer);
        }
        self.branch(left, right)
    }

    /// A branch of two ropes whose heights differ by at most two.
    fn balance(&mut self, left: Value, right: Value) -> Value {
        let (left, right) = if self.height(right) > self.height(left) + 1 {
            match self.sides(right) {
                (inner, outer) if self.height(inner) <= self.height(outer) => (self.branch(left, inner), outer),
                (inner, outer) => (self.branch(left, self.sides(inner).0), self.branch(self.sides(inner).1, outer)),
            }
        } else if self.height(left) > self.height(right) + 1 {
            match self.sides(left) {
                (outer, inner) if self.height(inner) <= self.height(outer) => (outer, self.branch(inner, right)),
                (outer, inner) => (self.branch(outer, self.sides(inner).0), self.branch(self.sides(inner).1, right)),
            }
        } else {
            (left, right)
        };
        self.branch(left, right)
    }

    /// A rope without its first `count` elements, which are not all of them.
    pub(super) fn skip(&mut self, rope: Value, count: usize) -> Value {
        if count == 0 {
            return rope;
        }
        if !self.header(rope).is(Kind::Branch) {
            return self.leaf(rope.address() + 1 + count..rope.address() + 1 + self.rope_size(rope));
        }
        let (left, right) = self.sides(rope);
        match count.checked_sub(self.rope_size(left)) {
            Some(rest) => self.skip(right, rest),
            None => {
                let front = self.skip(left, count);
                self.join(front, right)
            }
        }
    }
}

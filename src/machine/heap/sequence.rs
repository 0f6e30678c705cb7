//! Sequences: a `rope` of all but the last few elements, the tail, which sits in the sequence's own object.
//!
//! Adding at the end copies only the tail. Reading, joining and splitting take logarithmic time.
//! A sequence that nothing else holds grows in place: its object is followed by spare words, until it is next collected.
//! That can leave a long tail, which moves to the rope when the sequence is first extended by copying.
//!
//! ```text
//! Sequence  size, stamp, extends, rope, tail...     the header holds the number of fields that there is room for
//! ```

use super::table::{CONTENTS, SIZE};
use super::{Header, Heap, Kind, Tag, Value};
use std::ops::Range;

const ROPE: usize = CONTENTS;
const TAIL: usize = CONTENTS + 1;
/// A tail moves to the rope once copying would make it longer than the first, or growing in place than the second.
const COPIED_TAIL: usize = 24;
const GROWN_TAIL: usize = 128;
/// The elements that a sequence has room for when it starts to grow.
const FIRST_ROOM: usize = 8;
/// Joining shares memory, so a sequence can grow until its size is no longer a small number or an index.
const MOST_ELEMENTS: u64 = usize::MAX as u64 >> 2;

impl Heap {
    /// `index` must be below the size.
    #[inline(always)]
    pub fn element(&self, sequence: Value, index: usize) -> Value {
        self.run_from(sequence, index)[0]
    }

    /// Some elements from `index` on, which lie side by side. There is at least one if `index` is below the size.
    #[inline(always)]
    pub(super) fn run_from(&self, sequence: Value, index: usize) -> &[Value] {
        let tail = &self.words[self.tail(sequence)];
        match index.checked_sub(self.size(sequence).index() - tail.len()) {
            Some(in_tail) => &tail[in_tail..],
            None => self.leaf_from(self.field(sequence, ROPE), index),
        }
    }

    /// The elements, if there is no rope.
    #[inline(always)]
    pub fn flat(&self, sequence: Value) -> Option<&[Value]> {
        let first = sequence.address() + 1 + TAIL;
        let head = &self.words[sequence.address()..first];
        (head[1 + ROPE] == Value::ZERO).then(|| &self.words[first..first + head[1 + SIZE].index()])
    }

    /// There must be at least one element, and no more than fit in a tail.
    #[inline(always)]
    pub fn short_sequence(&mut self, elements: impl ExactSizeIterator<Item = Value>) -> Value {
        let sequence = self.begin_sequence(elements.len(), Value::ZERO, Value::ZERO, elements.len());
        self.words.extend(elements);
        sequence
    }

    pub fn sequence_of(&mut self, elements: impl IntoIterator<Item = Value>) -> Value {
        let push = |sequence, element| self.push(sequence, element).expect("they all fit in memory");
        elements.into_iter().fold(Value::ZERO, push)
    }

    /// `sequence ++ [element]`, unless that is too long.
    #[inline(always)]
    pub fn snoc(&mut self, sequence: Value, element: Value) -> Option<Value> {
        self.fits(sequence, 1)?;
        let longer = self.begin_extension(sequence, 1, COPIED_TAIL);
        self.words.push(element);
        Some(longer)
    }

    /// The same for a sequence that nothing else holds.
    #[inline(always)]
    fn push(&mut self, sequence: Value, element: Value) -> Option<Value> {
        if self.push_in_room(sequence, element) { Some(sequence) } else { self.push_with_room(sequence, element) }
    }

    /// Pushes in place, and tells whether there was room.
    #[inline(always)]
    pub fn push_in_room(&mut self, sequence: Value, element: Value) -> bool {
        let address = sequence.address();
        let header = self.header(sequence);
        let has_room = !self.is_old(sequence) && header.fields() < header.payload();
        if has_room {
            self.words[address + 1 + header.fields()] = element;
            self.words[address + 1 + SIZE].0 += Value::small(1).0;
            self.words[address] = Value(header.with_another_field().0);
        }
        has_room
    }

    /// Pushes on a copy, which has room for more.
    #[inline(always)]
    pub fn push_with_room(&mut self, sequence: Value, element: Value) -> Option<Value> {
        if sequence == Value::ZERO {
            let mut fields = [Value::ZERO; TAIL + FIRST_ROOM];
            fields[..CONTENTS].copy_from_slice(&self.table_fields(1, sequence));
            fields[TAIL] = element;
            return Some(self.allocate(
                Header::new(Kind::Sequence, TAIL + 1).with_payload(fields.len()),
                Tag::Data,
                fields,
            ));
        }
        self.fits(sequence, GROWN_TAIL as u64)?;
        let longer = self.begin_extension(sequence, 1, GROWN_TAIL);
        self.words.push(element);
        let room = TAIL + self.size(longer).index().saturating_mul(3).min(GROWN_TAIL);
        self.words[longer.address()] = Value(self.header(longer).with_payload(room).0);
        self.words.resize(longer.address() + 1 + room, Value::ZERO);
        Some(longer)
    }

    /// `left ++ right`, unless that is too long.
    pub fn concat(&mut self, left: Value, right: Value) -> Option<Value> {
        self.fits(left, self.size(right).number()).map(|()| self.graft(left, right, 0))
    }

    /// The same where nothing else holds `left`. Nothing else holds the result either.
    pub fn extend(&mut self, left: Value, right: Value) -> Option<Value> {
        if self.flat(right).is_some() {
            return self.tail(right).try_fold(left, |longer, address| self.push(longer, self.words[address]));
        }
        if left == Value::ZERO {
            return Some(self.begin_extension(right, 0, GROWN_TAIL));
        }
        self.concat(left, right)
    }

    /// `left @ right`
    pub(super) fn overlay(&mut self, left: Value, right: Value) -> Value {
        self.graft(left, right, self.size(left).index())
    }

    fn fits(&self, sequence: Value, added: u64) -> Option<()> {
        (self.size(sequence).number() + added <= MOST_ELEMENTS).then_some(())
    }

    /// `left`, and then all but the first `skipped` elements of `right`.
    fn graft(&mut self, left: Value, right: Value, skipped: usize) -> Value {
        let added = self.size(right).index().saturating_sub(skipped);
        let tail = self.tail(right);
        if added == 0 || left == Value::ZERO {
            return if added == 0 { left } else { right };
        }
        if added <= tail.len().min(COPIED_TAIL) {
            let grafted = self.begin_extension(left, added, COPIED_TAIL);
            self.words.extend_from_within(tail.end - added..tail.end);
            return grafted;
        }
        let front = self.whole_rope(left);
        let (back, tail) = self.split(right, 0, COPIED_TAIL);
        let back = self.skip(back, skipped);
        let rope = self.join(front, back);
        let grafted = self.begin_sequence(self.size(left).index() + added, left, rope, tail.len());
        self.words.extend_from_within(tail);
        grafted
    }

    /// Starts a copy of `sequence`. The caller pushes the `added` elements.
    #[inline(always)]
    fn begin_extension(&mut self, sequence: Value, added: usize, longest_tail: usize) -> Value {
        let (rope, tail) = self.split(sequence, added, longest_tail);
        let longer = self.begin_sequence(self.size(sequence).index() + added, sequence, rope, tail.len() + added);
        self.words.extend_from_within(tail);
        longer
    }

    /// Starts an object. The caller pushes its `last` elements.
    #[inline(always)]
    fn begin_sequence(&mut self, size: usize, extends: Value, rope: Value, last: usize) -> Value {
        let [size, stamp, extends] = self.table_fields(size, extends);
        self.allocate(Header::new(Kind::Sequence, TAIL + last), Tag::Data, [size, stamp, extends, rope])
    }

    /// The sequence as a rope and a tail. The tail is empty if with `added` more elements it would be too long.
    #[inline(always)]
    fn split(&mut self, sequence: Value, added: usize, longest_tail: usize) -> (Value, Range<usize>) {
        match self.tail(sequence) {
            tail if tail.len() + added <= longest_tail => (self.field(sequence, ROPE), tail),
            _ => (self.whole_rope(sequence), 0..0),
        }
    }

    /// The addresses of the elements that are not in the rope.
    #[inline(always)]
    fn tail(&self, sequence: Value) -> Range<usize> {
        let first = sequence.address() + 1 + TAIL;
        first..first + self.header(sequence).fields().saturating_sub(TAIL)
    }

    /// A rope of all the elements.
    fn whole_rope(&mut self, sequence: Value) -> Value {
        let tail = self.tail(sequence);
        let last = if tail.is_empty() { Value::ZERO } else { self.leaf(tail.clone()) };
        let rope = self.join(self.field(sequence, ROPE), last);
        if tail.len() > COPIED_TAIL {
            // The sequence keeps the rope in place of its tail, so that all its extensions share this one copy.
            self.words[sequence.address()] = Value(Header::new(Kind::Sequence, TAIL).0);
            self.overwrite(sequence, ROPE, rope);
        }
        rope
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn random_operations_agree_with_vectors_and_stay_balanced() {
        let mut heap = Heap::new();
        let mut random = fastrand::Rng::with_seed(1);
        let mut pool: Vec<(Value, Vec<Value>)> = vec![(Value::ZERO, Vec::new())];
        for step in 1..3000 {
            let [(left, ours), (right, theirs)] =
                [(); 2].map(|()| pool[random.usize(pool.len() / 2..pool.len())].clone());
            let (made, model): (Value, Vec<Value>) = match random.u8(..5) {
                2 if ours.len() + theirs.len() < 3000 => {
                    let pushed = (0..random.u64(..150)).map(Value::small);
                    let own = heap.extend(Value::ZERO, left).unwrap();
                    let own = pushed.clone().fold(own, |own, element| heap.push(own, element).unwrap());
                    (heap.extend(own, right).unwrap(), [ours, pushed.collect(), theirs].concat())
                }
                0 if ours.len() + theirs.len() < 3000 => (heap.concat(left, right).unwrap(), [ours, theirs].concat()),
                1 => (heap.merge(left, right), ours.iter().chain(theirs.iter().skip(ours.len())).copied().collect()),
                _ => (heap.snoc(left, Value::small(step)).unwrap(), [ours, vec![Value::small(step)]].concat()),
            };
            let read: Vec<Value> = (0..heap.size(made).index()).map(|index| heap.element(made, index)).collect();
            assert_eq!(read, model);
            assert!(heap.height(heap.field(made, ROPE)) <= 2 * (model.len() + 1).ilog2() as usize);
            pool.push((made, model));
        }
        // Growing in place has changed no other sequence.
        for (made, model) in &pool {
            assert_eq!(
                (heap.size(*made).index(), model.last().copied()),
                (model.len(), model.len().checked_sub(1).map(|last| heap.element(*made, last)))
            );
        }
        assert!(pool.iter().any(|(_, model)| model.len() > 4 * GROWN_TAIL));
    }
}

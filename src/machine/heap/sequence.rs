//! Sequences: a balanced rope of all but the last few elements, which sit in the sequence's own object.
//!
//! Adding at the end copies only those few. Reading, joining and splitting take logarithmic time.
//!
//! ```text
//! Sequence  size, stamp, extends, rope, last elements...
//! Branch    size, size of left, left, right         the header holds its height
//! Leaf      elements...
//! ```

use super::table::{CONTENTS, SIZE};
use super::{Header, Heap, Kind, Tag, Value};

const ROPE: usize = CONTENTS;
const TAIL: usize = CONTENTS + 1;
const CHUNK: usize = 16;
/// Joining shares memory, so a sequence can grow until its size is no longer a small number or an index.
const MOST_ELEMENTS: u64 = usize::MAX as u64 >> 2;

impl Heap {
    /// `index` must be below the size.
    #[inline(always)]
    pub fn element(&self, sequence: Value, mut index: usize) -> Value {
        let in_rope = self.size(sequence).index() + TAIL - self.header(sequence).fields();
        if index >= in_rope {
            return self.field(sequence, TAIL + index - in_rope);
        }
        let mut rope = self.field(sequence, ROPE);
        while self.header(rope).is(Kind::Branch) {
            let in_left = self.field(rope, 1).index();
            let goes_right = index >= in_left;
            rope = self.field(rope, 2 + usize::from(goes_right));
            index -= if goes_right { in_left } else { 0 };
        }
        self.field(rope, index)
    }

    /// Where a search for a small number ends, and whether it is there. Gives nothing unless the sequence is short and not
    /// empty, and all that the search reads is evaluated.
    #[inline(always)]
    pub fn position(&self, sequence: Value, wanted: Value) -> Option<(usize, bool)> {
        let wanted = self.evaluated(wanted).filter(|wanted| wanted.is_small())?;
        let [_, _, _, Value::ZERO, elements @ ..] = self.fields(sequence) else { return None };
        for (index, &element) in elements.iter().enumerate() {
            if self.evaluated(element)? == wanted {
                return Some((index, true));
            }
        }
        Some((elements.len(), false))
    }

    /// `sequence ++ [element]`, unless that is too long.
    pub fn snoc(&mut self, sequence: Value, element: Value) -> Option<Value> {
        (self.size(sequence).number() < MOST_ELEMENTS).then(|| self.append(sequence, &[element]))
    }

    /// The same for a sequence that nothing else holds, which grows in place if it is the newest object.
    #[inline(always)]
    pub fn push(&mut self, sequence: Value, element: Value) -> Option<Value> {
        let (address, fields) = (sequence.index(), self.header(sequence).fields());
        if address < self.young || address + 1 + fields != self.words.len() || fields == TAIL + CHUNK {
            return self.snoc(sequence, element);
        }
        self.words[address] = Value(Header::new(Kind::Sequence, fields + 1).0);
        self.words[address + 1 + SIZE].0 += Value::small(1).0;
        self.words.push(element);
        Some(sequence)
    }

    pub fn sequence_of(&mut self, elements: impl IntoIterator<Item = Value>) -> Value {
        let elements: Vec<Value> = elements.into_iter().collect();
        elements.chunks(CHUNK).fold(Value::ZERO, |sequence, chunk| self.append(sequence, chunk))
    }

    /// Adds at least one element, and at most a chunk.
    #[inline]
    fn append(&mut self, sequence: Value, elements: &[Value]) -> Value {
        let (mut rope, mut tail) = (self.field(sequence, ROPE), self.tail(sequence));
        if tail.len() + elements.len() > CHUNK {
            (rope, tail) = (self.whole_rope(sequence), 0..0);
        }
        let appended = self.begin_sequence(
            self.size(sequence).index() + elements.len(),
            sequence,
            rope,
            tail.len() + elements.len(),
        );
        self.words.extend_from_within(tail);
        self.words.extend(elements.iter().copied());
        appended
    }

    /// `left ++ right`, unless that is too long.
    pub fn concat(&mut self, left: Value, right: Value) -> Option<Value> {
        (self.size(left).number() + self.size(right).number() <= MOST_ELEMENTS).then(|| self.graft(left, right, 0))
    }

    /// `left @ right`
    pub(super) fn overlay(&mut self, left: Value, right: Value) -> Value {
        self.graft(left, right, self.size(left).index())
    }

    /// `left`, and then all but the first `skipped` elements of `right`.
    fn graft(&mut self, left: Value, right: Value, skipped: usize) -> Value {
        let (added, tail) = (self.size(right).index().saturating_sub(skipped), self.tail(right));
        if added == 0 || left == Value::ZERO {
            return if added == 0 { left } else { right };
        }
        if added <= tail.len() {
            let mut elements = [Value::ZERO; CHUNK];
            elements[..added].copy_from_slice(&self.words[tail.end - added..tail.end]);
            return self.append(left, &elements[..added]);
        }
        let (front, back) = (self.whole_rope(left), self.skip(self.field(right, ROPE), skipped));
        let rope = self.join(front, back);
        let grafted = self.begin_sequence(self.size(left).index() + added, left, rope, tail.len());
        self.words.extend_from_within(tail);
        grafted
    }

    /// Starts an object. The caller pushes its `last` elements.
    #[inline]
    fn begin_sequence(&mut self, size: usize, extends: Value, rope: Value, last: usize) -> Value {
        let [size, stamp, extends] = self.table_fields(size, extends);
        self.allocate(Header::new(Kind::Sequence, TAIL + last), Tag::Data, [size, stamp, extends, rope])
    }

    /// The addresses of the elements that are not in the rope.
    #[inline]
    fn tail(&self, sequence: Value) -> std::ops::Range<usize> {
        let first = sequence.index() + 1 + TAIL;
        first..first + self.header(sequence).fields().saturating_sub(TAIL)
    }

    fn whole_rope(&mut self, sequence: Value) -> Value {
        let last = self.leaf(self.tail(sequence));
        self.join(self.field(sequence, ROPE), last)
    }

    fn leaf(&mut self, addresses: std::ops::Range<usize>) -> Value {
        let leaf = self.allocate(Header::new(Kind::Leaf, addresses.len()), Tag::Data, []);
        self.words.extend_from_within(addresses);
        leaf
    }

    fn rope_size(&self, rope: Value) -> usize {
        if self.header(rope).is(Kind::Branch) { self.field(rope, 0).index() } else { self.header(rope).fields() }
    }

    fn height(&self, rope: Value) -> usize {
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
    fn join(&mut self, left: Value, right: Value) -> Value {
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
    fn skip(&mut self, rope: Value, count: usize) -> Value {
        if count == 0 {
            return rope;
        }
        if !self.header(rope).is(Kind::Branch) {
            return self.leaf(rope.index() + 1 + count..rope.index() + 1 + self.rope_size(rope));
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn random_operations_agree_with_vectors_and_stay_balanced() {
        let (mut heap, mut random) = (Heap::new(), fastrand::Rng::with_seed(1));
        let mut pool: Vec<(Value, Vec<Value>)> = vec![(Value::ZERO, Vec::new())];
        for step in 1..3000 {
            let [(left, ours), (right, theirs)] =
                [(); 2].map(|()| pool[random.usize(pool.len() / 2..pool.len())].clone());
            let (made, model): (Value, Vec<Value>) = match random.u8(..4) {
                0 if ours.len() + theirs.len() < 3000 => (heap.concat(left, right).unwrap(), [ours, theirs].concat()),
                1 => (heap.merge(left, right), ours.iter().chain(theirs.iter().skip(ours.len())).copied().collect()),
                _ => (heap.snoc(left, Value::small(step)).unwrap(), [ours, vec![Value::small(step)]].concat()),
            };
            let read: Vec<Value> = (0..heap.size(made).index()).map(|index| heap.element(made, index)).collect();
            assert_eq!(read, model);
            assert!(heap.height(heap.field(made, ROPE)) <= 2 * (model.len() + 1).ilog2() as usize);
            pool.push((made, model));
        }
        assert!(pool.iter().any(|(_, model)| model.len() > 20 * CHUNK));
    }
}

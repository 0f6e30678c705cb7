//! Partial functions on first-order keys: a hash trie, which is sorted only when its domain is asked for.
//!
//! ```text
//! Map    size, stamp, extends, trie
//! Node   a trie for each value of the hash's next digit
//! Entry  hash, key, value, the next entry with the same hash
//! ```

use super::table::CONTENTS;
use super::{Header, Heap, Kind, Tag, Value};

const TRIE: usize = CONTENTS;
const DIGIT_BITS: u32 = 4;
const WIDTH: usize = 1 << DIGIT_BITS;

const HASH: usize = 0;
const KEY: usize = 1;
const VALUE: usize = 2;
const NEXT: usize = 3;

/// Programs never see a node, so its tag is free to tell it from an entry without a read of the header.
const NODE: Tag = Tag::Function;

fn is_node(trie: Value) -> bool {
    trie.has(NODE)
}

fn digit(hash: Value, level: u32) -> usize {
    (hash.number() >> (level * DIGIT_BITS)) as usize % WIDTH
}

/// A merge under way.
struct Union {
    size: usize,
    /// Whether an added entry wins over one with the same key.
    replaces: bool,
}

impl Heap {
    /// The value at `key`, which has been evaluated completely.
    #[inline(always)]
    pub fn find(&self, map: Value, key: Value) -> Option<Value> {
        self.find_number(map, key).unwrap_or_else(|| self.find_compound(map, key))
    }

    /// The same, if the key is a small number and that is enough to tell.
    #[inline(always)]
    pub fn find_number(&self, map: Value, key: Value) -> Option<Option<Value>> {
        let entry = self.chain(self.field(map, TRIE), 0, self.hash_number(key.is_small().then_some(key)?));
        let [_, found, value, next] = *self.words[entry.address() + 1..entry.address() + 2 + NEXT].first_chunk()?;
        match entry {
            Value::ZERO => Some(None),
            _ if found == key => Some(Some(value)),
            // The word 0 may be `zero` at a compound type, and so equal a key such as `(0, false)`.
            _ => (found.is_small() && next == Value::ZERO).then_some(None),
        }
    }

    #[inline(never)]
    fn find_compound(&self, map: Value, key: Value) -> Option<Value> {
        self.find_below(self.field(map, TRIE), 0, self.hash(key), key)
    }

    /// The value at `key` in a part of a trie, which lies under `level` nodes.
    fn find_below(&self, trie: Value, level: u32, hash: Value, key: Value) -> Option<Value> {
        let chain = std::iter::successors(Some(self.chain(trie, level, hash)), |&entry| Some(self.field(entry, NEXT)));
        let is_match =
            |&entry: &Value| self.field(entry, HASH) == hash && self.compare_keys(self.field(entry, KEY), key).is_eq();
        chain.take_while(|&entry| entry != Value::ZERO).find(is_match).map(|entry| self.field(entry, VALUE))
    }

    /// The entries that lie where this hash leads.
    #[inline(always)]
    fn chain(&self, mut trie: Value, level: u32, hash: Value) -> Value {
        let mut digits = hash.number().unbounded_shr(level * DIGIT_BITS);
        while is_node(trie) {
            trie = self.field(trie, digits as usize % WIDTH);
            digits >>= DIGIT_BITS;
        }
        trie
    }

    /// `map <+> (key, value)`
    pub fn insert(&mut self, map: Value, key: Value, value: Value) -> Value {
        if self.find(map, key).is_some() {
            return map;
        }
        let trie = self.put(self.field(map, TRIE), 0, [self.hash(key), key, value]);
        self.map(self.size(map).index() + 1, map, trie)
    }

    /// `left @ right`, by adding the smaller one's entries to the larger, apart from those that they share.
    pub(super) fn union(&mut self, left: Value, right: Value) -> Value {
        let left_is_smaller = self.size(left) < self.size(right);
        let (smaller, larger) = if left_is_smaller { (left, right) } else { (right, left) };
        let mut union = Union { size: self.size(larger).index(), replaces: left_is_smaller };
        let trie = self.unite(self.field(larger, TRIE), self.field(smaller, TRIE), 0, &mut union);
        self.map(union.size, left, trie)
    }

    /// `trie` with the entries of `added`. It copies each node at most once, since nothing is collected meanwhile.
    fn unite(&mut self, mut trie: Value, mut added: Value, level: u32, union: &mut Union) -> Value {
        if added == trie {
            return trie;
        }
        if is_node(added) {
            let before = self.slots(trie, level);
            let after =
                std::array::from_fn(|digit| self.unite(before[digit], self.field(added, digit), level + 1, union));
            return if after == before { trie } else { self.node(after) };
        }
        while added != Value::ZERO {
            self.note_effort(0);
            let [hash, key, value] = [HASH, KEY, VALUE].map(|field| self.field(added, field));
            let present = self.find_below(trie, level, hash, key);
            union.size += usize::from(present.is_none());
            if present.is_none_or(|present| union.replaces && present != value) {
                trie = self.put(trie, level, [hash, key, value]);
            }
            added = self.field(added, NEXT);
        }
        trie
    }

    /// The keys and values, in ascending order of keys.
    pub fn entries(&self, map: Value) -> Vec<(Value, Value)> {
        let mut entries = Vec::with_capacity(self.size(map).index());
        self.gather(self.field(map, TRIE), &mut entries);
        entries.sort_unstable_by(|(left, _), (right, _)| self.compare_keys(*left, *right));
        entries
    }

    fn map(&mut self, size: usize, extends: Value, trie: Value) -> Value {
        let [size, stamp, extends] = self.table_fields(size, extends);
        self.data(Kind::Map, [size, stamp, extends, trie])
    }

    fn gather(&self, mut trie: Value, entries: &mut Vec<(Value, Value)>) {
        if is_node(trie) {
            let filled = self.fields(trie).iter().filter(|&&slot| slot != Value::ZERO);
            return filled.for_each(|&slot| self.gather(slot, entries));
        }
        while trie != Value::ZERO {
            self.note_effort(0);
            entries.push((self.field(trie, KEY), self.field(trie, VALUE)));
            trie = self.field(trie, NEXT);
        }
    }

    /// A copy of `trie` with this entry, in place of any with the same key.
    fn put(&mut self, trie: Value, level: u32, entry @ [hash, key, value]: [Value; 3]) -> Value {
        if trie == Value::ZERO {
            return self.data(Kind::Entry, [hash, key, value, Value::ZERO]);
        }
        if !is_node(trie) && self.field(trie, HASH) == hash {
            return self.put_in_chain(trie, entry);
        }
        let mut slots = self.slots(trie, level);
        slots[digit(hash, level)] = self.put(slots[digit(hash, level)], level + 1, entry);
        self.node(slots)
    }

    /// The slots of a node with the entries of `trie`.
    #[inline(always)]
    fn slots(&self, trie: Value, level: u32) -> [Value; WIDTH] {
        let mut slots = [Value::ZERO; WIDTH];
        if is_node(trie) {
            slots.copy_from_slice(self.fields(trie));
        } else {
            slots[digit(self.field(trie, HASH), level)] = trie;
        }
        slots
    }

    #[inline(always)]
    fn node(&mut self, slots: [Value; WIDTH]) -> Value {
        self.allocate(Header::new(Kind::Node, WIDTH), NODE, slots)
    }

    fn put_in_chain(&mut self, mut chain: Value, [hash, key, value]: [Value; 3]) -> Value {
        let mut copy = self.data(Kind::Entry, [hash, key, value, Value::ZERO]);
        while chain != Value::ZERO {
            if self.compare_keys(self.field(chain, KEY), key).is_ne() {
                copy = self.data(Kind::Entry, [hash, self.field(chain, KEY), self.field(chain, VALUE), copy]);
            }
            chain = self.field(chain, NEXT);
        }
        copy
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    #[test]
    fn random_operations_agree_with_ordered_maps() {
        let mut heap = Heap::new();
        let mut random = fastrand::Rng::with_seed(2);
        let mut pool: Vec<(Value, BTreeMap<Value, Value>)> = vec![(Value::ZERO, BTreeMap::new())];
        for step in 1..3000 {
            let [(left, ours), (right, theirs)] =
                [(); 2].map(|()| pool[random.usize(pool.len() / 2..pool.len())].clone());
            let key = Value::small(random.u64(..200) << (random.u32(..4) * 17));
            let (made, model): (Value, BTreeMap<_, _>) = match random.u8(..3) {
                0 => (heap.merge(left, right), theirs.into_iter().chain(ours).collect()),
                _ => (
                    heap.insert(left, key, Value::small(step)),
                    [(key, Value::small(step))].into_iter().chain(ours).collect(),
                ),
            };
            assert_eq!(heap.entries(made), Vec::from_iter(model.clone()));
            assert_eq!((heap.size(made).index(), heap.find(made, key)), (model.len(), model.get(&key).copied()));
            pool.push((made, model));
        }
    }

    #[test]
    fn a_merge_allocates_a_few_words_for_each_entry() {
        let mut heap = Heap::new();
        let [even, odd] = [0, 1].map(|first| {
            let keys = (first..20_000).step_by(2).map(Value::small);
            keys.fold(Value::ZERO, |map, key| heap.insert(map, key, key))
        });
        let before = heap.words();
        let merged = heap.merge(even, odd);
        assert_eq!(heap.size(merged).index(), 20_000);
        assert!(heap.words() - before < 10 * 20_000, "{} words", heap.words() - before);
    }

    #[test]
    fn keys_with_one_hash_stay_apart() {
        let mut heap = Heap::new();
        let large = heap.store_wide(1 << 100);
        let small = std::iter::successors(Some(heap.hash(large)), |&key| Some(heap.hash(key)))
            .find(|&key| heap.hash(key) == heap.hash(large));
        let entries = [(small.unwrap(), Value::small(1)), (large, Value::small(2))];
        let map = entries.iter().fold(Value::ZERO, |map, &(key, value)| heap.insert(map, key, value));
        assert_eq!(heap.entries(map), entries);
        assert_eq!(entries.map(|(key, _)| heap.lookup_far(map, key)), entries.map(|(_, value)| value));
    }
}

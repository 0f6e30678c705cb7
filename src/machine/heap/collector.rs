//! Cheney's copying collector, for the young objects alone or for all.
//!
//! Survivors are gathered in a second vector, with the addresses that they will have once it is copied back.

use super::{Header, Heap, Kind, Value, ZERO_OBJECT};

/// Values that the machine holds outside its stack. They are only added or dropped, never changed.
#[derive(Default)]
pub struct Roots {
    values: Vec<Value>,
    /// Those before this point to old objects.
    old: usize,
}

impl Roots {
    pub fn push(&mut self, value: Value) -> usize {
        self.values.push(value);
        self.values.len() - 1
    }

    pub fn truncate(&mut self, length: usize) {
        self.values.truncate(length);
        self.old = self.old.min(length);
    }

    pub fn values(&self) -> &[Value] {
        &self.values
    }
}

pub struct Collection<'heap> {
    heap: &'heap mut Heap,
    /// Objects below this address stay where they are.
    from: usize,
    scanned: usize,
}

impl Heap {
    /// Begins a collection. The caller passes it every root, scans until that is done, and finishes it.
    pub fn collect(&mut self, everything: bool) -> Collection<'_> {
        let from = if everything { ZERO_OBJECT } else { self.young };
        self.fingers = Default::default();
        // A cell may be overwritten many times, but a word that has its new address must not be kept again.
        self.remembered.sort_unstable();
        self.remembered.dedup();
        let mut collection = Collection { heap: self, from, scanned: 0 };
        while let Some(address) = collection.heap.remembered.pop() {
            if !everything {
                collection.heap.words[address] = collection.keep(collection.heap.words[address]);
            }
        }
        collection
    }
}

impl Collection<'_> {
    pub fn is_of_everything(&self) -> bool {
        self.from == ZERO_OBJECT
    }

    /// Keeps what `value` points to, and gives its new place. An evaluated thunk gives way to its result.
    #[inline]
    pub fn keep(&mut self, mut value: Value) -> Value {
        let Heap { words, survivors, .. } = &mut *self.heap;
        while !value.is_small() && value.address() >= self.from {
            let address = value.address();
            let header = Header(words[address].0);
            if header.is(Kind::Moved) {
                return value.moved_to(header.new_address());
            }
            if !header.is(Kind::Evaluated) {
                let new_address = self.from + survivors.len();
                survivors.extend_from_slice(&words[address..address + header.words()]);
                words[address] = Value(Header::moved(new_address).0);
                return value.moved_to(new_address);
            }
            value = words[address + 1];
        }
        value
    }

    pub fn keep_roots(&mut self, roots: &mut Roots) {
        let first = if self.is_of_everything() { 0 } else { roots.old };
        roots.values[first..].iter_mut().for_each(|root| *root = self.keep(*root));
        roots.old = roots.values.len();
    }

    /// Follows the pointers of some more survivors, and tells whether any are left.
    pub fn scan(&mut self) -> bool {
        const BATCH: usize = 1 << 18;
        let stop = self.scanned + BATCH;
        while self.scanned < self.heap.survivors.len().min(stop) {
            let header = Header(self.heap.survivors[self.scanned].0);
            for field in self.scanned + 1..=self.scanned + header.fields() {
                self.heap.survivors[field] = self.keep(self.heap.survivors[field]);
            }
            self.scanned += header.words();
        }
        self.scanned < self.heap.survivors.len()
    }

    pub fn finish(self) {
        let is_of_everything = self.is_of_everything();
        let Heap { words, survivors, young, .. } = self.heap;
        words.truncate(self.from);
        words.append(survivors);
        *young = words.len();
        if is_of_everything {
            // Give back what a peak needed, but not what the next round will use again.
            survivors.shrink_to(1 << 18);
            words.shrink_to((4 * words.len()).max(1 << 21));
        }
    }
}

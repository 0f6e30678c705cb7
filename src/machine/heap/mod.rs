//! The heap: one vector of words, filled by pushing and emptied by a copying collector.
//!
//! Allocation never collects. The machine does that between instructions, so code here may hold values freely.

mod collector;
mod equality;
mod key;
mod number;
mod partial;
mod rope;
mod sequence;
mod table;
mod value;

pub use collector::{Collection, Roots};
pub use value::{Header, Kind, Tag, Value};

use std::cell::Cell;

/// Reading this many words in a row counts as one step.
pub const WORDS_PER_STEP: usize = 4;
/// The words of the object at address 0, which every field of `zero` is read from.
const ZERO_OBJECT: usize = 8;

/// The default has not even the object at address 0, and only stands in for a heap that is lent out.
#[derive(Default)]
pub struct Heap {
    words: Vec<Value>,
    /// Objects from here on were made since the last collection.
    young: usize,
    /// The old words that were overwritten since then, and so may point to young objects.
    remembered: Vec<usize>,
    /// Where a collection gathers the survivors. It is kept to save allocating it again.
    survivors: Vec<Value>,
    /// The last stamp given to a table.
    stamp: u64,
    fingers: rope::Fingers,
    /// The steps that hashing, comparing and listing have taken, which the run has yet to pay for.
    effort: Cell<usize>,
}

impl Heap {
    pub fn new() -> Heap {
        Heap { words: vec![Value::ZERO; ZERO_OBJECT], young: ZERO_OBJECT, ..Heap::default() }
    }

    pub fn words(&self) -> usize {
        self.words.len()
    }

    pub fn young_words(&self) -> usize {
        self.words.len() - self.young
    }

    /// Notes a step for visiting an object, and more for reading so many of its words.
    fn note_effort(&self, words: usize) {
        self.effort.update(|steps| steps.saturating_add(1 + words / WORDS_PER_STEP));
    }

    /// The steps noted since the last time.
    #[inline(always)]
    pub fn take_effort(&self) -> i64 {
        self.effort.take() as i64
    }

    /// Whether so many words can be allocated without growing.
    #[inline(always)]
    pub fn has_room(&self, words: usize) -> bool {
        words <= self.words.capacity() - self.words.len()
    }

    #[inline(always)]
    pub fn is_old(&self, object: Value) -> bool {
        object.address() < self.young
    }

    #[inline(always)]
    pub fn allocate(&mut self, header: Header, tag: Tag, fields: impl IntoIterator<Item = Value>) -> Value {
        let address = self.words.len();
        self.words.extend(std::iter::once(Value(header.0)).chain(fields));
        Value::pointer(address, tag)
    }

    /// Only as many of the `fields` as the header counts are kept. Writing them all saves a loop.
    #[inline(always)]
    pub fn allocate_padded<const N: usize>(&mut self, header: Header, tag: Tag, fields: [Value; N]) -> Value {
        let object = self.allocate(header, tag, fields);
        self.words.truncate(object.address() + 1 + header.fields());
        object
    }

    #[inline(always)]
    pub fn data<const N: usize>(&mut self, kind: Kind, fields: [Value; N]) -> Value {
        self.allocate(Header::new(kind, N), Tag::Data, fields)
    }

    #[inline(always)]
    pub fn header(&self, object: Value) -> Header {
        Header(self.words[object.address()].0)
    }

    #[inline(always)]
    pub fn field(&self, object: Value, index: usize) -> Value {
        self.words[object.address() + 1 + index]
    }

    #[inline(always)]
    pub fn fields(&self, object: Value) -> &[Value] {
        &self.words[object.address() + 1..][..self.header(object).fields()]
    }

    /// The `N` words after the header, whatever the object's length, unless the heap ends before that.
    #[inline(always)]
    pub fn padded_fields<const N: usize>(&self, object: Value) -> Option<[Value; N]> {
        self.words.get(object.address() + 1..object.address() + 1 + N)?.first_chunk().copied()
    }

    /// Changes a field of an object, which may be old.
    #[inline(always)]
    pub fn overwrite(&mut self, object: Value, index: usize, value: Value) {
        let address = object.address() + 1 + index;
        self.words[address] = value;
        if self.is_old(object) {
            self.remembered.push(address);
        }
    }

    /// Records the result of a thunk. It does what `overwrite` does, with one bounds check for both words.
    #[inline(always)]
    pub fn update(&mut self, thunk: Value, result: Value) {
        let address = thunk.address();
        let is_old = self.is_old(thunk);
        self.words[address..address + 2].copy_from_slice(&[Value(Header::new(Kind::Evaluated, 1).0), result]);
        if is_old {
            self.remembered.push(address + 1);
        }
    }

    /// `value` itself, or its result if it is a thunk that has one.
    #[inline(always)]
    pub fn evaluated(&self, value: Value) -> Option<Value> {
        if !value.has(Tag::Thunk) {
            return Some(value);
        }
        self.header(value).is(Kind::Evaluated).then(|| self.field(value, 0))
    }

    /// A field of a value that has been evaluated completely.
    fn settled(&self, object: Value, index: usize) -> Value {
        self.settle(self.field(object, index))
    }

    #[inline(always)]
    pub fn settle(&self, value: Value) -> Value {
        self.evaluated(value).unwrap_or(value)
    }
}

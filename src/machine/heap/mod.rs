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

/// The words of the object at address 0, which every field of `zero` is read from.
const ZERO_OBJECT: usize = 8;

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
}

impl Heap {
    pub fn new() -> Heap {
        Heap {
            words: vec![Value::ZERO; ZERO_OBJECT],
            young: ZERO_OBJECT,
            remembered: Vec::new(),
            survivors: Vec::new(),
            stamp: 0,
            fingers: Default::default(),
        }
    }

    pub fn words(&self) -> usize {
        self.words.len()
    }

    pub fn young_words(&self) -> usize {
        self.words.len() - self.young
    }

    #[inline(always)]
    pub fn allocate(&mut self, header: Header, tag: Tag, fields: impl IntoIterator<Item = Value>) -> Value {
        let address = self.words.len();
        self.words.extend(std::iter::once(Value(header.0)).chain(fields));
        Value::pointer(address, tag)
    }

    #[inline(always)]
    pub fn data<const N: usize>(&mut self, kind: Kind, fields: [Value; N]) -> Value {
        self.allocate(Header::new(kind, N), Tag::Data, fields)
    }

    #[inline(always)]
    pub fn header(&self, object: Value) -> Header {
        Header(self.words[object.index()].0)
    }

    #[inline(always)]
    pub fn field(&self, object: Value, index: usize) -> Value {
        self.words[object.index() + 1 + index]
    }

    #[inline(always)]
    pub fn fields(&self, object: Value) -> &[Value] {
        &self.words[object.index() + 1..][..self.header(object).fields()]
    }

    /// Changes the first field of an object, which may be old.
    #[inline(always)]
    pub fn overwrite(&mut self, object: Value, value: Value) {
        let address = object.index() + 1;
        self.words[address] = value;
        if address < self.young {
            self.remembered.push(address);
        }
    }

    /// Records the result of a thunk.
    #[inline(always)]
    pub fn update(&mut self, thunk: Value, result: Value) {
        self.words[thunk.index()] = Value(Header::new(Kind::Evaluated, 1).0);
        self.overwrite(thunk, result);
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

    fn settle(&self, value: Value) -> Value {
        self.evaluated(value).unwrap_or(value)
    }
}

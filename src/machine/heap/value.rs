//! The two kinds of word on the heap: values, and the headers of objects.

/// A small number, or the address of an object with a tag in its three lowest bits. A small number has two zeros there.
///
/// The word 0 is `zero` at every type. It is the number 0 and `false`, and as an address it names a standing object
/// that is an `inl`, is empty, and has only zeros for parts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(pub u64);

impl std::fmt::Debug for Value {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        if self.is_small() { write!(formatter, "{}", self.number()) } else { write!(formatter, "@{}", self.address()) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// It alone is odd, since every instruction tests for it.
    Thunk = 0b001,
    Function = 0b010,
    Data = 0b110,
}

const NUMBER_SHIFT: u32 = 2;
const TAG_BITS: u32 = 3;
const TAG_MASK: u64 = (1 << TAG_BITS) - 1;

impl Value {
    pub const ZERO: Value = Value(0);
    pub const TRUE: Value = Value::small(1);
    pub const LARGEST_SMALL: u64 = u64::MAX >> NUMBER_SHIFT;

    /// `number` must be at most [`Value::LARGEST_SMALL`].
    pub const fn small(number: u64) -> Value {
        Value(number << NUMBER_SHIFT)
    }

    pub fn count(number: usize) -> Value {
        Value::small(number as u64)
    }

    pub fn truth(truth: bool) -> Value {
        Value::small(u64::from(truth))
    }

    pub fn pointer(address: usize, tag: Tag) -> Value {
        Value((address as u64) << TAG_BITS | tag as u64)
    }

    pub fn is_small(self) -> bool {
        self.0.trailing_zeros() >= NUMBER_SHIFT
    }

    pub fn has(self, tag: Tag) -> bool {
        if tag == Tag::Thunk { self.0 & 1 == 1 } else { self.0 & TAG_MASK == tag as u64 }
    }

    pub fn number(self) -> u64 {
        self.0 >> NUMBER_SHIFT
    }

    pub fn address(self) -> usize {
        (self.0 >> TAG_BITS) as usize
    }

    /// A small number as an index.
    pub fn index(self) -> usize {
        self.number() as usize
    }

    pub fn moved_to(self, address: usize) -> Value {
        Value((address as u64) << TAG_BITS | self.0 & TAG_MASK)
    }

    pub fn both_small(self, other: Value) -> bool {
        Value(self.0 | other.0).is_small()
    }
}

/// What an object is. The comments list its fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Kind {
    /// The value. The object at address 0 is one.
    Left,
    Right,
    Pair,
    /// The captured variables.
    Closure,
    /// A closure and too few arguments for it.
    Partial,
    /// A table that `hat` was applied to, which is empty or a thunk.
    LateHat,
    /// The captured variables; at least one word, for the result.
    Thunk,
    /// The result of what was a thunk.
    Evaluated,
    /// The limbs of a large number, which are not values. The header's payload counts them.
    Big,
    /// See `sequence` and `rope`.
    Sequence, Leaf, Branch,
    /// See `partial`.
    Map, Node, Entry,
    /// Only during a collection: the payload and length hold the new address.
    Moved,
}

/// The first word of an object: its kind, its number of fields, and for code its arity and entry point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header(pub u64);

impl Header {
    pub const LARGEST_PAYLOAD: usize = (1 << 28) - 1;

    pub const fn new(kind: Kind, fields: usize) -> Header {
        Header(kind as u64 | (fields as u64) << 4)
    }

    pub const fn with_arity(self, arity: usize) -> Header {
        Header(self.0 | (arity as u64) << 20)
    }

    pub const fn with_payload(self, payload: usize) -> Header {
        Header(self.0 | (payload as u64) << 36)
    }

    pub const fn with_another_field(self) -> Header {
        Header(self.0 + (1 << 4))
    }

    pub fn moved(address: usize) -> Header {
        Header(Kind::Moved as u64 | (address as u64) << 4)
    }

    pub fn is(self, kind: Kind) -> bool {
        self.0 & 15 == kind as u64
    }

    pub fn is_closure_of(self, arity: usize) -> bool {
        self.0 & (0xffff << 20 | 15) == Header::new(Kind::Closure, 0).with_arity(arity).0
    }

    pub fn fields(self) -> usize {
        usize::from((self.0 >> 4) as u16)
    }

    pub fn arity(self) -> usize {
        usize::from((self.0 >> 20) as u16)
    }

    pub fn payload(self) -> usize {
        (self.0 >> 36) as usize
    }

    pub fn new_address(self) -> usize {
        (self.0 >> 4) as usize
    }

    /// The words of the whole object.
    pub fn words(self) -> usize {
        1 + if self.is(Kind::Big) { self.payload() } else { self.fields() }
    }
}

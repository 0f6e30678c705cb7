//! The operations on values, which the compiler's tree and the instructions share.

use super::heap::Value;
use crate::core::Recursor;
pub use crate::evaluation::Arithmetic;
use std::hint::cold_path;

/// A comparison of numbers. Booleans and `()` are numbers to the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    NotLess,
    Greater,
    NotGreater,
}

/// What a look-up reads. `runtime.t`'s `at` says `Sequence` for maps too, which works but is slower.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Table {
    Sequence,
    Map,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Arithmetic(Arithmetic),
    Compare(Comparison),
    Pair,
    Left,
    Right,
    /// A part of a pair, or with 0 the value in a sum.
    Field(u8),
    Size,
    Hat(Table),
    /// `hat table key`
    Lookup(Table),
    /// A literal, with any number of operands.
    Sequence,
    /// `==` on data with parts. The third operand is the function that decides it in every case.
    Equal,
    /// `rec base step count`, until the compiler has chosen how to run it. The runtime's own are known to ascend.
    Rec {
        ascends: bool,
    },
    /// Counts a call. Its operand is the recursor's state, for the progress line.
    Count(Recursor),
    Native(Native),
}

/// What `runtime.t` builds on, and explains. Most are rare or slow enough to share one instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Native {
    Snoc,
    SnocEvaluated,
    Concat,
    /// `Concat` in place, on a sequence that nothing else holds.
    Extend,
    Merge,
    Insert,
    Member,
    Dom,
    Reserve,
    IsRight,
    IsPair,
    IsAtom,
    Parts,
    NewCell,
    ReadCell,
    WriteCell,
    BeginSearch,
    Decide,
    NextPath,
    EndSearch,
    TraceEnter,
    TraceRead,
    TraceControl,
    TraceLeave,
}

impl Arithmetic {
    /// The result on small numbers, if it is small too.
    #[inline(always)]
    pub fn on_small(self, left: Value, right: Value) -> Option<Value> {
        if !left.both_small(right) {
            cold_path();
            return None;
        }
        match self {
            Arithmetic::Add => left.0.checked_add(right.0).map(Value),
            Arithmetic::Subtract => Some(Value(left.0.saturating_sub(right.0))),
            Arithmetic::Multiply => left.0.checked_mul(right.number()).map(Value),
            Arithmetic::Divide => Some(Value::small(left.0.checked_div(right.0).unwrap_or(0))),
            Arithmetic::Remainder => Some(left.0.checked_rem(right.0).map_or(left, Value)),
            Arithmetic::Power => {
                let power = left.number().checked_pow(right.number().try_into().ok()?)?;
                (power <= Value::LARGEST_SMALL).then(|| Value::small(power))
            }
        }
    }
}

impl Comparison {
    #[inline(always)]
    pub fn holds(self, order: std::cmp::Ordering) -> bool {
        match self {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::NotLess => order.is_ge(),
            Comparison::Greater => order.is_gt(),
            Comparison::NotGreater => order.is_le(),
        }
    }

    /// The comparison that says the same of the operands swapped.
    pub fn mirrored(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::Greater => Comparison::Less,
            Comparison::NotLess => Comparison::NotGreater,
            Comparison::NotGreater => Comparison::NotLess,
            symmetric => symmetric,
        }
    }
}

impl Operation {
    /// Whether the operand at `index` is certain to be evaluated.
    pub fn needs(self, index: usize) -> bool {
        use Operation::*;
        match self {
            Pair | Left | Right | Hat(_) | Sequence | Count(_) => false,
            Equal => index < 2,
            Rec { .. } => index == 2,
            Native(native) => index < native.strict_operands(),
            Arithmetic(_) | Compare(_) | Field(_) | Size | Lookup(_) => true,
        }
    }

    /// Whether it only allocates, so that its result is as cheap as a thunk.
    pub fn is_constructor(self) -> bool {
        matches!(self, Operation::Pair | Operation::Left | Operation::Right | Operation::Hat(_))
    }

    /// Whether it may be speculated: once its operands are evaluated, it takes a moment and a few words for each of them.
    /// Its instruction gives up on operands for which that is not so.
    pub fn is_cheap(self) -> bool {
        use Operation::*;
        self.is_constructor()
            || matches!(self, Arithmetic(_) | Compare(_) | Field(_) | Size | Lookup(_) | Sequence)
            || self == Native(self::Native::IsRight)
    }
}

impl Native {
    /// How many operands are evaluated first. Any others come after those, and stay lazy.
    pub fn strict_operands(self) -> usize {
        use Native::*;
        match self {
            SnocEvaluated | Concat | Extend | Merge | Insert | Member | WriteCell | TraceRead | TraceLeave => 2,
            TraceEnter | TraceControl => 3,
            _ => 1,
        }
    }

    /// Whether the order of its uses matters, so that code with it must run as written.
    pub fn has_effect(self) -> bool {
        self as u8 >= Native::NewCell as u8
    }
}

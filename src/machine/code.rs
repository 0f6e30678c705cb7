//! The instructions, and the code that they make up.

use super::heap::{Header, Value};
use super::operation::{Comparison, Native};
use crate::core::Recursor;

pub type Register = u16;
/// The index of an instruction.
pub type Address = u32;

/// A call passes at most this many arguments. More are passed in several calls.
pub const MOST_ARGUMENTS: usize = 4;

/// An operand that is needed may be a thunk. The machine then evaluates it in its register and tries again,
/// so there is seldom an instruction just for that. Results may be thunks too, except what `Return` returns.
#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub enum Instruction {
    Move { to: Register, from: Register },
    Constant { to: Register, value: Value },
    Global { to: Register, slot: u32 },
    Force { register: Register },

    /// Makes a closure or thunk. The header counts the registers that [`Code::captures`] lists from `captures` on.
    Close { to: Register, header: Header, captures: u32 },
    Delay { to: Register, header: Header, captures: u32 },
    Pair { to: Register, first: Register, second: Register },
    Inject { to: Register, from: Register, right: bool },
    IsRight { to: Register, from: Register },
    Hat { to: Register, table: Register },
    Field { to: Register, from: Register, index: u8 },
    Size { to: Register, table: Register },
    Lookup { to: Register, table: Register, key: Register },
    /// `Lookup` in a partial function.
    Find { to: Register, map: Register, key: Register },
    /// A short literal. [`Code::captures`] lists its elements' registers from `captures` on.
    Sequence { to: Register, count: u8, captures: u32 },
    Snoc { to: Register, sequence: Register, element: Register },
    /// `Snoc` in place, on an evaluated sequence that nothing else holds.
    Push { sequence: Register, element: Register },
    /// Passes on a length, and stops the run if so many elements could not fit in memory.
    Reserve { to: Register, from: Register },
    Native { native: Native, to: Register, operands: [Register; 3] },
    Count { recursor: Recursor, state: Register },

    Add { to: Register, left: Register, right: Register },
    AddConstant { to: Register, left: Register, right: Value },
    Subtract { to: Register, left: Register, right: Register },
    SubtractConstant { to: Register, left: Register, right: Value },
    Multiply { to: Register, left: Register, right: Register },
    MultiplyConstant { to: Register, left: Register, right: Value },
    Divide { to: Register, left: Register, right: Register },
    DivideConstant { to: Register, left: Register, right: Value },
    Remainder { to: Register, left: Register, right: Register },
    RemainderConstant { to: Register, left: Register, right: Value },
    Power { to: Register, left: Register, right: Register },

    Jump { target: Address },
    /// A jump backwards.
    Repeat { target: Address },
    /// Sets `counter` to 0, and jumps if `limit` is 0 too.
    Begin { counter: Register, limit: Register, target: Address },
    /// `Size`, where a loop follows that only looks for an element equal to `wanted`, and jumps to `target` if it finds one.
    /// As much of the loop as can be is done here. It takes up the next `length` instructions.
    Search { limit: Register, counter: Register, to: Register, table: Register, wanted: Register, length: u8, target: Address },
    /// Adds 1 to `counter`, and repeats while it is below `limit`.
    Next { counter: Register, limit: Register, target: Address },
    JumpEqual { left: Register, right: Register, target: Address },
    JumpNotEqual { left: Register, right: Register, target: Address },
    JumpLess { left: Register, right: Register, target: Address },
    JumpNotLess { left: Register, right: Register, target: Address },
    /// `==` on data with parts. It is always an attempt, which fails if it meets a thunk or takes long.
    JumpAlike { left: Register, right: Register, is_equal: bool, target: Address },
    JumpEqualConstant { left: Register, right: Value, target: Address },
    JumpNotEqualConstant { left: Register, right: Value, target: Address },
    JumpLessConstant { left: Register, right: Value, target: Address },
    JumpNotLessConstant { left: Register, right: Value, target: Address },

    /// The callee's frame begins at the register `top`.
    Call { count: u8, to: Register, callee: Register, top: Register, arguments: [Register; MOST_ARGUMENTS] },
    CallOne { to: Register, callee: Register, top: Register, argument: Register },
    TailCall { count: u8, callee: Register, arguments: [Register; MOST_ARGUMENTS] },
    Return { register: Register },
    ReturnConstant { value: Value },
    /// Applies a result to the arguments that were too many for the function that gave it.
    ApplyRest,
    Halt { register: Register },
}

/// A closure with up to this many captured variables is made and entered without a loop.
/// Its list in [`Code::captures`] is padded to this length.
pub const FEW_CAPTURES: usize = 4;

/// The code that every machine starts with, at these addresses.
pub mod fixed {
    /// Applies register 1 to register 2, and halts.
    pub const START: usize = 0;
    /// The body of `hat s`, with the key in register 1 and the table in register 2.
    pub const LOOKUP: usize = 2;
    /// Returns register 1.
    pub const RETURN: usize = 3;
    pub const APPLY_REST: usize = 4;
}

/// What an instruction does when it cannot finish at once, as when an operand is a thunk.
#[derive(Clone, Copy)]
pub struct SlowPath {
    /// The first register that its function is not using there. The thunk's frame goes in that place.
    pub top: Register,
    /// If the instruction is only an attempt, it evaluates nothing, and jumps here instead.
    pub otherwise: Option<Address>,
}

pub struct Code {
    pub instructions: Vec<Instruction>,
    /// One for each instruction.
    pub slow_paths: Vec<SlowPath>,
    pub captures: Vec<Register>,
    /// Where each function begins, in order.
    pub entries: Vec<usize>,
}

/// How far each list of a [`Code`] goes.
pub struct Length {
    instructions: usize,
    captures: usize,
    entries: usize,
}

impl Code {
    pub fn length(&self) -> Length {
        Length { instructions: self.instructions.len(), captures: self.captures.len(), entries: self.entries.len() }
    }

    pub fn truncate(&mut self, length: Length) {
        self.instructions.truncate(length.instructions);
        self.slow_paths.truncate(length.instructions);
        self.captures.truncate(length.captures);
        self.entries.truncate(length.entries);
    }

    pub fn new() -> Code {
        let instructions = vec![
            Instruction::Call { count: 1, to: 1, callee: 1, top: 3, arguments: [2; MOST_ARGUMENTS] },
            Instruction::Halt { register: 1 },
            Instruction::Lookup { to: 1, table: 2, key: 1 },
            Instruction::Return { register: 1 },
            Instruction::ApplyRest,
        ];
        let entries = vec![fixed::START, fixed::LOOKUP, fixed::APPLY_REST];
        let slow_paths = vec![SlowPath { top: 3, otherwise: None }; instructions.len()];
        Code { slow_paths, instructions, captures: Vec::new(), entries }
    }
}

impl Instruction {
    /// A jump if `left` compares so with `right`.
    pub fn jump_if(comparison: Comparison, left: Register, right: Register, target: Address) -> Instruction {
        match comparison {
            Comparison::Equal => Instruction::JumpEqual { left, right, target },
            Comparison::NotEqual => Instruction::JumpNotEqual { left, right, target },
            Comparison::Less => Instruction::JumpLess { left, right, target },
            Comparison::NotLess => Instruction::JumpNotLess { left, right, target },
            Comparison::Greater | Comparison::NotGreater => {
                Instruction::jump_if(comparison.mirrored(), right, left, target)
            }
        }
    }

    /// The same with a small number on the right, which is not the largest.
    pub fn jump_if_constant(comparison: Comparison, left: Register, right: Value, target: Address) -> Instruction {
        let next = Value::small(right.number() + 1);
        match comparison {
            Comparison::Equal => Instruction::JumpEqualConstant { left, right, target },
            Comparison::NotEqual => Instruction::JumpNotEqualConstant { left, right, target },
            Comparison::Less => Instruction::JumpLessConstant { left, right, target },
            Comparison::NotLess => Instruction::JumpNotLessConstant { left, right, target },
            Comparison::Greater => Instruction::JumpNotLessConstant { left, right: next, target },
            Comparison::NotGreater => Instruction::JumpLessConstant { left, right: next, target },
        }
    }

    /// For a comparison, the jump to `target` in just the other cases.
    pub fn negated(self, target: Address) -> Option<Instruction> {
        use Instruction::*;
        Some(match self {
            JumpEqual { left, right, .. } => JumpNotEqual { left, right, target },
            JumpNotEqual { left, right, .. } => JumpEqual { left, right, target },
            JumpLess { left, right, .. } => JumpNotLess { left, right, target },
            JumpNotLess { left, right, .. } => JumpLess { left, right, target },
            JumpAlike { left, right, is_equal, .. } => JumpAlike { left, right, is_equal: !is_equal, target },
            JumpEqualConstant { left, right, .. } => JumpNotEqualConstant { left, right, target },
            JumpNotEqualConstant { left, right, .. } => JumpEqualConstant { left, right, target },
            JumpLessConstant { left, right, .. } => JumpNotLessConstant { left, right, target },
            JumpNotLessConstant { left, right, .. } => JumpLessConstant { left, right, target },
            _ => return None,
        })
    }

    /// Whether it is known to leave an evaluated value in `register`.
    pub fn evaluates_into(self, register: Register) -> bool {
        use Instruction::*;
        matches!(self, Constant { to, .. } | Size { to, .. } | AddConstant { to, .. } | SubtractConstant { to, .. }
            | Snoc { to, .. } | Reserve { to, .. } | Force { register: to } if to == register)
    }

    /// Where it may jump to.
    pub fn target(&mut self) -> Option<&mut Address> {
        use Instruction::*;
        match self {
            Jump { target } | Repeat { target } => Some(target),
            Begin { target, .. } | Next { target, .. } | Search { target, .. } => Some(target),
            JumpEqual { target, .. }
            | JumpAlike { target, .. }
            | JumpNotEqual { target, .. }
            | JumpLess { target, .. }
            | JumpNotLess { target, .. } => Some(target),
            JumpEqualConstant { target, .. } | JumpNotEqualConstant { target, .. } => Some(target),
            JumpLessConstant { target, .. } | JumpNotLessConstant { target, .. } => Some(target),
            _ => None,
        }
    }

    /// Whether the instruction after it may come next.
    pub fn falls_through(self) -> bool {
        use Instruction::*;
        !matches!(
            self,
            Jump { .. }
                | Repeat { .. }
                | TailCall { .. }
                | Return { .. }
                | ReturnConstant { .. }
                | ApplyRest
                | Halt { .. }
        )
    }

    /// Passes `read` each register that it reads, and gives the one that it writes.
    pub fn registers(self, code: &Code, mut read: impl FnMut(Register)) -> Option<Register> {
        use Instruction::*;
        let (written, operands): (_, &[Register]) = match &self {
            Jump { .. } | Repeat { .. } | ReturnConstant { .. } | ApplyRest => (None, &[]),
            Constant { to, .. } | Global { to, .. } => (Some(*to), &[]),
            Force { register } | Return { register } | Halt { register } | Count { state: register, .. } => {
                (None, &[*register])
            }
            Close { to, header, captures } | Delay { to, header, captures } => {
                (Some(*to), &code.captures[*captures as usize..][..header.fields()])
            }
            Sequence { to, count, captures } => {
                (Some(*to), &code.captures[*captures as usize..][..usize::from(*count)])
            }
            Push { sequence, element } => (Some(*sequence), &[*sequence, *element]),
            Move { to, from }
            | Reserve { to, from }
            | IsRight { to, from }
            | Inject { to, from, .. }
            | Field { to, from, .. } => (Some(*to), &[*from]),
            Begin { counter: to, limit: table, .. } | Hat { to, table } | Size { to, table } => (Some(*to), &[*table]),
            Search { limit, table, .. } => (Some(*limit), &[*table]),
            AddConstant { to, left, .. }
            | SubtractConstant { to, left, .. }
            | MultiplyConstant { to, left, .. }
            | DivideConstant { to, left, .. }
            | RemainderConstant { to, left, .. } => (Some(*to), &[*left]),
            Add { to, left, right }
            | Subtract { to, left, right }
            | Multiply { to, left, right }
            | Divide { to, left, right }
            | Remainder { to, left, right }
            | Power { to, left, right }
            | Pair { to, first: left, second: right }
            | Lookup { to, table: left, key: right }
            | Find { to, map: left, key: right }
            | Snoc { to, sequence: left, element: right }
            | CallOne { to, callee: left, argument: right, .. } => (Some(*to), &[*left, *right]),
            Native { to, operands, .. } => (Some(*to), operands),
            Next { counter: left, limit: right, .. }
            | JumpEqual { left, right, .. }
            | JumpAlike { left, right, .. }
            | JumpNotEqual { left, right, .. } => (None, &[*left, *right]),
            JumpLess { left, right, .. } | JumpNotLess { left, right, .. } => (None, &[*left, *right]),
            JumpEqualConstant { left, .. } | JumpNotEqualConstant { left, .. } => (None, &[*left]),
            JumpLessConstant { left, .. } | JumpNotLessConstant { left, .. } => (None, &[*left]),
            Call { count, to, callee, arguments, .. } => {
                read(*callee);
                (Some(*to), &arguments[..usize::from(*count)])
            }
            TailCall { count, callee, arguments } => {
                read(*callee);
                (None, &arguments[..usize::from(*count)])
            }
        };
        operands.iter().copied().for_each(read);
        written
    }
}

//! Operations on values.

use super::{Emitter, Target};
use crate::machine::code::{Instruction, Register};
use crate::machine::compile::tree::{Expr, Form};
use crate::machine::operation::{Arithmetic, Native, Operation, Table};

/// One instruction makes a sequence of up to so many elements.
const SHORT_LITERAL: usize = 16;

impl Emitter<'_> {
    /// Evaluates `expr` only for the calls that it makes.
    pub(super) fn for_effect(&mut self, expr: &Expr) {
        let instruction = match (&expr.form, &expr.parts[..]) {
            (&Form::Operation(Operation::Count(recursor)), [state]) => {
                Instruction::Count { recursor, state: self.lazy_operand(state) }
            }
            // A counter is never a thunk.
            (&Form::Var(var), _) if self.is_counter(var) => return,
            _ => Instruction::Force { register: self.operand(expr) },
        };
        self.push(instruction);
    }

    pub(super) fn operation(&mut self, operation: Operation, operands: &[Expr], to: Register) {
        match (operation, operands) {
            (Operation::Arithmetic(arithmetic), [left, right]) => self.arithmetic(arithmetic, left, right, to),
            (Operation::Sequence, elements) => self.sequence(elements, to),
            _ => self.on_registers(operation, operands, to),
        }
    }

    /// An operation that is one instruction, with all its operands in registers.
    fn on_registers(&mut self, operation: Operation, operands: &[Expr], to: Register) {
        let mut registers = [0; 3];
        for (index, operand) in operands.iter().enumerate() {
            registers[index] = if operation.needs(index) { self.operand(operand) } else { self.lazy_operand(operand) };
        }
        let [first, second, _] = registers;
        let instruction = match operation {
            Operation::Pair => Instruction::Pair { to, first, second },
            Operation::Left => Instruction::Inject { to, from: first, right: false },
            Operation::Right => Instruction::Inject { to, from: first, right: true },
            Operation::Field(index) => Instruction::Field { to, from: first, index },
            Operation::Size => Instruction::Size { to, table: first },
            Operation::Hat(_) => Instruction::Hat { to, table: first },
            Operation::Lookup(Table::Sequence) => Instruction::Lookup { to, table: first, key: second },
            Operation::Lookup(Table::Map) => Instruction::Find { to, map: first, key: second },
            Operation::Native(Native::IsRight) => Instruction::IsRight { to, from: first },
            Operation::Native(Native::Snoc | Native::SnocEvaluated) => {
                Instruction::Snoc { to, sequence: first, element: second }
            }
            Operation::Native(Native::Reserve) => Instruction::Reserve { to, from: first },
            Operation::Native(native) => Instruction::Native { native, to, operands: registers },
            Operation::Arithmetic(_)
            | Operation::Compare(_)
            | Operation::Sequence
            | Operation::Equal
            | Operation::Rec { .. }
            | Operation::Count(_) => {
                unreachable!("{operation:?} was dealt with earlier")
            }
        };
        self.push(instruction);
    }

    fn arithmetic(&mut self, arithmetic: Arithmetic, left: &Expr, right: &Expr, to: Register) {
        let left = self.operand(left);
        let instruction = match (arithmetic, &right.form) {
            (Arithmetic::Add, &Form::Constant(right)) => Instruction::AddConstant { to, left, right },
            (Arithmetic::Subtract, &Form::Constant(right)) => Instruction::SubtractConstant { to, left, right },
            (Arithmetic::Multiply, &Form::Constant(right)) => Instruction::MultiplyConstant { to, left, right },
            (Arithmetic::Divide, &Form::Constant(right)) => Instruction::DivideConstant { to, left, right },
            (Arithmetic::Remainder, &Form::Constant(right)) => Instruction::RemainderConstant { to, left, right },
            (Arithmetic::Add, _) => Instruction::Add { to, left, right: self.operand(right) },
            (Arithmetic::Subtract, _) => Instruction::Subtract { to, left, right: self.operand(right) },
            (Arithmetic::Multiply, _) => Instruction::Multiply { to, left, right: self.operand(right) },
            (Arithmetic::Divide, _) => Instruction::Divide { to, left, right: self.operand(right) },
            (Arithmetic::Remainder, _) => Instruction::Remainder { to, left, right: self.operand(right) },
            (Arithmetic::Power, _) => Instruction::Power { to, left, right: self.operand(right) },
        };
        self.push(instruction);
    }

    /// The first few elements at once, and the rest one at a time, so that a long literal needs few registers.
    fn sequence(&mut self, elements: &[Expr], to: Register) {
        let (first, rest) = elements.split_at(elements.len().min(SHORT_LITERAL));
        let sequence = if rest.is_empty() { to } else { self.reserve() };
        let registers: Vec<Register> = first.iter().map(|element| self.lazy_operand(element)).collect();
        let count = first.len() as u8;
        let captures = self.code.captures.len() as u32;
        self.code.captures.extend(registers);
        self.push(Instruction::Sequence { to: sequence, count, captures });
        for element in rest {
            self.scoped(|emitter| {
                let element = emitter.lazy_operand(element);
                emitter.push(Instruction::Push { sequence, element });
            });
        }
        self.deliver(sequence, Target::Into(to));
    }
}

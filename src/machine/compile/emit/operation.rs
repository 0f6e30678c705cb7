//! Operations on values.

use super::Emitter;
use crate::machine::code::{Instruction, Register};
use crate::machine::compile::tree::{Expr, Form};
use crate::machine::heap::Value;
use crate::machine::operation::{Arithmetic, Native, Operation};

impl Emitter<'_> {
    /// Evaluates `expr` only for the calls that it makes.
    pub(super) fn for_effect(&mut self, expr: &Expr) {
        let instruction = match expr.form {
            Form::Operation(Operation::Count(recursor)) => {
                Instruction::Count { recursor, state: self.lazy_operand(&expr.parts[0]) }
            }
            Form::Var(var) if self.is_counter(var) => return,
            _ => Instruction::Force { register: self.operand(expr) },
        };
        self.push(instruction);
    }

    pub(super) fn operation(&mut self, operation: Operation, operands: &[Expr], to: Register) {
        match (operation, operands) {
            (Operation::Arithmetic(arithmetic), [left, right]) => return self.arithmetic(arithmetic, left, right, to),
            (Operation::Sequence, _) => return self.sequence(operands, to),
            _ => {}
        }
        let mut registers = [0; 3];
        for (index, operand) in operands.iter().enumerate() {
            registers[index] = if operation.needs(index) { self.operand(operand) } else { self.lazy_operand(operand) };
        }
        let [first, second, _] = registers;
        let instruction = match operation {
            Operation::Pair => Instruction::Pair { to, first, second },
            Operation::Left | Operation::Right => {
                Instruction::Inject { to, from: first, right: operation == Operation::Right }
            }
            Operation::Field(index) => Instruction::Field { to, from: first, index },
            Operation::Size => Instruction::Size { to, table: first },
            Operation::Hat => Instruction::Hat { to, table: first },
            Operation::Lookup => Instruction::Lookup { to, table: first, key: second },
            Operation::Native(native @ (Native::Snoc | Native::Push)) => {
                Instruction::Snoc { to, sequence: first, element: second, is_unshared: native == Native::Push }
            }
            Operation::Native(native) => Instruction::Native { native, to, operands: registers },
            Operation::Arithmetic(_)
            | Operation::Compare(_)
            | Operation::Sequence
            | Operation::Rec
            | Operation::Count(_) => {
                unreachable!("{operation:?} was dealt with earlier")
            }
        };
        self.push(instruction);
    }

    fn arithmetic(&mut self, arithmetic: Arithmetic, left: &Expr, right: &Expr, to: Register) {
        let instruction = match (arithmetic, &left.form, &right.form) {
            (Arithmetic::Add, _, &Form::Constant(right)) => {
                Instruction::AddConstant { to, left: self.operand(left), right }
            }
            (Arithmetic::Subtract, _, &Form::Constant(right)) => {
                Instruction::SubtractConstant { to, left: self.operand(left), right }
            }
            (Arithmetic::Multiply, _, &Form::Constant(right)) => {
                Instruction::MultiplyConstant { to, left: self.operand(left), right }
            }
            (Arithmetic::Remainder, _, &Form::Constant(right)) => {
                Instruction::RemainderConstant { to, left: self.operand(left), right }
            }
            (Arithmetic::Add | Arithmetic::Multiply, Form::Constant(_), _) => {
                return self.arithmetic(arithmetic, right, left, to);
            }
            _ => match (arithmetic, self.operand(left), self.operand(right)) {
                (Arithmetic::Add, left, right) => Instruction::Add { to, left, right },
                (Arithmetic::Subtract, left, right) => Instruction::Subtract { to, left, right },
                (Arithmetic::Multiply, left, right) => Instruction::Multiply { to, left, right },
                (Arithmetic::Remainder, left, right) => Instruction::Remainder { to, left, right },
                (_, left, right) => Instruction::Arithmetic { arithmetic, to, left, right },
            },
        };
        self.push(instruction);
    }

    /// One element at a time, so that a long literal needs few registers.
    fn sequence(&mut self, elements: &[Expr], to: Register) {
        let so_far = self.reserve();
        self.push(Instruction::Constant { to: so_far, value: Value::ZERO });
        for (index, element) in elements.iter().enumerate() {
            self.scoped(|emitter| {
                let element = emitter.lazy_operand(element);
                let to = if index + 1 == elements.len() { to } else { so_far };
                emitter.push(Instruction::Snoc { to, sequence: so_far, element, is_unshared: true });
            });
        }
    }
}

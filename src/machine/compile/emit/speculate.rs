//! Does cheap work at once in place of making a thunk for it, if its operands happen to be evaluated.
//!
//! `next (i + 1)` then passes a number, and `(b, a + b)` holds two. The attempt evaluates no thunk, so it makes no call;
//! and it gives up on numbers past 128 bits, so it takes a few instructions at most.

use super::{Detour, Emitted, Emitter, Target};
use crate::machine::code::{Address, Instruction, Register};
use crate::machine::compile::tree::{Expr, Form};
use crate::machine::heap::Value;
use crate::machine::operation::{Arithmetic, Comparison, Operation};

const LARGEST: usize = 64;

pub fn is_cheap(expr: &Expr) -> bool {
    let is_cheap_node = |node: &Expr| match node.form {
        Form::Operation(operation) => operation.is_cheap(),
        Form::If => true,
        _ => node.is_atom(),
    };
    expr.size_up_to(LARGEST) <= LARGEST && expr.nodes().all(is_cheap_node)
}

impl Emitter<'_> {
    pub(super) fn speculate(&mut self, expr: &Expr, to: Register) {
        let (failed, end) = (self.label(), self.label());
        self.attempt(expr, to, failed);
        self.place(end);
        let delay = self.closure(expr, to);
        self.detours.push(Detour {
            label: failed,
            emitted: Emitted { instruction: delay, top: self.top },
            resume: end,
        });
    }

    fn attempt(&mut self, expr: &Expr, to: Register, otherwise: Address) {
        self.scoped(|emitter| match (&expr.form, &expr.parts[..]) {
            (
                Form::Operation(Operation::Arithmetic(Arithmetic::Add)),
                [left, Expr { form: Form::Constant(constant), .. }],
            ) if let Ok(right) = constant.number().try_into() => {
                let left = emitter.attempted(left, otherwise);
                emitter.push(Instruction::TryAddConstant { to, left, right, otherwise });
            }
            (&Form::Operation(operation), [first, rest @ ..]) => {
                let left = emitter.attempted(first, otherwise);
                let right = rest.first().map_or(left, |second| emitter.attempted(second, otherwise));
                emitter.push(match operation {
                    Operation::Lookup => Instruction::TryLookup { to, table: left, key: right, otherwise },
                    Operation::Field(index) => Instruction::TryField { to, from: left, index, otherwise },
                    _ => Instruction::Try { operation, to, left, right, otherwise },
                });
            }
            (Form::If, [condition, yes, no]) => {
                let (mut truth, second, end) =
                    (emitter.attempted(condition, otherwise), emitter.label(), emitter.label());
                if !matches!(condition.form, Form::Operation(Operation::Compare(_))) {
                    // The jump would evaluate a thunk. Trying to add 0 first gives up on one instead.
                    let left = std::mem::replace(&mut truth, emitter.reserve());
                    emitter.push(Instruction::TryAddConstant { to: truth, left, right: 0, otherwise });
                }
                emitter.push(Instruction::jump_if_constant(Comparison::Equal, truth, Value::ZERO, second));
                emitter.attempt(yes, to, otherwise);
                emitter.push(Instruction::Jump { target: end });
                emitter.place(second);
                emitter.attempt(no, to, otherwise);
                emitter.place(end);
            }
            _ => emitter.evaluate(expr, Target::Into(to)),
        });
    }

    fn attempted(&mut self, expr: &Expr, otherwise: Address) -> Register {
        if let Form::Var(var) = expr.form {
            return self.registers[&var];
        }
        let register = self.reserve();
        self.attempt(expr, register, otherwise);
        register
    }
}

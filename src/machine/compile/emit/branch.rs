//! Conditionals and comparisons.

use super::{Emitter, Label, Target};
use crate::machine::code::Instruction;
use crate::machine::compile::tree::{Expr, Form};
use crate::machine::heap::Value;
use crate::machine::operation::{Comparison, Operation};

impl Emitter<'_> {
    pub(super) fn conditional(&mut self, condition: &Expr, yes: &Expr, no: &Expr, target: Target) {
        let if_true = self.new_label();
        let if_false = self.new_label();
        self.evaluate(condition, Target::Branch { yes: if_true, no: if_false });
        self.arms([(if_true, yes), (if_false, no)], target);
    }

    /// Two expressions at their labels, of which one runs.
    pub(super) fn arms(&mut self, arms: [(Label, &Expr); 2], target: Target) {
        let end = self.new_label();
        for (label, arm) in arms {
            self.place(label);
            self.evaluate(arm, target);
            self.push(Instruction::Jump { target: end });
        }
        self.place(end);
    }

    /// The machine's comparisons are all jumps, so one whose value is wanted becomes `if comparison then true else false`.
    pub(super) fn comparison(&mut self, expr: &Expr, target: Target) {
        let Target::Branch { yes, no } = target else {
            self.conditional(expr, &Value::TRUE.into(), &Value::ZERO.into(), target);
            return;
        };
        match (&expr.form, &expr.parts[..]) {
            (&Form::Operation(Operation::Compare(comparison)), [left, right]) => {
                self.compare_numbers(comparison, left, right, yes)
            }
            (Form::Operation(Operation::Equal), [left, right, equality]) => {
                self.compare_data(left, right, equality, yes, no)
            }
            _ => unreachable!("it is a comparison"),
        }
        self.push(Instruction::Jump { target: no });
    }

    /// Jumps to `yes` if the comparison holds.
    fn compare_numbers(&mut self, comparison: Comparison, left: &Expr, right: &Expr, yes: Label) {
        let instruction = if let Some(constant) = immediate(right) {
            Instruction::jump_if_constant(comparison, self.operand(left), constant, yes)
        } else if let Some(constant) = immediate(left) {
            Instruction::jump_if_constant(comparison.mirrored(), self.operand(right), constant, yes)
        } else {
            Instruction::jump_if(comparison, self.operand(left), self.operand(right), yes)
        };
        self.push(instruction);
    }

    /// `==` on data with parts. The machine compares what is evaluated already, and otherwise calls `equality`.
    fn compare_data(&mut self, left: &Expr, right: &Expr, equality: &Expr, yes: Label, no: Label) {
        let left = self.operand(left);
        let right = self.operand(right);
        self.with_fallback(
            |emitter| emitter.push(Instruction::JumpAlike { left, right, is_equal: true, target: yes }),
            |emitter| {
                let callee = emitter.operand(equality);
                let to = emitter.reserve();
                let top = emitter.top;
                emitter.push(Instruction::Call { count: 2, to, callee, top, arguments: [left, right, 0, 0] });
                emitter.deliver(to, Target::Branch { yes, no });
            },
        );
    }
}

/// Its value, if it is a constant that a jump can hold.
fn immediate(expr: &Expr) -> Option<Value> {
    expr.as_constant().filter(|constant| constant.number() < Value::LARGEST_SMALL)
}

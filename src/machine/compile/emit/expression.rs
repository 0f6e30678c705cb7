//! Writes an expression of any form, to be evaluated now or when it is needed.

use super::{Emitter, Target};
use crate::machine::Mode;
use crate::machine::code::{Instruction, Register};
use crate::machine::compile::tree::{Expr, Form, Rec, Var};
use crate::machine::heap::Value;
use crate::machine::operation::Operation;

/// Once a frame has this many locals, what is left of a long expression gets a frame of its own.
const MOST_LOCALS: Register = 1_000;

impl Emitter<'_> {
    /// Evaluates `expr` now, though what it leaves in a register may still be a thunk.
    pub(super) fn evaluate(&mut self, expr: &Expr, target: Target) {
        self.scoped(|emitter| {
            if emitter.needs_own_frame(expr) {
                emitter.evaluate_in_own_frame(expr, target);
            } else {
                emitter.evaluate_here(expr, target);
            }
        });
    }

    /// Whether this frame has too many locals for `expr`. A jump to an enclosing loop must stay here even so.
    fn needs_own_frame(&self, expr: &Expr) -> bool {
        self.top - self.first_local > MOST_LOCALS && !expr.is_value() && !self.jumps_out(expr)
    }

    fn evaluate_in_own_frame(&mut self, expr: &Expr, target: Target) {
        let register = self.reserve();
        self.push_closure(expr, register);
        self.push(Instruction::Force { register });
        self.deliver(register, target);
    }

    fn evaluate_here(&mut self, expr: &Expr, target: Target) {
        match (&expr.form, &expr.parts[..]) {
            (Form::Var(var), _) => self.deliver(self.registers[var], target),
            (&Form::Constant(value), _) => self.deliver_constant(value, target),
            (&Form::Let(var), [value, body]) => {
                self.bind_local(var, value);
                self.evaluate(body, target);
            }
            (Form::If, [condition, yes, no]) => self.conditional(condition, yes, no, target),
            (Form::After, [first, result]) => {
                self.scoped(|emitter| emitter.for_effect(first));
                self.evaluate(result, target);
            }
            (Form::Apply, [head, arguments @ ..]) => self.application(head, arguments, target),
            (&Form::Rec { index, previous, .. }, [base, step, count]) => {
                self.ascend(Rec { index, previous, base, step, count }, target)
            }
            (Form::Operation(Operation::Compare(_) | Operation::Equal), _) => self.comparison(expr, target),
            (&Form::Operation(operation), operands) => {
                self.through_register(target, |emitter, to| emitter.operation(operation, operands, to))
            }
            (Form::Global(slot), _) => {
                let slot = slot.0 as u32;
                self.through_register(target, |emitter, to| emitter.push(Instruction::Global { to, slot }))
            }
            (Form::Lambda(_), _) => self.through_register(target, |emitter, to| emitter.push_closure(expr, to)),
            (Form::Let(_) | Form::If | Form::After | Form::Apply | Form::Rec { .. }, _) => {
                unreachable!("each form has its number of parts")
            }
        }
    }

    /// Has `compute` put a value in a register, which is the target's own if it has one, and delivers that.
    pub(super) fn through_register(&mut self, target: Target, compute: impl FnOnce(&mut Self, Register)) {
        let register = match target {
            Target::Into(register) => register,
            Target::Return | Target::Branch { .. } => self.reserve(),
        };
        compute(self, register);
        self.deliver(register, target);
    }

    /// Sends the value in a register to the target.
    pub(super) fn deliver(&mut self, register: Register, target: Target) {
        match target {
            Target::Return => self.push(Instruction::Return { register }),
            Target::Into(to) if to == register => {}
            Target::Into(to) => self.push(Instruction::Move { to, from: register }),
            Target::Branch { yes, no } => {
                self.push(Instruction::JumpNotEqualConstant { left: register, right: Value::ZERO, target: yes });
                self.push(Instruction::Jump { target: no });
            }
        }
    }

    fn deliver_constant(&mut self, value: Value, target: Target) {
        self.push(match target {
            Target::Return => Instruction::ReturnConstant { value },
            Target::Into(to) => Instruction::Constant { to, value },
            Target::Branch { yes, no } => Instruction::Jump { target: if value == Value::ZERO { no } else { yes } },
        });
    }

    /// Gives `var` a new register, with `value` in it.
    pub(super) fn bind_local(&mut self, var: Var, value: &Expr) {
        let register = self.reserve();
        self.suspend(value, register);
        self.registers.insert(var, register);
    }

    /// Puts `expr` in a register as call by need has it: evaluated only if that is certain to happen, or harmless.
    pub(super) fn suspend(&mut self, expr: &Expr, to: Register) {
        if expr.is_needed || expr.is_value() {
            self.evaluate(expr, Target::Into(to));
        } else if self.may_speculate(expr) {
            self.speculate(expr, to);
        } else {
            self.push_closure(expr, to);
        }
    }

    /// The register that holds it already, if it is a variable.
    pub(super) fn register_of(&self, expr: &Expr) -> Option<Register> {
        self.registers.get(&expr.as_var()?).copied()
    }

    /// A register with `expr` in it, for an instruction that does not evaluate it.
    pub(super) fn lazy_operand(&mut self, expr: &Expr) -> Register {
        if let Some(register) = self.register_of(expr) {
            return register;
        }
        let register = self.reserve();
        self.suspend(expr, register);
        register
    }

    /// A register with `expr` in it, for an instruction that evaluates it.
    pub(super) fn operand(&mut self, expr: &Expr) -> Register {
        let register = self.register_of(expr).unwrap_or_else(|| self.reserve());
        self.evaluate(expr, Target::Into(register));
        // Left as a thunk, it could make its calls after those of the next operand.
        if self.mode != Mode::Optimised {
            self.push(Instruction::Force { register });
        }
        register
    }
}

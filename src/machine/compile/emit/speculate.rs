//! Does cheap work at once in place of making a thunk for it, if its operands happen to be evaluated.
//!
//! `next (i + 1)` then passes a number, and `(b, a + b)` holds two. The attempt evaluates no thunk, so it makes no call.
//! It gives up on numbers past 128 bits and on keys past a word, so it takes a moment at most.
//!
//! The attempt stands just where the thunk would be made, inside the same arms of `case`. So its operands have their types.

use super::{Emitter, Target};
use crate::machine::Mode;
use crate::machine::code::{Instruction, Register};
use crate::machine::compile::tree::{Expr, Form};

/// The most nodes that a speculated expression may have.
const LARGEST: usize = 64;
/// A speculated expression is written twice, as an attempt and as a thunk, so nesting doubles the code.
const DEEPEST: usize = 2;

/// Whether evaluating it takes a moment at most. The parts that it puts off may be anything.
fn is_cheap(expr: &Expr) -> bool {
    match (&expr.form, &expr.parts[..]) {
        (Form::Operation(operation), operands) => {
            let is_cheap_operand = |(index, operand)| {
                if operation.needs(index) { is_cheap(operand) } else { is_cheap_to_suspend(operand) }
            };
            operation.is_cheap() && operands.iter().enumerate().all(is_cheap_operand)
        }
        (Form::Let(_), [value, body]) => is_cheap_to_suspend(value) && is_cheap(body),
        (Form::If | Form::After, parts) => parts.iter().all(is_cheap),
        _ => expr.is_value(),
    }
}

fn is_cheap_to_suspend(expr: &Expr) -> bool {
    let is_put_off = !expr.is_needed && !expr.is_value();
    is_put_off || is_cheap(expr)
}

impl Emitter<'_> {
    pub(super) fn may_speculate(&self, expr: &Expr) -> bool {
        self.mode == Mode::Optimised && self.speculations < DEEPEST && !expr.is_larger_than(LARGEST) && is_cheap(expr)
    }

    pub(super) fn speculate(&mut self, expr: &Expr, to: Register) {
        let end = self.new_label();
        self.speculations += 1;
        // The thunk comes first, or it would capture the variables that the attempt binds.
        let delay = self.closure(expr, to);
        self.with_fallback(
            |emitter| emitter.evaluate(expr, Target::Into(to)),
            |emitter| {
                emitter.push(delay);
                emitter.push(Instruction::Jump { target: end });
            },
        );
        self.speculations -= 1;
        self.place(end);
    }
}

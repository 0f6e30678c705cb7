//! Constant folding, and the identities of addition. Each keeps every operand that might make a call.

use super::tree::Expr;
use crate::machine::heap::Value;
use crate::machine::operation::{Arithmetic, Operation};

const ADD: Operation = Operation::Arithmetic(Arithmetic::Add);
const SUBTRACT: Operation = Operation::Arithmetic(Arithmetic::Subtract);
const MULTIPLY: Operation = Operation::Arithmetic(Arithmetic::Multiply);

/// Something simpler than the operation on these operands. If there is such a thing, it may empty the operands.
pub fn fold(operation: Operation, left: &mut Expr, right: &mut Expr) -> Option<Expr> {
    match (operation, left.as_constant(), right.as_constant()) {
        (Operation::Arithmetic(arithmetic), Some(left), Some(right)) => {
            arithmetic.on_small(left, right).map(Expr::from)
        }
        (Operation::Compare(comparison), Some(left), Some(right)) => {
            Some(Value::truth(comparison.holds(left.cmp(&right))).into())
        }
        (ADD | SUBTRACT, _, Some(Value::ZERO)) => Some(left.take()),
        // A constant goes on the right, where the other rules and the instructions look for it.
        (ADD | MULTIPLY, Some(_), None) => Some(Expr::operation(operation, [right.take(), left.take()])),
        // `(e + a) - b` is `e + (a - b)`, unless `b` is the greater.
        (SUBTRACT, None, Some(subtracted)) => {
            let difference = added_constant(left)?.number().checked_sub(subtracted.number())?;
            let [inner, _] = left.take_parts();
            Some(Expr::arithmetic(Arithmetic::Add, inner, Value::small(difference)))
        }
        // `(e + a) + b` is `e + (a + b)`.
        (ADD, None, Some(added)) => {
            let sum = Arithmetic::Add.on_small(added_constant(left)?, added)?;
            let [inner, _] = left.take_parts();
            Some(Expr::arithmetic(Arithmetic::Add, inner, sum))
        }
        _ => None,
    }
}

/// The constant `a` of `e + a`.
fn added_constant(expr: &Expr) -> Option<Value> {
    let [_, added] = expr.operands_of(ADD)? else { return None };
    added.as_constant()
}

//! Constant folding, and the identities of addition. Each keeps every operand that might make a call.

use super::tree::{Expr, Form};
use crate::machine::heap::Value;
use crate::machine::operation::{Arithmetic, Operation};

const ADD: Operation = Operation::Arithmetic(Arithmetic::Add);

/// Something simpler than the operation on these operands, from which it then takes its parts.
pub fn fold(operation: Operation, left: &mut Expr, right: &mut Expr) -> Option<Expr> {
    match (operation, constant(left), constant(right)) {
        (Operation::Arithmetic(arithmetic), Some(left), Some(right)) => {
            arithmetic.on_small(left, right).map(Expr::from)
        }
        (Operation::Compare(comparison), Some(left), Some(right)) => {
            Some(Value::truth(comparison.holds(left.cmp(&right))).into())
        }
        (ADD | Operation::Arithmetic(Arithmetic::Subtract), _, Some(Value::ZERO)) => Some(left.take()),
        // A constant goes on the right, where the other rules and the instructions look for it.
        (Operation::Arithmetic(Arithmetic::Add | Arithmetic::Multiply), Some(_), None) => {
            Some(Expr::operation(operation, [right.take(), left.take()]))
        }
        (Operation::Arithmetic(Arithmetic::Subtract), None, Some(taken)) => {
            let rest = offset(left)?.0.checked_sub(taken.0)?;
            Some(Expr::arithmetic(Arithmetic::Add, left.parts[0].take(), Value(rest)))
        }
        (ADD, None, Some(outer)) => {
            let sum = Arithmetic::Add.on_small(offset(left)?, outer)?;
            Some(Expr::arithmetic(Arithmetic::Add, left.parts[0].take(), sum))
        }
        _ => None,
    }
}

fn constant(expr: &Expr) -> Option<Value> {
    if let Form::Constant(value) = expr.form { Some(value) } else { None }
}

/// The `c` of `e + c`.
fn offset(expr: &Expr) -> Option<Value> {
    if let Form::Operation(ADD) = expr.form { constant(&expr.parts[1]) } else { None }
}

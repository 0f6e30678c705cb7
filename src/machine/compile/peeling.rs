//! Makes a recursive call test for a small base case first. Most calls of a branching recursion end there.

use super::loops::{ByCases, as_by_cases, has_only_tail_calls};
use super::tree::{Expr, Form, Supply};
use crate::machine::heap::Value;
use crate::machine::operation::Comparison;

/// The nodes of a base case that is worth copying to a call.
const SMALL_BASE: usize = 5;

/// Tells whether any call was changed.
pub fn peel_base_cases(expr: &mut Expr, supply: &mut Supply) -> bool {
    let mut has_changed = false;
    expr.rewrite(&mut |node| has_changed |= peel(node, supply));
    has_changed
}

fn peel(function: &mut Expr, supply: &mut Supply) -> bool {
    let Some(ByCases { itself, parameters, remaining, base, step }) = as_by_cases(function) else { return false };
    let arity = parameters.len();
    if base.is_larger_than(SMALL_BASE) || has_only_tail_calls(step, itself, arity) {
        return false;
    }

    // `\n ... . if n == 0 then base else itself n ...`
    let is_zero = Expr::compare(Comparison::Equal, remaining, Value::ZERO);
    let call = Expr::from(itself).apply(parameters.iter().map(|&parameter| parameter.into()));
    let peeled = Expr::lambda(parameters.to_vec(), None, Expr::choose(is_zero, base.copy(supply), call));

    // Only in a loop does the test repay its cost: a single recursive call reaches the base just once.
    let [_, _, step] = &mut function.body_mut().parts[..] else { unreachable!("the body is an `if`") };
    let mut has_changed = false;
    step.rewrite(&mut |node| {
        if let (Form::Rec { .. }, [_, call, _]) = (&node.form, &mut node.parts[..])
            && call.arguments_of(itself).is_some_and(|arguments| arguments.len() == arity)
            && let Some(head) = call.parts.first_mut()
        {
            *head = peeled.copy(supply);
            has_changed = true;
        }
    });
    has_changed
}

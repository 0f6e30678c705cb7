//! Recognises the recursive functions that can run as loops, with no closure and no calls.

use super::tree::{Expr, Form, Function, Var};
use crate::machine::heap::Value;
use crate::machine::operation::{Arithmetic, Comparison, Operation};
use crate::stack::deep;

/// A recursive function that is applied where it stands, and calls itself only by tail calls.
pub struct TailLoop<'e> {
    pub itself: Var,
    pub parameters: &'e [Var],
    pub body: &'e Expr,
    pub counted: Option<CountedLoop<'e>>,
}

/// A loop `(\n ... . if n == 0 then base else step) count ...` that uses `n` only to pass on `n - 1`.
pub struct CountedLoop<'e> {
    /// The parameter `n`.
    pub remaining: Var,
    pub count: &'e Expr,
    pub base: &'e Expr,
    pub step: &'e Expr,
    /// A parameter that starts at 0 and rises by 1, and so can be the counter.
    pub index: Option<Var>,
}

/// A recursive function `\n ... . if n == 0 then base else step`, where `base` does not recur.
pub struct ByCases<'e> {
    pub itself: Var,
    pub parameters: &'e [Var],
    /// The parameter `n`.
    pub remaining: Var,
    pub base: &'e Expr,
    pub step: &'e Expr,
}

/// The application of `head` to `arguments`, if it can run as a loop.
pub fn as_loop<'e>(head: &'e Expr, arguments: &'e [Expr]) -> Option<TailLoop<'e>> {
    let &Function { itself: Some(itself), ref parameters, .. } = head.function()? else { return None };
    let body = head.body();
    if parameters.len() != arguments.len() || !has_only_tail_calls(body, itself, parameters.len()) {
        return None;
    }
    Some(TailLoop { itself, parameters, body, counted: as_counted_loop(head, arguments) })
}

/// Whether `itself` is only ever the head of a tail call with `arity` arguments, so that it needs no closure.
pub fn has_only_tail_calls(expr: &Expr, itself: Var, arity: usize) -> bool {
    if let Some(arguments) = expr.arguments_of(itself) {
        return arguments.len() == arity && !arguments.iter().any(|argument| argument.mentions(itself));
    }
    match (&expr.form, &expr.parts[..]) {
        (Form::If | Form::Let(_) | Form::After, [first, results @ ..]) => {
            !first.mentions(itself) && results.iter().all(|result| deep(|| has_only_tail_calls(result, itself, arity)))
        }
        _ => !expr.mentions(itself),
    }
}

/// The function is known to be a loop, so each of its calls has an argument for every parameter.
fn as_counted_loop<'e>(function: &'e Expr, arguments: &'e [Expr]) -> Option<CountedLoop<'e>> {
    let ByCases { itself, parameters, remaining, base, step } = as_by_cases(function)?;
    let calls: Vec<&[Expr]> = step.nodes().filter_map(|node| node.arguments_of(itself)).collect();
    let always_steps = |arithmetic, position: usize| {
        let operation = Operation::Arithmetic(arithmetic);
        calls.iter().all(|passed| has_operands(&passed[position], operation, parameters[position], 1))
    };

    // The test has one use of `n`, and each call has another.
    let uses = function.nodes().filter(|node| node.is_var(remaining)).count();
    if uses != 1 + calls.len() || !always_steps(Arithmetic::Subtract, 0) {
        return None;
    }
    let is_index = |&position: &usize| arguments[position].is_zero() && always_steps(Arithmetic::Add, position);
    let index = (1..parameters.len()).find(is_index).map(|position| parameters[position]);
    Some(CountedLoop { remaining, count: arguments.first()?, base, step, index })
}

pub fn as_by_cases(function: &Expr) -> Option<ByCases<'_>> {
    let &Function { itself: Some(itself), ref parameters, .. } = function.function()? else { return None };
    let body = function.body();
    let (Form::If, [test, base, step]) = (&body.form, &body.parts[..]) else { return None };
    let remaining = *parameters.first()?;
    if !has_operands(test, Operation::Compare(Comparison::Equal), remaining, 0) || base.mentions(itself) {
        return None;
    }
    Some(ByCases { itself, parameters, remaining, base, step })
}

/// Whether `expr` is this operation on `var` and `number`.
fn has_operands(expr: &Expr, operation: Operation, var: Var, number: u64) -> bool {
    let Some([left, right]) = expr.operands_of(operation) else { return false };
    left.is_var(var) && right.as_constant() == Some(Value::small(number))
}

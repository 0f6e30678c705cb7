//! Recognises the recursive functions that are loops, and shortens the calls of those that are not.

use super::tree::{Expr, Form, Function, Supply, Var};
use crate::machine::heap::Value;
use crate::machine::operation::{Arithmetic, Comparison, Operation};
use crate::stack::deep;

/// The nodes of a base case that is worth copying to a call.
const SMALL_BASE: usize = 5;

/// If `head` is a recursive function that can run as a loop on so many arguments: its name for itself, and the function.
pub fn as_loop(head: &Expr, arity: usize) -> Option<(Var, &Function)> {
    let function = head.function().filter(|function| function.parameters.len() == arity)?;
    function.itself.filter(|&itself| only_loops(&head.parts[0], itself, arity)).map(|itself| (itself, function))
}

/// Whether `itself` is only ever the head of a tail call with `arity` arguments, so that it needs no closure.
fn only_loops(expr: &Expr, itself: Var, arity: usize) -> bool {
    let is_free_of = |parts: &[Expr]| !parts.iter().any(|part| part.mentions(itself));
    let tail = |part: &Expr| deep(|| only_loops(part, itself, arity));
    match (&expr.form, &expr.parts[..]) {
        (Form::If | Form::Let(_) | Form::After, [first, rest @ ..]) => !first.mentions(itself) && rest.iter().all(tail),
        (Form::Apply, [head, arguments @ ..]) if head.is_var(itself) => {
            arguments.len() == arity && is_free_of(arguments)
        }
        _ => !expr.mentions(itself),
    }
}

/// A loop `\n .... if n == 0 then base else step` that uses `n` only to pass on `n - 1`.
pub struct Counting<'e> {
    pub base: &'e Expr,
    pub step: &'e Expr,
    /// A parameter that starts at 0 and rises by 1, and so can be the counter.
    pub index: Option<Var>,
}

impl<'e> Counting<'e> {
    pub fn of(function: &'e Expr, arguments: &[Expr]) -> Option<Counting<'e>> {
        let (itself, parameters, [base, step]) = by_cases(function)?;
        let calls: Vec<&Expr> = step.nodes().filter(|node| is_call_of(node, itself)).collect();
        let always = |arithmetic, position: usize| {
            let operation = Operation::Arithmetic(arithmetic);
            calls.iter().all(|call| is_on(&call.parts[1 + position], operation, parameters[position], 1))
        };
        let uses = function.nodes().filter(|node| node.is_var(parameters[0])).count();
        let is_index = |&position: &usize| arguments[position].is_zero() && always(Arithmetic::Add, position);
        let index = (1..parameters.len()).find(is_index).map(|position| parameters[position]);
        (uses == 1 + calls.len() && always(Arithmetic::Subtract, 0)).then_some(Counting { base, step, index })
    }
}

/// Makes a recursive call test for a small base case first. Most calls of a branching recursion end there.
pub fn peel_base_cases(expr: &mut Expr, supply: &mut Supply) -> bool {
    let mut has_changed = false;
    expr.rewrite(&mut |function| {
        let Some((itself, parameters, [base, step])) = by_cases(function) else { return };
        if base.size_up_to(SMALL_BASE) > SMALL_BASE || only_loops(step, itself, parameters.len()) {
            return;
        }
        let parameters = parameters.to_vec();
        let call = Expr::from(itself).apply(parameters.iter().map(|&parameter| parameter.into()));
        let is_zero = Expr::compare(Comparison::Equal, parameters[0], Value::ZERO);
        let peeled = Expr::lambda(parameters.clone(), None, Expr::choose(is_zero, base.copy(supply), call));
        // Only in a loop does the test repay its cost: a single recursive call reaches the base just once.
        function.parts[0].parts[2].rewrite(&mut |node| {
            if let (Form::Rec { .. }, [_, body, _]) = (&node.form, &mut node.parts[..])
                && is_call_of(body, itself)
                && body.parts.len() == 1 + parameters.len()
            {
                (body.parts[0], has_changed) = (peeled.copy(supply), true);
            }
        });
    });
    has_changed
}

/// The parts of a recursive function `\n .... if n == 0 then base else step`, where `base` does not recur.
fn by_cases(function: &Expr) -> Option<(Var, &[Var], [&Expr; 2])> {
    let Function { itself: Some(itself), parameters, .. } = function.function()? else { return None };
    let (Form::If, [test, base, step]) = (&function.parts[0].form, &function.parts[0].parts[..]) else { return None };
    let is_by_cases = is_on(test, Operation::Compare(Comparison::Equal), parameters[0], 0) && !base.mentions(*itself);
    is_by_cases.then_some((*itself, parameters, [base, step]))
}

fn is_call_of(expr: &Expr, function: Var) -> bool {
    matches!(expr.form, Form::Apply) && expr.parts[0].is_var(function)
}

/// Whether `expr` is this operation on `var` and `number`.
fn is_on(expr: &Expr, wanted: Operation, var: Var, number: u64) -> bool {
    expr.is_operation_on(wanted, var)
        && matches!(expr.parts[1].form, Form::Constant(right) if right == Value::small(number))
}

//! Nested loops that build one sequence, as a list comprehension does, add their elements straight to it.
//!
//! In `concatMap (\x. map f (g x)) s` the step is `joined ++ rec [] step n`. That becomes `rec joined step n`,
//! which is right because `step` only ever adds at the end of what it is given.

use super::tree::{Expr, Form, Var};
use crate::machine::operation::{Native, Operation};
use crate::stack::deep;

const SNOC: Operation = Operation::Native(Native::Snoc);
const SNOC_EVALUATED: Operation = Operation::Native(Native::SnocEvaluated);
const CONCAT: Operation = Operation::Native(Native::Concat);
/// Larger loops are left alone, since the time grows as the cube of their nesting.
const LARGEST_LOOP: usize = 1_000;

pub fn append_directly(expr: &mut Expr) {
    expr.rewrite(&mut |node| {
        // Only a loop that starts from nothing grows its sequence in place. In others each element would cost a copy.
        if let Some(previous) = builder(node) {
            each_result(&mut node.parts[1], &mut |result| {
                if result.is_on(CONCAT, previous) {
                    let [_, mut added] = result.take_parts();
                    each_result(&mut added, &mut |piece| *piece = append(previous, piece.take()));
                    *result = added;
                }
            });
        }
    });
}

/// `joined ++ piece`
fn append(joined: Var, mut piece: Expr) -> Expr {
    match piece.form {
        _ if piece.is_zero() => joined.into(),
        _ if builder(&piece).is_some() => {
            piece.parts[0] = joined.into();
            piece
        }
        Form::Operation(Operation::Sequence) if piece.parts.len() == 1 => {
            Expr::operation(SNOC, [joined.into(), piece.parts[0].take()])
        }
        _ => Expr::operation(CONCAT, [joined.into(), piece]),
    }
}

/// For a `rec` that starts from the empty sequence and only adds to it, the name of the previous value.
fn builder(expr: &Expr) -> Option<Var> {
    let (&Form::Rec { previous, .. }, [base, step, _]) = (&expr.form, &expr.parts[..]) else { return None };
    (base.is_zero() && step.size_up_to(LARGEST_LOOP) <= LARGEST_LOOP && only_adds(step, previous)).then_some(previous)
}

/// Whether `expr` is `sequence` with some elements added, which do not depend on it.
fn only_adds(expr: &Expr, sequence: Var) -> bool {
    deep(|| match (&expr.form, &expr.parts[..]) {
        (Form::If | Form::Let(_) | Form::After, [first, results @ ..]) => {
            results.iter().all(|result| only_adds(result, sequence)) && !first.mentions(sequence)
        }
        (Form::Operation(SNOC | SNOC_EVALUATED | CONCAT), [start, added]) => {
            start.is_var(sequence) && !added.mentions(sequence)
        }
        (&Form::Rec { previous, .. }, [base, step, count]) => {
            base.is_var(sequence) && only_adds(step, previous) && !step.mentions(sequence) && !count.mentions(sequence)
        }
        _ => expr.is_var(sequence),
    })
}

/// Calls `visit` on each part of `expr` whose value may be that of the whole.
fn each_result(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    match expr.form {
        Form::If | Form::Let(_) | Form::After => {
            expr.parts[1..].iter_mut().for_each(|result| deep(|| each_result(result, visit)))
        }
        _ => visit(expr),
    }
}

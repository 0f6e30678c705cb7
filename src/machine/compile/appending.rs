//! Nested loops that build one sequence, as a list comprehension does, add their elements straight to it.
//!
//! In `concatMap (\x. map f (g x)) s` the step is `joined ++ rec [] step n`. That becomes `rec joined step n`,
//! which is right because `step` only ever adds at the end of what it is given.

use super::tree::{Expr, Form, Rec, Var};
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
        let Some(previous) = built_sequence(node) else { return };
        let [_, step, _] = &mut node.parts[..] else { unreachable!("it is a `rec`") };
        for_each_result(step, &mut |result| {
            if result.is_operation_on(CONCAT, previous) {
                let [_, mut added] = result.take_parts();
                for_each_result(&mut added, &mut |piece| *piece = append(previous, piece.take()));
                *result = added;
            }
        });
    });
}

/// `joined ++ piece`, without building `piece` where that can be avoided.
fn append(joined: Var, mut piece: Expr) -> Expr {
    if piece.is_zero() {
        return joined.into();
    }
    if built_sequence(&piece).is_some() {
        let [base, _, _] = &mut piece.parts[..] else { unreachable!("it is a `rec`") };
        *base = joined.into();
        return piece;
    }
    match (&piece.form, &mut piece.parts[..]) {
        (Form::Operation(Operation::Sequence), [element]) => Expr::operation(SNOC, [joined.into(), element.take()]),
        _ => Expr::operation(CONCAT, [joined.into(), piece]),
    }
}

/// For a `rec` that starts from the empty sequence and only adds to it, the name of the sequence so far.
fn built_sequence(expr: &Expr) -> Option<Var> {
    let Rec { previous, base, step, .. } = expr.as_rec()?;
    (base.is_zero() && !step.is_larger_than(LARGEST_LOOP) && only_adds(step, previous)).then_some(previous)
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
fn for_each_result(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    match (&expr.form, &mut expr.parts[..]) {
        (Form::If | Form::Let(_) | Form::After, [_, results @ ..]) => {
            for result in results {
                deep(|| for_each_result(result, visit));
            }
        }
        _ => visit(expr),
    }
}

//! The order of the optimising passes.

use super::simplify::{LARGEST_UNFOLDING, simplify, tidy};
use super::tree::{Expr, Form, Supply};
use super::{Demand, Global, Unfolding, appending, fusion, peeling, recursion, strictness};
use crate::machine::operation::Operation;

/// Optimises a closed tree whose value will be under `demand`, and gives the tree to inline for it, if any.
pub fn optimise(expr: &mut Expr, demand: Demand, globals: &[Global], supply: &mut Supply) -> Option<Unfolding> {
    simplify(expr, globals, supply);
    // This is taken before each `rec` is made a loop or a function, since the choice depends on the step, and a caller
    // may supply the step: `fold` loops once it is known to be `sum`.
    let unfolding = unfolding(expr, supply);

    if expr.nodes().any(|node| matches!(node.form, Form::Operation(Operation::Rec { .. }))) {
        recursion::raise_arities(expr, globals, supply);
        recursion::open_steps(expr, supply);
        simplify(expr, globals, supply);
        // That may have inlined a function with a `rec` of its own.
        recursion::open_steps(expr, supply);
        if fusion::fuse(expr, supply) {
            tidy(expr, globals, supply);
        }
        appending::append_directly(expr);
    }

    // `emit` relies on the marks of strictness, so they are renewed after each change.
    strictness::analyse(expr, demand, globals);
    while recursion::descend(expr, supply) {
        tidy(expr, globals, supply);
        strictness::analyse(expr, demand, globals);
    }
    if peeling::peel_base_cases(expr, supply) {
        tidy(expr, globals, supply);
        strictness::analyse(expr, demand, globals);
    }
    unfolding
}

/// A copy of it, if it is small and holds no work that a copy would repeat.
fn unfolding(expr: &Expr, supply: &mut Supply) -> Option<Unfolding> {
    let size = expr.size_up_to(LARGEST_UNFOLDING);
    let has_no_work = expr.is_atom() || expr.function().is_some();
    (has_no_work && size <= LARGEST_UNFOLDING).then(|| Unfolding { tree: expr.copy(supply), size })
}

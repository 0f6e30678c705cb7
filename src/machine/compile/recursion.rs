//! The ways to run `rec base step count`.
//!
//! By its equations it *descends*: it runs the step at `count - 1`, with a thunk for the previous value. That is always
//! right, and stops early if a step ignores the thunk. If `strictness` finds that every step needs the previous value,
//! it *ascends* instead: a loop from 0 up to `count`, with no thunks.

use super::Global;
use super::tree::{Expr, Form, Supply, Var};
use crate::machine::heap::Value;
use crate::machine::operation::{Arithmetic, Comparison, Operation};

/// Makes a `rec` whose values are functions into one recursive function that takes their arguments too.
///
/// `rec (\i. i) (\_ next i. ... next (i + 1) ...) n 0` then builds no closures, and its tail call is a jump.
/// It takes only as many arguments as both the base and the step take before they do any work. Work between two
/// parameters, as in `\x. let r = f x in \y. r + y`, is shared by a partial application, and must stay so.
pub fn raise_arities(expr: &mut Expr, globals: &[Global], supply: &mut Supply) {
    expr.rewrite(&mut |node| {
        let (Form::Operation(Operation::Rec { .. }), [base, step, _]) = (&node.form, &node.parts[..]) else { return };
        let base_arity = match &base.form {
            Form::Global(slot) => globals[slot.0].arity(),
            Form::Lambda(function) => function.parameters.len(),
            Form::Constant(_) => usize::MAX,
            _ => 0,
        };
        let step_arity = step.function().filter(|step| step.itself.is_none()).map_or(0, |step| step.parameters.len());
        let extra = base_arity.min(step_arity.saturating_sub(2));
        if extra == 0 {
            return;
        }
        let [base, step, count] = node.take_parts();
        let [itself, index, counted, remaining] = [(); 4].map(|()| supply.fresh());
        let [outer, inner] = [(); 2].map(|()| (0..extra).map(|_| supply.fresh()).collect::<Vec<Var>>());
        let pass = |vars: &[Var]| vars.iter().map(|&var| Expr::from(var)).collect::<Vec<Expr>>();
        let previous = Expr::lambda(inner.clone(), None, Expr::from(itself).apply([index.into()]).apply(pass(&inner)));
        let stepped = step.apply([index.into(), previous]).apply(pass(&outer));
        let body = by_cases(remaining, index, base.apply(pass(&outer)), stepped);
        let function = Expr::lambda([&[remaining][..], &outer].concat(), Some(itself), body);
        *node =
            Expr::let_in(counted, count, Expr::new(Form::After, [counted.into(), function.apply([counted.into()])]));
    });
}

/// Applies the step of each remaining `rec` to variables, so that its use of the previous value can be seen.
pub fn open_steps(expr: &mut Expr, supply: &mut Supply) {
    expr.rewrite(&mut |node| {
        if let Form::Operation(Operation::Rec { ascends }) = node.form {
            let [base, step, count] = node.take_parts();
            let [function, index, previous] = [(); 3].map(|()| supply.fresh());
            let body = Expr::from(function).apply([index.into(), previous.into()]);
            *node =
                Expr::let_in(function, step, Expr::new(Form::Rec { index, previous, ascends }, [base, body, count]));
        }
    });
}

/// Makes each `rec` that does not ascend into a recursive function, and tells whether there was one.
pub fn descend(expr: &mut Expr, supply: &mut Supply) -> bool {
    let mut has_changed = false;
    expr.rewrite(&mut |node| {
        if let Form::Rec { index, previous, ascends: false } = node.form {
            let [base, body, count] = node.take_parts();
            let [itself, first, remaining] = [(); 3].map(|()| supply.fresh());
            let stepped = Expr::let_in(previous, Expr::from(itself).apply([index.into()]), body);
            let function =
                Expr::lambda(vec![remaining], Some(itself), by_cases(remaining, index, first.into(), stepped));
            *node = Expr::let_in(first, base, function.apply([count]));
            has_changed = true;
        }
    });
    has_changed
}

/// `if count == 0 then base else let index = count - 1 in stepped`
fn by_cases(count: Var, index: Var, base: Expr, stepped: Expr) -> Expr {
    let predecessor = Expr::arithmetic(Arithmetic::Subtract, count, Value::small(1));
    Expr::choose(Expr::compare(Comparison::Equal, count, Value::ZERO), base, Expr::let_in(index, predecessor, stepped))
}

//! Loop-invariant code motion: in `any (\y. y == x + 1) s`, the sum is worked out once.
//!
//! It moves only arithmetic and reads, which make no call of their own, and it binds them lazily.

use super::tree::{Expr, Form, Supply, Var};
use crate::machine::operation::Operation;
use crate::stack::deep;
use rustc_hash::FxHashSet;

/// A step is searched if it has at most this many nodes, which keeps compiling linear.
const LARGEST_STEP: usize = 200;

pub fn hoist(expr: &mut Expr, supply: &mut Supply) {
    expr.rewrite(&mut |node| {
        if let (Form::Operation(Operation::Rec { .. }), [_, step, _]) = (&node.form, &mut node.parts[..])
            && let Some(function) = step.function().filter(|function| function.itself.is_none())
            && step.size_up_to(LARGEST_STEP) <= LARGEST_STEP
        {
            let varying = function.parameters.iter().copied().collect();
            let mut motion = Motion { varying, moved: Vec::new(), supply };
            motion.visit(&mut step.parts[0]);
            *node = Expr::under_lets(motion.moved, node.take());
        }
    });
}

struct Motion<'a> {
    /// The variables that are bound inside the step.
    varying: FxHashSet<Var>,
    moved: Vec<(Var, Expr)>,
    supply: &'a mut Supply,
}

impl Motion<'_> {
    /// It stays out of lazy parts. Those are speculated, which would fail at every step if what was moved were a thunk.
    fn visit(&mut self, expr: &mut Expr) {
        if !expr.is_atom() && expr.nodes().all(|node| self.is_invariant(node)) {
            let var = self.supply.fresh();
            return self.moved.push((var, std::mem::replace(expr, var.into())));
        }
        if let Form::Let(var) = expr.form {
            self.varying.insert(var);
        }
        for (index, part) in expr.parts.iter_mut().enumerate() {
            let is_evaluated = match expr.form {
                Form::Let(_) => index == 1,
                Form::Operation(operation) => operation.needs(index),
                _ => matches!(expr.form, Form::If | Form::After),
            };
            if is_evaluated {
                deep(|| self.visit(part));
            }
        }
    }

    fn is_invariant(&self, node: &Expr) -> bool {
        match node.form {
            Form::Var(var) => !self.varying.contains(&var),
            Form::Operation(
                Operation::Arithmetic(_) | Operation::Size | Operation::Lookup(_) | Operation::Field(_),
            ) => true,
            _ => node.is_atom(),
        }
    }
}

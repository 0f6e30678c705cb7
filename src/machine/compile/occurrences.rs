//! Counts how each variable is used, which tells the simplifier what it may move.

use super::tree::{Expr, Form, Var};
use crate::stack::deep;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Default)]
pub struct Occurrences {
    pub count: usize,
    /// Some use may be evaluated many times for one evaluation of the binder.
    pub is_repeated: bool,
    /// The last use is the head of an application.
    pub is_called: bool,
    /// How many lambdas enclose the binder.
    depth: usize,
}

/// The occurrences of each `let`-bound variable. Removes the `let`s that have none, and what only they used.
pub fn count(expr: &mut Expr) -> FxHashMap<Var, Occurrences> {
    let mut table = FxHashMap::default();
    visit(expr, 0, false, &mut table);
    table
}

fn visit(expr: &mut Expr, depth: usize, is_called: bool, table: &mut FxHashMap<Var, Occurrences>) {
    match expr.form {
        Form::Var(var) => {
            if let Some(seen) = table.get_mut(&var) {
                *seen = Occurrences {
                    count: seen.count + 1,
                    is_repeated: seen.is_repeated || depth > seen.depth,
                    is_called,
                    ..*seen
                };
            }
        }
        Form::Let(var) => {
            table.insert(var, Occurrences { depth, ..Occurrences::default() });
            deep(|| visit(&mut expr.parts[1], depth, false, table));
            if table[&var].count == 0 {
                *expr = expr.parts[1].take();
            } else {
                deep(|| visit(&mut expr.parts[0], depth, false, table));
            }
        }
        ref form => {
            for (index, part) in expr.parts.iter_mut().enumerate() {
                let is_body = matches!((form, index), (Form::Lambda(_), _) | (Form::Rec { .. }, 1));
                deep(|| visit(part, depth + usize::from(is_body), matches!((form, index), (Form::Apply, 0)), table));
            }
        }
    }
}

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
    /// How many lambdas and steps of `rec` enclose the binder.
    depth: usize,
}

/// The occurrences of each `let`-bound variable. Removes the `let`s that have none, and what only they used.
pub fn count_and_prune(expr: &mut Expr) -> FxHashMap<Var, Occurrences> {
    let mut table = FxHashMap::default();
    visit(expr, 0, &mut table);
    table
}

fn visit(expr: &mut Expr, depth: usize, table: &mut FxHashMap<Var, Occurrences>) {
    deep(|| match (&expr.form, &mut expr.parts[..]) {
        (&Form::Var(var), _) => note_use(var, Role::Value, depth, table),
        (&Form::Let(var), [value, body]) => {
            table.insert(var, Occurrences { depth, ..Occurrences::default() });
            visit(body, depth, table);
            if table[&var].count == 0 {
                *expr = body.take();
            } else {
                visit(value, depth, table);
            }
        }
        (Form::Lambda(_), [body]) => visit(body, depth + 1, table),
        (Form::Rec { .. }, [base, step, count]) => {
            visit(base, depth, table);
            visit(step, depth + 1, table);
            visit(count, depth, table);
        }
        (Form::Apply, [head, arguments @ ..]) if let Some(function) = head.as_var() => {
            note_use(function, Role::Callee, depth, table);
            for argument in arguments {
                visit(argument, depth, table);
            }
        }
        (_, parts) => {
            for part in parts {
                visit(part, depth, table);
            }
        }
    });
}

#[derive(PartialEq)]
enum Role {
    Value,
    Callee,
}

fn note_use(var: Var, role: Role, depth: usize, table: &mut FxHashMap<Var, Occurrences>) {
    if let Some(occurrences) = table.get_mut(&var) {
        occurrences.count += 1;
        occurrences.is_repeated |= depth > occurrences.depth;
        occurrences.is_called = role == Role::Callee;
    }
}

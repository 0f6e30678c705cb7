//! Deforestation: a loop over a range, a `map` or a `prefix` computes each element as it gets there.
//!
//! `let s = prefix f n in fold g y s` becomes a loop that uses `f i` in place of `hat s i`, and `s` is never built.
//! So that no element is evaluated twice, `s` must be read in one place, by one run of a loop, once in each step.
//! The elements of a range cost nothing, and may be read any number of times.

use super::loops::{Counting, as_loop};
use super::tree::{Expr, Form, Supply, Var};
use crate::machine::operation::{Native, Operation, Table};
use crate::stack::deep;

const LOOKUP: Operation = Operation::Lookup(Table::Sequence);
const RESERVE: Operation = Operation::Native(Native::Reserve);
/// The scope of a sequence is searched if it has at most this many nodes, which keeps compiling linear.
const LARGEST_SCOPE: usize = 4_000;

/// Tells whether any sequence was removed.
pub fn fuse(expr: &mut Expr, supply: &mut Supply) -> bool {
    let mut has_changed = false;
    expr.rewrite(&mut |node| {
        if let (&Form::Let(sequence), [value, scope]) = (&node.form, &node.parts[..])
            && let Some(native) = tabulation(value.inside_lets())
            && scope.size_up_to(LARGEST_SCOPE) <= LARGEST_SCOPE
            && Reads::of(sequence, scope).is_some_and(|reads| native == Native::SnocEvaluated || reads.are_single())
        {
            let [value, scope] = node.take_parts();
            (*node, has_changed) = (dissolve(sequence, value, scope, supply), true);
        }
    });
    has_changed
}

/// For `rec [] (\i s. snoc s element) length` where `element` does not use `s`, the kind of `snoc`.
fn tabulation(expr: &Expr) -> Option<Native> {
    let (&Form::Rec { previous, .. }, [base, step, _]) = (&expr.form, &expr.parts[..]) else { return None };
    match (&step.form, &step.parts[..]) {
        (&Form::Operation(Operation::Native(native @ (Native::Snoc | Native::SnocEvaluated))), [so_far, element]) => {
            (base.is_zero() && so_far.is_var(previous) && !element.mentions(previous)).then_some(native)
        }
        _ => None,
    }
}

/// `scope`, with the length of the tabulation `value` for the size of `sequence`, and its element for each look-up.
fn dissolve(sequence: Var, mut value: Expr, mut scope: Expr, supply: &mut Supply) -> Expr {
    let mut bindings = value.take_lets();
    let Form::Rec { index, .. } = value.form else { unreachable!("it is a tabulation") };
    let [_, mut step, mut length] = value.take_parts();
    // Nothing is built, so the length need not fit in memory.
    if let Form::Operation(RESERVE) = length.form {
        length = length.parts[0].take();
    }
    let size = supply.fresh();
    bindings.push((size, length));
    let element = Expr::lambda(vec![index], None, step.parts[1].take());
    scope.rewrite(&mut |node| {
        if node.is_operation_on(Operation::Size, sequence) {
            *node = size.into();
        } else if node.is_operation_on(LOOKUP, sequence) {
            *node = element.copy(supply).apply([node.parts[1].take()]);
        }
    });
    Expr::under_lets(bindings, scope)
}

/// The look-ups of a sequence, all of them at the index of a loop that runs up to its size.
struct Reads {
    sequence: Var,
    /// The variables that are bound to its size.
    sizes: Vec<Var>,
    /// The indices of the enclosing loops that run up to its size.
    indices: Vec<Var>,
    /// For each look-up, the number of loops and lambdas around it.
    depths: Vec<usize>,
}

impl Reads {
    /// Nothing if `scope` uses the sequence in any other way, apart from its size.
    fn of(sequence: Var, scope: &Expr) -> Option<Reads> {
        let mut reads = Reads { sequence, sizes: Vec::new(), indices: Vec::new(), depths: Vec::new() };
        reads.visit(scope, 0).then_some(reads)
    }

    /// Whether no element is read twice.
    fn are_single(&self) -> bool {
        matches!(self.depths[..], [] | [1])
    }

    fn is_size(&self, expr: &Expr) -> bool {
        match (&expr.form, &expr.parts[..]) {
            (Form::Var(var), _) => self.sizes.contains(var),
            (Form::Operation(RESERVE), [length]) => self.is_size(length),
            _ => expr.is_operation_on(Operation::Size, self.sequence),
        }
    }

    fn visit(&mut self, expr: &Expr, depth: usize) -> bool {
        deep(|| match (&expr.form, &expr.parts[..]) {
            (&Form::Var(var), _) => var != self.sequence,
            _ if expr.is_operation_on(Operation::Size, self.sequence) => true,
            (_, [_, key]) if expr.is_operation_on(LOOKUP, self.sequence) => {
                self.depths.push(depth);
                self.indices.iter().any(|&index| key.is_var(index))
            }
            (&Form::Let(var), [value, body]) => {
                self.sizes.extend(self.is_size(value).then_some(var));
                self.visit(value, depth) && self.visit(body, depth)
            }
            (&Form::Rec { index, .. }, [base, step, count]) => {
                self.visit(base, depth) && self.visit(count, depth) && self.visit_step(step, Some(index), count, depth)
            }
            (Form::Apply, [head, arguments @ ..])
                if as_loop(head, arguments.len()).is_some()
                    && let Some(counting) = Counting::of(head, arguments) =>
            {
                arguments.iter().all(|argument| self.visit(argument, depth))
                    && self.visit(counting.base, depth + 1)
                    && self.visit_step(counting.step, counting.index, &arguments[0], depth)
            }
            (Form::Lambda(_), [body]) => self.visit(body, depth + 1),
            (_, parts) => parts.iter().all(|part| self.visit(part, depth)),
        })
    }

    fn visit_step(&mut self, step: &Expr, index: Option<Var>, count: &Expr, depth: usize) -> bool {
        let outer = self.indices.len();
        self.indices.extend(index.filter(|_| self.is_size(count)));
        let is_fit = self.visit(step, depth + 1);
        self.indices.truncate(outer);
        is_fit
    }
}

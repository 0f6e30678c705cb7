//! Deforestation: a loop over a range, a `map` or a `prefix` computes each element as it gets there.
//!
//! `let s = prefix f n in fold g y s` becomes a loop that uses `f i` in place of `hat s i`, and `s` is never built.
//! So that no element is evaluated twice, `s` must be read in one place, by one run of a loop, once in each step.
//! The elements of a range cost nothing, and may be read any number of times.

use super::loops::as_loop;
use super::tree::{Expr, Form, Rec, Supply, Var};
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
            && can_fuse(sequence, value, scope)
        {
            let [value, scope] = node.take_parts();
            *node = inline_elements(sequence, value, scope, supply);
            has_changed = true;
        }
    });
    has_changed
}

/// What it costs to compute an element of a sequence again.
enum Cost {
    Free,
    Unknown,
}

/// Whether `let sequence = value in scope` can do without building the sequence.
fn can_fuse(sequence: Var, value: &Expr, scope: &Expr) -> bool {
    let Some(cost) = tabulation(value.inside_lets()) else { return false };
    if scope.is_larger_than(LARGEST_SCOPE) {
        return false;
    }
    let Ok(reads) = Reads::find(sequence, scope) else { return false };
    match cost {
        Cost::Free => true,
        Cost::Unknown => reads.read_no_element_twice(),
    }
}

/// For `rec [] (\i s. snoc s element) length` where `element` does not use `s`, the cost of `element`.
fn tabulation(expr: &Expr) -> Option<Cost> {
    let Rec { previous, base, step, .. } = expr.as_rec()?;
    let cost = match step.form {
        // Only a range evaluates its elements at once.
        Form::Operation(Operation::Native(Native::SnocEvaluated)) => Cost::Free,
        Form::Operation(Operation::Native(Native::Snoc)) => Cost::Unknown,
        _ => return None,
    };
    let [so_far, element] = &step.parts[..] else { return None };
    (base.is_zero() && so_far.is_var(previous) && !element.mentions(previous)).then_some(cost)
}

/// `scope`, with the length of the tabulation `value` for the size of `sequence`, and its element for each look-up.
fn inline_elements(sequence: Var, mut value: Expr, mut scope: Expr, supply: &mut Supply) -> Expr {
    let mut bindings = value.take_lets();
    let Form::Rec { index, .. } = value.form else { unreachable!("it is a tabulation") };
    let [_, mut step, mut length] = value.take_parts();
    let [_, element] = step.take_parts();
    let element_at = Expr::lambda(vec![index], None, element);
    // Nothing is built, so the length need not fit in memory.
    if length.is_operation(RESERVE) {
        [length] = length.take_parts();
    }
    let size = supply.fresh();
    bindings.push((size, length));

    scope.rewrite(&mut |node| {
        if node.is_operation_on(Operation::Size, sequence) {
            *node = size.into();
        } else if node.is_operation_on(LOOKUP, sequence) {
            let [_, key] = node.take_parts();
            *node = element_at.copy(supply).apply([key]);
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

/// The sequence has a use that is neither such a look-up nor its size, so it must be built.
struct OtherUse;

impl Reads {
    fn find(sequence: Var, scope: &Expr) -> Result<Reads, OtherUse> {
        let mut reads = Reads { sequence, sizes: Vec::new(), indices: Vec::new(), depths: Vec::new() };
        reads.visit(scope, 0)?;
        Ok(reads)
    }

    /// There is at most one look-up, and nothing repeats it but its own loop.
    fn read_no_element_twice(&self) -> bool {
        matches!(self.depths[..], [] | [1])
    }

    fn is_size(&self, expr: &Expr) -> bool {
        match (&expr.form, &expr.parts[..]) {
            (Form::Var(var), _) => self.sizes.contains(var),
            (Form::Operation(RESERVE), [length]) => self.is_size(length),
            _ => expr.is_operation_on(Operation::Size, self.sequence),
        }
    }

    fn visit(&mut self, expr: &Expr, depth: usize) -> Result<(), OtherUse> {
        deep(|| match (&expr.form, &expr.parts[..]) {
            (&Form::Var(var), _) if var == self.sequence => Err(OtherUse),
            (Form::Operation(Operation::Size), [table]) if table.is_var(self.sequence) => Ok(()),
            (Form::Operation(LOOKUP), [table, key]) if table.is_var(self.sequence) => {
                self.depths.push(depth);
                let is_at_index = self.indices.iter().any(|&index| key.is_var(index));
                if is_at_index { Ok(()) } else { Err(OtherUse) }
            }
            (&Form::Let(var), [value, body]) => {
                if self.is_size(value) {
                    self.sizes.push(var);
                }
                self.visit(value, depth)?;
                self.visit(body, depth)
            }
            (&Form::Rec { index, .. }, [base, step, count]) => {
                self.visit(base, depth)?;
                self.visit(count, depth)?;
                self.visit_step(step, Some(index), count, depth)
            }
            (Form::Apply, [head, arguments @ ..])
                if let Some(counted) = as_loop(head, arguments).and_then(|tail_loop| tail_loop.counted) =>
            {
                self.visit_all(arguments, depth)?;
                self.visit(counted.base, depth + 1)?;
                self.visit_step(counted.step, counted.index, counted.count, depth)
            }
            (Form::Lambda(_), [body]) => self.visit(body, depth + 1),
            (_, parts) => self.visit_all(parts, depth),
        })
    }

    fn visit_all(&mut self, exprs: &[Expr], depth: usize) -> Result<(), OtherUse> {
        exprs.iter().try_for_each(|expr| self.visit(expr, depth))
    }

    /// The step of a loop at `depth` that runs `count` times.
    fn visit_step(&mut self, step: &Expr, index: Option<Var>, count: &Expr, depth: usize) -> Result<(), OtherUse> {
        let outer = self.indices.len();
        if let Some(index) = index
            && self.is_size(count)
        {
            self.indices.push(index);
        }
        self.visit(step, depth + 1)?;
        self.indices.truncate(outer);
        Ok(())
    }
}

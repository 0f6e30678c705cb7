//! Inlining, and the reductions that it opens up. Code may be copied, but work never is.
//!
//! It goes in rounds. An application of a lambda becomes `let`s, and the next round moves each value that is used once
//! to its use. That is how a recursor is specialised to its step and control.

use super::occurrences::{self, Occurrences};
use super::tree::{Expr, Form, Supply, Var};
use super::{Global, Unfolding, folding};
use crate::machine::heap::Value;
use crate::machine::operation::{Native, Operation};
use crate::stack::deep;
use rustc_hash::FxHashMap;

/// A function of up to this many nodes is inlined at every call.
const SMALL: usize = 40;
/// A function of up to this many is inlined where it is passed a known function, or if it threads a pair.
pub const LARGEST_UNFOLDING: usize = 400;
/// How many nodes inlining may add to one tree.
const GROWTH: usize = 4_000;
/// A sequence of up to this many elements needs no check against the limit on memory.
const ALWAYS_FITS: u64 = 1_000;
const ROUNDS: usize = 24;

pub fn simplify(expr: &mut Expr, globals: &[Global], supply: &mut Supply) {
    run_rounds(expr, globals, supply, GROWTH);
}

/// The same without copying any function.
pub fn tidy(expr: &mut Expr, globals: &[Global], supply: &mut Supply) {
    run_rounds(expr, globals, supply, 0);
}

fn run_rounds(expr: &mut Expr, globals: &[Global], supply: &mut Supply, mut budget: usize) {
    for _ in 0..ROUNDS {
        let occurrences = occurrences::count(expr);
        let (moved, known) = Default::default();
        let mut round = Round { globals, supply, occurrences, moved, known, budget, has_changed: false };
        round.simplify(expr);
        budget = round.budget;
        if !round.has_changed {
            return;
        }
    }
}

struct Round<'a> {
    globals: &'a [Global],
    supply: &'a mut Supply,
    occurrences: FxHashMap<Var, Occurrences>,
    /// The values of the `let`s that are used once. Each is moved to that use, and simplified there.
    moved: FxHashMap<Var, Expr>,
    /// Values that may be copied: atoms, constructors of atoms, and lambdas that are not too large.
    known: FxHashMap<Var, Unfolding>,
    budget: usize,
    has_changed: bool,
}

impl Round<'_> {
    fn simplify(&mut self, expr: &mut Expr) {
        deep(|| match expr.form {
            Form::Var(var) => self.variable(expr, var),
            Form::Global(_) => self.replace_by_atom(expr),
            Form::Let(var) => self.binding(expr, var),
            _ => {
                expr.parts.iter_mut().for_each(|part| self.simplify(part));
                self.reduce(expr);
            }
        });
    }

    fn variable(&mut self, expr: &mut Expr, var: Var) {
        if let Some(value) = self.moved.remove(&var) {
            *expr = value;
            self.simplify(expr);
        } else {
            self.replace_by_atom(expr);
        }
    }

    /// Constant and copy propagation: a name for a constant or for another name gives way to that.
    fn replace_by_atom(&self, name: &mut Expr) {
        if let Some(atom) = self.definition(name).filter(|known| known.tree.is_atom()) {
            *name = atom.tree.form.clone().into();
        }
    }

    fn binding(&mut self, expr: &mut Expr, var: Var) {
        let [mut value, mut body] = expr.take_parts();
        let uses = self.occurrences[&var];
        if uses.count == 1 && (!uses.is_repeated || uses.is_called && value.function().is_some()) {
            self.moved.insert(var, value);
            self.simplify(&mut body);
            *expr = body;
            return;
        }
        self.simplify(&mut value);
        let mut outer = self.expose(&mut value);
        let size = value.size_up_to(LARGEST_UNFOLDING);
        if value.is_value()
            && size <= LARGEST_UNFOLDING
            && value.function().is_none_or(|function| function.itself.is_none())
        {
            self.known.insert(var, Unfolding { tree: value.copy(self.supply), size });
        }
        if !value.is_atom() {
            outer.push((var, value));
        }
        self.simplify(&mut body);
        *expr = Expr::under_lets(outer, body);
    }

    /// Let-floating: `x = (let y = a in (y, b))` becomes `y = a`, `z = b` and `x = (y, z)`, so that `fst x` can be
    /// reduced. Gives the bindings that now go before `x`.
    fn expose(&mut self, value: &mut Expr) -> Vec<(Var, Expr)> {
        if !value.inside_lets().is_value() {
            return Vec::new();
        }
        let mut outer = value.take_lets();
        self.has_changed |= !outer.is_empty();
        if let Form::Operation(_) = value.form {
            for part in value.parts.iter_mut().filter(|part| !part.is_atom()) {
                let var = self.supply.fresh();
                outer.push((var, std::mem::replace(part, var.into())));
            }
        }
        outer
    }

    /// Reduces a node whose parts are simplified.
    fn reduce(&mut self, expr: &mut Expr) {
        let reduced = match (&expr.form, expr.parts.first().map(|first| &first.form)) {
            (Form::Apply | Form::Operation(Operation::Field(_)), Some(Form::Let(_) | Form::After)) => {
                // `(let x = a in f) b` becomes `let x = a in f b`, and likewise for `after` and for `fst`.
                let mut wrapper = expr.parts[0].take();
                expr.parts[0] = wrapper.parts[1].take();
                deep(|| self.reduce(expr));
                wrapper.parts[1] = expr.take();
                Some(wrapper)
            }
            (Form::Apply, _) => self.application(expr),
            (Form::Lambda(_), Some(Form::Lambda(_))) => merge_lambdas(expr),
            (Form::If, Some(&Form::Constant(truth))) => {
                Some(expr.parts[if truth == Value::ZERO { 2 } else { 1 }].take())
            }
            (Form::After, Some(Form::Constant(_) | Form::Lambda(_))) => Some(expr.parts[1].take()),
            (&Form::Operation(operation), _) => self.operation(operation, &mut expr.parts),
            _ => None,
        };
        if let Some(reduced) = reduced {
            (*expr, self.has_changed) = (reduced, true);
        }
    }

    fn operation(&mut self, operation: Operation, operands: &mut [Expr]) -> Option<Expr> {
        if let [left, right] = operands {
            return folding::fold(operation, left, right);
        }
        let [operand] = operands else { return None };
        if let (Operation::Native(Native::Reserve), &Form::Constant(length)) = (operation, &operand.form) {
            return (length.number() <= ALWAYS_FITS).then(|| length.into());
        }
        let Form::Operation(constructor) = self.value_of(operand).form else { return None };
        match (operation, constructor) {
            (Operation::Native(Native::IsRight), Operation::Left | Operation::Right) => {
                Some(Value::truth(constructor == Operation::Right).into())
            }
            (Operation::Field(index), Operation::Pair) => Some(self.part_of(operand, index.into())),
            (Operation::Field(0), Operation::Left | Operation::Right) => Some(self.part_of(operand, 0)),
            // In an arm that cannot be taken, an operation may meet a value of any shape.
            _ => None,
        }
    }

    /// What a variable is known to be, or else `expr` itself.
    fn value_of<'e>(&'e self, expr: &'e Expr) -> &'e Expr {
        self.definition(expr).map_or(expr, |known| &known.tree)
    }

    fn definition(&self, expr: &Expr) -> Option<&Unfolding> {
        match expr.form {
            Form::Var(var) => self.known.get(&var),
            Form::Global(slot) => self.globals[slot.0].unfolding.as_ref(),
            _ => None,
        }
    }

    /// A part of a constructor, or of the one that a variable is known to be.
    fn part_of(&self, constructor: &mut Expr, index: usize) -> Expr {
        match self.definition(constructor) {
            Some(known) => known.tree.parts[index].form.clone().into(),
            None => constructor.parts[index].take(),
        }
    }

    fn application(&mut self, expr: &mut Expr) -> Option<Expr> {
        let (head, arguments) = expr.parts.split_first_mut().expect("an application has a head");
        if let Some(unfolded) = self.unfold(head, arguments) {
            *head = unfolded;
            self.has_changed = true;
        }
        let mut arguments = arguments.iter_mut().map(Expr::take);
        if let Form::Operation(Operation::Hat(table)) = self.value_of(head).form {
            let lookup = Expr::operation(Operation::Lookup(table), [self.part_of(head, 0), arguments.next()?]);
            return Some(lookup.apply(arguments));
        }
        match &mut head.form {
            Form::Constant(_) => Some(Value::ZERO.into()),
            Form::Apply => Some(head.take().apply(arguments)),
            Form::Lambda(function) if function.itself.is_none() => {
                let given = function.parameters.len().min(arguments.len());
                let bound: Vec<(Var, Expr)> = function.parameters.drain(..given).zip(&mut arguments).collect();
                function.strict.clear();
                let body =
                    if function.parameters.is_empty() { head.parts[0].take().apply(arguments) } else { head.take() };
                Some(Expr::under_lets(bound, body))
            }
            _ => None,
        }
    }

    /// A copy of the function that `head` names, if this call is worth it.
    fn unfold(&mut self, head: &Expr, arguments: &[Expr]) -> Option<Expr> {
        let is_function = |argument: &Expr| {
            matches!(self.value_of(argument).form, Form::Lambda(_) | Form::Operation(Operation::Hat(_)))
                || matches!(argument.form, Form::Global(slot) if !self.globals[slot.0].strict.is_empty())
        };
        let is_specialising = arguments.iter().any(is_function);
        let Unfolding { tree, size } = match head.form {
            Form::Var(var) => self.known.get(&var),
            Form::Global(slot) => self.globals[slot.0].unfolding.as_ref(),
            _ => None,
        }?;
        let is_wanted = tree.function()?.itself.is_none() && (*size <= SMALL || is_specialising || threads_pair(tree));
        self.budget = self.budget.checked_sub(*size).filter(|_| is_wanted)?;
        Some(tree.copy(self.supply))
    }
}

/// Whether it has a `rec` whose state is a pair. Only the caller knows which parts of the state are needed, so
/// inlining lets strictness analysis evaluate them at each step, where they would build up as thunks.
fn threads_pair(tree: &Expr) -> bool {
    let is = |node: &Expr, wanted| matches!(node.form, Form::Operation(operation) if operation == wanted);
    tree.nodes().any(|node| is(node, Operation::Rec { ascends: false }) && is(&node.parts[0], Operation::Pair))
}

/// `\x. \y. e` as `\x y. e`
fn merge_lambdas(expr: &mut Expr) -> Option<Expr> {
    let outer = expr.function()?;
    let inner = expr.parts[0].function()?;
    let parameters = [&outer.parameters[..], &inner.parameters[..]].concat();
    let is_simple = outer.itself.is_none() && inner.itself.is_none() && parameters.len() <= crate::limits::NESTING;
    is_simple.then(|| Expr::lambda(parameters, None, expr.parts[0].parts[0].take()))
}

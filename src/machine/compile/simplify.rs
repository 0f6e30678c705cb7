//! Inlining, and the reductions that it opens up. Code may be copied, but work never is.
//!
//! It goes in rounds. An application of a lambda becomes `let`s, and the next round moves each value that is used once
//! to its use. That is how a recursor is specialised to its step and control.

use super::occurrences::{self, Occurrences};
use super::tree::{Expr, Form, Function, Supply, Var};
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
        let mut round = Round {
            globals,
            supply,
            occurrences: occurrences::count_and_prune(expr),
            moved: FxHashMap::default(),
            known: FxHashMap::default(),
            budget,
            has_changed: false,
        };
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
    /// How many more nodes inlining may add.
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
                for part in &mut expr.parts {
                    self.simplify(part);
                }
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
        if self.may_move(var, &value) {
            self.moved.insert(var, value);
            self.simplify(&mut body);
            *expr = body;
            return;
        }

        self.simplify(&mut value);
        let mut bindings = self.float_lets(&mut value);
        let size = value.size_up_to(LARGEST_UNFOLDING);
        if value.is_value() && size <= LARGEST_UNFOLDING && !is_recursive(&value) {
            self.known.insert(var, Unfolding { tree: value.copy(self.supply), size });
        }
        // An atom replaces every use of its variable.
        if !value.is_atom() {
            bindings.push((var, value));
        }
        self.simplify(&mut body);
        *expr = Expr::under_lets(bindings, body);
    }

    /// Whether the variable has one use, and its value can go there without being computed more often.
    fn may_move(&self, var: Var, value: &Expr) -> bool {
        let uses = self.occurrences[&var];
        let is_called_lambda = uses.is_called && value.function().is_some();
        uses.count == 1 && (!uses.is_repeated || is_called_lambda)
    }

    /// Let-floating: `x = (let y = a in (y, b))` becomes `y = a`, `z = b` and `x = (y, z)`, so that `fst x` can be
    /// reduced. Gives the bindings that now go before `x`.
    fn float_lets(&mut self, value: &mut Expr) -> Vec<(Var, Expr)> {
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
        let reduced = match (&expr.form, &mut expr.parts[..]) {
            (Form::Apply | Form::Operation(Operation::Field(_)), [first, ..])
                if matches!(first.form, Form::Let(_) | Form::After) =>
            {
                // `(let x = a in f) b` becomes `let x = a in f b`, and likewise for `after` and for `fst`.
                let mut wrapper = first.take();
                *first = wrapper.body_mut().take();
                deep(|| self.reduce(expr));
                *wrapper.body_mut() = expr.take();
                Some(wrapper)
            }
            (Form::Apply, [head, arguments @ ..]) => self.application(head, arguments),
            (Form::Lambda(outer), [body]) => merge_lambdas(outer, body),
            (Form::If, [condition, yes, no]) => match condition.as_constant() {
                Some(Value::ZERO) => Some(no.take()),
                Some(_) => Some(yes.take()),
                None => None,
            },
            (Form::After, [first, result]) if matches!(first.form, Form::Constant(_) | Form::Lambda(_)) => {
                Some(result.take())
            }
            (&Form::Operation(operation), [operand]) => self.unary_operation(operation, operand),
            (&Form::Operation(operation), [left, right]) => folding::fold(operation, left, right),
            _ => None,
        };
        if let Some(reduced) = reduced {
            *expr = reduced;
            self.has_changed = true;
        }
    }

    fn unary_operation(&self, operation: Operation, operand: &mut Expr) -> Option<Expr> {
        if operation == Operation::Native(Native::Reserve) {
            let length = operand.as_constant()?;
            return (length.number() <= ALWAYS_FITS).then(|| length.into());
        }
        let Form::Operation(constructor) = self.value_of(operand).form else { return None };
        match (operation, constructor) {
            (Operation::Native(Native::IsRight), Operation::Left | Operation::Right) => {
                Some(Value::truth(constructor == Operation::Right).into())
            }
            (Operation::Field(index), Operation::Pair) => Some(self.take_field(operand, index.into())),
            (Operation::Field(0), Operation::Left | Operation::Right) => Some(self.take_field(operand, 0)),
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
    fn take_field(&self, constructor: &mut Expr, index: usize) -> Expr {
        match self.definition(constructor) {
            // The parts of a known constructor are atoms.
            Some(known) => known.tree.parts[index].form.clone().into(),
            None => constructor.parts[index].take(),
        }
    }

    fn application(&mut self, head: &mut Expr, arguments: &mut [Expr]) -> Option<Expr> {
        if let Some(unfolded) = self.unfold(head, arguments) {
            *head = unfolded;
            self.has_changed = true;
        }
        if let Form::Operation(Operation::Hat(table)) = self.value_of(head).form {
            let (key, rest) = arguments.split_first_mut()?;
            let lookup = Expr::operation(Operation::Lookup(table), [self.take_field(head, 0), key.take()]);
            return Some(lookup.apply(take_all(rest)));
        }
        match &mut head.form {
            // A constant that is applied is `zero`, and so are all its values.
            Form::Constant(_) => Some(Value::ZERO.into()),
            Form::Apply => Some(head.take().apply(take_all(arguments))),
            // `(\x y. e) a` becomes `let x = a in \y. e`.
            Form::Lambda(function) if function.itself.is_none() => {
                let count = function.parameters.len().min(arguments.len());
                let (bound, rest) = arguments.split_at_mut(count);
                let bindings: Vec<(Var, Expr)> = function.parameters.drain(..count).zip(take_all(bound)).collect();
                function.strict.clear();
                let body = if function.parameters.is_empty() {
                    head.body_mut().take().apply(take_all(rest))
                } else {
                    head.take()
                };
                Some(Expr::under_lets(bindings, body))
            }
            _ => None,
        }
    }

    /// A copy of the function that `head` names, if this call is worth it and the budget allows.
    fn unfold(&mut self, head: &Expr, arguments: &[Expr]) -> Option<Expr> {
        // This is `definition`, spelt out so that it does not borrow the supply.
        let Unfolding { tree, size } = match head.form {
            Form::Var(var) => self.known.get(&var)?,
            Form::Global(slot) => self.globals[slot.0].unfolding.as_ref()?,
            _ => return None,
        };
        if tree.function().is_none() || is_recursive(tree) || *size > self.budget {
            return None;
        }
        let is_specialising = arguments.iter().any(|argument| self.is_known_function(argument));
        let is_worth_it = *size <= SMALL || is_specialising || threads_pair(tree);
        if !is_worth_it {
            return None;
        }
        self.budget -= size;
        Some(tree.copy(self.supply))
    }

    fn is_known_function(&self, expr: &Expr) -> bool {
        matches!(self.value_of(expr).form, Form::Lambda(_) | Form::Operation(Operation::Hat(_)))
            || matches!(expr.form, Form::Global(slot) if self.globals[slot.0].arity() > 0)
    }
}

fn take_all(exprs: &mut [Expr]) -> impl Iterator<Item = Expr> {
    exprs.iter_mut().map(Expr::take)
}

fn is_recursive(expr: &Expr) -> bool {
    expr.function().is_some_and(|function| function.itself.is_some())
}

/// Whether it has a `rec` whose state is a pair. Only the caller knows which parts of the state are needed, so
/// inlining lets strictness analysis evaluate them at each step, where they would build up as thunks.
fn threads_pair(tree: &Expr) -> bool {
    tree.nodes().any(|node| match node.operands_of(Operation::Rec { ascends: false }) {
        Some([base, _, _]) => base.is_operation(Operation::Pair),
        _ => false,
    })
}

/// `\x. \y. e` as `\x y. e`
fn merge_lambdas(outer: &Function, body: &mut Expr) -> Option<Expr> {
    let inner = body.function()?;
    let parameters = [&outer.parameters[..], &inner.parameters[..]].concat();
    if outer.itself.is_some() || inner.itself.is_some() || parameters.len() > crate::limits::NESTING {
        return None;
    }
    Some(Expr::lambda(parameters, None, body.body_mut().take()))
}

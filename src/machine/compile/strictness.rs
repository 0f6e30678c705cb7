//! Finds the arguments and `let`s that are certain to be evaluated, and marks them as needed.
//!
//! For a recursive function it starts by assuming that every parameter is, and drops those that prove otherwise.
//! That is sound because every call returns.
//!
//! Nothing in the language evaluates a pair without going on to one of its parts. So what both parts need, the pair
//! needs, and a `rec` that threads a pair through its steps can run as a loop.

use super::Global;
use super::tree::{Expr, Form, Var};
use crate::machine::operation::Operation;
use crate::stack::deep;
use rustc_hash::{FxHashMap, FxHashSet};

type Vars = FxHashSet<Var>;

/// No more than this many needs are remembered for one `let`, to keep long chains of them linear.
const MOST_IMPLIED: usize = 16;

pub fn analyse(expr: &mut Expr, globals: &[Global]) {
    // What an earlier analysis found may be too little by now.
    expr.rewrite(&mut |node| {
        if let Form::Lambda(function) = &mut node.form {
            function.strict = vec![true; function.parameters.len()];
        }
    });
    Analysis { globals, functions: FxHashMap::default(), implied: FxHashMap::default() }.needs_of(expr);
}

struct Analysis<'a> {
    globals: &'a [Global],
    /// For each local function, the parameters that it is certain to evaluate.
    functions: FxHashMap<Var, Vec<bool>>,
    /// For a `let`, the variables that have been evaluated once it has.
    implied: FxHashMap<Var, Vars>,
}

impl Analysis<'_> {
    /// The variables that evaluating `expr` is certain to evaluate.
    fn needs_of(&mut self, expr: &mut Expr) -> Vars {
        let mut needed = Vars::default();
        self.visit(expr, &mut needed);
        needed
    }

    fn visit(&mut self, expr: &mut Expr, needed: &mut Vars) {
        deep(|| match (&mut expr.form, &mut expr.parts[..]) {
            (Form::Var(var), _) => needed.extend(self.implied.get(var).into_iter().flatten().chain([&*var])),
            (Form::Lambda(function), [body]) => loop {
                // An inner function keeps its last answer, which can only shrink. So nesting is not exponential.
                self.functions.extend(function.itself.map(|itself| (itself, function.strict.clone())));
                let inside = self.needs_of(body);
                let strict: Vec<bool> =
                    function.parameters.iter().map(|parameter| inside.contains(parameter)).collect();
                if std::mem::replace(&mut function.strict, strict) == function.strict || function.itself.is_none() {
                    break;
                }
            },
            (Form::Let(var), [value, body]) if value.function().is_some() => {
                self.needs_of(value);
                self.functions.extend(value.function().map(|function| (*var, function.strict.clone())));
                self.visit(body, needed);
            }
            (Form::Let(var), [value, body]) => {
                let by_value = self.needs_of(value);
                self.implied
                    .insert(*var, if by_value.len() <= MOST_IMPLIED { by_value.clone() } else { Vars::default() });
                self.visit(body, needed);
                value.is_needed = needed.remove(var);
                needed.extend(by_value.into_iter().filter(|_| value.is_needed));
            }
            (Form::If, [condition, yes, no]) => {
                self.visit(condition, needed);
                needed.extend(self.needs_of(yes).intersection(&self.needs_of(no)));
            }
            (Form::Rec { previous, ascends, .. }, [base, body, count]) => {
                self.visit(count, needed);
                let (at_zero, stepping) = (self.needs_of(base), self.needs_of(body));
                *ascends = stepping.contains(previous);
                needed.extend(at_zero.iter().filter(|var| *ascends || stepping.contains(var)));
            }
            (Form::Apply, [head, arguments @ ..]) => {
                self.visit(head, needed);
                let strict = match &head.form {
                    Form::Var(var) => self.functions.get(var).cloned().unwrap_or_default(),
                    Form::Global(slot) => self.globals[slot.0].strict.clone(),
                    Form::Lambda(function) => function.strict.clone(),
                    _ => Vec::new(),
                };
                let is_saturated = arguments.len() >= strict.len();
                for (index, argument) in arguments.iter_mut().enumerate() {
                    self.lazy_part(argument, is_saturated && strict.get(index) == Some(&true), needed);
                }
            }
            (Form::Operation(Operation::Pair), [first, second]) => {
                (first.is_needed, second.is_needed) = (false, false);
                needed.extend(self.needs_of(first).intersection(&self.needs_of(second)));
            }
            (Form::Operation(operation), operands) => {
                for (index, operand) in operands.iter_mut().enumerate() {
                    self.lazy_part(operand, operation.needs(index), needed);
                }
            }
            (_, parts) => parts.iter_mut().for_each(|part| self.visit(part, needed)),
        });
    }

    fn lazy_part(&mut self, part: &mut Expr, is_needed: bool, needed: &mut Vars) {
        part.is_needed = is_needed;
        if is_needed { self.visit(part, needed) } else { drop(self.needs_of(part)) }
    }
}

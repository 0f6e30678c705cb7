//! Finds the arguments, `let`s and parts of pairs that are certain to be evaluated, and marks them as needed.
//!
//! For a recursive function it starts by assuming that every parameter is, and drops those that prove otherwise.
//! That is sound because every call returns.
//!
//! The language evaluates a pair only to take one of its parts. So a variable that both parts need is needed by the
//! pair: in `\_ (a, b). (b + 1, a + b)` each step needs the one before, and its `rec` can run as a loop.

use super::Global;
use super::demand::{DEEPEST, Demand};
use super::tree::{Expr, Form, Var};
use crate::machine::operation::Operation;
use crate::stack::deep;
use rustc_hash::FxHashMap;

/// What evaluating an expression is certain to ask of its variables.
#[derive(Default)]
struct Needs(FxHashMap<Var, Demand>);

impl Needs {
    fn of(&self, var: Var) -> Demand {
        self.0.get(&var).copied().unwrap_or_default()
    }

    fn add(&mut self, var: Var, demand: Demand) {
        if demand != Demand::NONE {
            self.0.insert(var, self.of(var) | demand);
        }
    }

    /// Adds what is needed whichever of two things is evaluated.
    fn add_common(&mut self, one: &Needs, other: &Needs) {
        one.0.iter().for_each(|(&var, &demand)| self.add(var, demand & other.of(var)));
    }
}

/// `demand` is what becomes of the value of `expr`, if it is evaluated at all.
pub fn analyse(expr: &mut Expr, demand: Demand, globals: &[Global]) {
    // Start from the optimistic assumption, even after an earlier analysis: inlining may have made more strict.
    expr.rewrite(&mut |node| {
        if let Form::Lambda(function) = &mut node.form {
            function.strict = vec![true; function.parameters.len()];
        }
    });
    let (functions, parts, steps) = Default::default();
    Analysis { globals, functions, parts, steps }.needs_of(expr, demand);
}

/// The fixed point of a nested function or `rec` is sought again in each round of the outer one. It resumes from its
/// last result, which can only shrink; starting afresh would take time exponential in the nesting.
struct Analysis<'a> {
    globals: &'a [Global],
    /// For each local function, the parameters that it is certain to evaluate.
    functions: FxHashMap<Var, Vec<bool>>,
    /// For each `let x = fst y` or `snd y`: from `x` to `y` and the index of the part.
    parts: FxHashMap<Var, (Var, u8)>,
    /// For each `rec`, by the name of its previous value, the demand that holds at every step.
    steps: FxHashMap<Var, Demand>,
}

impl Analysis<'_> {
    fn needs_of(&mut self, expr: &mut Expr, demand: Demand) -> Needs {
        let mut needs = Needs::default();
        self.visit(expr, demand, &mut needs);
        needs
    }

    fn visit(&mut self, expr: &mut Expr, demand: Demand, needs: &mut Needs) {
        deep(|| match (&mut expr.form, &mut expr.parts[..]) {
            (&mut Form::Var(var), _) => {
                let whole = |&(var, demand): &(Var, Demand)| {
                    self.parts.get(&var).map(|&(whole, index)| (whole, demand.of_pair(index)))
                };
                let nearest = std::iter::successors(Some((var, demand)), whole).take(DEEPEST);
                nearest.for_each(|(var, demand)| needs.add(var, demand));
            }
            (Form::Lambda(function), [body]) => loop {
                self.functions.extend(function.itself.map(|itself| (itself, function.strict.clone())));
                let inside = self.needs_of(body, Demand::OUTERMOST);
                let strict = function.parameters.iter().map(|&parameter| inside.of(parameter) != Demand::NONE);
                let strict: Vec<bool> = strict.collect();
                if std::mem::replace(&mut function.strict, strict) == function.strict || function.itself.is_none() {
                    break;
                }
            },
            (&mut Form::Let(var), [value, body]) => self.binding(var, [value, body], demand, needs),
            (Form::If, [condition, yes, no]) => {
                self.visit(condition, Demand::OUTERMOST, needs);
                needs.add_common(&self.needs_of(yes, demand), &self.needs_of(no, demand));
            }
            (Form::After, [first, result]) => {
                self.visit(first, Demand::OUTERMOST, needs);
                self.visit(result, demand, needs);
            }
            (Form::Rec { previous, ascends, .. }, [base, body, count]) => {
                self.visit(count, Demand::OUTERMOST, needs);
                *ascends = self.recursion(*previous, [base, body], demand, needs);
            }
            (Form::Apply, [head, arguments @ ..]) => self.application(head, arguments, needs),
            (&mut Form::Operation(Operation::Field(index)), [pair]) => {
                self.lazy_part(pair, demand.of_pair(index), needs)
            }
            (Form::Operation(Operation::Pair), [first, second]) if demand == Demand::OUTERMOST => {
                (first.is_needed, second.is_needed) = (false, false);
                needs.add_common(&self.needs_of(first, demand), &self.needs_of(second, demand));
            }
            (Form::Operation(Operation::Pair), parts) => {
                parts.iter_mut().zip(0..).for_each(|(part, index)| self.lazy_part(part, demand.on_part(index), needs));
            }
            (Form::Operation(operation), operands) => {
                for (index, operand) in operands.iter_mut().enumerate() {
                    self.lazy_part(operand, outermost_if(operation.needs(index)), needs);
                }
            }
            _ => {}
        });
    }

    fn binding(&mut self, var: Var, [value, body]: [&mut Expr; 2], demand: Demand, needs: &mut Needs) {
        if value.function().is_some() {
            self.needs_of(value, Demand::OUTERMOST);
            self.functions.extend(value.function().map(|function| (var, function.strict.clone())));
            return self.visit(body, demand, needs);
        }
        if let (&Form::Operation(Operation::Field(index)), [Expr { form: Form::Var(whole), .. }]) =
            (&value.form, &value.parts[..])
        {
            self.parts.insert(var, (*whole, index));
        }
        self.visit(body, demand, needs);
        self.lazy_part(value, needs.0.remove(&var).unwrap_or_default(), needs);
    }

    /// Tells whether every step needs the one before it.
    fn recursion(&mut self, previous: Var, [base, body]: [&mut Expr; 2], demand: Demand, needs: &mut Needs) -> bool {
        let mut at_every_step = demand & self.steps.get(&previous).copied().unwrap_or(demand);
        let stepping = loop {
            let stepping = self.needs_of(body, at_every_step);
            let passed_on = at_every_step & stepping.of(previous) | Demand::OUTERMOST;
            if std::mem::replace(&mut at_every_step, passed_on) == passed_on {
                break stepping;
            }
        };
        self.steps.insert(previous, at_every_step);
        let at_zero = self.needs_of(base, at_every_step);
        let ascends = stepping.of(previous) != Demand::NONE;
        needs.add_common(&at_zero, if ascends { &at_zero } else { &stepping });
        ascends
    }

    fn application(&mut self, head: &mut Expr, arguments: &mut [Expr], needs: &mut Needs) {
        self.visit(head, Demand::OUTERMOST, needs);
        let strict = match &head.form {
            Form::Var(var) => self.functions.get(var).cloned().unwrap_or_default(),
            Form::Global(slot) => self.globals[slot.0].strict.clone(),
            Form::Lambda(function) => function.strict.clone(),
            _ => Vec::new(),
        };
        let is_saturated = arguments.len() >= strict.len();
        for (index, argument) in arguments.iter_mut().enumerate() {
            self.lazy_part(argument, outermost_if(is_saturated && strict.get(index) == Some(&true)), needs);
        }
    }

    fn lazy_part(&mut self, part: &mut Expr, demand: Demand, needs: &mut Needs) {
        part.is_needed = demand != Demand::NONE;
        if part.is_needed { self.visit(part, demand, needs) } else { drop(self.needs_of(part, Demand::OUTERMOST)) }
    }
}

fn outermost_if(is_needed: bool) -> Demand {
    if is_needed { Demand::OUTERMOST } else { Demand::NONE }
}

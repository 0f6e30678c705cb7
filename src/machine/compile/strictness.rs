//! Finds the arguments, `let`s and parts of pairs that are certain to be evaluated, and marks them as needed.
//!
//! For a recursive function it starts by assuming that every parameter is, and drops those that prove otherwise.
//! That is sound because every call returns.
//!
//! The language evaluates a pair only to take one of its parts. So a variable that both parts need is needed by the
//! pair: in `\_ (a, b). (b + 1, a + b)` each step needs the one before, and its `rec` can run as a loop.

use super::Global;
use super::demand::{DEEPEST, Demand};
use super::tree::{Expr, Form, Function, Var};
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

    fn remove(&mut self, var: Var) -> Demand {
        self.0.remove(&var).unwrap_or_default()
    }

    fn add_all(&mut self, other: &Needs) {
        for (&var, &demand) in &other.0 {
            self.add(var, demand);
        }
    }

    /// Adds what is needed whichever of two things is evaluated.
    fn add_common(&mut self, one: &Needs, other: &Needs) {
        for (&var, &demand) in &one.0 {
            self.add(var, demand & other.of(var));
        }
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
    let mut analysis = Analysis {
        globals,
        functions: FxHashMap::default(),
        fields: FxHashMap::default(),
        steps: FxHashMap::default(),
    };
    analysis.needs_of(expr, demand);
}

/// `fst pair` or `snd pair`
#[derive(Clone, Copy)]
struct Field {
    pair: Var,
    index: u8,
}

/// The fixed point of a nested function or `rec` is sought again in each round of the outer one. It resumes from its
/// last result, which can only shrink; starting afresh would take time exponential in the nesting.
struct Analysis<'a> {
    globals: &'a [Global],
    /// For each local function, the parameters that it is certain to evaluate.
    functions: FxHashMap<Var, Vec<bool>>,
    /// The variables that a `let` binds to a part of another.
    fields: FxHashMap<Var, Field>,
    /// For each `rec`, by the name of its previous value, the demand that holds at every step.
    steps: FxHashMap<Var, Demand>,
}

impl Analysis<'_> {
    fn needs_of(&mut self, expr: &mut Expr, demand: Demand) -> Needs {
        let mut needs = Needs::default();
        self.visit(expr, demand, &mut needs);
        needs
    }

    /// Marks the parts of `expr`, and adds to `needs` what evaluating it under `demand` is certain to ask.
    fn visit(&mut self, expr: &mut Expr, demand: Demand, needs: &mut Needs) {
        deep(|| match (&mut expr.form, &mut expr.parts[..]) {
            (&mut Form::Var(var), _) => self.variable(var, demand, needs),
            (Form::Lambda(function), [body]) => self.function(function, body),
            (&mut Form::Let(var), [value, body]) => self.binding(var, value, body, demand, needs),
            (Form::If, [condition, yes, no]) => {
                self.visit(condition, Demand::OUTERMOST, needs);
                needs.add_common(&self.needs_of(yes, demand), &self.needs_of(no, demand));
            }
            (Form::After, [first, result]) => {
                self.visit(first, Demand::OUTERMOST, needs);
                self.visit(result, demand, needs);
            }
            (Form::Rec { previous, ascends, .. }, [base, step, count]) => {
                self.visit(count, Demand::OUTERMOST, needs);
                let (at_every_step, step_needs) = self.step(step, *previous, demand);
                let base_needs = self.needs_of(base, at_every_step);
                // If every step needs the one before it, the base is always reached.
                *ascends = step_needs.of(*previous) != Demand::NONE;
                if *ascends {
                    needs.add_all(&base_needs);
                } else {
                    needs.add_common(&base_needs, &step_needs);
                }
            }
            (Form::Apply, [head, arguments @ ..]) => self.application(head, arguments, needs),
            (&mut Form::Operation(Operation::Field(index)), [pair]) => {
                self.lazy_part(pair, demand.of_pair(index), needs)
            }
            (Form::Operation(Operation::Pair), [first, second]) => self.pair(first, second, demand, needs),
            (Form::Operation(operation), operands) => {
                for (index, operand) in operands.iter_mut().enumerate() {
                    self.lazy_part(operand, outermost_if(operation.needs(index)), needs);
                }
            }
            _ => {}
        });
    }

    /// A demand on a part of a pair is also one on the pair.
    fn variable(&self, mut var: Var, mut demand: Demand, needs: &mut Needs) {
        for _ in 0..DEEPEST {
            needs.add(var, demand);
            let Some(&Field { pair, index }) = self.fields.get(&var) else { break };
            var = pair;
            demand = demand.of_pair(index);
        }
    }

    /// Finds its strict parameters. Making a closure needs nothing.
    fn function(&mut self, function: &mut Function, body: &mut Expr) {
        loop {
            if let Some(itself) = function.itself {
                self.functions.insert(itself, function.strict.clone());
            }
            let needs = self.needs_of(body, Demand::OUTERMOST);
            let strict: Vec<bool> =
                function.parameters.iter().map(|&parameter| needs.of(parameter) != Demand::NONE).collect();
            let is_settled = function.itself.is_none() || strict == function.strict;
            function.strict = strict;
            if is_settled {
                return;
            }
        }
    }

    fn binding(&mut self, var: Var, value: &mut Expr, body: &mut Expr, demand: Demand, needs: &mut Needs) {
        match (&mut value.form, &mut value.parts[..]) {
            // A function goes first, since the calls in the body depend on it.
            (Form::Lambda(function), [function_body]) => {
                self.function(function, function_body);
                self.functions.insert(var, function.strict.clone());
                self.visit(body, demand, needs);
                return;
            }
            (&mut Form::Operation(Operation::Field(index)), [operand]) if let Some(pair) = operand.as_var() => {
                self.fields.insert(var, Field { pair, index });
            }
            _ => {}
        }
        self.visit(body, demand, needs);
        let on_value = needs.remove(var);
        self.lazy_part(value, on_value, needs);
    }

    /// For a `rec` under `demand`: the demand that holds at every step, and what a step needs under that.
    fn step(&mut self, step: &mut Expr, previous: Var, demand: Demand) -> (Demand, Needs) {
        let mut assumed = demand & self.steps.get(&previous).copied().unwrap_or(demand);
        loop {
            let needs = self.needs_of(step, assumed);
            let passed_on = (assumed & needs.of(previous)) | Demand::OUTERMOST;
            if passed_on == assumed {
                self.steps.insert(previous, assumed);
                return (assumed, needs);
            }
            assumed = passed_on;
        }
    }

    fn pair(&mut self, first: &mut Expr, second: &mut Expr, demand: Demand, needs: &mut Needs) {
        if demand == Demand::OUTERMOST {
            // One of the parts will be taken, but it is not known which.
            first.is_needed = false;
            second.is_needed = false;
            needs.add_common(&self.needs_of(first, demand), &self.needs_of(second, demand));
        } else {
            self.lazy_part(first, demand.on_part(0), needs);
            self.lazy_part(second, demand.on_part(1), needs);
        }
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
            let is_needed = is_saturated && strict.get(index) == Some(&true);
            self.lazy_part(argument, outermost_if(is_needed), needs);
        }
    }

    /// A part whose evaluation may be put off. If it is not needed, it is still analysed for the marks inside it.
    fn lazy_part(&mut self, part: &mut Expr, demand: Demand, needs: &mut Needs) {
        part.is_needed = demand != Demand::NONE;
        if part.is_needed {
            self.visit(part, demand, needs);
        } else {
            self.needs_of(part, Demand::OUTERMOST);
        }
    }
}

fn outermost_if(is_needed: bool) -> Demand {
    if is_needed { Demand::OUTERMOST } else { Demand::NONE }
}

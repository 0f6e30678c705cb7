//! Loops: a `rec` that ascends, and a recursive function whose tail calls to itself are jumps.

use super::{Emitter, Label, Target};
use crate::machine::code::{Instruction, Register};
use crate::machine::compile::loops::{CountedLoop, TailLoop};
use crate::machine::compile::tree::{Expr, Rec, Var};

/// A recursive function whose body is being written.
#[derive(Clone)]
pub struct Loop {
    itself: Var,
    /// Nothing for a parameter that `counter` looks after.
    parameters: Vec<Option<Var>>,
    start: Label,
    counter: Option<Counter>,
}

/// A loop that runs a known number of times counts up in one instruction, and then jumps to `done`.
#[derive(Clone, Copy)]
struct Counter {
    register: Register,
    limit: Register,
    done: Label,
}

impl Emitter<'_> {
    /// A `rec` whose step always needs the previous value, from 0 upwards.
    pub(super) fn ascend(&mut self, Rec { index, previous, base, step, count }: Rec, target: Target) {
        let is_read = |register| step.nodes().chain(count.nodes()).any(|node| self.register_of(node) == Some(register));
        let accumulator = match target {
            Target::Into(register) if !is_read(register) => register,
            _ => self.reserve(),
        };
        self.registers.insert(previous, accumulator);
        let start = self.new_label();
        let end = self.new_label();

        let limit = self.operand(count);
        self.evaluate(base, Target::Into(accumulator));
        let counter = self.bind(index);
        self.push(Instruction::Begin { counter, limit, target: end });

        self.place(start);
        let step_start = self.checkpoint();
        self.evaluate(step, Target::Into(accumulator));
        if base.is_zero() {
            self.grow_in_place(accumulator, step_start);
        }
        self.push(Instruction::Next { counter, limit, target: start });

        self.place(end);
        self.deliver(accumulator, target);
    }

    /// Writes a recursive function where it is applied, with its parameters as locals of this frame.
    pub(super) fn tail_loop(&mut self, function: &TailLoop, arguments: &[Expr], target: Target) {
        if let Some(counted) = &function.counted {
            self.counted_loop(function, counted, arguments, target);
            return;
        }
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            self.bind_local(parameter, argument);
        }
        self.begin_loop(function.itself, function.parameters);
        self.evaluate(function.body, target);
        self.loops.pop();
    }

    /// Makes this the place that tail calls of `itself` jump to.
    pub(super) fn begin_loop(&mut self, itself: Var, parameters: &[Var]) {
        let start = self.new_label();
        self.place(start);
        let parameters = parameters.iter().copied().map(Some).collect();
        self.loops.push(Loop { itself, parameters, start, counter: None });
    }

    /// One counter stands for both the parameter that counts down and the index that counts up.
    fn counted_loop(&mut self, function: &TailLoop, counted: &CountedLoop, arguments: &[Expr], target: Target) {
        let limit = self.operand(counted.count);
        let mut parameters = Vec::new();
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            if parameter == counted.remaining || Some(parameter) == counted.index {
                parameters.push(None);
            } else {
                self.bind_local(parameter, argument);
                parameters.push(Some(parameter));
            }
        }
        let register = match counted.index {
            Some(index) => self.bind(index),
            None => self.reserve(),
        };

        let start = self.new_label();
        let done = self.new_label();
        self.push(Instruction::Begin { counter: register, limit, target: done });
        let counter = Some(Counter { register, limit, done });
        self.loops.push(Loop { itself: function.itself, parameters, start, counter });
        self.arms([(start, counted.step), (done, counted.base)], target);
        self.loops.pop();
    }

    /// The enclosing loop that this call repeats, if the call is to be a jump.
    pub(super) fn loop_repeated_by(&self, head: &Expr, arguments: &[Expr], target: Target) -> Option<Loop> {
        let enclosing = self.loops.iter().rfind(|enclosing| head.is_var(enclosing.itself))?;
        let is_tail_call = target == Target::Return && enclosing.parameters.len() == arguments.len();
        // A loop that has no closure is known to make only tail calls.
        (is_tail_call || !self.has_closure(enclosing)).then(|| enclosing.clone())
    }

    /// Gives the loop's parameters new values, and jumps back.
    pub(super) fn repeat(&mut self, enclosing: &Loop, arguments: &[Expr]) {
        // An argument goes straight into its parameter, unless a later one still needs the old value.
        let mut last_moves = Vec::new();
        for (index, (&parameter, argument)) in enclosing.parameters.iter().zip(arguments).enumerate() {
            let Some(parameter) = parameter else { continue };
            let register = self.registers[&parameter];
            let later_arguments = &arguments[index + 1..];
            if argument.is_var(parameter) || !later_arguments.iter().any(|later| later.mentions(parameter)) {
                self.suspend(argument, register);
            } else {
                let temporary = self.reserve();
                self.suspend(argument, temporary);
                last_moves.push(Instruction::Move { to: register, from: temporary });
            }
        }
        for instruction in last_moves {
            self.push(instruction);
        }

        match enclosing.counter {
            None => self.push(Instruction::Repeat { target: enclosing.start }),
            Some(Counter { register, limit, done }) => {
                self.push(Instruction::Next { counter: register, limit, target: enclosing.start });
                self.push(Instruction::Jump { target: done });
            }
        }
    }

    pub(super) fn is_counter(&self, var: Var) -> bool {
        let mut counters = self.loops.iter().filter_map(|enclosing| enclosing.counter);
        counters.any(|counter| counter.register == self.registers[&var])
    }

    /// Whether `expr` repeats an enclosing loop that has no closure to call instead.
    pub(super) fn jumps_out(&self, expr: &Expr) -> bool {
        self.loops.iter().any(|enclosing| !self.has_closure(enclosing) && expr.mentions(enclosing.itself))
    }

    fn has_closure(&self, enclosing: &Loop) -> bool {
        self.registers.contains_key(&enclosing.itself)
    }
}

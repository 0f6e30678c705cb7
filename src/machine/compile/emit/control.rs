//! Branches and loops.

use super::{Emitter, Target};
use crate::machine::code::{Address, Instruction, Register};
use crate::machine::compile::loops::{Counting, as_loop};
use crate::machine::compile::tree::{Expr, Form, Function, Var};
use crate::machine::heap::Value;
use crate::machine::operation::Comparison;

/// A recursive function whose tail calls to itself are jumps.
#[derive(Clone)]
pub struct Loop {
    itself: Var,
    /// Nothing for a parameter that `counter` looks after.
    parameters: Vec<Option<Var>>,
    start: Address,
    counter: Option<Counter>,
}

/// A loop that runs a known number of times counts up in one instruction, and then jumps to `done`.
#[derive(Clone, Copy)]
struct Counter {
    counter: Register,
    limit: Register,
    done: Address,
}

impl Emitter<'_> {
    pub(super) fn choice(&mut self, condition: &Expr, yes: &Expr, no: &Expr, target: Target) {
        let [first, second] = [self.label(), self.label()];
        self.evaluate(condition, Target::Branch { yes: first, no: second });
        self.arms([(first, yes), (second, no)], target);
    }

    /// Two expressions at their labels, of which one runs.
    fn arms(&mut self, arms: [(Address, &Expr); 2], target: Target) {
        let end = self.label();
        for (label, arm) in arms {
            self.place(label);
            self.evaluate(arm, target);
            self.push(Instruction::Jump { target: end });
        }
        self.place(end);
    }

    pub(super) fn jump_if_compared(&mut self, comparison: Comparison, left: &Expr, right: &Expr, label: Address) {
        let instruction = match (&left.form, &right.form) {
            (_, &Form::Constant(constant)) if constant.number() < Value::LARGEST_SMALL => {
                Instruction::jump_if_constant(comparison, self.operand(left), constant, label)
            }
            (&Form::Constant(constant), _) if constant.number() < Value::LARGEST_SMALL => {
                Instruction::jump_if_constant(comparison.mirrored(), self.operand(right), constant, label)
            }
            _ => Instruction::jump_if(comparison, self.operand(left), self.operand(right), label),
        };
        self.push(instruction);
    }

    /// `==` on data with parts. The machine compares what is evaluated already, and otherwise calls `equality`.
    pub(super) fn compare_data(&mut self, operands: [&Expr; 2], equality: &Expr, yes: Address, no: Address) {
        let [left, right] = operands.map(|operand| self.operand(operand));
        self.with_fallback(
            |emitter| emitter.push(Instruction::JumpAlike { left, right, is_equal: true, target: yes }),
            |emitter| {
                let callee = emitter.operand(equality);
                let to = emitter.reserve();
                emitter.push(Instruction::Call {
                    count: 2,
                    to,
                    callee,
                    top: emitter.top,
                    arguments: [left, right, 0, 0],
                });
                emitter.deliver(to, Target::Branch { yes, no });
            },
        );
        self.push(Instruction::Jump { target: no });
    }

    /// A `rec` whose step always needs the previous value, from 0 upwards.
    pub(super) fn ascend(&mut self, [index, previous]: [Var; 2], [base, body, count]: [&Expr; 3], target: Target) {
        let is_read = |register| body.nodes().chain(count.nodes()).any(|node| self.home(node) == Some(register));
        let value = match target {
            Target::Into(register) if !is_read(register) => register,
            _ => self.reserve(),
        };
        self.registers.insert(previous, value);
        let start = self.label();
        let end = self.label();
        let limit = self.operand(count);
        self.evaluate(base, Target::Into(value));
        let counter = self.bind(index);
        self.push(Instruction::Begin { counter, limit, target: end });
        self.place(start);
        let first = self.instructions.len();
        let first_detour = self.detours.len();
        self.evaluate(body, Target::Into(value));
        if base.is_zero() {
            self.grow_in_place(value, first, first_detour);
        }
        self.push(Instruction::Next { counter, limit, target: start });
        self.place(end);
        self.deliver(value, target);
    }

    /// Binds the first registers of a function's frame.
    pub(super) fn begin_function(&mut self, function: &Function) {
        function.parameters.iter().for_each(|&parameter| _ = self.bind(parameter));
        let closure = self.reserve();
        if let Some(itself) = function.itself {
            self.registers.insert(itself, closure);
            self.begin_loop(itself, function);
        }
    }

    fn begin_loop(&mut self, itself: Var, function: &Function) {
        let start = self.label();
        let parameters = function.parameters.iter().copied().map(Some).collect();
        self.place(start);
        self.loops.push(Loop { itself, parameters, start, counter: None });
    }

    pub(super) fn is_counter(&self, var: Var) -> bool {
        self.loops.iter().filter_map(|enclosing| enclosing.counter).any(|it| it.counter == self.registers[&var])
    }

    /// Whether `expr` repeats an enclosing loop that has no closure to call instead.
    pub(super) fn jumps_out(&self, expr: &Expr) -> bool {
        let mut loops = self.loops.iter().map(|enclosing| enclosing.itself);
        loops.any(|itself| !self.registers.contains_key(&itself) && expr.mentions(itself))
    }

    /// Writes a call as a loop or as a jump in one, if it can be, and tells whether it was.
    pub(super) fn call_as_loop(&mut self, head: &Expr, arguments: &[Expr], target: Target) -> bool {
        if let Some((itself, function @ Function { parameters, .. })) = as_loop(head, arguments.len()) {
            if let Some(counting) = Counting::of(head, arguments) {
                self.counted_loop(itself, parameters, counting, arguments, target);
            } else {
                parameters.iter().zip(arguments).for_each(|(&parameter, argument)| self.local(parameter, argument));
                self.begin_loop(itself, function);
                self.evaluate(&head.parts[0], target);
            }
            self.loops.pop();
            return true;
        }
        let Some(enclosing) = self.loops.iter().rfind(|enclosing| head.is_var(enclosing.itself)).cloned() else {
            return false;
        };
        let has_closure = self.registers.contains_key(&enclosing.itself);
        let is_jump = !has_closure || target == Target::Return && enclosing.parameters.len() == arguments.len();
        if is_jump {
            self.repeat(&enclosing, arguments);
        }
        is_jump
    }

    fn counted_loop(
        &mut self,
        itself: Var,
        parameters: &[Var],
        counting: Counting,
        arguments: &[Expr],
        target: Target,
    ) {
        let limit = self.operand(&arguments[0]);
        let start = self.label();
        let done = self.label();
        let is_passed = |parameter: Var| parameter != parameters[0] && Some(parameter) != counting.index;
        let parameters: Vec<Option<Var>> = parameters.iter().map(|&it| is_passed(it).then_some(it)).collect();
        for (parameter, argument) in parameters.iter().zip(arguments) {
            parameter.iter().for_each(|&parameter| self.local(parameter, argument));
        }
        let counter = self.reserve();
        self.registers.extend(counting.index.map(|index| (index, counter)));
        self.push(Instruction::Begin { counter, limit, target: done });
        self.loops.push(Loop { itself, parameters, start, counter: Some(Counter { counter, limit, done }) });
        self.arms([(start, counting.step), (done, counting.base)], target);
    }

    fn repeat(&mut self, enclosing: &Loop, arguments: &[Expr]) {
        // An argument goes straight into its parameter, unless a later one still needs the old value.
        let mut waiting: Vec<Instruction> = Vec::new();
        for (index, (&parameter, argument)) in enclosing.parameters.iter().zip(arguments).enumerate() {
            let Some(parameter) = parameter else { continue };
            let home = self.registers[&parameter];
            let is_busy =
                !argument.is_var(parameter) && arguments[index + 1..].iter().any(|later| later.mentions(parameter));
            let register = if is_busy { self.reserve() } else { home };
            self.suspend(argument, register);
            waiting.extend(is_busy.then_some(Instruction::Move { to: home, from: register }));
        }
        waiting.into_iter().for_each(|last_move| self.push(last_move));
        let Some(Counter { counter, limit, done }) = enclosing.counter else {
            return self.push(Instruction::Repeat { target: enclosing.start });
        };
        self.push(Instruction::Next { counter, limit, target: enclosing.start });
        self.push(Instruction::Jump { target: done });
    }
}

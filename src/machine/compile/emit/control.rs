//! Branches and loops.

use super::{Emitter, Target};
use crate::machine::code::{Address, Instruction};
use crate::machine::compile::tree::{Expr, Form, Function, Var};
use crate::machine::heap::Value;
use crate::machine::operation::{Comparison, Operation};
use crate::stack::deep;

/// A recursive function whose tail calls to itself are jumps.
#[derive(Clone)]
pub struct Loop {
    itself: Var,
    parameters: Vec<Var>,
    start: Address,
}

/// Whether `itself` is only ever the head of a tail call with `arity` arguments, so that it needs no closure.
fn only_loops(expr: &Expr, itself: Var, arity: usize) -> bool {
    let is_free_of = |parts: &[Expr]| !parts.iter().any(|part| part.mentions(itself));
    let tail = |part: &Expr| deep(|| only_loops(part, itself, arity));
    match (&expr.form, &expr.parts[..]) {
        (Form::If | Form::Let(_) | Form::After, [first, rest @ ..]) => !first.mentions(itself) && rest.iter().all(tail),
        (Form::Apply, [head, arguments @ ..]) if head.is_var(itself) => {
            arguments.len() == arity && is_free_of(arguments)
        }
        _ => !expr.mentions(itself),
    }
}

impl Emitter<'_> {
    pub(super) fn choice(&mut self, condition: &Expr, yes: &Expr, no: &Expr, target: Target) {
        let (otherwise, end) = (self.label(), self.label());
        self.jump_if(condition, false, otherwise);
        self.evaluate(yes, target);
        self.jump_if_reachable(end);
        self.place(otherwise);
        self.evaluate(no, target);
        self.place(end);
    }

    /// Jumps to `target`, unless this place is unreachable.
    fn jump_if_reachable(&mut self, target: Address) {
        let falls_here = self.instructions.last().is_none_or(|last| last.instruction.falls_through());
        if falls_here || self.last_placed == self.instructions.len() {
            self.push(Instruction::Jump { target });
        }
    }

    /// Jumps to `label` if `condition` has the value `wanted`.
    pub(super) fn jump_if(&mut self, condition: &Expr, wanted: bool, label: Address) {
        self.scoped(|emitter| match (&condition.form, &condition.parts[..]) {
            (&Form::Constant(truth), _) if truth == Value::truth(wanted) => {
                emitter.push(Instruction::Jump { target: label })
            }
            (Form::Constant(_), _) => {}
            (&Form::Operation(Operation::Compare(comparison)), [left, right]) => {
                emitter.jump_if_compared(if wanted { comparison } else { comparison.negated() }, left, right, label);
            }
            (Form::If, [test, yes, no]) => emitter.jump_if_choice([test, yes, no], wanted, label),
            (&Form::Let(var), [value, body]) => {
                emitter.local(var, value);
                emitter.jump_if(body, wanted, label);
            }
            _ => {
                let comparison = if wanted { Comparison::NotEqual } else { Comparison::Equal };
                emitter.jump_if_compared(comparison, condition, &Value::ZERO.into(), label);
            }
        });
    }

    /// `&&`, `||` and `not` are choices with a constant arm, and need only their operands' jumps.
    fn jump_if_choice(&mut self, [test, yes, no]: [&Expr; 3], wanted: bool, label: Address) {
        let end = self.label();
        let exit = |truth: Value| if truth == Value::truth(wanted) { label } else { end };
        match (&yes.form, &no.form) {
            (&Form::Constant(ours), &Form::Constant(theirs)) if ours != theirs => {
                self.jump_if(test, exit(ours) == label, label)
            }
            (&Form::Constant(truth), _) => {
                self.jump_if(test, true, exit(truth));
                self.jump_if(no, wanted, label);
            }
            (_, &Form::Constant(truth)) => {
                self.jump_if(test, false, exit(truth));
                self.jump_if(yes, wanted, label);
            }
            _ => {
                let otherwise = self.label();
                self.jump_if(test, false, otherwise);
                self.jump_if(yes, wanted, label);
                self.jump_if_reachable(end);
                self.place(otherwise);
                self.jump_if(no, wanted, label);
            }
        }
        self.place(end);
    }

    fn jump_if_compared(&mut self, comparison: Comparison, left: &Expr, right: &Expr, label: Address) {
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

    /// A `rec` whose step always needs the previous value, from 0 upwards.
    pub(super) fn ascend(&mut self, [index, previous]: [Var; 2], [base, body, count]: [&Expr; 3], target: Target) {
        let (limit, start, end) = (self.operand(count), self.label(), self.label());
        let value = self.bind(previous);
        self.evaluate(base, Target::Into(value));
        self.push(Instruction::jump_if_constant(Comparison::Equal, limit, Value::ZERO, end));
        let counter = self.bind(index);
        self.push(Instruction::Constant { to: counter, value: Value::ZERO });
        self.place(start);
        self.evaluate(body, Target::Into(value));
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
        self.place(start);
        self.loops.push(Loop { itself, parameters: function.parameters.clone(), start });
    }

    /// Whether `expr` repeats an enclosing loop that has no closure to call instead.
    pub(super) fn jumps_out(&self, expr: &Expr) -> bool {
        let mut loops = self.loops.iter().map(|enclosing| enclosing.itself);
        loops.any(|itself| !self.registers.contains_key(&itself) && expr.mentions(itself))
    }

    /// Writes a call as a loop or as a jump in one, if it can be, and tells whether it was.
    pub(super) fn call_as_loop(&mut self, head: &Expr, arguments: &[Expr], target: Target) -> bool {
        if let Some(function @ Function { itself: Some(itself), parameters, .. }) = head.function() {
            let is_loop = parameters.len() == arguments.len() && only_loops(&head.parts[0], *itself, arguments.len());
            if is_loop {
                parameters.iter().zip(arguments).for_each(|(&parameter, argument)| self.local(parameter, argument));
                self.begin_loop(*itself, function);
                self.evaluate(&head.parts[0], target);
                self.loops.pop();
            }
            return is_loop;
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

    fn repeat(&mut self, enclosing: &Loop, arguments: &[Expr]) {
        // An argument goes straight into its parameter, unless a later one still needs the old value.
        let mut waiting: Vec<Instruction> = Vec::new();
        for (index, (&parameter, argument)) in enclosing.parameters.iter().zip(arguments).enumerate() {
            let home = self.registers[&parameter];
            let is_busy =
                !argument.is_var(parameter) && arguments[index + 1..].iter().any(|later| later.mentions(parameter));
            let register = if is_busy { self.reserve() } else { home };
            self.suspend(argument, register);
            waiting.extend(is_busy.then_some(Instruction::Move { to: home, from: register }));
        }
        waiting.into_iter().for_each(|last_move| self.push(last_move));
        self.push(Instruction::Repeat { target: enclosing.start });
    }
}

//! From the tree to instructions. Registers are handed out like a stack, and each function is written on its own.

mod call;
mod control;
mod operation;
mod ownership;
mod peephole;
mod search;
mod speculate;

use super::tree::{Expr, Form, Var};
use crate::evaluation::Stop;
use crate::machine::code::{Address, Code, FEW_CAPTURES, Instruction, Register, SlowPath};
use crate::machine::heap::{Header, Kind, Value};
use crate::machine::operation::Operation;
use crate::stack::deep;
use rustc_hash::{FxHashMap, FxHashSet};

/// Leaves room above any frame for the next one's first registers.
const MOST_REGISTERS: Register = Register::MAX / 4;

/// Once a frame has this many locals, what is left of a long expression gets a frame of its own.
const MOST_LOCALS: Register = 1_000;

/// Adds the code of a closed tree, and gives the header of its closure or thunk.
pub fn emit(code: &mut Code, expr: &Expr, is_optimised: bool) -> Result<Header, Stop> {
    let mut outermost = Emitter::new(code, is_optimised);
    let (Instruction::Close { header, .. } | Instruction::Delay { header, .. }) = outermost.closure(expr, 0) else {
        unreachable!("`closure` gives one of the two")
    };
    if outermost.is_too_large { Err(Stop::TooLarge) } else { Ok(header) }
}

/// Where the value of an expression goes. The expression may still read the old value of the register,
/// and in that case only its last instruction writes there.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Return,
    Into(Register),
    /// It is a truth value, which only chooses the label to go on at.
    Branch {
        yes: Address,
        no: Address,
    },
}

#[derive(Clone, Copy)]
struct Emitted {
    instruction: Instruction,
    slow_path: SlowPath,
}

impl Emitted {
    /// Every place that it may jump to.
    fn targets(&mut self) -> impl Iterator<Item = &mut Address> {
        self.instruction.target().into_iter().chain(&mut self.slow_path.otherwise)
    }
}

/// Rarely needed instructions, placed after the function's body to keep the usual path straight.
struct Detour {
    label: Address,
    instructions: Vec<Emitted>,
}

struct Emitter<'a> {
    code: &'a mut Code,
    is_optimised: bool,
    /// Until the function is finished, a jump's target is the index of a label.
    instructions: Vec<Emitted>,
    /// For each label, the index of the instruction that it marks.
    labels: Vec<usize>,
    detours: Vec<Detour>,
    /// Where the attempt that is being written goes if it fails.
    otherwise: Option<Address>,
    /// How many speculated expressions enclose the one being written.
    speculations: usize,
    registers: FxHashMap<Var, Register>,
    /// The first free register.
    top: Register,
    /// The first register after the arguments and captured variables.
    first_local: Register,
    loops: Vec<control::Loop>,
    is_too_large: bool,
}

impl<'a> Emitter<'a> {
    fn new(code: &'a mut Code, is_optimised: bool) -> Self {
        let (instructions, labels, detours, registers, loops) = Default::default();
        Emitter {
            code,
            is_optimised,
            instructions,
            labels,
            detours,
            otherwise: None,
            speculations: 0,
            registers,
            top: 1,
            first_local: 1,
            loops,
            is_too_large: false,
        }
    }

    fn push(&mut self, instruction: Instruction) {
        self.instructions
            .push(Emitted { instruction, slow_path: SlowPath { top: self.top, otherwise: self.otherwise } });
    }

    /// Writes `attempt`, whose instructions evaluate no thunk but jump to `fallback`.
    /// That is written out of line, so it must place no label, and must end with a jump.
    fn with_fallback(&mut self, attempt: impl FnOnce(&mut Self), fallback: impl FnOnce(&mut Self)) {
        let label = self.label();
        let outer = self.otherwise.replace(label);
        attempt(self);
        self.otherwise = None;
        let first = self.instructions.len();
        self.scoped(fallback);
        self.detours.push(Detour { label, instructions: self.instructions.split_off(first) });
        self.otherwise = outer;
    }

    fn reserve(&mut self) -> Register {
        self.is_too_large |= self.top == MOST_REGISTERS;
        self.top = (self.top + 1).min(MOST_REGISTERS);
        self.top - 1
    }

    fn bind(&mut self, var: Var) -> Register {
        let register = self.reserve();
        self.registers.insert(var, register);
        register
    }

    fn label(&mut self) -> Address {
        self.labels.push(0);
        self.labels.len() as Address - 1
    }

    fn place(&mut self, label: Address) {
        self.labels[label as usize] = self.instructions.len();
    }

    /// Runs `emit`, then frees the registers that it reserved.
    fn scoped(&mut self, emit: impl FnOnce(&mut Self)) {
        let top = self.top;
        deep(|| emit(self));
        self.top = top;
    }

    /// Evaluates `expr` now, though what it leaves in a register may still be a thunk.
    fn evaluate(&mut self, expr: &Expr, target: Target) {
        self.scoped(|emitter| match (&expr.form, &expr.parts[..], target) {
            (Form::Var(var), _, Target::Return | Target::Branch { .. }) => {
                emitter.deliver(emitter.registers[var], target)
            }
            (&Form::Constant(value), _, Target::Return) => emitter.push(Instruction::ReturnConstant { value }),
            (&Form::Constant(truth), _, Target::Branch { yes, no }) => {
                emitter.push(Instruction::Jump { target: if truth == Value::ZERO { no } else { yes } })
            }
            _ if emitter.is_crowded(expr) => {
                let register = emitter.reserve();
                let delay = emitter.closure(expr, register);
                emitter.push(delay);
                emitter.push(Instruction::Force { register });
                emitter.deliver(register, target);
            }
            (&Form::Let(var), [value, body], _) => {
                emitter.local(var, value);
                emitter.evaluate(body, target);
            }
            (Form::If, [condition, yes, no], _) => emitter.choice(condition, yes, no, target),
            (Form::After, [first, result], _) => {
                emitter.scoped(|emitter| emitter.for_effect(first));
                emitter.evaluate(result, target);
            }
            (Form::Apply, [head, arguments @ ..], _) => emitter.application(head, arguments, target),
            (&Form::Rec { index, previous, .. }, [base, body, count], _) => {
                emitter.ascend([index, previous], [base, body, count], target)
            }
            (&Form::Operation(Operation::Compare(comparison)), [left, right], Target::Branch { yes, no }) => {
                emitter.jump_if_compared(comparison, left, right, yes);
                emitter.push(Instruction::Jump { target: no });
            }
            (Form::Operation(Operation::Equal), [left, right, equality], Target::Branch { yes, no }) => {
                emitter.compare_data([left, right], equality, yes, no)
            }
            (Form::Operation(Operation::Compare(_) | Operation::Equal), ..) => {
                emitter.choice(expr, &Value::TRUE.into(), &Value::ZERO.into(), target)
            }
            (_, _, Target::Into(to)) => emitter.straight(expr, to),
            _ => {
                let register = emitter.reserve();
                emitter.straight(expr, register);
                emitter.deliver(register, target);
            }
        });
    }

    /// Whether this frame has so many locals that `expr` should get its own. A jump to an enclosing loop must stay.
    fn is_crowded(&self, expr: &Expr) -> bool {
        self.top - self.first_local > MOST_LOCALS && !expr.is_value() && !self.jumps_out(expr)
    }

    /// Atoms, operations and lambdas: the forms that contain no tail call.
    fn straight(&mut self, expr: &Expr, to: Register) {
        let instruction = match expr.form {
            _ if self.home(expr) == Some(to) => return,
            Form::Var(var) => Instruction::Move { to, from: self.registers[&var] },
            Form::Constant(value) => Instruction::Constant { to, value },
            Form::Global(slot) => Instruction::Global { to, slot: slot.0 as u32 },
            Form::Operation(operation) => return self.operation(operation, &expr.parts, to),
            _ => self.closure(expr, to),
        };
        self.push(instruction);
    }

    fn deliver(&mut self, register: Register, target: Target) {
        match target {
            Target::Return => self.push(Instruction::Return { register }),
            Target::Into(to) if to == register => {}
            Target::Into(to) => self.push(Instruction::Move { to, from: register }),
            Target::Branch { yes, no } => {
                self.push(Instruction::JumpNotEqualConstant { left: register, right: Value::ZERO, target: yes });
                self.push(Instruction::Jump { target: no });
            }
        }
    }

    fn local(&mut self, var: Var, value: &Expr) {
        let register = self.reserve();
        self.suspend(value, register);
        self.registers.insert(var, register);
    }

    /// Puts `expr` in a register as call by need has it: evaluated only if that is certain to happen, or harmless.
    fn suspend(&mut self, expr: &Expr, to: Register) {
        if expr.is_needed || expr.is_value() {
            self.evaluate(expr, Target::Into(to));
        } else if self.may_speculate(expr) {
            self.speculate(expr, to);
        } else {
            let delay = self.closure(expr, to);
            self.push(delay);
        }
    }

    /// The register that holds it already.
    fn home(&self, expr: &Expr) -> Option<Register> {
        match expr.form {
            Form::Var(var) => self.registers.get(&var).copied(),
            _ => None,
        }
    }

    /// A register with `expr` in it, for an instruction that does not evaluate it.
    fn lazy_operand(&mut self, expr: &Expr) -> Register {
        if let Some(register) = self.home(expr) {
            return register;
        }
        let register = self.reserve();
        self.suspend(expr, register);
        register
    }

    /// A register with `expr` in it, for an instruction that evaluates it.
    fn operand(&mut self, expr: &Expr) -> Register {
        let register = self.home(expr).unwrap_or_else(|| self.reserve());
        self.evaluate(expr, Target::Into(register));
        // Otherwise the next operand's calls could come before this one's.
        if !self.is_optimised {
            self.push(Instruction::Force { register });
        }
        register
    }

    /// Writes the function for a lambda, or for a thunk of anything else. Gives the instruction that makes the object.
    fn closure(&mut self, expr: &Expr, to: Register) -> Instruction {
        let mut seen = FxHashSet::default();
        let free = expr.nodes().filter_map(|node| if let Form::Var(var) = node.form { Some(var) } else { None });
        let free: Vec<Var> = free.filter(|var| self.registers.contains_key(var) && seen.insert(*var)).collect();
        let mut inner = Emitter { speculations: self.speculations, ..Emitter::new(self.code, self.is_optimised) };
        let body = expr.function().map_or(expr, |function| {
            inner.begin_function(function);
            &expr.parts[0]
        });
        free.iter().for_each(|&var| _ = inner.bind(var));
        inner.first_local = inner.top;
        inner.evaluate(body, Target::Return);
        let entry = inner.finish();
        self.is_too_large |= inner.is_too_large;

        let captures = self.code.captures.len() as u32;
        self.code.captures.extend(free.iter().map(|var| self.registers[var]));
        // Register 0 holds the link, which the collector takes for a number.
        self.code.captures.extend(std::iter::repeat_n(0, FEW_CAPTURES.saturating_sub(free.len())));
        match expr.function() {
            Some(function) => {
                let header =
                    Header::new(Kind::Closure, free.len()).with_arity(function.parameters.len()).with_payload(entry);
                Instruction::Close { to, header, captures }
            }
            None => {
                // A thunk needs a field for its result.
                let header = Header::new(Kind::Thunk, free.len().max(1)).with_payload(entry);
                Instruction::Delay { to, header, captures }
            }
        }
    }

    /// Moves the function into the code, and gives its entry.
    fn finish(&mut self) -> usize {
        for Detour { label, instructions } in std::mem::take(&mut self.detours) {
            self.place(label);
            self.instructions.extend(instructions);
        }
        // Code that cannot be reached may still jump to the end, so an instruction must stand there.
        self.push(Instruction::Halt { register: 0 });
        let targets = self.instructions.iter_mut().flat_map(Emitted::targets);
        targets.for_each(|target| *target = self.labels[*target as usize] as Address);
        peephole::tidy(&mut self.instructions);
        search::mark_searches(&mut self.instructions);
        let entry = self.code.instructions.len();
        self.code.entries.push(entry);
        for mut emitted in self.instructions.drain(..) {
            emitted.targets().for_each(|target| *target += entry as Address);
            self.code.instructions.push(emitted.instruction);
            self.code.slow_paths.push(emitted.slow_path);
        }
        self.is_too_large |= self.code.instructions.len() > Header::LARGEST_PAYLOAD;
        entry
    }
}

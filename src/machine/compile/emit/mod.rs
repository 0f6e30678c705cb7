//! From the tree to instructions.
//!
//! Each function or thunk has an [`Emitter`] of its own (`closure`), which hands out registers like a stack. An
//! `expression` is written for a [`Target`], which says where its value goes; `branch`, `looping`, `call` and `operation`
//! write its several forms. Jumps go to labels until the function is finished, and then `peephole` tidies it.
//!
//! `speculate` tries cheap work before making a thunk for it, `ownership` lets a loop's sequence grow in place,
//! and `search` marks the loops that only look for an element.

mod branch;
mod call;
mod closure;
mod expression;
mod looping;
mod operation;
mod ownership;
mod peephole;
mod search;
mod speculate;

use super::tree::{Expr, Var};
use crate::evaluation::Stop;
use crate::machine::Mode;
use crate::machine::code::{Address, Code, Instruction, Register, SlowPath};
use crate::machine::heap::Header;
use crate::stack::deep;
use rustc_hash::FxHashMap;

/// Leaves room above any frame for the next one's first registers.
const MOST_REGISTERS: Register = Register::MAX / 4;

/// Adds the code of a closed tree, and gives the header of its closure or thunk.
pub fn emit(code: &mut Code, expr: &Expr, mode: Mode) -> Result<Header, Stop> {
    let mut outermost = Emitter::new(code, mode);
    let (Instruction::Close { header, .. } | Instruction::Delay { header, .. }) = outermost.closure(expr, 0) else {
        unreachable!("`closure` gives one of the two")
    };
    if outermost.is_too_large { Err(Stop::TooLarge) } else { Ok(header) }
}

/// An index into [`Emitter::labels`]. It stands for the address in a jump until the function is finished.
type Label = Address;

/// Where the value of an expression goes. The expression may still read the old value of the register,
/// and in that case only its last instruction writes there.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Return,
    Into(Register),
    /// It is a truth value, which only chooses the label to go on at.
    Branch {
        yes: Label,
        no: Label,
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
    label: Label,
    instructions: Vec<Emitted>,
}

struct Emitter<'a> {
    code: &'a mut Code,
    mode: Mode,
    instructions: Vec<Emitted>,
    /// For each label, the index of the instruction that it marks.
    labels: Vec<usize>,
    detours: Vec<Detour>,
    /// Where the attempt that is being written goes if it fails.
    otherwise: Option<Label>,
    /// How many speculated expressions enclose the one being written.
    speculations: usize,
    registers: FxHashMap<Var, Register>,
    /// The first free register.
    top: Register,
    /// The first register after the arguments and captured variables.
    first_local: Register,
    /// The loops that enclose the expression being written.
    loops: Vec<looping::Loop>,
    /// The registers or the addresses have run out, so the code must not be run.
    is_too_large: bool,
}

impl<'a> Emitter<'a> {
    fn new(code: &'a mut Code, mode: Mode) -> Self {
        Emitter {
            code,
            mode,
            instructions: Vec::new(),
            labels: Vec::new(),
            detours: Vec::new(),
            otherwise: None,
            speculations: 0,
            registers: FxHashMap::default(),
            // Register 0 holds the link to the caller.
            top: 1,
            first_local: 1,
            loops: Vec::new(),
            is_too_large: false,
        }
    }

    fn push(&mut self, instruction: Instruction) {
        let slow_path = SlowPath { top: self.top, otherwise: self.otherwise };
        self.instructions.push(Emitted { instruction, slow_path });
    }

    /// Writes `attempt`, whose instructions evaluate no thunk but jump to `fallback`.
    /// That is written out of line, so it must place no label, and must end with a jump.
    fn with_fallback(&mut self, attempt: impl FnOnce(&mut Self), fallback: impl FnOnce(&mut Self)) {
        let label = self.new_label();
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

    fn new_label(&mut self) -> Label {
        self.labels.push(0);
        self.labels.len() as Label - 1
    }

    /// Makes the label mark the next instruction.
    fn place(&mut self, label: Label) {
        self.labels[label as usize] = self.instructions.len();
    }

    /// Runs `emit`, then frees the registers that it reserved.
    fn scoped(&mut self, emit: impl FnOnce(&mut Self)) {
        let top = self.top;
        deep(|| emit(self));
        self.top = top;
    }

    /// Moves the function into the code, and gives its entry.
    fn finish(&mut self) -> usize {
        for Detour { label, instructions } in std::mem::take(&mut self.detours) {
            self.place(label);
            self.instructions.extend(instructions);
        }
        // Code that cannot be reached may still jump to the end, so an instruction must stand there.
        self.push(Instruction::Halt { register: 0 });

        for target in self.instructions.iter_mut().flat_map(Emitted::targets) {
            *target = self.labels[*target as usize] as Address;
        }
        peephole::tidy(&mut self.instructions);
        search::mark_searches(&mut self.instructions);

        let entry = self.code.instructions.len();
        self.code.entries.push(entry);
        for mut emitted in self.instructions.drain(..) {
            for target in emitted.targets() {
                *target += entry as Address;
            }
            self.code.instructions.push(emitted.instruction);
            self.code.slow_paths.push(emitted.slow_path);
        }
        self.is_too_large |= self.code.instructions.len() > Header::LARGEST_PAYLOAD;
        entry
    }
}

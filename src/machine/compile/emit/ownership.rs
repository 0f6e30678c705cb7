//! Lets a loop's sequence grow in place, as in `map` and `filter`, when nothing else can come to hold it.

use super::Emitter;
use crate::machine::code::{Instruction, Register};
use crate::machine::operation::Native;

/// How much of a function had been written at some point.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    instructions: usize,
    detours: usize,
}

impl Emitter<'_> {
    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { instructions: self.instructions.len(), detours: self.detours.len() }
    }

    /// `sequence` starts empty, and the loop's step is what has been written since `start`.
    pub(super) fn grow_in_place(&mut self, sequence: Register, start: Checkpoint) {
        let detours = self.detours[start.detours..].iter().flat_map(|detour| &detour.instructions);
        let mut step = self.instructions[start.instructions..].iter().chain(detours);
        if !step.all(|emitted| self.keeps_unshared(emitted.instruction, sequence)) {
            return;
        }
        for emitted in &mut self.instructions[start.instructions..] {
            if let Some(instruction) = in_place(emitted.instruction, sequence) {
                emitted.instruction = instruction;
            }
        }
    }

    /// Whether the register still has the only reference to its sequence after this instruction.
    fn keeps_unshared(&self, instruction: Instruction, owned: Register) -> bool {
        if in_place(instruction, owned).is_some() {
            return true;
        }
        let mut is_read = false;
        let written = instruction.registers(self.code, |read| is_read |= read == owned);
        written != Some(owned) && (!is_read || only_inspects(instruction))
    }
}

/// For an instruction that replaces `owned` by a longer sequence, the one that does so in place.
fn in_place(instruction: Instruction, owned: Register) -> Option<Instruction> {
    match instruction {
        Instruction::Snoc { to, sequence, element } if to == owned && sequence == owned && element != owned => {
            Some(Instruction::Push { sequence, element })
        }
        Instruction::Native { native: Native::Concat, to, operands: operands @ [left, right, _] }
            if to == owned && left == owned && right != owned =>
        {
            Some(Instruction::Native { native: Native::Extend, to, operands })
        }
        _ => None,
    }
}

/// Whether it leaves no reference to its operands behind.
fn only_inspects(instruction: Instruction) -> bool {
    matches!(instruction, Instruction::Force { .. } | Instruction::Size { .. } | Instruction::Lookup { .. })
}

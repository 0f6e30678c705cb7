//! Lets a loop's sequence grow in place, as in `map` and `filter`, when nothing else can come to hold it.

use super::Emitter;
use crate::machine::code::{Instruction, Register};
use crate::machine::operation::Native;

impl Emitter<'_> {
    /// `sequence` starts empty. The loop's body is what has been written since the instruction `first` and that detour.
    pub(super) fn grow_in_place(&mut self, sequence: Register, first: usize, first_detour: usize) {
        let detours = self.detours[first_detour..].iter().flat_map(|detour| &detour.instructions);
        let is_unshared = self.instructions[first..].iter().chain(detours).all(|emitted| {
            let mut is_read = false;
            let written = emitted.instruction.registers(self.code, |read| is_read |= read == sequence);
            in_place(emitted.instruction, sequence).is_some()
                || written != Some(sequence) && (!is_read || only_inspects(emitted.instruction))
        });
        for emitted in self.instructions[first..].iter_mut().filter(|_| is_unshared) {
            emitted.instruction = in_place(emitted.instruction, sequence).unwrap_or(emitted.instruction);
        }
    }
}

/// For an instruction that replaces `owned` by a longer sequence, the one that does so in place.
fn in_place(instruction: Instruction, owned: Register) -> Option<Instruction> {
    match instruction {
        Instruction::Snoc { to, sequence, element } if [to, sequence] == [owned; 2] && element != owned => {
            Some(Instruction::Push { sequence, element })
        }
        Instruction::Native { native: Native::Concat, to, operands: operands @ [left, right, _] }
            if [to, left] == [owned; 2] && right != owned =>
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

//! The stack of frames, and how the collector finds the values on it.
//!
//! ```text
//! a function's frame   link, arguments..., the closure itself, captured variables..., locals...
//! a thunk's frame      link, captured variables..., locals...       the thunk lies just below the link
//! spare arguments      link, their number, the awaited result, arguments...
//! ```
//!
//! A register that will not be read again may hold a stale address, and must not keep anything alive.
//! So the collector visits only live registers, which it works out for a function when it first meets it.

use super::code::{Address, Code, Instruction, Register, fixed};
use super::heap::{Collection, Value};
use crate::evaluation::Stop;
use std::cell::Cell;

/// Every frame is seen through a window of this size, so that no register needs a bounds check.
pub const WINDOW: usize = Register::MAX as usize + 1;
pub type Registers = [Cell<Value>; WINDOW];

/// Where a frame returns to. It is kept in the frame's register 0, and has the tag of a small number.
#[derive(Clone, Copy)]
pub struct Link(pub u64);

impl Link {
    /// The frame belongs to a thunk, which the result updates.
    const UPDATES: u64 = 4;
    /// The frames below have not changed since the last collection.
    const COLLECTED: u64 = 8;

    #[inline(always)]
    pub fn new(resume: usize, result: Register, caller_size: Register) -> Link {
        Link((resume as u64) << 36 | u64::from(result) << 20 | u64::from(caller_size) << 4)
    }

    pub fn updating(self) -> Link {
        Link(self.0 | Link::UPDATES)
    }

    pub fn updates(self) -> bool {
        self.0 & Link::UPDATES != 0
    }

    pub fn resume(self) -> usize {
        (self.0 >> 36) as usize
    }

    pub fn result(self) -> usize {
        usize::from((self.0 >> 20) as Register)
    }

    pub fn caller_size(self) -> usize {
        usize::from((self.0 >> 4) as Register)
    }
}

#[derive(Default)]
pub struct Stack {
    pub words: Vec<Value>,
    /// Where the running frame begins, and its next instruction.
    pub base: usize,
    pub next: usize,
    liveness: Liveness,
}

/// The frame at `base`, if the stack is long enough.
#[inline(always)]
pub fn window(words: &[Cell<Value>], base: usize) -> Option<&Registers> {
    words.get(base..base.wrapping_add(WINDOW))?.first_chunk()
}

impl Stack {
    /// Grows to hold a frame at `base`, and some more.
    pub fn make_room(&mut self, base: usize) {
        self.words.resize(base + WINDOW + (base / 4).clamp(1 << 8, 1 << 18), Value::ZERO);
    }

    /// Sets up the bottom frame.
    pub fn start(&mut self, function: Value, argument: Value) {
        if self.words.is_empty() {
            // Zeroed integers come as untouched pages, and a short run would spend more on filling them than on itself.
            self.words = vec![0; WINDOW + WINDOW / 16].into_iter().map(Value).collect();
        }
        self.words[1..3].copy_from_slice(&[function, argument]);
        (self.base, self.next) = (0, fixed::START);
    }

    /// Forgets what it has worked out about the code from `address` on, which is being replaced.
    pub fn forget_code(&mut self, address: usize) {
        self.liveness.sets.truncate(address);
    }

    /// Gives back the memory of frames that have returned.
    pub fn trim(&mut self) {
        if self.words.len() > 2 * (self.base + WINDOW) {
            self.words.truncate(self.base + WINDOW);
            self.words.shrink_to_fit();
        }
    }

    /// Passes every live value to the collection. A deep stack takes a while, so it calls `check` now and then.
    pub fn keep_alive(
        &mut self,
        code: &Code,
        collection: &mut Collection,
        check: &mut impl FnMut() -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let mut base = self.base;
        let mut place = self.next;
        let mut awaited = 0;
        for frames in 1_usize.. {
            if frames.is_multiple_of(1 << 16) {
                check()?;
            }
            let frame = &mut self.words[base..];
            if place == fixed::APPLY_REST {
                let count = frame[1].index();
                let first = if awaited == 0 { 2 } else { 3 };
                frame[first..3 + count].iter_mut().for_each(|argument| *argument = collection.keep(*argument));
            } else {
                for register in self.liveness.at(code, place).filter(|&register| register != awaited) {
                    frame[register] = collection.keep(frame[register]);
                }
            }
            let link = Link(frame[0].0);
            if base == 0 || link.0 & Link::COLLECTED != 0 && !collection.is_of_everything() {
                break;
            }
            frame[0].0 |= Link::COLLECTED;
            if link.updates() {
                self.words[base - 1] = collection.keep(self.words[base - 1]);
            }
            (base, place, awaited) = (base - link.caller_size(), link.resume(), link.result());
        }
        Ok(())
    }
}

/// For each instruction, the registers that may be read before they are next written.
#[derive(Default)]
struct Liveness {
    /// The place of each instruction's set in `bits`. It is empty until its function has been analysed.
    sets: Vec<std::ops::Range<usize>>,
    bits: Vec<u64>,
}

impl Liveness {
    fn at(&mut self, code: &Code, place: usize) -> impl Iterator<Item = usize> {
        if self.sets.get(place).is_none_or(|set| set.is_empty()) {
            self.analyse(code, place);
        }
        self.bits[self.sets[place].clone()].iter().enumerate().flat_map(|(index, &word)| {
            let remaining = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
            remaining.take_while(|&word| word != 0).map(move |word| 64 * index + word.trailing_zeros() as usize)
        })
    }

    /// The usual backward data flow, over the function around `place`.
    fn analyse(&mut self, code: &Code, place: usize) {
        let following = code.entries.partition_point(|&entry| entry <= place);
        let function =
            code.entries[following - 1]..code.entries.get(following).copied().unwrap_or(code.instructions.len());
        let width = code.slow_paths[function.clone()].iter().map(|it| usize::from(it.top) / 64 + 1).fold(1, usize::max);
        self.sets.resize(code.instructions.len(), 0..0);
        for index in function.clone() {
            self.sets[index] = self.bits.len()..self.bits.len() + width;
            self.bits.resize(self.bits.len() + width, 0);
        }
        let mut live = vec![0; width];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for index in function.clone().rev() {
                let mut instruction = code.instructions[index];
                live.fill(0);
                if instruction.falls_through() {
                    live.copy_from_slice(&self.bits[self.sets[index + 1].clone()]);
                }
                let add = |target: Option<Address>, live: &mut [u64]| {
                    let theirs = target.into_iter().flat_map(|target| &self.bits[self.sets[target as usize].clone()]);
                    live.iter_mut().zip(theirs).for_each(|(ours, theirs)| *ours |= theirs);
                };
                // It jumps after writing several registers. The instructions that it stands for say which.
                if !matches!(instruction, Instruction::Search { .. }) {
                    add(instruction.target().copied(), &mut live);
                }
                if let Some(written) = instruction.registers(code, |_| {}) {
                    live[usize::from(written) / 64] &= !(1 << (written % 64));
                }
                instruction.registers(code, |read| live[usize::from(read) / 64] |= 1 << (read % 64));
                // An attempt fails before it writes.
                add(code.slow_paths[index].otherwise, &mut live);
                let set = &mut self.bits[self.sets[index].clone()];
                changed |= *set != live[..];
                set.copy_from_slice(&live);
            }
        }
    }
}

//! Tidies a function's instructions: jump threading, dead code, and a few pairs that can be one.

use super::Emitted;
use crate::machine::code::{Address, Instruction};

/// Targets are indices into `code`.
pub fn tidy(code: &mut Vec<Emitted>) {
    thread_jumps(code);
    let Reachable { is_reached: mut is_kept, is_target } = reachable(code);
    shorten(code, &mut is_kept, &is_target);
    rebuild(code, &is_kept);
}

/// A jump to a jump goes straight on, and a jump to a return is one.
fn thread_jumps(code: &mut [Emitted]) {
    for index in (0..code.len()).rev() {
        let mut instruction = code[index].instruction;
        let Some(target) = instruction.target() else { continue };
        while let Instruction::Jump { target: further } = code[*target as usize].instruction {
            *target = further;
        }
        let destination = code[*target as usize];
        let returns =
            matches!(destination.instruction, Instruction::Return { .. } | Instruction::ReturnConstant { .. });
        if returns && matches!(instruction, Instruction::Jump { .. }) {
            code[index] = destination;
        } else {
            code[index].instruction = instruction;
        }
    }
}

/// Which instructions can be reached, and which by a jump.
struct Reachable {
    is_reached: Vec<bool>,
    is_target: Vec<bool>,
}

fn reachable(code: &[Emitted]) -> Reachable {
    let mut is_reached = vec![false; code.len()];
    let mut is_target = vec![false; code.len()];
    let mut waiting = vec![0];
    while let Some(index) = waiting.pop() {
        if is_reached[index] {
            continue;
        }
        is_reached[index] = true;
        let mut emitted = code[index];
        if emitted.instruction.falls_through() {
            waiting.push(index + 1);
        }
        for &mut target in emitted.targets() {
            is_target[target as usize] = true;
            waiting.push(target as usize);
        }
    }
    Reachable { is_reached, is_target }
}

/// Drops each jump to the next instruction, and merges neighbours. It only marks what is dropped, so targets stay right.
fn shorten(code: &mut [Emitted], is_kept: &mut [bool], is_target: &[bool]) {
    // It works from the end, so that `following` is the instruction that will really come next.
    let mut following: Option<usize> = None;
    for index in (0..code.len()).rev() {
        if !is_kept[index] {
            continue;
        }
        let instruction = code[index].instruction;
        if let Instruction::Jump { target } = instruction
            && comes_next(target, index, is_kept)
        {
            is_kept[index] = false;
            continue;
        }
        if let Some(next) = following
            && !is_target[index + 1..=next].contains(&true)
            && let Some(merged) = merge(instruction, code[next].instruction, |target| comes_next(target, next, is_kept))
        {
            code[index].instruction = merged;
            is_kept[next] = false;
        }
        following = Some(index);
    }
}

/// Whether `target` lies after the instruction at `index`, with nothing kept between them.
fn comes_next(target: Address, index: usize, is_kept: &[bool]) -> bool {
    let target = target as usize;
    target > index && !is_kept[index + 1..target].contains(&true)
}

/// One instruction that does the work of these two. Nothing jumps to the second.
fn merge(mut first: Instruction, second: Instruction, follows_second: impl Fn(Address) -> bool) -> Option<Instruction> {
    match (first, second) {
        (Instruction::Move { to, from }, Instruction::Return { register }) if to == register => {
            Some(Instruction::Return { register: from })
        }
        (_, Instruction::Force { register }) if first.evaluates_into(register) => Some(first),
        // A test that only jumps over a jump becomes the opposite test.
        (_, Instruction::Jump { target }) if follows_second(*first.target()?) => first.negated(target),
        _ => None,
    }
}

/// Drops what is not kept, and puts a copy of a loop's `Next` in place of each jump to it.
fn rebuild(code: &mut Vec<Emitted>, is_kept: &[bool]) {
    let old = std::mem::take(code);
    let mut new_addresses = Vec::new();
    for (&emitted, &is_kept) in old.iter().zip(is_kept) {
        new_addresses.push(code.len() as Address);
        if !is_kept {
            continue;
        }
        if let Instruction::Jump { target } = emitted.instruction
            && let Instruction::Next { .. } = old[target as usize].instruction
        {
            code.push(old[target as usize]);
            code.push(Emitted { instruction: Instruction::Jump { target: target + 1 }, ..emitted });
        } else {
            code.push(emitted);
        }
    }
    for target in code.iter_mut().flat_map(Emitted::targets) {
        *target = new_addresses[*target as usize];
    }
}

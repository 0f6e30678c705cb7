//! Tidies a function's instructions: jump threading, dead code, and a few pairs that can be one.

use super::Emitted;
use crate::machine::code::{Address, Instruction};

/// Targets are indices into `code`.
pub fn tidy(code: &mut Vec<Emitted>) {
    thread_jumps(code);
    let (mut is_kept, is_target) = reachable(code);
    // From the end, so that `following` is the instruction that will really come next.
    let mut following = code.len();
    for index in (0..code.len()).rev() {
        if !is_kept[index] {
            continue;
        }
        let after = |index: usize, is_kept: &[bool]| (index..code.len()).find(|&next| is_kept[next]);
        let falls_to = |target: Address, from: usize, is_kept: &[bool]| {
            target as usize >= from && after(from, is_kept).is_none_or(|next| next >= target as usize)
        };
        let mut instruction = code[index].instruction;
        let only_from_here = code.get(following).filter(|_| !is_target[index + 1..=following].contains(&true));
        match (instruction, only_from_here.map(|next| next.instruction)) {
            (Instruction::Jump { target }, _) if falls_to(target, index + 1, &is_kept) => is_kept[index] = false,
            (Instruction::Move { to, from }, Some(Instruction::Return { register })) if to == register => {
                code[index].instruction = Instruction::Return { register: from };
                is_kept[following] = false;
            }
            (_, Some(Instruction::Force { register })) if instruction.evaluates_into(register) => {
                is_kept[following] = false
            }
            (_, Some(Instruction::Jump { target }))
                if instruction.target().is_some_and(|over| falls_to(*over, following + 1, &is_kept))
                    && let Some(opposite) = instruction.negated(target) =>
            {
                code[index].instruction = opposite;
                is_kept[following] = false;
            }
            _ => {}
        }
        following = if is_kept[index] { index } else { following };
    }
    rebuild(code, &is_kept);
    for index in 0..code.len() {
        if let Some(search) = search_at(code, index) {
            code[index].instruction = search;
        }
    }
}

/// Recognises a loop over a sequence that ends at the first element equal to some value, as `any (\y. y == x) s` does.
fn search_at(code: &[Emitted], index: usize) -> Option<Instruction> {
    use Instruction::*;
    let at = |offset: usize| code.get(index + offset).map(|emitted| emitted.instruction);
    let (Size { to: size, table }, Begin { counter, limit, .. }, Lookup { to, table: read, key }) =
        (at(0)?, at(1)?, at(2)?)
    else {
        return None;
    };
    if [limit, read, key] != [size, table, counter] || size == table {
        return None;
    }
    let after_test = index as Address + 4;
    // Where the test goes on finding the element, and where otherwise.
    let (operands, found, missed) = match at(3)? {
        JumpEqual { left, right, target } | JumpAlike { left, right, is_equal: true, target } => {
            ([left, right], target, after_test)
        }
        JumpNotEqual { left, right, target } | JumpAlike { left, right, is_equal: false, target } => {
            ([left, right], after_test, target)
        }
        _ => return None,
    };
    let Next { counter: stepped, target: start, .. } = code[missed as usize].instruction else { return None };
    let length = (missed as usize).checked_sub(index)?.try_into().ok()?;
    let wanted = operands.into_iter().find(|&operand| operand != to)?;
    let repeats = stepped == counter && start as usize == index + 2;
    let is_search = repeats && operands.contains(&to) && ![limit, counter].contains(&wanted);
    is_search.then_some(Search { limit, counter, to, table, wanted, length, target: found })
}

/// A jump to a jump goes straight on, and a jump to a return is one.
fn thread_jumps(code: &mut [Emitted]) {
    for index in (0..code.len()).rev() {
        let Some(mut target) = code[index].instruction.target().copied() else { continue };
        while let Instruction::Jump { target: further } = code[target as usize].instruction {
            target = further;
        }
        match (code[index].instruction, code[target as usize].instruction) {
            (Instruction::Jump { .. }, Instruction::Return { .. } | Instruction::ReturnConstant { .. }) => {
                code[index] = code[target as usize]
            }
            _ => code[index].instruction.target().into_iter().for_each(|own| *own = target),
        }
    }
}

/// Which instructions can be reached, and which by a jump.
fn reachable(code: &[Emitted]) -> (Vec<bool>, Vec<bool>) {
    let mut is_reached = vec![false; code.len()];
    let mut is_target = vec![false; code.len()];
    let mut waiting = vec![0];
    while let Some(index) = waiting.pop() {
        let mut emitted = code[index];
        if !std::mem::replace(&mut is_reached[index], true) {
            waiting.extend(emitted.instruction.falls_through().then_some(index + 1));
            waiting.extend(emitted.targets().map(|target| *target as usize).inspect(|&it| is_target[it] = true));
        }
    }
    (is_reached, is_target)
}

/// Drops what is not kept, and puts a copy of a loop's `Next` in place of each jump to it.
fn rebuild(code: &mut Vec<Emitted>, is_kept: &[bool]) {
    let old = std::mem::take(code);
    let mut addresses = Vec::new();
    for (&emitted, &is_kept) in old.iter().zip(is_kept) {
        addresses.push(code.len() as Address);
        match emitted.instruction {
            _ if !is_kept => {}
            Instruction::Jump { target }
                if let next @ Emitted { instruction: Instruction::Next { .. }, .. } = old[target as usize] =>
            {
                code.extend([next, Emitted { instruction: Instruction::Jump { target: target + 1 }, ..emitted }]);
            }
            _ => code.push(emitted),
        }
    }
    code.iter_mut().flat_map(Emitted::targets).for_each(|target| *target = addresses[*target as usize]);
}

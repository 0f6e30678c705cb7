//! Recognises a loop over a sequence that ends at the first element equal to some value, as `any (\y. y == x) s` does.
//!
//! It begins with these four instructions, of which the first becomes a `Search`:
//!
//! ```text
//! limit = Size table
//! Begin counter, limit
//! element = Lookup table, counter
//! a jump that compares element with wanted, and if they differ leads to the loop's Next
//! ```

use super::Emitted;
use crate::machine::code::{Address, Instruction, Register};

/// Targets are indices into `code`.
pub fn mark_searches(code: &mut [Emitted]) {
    for index in 0..code.len() {
        if let Some(search) = search_at(code, index) {
            code[index].instruction = search;
        }
    }
}

fn search_at(code: &[Emitted], index: usize) -> Option<Instruction> {
    let [size, begin, lookup, test, ..] = &code[index..] else { return None };
    let lookup_address = index as Address + 2;
    let after_test = index as Address + 4;

    let Instruction::Size { to: length, table } = size.instruction else { return None };
    let Instruction::Begin { counter, limit, .. } = begin.instruction else { return None };
    let Instruction::Lookup { to: element, table: read, key } = lookup.instruction else { return None };
    let reads_each_element = limit == length && read == table && key == counter && length != table;
    if !reads_each_element {
        return None;
    }

    let test = as_equality_test(test.instruction, after_test)?;
    let wanted = test.operand_beside(element)?;
    if wanted == element || wanted == limit || wanted == counter {
        return None;
    }

    let Instruction::Next { counter: stepped, target, .. } = code[test.if_different as usize].instruction else {
        return None;
    };
    if stepped != counter || target != lookup_address {
        return None;
    }
    let length = (test.if_different as usize).checked_sub(index)?.try_into().ok()?;
    Some(Instruction::Search { limit, counter, to: element, table, wanted, length, target: test.if_equal })
}

/// A jump that compares two registers, and where it goes on.
struct EqualityTest {
    left: Register,
    right: Register,
    if_equal: Address,
    if_different: Address,
}

impl EqualityTest {
    /// What it compares this register with.
    fn operand_beside(&self, register: Register) -> Option<Register> {
        if self.left == register {
            Some(self.right)
        } else if self.right == register {
            Some(self.left)
        } else {
            None
        }
    }
}

/// `next` is the address after the instruction.
fn as_equality_test(instruction: Instruction, next: Address) -> Option<EqualityTest> {
    use Instruction::{JumpAlike, JumpEqual, JumpNotEqual};
    match instruction {
        JumpEqual { left, right, target } | JumpAlike { left, right, is_equal: true, target } => {
            Some(EqualityTest { left, right, if_equal: target, if_different: next })
        }
        JumpNotEqual { left, right, target } | JumpAlike { left, right, is_equal: false, target } => {
            Some(EqualityTest { left, right, if_equal: next, if_different: target })
        }
        _ => None,
    }
}

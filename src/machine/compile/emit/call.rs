//! Applications.

use super::{Emitter, Target};
use crate::machine::code::{Instruction, MOST_ARGUMENTS, Register};
use crate::machine::compile::tree::Expr;

impl Emitter<'_> {
    pub(super) fn application(&mut self, head: &Expr, arguments: &[Expr], target: Target) {
        if self.call_as_loop(head, arguments, target) {
            return;
        }
        if let Target::Branch { .. } = target {
            let register = self.reserve();
            self.application(head, arguments, Target::Into(register));
            return self.deliver(register, target);
        }
        // The operands are copied before the callee's frame is built, so that frame may lie over them.
        let top = self.top;
        let mut callee = self.operand(head);
        let (earlier, last) = arguments.split_at((arguments.len() - 1) / MOST_ARGUMENTS * MOST_ARGUMENTS);
        for group in earlier.chunks(MOST_ARGUMENTS) {
            let partial = self.reserve();
            self.scoped(|emitter| emitter.call(callee, group, Target::Into(partial), emitter.top));
            callee = partial;
        }
        self.call(callee, last, target, top);
    }

    fn call(&mut self, callee: Register, group: &[Expr], target: Target, top: Register) {
        let count = group.len() as u8;
        let mut arguments = [0; MOST_ARGUMENTS];
        arguments.iter_mut().zip(group).for_each(|(register, argument)| *register = self.lazy_operand(argument));
        match target {
            Target::Return => self.push(Instruction::TailCall { count, callee, arguments }),
            Target::Into(to) if count == 1 => {
                self.push(Instruction::CallOne { to, callee, top, argument: arguments[0] })
            }
            Target::Into(to) => self.push(Instruction::Call { count, to, callee, top, arguments }),
            Target::Branch { .. } => unreachable!("`application` has given it a register"),
        }
    }
}

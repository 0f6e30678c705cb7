//! Applications.

use super::{Emitter, Target};
use crate::machine::code::{Instruction, MOST_ARGUMENTS, Register};
use crate::machine::compile::tree::Expr;

impl Emitter<'_> {
    pub(super) fn application(&mut self, head: &Expr, arguments: &[Expr], target: Target) {
        if self.call_as_loop(head, arguments, target) {
            return;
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
        let (count, mut arguments) = (group.len() as u8, [0; MOST_ARGUMENTS]);
        arguments.iter_mut().zip(group).for_each(|(register, argument)| *register = self.lazy_operand(argument));
        self.push(match target {
            Target::Return => Instruction::TailCall { count, callee, arguments },
            Target::Into(to) => Instruction::Call { count, to, callee, top, arguments },
        });
    }
}

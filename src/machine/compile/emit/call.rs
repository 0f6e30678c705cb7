//! Applications.

use super::{Emitter, Target};
use crate::machine::code::{Instruction, MOST_ARGUMENTS, Register};
use crate::machine::compile::loops::as_loop;
use crate::machine::compile::tree::Expr;

impl Emitter<'_> {
    pub(super) fn application(&mut self, head: &Expr, arguments: &[Expr], target: Target) {
        if let Some(function) = as_loop(head, arguments) {
            self.tail_loop(&function, arguments, target);
        } else if let Some(enclosing) = self.loop_repeated_by(head, arguments, target) {
            self.repeat(&enclosing, arguments);
        } else if target == Target::Return {
            self.call_in_groups(head, arguments, target);
        } else {
            self.through_register(target, |emitter, to| emitter.call_in_groups(head, arguments, Target::Into(to)));
        }
    }

    /// One instruction passes only so many arguments. Each group but the last gives a function, which takes the next.
    fn call_in_groups(&mut self, head: &Expr, arguments: &[Expr], target: Target) {
        // The operands are copied before the callee's frame is built, so that frame may lie over them.
        let top = self.top;
        let mut callee = self.operand(head);
        let mut groups = arguments.chunks(MOST_ARGUMENTS);
        let last = groups.next_back().expect("an application has an argument");
        for group in groups {
            let partial = self.reserve();
            self.scoped(|emitter| emitter.call(callee, group, Target::Into(partial), emitter.top));
            callee = partial;
        }
        self.call(callee, last, target, top);
    }

    /// The callee's frame begins at the register `top`.
    fn call(&mut self, callee: Register, group: &[Expr], target: Target, top: Register) {
        let count = group.len() as u8;
        let mut arguments = [0; MOST_ARGUMENTS];
        for (register, argument) in arguments.iter_mut().zip(group) {
            *register = self.lazy_operand(argument);
        }
        self.push(match target {
            Target::Return => Instruction::TailCall { count, callee, arguments },
            Target::Into(to) if count == 1 => Instruction::CallOne { to, callee, top, argument: arguments[0] },
            Target::Into(to) => Instruction::Call { count, to, callee, top, arguments },
            Target::Branch { .. } => unreachable!("`application` has given it a register"),
        });
    }
}

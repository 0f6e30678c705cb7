//! Arithmetic and comparisons.

use super::{Flow, Step};
use crate::machine::code::{Address, Register};
use crate::machine::heap::Value;
use crate::machine::operation::Arithmetic;
use std::cmp::Ordering;
use std::hint::cold_path;

/// A register, or a small number that is part of the instruction.
pub trait Operand: Copy {
    fn read<const MAY_CALL: bool>(self, step: &Step<MAY_CALL>) -> Value;
    fn evaluate<const MAY_CALL: bool>(self, step: &Step<MAY_CALL>) -> Flow<Value>;
}

impl Operand for Register {
    #[inline(always)]
    fn read<const MAY_CALL: bool>(self, step: &Step<MAY_CALL>) -> Value {
        step.get(self)
    }

    #[inline(always)]
    fn evaluate<const MAY_CALL: bool>(self, step: &Step<MAY_CALL>) -> Flow<Value> {
        step.evaluated(self)
    }
}

impl Operand for Value {
    #[inline(always)]
    fn read<const MAY_CALL: bool>(self, _: &Step<MAY_CALL>) -> Value {
        self
    }

    #[inline(always)]
    fn evaluate<const MAY_CALL: bool>(self, _: &Step<MAY_CALL>) -> Flow<Value> {
        Ok(self)
    }
}

impl<const MAY_CALL: bool> Step<'_, '_, MAY_CALL> {
    #[inline(always)]
    pub fn arithmetic(&mut self, arithmetic: Arithmetic, to: Register, left: Register, right: impl Operand) -> Flow {
        if let Some(result) = arithmetic.on_small(self.get(left), right.read(self)) {
            return self.set(to, result);
        }
        cold_path();
        let left = self.evaluated(left)?;
        let right = right.evaluate(self)?;
        self.before_call()?;
        if let Some(result) = self.context.state.heap.on_wide(arithmetic, left, right) {
            return self.set(to, result);
        }
        if let Some(otherwise) = self.otherwise() {
            return self.go_to(otherwise);
        }
        let result = self.context.state.calculate(arithmetic, left, right, self.context.supervisor);
        self.finish_slow(to, result)
    }

    #[inline(always)]
    pub fn compare(
        &mut self,
        left: Register,
        right: impl Operand,
        holds: impl Fn(Ordering) -> bool,
        target: Address,
    ) -> Flow {
        if self.get(left).both_small(right.read(self)) {
            return self.jump_if(holds(self.get(left).cmp(&right.read(self))), target);
        }
        cold_path();
        let left = self.evaluated(left)?;
        let right = right.evaluate(self)?;
        self.before_call()?;
        let is_huge = |number| self.heap().load_wide(number).is_none();
        if is_huge(left)
            && is_huge(right)
            && let Some(otherwise) = self.otherwise()
        {
            return self.go_to(otherwise);
        }
        let order = self.heap().compare_numbers(left, right);
        self.pay_for_effort();
        self.travel_to(if holds(order) { target } else { self.op.address + 1 })
    }
}

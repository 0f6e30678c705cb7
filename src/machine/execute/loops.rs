//! Counted loops, and the search for an element of a sequence.

use super::{Flow, Step};
use crate::machine::code::{Address, Register};
use crate::machine::heap::Value;

impl<const MAY_CALL: bool> Step<'_, '_, MAY_CALL> {
    /// The loop that follows starts with `Begin`, `Lookup` and a comparison, and ends with `Next`.
    /// It takes over wherever the answer is not evident.
    #[inline(always)]
    pub fn search(
        &mut self,
        [counter, limit]: [Register; 2],
        to: Register,
        [table, wanted]: [Register; 2],
        length: u8,
        found: Address,
    ) -> Flow {
        let table = self.evaluated(table)?;
        let wanted = self.get(wanted);
        let (position, is_found) = match self.heap().position_near(table, wanted) {
            Some((position, is_found)) => (position, Some(is_found)),
            None => {
                self.before_call()?;
                let (position, is_found) = self.heap().position(table, wanted);
                self.context.state.fuel -= position as i64 / 16;
                self.pay_for_effort();
                (position, is_found)
            }
        };
        self.set(limit, self.heap().size(table))?;
        self.set(counter, Value::count(position))?;
        match is_found {
            Some(true) => self.set(to, wanted).and_then(|()| self.go_to(found)),
            Some(false) => self.skip(length.into()),
            None => self.skip(1),
        }
    }

    #[inline(always)]
    pub fn begin(&mut self, counter: Register, limit: Register, target: Address) -> Flow {
        let limit = self.evaluated(limit)?;
        self.set(counter, Value::ZERO)?;
        self.jump_if(limit == Value::ZERO, target)
    }

    #[inline(always)]
    pub fn next(&mut self, counter: Register, limit: Register, target: Address) -> Flow {
        // No run lasts long enough to count past the small numbers.
        let count = Value(self.get(counter).0 + Value::small(1).0);
        self.set(counter, count)?;
        if count == self.get(limit) {
            std::hint::cold_path();
            return Ok(());
        }
        self.travel_to(target)
    }
}

//! Counted loops, and those over the elements of a sequence.
//!
//! The instructions that do the work of several leave those in place, and go on to them in any unusual case.

use super::{Flow, Step};
use crate::machine::code::{Address, Register};
use crate::machine::heap::Value;

impl<const MAY_CALL: bool> Step<'_, '_, MAY_CALL> {
    #[inline(always)]
    pub fn first_element(
        &mut self,
        [counter, limit]: [Register; 2],
        to: Register,
        table: Register,
        end: Address,
    ) -> Flow {
        let table = self.evaluated(table)?;
        self.set(limit, self.heap().size(table))?;
        self.set(counter, Value::ZERO)?;
        let Some(elements) = self.heap().flat(table) else { return Ok(()) };
        let Some(&element) = elements.first() else { return self.go_to(end) };
        self.fetch(to, element)?;
        self.skip(2)
    }

    /// The loop that follows starts with `Begin`, `Lookup` and a comparison, and ends with `NextElement`.
    #[inline(always)]
    pub fn search(
        &mut self,
        [counter, limit]: [Register; 2],
        to: Register,
        [table, wanted]: [Register; 2],
        length: u8,
        found: Address,
    ) -> Flow {
        let (table, wanted) = (self.evaluated(table)?, self.get(wanted));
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
        self.count_up(counter, limit).map_or(Ok(()), |_| self.travel_to(target))
    }

    #[inline(always)]
    pub fn next_element(
        &mut self,
        [counter, limit]: [Register; 2],
        to: Register,
        table: Register,
        target: Address,
    ) -> Flow {
        let Some(index) = self.count_up(counter, limit) else { return Ok(()) };
        match self.evaluated(table).ok().and_then(|table| self.heap().lookup_near(table, index)) {
            Some(element) => self.fetch(to, element).and_then(|()| self.travel_to(target + 1)),
            None => self.travel_to(target),
        }
    }

    /// Gives the new count, unless it has reached the limit.
    #[inline(always)]
    fn count_up(&self, counter: Register, limit: Register) -> Option<Value> {
        // No run lasts long enough to count past the small numbers.
        let count = Value(self.get(counter).0 + Value::small(1).0);
        self.registers[usize::from(counter)].set(count);
        if count == self.get(limit) {
            std::hint::cold_path();
            return None;
        }
        Some(count)
    }
}

//! Making and reading pairs, sums, sequences and partial functions.

use super::{Ending, Flow, Step};
use crate::core::Recursor;
use crate::evaluation::Stop;
use crate::machine::code::{Address, Register};
use crate::machine::heap::{Header, Kind, Tag, Value};
use crate::machine::operation::Native;

impl<const MAY_CALL: bool> Step<'_, '_, MAY_CALL> {
    #[inline(always)]
    pub fn construct<const N: usize>(&mut self, to: Register, kind: Kind, parts: [Register; N]) -> Flow {
        let parts = parts.map(|part| self.get(part));
        let object = self.heap_for(1 + N)?.data(kind, parts);
        self.set(to, object)
    }

    /// `hat table` is the table itself, tagged as a function, unless that is still to be evaluated.
    /// The empty table cannot serve, since as a function `zero` does not evaluate its argument.
    #[inline(always)]
    pub fn hat(&mut self, to: Register, table: Register) -> Flow {
        let table = self.get(table);
        let function = match self.heap().evaluated(table) {
            Some(table) if table != Value::ZERO => Value::pointer(table.address(), Tag::Function),
            _ => self.heap_for(2)?.allocate(Header::new(Kind::LateHat, 1), Tag::Function, [table]),
        };
        self.set(to, function)
    }

    #[inline(always)]
    pub fn lookup(&mut self, to: Register, table: Value, key: Value) -> Flow {
        if let Some(entry) = self.heap().lookup_near(table, key) {
            return self.fetch(to, entry);
        }
        self.before_call()?;
        if key.is_small() {
            return self.fetch(to, self.heap().lookup_far(table, key));
        }
        // Any other key is read whole, however large it is.
        if let Some(otherwise) = self.otherwise() {
            return self.go_to(otherwise);
        }
        let entry = self.heap().lookup_far(table, key);
        self.finish_slow(to, Ok(self.heap().settle(entry)))
    }

    #[inline(always)]
    pub fn find(&mut self, to: Register, map: Value, key: Value) -> Flow {
        match self.heap().find_number(map, key) {
            Some(entry) => self.fetch(to, entry.unwrap_or(Value::ZERO)),
            None => self.before_call().and_then(|()| self.lookup(to, map, key)),
        }
    }

    #[inline(always)]
    pub fn sequence(&mut self, to: Register, count: u8, captures: u32) -> Flow {
        self.before_call()?;
        let elements = self.context.code.captures[captures as usize..][..count.into()].iter();
        let sequence =
            self.context.state.heap.short_sequence(elements.map(|&it| self.registers[usize::from(it)].get()));
        self.set(to, sequence)
    }

    #[inline(always)]
    pub fn snoc(&mut self, to: Register, sequence: Register, element: Register) -> Flow {
        self.before_call()?;
        let sequence = self.evaluated(sequence)?;
        let element = self.get(element);
        let longer = self.context.state.heap.snoc(sequence, element);
        self.finish_slow(to, longer.ok_or(Stop::Memory))
    }

    #[inline(always)]
    pub fn push(&mut self, register: Register, element: Register) -> Flow {
        let sequence = self.get(register);
        let element = self.get(element);
        if self.context.state.heap.push_in_room(sequence, element) {
            return Ok(());
        }
        self.before_call()?;
        let longer = self.context.state.heap.push_with_room(sequence, element);
        self.finish_slow(register, longer.ok_or(Stop::Memory))
    }

    #[inline(always)]
    pub fn reserve(&mut self, to: Register, length: Register) -> Flow {
        let length = self.evaluated(length)?;
        if !length.is_small() || length.number() > self.context.state.memory_words as u64 {
            return Err(self.end(Ending::Stopped(Stop::Memory)));
        }
        self.set(to, length)
    }

    #[inline(always)]
    pub fn native(&mut self, native: Native, to: Register, [first, second, third]: [Register; 3]) -> Flow {
        self.before_call()?;
        let strict = native.strict_operands();
        let first = self.evaluated(first)?;
        let second = if strict > 1 { self.evaluated(second)? } else { self.get(second) };
        let third = if strict > 2 { self.evaluated(third)? } else { self.get(third) };
        let result = self.context.state.native(native, [first, second, third]);
        self.finish_slow(to, result)
    }

    #[inline(always)]
    pub fn count(&mut self, recursor: Recursor, table: Register) -> Flow {
        self.context.state.progress.calls.add(recursor);
        if let Some(table) = self.heap().evaluated(self.get(table)) {
            self.context.state.progress.depth = self.heap().size(table).number();
        }
        Ok(())
    }

    #[inline(always)]
    pub fn compare_data(&mut self, left: Register, right: Register, is_equal: bool, target: Address) -> Flow {
        self.before_call()?;
        let answer = self.heap().evident_equality(self.get(left), self.get(right));
        self.pay_for_effort();
        match answer {
            Some(answer) => self.jump_if(answer == is_equal, target),
            None => self.go_to(self.otherwise().expect("it is always an attempt")),
        }
    }
}

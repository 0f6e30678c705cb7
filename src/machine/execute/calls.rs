//! Closures and thunks: making them, entering them, and returning.

use super::{Ending, Flow, Step};
use crate::machine::code::{Address, FEW_CAPTURES, MOST_ARGUMENTS, Register, fixed};
use crate::machine::heap::{Header, Heap, Kind, Tag, Value};
use crate::machine::stack::{Link, Registers, window};
use std::cell::Cell;
use std::hint::cold_path;

/// The registers of a frame that holds spare arguments.
const SPARE_FRAME: usize = 3 + MOST_ARGUMENTS;

impl<'a, const MAY_CALL: bool> Step<'_, 'a, MAY_CALL> {
    #[inline(always)]
    pub fn close(&mut self, to: Register, header: Header, tag: Tag, captures: u32) -> Flow {
        let captures = captures as usize;
        let registers = self.registers;
        let value_of = |&register: &Register| registers[usize::from(register)].get();
        let object = if header.fields() <= FEW_CAPTURES {
            let captures = self.context.code.captures[captures..captures + FEW_CAPTURES].first_chunk::<FEW_CAPTURES>();
            let captured = captures.expect("the slice has that length").each_ref().map(value_of);
            self.heap_for(1 + FEW_CAPTURES)?.allocate_padded(header, tag, captured)
        } else {
            self.before_call()?;
            let captured = self.context.code.captures[captures..][..header.fields()].iter().map(value_of);
            self.context.state.heap.allocate(header, tag, captured)
        };
        self.set(to, object)
    }

    /// Evaluates the thunk in `register`, and then runs this instruction again.
    #[inline(always)]
    pub fn evaluate(&mut self, register: Register) -> Flow {
        let thunk = self.get(register);
        let top = self.op.top;
        if let Some(result) = self.heap().evaluated(thunk) {
            self.set(register, result)?;
            return self.go_to(self.op.address);
        }
        if self.op.is_attempt
            && let Some(otherwise) = self.otherwise()
        {
            return self.go_to(otherwise);
        }
        let header = self.heap().header(thunk);
        self.set(top, thunk)?;
        self.push_frame(Link::new(self.op.address as usize, register, top + 1).updating(), top + 1)?;
        self.load_captures(thunk, header, 1);
        self.travel_to(header.payload() as Address)
    }

    /// It may write some spare registers too.
    #[inline(always)]
    fn load_captures(&self, object: Value, header: Header, first: Register) {
        let put = |index: usize, value| self.registers[usize::from(first.wrapping_add(index as Register))].set(value);
        match self.few_captures(object, header) {
            Some(fields) => fields.into_iter().enumerate().for_each(|(index, value)| put(index, value)),
            None => {
                cold_path();
                self.heap().fields(object).iter().enumerate().for_each(|(index, &value)| put(index, value))
            }
        }
    }

    #[inline(always)]
    fn few_captures(&self, object: Value, header: Header) -> Option<[Value; FEW_CAPTURES]> {
        self.heap().padded_fields(object).filter(|_| header.fields() <= FEW_CAPTURES)
    }

    #[inline(always)]
    pub fn call_one(&mut self, to: Register, callee: Register, top: Register, argument: Register) -> Flow {
        let function = self.evaluated(callee)?;
        // `zero` and `hat s` need no frame. A bar recursion calls `zero` at every point past the end of its state.
        if function.is_small() {
            return self.set(to, Value::ZERO);
        }
        self.before_call()?;
        let header = self.heap().header(function);
        if !header.is_closure_of(1) && (header.is(Kind::Sequence) || header.is(Kind::Map)) {
            self.lookup(to, function, self.evaluated(argument)?)
        } else {
            self.apply(Some((to, top)), function, 1, [self.get(argument)])
        }
    }

    /// `returning` is the register for the result and the place of the new frame. A tail call has neither.
    #[inline(always)]
    pub fn call(
        &mut self,
        returning: Option<(Register, Register)>,
        callee: Register,
        count: u8,
        arguments: &[Register; MOST_ARGUMENTS],
    ) -> Flow {
        self.apply(
            returning,
            self.evaluated(callee)?,
            count.into(),
            arguments.each_ref().map(|&argument| self.get(argument)),
        )
    }

    #[inline(always)]
    pub fn apply_rest(&mut self) -> Flow {
        let arguments: [Value; MOST_ARGUMENTS] = std::array::from_fn(|index| self.registers[3 + index].get());
        self.apply(None, self.get(2), self.get(1).index(), arguments)
    }

    /// Only the first `count` of the `arguments` mean anything.
    #[inline(always)]
    fn apply<const N: usize>(
        &mut self,
        returning: Option<(Register, Register)>,
        callee: Value,
        count: usize,
        arguments: [Value; N],
    ) -> Flow {
        let header = self.heap().header(callee);
        let is_exact = header.is_closure_of(count);
        // The loop over many captured variables would cost the first handler as much as a call does.
        if !is_exact || self.few_captures(callee, header).is_none() {
            self.before_call()?;
        }
        if is_exact {
            self.begin_frame(returning, arguments)?;
            self.set(count as Register + 1, callee)?;
            self.load_captures(callee, header, count as Register + 2);
            return self.travel_to(header.payload() as Address);
        }
        cold_path();
        // Spare arguments will need a frame, and by then it is too late to run again.
        self.frame_at(self.context.base + returning.map_or(0, |(_, top)| usize::from(top)) + SPARE_FRAME)?;
        self.begin_frame(returning, arguments)?;
        let (entry, deeper) = adapt_call(&mut self.context.state.heap, self.registers, callee, count);
        self.switch_frame(self.context.base + deeper)?;
        self.travel_to(entry as Address)
    }

    #[inline(always)]
    fn begin_frame<const N: usize>(&mut self, returning: Option<(Register, Register)>, arguments: [Value; N]) -> Flow {
        if let Some((to, top)) = returning {
            self.push_frame(Link::new(self.op.address as usize + 1, to, top), top)?;
        }
        self.registers[1..].iter().zip(arguments).for_each(|(register, argument)| register.set(argument));
        Ok(())
    }

    #[inline(always)]
    pub fn leave(&mut self, result: Value) -> Flow {
        let link = Link(self.get(0).0);
        if link.updates() {
            let thunk = self.context.stack[self.context.base - 1].get();
            if self.heap().is_old(thunk) {
                self.before_call()?;
            }
            self.context.state.heap.update(thunk, result);
        }
        self.switch_frame(self.context.base - link.caller_size())?;
        self.registers[link.result()].set(result);
        self.travel_to(link.resume() as Address)
    }

    #[inline(always)]
    fn push_frame(&mut self, link: Link, top: Register) -> Flow {
        self.switch_frame(self.context.base + usize::from(top))?;
        self.set(0, Value(link.0))
    }

    #[inline(always)]
    fn switch_frame(&mut self, base: usize) -> Flow {
        (self.registers, self.context.base) = (self.frame_at(base)?, base);
        Ok(())
    }

    /// If there is no room for it, the stack grows and the instruction runs again.
    #[inline(always)]
    fn frame_at(&mut self, base: usize) -> Flow<&'a Registers> {
        match window(self.context.stack, base) {
            Some(registers) => Ok(registers),
            None => Err(self.end(Ending::NoRoomAt(base))),
        }
    }
}

fn store(registers: &[Cell<Value>], values: &[Value]) {
    registers.iter().zip(values).for_each(|(register, &value)| register.set(value));
}

/// Moves the first `count` arguments up by `distance` registers.
fn shift(registers: &Registers, count: usize, distance: usize) {
    (1..=count).rev().for_each(|index| registers[index + distance].set(registers[index].get()));
}

/// Calls anything but a closure with just its number of arguments.
/// Gives the next instruction, and how far above the running frame its own begins.
#[inline(never)]
fn adapt_call(heap: &mut Heap, registers: &Registers, mut callee: Value, mut count: usize) -> (usize, usize) {
    if heap.header(callee).is(Kind::Partial) {
        let (closure, earlier) = heap.fields(callee).split_first().expect("a partial application holds its closure");
        shift(registers, count, earlier.len());
        store(&registers[1..], earlier);
        (callee, count) = (*closure, count + earlier.len());
    }
    if callee.is_small() {
        registers[1].set(Value::ZERO);
        return (fixed::RETURN, 0);
    }
    let header = heap.header(callee);
    let arity = if header.is(Kind::Closure) { header.arity() } else { 1 };
    if count < arity {
        let fields = std::iter::once(callee).chain(registers[1..=count].iter().map(Cell::get));
        registers[1].set(heap.allocate(Header::new(Kind::Partial, 1 + count), Tag::Function, fields));
        return (fixed::RETURN, 0);
    }
    let deeper = if count > arity { set_aside(registers, arity, count - arity) } else { 0 };
    let frame = &registers[deeper..];
    if header.is(Kind::Closure) {
        frame[arity + 1].set(callee);
        store(&frame[arity + 2..], heap.fields(callee));
        return (header.payload(), deeper);
    }
    frame[2].set(if header.is(Kind::LateHat) { heap.field(callee, 0) } else { callee });
    (fixed::LOOKUP, deeper)
}

/// Turns the running frame into one that holds the `spare` last arguments, under a new one with the first `arity`.
fn set_aside(registers: &Registers, arity: usize, spare: usize) -> usize {
    let rest: [Value; MOST_ARGUMENTS] = std::array::from_fn(|index| registers[1 + arity + index].get());
    shift(registers, arity, SPARE_FRAME);
    registers[1].set(Value::count(spare));
    store(&registers[3..], &rest);
    registers[SPARE_FRAME].set(Value(Link::new(fixed::APPLY_REST, 2, SPARE_FRAME as Register).0));
    SPARE_FRAME
}

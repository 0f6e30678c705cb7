//! Runs instructions. `dispatch` goes from each to the next, and the methods of [`Step`] say what each does.

mod calls;
mod data;
mod dispatch;
mod loops;
mod numbers;

pub use dispatch::Threaded;

use super::State;
use super::code::{Address, Code, Register};
use super::heap::{Heap, Tag, Value};
use super::stack::{Registers, Stack, window};
use crate::evaluation::{Stop, Supervisor};
use crate::stack::deep;
use dispatch::Op;
use std::cell::Cell;
use std::hint::cold_path;

/// Runs until the bottom frame halts with a value, `state.fuel` is spent, or the stack has to grow.
///
/// Fuel is spent on each call, return and backward jump, and by size on large numbers and keys. So any long run comes
/// back to the caller often. That is where it is collected, watched and stopped.
pub fn execute(
    code: &Code,
    threaded: &mut Threaded,
    stack: &mut Stack,
    state: &mut State,
    supervisor: &mut dyn Supervisor,
) -> Result<Option<Value>, Stop> {
    let mut context = Context {
        state: std::mem::take(state),
        code,
        ops: threaded.of(code),
        stack: Cell::from_mut(&mut stack.words[..]).as_slice_of_cells(),
        base: stack.base,
        next: stack.next,
        supervisor,
        ending: None,
    };
    deep(|| {
        while context.ending.is_none() && context.state.fuel >= 0 {
            let registers = window(context.stack, context.base).expect("the running frame has room");
            dispatch::run_burst(&mut context, registers);
        }
    });
    let ending = context.ending;
    (stack.base, stack.next, *state) = (context.base, context.next, context.state);
    match ending {
        Some(Ending::Halted(value)) => return Ok(Some(value)),
        Some(Ending::Stopped(stop)) => return Err(stop),
        Some(Ending::NoRoomAt(base)) => stack.make_room(base),
        None => {}
    }
    Ok(None)
}

/// All that instructions use. It holds the state itself, so that the heap is one load away.
struct Context<'a> {
    state: State,
    code: &'a Code,
    ops: &'a [Op],
    stack: &'a [Cell<Value>],
    /// Where the running frame begins.
    base: usize,
    /// Where the next burst begins.
    next: usize,
    supervisor: &'a mut dyn Supervisor,
    ending: Option<Ending>,
}

enum Ending {
    Halted(Value),
    Stopped(Stop),
    /// The stack is too short for a frame that begins here.
    NoRoomAt(usize),
}

/// One instruction under way. Unless `MAY_CALL`, it does only what needs no call of a Rust function.
struct Step<'c, 'a, const MAY_CALL: bool> {
    context: &'c mut Context<'a>,
    registers: &'a Registers,
    op: &'a Op,
    /// The instructions that come next, as many as the burst has left.
    rest: &'a [Op],
}

/// Why an instruction did not simply go on to the next. After the first two it is run again, so it must not have
/// changed its operands. The fields are whole words, because LLVM does not see through a packed value.
enum Trap {
    /// It needs the value of the thunk in this register.
    Thunk(usize),
    /// It has to call a Rust function.
    Call,
    /// The burst ends, and the next one is to begin here.
    Pause(usize),
}

type Flow<T = ()> = Result<T, Trap>;

impl<const MAY_CALL: bool> Step<'_, '_, MAY_CALL> {
    #[inline(always)]
    fn get(&self, register: Register) -> Value {
        self.registers[usize::from(register)].get()
    }

    #[inline(always)]
    fn set(&self, register: Register, value: Value) -> Flow {
        self.registers[usize::from(register)].set(value);
        Ok(())
    }

    /// Sets a register to a value from the heap. If that is a thunk with a result, the result saves its next user a trap.
    #[inline(always)]
    fn fetch(&self, register: Register, value: Value) -> Flow {
        if value.has(Tag::Thunk) {
            cold_path();
            return self.set(register, self.heap().settle(value));
        }
        self.set(register, value)
    }

    #[inline(always)]
    fn evaluated(&self, register: Register) -> Flow<Value> {
        let value = self.get(register);
        if value.has(Tag::Thunk) {
            cold_path();
            return Err(Trap::Thunk(register.into()));
        }
        Ok(value)
    }

    #[inline(always)]
    fn heap(&self) -> &Heap {
        &self.context.state.heap
    }

    /// The heap, for allocating this many words.
    #[inline(always)]
    fn heap_for(&mut self, words: usize) -> Flow<&mut Heap> {
        if !self.heap().has_room(words) {
            self.before_call()?;
        }
        Ok(&mut self.context.state.heap)
    }

    /// Comes before any call that is not inlined.
    #[inline(always)]
    fn before_call(&self) -> Flow {
        if !MAY_CALL {
            cold_path();
            return Err(Trap::Call);
        }
        Ok(())
    }

    #[inline(always)]
    fn go_to(&mut self, target: Address) -> Flow {
        let start = target as usize;
        self.rest = self.context.ops.get(start..start + self.rest.len()).ok_or(Trap::Pause(start))?;
        Ok(())
    }

    /// Passes over the next `count` instructions.
    #[inline(always)]
    fn skip(&mut self, count: usize) -> Flow {
        if self.rest.len() <= count {
            cold_path();
            return Err(Trap::Pause(self.op.address as usize + 1 + count));
        }
        self.rest = &self.rest[count..];
        Ok(())
    }

    #[inline(always)]
    fn jump_if(&mut self, condition: bool, target: Address) -> Flow {
        if condition { self.go_to(target) } else { Ok(()) }
    }

    /// A jump that costs one step of fuel.
    #[inline(always)]
    fn travel_to(&mut self, target: Address) -> Flow {
        self.spend_fuel(target)?;
        self.go_to(target)
    }

    #[inline(always)]
    fn spend_fuel(&mut self, next: Address) -> Flow {
        self.context.state.fuel -= 1;
        if self.context.state.fuel < 0 {
            cold_path();
            return Err(Trap::Pause(next as usize));
        }
        Ok(())
    }

    /// Spends fuel on what the heap has hashed, compared or listed.
    #[inline(always)]
    fn pay_for_effort(&mut self) {
        self.context.state.fuel -= self.heap().take_effort();
    }

    /// Ends an instruction whose work may have been long, or may have stopped the run.
    #[inline(always)]
    fn finish_slow(&mut self, to: Register, result: Result<Value, Stop>) -> Flow {
        self.pay_for_effort();
        match result {
            Ok(value) => self.set(to, value).and_then(|()| self.spend_fuel(self.op.address + 1)),
            Err(stop) => Err(self.end(Ending::Stopped(stop))),
        }
    }

    /// If this instruction is only an attempt, where it goes on failing.
    #[inline(always)]
    fn otherwise(&self) -> Option<Address> {
        self.context.code.slow_paths[self.op.address as usize].otherwise
    }

    #[inline(always)]
    fn end(&mut self, ending: Ending) -> Trap {
        cold_path();
        self.context.ending = Some(ending);
        Trap::Pause(self.op.address as usize)
    }
}

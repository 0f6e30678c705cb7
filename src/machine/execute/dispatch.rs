//! Goes from one instruction to the next by threaded code: each has a small function, its *handler*, which ends by
//! calling the next one's.
//!
//! An optimised build makes those calls jumps. Rust does not promise that, so handlers run in *bursts*: they pass on a
//! slice of the code that gets shorter by one each time, and all return when it is used up. That bounds the stack.
//!
//! Each instruction has a second handler for its cases that call other Rust code, so that the first needs no frame.

use super::{Context, Ending, Flow, Step, Trap};
use crate::machine::code::{Address, Code, Instruction, Register, SlowPath};
use crate::machine::heap::{Kind, Tag, Value};
use crate::machine::operation::Arithmetic;
use crate::machine::stack::Registers;
use std::cmp::Ordering;

/// The instructions in a burst. An unoptimised build has a large frame for each.
const BURST: usize = if cfg!(debug_assertions) { 16 } else { 256 };

/// Runs the first of the instructions, and goes on.
type Handler = for<'a> fn(&mut Context<'a>, &'a [Op], &'a Registers);

/// An instruction, with all that running it needs close at hand.
#[derive(Clone, Copy)]
pub struct Op {
    handler: Handler,
    instruction: Instruction,
    pub(super) address: Address,
    /// These two are from its [`SlowPath`].
    pub(super) top: Register,
    pub(super) is_attempt: bool,
}

/// The code with its handlers, followed by enough padding that a burst can begin anywhere.
#[derive(Default)]
pub struct Threaded {
    ops: Vec<Op>,
    /// How many of them are not padding.
    length: usize,
}

impl Threaded {
    /// Forgets the code from `address` on, which is being replaced.
    pub fn forget_code(&mut self, address: usize) {
        self.length = self.length.min(address);
    }

    pub(super) fn of(&mut self, code: &Code) -> &[Op] {
        let op = |address: usize| {
            let instruction = code.instructions[address];
            let SlowPath { top, otherwise } = code.slow_paths[address];
            let address = address as Address;
            let is_attempt = otherwise.is_some();
            Op { handler: handler(instruction), instruction, address, top, is_attempt }
        };
        let length = code.instructions.len();
        self.ops.resize(length + BURST, op(0));
        (self.length..length).for_each(|address| self.ops[address] = op(address));
        self.length = length;
        &self.ops
    }
}

pub(super) fn run_burst<'a>(context: &mut Context<'a>, registers: &'a Registers) {
    let ops = &context.ops[context.next..][..BURST];
    if cfg!(target_family = "wasm") {
        run_by_matching(context, ops, registers)
    } else {
        (ops[0].handler)(context, ops, registers)
    }
}

/// WebAssembly does not make calls into jumps, so there one loop does the work of all the handlers.
fn run_by_matching<'a>(context: &mut Context<'a>, mut ops: &'a [Op], mut registers: &'a Registers) {
    while let [op, _, ..] = ops {
        let mut step = Step { context, registers, op, rest: &ops[1..] };
        let flow = match perform(&mut step, &op.instruction) {
            Err(Trap::Thunk(register)) => step.evaluate(register as Register),
            flow => flow,
        };
        if let Err(Trap::Pause(next)) = flow {
            return end_burst(context, next);
        }
        (ops, registers) = (step.rest, step.registers);
    }
    use_up_burst(context, ops);
}

/// The body of every handler. `again` is the one to run if `work` has to call.
#[inline(always)]
fn handle<'a, const MAY_CALL: bool>(
    (context, ops, registers): (&mut Context<'a>, &'a [Op], &'a Registers),
    work: impl FnOnce(&mut Step<'_, 'a, MAY_CALL>, &Instruction) -> Flow,
    again: impl FnOnce(&mut Context<'a>, &'a [Op], &'a Registers),
) {
    let [op, _, ..] = ops else { return use_up_burst(context, ops) };
    let mut step = Step { context, registers, op, rest: &ops[1..] };
    match work(&mut step, &op.instruction) {
        Ok(()) => (step.rest[0].handler)(step.context, step.rest, step.registers),
        Err(Trap::Thunk(register)) => on_thunk(context, ops, registers, register as Register),
        Err(Trap::Call) => again(context, ops, registers),
        Err(Trap::Pause(next)) => end_burst(context, next),
    }
}

#[cold]
#[inline(never)]
fn end_burst(context: &mut Context, next: usize) {
    context.next = next;
}

#[cold]
#[inline(never)]
fn use_up_burst(context: &mut Context, ops: &[Op]) {
    context.next = ops[0].address as usize;
}

#[inline(never)]
fn on_thunk<'a>(context: &mut Context<'a>, ops: &'a [Op], registers: &'a Registers, register: Register) {
    handle::<true>((context, ops, registers), |step, _| step.evaluate(register), |_, _, _| ());
}

/// Defines `perform` and `handler` from what each instruction does to a [`Step`].
macro_rules! instructions {
    ($step:ident: $($name:ident $fields:tt => $work:expr,)*) => {
        #[inline(always)]
        fn perform($step: &mut Step<true>, instruction: &Instruction) -> Flow {
            match *instruction {
                $(Instruction::$name $fields => $work,)*
            }
        }

        #[allow(unused_variables)]
        fn handler(instruction: Instruction) -> Handler {
            match instruction {
                $(Instruction::$name $fields => {
                    // It has the instruction's name, so that a profile shows where the time goes.
                    #[inline(never)]
                    #[allow(non_snake_case)]
                    fn $name<'a, const MAY_CALL: bool>(
                        context: &mut Context<'a>,
                        ops: &'a [Op],
                        registers: &'a Registers,
                    ) {
                        handle::<MAY_CALL>(
                            (context, ops, registers),
                            #[inline(always)]
                            |$step, instruction| match *instruction {
                                Instruction::$name $fields => $work,
                                _ => unreachable!("each instruction has its own handler"),
                            },
                            $name::<true>,
                        )
                    }
                    $name::<false>
                })*
            }
        }
    };
}

instructions! { step:
    Move { to, from } => step.set(to, step.get(from)),
    Constant { to, value } => step.set(to, value),
    Global { to, slot } => step.set(to, step.context.state.globals.values()[slot as usize]),
    Force { register } => step.evaluated(register).map(drop),

    Close { to, header, captures } => step.close(to, header, Tag::Function, captures),
    Delay { to, header, captures } => step.close(to, header, Tag::Thunk, captures),
    Pair { to, first, second } => step.construct(to, Kind::Pair, [first, second]),
    Inject { to, from, right } => step.construct(to, if right { Kind::Right } else { Kind::Left }, [from]),
    IsRight { to, from } => step.set(to, Value::truth(step.heap().header(step.evaluated(from)?).is(Kind::Right))),
    Hat { to, table } => step.hat(to, table),
    Field { to, from, index } => step.fetch(to, step.heap().field(step.evaluated(from)?, index.into())),
    Size { to, table } => step.set(to, step.heap().size(step.evaluated(table)?)),
    Lookup { to, table, key } => step.lookup(to, step.evaluated(table)?, step.evaluated(key)?),
    Find { to, map, key } => step.find(to, step.evaluated(map)?, step.evaluated(key)?),
    Sequence { to, count, captures } => step.sequence(to, count, captures),
    Snoc { to, sequence, element } => step.snoc(to, sequence, element),
    Push { sequence, element } => step.push(sequence, element),
    Reserve { to, from } => step.reserve(to, from),
    Native { native, to, operands } => step.native(native, to, operands),
    Count { recursor, state } => step.count(recursor, state),

    Add { to, left, right } => step.arithmetic(Arithmetic::Add, to, left, right),
    AddConstant { to, left, right } => step.arithmetic(Arithmetic::Add, to, left, right),
    Subtract { to, left, right } => step.arithmetic(Arithmetic::Subtract, to, left, right),
    SubtractConstant { to, left, right } => step.arithmetic(Arithmetic::Subtract, to, left, right),
    Multiply { to, left, right } => step.arithmetic(Arithmetic::Multiply, to, left, right),
    MultiplyConstant { to, left, right } => step.arithmetic(Arithmetic::Multiply, to, left, right),
    Divide { to, left, right } => step.arithmetic(Arithmetic::Divide, to, left, right),
    DivideConstant { to, left, right } => step.arithmetic(Arithmetic::Divide, to, left, right),
    Remainder { to, left, right } => step.arithmetic(Arithmetic::Remainder, to, left, right),
    RemainderConstant { to, left, right } => step.arithmetic(Arithmetic::Remainder, to, left, right),
    Power { to, left, right } => step.arithmetic(Arithmetic::Power, to, left, right),

    Jump { target } => step.go_to(target),
    Repeat { target } => step.travel_to(target),
    Begin { counter, limit, target } => step.begin(counter, limit, target),
    Search { limit, counter, to, table, wanted, length, target } =>
        step.search([counter, limit], to, [table, wanted], length, target),
    Next { counter, limit, target } => step.next(counter, limit, target),
    JumpEqual { left, right, target } => step.compare(left, right, Ordering::is_eq, target),
    JumpNotEqual { left, right, target } => step.compare(left, right, Ordering::is_ne, target),
    JumpLess { left, right, target } => step.compare(left, right, Ordering::is_lt, target),
    JumpNotLess { left, right, target } => step.compare(left, right, Ordering::is_ge, target),
    JumpAlike { left, right, is_equal, target } => step.compare_data(left, right, is_equal, target),
    JumpEqualConstant { left, right, target } => step.jump_if(step.evaluated(left)? == right, target),
    JumpNotEqualConstant { left, right, target } => step.jump_if(step.evaluated(left)? != right, target),
    JumpLessConstant { left, right, target } => step.compare(left, right, Ordering::is_lt, target),
    JumpNotLessConstant { left, right, target } => step.compare(left, right, Ordering::is_ge, target),

    CallOne { to, callee, top, argument } => step.call_one(to, callee, top, argument),
    Call { count, to, callee, top, ref arguments } => step.call(Some((to, top)), callee, count, arguments),
    TailCall { count, callee, ref arguments } => step.call(None, callee, count, arguments),
    Return { register } => step.leave(step.evaluated(register)?),
    ReturnConstant { value } => step.leave(value),
    ApplyRest {} => step.apply_rest(),
    Halt { register } => Err(step.end(Ending::Halted(step.evaluated(register)?))),
}

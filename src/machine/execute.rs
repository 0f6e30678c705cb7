//! The loop that runs instructions.

use super::State;
use super::code::{Code, Instruction, MOST_ARGUMENTS, Register, fixed};
use super::heap::{Header, Heap, Kind, Tag, Value};
use super::operation::Arithmetic;
use super::stack::{Link, Registers, Stack, window};
use crate::evaluation::{Stop, Supervisor};

/// Runs until the bottom frame halts with a value, or `state.fuel` is spent.
///
/// Fuel is spent on each call, return and backward jump, so any long run comes back to the caller often.
/// That is where it is collected, watched and stopped.
pub fn execute(
    code: &Code,
    stack: &mut Stack,
    state: &mut State,
    supervisor: &mut dyn Supervisor,
) -> Result<Option<Value>, Stop> {
    let Stack { words, base: saved_base, next: saved_next, .. } = stack;
    let (mut base, mut next, mut fuel) = (*saved_base, *saved_next, state.fuel);
    let mut registers = window(words, base);
    let instructions = &code.instructions[..];

    'dispatch: loop {
        macro_rules! register {
            ($register:expr) => {
                registers[usize::from($register)]
            };
        }
        macro_rules! spend_fuel {
            () => {
                fuel -= 1;
                if fuel < 0 {
                    (*saved_base, *saved_next, state.fuel) = (base, next, fuel);
                    return Ok(None);
                }
            };
        }
        /// Lends the fuel to something that may spend much of it.
        macro_rules! metered {
            ($work:expr) => {{
                state.fuel = fuel;
                let result = $work?;
                fuel = state.fuel;
                result
            }};
        }

        // An instruction either continues the loop, or leaves this block with a register that it needs evaluated.
        let needed: Register = 'needs: {
            macro_rules! evaluated {
                ($register:expr) => {{
                    let value = register!($register);
                    if value.has(Tag::Thunk) {
                        let Some(result) = state.heap.evaluated(value) else { break 'needs $register };
                        register!($register) = result;
                        result
                    } else {
                        value
                    }
                }};
            }
            macro_rules! arithmetic {
                ($arithmetic:expr, $to:expr, $left:expr, $right:expr, $left_now:expr, $right_now:expr) => {
                    match $arithmetic.on_small($left_now, $right_now) {
                        Some(result) => register!($to) = result,
                        None => {
                            let (left, right) = ($left, $right);
                            if let Some(result) = $arithmetic.on_small(left, right) {
                                register!($to) = result;
                            } else {
                                register!($to) = metered!(state.calculate($arithmetic, left, right, supervisor));
                                next += 1;
                                spend_fuel!();
                                continue 'dispatch;
                            }
                        }
                    }
                };
                ($arithmetic:expr, $to:expr, $left:expr, constant $right:expr) => {
                    arithmetic!($arithmetic, $to, evaluated!($left), $right, register!($left), $right)
                };
                ($arithmetic:expr, $to:expr, $left:expr, $right:expr) => {
                    arithmetic!(
                        $arithmetic,
                        $to,
                        evaluated!($left),
                        evaluated!($right),
                        register!($left),
                        register!($right)
                    )
                };
            }
            macro_rules! jump_if {
                ($condition:expr, $target:expr) => {
                    if $condition {
                        next = $target as usize;
                        continue 'dispatch;
                    }
                };
            }
            macro_rules! order {
                ($left:expr, constant $right:expr) => {{
                    let left = register!($left);
                    if left.is_small() { left.cmp(&$right) } else { order(&state.heap, evaluated!($left), $right) }
                }};
                ($left:expr, $right:expr) => {{
                    let (left, right) = (register!($left), register!($right));
                    if left.both_small(right) {
                        left.cmp(&right)
                    } else {
                        order(&state.heap, evaluated!($left), evaluated!($right))
                    }
                }};
            }
            /// Enters `callee`, whose frame is the running one and holds its link and arguments.
            macro_rules! enter {
                ($callee:expr, $count:expr) => {{
                    let (callee, count, header) = ($callee, $count, state.heap.header($callee));
                    if header.is(Kind::Closure) && header.arity() == count {
                        next = enter_closure(&state.heap, registers, callee, header);
                    } else {
                        let deeper;
                        (next, deeper) = adapt_call(&mut state.heap, registers, callee, count);
                        base += deeper;
                        registers = window(words, base);
                    }
                    spend_fuel!();
                    continue 'dispatch;
                }};
            }

            match instructions[next] {
                Instruction::Move { to, from } => register!(to) = register!(from),
                Instruction::Constant { to, value } => register!(to) = value,
                Instruction::Global { to, slot } => register!(to) = state.globals.values()[slot as usize],
                Instruction::Force { register } => _ = evaluated!(register),

                Instruction::Close { to, header, captures } => {
                    register!(to) =
                        close(&mut state.heap, header, Tag::Function, &code.captures[captures as usize..], registers);
                }
                Instruction::Delay { to, header, captures } => {
                    register!(to) =
                        close(&mut state.heap, header, Tag::Thunk, &code.captures[captures as usize..], registers);
                }
                Instruction::Pair { to, first, second } => {
                    register!(to) = state.heap.data(Kind::Pair, [register!(first), register!(second)])
                }
                Instruction::Inject { to, from, right } => {
                    register!(to) = state.heap.data(if right { Kind::Right } else { Kind::Left }, [register!(from)]);
                }
                Instruction::Hat { to, table } => register!(to) = hat(&mut state.heap, register!(table)),
                Instruction::Field { to, from, index } => {
                    register!(to) = state.heap.field(evaluated!(from), index.into())
                }
                Instruction::Size { to, table } => register!(to) = state.heap.size(evaluated!(table)),
                Instruction::Lookup { to, table, key } => {
                    register!(to) = state.heap.lookup(evaluated!(table), evaluated!(key))
                }
                Instruction::Native { native, to, operands: [first, second, third] } => {
                    let strict = native.strict_operands();
                    let first = evaluated!(first);
                    let second = if strict > 1 { evaluated!(second) } else { register!(second) };
                    let third = if strict > 2 { evaluated!(third) } else { register!(third) };
                    register!(to) = metered!(state.native(native, [first, second, third]));
                    next += 1;
                    spend_fuel!();
                    continue 'dispatch;
                }
                Instruction::Count { recursor, state: table } => {
                    state.progress.calls.add(recursor);
                    if let Some(table) = state.heap.evaluated(register!(table)) {
                        state.progress.depth = state.heap.size(table).number();
                    }
                }

                Instruction::Add { to, left, right } => arithmetic!(Arithmetic::Add, to, left, right),
                Instruction::AddConstant { to, left, right } => arithmetic!(Arithmetic::Add, to, left, constant right),
                Instruction::Subtract { to, left, right } => arithmetic!(Arithmetic::Subtract, to, left, right),
                Instruction::SubtractConstant { to, left, right } => {
                    arithmetic!(Arithmetic::Subtract, to, left, constant right)
                }
                Instruction::Multiply { to, left, right } => arithmetic!(Arithmetic::Multiply, to, left, right),
                Instruction::MultiplyConstant { to, left, right } => {
                    arithmetic!(Arithmetic::Multiply, to, left, constant right)
                }
                Instruction::RemainderConstant { to, left, right } => {
                    arithmetic!(Arithmetic::Remainder, to, left, constant right)
                }
                Instruction::Remainder { to, left, right } => arithmetic!(Arithmetic::Remainder, to, left, right),
                Instruction::Arithmetic { arithmetic, to, left, right } => arithmetic!(arithmetic, to, left, right),

                Instruction::Try { operation, to, left, right, otherwise } => {
                    match operation.attempt(&state.heap, register!(left), register!(right)) {
                        Some(result) => register!(to) = result,
                        None => jump_if!(true, otherwise),
                    }
                }
                Instruction::TryAddConstant { to, left, right, otherwise } => {
                    let left = state.heap.evaluated(register!(left));
                    match left.and_then(|left| Arithmetic::Add.on_small(left, Value::small(right.into()))) {
                        Some(result) => register!(to) = result,
                        None => jump_if!(true, otherwise),
                    }
                }

                Instruction::Jump { target } => jump_if!(true, target),
                Instruction::Repeat { target } => {
                    next = target as usize;
                    spend_fuel!();
                    continue 'dispatch;
                }
                Instruction::Next { counter, limit, target } => {
                    // No run lasts long enough to count past the small numbers.
                    register!(counter).0 += Value::small(1).0;
                    if register!(counter) != register!(limit) {
                        next = target as usize;
                        spend_fuel!();
                        continue 'dispatch;
                    }
                }
                Instruction::JumpEqual { left, right, target } => jump_if!(order!(left, right).is_eq(), target),
                Instruction::JumpNotEqual { left, right, target } => jump_if!(order!(left, right).is_ne(), target),
                Instruction::JumpLess { left, right, target } => jump_if!(order!(left, right).is_lt(), target),
                Instruction::JumpNotLess { left, right, target } => jump_if!(order!(left, right).is_ge(), target),
                Instruction::JumpEqualConstant { left, right, target } => jump_if!(evaluated!(left) == right, target),
                Instruction::JumpNotEqualConstant { left, right, target } => {
                    jump_if!(evaluated!(left) != right, target)
                }
                Instruction::JumpLessConstant { left, right, target } => {
                    jump_if!(order!(left, constant right).is_lt(), target)
                }
                Instruction::JumpNotLessConstant { left, right, target } => {
                    jump_if!(order!(left, constant right).is_ge(), target)
                }

                Instruction::Call { count, to, callee, top, arguments } => {
                    let callee = evaluated!(callee);
                    // `zero` and `hat s` need no frame.
                    if callee.is_small() {
                        register!(to) = Value::ZERO;
                    } else if count == 1 && is_table(state.heap.header(callee)) {
                        register!(to) = state.heap.lookup(callee, evaluated!(arguments[0]));
                    } else {
                        let arguments = arguments.map(|argument| register!(argument));
                        base += usize::from(top);
                        registers = window(words, base);
                        registers[0] = Value(Link::new(next + 1, to, top).0);
                        registers[1..=MOST_ARGUMENTS].copy_from_slice(&arguments);
                        enter!(callee, usize::from(count));
                    }
                }
                Instruction::TailCall { count, callee, arguments } => {
                    let callee = evaluated!(callee);
                    let arguments = arguments.map(|argument| register!(argument));
                    registers[1..=MOST_ARGUMENTS].copy_from_slice(&arguments);
                    enter!(callee, usize::from(count));
                }
                Instruction::ApplyRest => {
                    let (count, callee) = (registers[1].index(), registers[2]);
                    (1..=count as Register).for_each(|index| register!(index) = register!(index.wrapping_add(2)));
                    enter!(callee, count);
                }
                Instruction::Return { register } => {
                    let (result, link) = (evaluated!(register), Link(registers[0].0));
                    if link.updates() {
                        state.heap.update(words[base - 1], result);
                    }
                    base -= link.caller_size();
                    registers = window(words, base);
                    registers[link.result()] = result;
                    next = link.resume();
                    spend_fuel!();
                    continue 'dispatch;
                }
                Instruction::Halt { register } => {
                    let result = evaluated!(register);
                    state.fuel = fuel;
                    return Ok(Some(result));
                }
            }
            next += 1;
            continue 'dispatch;
        };

        // The thunk returns into its register, and to the instruction that needed it.
        let (thunk, top) = (register!(needed), code.tops[next]);
        register!(top) = thunk;
        base += usize::from(top) + 1;
        registers = window(words, base);
        registers[0] = Value(Link::new(next, needed, top + 1).updating().0);
        load_captures(&state.heap, registers, thunk, 1);
        next = state.heap.header(thunk).payload();
        spend_fuel!();
    }
}

#[inline(always)]
fn order(heap: &Heap, left: Value, right: Value) -> std::cmp::Ordering {
    if left.both_small(right) { left.cmp(&right) } else { heap.compare_numbers(left, right) }
}

#[inline(always)]
fn is_table(header: Header) -> bool {
    header.is(Kind::Sequence) || header.is(Kind::Map)
}

/// `hat table` is the table itself, tagged as a function, unless that is still to be evaluated.
/// The empty table cannot serve, since as a function `zero` does not evaluate its argument.
#[inline(always)]
fn hat(heap: &mut Heap, table: Value) -> Value {
    match heap.evaluated(table) {
        Some(table) if table != Value::ZERO => Value::pointer(table.index(), Tag::Function),
        _ => heap.allocate(Header::new(Kind::LateHat, 1), Tag::Function, [table]),
    }
}

#[inline(always)]
fn close(heap: &mut Heap, header: Header, tag: Tag, captures: &[Register], registers: &Registers) -> Value {
    heap.allocate(header, tag, captures[..header.fields()].iter().map(|&register| registers[usize::from(register)]))
}

#[inline(always)]
fn load_captures(heap: &Heap, registers: &mut Registers, object: Value, mut register: Register) {
    for &captured in heap.fields(object) {
        registers[usize::from(register)] = captured;
        register = register.wrapping_add(1);
    }
}

#[inline(always)]
fn enter_closure(heap: &Heap, registers: &mut Registers, closure: Value, header: Header) -> usize {
    let itself = (header.arity() as Register).wrapping_add(1);
    registers[usize::from(itself)] = closure;
    load_captures(heap, registers, closure, itself.wrapping_add(1));
    header.payload()
}

/// Calls anything but a closure with just its number of arguments.
/// Gives the next instruction, and how far above the running frame its own begins.
#[inline(never)]
fn adapt_call(heap: &mut Heap, registers: &mut Registers, mut callee: Value, mut count: usize) -> (usize, usize) {
    if heap.header(callee).is(Kind::Partial) {
        let (closure, earlier) = heap.fields(callee).split_first().expect("a partial application holds its closure");
        (1..=count).rev().for_each(|index| registers[index + earlier.len()] = registers[index]);
        earlier.iter().zip(1..).for_each(|(&argument, index)| registers[index] = argument);
        (callee, count) = (*closure, count + earlier.len());
    }
    if callee.is_small() {
        registers[1] = Value::ZERO;
        return (fixed::RETURN, 0);
    }
    let header = heap.header(callee);
    let arity = if header.is(Kind::Closure) { header.arity() } else { 1 };
    if count < arity {
        let fields = std::iter::once(callee).chain(registers[1..=count].iter().copied());
        registers[1] = heap.allocate(Header::new(Kind::Partial, 1 + count), Tag::Function, fields);
        return (fixed::RETURN, 0);
    }
    let deeper = if count > arity { set_aside(registers, arity, count - arity) } else { 0 };
    let frame = &mut registers[deeper..];
    if header.is(Kind::Closure) {
        frame[arity + 1] = callee;
        heap.fields(callee).iter().zip(arity + 2..).for_each(|(&captured, index)| frame[index] = captured);
        return (header.payload(), deeper);
    }
    frame[2] = if header.is(Kind::LateHat) { heap.field(callee, 0) } else { callee };
    (fixed::LOOKUP, deeper)
}

/// Turns the running frame into one that holds the `spare` last arguments, under a new one with the first `arity`.
fn set_aside(registers: &mut Registers, arity: usize, spare: usize) -> usize {
    let rest: [Value; MOST_ARGUMENTS] = std::array::from_fn(|index| registers[1 + arity + index]);
    let size = 3 + MOST_ARGUMENTS;
    (1..=arity).rev().for_each(|index| registers[size + index] = registers[index]);
    registers[1] = Value::count(spare);
    registers[3..size].copy_from_slice(&rest);
    registers[size] = Value(Link::new(fixed::APPLY_REST, 2, size as Register).0);
    size
}

//! The loop that runs instructions.

use super::State;
use super::closures::{adapt_call, close, enter_closure, load_captures};
use super::code::{Code, Instruction, MOST_ARGUMENTS, Register};
use super::heap::{Header, Heap, Kind, Tag, Value};
use super::operation::Arithmetic;
use super::stack::{Link, Stack, window};
use crate::evaluation::{Stop, Supervisor};
use std::hint::cold_path;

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
    let (mut base, mut fuel) = (*saved_base, state.fuel);
    let mut registers = window(words, base);
    let instructions = &code.instructions[..];
    // An iterator is the program counter, since an index would cost a multiplication at every instruction.
    let mut rest = instructions[*saved_next..].iter();

    'dispatch: loop {
        macro_rules! next {
            () => {
                instructions.len() - rest.len()
            };
        }
        macro_rules! go_to {
            ($address:expr) => {
                rest = instructions[$address as usize..].iter()
            };
        }
        macro_rules! register {
            ($register:expr) => {
                registers[usize::from($register)]
            };
        }
        macro_rules! spend_fuel {
            () => {
                fuel -= 1;
                if fuel < 0 {
                    cold_path();
                    (*saved_base, *saved_next, state.fuel) = (base, next!(), fuel);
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

        macro_rules! give_up_attempt {
            () => {
                if let Some(otherwise) = code.slow_paths[next!() - 1].otherwise {
                    go_to!(otherwise);
                    continue 'dispatch;
                }
            };
        }

        // An instruction either continues the loop, or leaves this block with a register that it needs evaluated.
        let needed: Register = 'needs: {
            macro_rules! evaluated {
                ($register:expr) => {{
                    let value = register!($register);
                    if value.has(Tag::Thunk) {
                        cold_path();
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
                            cold_path();
                            let (left, right) = ($left, $right);
                            if let Some(result) = state.heap.on_words($arithmetic, left, right) {
                                register!($to) = result;
                            } else {
                                give_up_attempt!();
                                register!($to) = metered!(state.calculate($arithmetic, left, right, supervisor));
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
            /// Goes back to `target` and gives the new count, or else leaves the loop.
            macro_rules! count_up {
                ($counter:expr, $limit:expr, $target:expr) => {{
                    // No run lasts long enough to count past the small numbers.
                    let count = Value(register!($counter).0 + Value::small(1).0);
                    register!($counter) = count;
                    if count == register!($limit) {
                        continue 'dispatch;
                    }
                    go_to!($target);
                    spend_fuel!();
                    count
                }};
            }
            macro_rules! jump_if {
                ($condition:expr, $target:expr) => {
                    if $condition {
                        go_to!($target);
                        continue 'dispatch;
                    }
                };
            }
            macro_rules! order {
                ($left:expr, constant $right:expr) => {{
                    let left = register!($left);
                    if left.is_small() {
                        left.cmp(&$right)
                    } else {
                        cold_path();
                        order(&state.heap, evaluated!($left), $right)
                    }
                }};
                ($left:expr, $right:expr) => {{
                    let (left, right) = (register!($left), register!($right));
                    if left.both_small(right) {
                        left.cmp(&right)
                    } else {
                        cold_path();
                        order(&state.heap, evaluated!($left), evaluated!($right))
                    }
                }};
            }
            macro_rules! push_frame {
                ($to:expr, $top:expr) => {
                    base += usize::from($top);
                    registers = window(words, base);
                    registers[0] = Value(Link::new(next!(), $to, $top).0);
                };
            }
            /// Enters `callee`, whose frame is the running one and holds its link and arguments.
            macro_rules! enter {
                ($callee:expr, $count:expr) => {{
                    let (callee, count, header) = ($callee, $count, state.heap.header($callee));
                    if header.is_closure_of(count) {
                        go_to!(enter_closure(&state.heap, registers, callee, header, count));
                    } else {
                        cold_path();
                        let (entry, deeper) = adapt_call(&mut state.heap, registers, callee, count);
                        go_to!(entry);
                        base += deeper;
                        registers = window(words, base);
                    }
                    spend_fuel!();
                    continue 'dispatch;
                }};
            }

            macro_rules! call_one {
                ($to:expr, $callee:expr, $top:expr, $argument:expr) => {{
                    let callee = evaluated!($callee);
                    // `zero` and `hat s` need no frame.
                    if callee.is_small() {
                        register!($to) = Value::ZERO;
                    } else if is_table(state.heap.header(callee)) {
                        register!($to) = state.heap.lookup(callee, evaluated!($argument));
                    } else {
                        let argument = register!($argument);
                        push_frame!($to, $top);
                        registers[1] = argument;
                        enter!(callee, 1);
                    }
                }};
            }
            macro_rules! leave {
                ($register:expr) => {{
                    let (result, link) = (evaluated!($register), Link(registers[0].0));
                    if link.updates() {
                        state.heap.update(words[base - 1], result);
                    }
                    base -= link.caller_size();
                    registers = window(words, base);
                    registers[link.result()] = result;
                    go_to!(link.resume());
                    spend_fuel!();
                }};
            }

            match *rest.next().expect("no function runs off its end") {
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
                    spend_fuel!();
                }
                Instruction::Sequence { to, count, captures } => {
                    let elements = code.captures[captures as usize..][..count.into()].iter();
                    register!(to) = state.heap.short_sequence(elements.map(|&element| register!(element)));
                }
                Instruction::Snoc { to, sequence, element } => {
                    let Some(longer) = state.heap.snoc(evaluated!(sequence), register!(element)) else {
                        give_up_attempt!();
                        return Err(Stop::Memory);
                    };
                    register!(to) = longer;
                    spend_fuel!();
                }
                Instruction::Push { sequence, element } => {
                    register!(sequence) =
                        state.heap.push(register!(sequence), register!(element)).ok_or(Stop::Memory)?
                }
                Instruction::Reserve { to, from } => {
                    let length = evaluated!(from);
                    if !length.is_small() || length.number() > state.memory_words as u64 {
                        return Err(Stop::Memory);
                    }
                    register!(to) = length;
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
                Instruction::RemainderAndTest { to, left, right } => {
                    arithmetic!(Arithmetic::Remainder, to, left, right);
                    match rest.next() {
                        Some(&Instruction::JumpEqualConstant { left, right, target }) => {
                            jump_if!(evaluated!(left) == right, target)
                        }
                        Some(&Instruction::JumpNotEqualConstant { left, right, target }) => {
                            jump_if!(evaluated!(left) != right, target)
                        }
                        _ => not_fused(),
                    }
                }
                Instruction::Arithmetic { arithmetic, to, left, right } => arithmetic!(arithmetic, to, left, right),

                Instruction::Jump { target } => jump_if!(true, target),
                Instruction::Repeat { target } => {
                    go_to!(target);
                    spend_fuel!();
                }
                Instruction::Begin { counter, limit, target } => {
                    let limit = evaluated!(limit);
                    register!(counter) = Value::ZERO;
                    jump_if!(limit == Value::ZERO, target);
                }
                Instruction::SizeAndBegin { to, table } => {
                    let size = state.heap.size(evaluated!(table));
                    let Some(&Instruction::Begin { counter, target, .. }) = rest.next() else { not_fused() };
                    (register!(to), register!(counter)) = (size, Value::ZERO);
                    jump_if!(size == Value::ZERO, target);
                }
                Instruction::Search { to, table, wanted, skip } => {
                    let table = evaluated!(table);
                    register!(to) = state.heap.size(table);
                    if let [Instruction::Begin { counter, .. }, Instruction::Lookup { to: element, .. }, ..] =
                        *rest.as_slice()
                    {
                        let (position, is_found) = state.heap.position(table, register!(wanted));
                        (register!(counter), register!(element)) = (Value::count(position), register!(wanted));
                        fuel -= position as i64 / 16;
                        // The loop has four instructions. Where the search cannot tell, the loop takes over.
                        let skip = match is_found {
                            Some(true) => skip as usize,
                            Some(false) => 4,
                            None => 1,
                        };
                        rest = rest.as_slice()[skip..].iter();
                    }
                }
                Instruction::Next { counter, limit, target } => _ = count_up!(counter, limit, target),
                Instruction::NextElement { counter, limit, to, table, target } => {
                    let index = count_up!(counter, limit, target);
                    if let Some(table) = state.heap.evaluated(register!(table)) {
                        register!(to) = state.heap.lookup(table, index);
                        rest.next();
                    }
                }
                Instruction::JumpEqual { left, right, target } => jump_if!(order!(left, right).is_eq(), target),
                Instruction::JumpNotEqual { left, right, target } => jump_if!(order!(left, right).is_ne(), target),
                Instruction::JumpLess { left, right, target } => jump_if!(order!(left, right).is_lt(), target),
                Instruction::JumpNotLess { left, right, target } => jump_if!(order!(left, right).is_ge(), target),
                Instruction::JumpAlike { left, right, is_equal, target } => {
                    match state.heap.evident_equality(register!(left), register!(right)) {
                        Some(answer) => jump_if!(answer == is_equal, target),
                        None => give_up_attempt!(),
                    }
                }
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

                Instruction::CallOne { to, callee, top, argument } => call_one!(to, callee, top, argument),
                Instruction::LookupAndCall { to, table, key } => {
                    register!(to) = state.heap.lookup(evaluated!(table), evaluated!(key));
                    let Some(&Instruction::CallOne { to, callee, top, argument }) = rest.next() else { not_fused() };
                    call_one!(to, callee, top, argument);
                }
                Instruction::Call { count, to, callee, top, arguments } => {
                    let (callee, arguments) = (evaluated!(callee), arguments.map(|argument| register!(argument)));
                    push_frame!(to, top);
                    registers[1..=MOST_ARGUMENTS].copy_from_slice(&arguments);
                    enter!(callee, usize::from(count));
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
                Instruction::Return { register } => leave!(register),
                Instruction::AddConstantAndReturn { to, left, right } => {
                    arithmetic!(Arithmetic::Add, to, left, constant right);
                    let Some(&Instruction::Return { register }) = rest.next() else { not_fused() };
                    leave!(register);
                }
                Instruction::Halt { register } => {
                    let result = evaluated!(register);
                    state.fuel = fuel;
                    return Ok(Some(result));
                }
            }
            continue 'dispatch;
        };

        give_up_attempt!();
        // The thunk returns into its register, and to the instruction that needed it.
        let (thunk, current) = (register!(needed), next!() - 1);
        let top = code.slow_paths[current].top;
        register!(top) = thunk;
        base += usize::from(top) + 1;
        registers = window(words, base);
        registers[0] = Value(Link::new(current, needed, top + 1).updating().0);
        let header = state.heap.header(thunk);
        load_captures(&state.heap, registers, thunk, 1);
        go_to!(header.payload());
        spend_fuel!();
    }
}

#[cold]
fn not_fused() -> ! {
    unreachable!("a fused instruction is followed by its partner")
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

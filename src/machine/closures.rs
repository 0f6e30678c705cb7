//! Making closures and thunks, and setting up the frame for a call.

use super::code::{MOST_ARGUMENTS, Register, fixed};
use super::heap::{Header, Heap, Kind, Tag, Value};
use super::stack::{Link, Registers};

#[inline(always)]
pub fn close(heap: &mut Heap, header: Header, tag: Tag, captures: &[Register], registers: &Registers) -> Value {
    heap.allocate(header, tag, captures[..header.fields()].iter().map(|&register| registers[usize::from(register)]))
}

#[inline(always)]
pub fn load_captures(heap: &Heap, registers: &mut Registers, object: Value, mut register: Register) {
    for &captured in heap.fields(object) {
        registers[usize::from(register)] = captured;
        register = register.wrapping_add(1);
    }
}

#[inline(always)]
pub fn enter_closure(heap: &Heap, registers: &mut Registers, closure: Value, header: Header, arity: usize) -> usize {
    let itself = (arity as Register).wrapping_add(1);
    registers[usize::from(itself)] = closure;
    load_captures(heap, registers, closure, itself.wrapping_add(1));
    header.payload()
}

/// Calls anything but a closure with just its number of arguments.
/// Gives the next instruction, and how far above the running frame its own begins.
#[inline(never)]
pub fn adapt_call(heap: &mut Heap, registers: &mut Registers, mut callee: Value, mut count: usize) -> (usize, usize) {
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

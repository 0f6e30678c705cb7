//! Gives the lists in a value the shapes that chance hardly ever would, by editing the choices that made them.

use super::choices::{Choice, Kind};
use super::random::Random;
use dashu_int::UBig;

/// Makes each list constant, periodic, mirrored, sorted, or a run of numbers in or out of order.
pub fn impose(choices: &mut Choice, random: &mut Random) {
    choices.for_each(&mut |choice| {
        if choice.kind == Kind::List && choice.parts.len() > 1 {
            arrange(&mut choice.parts, random);
        }
    });
    if random.one_in(4) {
        vary(choices, random);
    }
}

fn arrange(elements: &mut [Choice], random: &mut Random) {
    let length = elements.len();
    match random.below(8) {
        0 => repeat(elements, 1),
        1 => repeat(elements, random.pick(&[2, 2, 3, length.div_ceil(2)])),
        2 => (0..length / 2).for_each(|index| elements[length - 1 - index] = elements[index].clone()),
        3 => elements.sort_by_cached_key(Choice::values),
        4 => {
            elements.sort_by_cached_key(Choice::values);
            renumber(elements, |index, number| number + index);
        }
        5 => {
            let start = random.pick(&[UBig::ZERO, UBig::ONE, elements[0].values().pop().unwrap_or_default()]);
            let stride = random.pick(&[1, 1, 2, 3]);
            renumber(elements, |index, _| &start + index * stride);
        }
        6 => {
            let start = random.pick(&[0, 0, 1]);
            renumber(elements, |index, _| (start + index).into());
            random.shuffle(elements);
        }
        _ => {}
    }
    if random.one_in(4) {
        elements.reverse();
    }
}

fn repeat(elements: &mut [Choice], period: usize) {
    for index in period..elements.len() {
        elements[index] = elements[index - period].clone();
    }
}

/// Changes the first number in each element, which in a partial function is the key.
pub fn renumber(elements: &mut [Choice], change: impl Fn(usize, &UBig) -> UBig) {
    for (index, element) in elements.iter_mut().enumerate() {
        let mut is_first = true;
        element.for_each(&mut |choice| {
            if choice.kind == Kind::Number && std::mem::take(&mut is_first) {
                choice.value = change(index, &choice.value);
            }
        });
    }
}

/// Makes one small change: to the order or the length of a list, or to a single choice.
pub fn vary(choices: &mut Choice, random: &mut Random) {
    let paths = choices.paths();
    let lists: Vec<_> = paths.iter().filter(|path| choices.at(path).is_some_and(|it| it.kind == Kind::List)).collect();
    let path = if lists.is_empty() || random.one_in(3) { random.pick(&paths) } else { random.pick(&lists).clone() };
    let Some(choice) = choices.at(&path) else { return };
    let length = choice.parts.len() as u64;
    if choice.kind != Kind::List || length == 0 {
        choice.value += u8::from(length == 0);
        return;
    }
    let index = random.below(length) as usize;
    match random.below(6) {
        0 => choice.parts.reverse(),
        1 => random.shuffle(&mut choice.parts),
        2 => choice.parts.swap(index, index.saturating_sub(1)),
        3 => choice.parts.truncate(index),
        4 => choice.parts.rotate_left(index),
        _ => _ = choice.parts.pop(),
    }
}

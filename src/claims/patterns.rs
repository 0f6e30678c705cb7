//! Gives the lists in a value the shapes that chance hardly ever would, by editing the choices that made them.

use super::choices::{Choice, ChoiceKind};
use super::random::Random;
use dashu_int::UBig;

/// Gives each list an [`Arrangement`], and now and then spoils one slightly.
pub fn impose(choices: &mut Choice, random: &mut Random) {
    choices.for_each(&mut |choice| {
        if choice.kind == ChoiceKind::List && choice.parts.len() > 1 {
            arrange(&mut choice.parts, random);
        }
    });
    if random.one_in(4) {
        vary(choices, random);
    }
}

#[derive(Clone, Copy)]
enum Arrangement {
    Constant,
    Periodic,
    Mirrored,
    Sorted,
    StrictlyRising,
    /// An arithmetic progression.
    Progression,
    /// Consecutive numbers, out of order.
    Permutation,
    Unchanged,
}

fn arrange(elements: &mut [Choice], random: &mut Random) {
    use Arrangement::*;
    let length = elements.len();
    match random.pick(&[Constant, Periodic, Mirrored, Sorted, StrictlyRising, Progression, Permutation, Unchanged]) {
        Constant => repeat(elements, 1),
        Periodic => repeat(elements, random.pick(&[2, 2, 3, length.div_ceil(2)])),
        Mirrored => {
            for index in 0..length / 2 {
                elements[length - 1 - index] = elements[index].clone();
            }
        }
        Sorted => elements.sort_by_cached_key(Choice::values),
        StrictlyRising => {
            elements.sort_by_cached_key(Choice::values);
            renumber(elements, |index, number| number + index);
        }
        Progression => {
            let in_first_element = elements[0].values().pop().unwrap_or_default();
            let start = random.pick(&[UBig::ZERO, UBig::ONE, in_first_element]);
            let stride = random.pick(&[1, 1, 2, 3]);
            renumber(elements, |index, _| &start + index * stride);
        }
        Permutation => {
            let start = random.pick(&[0, 0, 1]);
            renumber(elements, |index, _| (start + index).into());
            random.shuffle(elements);
        }
        Unchanged => {}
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
            if is_first && choice.kind == ChoiceKind::Number {
                choice.value = change(index, &choice.value);
                is_first = false;
            }
        });
    }
}

/// Makes one small change: to the order or the length of a list, or to a single choice.
pub fn vary(choices: &mut Choice, random: &mut Random) {
    let paths = choices.paths();
    let mut lists = paths.clone();
    lists.retain(|path| choices.at(path).is_some_and(|choice| choice.kind == ChoiceKind::List));
    let candidates = if lists.is_empty() || random.one_in(3) { &paths } else { &lists };
    let Some(choice) = choices.at(&random.pick(candidates)) else { return };
    if choice.parts.is_empty() {
        choice.value += 1_u8;
    } else if choice.kind == ChoiceKind::List {
        vary_list(&mut choice.parts, random);
    }
}

fn vary_list(elements: &mut Vec<Choice>, random: &mut Random) {
    let index = random.below(elements.len() as u64) as usize;
    match random.below(6) {
        0 => elements.reverse(),
        1 => random.shuffle(elements),
        2 => elements.swap(index, index.saturating_sub(1)),
        3 => elements.truncate(index),
        4 => elements.rotate_left(index),
        _ => elements.truncate(elements.len() - 1),
    }
}

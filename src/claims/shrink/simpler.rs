//! What might stand in place of one choice.

use crate::claims::choices::{Choice, ChoiceKind};
use crate::claims::generate::simplest_tables;
use crate::claims::patterns::renumber;
use dashu_int::UBig;
use std::iter::{once, successors};

/// A longer list may be better given as the values of a function.
const SHORT_LIST: usize = 20;
const MOST_DESCENDANTS: usize = 40;
/// The values below these are tried. Numbers have a search of their own.
const LOW_NUMBERS: u8 = 4;
const LOW_ALTERNATIVES: u8 = 16;

/// The boldest replacements come first.
pub fn simpler(choice: &Choice) -> impl Iterator<Item = Choice> {
    once(Choice::default())
        .chain(descendants(choice).take(MOST_DESCENDANTS).cloned())
        .chain(regular_lists(choice))
        .chain(with_fewer_parts(choice))
        .chain(list_without_ends(choice))
        .chain(with_lower_value(choice))
}

/// The choices inside it, down to three levels.
fn descendants(choice: &Choice) -> impl Iterator<Item = &Choice> {
    choice.parts.iter().flat_map(|child| {
        let third_level = child.parts.iter().flat_map(|grandchild| &grandchild.parts);
        once(child).chain(&child.parts).chain(third_level)
    })
}

/// For a list, those of its length whose elements are the simplest, or count up from 0.
fn regular_lists(choice: &Choice) -> Vec<Choice> {
    let mut lists = Vec::new();
    if choice.kind != ChoiceKind::List {
        return lists;
    }
    let length = choice.parts.len();
    if length > SHORT_LIST {
        lists.extend(simplest_tables(length));
    }
    lists.push(choice.with_parts(vec![Choice::default(); length]));
    let mut counting = choice.clone();
    renumber(&mut counting.parts, |index, _| index.into());
    lists.push(counting);
    lists
}

/// It without each half of its parts, then without each quarter, and at last without each single part.
fn with_fewer_parts(choice: &Choice) -> impl Iterator<Item = Choice> {
    let parts = &choice.parts;
    let widths = successors(Some(parts.len().div_ceil(2)), |width| Some(width / 2)).take_while(|&width| width > 0);
    widths.flat_map(move |width| {
        (0..parts.len()).step_by(width).map(move |start| {
            let end = parts.len().min(start + width);
            choice.with_parts([&parts[..start], &parts[end..]].concat())
        })
    })
}

fn list_without_ends(choice: &Choice) -> Option<Choice> {
    if choice.kind != ChoiceKind::List {
        return None;
    }
    let middle = if let [_, middle @ .., _] = &choice.parts[..] { middle } else { &[] };
    Some(choice.with_parts(middle.to_vec()))
}

fn with_lower_value(choice: &Choice) -> impl Iterator<Item = Choice> {
    let bound = if choice.kind == ChoiceKind::Number { LOW_NUMBERS } else { LOW_ALTERNATIVES };
    let lower = (0..bound).map(UBig::from).take_while(|value| *value < choice.value);
    lower.map(|value| choice.with_value(value))
}

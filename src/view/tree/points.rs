//! Names the cells in which a state is drawn.

use super::state::{holds_function, rank};
use crate::machine::Call;
use rustc_hash::FxHashSet;
use std::borrow::Cow;

/// All functions print alike, so a key that holds one is named by its place in the order of insertion.
fn name(key: &str, place: usize) -> Cow<'_, str> {
    if holds_function(key) { format!("#{}", place + 1).into() } else { key.into() }
}

/// The point and the value of each entry that a call added.
pub fn filled(call: &Call) -> impl Iterator<Item = (Cow<'_, str>, &str)> {
    let first = call.size.unwrap_or(0) - call.added.len();
    call.added.iter().zip(first..).map(|(entry, place)| (name(&entry.key, place), &*entry.value))
}

/// Where the control points. At the bar, the trace does not tell which of the functions it equals.
pub fn pointed_at(call: &Call) -> Option<Cow<'_, str>> {
    let control = call.control.as_deref().filter(|control| !(call.is_bar && holds_function(control)))?;
    Some(name(control, call.size?))
}

/// Each point that one of the calls fills or points at, in order.
/// If all are numbers below `dense`, those between them are there too.
pub fn of_calls<'a>(calls: impl Iterator<Item = &'a Call>, dense: usize) -> Vec<String> {
    let points = calls.flat_map(|call| filled(call).map(|(point, _)| point).chain(pointed_at(call)));
    let mut points: Vec<String> = points.collect::<FxHashSet<_>>().into_iter().map(Cow::into_owned).collect();
    let number = |point: &String| point.parse::<usize>().ok().filter(|&number| number < dense);
    if let Some(numbers) = points.iter().map(number).collect::<Option<Vec<usize>>>() {
        return (0..=numbers.into_iter().max().unwrap_or(0)).map(|number| number.to_string()).collect();
    }
    points.sort_by(|left, right| rank(left).cmp(rank(right)));
    points
}

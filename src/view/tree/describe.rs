//! What one call did, in words.

use super::Tree;
use super::state::is_sequential;
use crate::machine::{Call, Read};
use crate::view::line::ELLIPSIS;

/// Each is a point, a range such as `0..3`, or an ellipsis for those that were not recorded.
pub fn points_read(call: &Call) -> impl Iterator<Item = String> {
    call.reads.iter().map(|read| match read {
        Read::Run(from, to) if from == to => from.to_string(),
        Read::Run(from, to) => format!("{from}..{to}"),
        Read::Point(point) => point.to_string(),
        Read::More => ELLIPSIS.to_owned(),
    })
}

pub fn reads(call: &Call) -> String {
    if call.reads.is_empty() { "nothing".to_owned() } else { points_read(call).collect::<Vec<_>>().join(", ") }
}

/// The control's value, and the points that it read.
pub fn control(call: &Call) -> String {
    match &call.control {
        Some(control) => format!("control {control} (read {})", reads(call)),
        None => format!("outcome read {}", reads(call)),
    }
}

impl Tree {
    /// Whether the bar is reached or which point is extended, and why. `MBR` and `BBC` make no such test.
    pub(super) fn verdict(&self, call: &Call) -> Option<String> {
        let (control, size) = (call.control.as_ref()?, call.size);
        Some(match (is_sequential(call.recursor), call.is_bar) {
            (true, true) => format!("bar: {control} < {size}"),
            (true, false) => format!("extend at {size}: {control} {} {size}", self.spell(">=", "≥")),
            (false, true) => format!("bar: {control} {} dom", self.spell("in", "∈")),
            (false, false) => format!("extend at {control}: {} dom", self.spell("not in", "∉")),
        })
    }
}

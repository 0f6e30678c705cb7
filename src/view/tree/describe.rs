//! What one call did, in words.

use super::Tree;
use super::outline::Node;
use crate::machine::{Call, Read};
use crate::view::line::{ELLIPSIS, clip};

/// What a part of a description tells.
#[derive(Clone, Copy)]
pub enum Role {
    State,
    Control,
    Bar,
    Extension,
    Result,
    Hidden,
}

/// Each is a point, a range such as `0..3`, or an ellipsis for those that were not recorded.
pub fn points_read(call: &Call) -> impl Iterator<Item = String> {
    call.reads.iter().map(|read| match read {
        Read::Run(from, to) if from == to => from.to_string(),
        Read::Run(from, to) => format!("{from}..{to}"),
        Read::Point(point) => point.to_string(),
        Read::More => ELLIPSIS.to_owned(),
    })
}

/// The control's value, and the points that it read.
fn control(call: &Call) -> String {
    let points =
        if call.reads.is_empty() { "nothing".to_owned() } else { points_read(call).collect::<Vec<_>>().join(", ") };
    match &call.control {
        Some(control) => format!("control {control} (read {points})"),
        None => format!("outcome read {points}"),
    }
}

impl Tree {
    /// All that is said of a call, in parts of at most `columns`. Values pass through `shorten`.
    pub(super) fn parts(
        &self,
        node: &Node,
        columns: usize,
        mut shorten: impl FnMut(&str) -> String,
    ) -> Vec<(Role, String)> {
        let call = &self.trace.calls[node.id];
        let recursor = if call.parent.is_none() { format!("{} ", call.recursor.name()) } else { String::new() };
        let state = self.state(node.id, columns - recursor.len(), &mut shorten);
        let mut parts = vec![(Role::State, recursor + &state), (Role::Control, shorten(&control(call)))];
        let branch = if call.is_bar { Role::Bar } else { Role::Extension };
        parts.extend(self.verdict(call).map(|verdict| (branch, shorten(&verdict))));
        parts.push((Role::Result, format!("{} {}", self.spell("->", "→"), shorten(&call.result))));
        parts.extend(node.hidden_note().map(|note| (Role::Hidden, format!("({note})"))));
        parts.into_iter().map(|(role, part)| (role, clip(&part, columns).into_owned())).collect()
    }

    /// Whether the bar is reached or which point is extended, and why. `MBR` and `BBC` make no such test.
    pub(super) fn verdict(&self, call: &Call) -> Option<String> {
        let control = call.control.as_ref()?;
        let size = call.size?;
        Some(match (call.recursor.info().is_sequential, call.is_bar) {
            (true, true) => format!("bar: {control} < {size}"),
            (true, false) => format!("extend at {size}: {control} {} {size}", self.spell(">=", "≥")),
            (false, true) => format!("bar: {control} {} dom", self.spell("in", "∈")),
            (false, false) => format!("extend at {control}: {} dom", self.spell("not in", "∉")),
        })
    }
}

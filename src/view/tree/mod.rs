//! The calls that `:tree` recorded.
//!
//! A path may be a million calls long, so nothing here recurses or walks a whole path for each call.

mod describe;
mod dot;
mod json;
mod names;
mod outline;
mod page;
mod panel;
mod points;
mod state;
mod svg;
mod text;
mod texts;

use crate::machine::Trace;
use crate::source::plural;

pub struct Tree {
    /// The source text.
    pub term: String,
    /// `value : type`.
    pub result: String,
    pub trace: Trace,
    pub unicode: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Folding {
    /// The most levels shown below a root.
    pub depth: usize,
    /// The most calls shown.
    pub size: usize,
    /// The terminal's columns.
    pub width: Option<usize>,
}

impl Tree {
    fn spell(&self, ascii: &'static str, unicode: &'static str) -> &'static str {
        if self.unicode { unicode } else { ascii }
    }

    fn depths(&self) -> Vec<usize> {
        let mut depths: Vec<usize> = Vec::new();
        for call in &self.trace.calls {
            depths.push(call.parent.map_or(0, |parent| depths[parent] + 1));
        }
        depths
    }

    /// Says so if the run made more calls than a trace holds.
    fn unrecorded_note(&self) -> Option<String> {
        let recorded = self.trace.calls.len();
        let missing = (self.trace.counts.total() as usize).saturating_sub(recorded);
        (missing > 0).then(|| format!("{} after the first {recorded}: counted, not recorded", plural(missing, "call")))
    }
}

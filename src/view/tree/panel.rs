//! Divides a tree into the runs that pictures set side by side.

use super::Tree;
use crate::core::{Calls, Recursor};
use crate::view::line::counted;

/// With more roots than this, all share one panel.
const MOST_PANELS: usize = 3;

pub struct Panel {
    /// In order of entry.
    pub ids: Vec<usize>,
    /// Such as `BR: 79 calls`.
    pub heading: String,
    /// How the recursor chooses the point to extend.
    pub rule: &'static str,
}

impl Tree {
    pub(super) fn panels(&self) -> Vec<Panel> {
        let calls = &self.trace.calls;
        let is_shared = calls.iter().filter(|call| call.parent.is_none()).count() > MOST_PANELS;
        let (mut members, mut panel_of) = (Vec::<Vec<usize>>::new(), Vec::new());
        for (id, call) in calls.iter().enumerate() {
            let panel = call.parent.map_or(if is_shared { 0 } else { members.len() }, |parent| panel_of[parent]);
            members.resize_with(members.len().max(panel + 1), Vec::new);
            members[panel].push(id);
            panel_of.push(panel);
        }
        members.into_iter().map(|ids| self.panel(ids)).collect()
    }

    fn panel(&self, ids: Vec<usize>) -> Panel {
        let (calls, mut counts) = (&self.trace.calls, Calls::default());
        ids.iter().for_each(|&id| counts.add(calls[id].recursor));
        let recursors: Vec<Recursor> = counts.iter().map(|(recursor, _)| recursor).collect();
        let names: Vec<&str> = recursors.iter().map(|recursor| recursor.name()).collect();
        let roots = ids.iter().filter(|&&id| calls[id].parent.is_none()).count();
        let runs = if roots > 1 { format!(" in {roots} runs") } else { String::new() };
        let rule = match recursors[..] {
            [Recursor::Spector] => "fills the next cell, wherever the control points",
            [Recursor::Symmetric] => "fills the very cell where the control points",
            [Recursor::Modified] => "fills the next cell, with no control to stop it",
            [Recursor::Bbc] => "fills each cell that the outcome asks for",
            _ => "",
        };
        Panel { heading: format!("{}: {}{runs}", names.join(", "), counted(ids.len(), "call")), ids, rule }
    }
}

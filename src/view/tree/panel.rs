//! Divides a tree into the runs that pictures set side by side.

use super::Tree;
use super::state::holds_function;
use crate::machine::Call;
use crate::source::plural;
use rustc_hash::FxHashMap;

/// With more roots than this, those of one recursor share a panel.
const MOST_PANELS: usize = 3;

pub struct Panel {
    /// Calls of one recursor, in order of entry.
    pub ids: Vec<usize>,
    /// Such as `BR: 79 calls`.
    pub heading: String,
    /// How the recursor chooses the point to extend.
    pub rule: &'static str,
    /// How the count comes about, in a sentence or two.
    pub account: Vec<String>,
}

impl Tree {
    pub(super) fn panels(&self) -> Vec<Panel> {
        let calls = &self.trace.calls;
        let is_shared = calls.iter().filter(|call| call.parent.is_none()).count() > MOST_PANELS;
        let mut members = Vec::<Vec<usize>>::new();
        let mut panel_of = Vec::new();
        for (id, call) in calls.iter().enumerate() {
            let shared = || members.iter().position(|ids| is_shared && calls[ids[0]].recursor == call.recursor);
            let panel = call.parent.map(|parent| panel_of[parent]).or_else(shared).unwrap_or(members.len());
            members.resize_with(members.len().max(panel + 1), Vec::new);
            members[panel].push(id);
            panel_of.push(panel);
        }
        members.into_iter().map(|ids| self.panel(ids)).collect()
    }

    fn panel(&self, ids: Vec<usize>) -> Panel {
        let calls = &self.trace.calls;
        let recursor = calls[ids[0]].recursor;
        let roots = ids.iter().filter(|&&id| calls[id].parent.is_none()).count();
        let runs = if roots > 1 { format!(" in {roots} runs") } else { String::new() };
        let heading = format!("{}: {}{runs}", recursor.name(), plural(ids.len(), "call"));
        let mut account = Vec::new();
        if recursor.info().has_control {
            account.extend(self.contrast(&ids, recursor.info().is_sequential));
            account.push(self.arithmetic(&ids, roots));
        }
        Panel { ids, heading, rule: recursor.info().caption, account }
    }

    /// After a try that does not move the control, `sBR` is at the bar, and `BR` need not be.
    fn contrast(&self, ids: &[usize], is_sequential: bool) -> Option<String> {
        let calls = &self.trace.calls;
        let is_unmoved = |call: &Call| {
            call.parent.is_some_and(|parent| calls[parent].control == call.control)
                && !call.control.as_deref().is_some_and(holds_function)
        };
        let count = ids.iter().filter(|&&id| is_unmoved(&calls[id]) && calls[id].is_bar != is_sequential).count();
        let fate = if is_sequential { "yet go on" } else { "and so stop" };
        (count > 1).then(|| format!("{count} tries leave the control unmoved, {fate}."))
    }

    fn arithmetic(&self, ids: &[usize], roots: usize) -> String {
        let calls = || ids.iter().map(|&id| &self.trace.calls[id]);
        let mut children: FxHashMap<usize, usize> = FxHashMap::default();
        for parent in calls().filter_map(|call| call.parent) {
            *children.entry(parent).or_default() += 1;
        }
        let all = ids.len();
        let going_on = calls().filter(|call| !call.is_bar).count();
        let each = (all - roots) / going_on.max(1);
        let is_regular = children.len() == going_on && children.values().all(|&count| count == each);
        if is_regular && going_on > 1 && each > 1 {
            format!("{going_on} calls go on, with {each} tries each: {roots} + {going_on} × {each} = {all}.")
        } else {
            format!("Going on: {going_on}. Stopped at the bar: {}.", all - going_on)
        }
    }
}

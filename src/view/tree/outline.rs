//! Chooses the calls that a folded tree shows.

use super::{Folding, Tree};
use crate::source::plural;

/// A call that is shown.
pub struct Node {
    pub id: usize,
    pub depth: usize,
    /// Whether no sibling is shown after it.
    pub is_last: bool,
    /// Whether any is shown.
    pub has_children: bool,
    /// How many of its descendants are neither shown nor under a child that is.
    pub hidden: usize,
}

pub struct Outline {
    /// Each is followed by its descendants.
    pub nodes: Vec<Node>,
    /// What is left out, and how to see it.
    pub notes: Vec<String>,
}

impl Outline {
    /// Fills level after level, so that the shape near the roots is always seen.
    pub fn new(tree: &Tree, folding: Folding) -> Outline {
        let calls = &tree.trace.calls;
        let depths = tree.depths();
        let mut totals = vec![1; calls.len()];
        for (id, call) in calls.iter().enumerate().rev() {
            if let Some(parent) = call.parent {
                totals[parent] += totals[id];
            }
        }

        let mut shown: Vec<usize> = (0..calls.len()).filter(|&id| depths[id] <= folding.depth).collect();
        shown.sort_by_key(|&id| depths[id]);
        shown.truncate(folding.size);
        shown.sort_by_key(|&id| calls[id].parent);
        let children = |parent: Option<usize>| {
            let start = shown.partition_point(|&id| calls[id].parent < parent);
            &shown[start..shown.partition_point(|&id| calls[id].parent <= parent)]
        };

        let mut nodes: Vec<Node> = Vec::new();
        let mut pending: Vec<usize> = children(None).iter().rev().copied().collect();
        while let Some(id) = pending.pop() {
            let below = children(Some(id));
            pending.extend(below.iter().rev());
            let hidden = totals[id] - 1 - below.iter().map(|&child| totals[child]).sum::<usize>();
            let is_last = children(calls[id].parent).last() == Some(&id);
            nodes.push(Node { id, depth: depths[id], is_last, has_children: !below.is_empty(), hidden });
        }

        let deepest = depths.into_iter().max().unwrap_or(0);
        let folded = (nodes.len() < calls.len()).then(|| {
            let hidden = calls.len() - nodes.len();
            let all = calls.len();
            let Folding { depth, size, .. } = folding;
            format!(
                "{hidden} of {} hidden, down to depth {deepest}; \
                 see more with `:set depth` (now {depth}) and `:set size` (now {size})",
                plural(all, "call")
            )
        });
        Outline { nodes, notes: folded.into_iter().chain(tree.unrecorded_note()).collect() }
    }
}

impl Node {
    pub fn hidden_note(&self) -> Option<String> {
        (self.hidden > 0).then(|| format!("+{} hidden", self.hidden))
    }
}

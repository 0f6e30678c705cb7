//! A tree for Graphviz.

use super::outline::Outline;
use super::{Folding, Tree};
use crate::view::line::{clip, flatten};

const WIDEST_PART: usize = 60;
const WIDEST_CAPTION: usize = 120;

impl Tree {
    pub(in crate::view) fn dot(&self, folding: Folding) -> String {
        let Outline { nodes, notes } = Outline::new(self, folding);
        let mut names = self.names(folding);
        let mut statements = String::new();
        for node in &nodes {
            let call = &self.trace.calls[node.id];
            let parts = self.parts(node, WIDEST_PART, |text| names.shorten(text));
            let style = if call.is_bar { ", color=\"#12a150\", fillcolor=\"#e3f7ea\"" } else { "" };
            statements += &format!("  call{} [label={}{style}];\n", node.id, label(parts.iter().map(|(_, text)| text)));
            if let Some(parent) = call.parent {
                statements += &format!("  call{parent} -> call{};\n", node.id);
            }
        }
        let caption = [flatten(&self.term), flatten(&self.result)].into_iter().chain(names.legend()).chain(notes);
        format!(
            "digraph calls {{\n  \
             graph [rankdir=LR, fontname=\"monospace\", labelloc=t, labeljust=l, label={}];\n  \
             node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=\"monospace\"];\n\
             {statements}}}\n",
            label(caption.map(|line| clip(&line, WIDEST_CAPTION).into_owned()))
        )
    }
}

/// Lines flush left. Graphviz reads entities in a label, as well as backslashes.
fn label(lines: impl Iterator<Item = impl AsRef<str>>) -> String {
    let escape = |line: &str| line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;") + "\\l";
    format!("\"{}\"", lines.map(|line| escape(line.as_ref())).collect::<String>())
}

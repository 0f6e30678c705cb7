//! A tree as a picture: roots on the left, a column for each depth, runs side by side.

mod card;
mod key;
mod strip;

use super::names::Names;
use super::outline::{Node, Outline};
use super::panel::Panel;
use super::{Folding, Tree};
use crate::source::plural;
use crate::view::drawing::{COLUMN, Drawing, LINE, MARGIN, Point};
use crate::view::line::{clip, flatten, width};
use key::Key;
use rustc_hash::FxHashMap;
use std::iter::once;
use strip::Strips;

/// The room for the edges between two columns.
const EDGE: f64 = 20.0;
const GUTTER: f64 = 32.0;
const NARROWEST: f64 = 480.0;
/// Where the panels begin, under the term and its value.
const TOP: f64 = MARGIN + 2.0 * LINE + 8.0;

/// One call, measured and ready to be drawn with its left edge's middle at a given place.
struct Figure<'a> {
    width: f64,
    height: f64,
    draw: Box<Draw<'a>>,
}

type Draw<'a> = dyn Fn(&mut Drawing, Point) + 'a;

struct Painter<'a> {
    tree: &'a Tree,
    drawing: Drawing,
    names: Names,
    key: Key,
    /// The most that any panel has, so that their columns begin level.
    account_lines: usize,
}

impl Tree {
    pub(in crate::view) fn svg(&self, folding: Folding) -> String {
        let Outline { nodes, notes } = Outline::new(self, folding);
        let panels = self.panels();
        let account_lines = panels.iter().map(|panel| panel.account.len()).max().unwrap_or(0);
        let mut painter = Painter {
            tree: self,
            drawing: Drawing::default(),
            names: self.names(folding),
            key: Key::default(),
            account_lines,
        };
        // The left edge and the bottom of each panel.
        let mut corners = Vec::new();
        let mut left = MARGIN;
        for panel in panels {
            let shown: Vec<&Node> = nodes.iter().filter(|node| panel.ids.binary_search(&node.id).is_ok()).collect();
            let (right, bottom) = painter.panel(&panel, &shown, left);
            corners.push((left, bottom));
            left = right + GUTTER;
        }
        let Painter { mut drawing, names, mut key, .. } = painter;
        key.lines = names.legend();
        key.notes = if corners.is_empty() { vec!["No bar recursor was called.".to_owned()] } else { notes };

        let right = (left - GUTTER).max(NARROWEST);
        let bottom = corners.iter().map(|&(_, y)| y).fold(TOP - LINE, f64::max);
        // A short last panel leaves room for the key under it.
        let (key_left, key_top) = corners.pop().filter(|&(_, y)| y + 200.0 < bottom).unwrap_or((MARGIN, bottom));
        let bottom = bottom.max(key.draw(&mut drawing, (key_left, key_top + 1.5 * LINE), right));

        let term = flatten(&self.term);
        let columns = ((right - MARGIN) / COLUMN) as usize;
        drawing.text("code strong", (MARGIN, MARGIN + 4.0), &clip(&term, columns));
        drawing.text("code faint", (MARGIN, MARGIN + 4.0 + LINE), &clip(&flatten(&self.result), columns));
        drawing.finish(&format!("The calls of {}", clip(&term, 200)), (right + MARGIN, bottom + MARGIN))
    }
}

impl Painter<'_> {
    /// Gives the right edge and the bottom.
    fn panel(&mut self, panel: &Panel, shown: &[&Node], left: f64) -> (f64, f64) {
        let tree = self.tree;
        let names = &mut self.names;
        let strips = Strips::new(tree, shown);
        let figures: Vec<Figure> = match &strips {
            Some(strips) => shown.iter().map(|node| strips.figure(node, names)).collect(),
            None => shown.iter().map(|node| card::figure(tree, node, names)).collect(),
        };
        self.key.explain(tree, shown, strips.as_ref());

        let levels = tree.calls_by_depth(&panel.ids);
        let top = TOP + 46.0 + self.account_lines as f64 * LINE;
        let mut columns = Vec::new();
        let mut right = left;
        let mut widths = vec![0.0; shown.iter().map(|node| node.depth + 1).max().unwrap_or(0)];
        for (node, figure) in shown.iter().zip(&figures) {
            widths[node.depth] = figure.width.max(widths[node.depth]);
        }
        for (column_width, calls) in widths.into_iter().zip(levels) {
            let label = plural(calls, "call");
            self.drawing.text("strong", (right, top + 14.0), &label);
            if let Some(strips) = &strips {
                strips.label_points(&mut self.drawing, (right, top + 31.0));
            }
            columns.push(right);
            right += column_width.max(prose_width(&label)) + EDGE;
        }
        let sentences: Vec<&str> = once(panel.rule).chain(panel.account.iter().map(String::as_str)).collect();
        let right = sentences
            .iter()
            .map(|sentence| left + prose_width(sentence))
            .fold(right - EDGE, f64::max)
            .max(left + 1.7 * prose_width(&panel.heading));
        self.drawing.text("heading", (left, TOP + 12.0), &panel.heading);
        for (line, sentence) in sentences.iter().enumerate() {
            self.drawing.text("", (left, TOP + 33.0 + line as f64 * LINE), sentence);
        }
        self.drawing.path("rule", &format!("M{left:.1} {top:.1}H{right:.1}"));

        let (middles, bottom) = stack(tree, shown, &figures, top + if strips.is_some() { 38.0 } else { 26.0 });
        let mut exits = FxHashMap::default();
        for ((node, figure), y) in shown.iter().zip(&figures).zip(middles) {
            let call = &tree.trace.calls[node.id];
            let x = columns[node.depth];
            exits.insert(node.id, (x + figure.width, y));
            if let Some((from_x, from_y)) = call.parent.map(|parent| exits[&parent]) {
                let fork = x - EDGE / 2.0;
                self.drawing.path("edge", &format!("M{from_x:.1} {from_y:.1}H{fork:.1}V{y:.1}H{x:.1}"));
            }
            let tooltip: Vec<String> = tree.parts(node, 200, str::to_owned).into_iter().map(|(_, text)| text).collect();
            self.drawing.group("call", &tooltip.join("\n"), |drawing| (figure.draw)(drawing, (x, y)));
        }
        (right, bottom)
    }
}

/// The height of each call's middle, and the bottom. Leaves lie under each other, and a parent amid its children.
fn stack(tree: &Tree, shown: &[&Node], figures: &[Figure], top: f64) -> (Vec<f64>, f64) {
    let pitch = figures.iter().map(|figure| figure.height).fold(0.0, f64::max);
    let bottom = top + pitch * shown.iter().filter(|node| !node.has_children).count() as f64;
    let mut middles = vec![0.0; shown.len()];
    let mut next_leaf = bottom - pitch / 2.0;
    // For each parent, the middles of its first and last child.
    let mut spans: FxHashMap<usize, (f64, f64)> = FxHashMap::default();
    for (index, node) in shown.iter().enumerate().rev() {
        let middle = spans.get(&node.id).map_or(next_leaf, |(first, last)| (first + last) / 2.0);
        if !node.has_children {
            next_leaf -= pitch;
        }
        middles[index] = middle;
        if let Some(parent) = tree.trace.calls[node.id].parent {
            let (first, _) = spans.entry(parent).or_insert((middle, middle));
            *first = middle;
        }
    }
    (middles, bottom)
}

/// An upper estimate, since the reader's font is not known.
fn prose_width(text: &str) -> f64 {
    width(text) as f64 * 6.8
}

impl Tree {
    fn calls_by_depth(&self, ids: &[usize]) -> Vec<usize> {
        let depths = self.depths();
        let mut counts = Vec::new();
        for &id in ids {
            counts.resize(counts.len().max(depths[id] + 1), 0);
            counts[depths[id]] += 1;
        }
        counts
    }
}

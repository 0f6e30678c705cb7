//! Tells a reader of the picture what its marks mean.

use super::prose_width;
use super::strip::{CELL, Cell, Strips, draw_cells};
use crate::view::drawing::{COLUMN, Drawing, LINE, Point};
use crate::view::line::clip;
use crate::view::tree::Tree;
use crate::view::tree::outline::Node;

#[derive(Default)]
pub struct Key {
    has_cells: bool,
    has_controls: bool,
    has_results: bool,
    /// What the letters stand for.
    pub lines: Vec<String>,
    pub notes: Vec<String>,
}

impl Key {
    /// Takes note of the marks that a panel uses.
    pub fn explain(&mut self, tree: &Tree, shown: &[&Node], strips: Option<&Strips>) {
        let Some(strips) = strips else { return };
        self.has_cells = true;
        self.has_controls |= shown.iter().any(|node| tree.trace.calls[node.id].control.is_some());
        self.has_results |= strips.shows_results;
    }

    /// Gives the bottom.
    pub fn draw(&self, drawing: &mut Drawing, (left, mut y): Point, right: f64) -> f64 {
        if self.has_cells {
            let results = if self.has_results { ", then → its result" } else { "" };
            let introduction = format!(
                "A row of cells is one call's state{results}. \
                 Each line to the right is a try: a call with one more cell filled."
            );
            y = paragraph(drawing, &introduction, (left, y), right) + 6.0;
            for (cell, meaning) in self.marks() {
                draw_cells(drawing, &[cell], CELL, (left, y));
                y = paragraph(drawing, meaning, (left + CELL + 9.0, y), right) + 5.0;
            }
        }
        y += 4.0;
        for line in &self.lines {
            drawing.text("code", (left, y), &clip(line, ((right - left) / COLUMN) as usize));
            y += LINE;
        }
        self.notes.iter().fold(y, |y, note| paragraph(drawing, note, (left, y), right)) - LINE / 2.0
    }

    fn marks(&self) -> Vec<(Cell, &'static str)> {
        let filled = || Cell { value: Some(String::new()), ..Cell::default() };
        let read = if self.has_controls { "The control read this cell." } else { "The outcome read this cell." };
        let mut marks = vec![
            (Cell { is_newest: true, ..filled() }, "The cell just filled, with the value being tried."),
            (Cell { is_read: true, ..Cell::default() }, read),
        ];
        if self.has_controls {
            let pointed_at = |cell| Cell { is_pointed_at: true, ..cell };
            marks.insert(1, (pointed_at(Cell::default()), "The control points at an empty cell: go on."));
            marks.insert(2, (pointed_at(filled()), "It points at a filled cell: the bar, so stop."));
        }
        marks
    }
}

/// Wraps the text, and gives the place of the line after it.
fn paragraph(drawing: &mut Drawing, text: &str, (left, mut y): Point, right: f64) -> f64 {
    let mut line = String::new();
    for word in text.split_inclusive(' ') {
        if !line.is_empty() && left + prose_width(&line) + prose_width(word.trim_end()) > right {
            drawing.text("", (left, y), std::mem::take(&mut line).trim_end());
            y += LINE;
        }
        line += word;
    }
    drawing.text("", (left, y), &line);
    y + LINE
}

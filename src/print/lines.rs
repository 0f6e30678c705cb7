//! Lays a long term out over lines. What does not fit is broken at all the gaps of its outermost form, and so on inwards.

use super::Printed;
use crate::stack::deep;
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// A space that may become a line end.
pub struct Break {
    pub offset: usize,
    /// How many terms enclose it.
    pub depth: usize,
    /// Where its term begins.
    pub form_start: usize,
    /// The columns that the next line is indented by, beyond its term.
    pub indent: usize,
}

impl Printed {
    /// The text in lines of about `columns`. All lines but the first begin at `margin` or further in, so that they read
    /// as one item. A text too long for anyone to read is left on one line.
    pub fn in_lines(&self, columns: usize, margin: usize) -> String {
        const LONGEST: usize = 100_000;
        if self.text.len() > LONGEST {
            return self.text.clone();
        }
        let mut page = Page { text: &self.text, columns, margin, lines: String::new() };
        page.lay(0..self.text.len(), &self.breaks);
        page.lines
    }
}

struct Page<'a> {
    text: &'a str,
    columns: usize,
    margin: usize,
    lines: String,
}

impl Page<'_> {
    /// Adds a piece, which holds these breaks, at the end of the last line.
    fn lay(&mut self, piece: Range<usize>, breaks: &[Break]) {
        let column = self.lines.rsplit('\n').next().unwrap_or_default().width();
        let is_long = column + self.text[piece.clone()].width() > self.columns;
        let outermost = if is_long { breaks.iter().map(|gap| gap.depth).min() } else { None };
        let Some(outermost) = outermost else {
            self.lines += &self.text[piece];
            return;
        };
        let own = breaks.iter().enumerate().filter(|(_, gap)| gap.depth == outermost);
        let mut start = piece.start;
        let mut first_inner = 0;
        for (index, gap) in own {
            deep(|| self.lay(start..gap.offset, &breaks[first_inner..index]));
            // A form that begins part-way along the piece, as after `then`, is indented a little more than the line.
            let inset = if gap.form_start > piece.start + 1 { 2 } else { gap.form_start.saturating_sub(piece.start) };
            let indent = (column + inset + gap.indent).max(self.margin).min(self.columns / 2);
            self.lines += &format!("\n{:indent$}", "");
            start = gap.offset + 1;
            first_inner = index + 1;
        }
        deep(|| self.lay(start..piece.end, &breaks[first_inner..]));
    }
}

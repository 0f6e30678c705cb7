//! What `:table` measured.

mod axis;
mod latex;
mod plot;

use super::line::{flatten, width};
use crate::core::Calls;
use std::iter::once;

pub struct Table {
    pub variable: String,
    /// The source text of each term.
    pub columns: Vec<String>,
    pub rows: Vec<Row>,
}

pub struct Row {
    /// The variable's value.
    pub label: String,
    pub cells: Vec<Cell>,
}

pub struct Cell {
    pub value: String,
    pub calls: Calls,
}

impl Table {
    /// For the terminal.
    pub fn text(&self) -> String {
        let lines = padded(self.lines(str::to_owned), 0);
        lines.iter().map(|line| line.join("   ").trim_end().to_owned() + "\n").collect()
    }

    pub(super) fn markdown(&self) -> String {
        let mut lines = padded(self.lines(escape_markdown), 3);
        lines.insert(1, lines[0].iter().map(|heading| "-".repeat(width(heading))).collect());
        lines.iter().map(|line| format!("| {} |\n", line.join(" | "))).collect()
    }

    /// Values and calls get a column each, so that both can be read as numbers.
    pub(super) fn csv(&self) -> String {
        let headings = self.columns.iter().map(|term| flatten(term));
        let headings = headings.flat_map(|term| [term.clone(), format!("calls of {term}")]);
        let header: Vec<String> = once(self.variable.clone()).chain(headings).collect();
        let records = self.rows.iter().map(|row| {
            let cells = row.cells.iter().flat_map(|cell| [cell.value.clone(), cell.calls.total().to_string()]);
            once(row.label.clone()).chain(cells).collect()
        });
        // Some spreadsheets split at semicolons too, so all text is quoted.
        let mut writer = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new());
        for record in once(header).chain(records) {
            writer
                .write_record(record.into_iter().map(as_text_if_needed))
                .expect("each row has a cell for each column");
        }
        let text =
            String::from_utf8(writer.into_inner().expect("memory can be written")).expect("every field is UTF-8");
        // Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
        if text.is_ascii() { text } else { format!("\u{feff}{text}") }
    }

    /// The header, then the rows, with each cell as `value / calls`.
    fn lines(&self, escape: fn(&str) -> String) -> Vec<Vec<String>> {
        let header = once(&self.variable).chain(&self.columns).map(|heading| escape(&flatten(heading))).collect();
        let rows = self.rows.iter().map(|row| {
            let cells = row.cells.iter().map(|cell| format!("{} / {}", escape(&cell.value), cell.calls.total()));
            once(escape(&row.label)).chain(cells).collect()
        });
        once(header).chain(rows).collect()
    }
}

/// Brings the cells of each column to one width. A huge cell sticks out instead of widening every row.
fn padded(mut lines: Vec<Vec<String>>, narrowest: usize) -> Vec<Vec<String>> {
    const WIDEST: usize = 200;
    for column in 0..lines[0].len() {
        let widths = lines.iter().map(|line| width(&line[column]));
        let widest = widths.filter(|&columns| columns <= WIDEST).fold(narrowest, usize::max);
        for line in &mut lines {
            let padding = widest.saturating_sub(width(&line[column]));
            line[column] += &" ".repeat(padding);
        }
    }
    lines
}

fn escape_markdown(text: &str) -> String {
    let escape = |character| "\\`*_[]<>|&~$".contains(character).then_some('\\').into_iter().chain([character]);
    text.chars().flat_map(escape).collect()
}

/// A spreadsheet runs a field that begins like a formula, and rounds a long number, unless an apostrophe comes first.
fn as_text_if_needed(field: String) -> String {
    const EXACT_DIGITS: usize = 15;
    let is_long_number = field.len() > EXACT_DIGITS && field.bytes().all(|byte| byte.is_ascii_digit());
    if is_long_number || field.starts_with(['=', '+', '-', '@']) { format!("'{field}") } else { field }
}

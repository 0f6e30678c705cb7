//! What `:table` measured.

mod axis;
mod latex;
mod plot;

use super::grid;
use super::line::flatten;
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
        grid::text(&self.lines(str::to_owned))
    }

    pub(super) fn markdown(&self) -> String {
        grid::markdown(&self.lines(str::to_owned))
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
        grid::csv(&once(header).chain(records).collect::<Vec<_>>())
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

//! `:table`, which measures each cell from cold.

use super::Performance;
use crate::core::TypeKind;
use crate::evaluation::Stop;
use crate::interpreter::event::Content;
use crate::machine::{Machine, Mode, Style};
use crate::source::Span;
use crate::types::CheckedTable;
use crate::view::{Cell, Picture, Row, Table};

/// The prompt shortens a cell past this many bytes.
const CELL_WIDTH: usize = 80;
/// About what a cell takes apart from its text, until the table has been laid out and printed.
const BYTES_PER_CELL: usize = 250;

impl Performance<'_, '_> {
    pub fn table(&mut self, checked: &CheckedTable, variable: Span, headings: &[Span]) -> Result<(), Stop> {
        let columns = headings.iter().map(|&heading| self.quotation(heading)).collect();
        let mut table = Table { variable: self.quotation(variable), columns, rows: Vec::new() };
        let mut outcome = self.fill(Mode::Optimised, checked, &mut table.rows);
        if outcome == Ok(false) {
            table.rows.clear();
            outcome = self.fill(Mode::Plain, checked, &mut table.rows);
        }
        // The last row is often the one that proves too costly, and the others are still worth having.
        if outcome.is_ok() || !table.rows.is_empty() {
            self.output(Content::Table(&table));
            self.keep_picture(Picture::Table(table));
        }
        outcome.map(drop)
    }

    /// Tells whether it finished, which it does not if the counts need a plain machine.
    fn fill(&mut self, mode: Mode, checked: &CheckedTable, rows: &mut Vec<Row>) -> Result<bool, Stop> {
        let TypeKind::Seq(row_type) = checked.rows.scheme.ty.kind() else { unreachable!("the rows are a sequence") };
        let style =
            if self.link.host.screen().is_prompt { Style { width: CELL_WIDTH, ..self.style() } } else { self.style() };
        let mut machine = Machine::new(mode);
        let run = &mut self.run();
        let columns = checked.columns.iter().map(|column| machine.suspend(run, &column.term));
        let columns = columns.collect::<Result<Vec<_>, Stop>>()?;
        let sequence = machine.evaluate(run, &checked.rows.term)?;
        let mut bytes = 0;
        while let Some(mut row) = machine.element(sequence, rows.len()) {
            let label = machine.show(run, row, row_type, style)?.text;
            let mut cells = Vec::new();
            for (&function, column) in columns.iter().zip(&checked.columns) {
                if !row_type.is_first_order() {
                    // A function can hold work that another cell has done.
                    machine.make_cold();
                    let anew = machine.evaluate(run, &checked.rows.term)?;
                    row = machine.element(anew, rows.len()).unwrap_or(row);
                }
                machine.make_cold();
                let value = machine.apply(run, function, row)?;
                if machine.order_mattered() {
                    return Ok(false);
                }
                cells.push(Cell {
                    value: machine.show(run, value, &column.scheme.ty, style)?.text,
                    calls: machine.calls(),
                });
            }
            let texts = cells.iter().map(|cell| &cell.value).chain([&label]);
            bytes += texts.map(|text| BYTES_PER_CELL + 4 * text.len()).sum::<usize>();
            if bytes as u64 > run.memory {
                rows.clear();
                return Err(Stop::Memory);
            }
            rows.push(Row { label, cells });
        }
        Ok(true)
    }
}

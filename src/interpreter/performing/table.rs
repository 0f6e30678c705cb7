//! `:table`, which measures each cell on a machine that has kept no value from the others.

use super::Performer;
use crate::core::TypeKind;
use crate::evaluation::Stop;
use crate::interpreter::event::Content;
use crate::machine::{Machine, Mode};
use crate::source::Span;
use crate::types::CheckedTable;
use crate::view::{Cell, Picture, Row, Table};

/// The prompt shortens a cell past this many bytes.
const CELL_WIDTH: usize = 80;
/// About what a cell takes apart from its text, until the table has been laid out and printed.
const BYTES_PER_CELL: usize = 250;
/// About what each byte of its text takes until then.
const BYTES_PER_TEXT_BYTE: usize = 4;

#[derive(PartialEq)]
enum Filling {
    Complete,
    /// The counts depend on the order of evaluation, which only a plain machine keeps.
    NeedsPlainMachine,
}

impl Performer<'_, '_> {
    pub fn table(&mut self, checked: &CheckedTable, variable: Span, headings: &[Span]) -> Result<(), Stop> {
        let columns = headings.iter().map(|&heading| self.quotation(heading)).collect();
        let mut table = Table { variable: self.quotation(variable), columns, rows: Vec::new() };
        let mut outcome = self.fill(Mode::Optimised, checked, &mut table.rows);
        if outcome == Ok(Filling::NeedsPlainMachine) {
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

    fn fill(&mut self, mode: Mode, checked: &CheckedTable, rows: &mut Vec<Row>) -> Result<Filling, Stop> {
        let TypeKind::Seq(row_type) = checked.rows.scheme.ty.kind() else { unreachable!("the rows are a sequence") };
        let style = self.shortening_style(CELL_WIDTH);
        let mut machine = Machine::new(mode);
        let run = &mut self.run();
        let mut functions = Vec::new();
        for column in &checked.columns {
            functions.push(machine.suspend(run, &column.term)?);
        }
        let arguments = machine.evaluate(run, &checked.rows.term)?;

        let mut bytes = 0;
        while let Some(mut argument) = machine.element(arguments, rows.len()) {
            let mut row = Row { label: machine.show(run, argument, row_type, style)?.text, cells: Vec::new() };
            for (&function, column) in functions.iter().zip(&checked.columns) {
                if !row_type.is_first_order() {
                    // A function can hold work that another cell has done.
                    machine.make_cold();
                    let fresh_arguments = machine.evaluate(run, &checked.rows.term)?;
                    argument = machine.element(fresh_arguments, rows.len()).unwrap_or(argument);
                }
                machine.make_cold();
                let value = machine.apply(run, function, argument)?;
                if machine.order_mattered() {
                    return Ok(Filling::NeedsPlainMachine);
                }
                let value = machine.show(run, value, &column.scheme.ty, style)?.text;
                row.cells.push(Cell { value, calls: machine.calls() });
            }
            bytes += bytes_taken(&row);
            if bytes as u64 > run.memory {
                rows.clear();
                return Err(Stop::Memory);
            }
            rows.push(row);
        }
        Ok(Filling::Complete)
    }
}

fn bytes_taken(row: &Row) -> usize {
    let texts = row.cells.iter().map(|cell| &cell.value).chain([&row.label]);
    texts.map(|text| BYTES_PER_CELL + BYTES_PER_TEXT_BYTE * text.len()).sum()
}

//! A call as a row of cells, with a ring where its control points.

use super::Figure;
use crate::machine::{Call, Read};
use crate::view::drawing::{Drawing, Point, code_width};
use crate::view::line::width;
use crate::view::tree::Tree;
use crate::view::tree::names::{Names, WIDEST_VALUE};
use crate::view::tree::outline::Node;
use crate::view::tree::points;
use crate::view::tree::state::holds_function;

const MOST_CELLS: usize = 12;
/// The columns of a point's label, and of a result that is written out.
const WIDEST_POINT: usize = 6;
const WIDEST_RESULT: usize = 16;
pub const CELL: f64 = 15.0;

/// The cells that all calls of one panel share.
pub struct Strips<'a> {
    tree: &'a Tree,
    points: Vec<String>,
    cell_width: f64,
    pub shows_results: bool,
}

#[derive(Default)]
pub struct Cell {
    pub value: Option<String>,
    pub is_newest: bool,
    pub is_read: bool,
    pub is_pointed_at: bool,
}

impl<'a> Strips<'a> {
    /// Gives nothing if the calls' states do not fit in a short row.
    pub fn new(tree: &'a Tree, shown: &[&Node]) -> Option<Self> {
        let calls = || shown.iter().map(|node| &tree.trace.calls[node.id]);
        let points = points::of_calls(calls(), MOST_CELLS);
        let widest_point = points.iter().map(|point| width(point)).max()?;
        let fits = points.len() <= MOST_CELLS
            && !calls().flat_map(|call| &call.added).any(|entry| holds_function(&entry.key))
            && widest_point <= WIDEST_POINT
            && calls().all(|call| call.parent.is_some() || Some(call.added.len()) == call.size);
        let values = calls().flat_map(|call| &call.added).map(|entry| width(&entry.value));
        let columns = values.filter(|&columns| columns <= WIDEST_VALUE).fold(widest_point, usize::max);
        let shows_results = calls().all(|call| width(&call.result) <= WIDEST_RESULT);
        let cell_width = code_width(&" ".repeat(columns)).ceil() + 7.0;
        fits.then_some(Strips { tree, points, cell_width, shows_results })
    }

    pub fn label_points(&self, drawing: &mut Drawing, (x, y): Point) {
        for (index, point) in self.points.iter().enumerate() {
            drawing.text("code small faint middle", (x + (index as f64 + 0.5) * self.cell_width, y), point);
        }
    }

    pub fn figure(&self, node: &Node, names: &mut Names) -> Figure<'_> {
        let call = &self.tree.trace.calls[node.id];
        let cell = |point: &String| {
            let entry = self.tree.entries(node.id).take(MOST_CELLS).find(|entry| *entry.key == **point);
            let value = entry.map(|entry| &*entry.value);
            Cell {
                value: value.map(|value| names.label(value)),
                is_newest: call.parent.is_some() && *call.added[0].key == **point,
                is_read: has_read(call, point),
                is_pointed_at: call.control.as_deref() == Some(point),
            }
        };
        let cells: Vec<Cell> = self.points.iter().map(cell).collect();
        let result = self.shows_results.then(|| format!("→ {}", call.result));
        let after = result.into_iter().chain(node.hidden_note()).collect::<Vec<_>>().join(", ");
        let row_width = cells.len() as f64 * self.cell_width;
        let width = row_width + if after.is_empty() { 0.0 } else { code_width(&after) + 8.0 };
        let draw = move |drawing: &mut Drawing, (x, y): Point| {
            draw_cells(drawing, &cells, self.cell_width, (x, y));
            if !after.is_empty() {
                drawing.text("code faint", (x + row_width + 5.0, y), &after);
            }
        };
        Figure { width, height: CELL + 6.0, draw: Box::new(draw) }
    }
}

fn has_read(call: &Call, point: &str) -> bool {
    call.reads.iter().any(|read| match read {
        Read::Run(from, to) => point.parse().is_ok_and(|number| (*from..=*to).contains(&number)),
        Read::Point(read) => **read == *point,
        Read::More => false,
    })
}

pub fn draw_cells(drawing: &mut Drawing, cells: &[Cell], cell_width: f64, (x, y): Point) {
    let corner = |index: usize| (x + index as f64 * cell_width, y - CELL / 2.0);
    let mut underlines = String::new();
    for (index, cell) in cells.iter().enumerate() {
        let (left, top) = corner(index);
        let (fill, ink) = if cell.is_newest { ("newest", "code middle strong") } else { ("filled", "code middle") };
        drawing.rectangle(if cell.value.is_some() { fill } else { "empty" }, (left, top), (cell_width, CELL));
        if let Some(value) = &cell.value {
            drawing.text(ink, (left + cell_width / 2.0, y), value);
        }
        if cell.is_read {
            underlines += &format!("M{:.1} {:.1}h{:.1}", left + 3.0, top + CELL + 2.6, cell_width - 6.0);
        }
    }
    if !underlines.is_empty() {
        drawing.path("read", &underlines);
    }
    // A call is at the bar just when its control points at a filled cell. That holds for `BR` and `sBR` alike.
    if let Some(index) = cells.iter().position(|cell| cell.is_pointed_at) {
        let class = if cells[index].value.is_some() { "ring bar" } else { "ring extends" };
        drawing.rectangle(class, corner(index), (cell_width, CELL));
    }
}

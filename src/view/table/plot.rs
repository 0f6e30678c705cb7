//! A table as a plot of calls against its variable.

use super::Table;
use super::axis::{Axis, Tick};
use crate::view::drawing::{COLUMN, Drawing, LINE, MARGIN, Point, code_width};
use crate::view::line::{clip, flatten};

const WIDTH: f64 = 720.0;
const TOP: f64 = 72.0;
const BOTTOM: f64 = 392.0;
const RIGHT: f64 = WIDTH - 48.0;
/// Up to so many rows the points are marked, and up to so many their counts are written beside them.
const MOST_MARKED: usize = 60;
const MOST_LABELLED: usize = 12;
/// As many as `drawing.css` has.
const HUES: usize = 6;
/// Outlines around a point, so that series differ without colour too.
const MARKERS: [&str; 5] = [
    "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z",
    "m-4.5-4.5h9v9h-9z",
    "m0-6.5l6 11h-12z",
    "m0-6.5l6.5 6.5l-6.5 6.5l-6.5-6.5z",
    "m0 6.5l6-11h-12z",
];

impl Table {
    pub(in crate::view) fn plot(&self) -> String {
        let counts: Vec<u64> = self.rows.iter().flat_map(|row| &row.cells).map(|cell| cell.calls.total()).collect();
        let across = Axis::of_labels(self.rows.iter().map(|row| &*row.label).collect());
        let up = Axis::of_calls(&counts);
        let left = MARGIN + 10.0 + up.ticks.iter().map(|tick| code_width(&tick.label)).fold(0.0, f64::max);
        let x = |fraction: f64| left + 28.0 + fraction * (RIGHT - left - 28.0);
        let y = |fraction: f64| BOTTOM - fraction * (BOTTOM - TOP);

        let mut drawing = Drawing::default();
        let title = format!("Calls against {}", clip(&self.variable, 30));
        let scale = if up.is_logarithmic { " (logarithmic scale)" } else { "" };
        drawing.text("heading", (MARGIN, MARGIN + 6.0), &format!("{title}{scale}"));
        drawing.text("code strong", (MARGIN, TOP - LINE), "calls");
        for Tick { fraction, label } in &up.ticks {
            drawing.path("rule", &format!("M{left:.1} {:.1}H{:.1}", y(*fraction), WIDTH - MARGIN));
            drawing.text("code faint end", (left - 8.0, y(*fraction)), label);
        }
        drawing.path("edge", &format!("M{left:.1} {TOP}V{BOTTOM}H{}", WIDTH - MARGIN));
        for Tick { fraction, label } in &across.ticks {
            drawing.path("edge", &format!("M{:.1} {BOTTOM}v5", x(*fraction)));
            drawing.text("code faint middle", (x(*fraction), BOTTOM + 16.0), label);
        }
        drawing.text("code strong middle", (x(0.5), BOTTOM + 36.0), &clip(&self.variable, 30));

        let point =
            |row: usize, column: usize| (x(across.places[row]), y(up.places[row * self.columns.len() + column]));
        let key_line = |column: usize| BOTTOM + 62.0 + column as f64 * LINE;
        for (column, term) in self.columns.iter().enumerate() {
            let points: Vec<Point> = (0..self.rows.len()).map(|row| point(row, column)).collect();
            draw_series(&mut drawing, column, &flatten(term), points, key_line(column));
        }
        if self.rows.len() <= MOST_LABELLED {
            for row in 0..self.rows.len() {
                self.label_row(&mut drawing, row, |column| point(row, column));
            }
        }
        drawing.finish(&title, (WIDTH, key_line(self.columns.len()) + 4.0))
    }

    /// Writes each count above its point, or failing that below, where it covers no other.
    fn label_row(&self, drawing: &mut Drawing, row: usize, point: impl Fn(usize) -> Point) {
        let mut taken: Vec<f64> = (0..self.columns.len()).map(|column| point(column).1).collect();
        for (column, cell) in self.rows[row].cells.iter().enumerate() {
            let (x, y) = point(column);
            let is_free = |line: &f64| *line < BOTTOM - 6.0 && taken.iter().all(|other| (other - line).abs() > 11.0);
            if let Some(line) = [y - 14.0, y + 14.0].into_iter().find(is_free) {
                taken.push(line);
                let class = format!("code middle figure hue{}", column % HUES);
                drawing.text(&class, (x, line), &cell.calls.total().to_string());
            }
        }
    }
}

/// The line of one term, and its entry in the key.
fn draw_series(drawing: &mut Drawing, column: usize, term: &str, mut points: Vec<Point>, key_line: f64) {
    let hue = column % HUES;
    let marker = MARKERS[column % MARKERS.len()];
    points.sort_by(|(left, _), (right, _)| left.total_cmp(right));
    drawing.group(&format!("hue{hue}"), term, |drawing| {
        let line: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1} {y:.1}")).collect();
        if !line.is_empty() {
            drawing.path("series", &format!("M{}", line.join("L")));
        }
        drawing.path("series", &format!("M{MARGIN} {key_line}h28"));
        let marked = if points.len() <= MOST_MARKED { &points[..] } else { &[] };
        for (x, y) in marked.iter().chain([&(MARGIN + 14.0, key_line)]) {
            drawing.path("marker", &format!("M{x:.1} {y:.1}{marker}"));
        }
        drawing.text("code", (MARGIN + 38.0, key_line), &clip(term, ((RIGHT - MARGIN - 10.0) / COLUMN) as usize));
    });
}

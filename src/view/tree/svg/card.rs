//! A call as a box of text, for states that no short row of cells can show.

use super::Figure;
use crate::view::drawing::{Drawing, Point, code_width};
use crate::view::tree::Tree;
use crate::view::tree::describe::Role;
use crate::view::tree::names::Names;
use crate::view::tree::outline::Node;

const COLUMNS: usize = 40;
const PADDING: f64 = 6.0;
const LINE: f64 = 15.0;

pub fn figure(tree: &Tree, node: &Node, names: &mut Names) -> Figure<'static> {
    let parts = tree.parts(node, COLUMNS, |text| names.shorten(text));
    let width = parts.iter().map(|(_, text)| code_width(text)).fold(0.0, f64::max) + 2.0 * PADDING;
    let height = parts.len() as f64 * LINE + PADDING;
    let border = parts.iter().map(|&(role, _)| role).find(|role| matches!(role, Role::Bar | Role::Extension));
    let draw = move |drawing: &mut Drawing, (x, y): Point| {
        let top = y - height / 2.0;
        drawing.rectangle(&format!("card {}", border.map_or("", class)), (x, top), (width, height));
        for (line, (role, text)) in parts.iter().enumerate() {
            let middle = top + (PADDING + LINE) / 2.0 + line as f64 * LINE;
            drawing.text(&format!("code {}", class(*role)), (x + PADDING, middle), text);
        }
    };
    Figure { width, height: height + 8.0, draw: Box::new(draw) }
}

fn class(role: Role) -> &'static str {
    match role {
        Role::State => "strong",
        Role::Control | Role::Result => "",
        Role::Bar => "bar",
        Role::Extension => "extends",
        Role::Hidden => "faint",
    }
}

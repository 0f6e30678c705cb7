//! A tree for the terminal: a line for each call, or several if the screen is narrow.

use super::describe::Role;
use super::names::Names;
use super::outline::{Node, Outline};
use super::{Folding, Tree};
use crate::view::line::{clip, width};

/// The most columns of one part of a line, where there is no screen to fit.
const WIDEST_PART: usize = 160;
const NARROWEST_PART: usize = 24;
/// The most levels of indentation, after which it starts again at the left.
const MOST_LEVELS: usize = 40;

/// The terminal's code for a style.
#[derive(Clone, Copy)]
enum Ink {
    Plain = 0,
    Bold = 1,
    Faint = 2,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}

struct Printer<'a> {
    tree: &'a Tree,
    columns: Option<usize>,
    colour: bool,
    names: Names,
    text: String,
}

impl Tree {
    /// Every line ends in a newline. A run without calls gives no lines.
    pub fn text(&self, folding: Folding, colour: bool) -> String {
        let Outline { nodes, notes } = Outline::new(self, folding);
        let mut printer =
            Printer { tree: self, columns: folding.width, colour, names: Names::default(), text: String::new() };
        // For each call on the path from the root, whether it is the last of its siblings.
        let mut path: Vec<bool> = Vec::new();
        for node in &nodes {
            path.truncate(node.depth);
            path.push(node.is_last);
            printer.call(node, &path);
        }
        printer.legend();
        for note in notes {
            printer.write(Ink::Cyan, &note);
            printer.text.push('\n');
        }
        printer.text
    }
}

impl Printer<'_> {
    fn write(&mut self, ink: Ink, text: &str) {
        if self.colour && !text.is_empty() && !matches!(ink, Ink::Plain) {
            self.text += &format!("\x1b[{}m{text}\x1b[0m", ink as u8);
        } else {
            self.text += text;
        }
    }

    fn call(&mut self, node: &Node, path: &[bool]) {
        let (first_margin, later_margin) = self.margins(path, node.has_children);
        let room = self.columns.map(|columns| columns.saturating_sub(width(&later_margin)).max(NARROWEST_PART));
        let part_width = room.unwrap_or(WIDEST_PART);
        self.write(Ink::Faint, &first_margin);
        let mut used = 0;
        for (role, part) in self.tree.parts(node, part_width, |text| self.names.shorten(text)) {
            if used > 0 && room.is_some_and(|room| used + 2 + width(&part) > room) {
                self.text.push('\n');
                self.write(Ink::Faint, &later_margin);
                used = 0;
            } else if used > 0 {
                self.text += "  ";
                used += 2;
            }
            self.write(ink(role), &part);
            used += width(&part);
        }
        self.text.push('\n');
    }

    /// What stands before a call's first line, and before its others.
    fn margins(&self, path: &[bool], has_children: bool) -> (String, String) {
        let tree = self.tree;
        let trunk = |has_ended: bool| if has_ended { "   " } else { tree.spell("|  ", "│  ") };
        let Some((&is_last, above)) = path[1..].split_last() else {
            return (String::new(), trunk(!has_children).to_owned());
        };
        let levels = self.columns.map_or(MOST_LEVELS, |columns| (columns / 6).clamp(1, MOST_LEVELS));
        let skipped = above.len() / levels * levels;
        let mut shared = if skipped > 0 { format!("({skipped} deep) ") } else { String::new() };
        shared.extend(above[skipped..].iter().map(|&has_ended| trunk(has_ended)));
        let branch = if is_last { tree.spell("`- ", "└─ ") } else { tree.spell("|- ", "├─ ") };
        (format!("{shared}{branch}"), format!("{shared}{}{}", trunk(is_last), trunk(!has_children)))
    }

    fn legend(&mut self) {
        let columns = self.columns.unwrap_or(usize::MAX).max(NARROWEST_PART);
        for (index, line) in self.names.legend().into_iter().enumerate() {
            self.text += &clip(&format!("{} {line}", if index == 0 { "where" } else { "     " }), columns);
            self.text.push('\n');
        }
    }
}

fn ink(role: Role) -> Ink {
    match role {
        Role::State => Ink::Bold,
        Role::Control | Role::Result => Ink::Plain,
        Role::Bar => Ink::Green,
        Role::Extension => Ink::Yellow,
        Role::Hidden => Ink::Cyan,
    }
}

//! A tree for the terminal: a line for each call, or several if the screen is narrow.

use super::describe::Role;
use super::names::Names;
use super::outline::{Node, Outline};
use super::{Folding, Tree};
use crate::view::line::{clip, width};
use anstyle::{AnsiColor, Style};

/// The most columns of one part of a line, where there is no screen to fit.
const WIDEST_PART: usize = 160;
const NARROWEST_PART: usize = 24;
/// The most levels of indentation, after which it starts again at the left.
const MOST_LEVELS: usize = 40;

const PLAIN: Style = Style::new();
const BOLD: Style = Style::new().bold();
const FAINT: Style = Style::new().dimmed();
const GREEN: Style = AnsiColor::Green.on_default();
const YELLOW: Style = AnsiColor::Yellow.on_default();
const CYAN: Style = AnsiColor::Cyan.on_default();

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
        self.print(folding, colour).text
    }

    /// The letters of the text, so that a picture can use the same.
    pub(super) fn names(&self, folding: Folding) -> Names {
        self.print(folding, false).names.unused()
    }

    fn print(&self, folding: Folding, colour: bool) -> Printer<'_> {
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
            printer.write(CYAN, &note);
            printer.text.push('\n');
        }
        printer
    }
}

impl Printer<'_> {
    fn write(&mut self, ink: Style, text: &str) {
        if self.colour && !text.is_empty() {
            self.text += &format!("{ink}{text}{ink:#}");
        } else {
            self.text += text;
        }
    }

    fn call(&mut self, node: &Node, path: &[bool]) {
        let (first_margin, later_margin) = self.margins(path, node.has_children);
        let room = self.columns.map(|columns| columns.saturating_sub(width(&later_margin)).max(NARROWEST_PART));
        let part_width = room.unwrap_or(WIDEST_PART);
        self.write(FAINT, &first_margin);
        let mut used = 0;
        for (role, part) in self.tree.parts(node, part_width, |text| self.names.shorten(text)) {
            if used > 0 && room.is_some_and(|room| used + 2 + width(&part) > room) {
                self.text.push('\n');
                self.write(FAINT, &later_margin);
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

fn ink(role: Role) -> Style {
    match role {
        Role::State => BOLD,
        Role::Control | Role::Result => PLAIN,
        Role::Bar => GREEN,
        Role::Extension => YELLOW,
        Role::Hidden => CYAN,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::Recursor;
    use crate::machine::{Call, Entry, Read, Trace};

    /// A run of `BR` that makes one call at each depth.
    fn path(length: usize) -> Tree {
        let call = |size: usize| Call {
            parent: size.checked_sub(1),
            recursor: Recursor::Spector,
            added: size
                .checked_sub(1)
                .map(|key| Entry { key: key.to_string().into(), value: "7".into() })
                .into_iter()
                .collect(),
            size: Some(size),
            control: Some((length - 1).to_string().into()),
            reads: [Read::Run(0, 2)].into(),
            is_bar: size == length,
            result: "5".into(),
        };
        let trace = Trace { calls: (0..=length).map(call).collect(), counts: Default::default() };
        Tree { term: String::new(), result: String::new(), trace, unicode: true }
    }

    fn folding(width: usize) -> Folding {
        Folding { depth: 1_000, size: 1_000, width: Some(width) }
    }

    #[test]
    fn a_narrow_screen_breaks_a_call_between_its_parts() {
        let expected = "\
BR ⟨⟩  control 0 (read 0..2)
│  extend at 0: 0 ≥ 0  → 5
└─ ⟨7⟩  control 0 (read 0..2)
      bar: 0 < 1  → 5
";
        assert_eq!(path(1).text(folding(36), false), expected);
    }

    #[test]
    fn a_deep_path_stays_on_the_screen() {
        let text = path(300).text(folding(80), false);
        assert!(text.lines().all(|line| width(line) <= 80), "{text}");
        assert!(text.contains("(299 deep) └─ ⟨..., 7, 7,"), "{text}");
    }

    #[test]
    fn the_bar_has_a_colour_of_its_own() {
        let text = path(1).text(folding(80), true);
        assert!(text.contains("\x1b[33mextend at 0: 0 ≥ 0\x1b[0m") && text.contains("\x1b[32mbar: 0 < 1\x1b[0m"));
    }
}

//! Sets out one step: the term, the marks on its redex, and the rule.

use super::Line;
use anstyle::{AnsiColor, Reset, Style};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

const UNDERLINED: Style = AnsiColor::Cyan.on_default().underline();
const FAINT: Style = Style::new().dimmed();
const PLAIN: Reset = Reset;
/// The room for `= ` before a term.
const MARGIN: &str = "  ";

impl Line {
    /// The term alone.
    pub fn term(&self) -> &str {
        &self.term.text
    }

    /// The redex underlined, and the rule as a comment. `lead` goes before the term.
    pub fn coloured(&self, lead: &str, columns: usize) -> String {
        let mut text = lead.to_owned();
        let mut copied = 0;
        for mark in &self.term.marks {
            text += &format!("{}{UNDERLINED}{}{PLAIN}", &self.term()[copied..mark.start], &self.term()[mark.clone()]);
            copied = mark.end;
        }
        let comment = format!("{MARGIN}-- {}", self.rule);
        let gap = if lead.width() + self.term().width() + comment.width() < columns { "" } else { "\n  " };
        format!("{text}{}{gap}{FAINT}{comment}{PLAIN}", &self.term()[copied..])
    }

    /// Carets under the redex, and the rule after them. The term is wrapped here, so that the carets stay in place.
    pub fn plain(&self, lead: &str, columns: usize) -> String {
        let room = columns.saturating_sub(MARGIN.len() + 1).max(1);
        let mut rows = Vec::new();
        let mut start = 0;
        while start < self.term().len() {
            let piece = first_row(&self.term()[start..], room);
            rows.push(format!("{}{}", if start == 0 { lead } else { MARGIN }, piece.trim_end()));
            let carets = self.carets(piece.trim_end(), start);
            let is_marked = |mark: &std::ops::Range<usize>| mark.end > start && mark.end <= start + piece.len();
            if self.term.marks.last().is_some_and(is_marked) {
                let gap = if carets.len() + 1 + self.rule.width() <= room { " " } else { "\n  " };
                rows.push(format!("{MARGIN}{carets}{gap}{}", self.rule));
            } else if !carets.is_empty() {
                rows.push(format!("{MARGIN}{carets}"));
            }
            start += piece.len();
        }
        rows.join("\n")
    }

    /// For a piece of the term that begins at the byte `start`.
    fn carets(&self, piece: &str, start: usize) -> String {
        let under = |(offset, character): (usize, char)| {
            let is_marked = self.term.marks.iter().any(|mark| mark.contains(&(start + offset)));
            (if is_marked { "^" } else { " " }).repeat(character.width().unwrap_or(0))
        };
        piece.char_indices().map(under).collect::<String>().trim_end().to_owned()
    }
}

/// As many whole words as fit in `room` columns, and at least one.
fn first_row(text: &str, room: usize) -> &str {
    let mut end = 0;
    let mut width = 0;
    for word in text.split_inclusive(' ') {
        width += word.width();
        if width > room && end > 0 {
            break;
        }
        end += word.len();
    }
    &text[..end]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::print::Printed;

    fn line() -> Line {
        Line {
            term: Printed { text: "φ 1 + (φ 1 + 200)".to_owned(), marks: vec![0..4, 8..12], ..Printed::default() },
            rule: "β".to_owned(),
        }
    }

    #[test]
    fn carets_follow_a_wrapped_term() {
        assert_eq!(line().plain("= ", 80), "= φ 1 + (φ 1 + 200)\n  ^^^    ^^^ β");
        assert_eq!(line().plain("= ", 12), "= φ 1 + (φ\n  ^^^    ^\n  1 + 200)\n  ^ β");
    }

    #[test]
    fn colour_underlines_each_occurrence() {
        let text = line()
            .coloured("= ", 80)
            .replace(&UNDERLINED.to_string(), "<")
            .replace(&FAINT.to_string(), "<")
            .replace(&PLAIN.to_string(), ">");
        assert_eq!(text, "= <φ 1> + (<φ 1> + 200)<  -- β>");
    }
}

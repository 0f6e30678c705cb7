//! Source text, places in it, and the diagnostics that point at them.

mod decode;
mod diagnostic;
mod render;
mod suggest;

pub use decode::{decode, normalise_line_ends};
pub use diagnostic::{Diagnostic, Label, Severity, crop, plural};
pub use render::render;
pub use suggest::{Hint, Suggestion, nearest, respelling};

use decode::is_in_code_page;
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

/// A name of a variable, definition or type, in NFC.
pub type Name = Rc<str>;

/// A range of bytes in one source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span::new(self.start, last.end)
    }

    /// Whether a cursor at `offset` is inside it, or at either end.
    pub fn touches(self, offset: usize) -> bool {
        self.start <= offset && offset <= self.end
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A script, module or prompt entry, with `\n` as its only line end.
#[derive(Debug, PartialEq, Eq)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// What the paths in its imports are relative to.
    pub folder: PathBuf,
    /// For a file, the one name that all paths to it share.
    pub identity: Option<PathBuf>,
    line_starts: Vec<usize>,
    first_line: usize,
    /// Its file was not Unicode, so what is not ASCII in it is a guess.
    is_guessed: bool,
}

/// A place as an editor counts it: from 1, and in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The first line is 1.
    pub line: usize,
    /// The first character of a line is 1.
    pub column: usize,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Source {
        Source::from_line(name, text, 1)
    }

    /// A piece of a longer text, such as a block of a Markdown page, that begins on `first_line`.
    pub fn from_line(name: &str, text: &str, first_line: usize) -> Source {
        let text = normalise_line_ends(text.strip_prefix('\u{feff}').unwrap_or(text));
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Source {
            name: name.to_owned(),
            text,
            folder: PathBuf::new(),
            identity: None,
            line_starts,
            first_line,
            is_guessed: false,
        }
    }

    pub fn from_bytes(name: &str, bytes: &[u8]) -> Source {
        Source { is_guessed: is_in_code_page(bytes), ..Source::new(name, &decode(bytes)) }
    }

    /// Whether the line around `offset` may not be what its author wrote.
    pub fn may_be_misread(&self, offset: usize) -> bool {
        self.is_guessed && !self.slice(self.line(self.line_number(offset))).is_ascii()
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    pub fn line_number(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1 + self.first_line
    }

    /// The line with this number, without its line end.
    pub fn line(&self, number: usize) -> Span {
        let index = number - self.first_line;
        Span::new(self.line_starts[index], self.line_starts.get(index + 1).map_or(self.text.len(), |next| next - 1))
    }

    /// The inverse of [`Source::position`]. A place past the end of its line, or of the text, means that end.
    pub fn offset(&self, Position { line, column }: Position) -> usize {
        if line >= self.first_line + self.line_starts.len() {
            return self.text.len();
        }
        let line = self.line(line.max(self.first_line));
        self.slice(line).char_indices().nth(column.saturating_sub(1)).map_or(line.end, |(at, _)| line.start + at)
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_number(offset);
        Position { line, column: self.text[self.line(line).start..offset].chars().count() + 1 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters() {
        let source = Source::new("a.t", "1\r\nφ ℕ x");
        assert_eq!(source.position(source.text.len() - 1), Position { line: 2, column: 5 });
        let offset = |line, column| source.offset(Position { line, column });
        assert_eq!([offset(2, 5), offset(1, 9), offset(0, 0), offset(3, 1)], [9, 1, 0, 10]);
    }
}

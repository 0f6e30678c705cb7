//! Places as the protocol counts them: from 0, and in UTF-16 units.

use crate::{Location, Script};
use gen_lsp_types::{Position, Range};

/// A place past the end of its line, or of the text, means that end.
pub fn offset(text: &str, Position { line, character }: Position) -> usize {
    let start: usize = text.split_inclusive('\n').take(line as usize).map(str::len).sum();
    let mut units = 0;
    for (index, next) in text[start..].char_indices() {
        units += next.len_utf16();
        if next == '\n' || units > character as usize {
            return start + index;
        }
    }
    text.len()
}

pub fn place(script: &Script, position: Position) -> crate::Position {
    script.source().position(offset(script.text(), position))
}

pub fn range(location: &Location) -> Range {
    let source = location.script().source();
    let position = |offset: usize| {
        let line = source.line_number(offset);
        let units = source.text[source.line(line).start..offset].encode_utf16().count();
        Position::new(line as u32 - 1, units as u32)
    };
    Range::new(position(location.span.start), position(location.span.end))
}

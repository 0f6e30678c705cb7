//! Text as one line of a known width on the screen.

use std::borrow::Cow;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub const ELLIPSIS: &str = "...";

pub fn width(text: &str) -> usize {
    text.width()
}

/// Source text on one line, without the characters that a terminal would obey or that XML forbids.
pub fn flatten(source: &str) -> String {
    let is_unsafe = |character: char| {
        character.is_control()
            || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    source.split_whitespace().collect::<Vec<_>>().join(" ").replace(is_unsafe, "\u{fffd}")
}

/// At most `columns` wide, ending in an ellipsis if it was wider.
pub fn clip(text: &str, columns: usize) -> Cow<'_, str> {
    if text.len() <= columns || width(text) <= columns {
        return text.into();
    }
    let mut used = ELLIPSIS.len();
    let fits = |character: &char| {
        used += character.width().unwrap_or(0);
        used <= columns
    };
    (text.chars().take_while(fits).collect::<String>() + ELLIPSIS).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clipping_counts_columns() {
        assert_eq!(clip("φφφφφφ", 6), "φφφφφφ");
        assert_eq!(clip("φφφφφφφ", 6), "φφφ...");
        assert_eq!(clip("数数数数", 6), "数...");
    }

    #[test]
    fn flattened_text_cannot_steer_a_terminal() {
        assert_eq!(flatten("f\r\n\t x {- \x1b[2J\u{202e} -}"), "f x {- \u{fffd}[2J\u{fffd} -}");
    }
}

//! Colours the line being typed, and marks the bracket that matches the one at the cursor.

use super::assistant::Assistant;
use crate::core::Primitive;
use crate::logic::Word;
use crate::syntax::layout::lex_items;
use crate::syntax::token::{Lexeme, Token};
use anstyle::{AnsiColor, Style};
use rustyline::highlight::{CmdKind, Highlighter};
use std::borrow::Cow;

const MATCHED: Style = Style::new().bold().underline();
const DIM: Style = Style::new().dimmed();

fn painted(style: Style, text: &str) -> String {
    format!("{style}{text}{style:#}")
}

impl Highlighter for Assistant {
    fn highlight<'line>(&self, line: &'line str, cursor: usize) -> Cow<'line, str> {
        // Earlier lines may have opened a comment.
        let whole = format!("{}{line}", self.earlier);
        let start = self.earlier.len();
        let lexemes = lex_items(&whole);
        let is_proof = lexemes.iter().any(|lexeme| lexeme.token == Token::Theorem);
        let matched = if self.is_final.get() { None } else { matching_bracket(&lexemes, start + cursor) };
        let mut shown = String::new();
        let mut copied = start;
        for (index, lexeme) in lexemes.iter().enumerate().filter(|(_, lexeme)| lexeme.span.end > start) {
            let style = if matched == Some(index) {
                Some(MATCHED)
            } else {
                style(lexeme.token, &whole[lexeme.span.range()], is_proof)
            };
            if let Some(style) = style {
                let from = lexeme.span.start.max(start);
                shown += &whole[copied..from];
                shown += &painted(style, &whole[from..lexeme.span.end]);
                copied = lexeme.span.end;
            }
        }
        Cow::Owned(shown + &whole[copied..])
    }

    fn highlight_prompt<'both, 'own: 'both, 'prompt: 'both>(
        &'own self,
        prompt: &'prompt str,
        _: bool,
    ) -> Cow<'both, str> {
        Cow::Owned(painted(Style::new().bold(), prompt))
    }

    fn highlight_hint<'hint>(&self, hint: &'hint str) -> Cow<'hint, str> {
        Cow::Owned(painted(DIM, hint))
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        true
    }
}

fn style(token: Token, text: &str, is_proof: bool) -> Option<Style> {
    Some(match token {
        Token::Number | Token::True | Token::False => AnsiColor::Cyan.on_default(),
        _ if token.is_keyword() => AnsiColor::Magenta.on_default(),
        Token::Name if is_proof && Word::named(text).is_some() => AnsiColor::Blue.on_default(),
        Token::Lambda | Token::Forall | Token::Exists | Token::Theorem | Token::Formula | Token::Have => {
            AnsiColor::Magenta.on_default()
        }
        Token::Command | Token::TableCommand => AnsiColor::Magenta.on_default().bold(),
        Token::Text => AnsiColor::Green.on_default(),
        Token::Hole => AnsiColor::Yellow.on_default().bold(),
        Token::Stray => AnsiColor::Red.on_default(),
        Token::LineComment | Token::BlockComment | Token::UnclosedComment => DIM,
        Token::Name if Primitive::all().any(|primitive| primitive.info().name == text) => AnsiColor::Blue.on_default(),
        _ => return None,
    })
}

/// The partner of the bracket just before the cursor, or else of the one under it.
fn matching_bracket(lexemes: &[Lexeme], cursor: usize) -> Option<usize> {
    let mut open = Vec::new();
    let mut pairs = Vec::new();
    for (index, lexeme) in lexemes.iter().enumerate() {
        if let Some((closer, _)) = lexeme.token.closer() {
            open.push((index, closer));
        } else if let Some((opener, _)) = open.pop_if(|(_, closer)| *closer == lexeme.token) {
            pairs.extend([(opener, index), (index, opener)]);
        }
    }
    let before = pairs.iter().find(|(own, _)| lexemes[*own].span.end == cursor);
    before.or_else(|| pairs.iter().find(|(own, _)| lexemes[*own].span.start == cursor)).map(|&(_, partner)| partner)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bracket_before_the_cursor_finds_its_partner() {
        let assistant = Assistant::default();
        assert_eq!(assistant.highlight("f (g ⟨x⟩)", 13), "f \x1b[1m\x1b[4m(\x1b[0mg ⟨x⟩)");
        assert_eq!(assistant.highlight("f (x]", 5), "f (x]");
    }

    #[test]
    fn a_comment_goes_on_from_an_earlier_line() {
        let assistant = Assistant { earlier: "{- a\n".to_owned(), ..Assistant::default() };
        assert_eq!(assistant.highlight("if -} x", 0), "\x1b[2mif -}\x1b[0m x");
    }
}

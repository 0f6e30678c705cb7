//! Guesses what an item with a syntax error was to be, so that an editor can still say what its names mean.
//!
//! Where the parser stops, it inserts the token that lets the parser read furthest, or else drops the token there.
//! An inserted token has no width, so every place in the text stays as it was.

use super::lexer::lex;
use super::parse::run_parser;
use super::token::{Lexeme, Token};
use super::tree::ItemKind;
use crate::source::Span;
use lalrpop_util::ParseError;

/// Each repair parses the item several times, so their number times its tokens is held to this.
const EFFORT: usize = 100_000;
const MOST_REPAIRS: usize = 60;

/// What may be missing. Those that close something come first, so that repairs at the end of an item come to an end.
const INSERTIONS: [Token; 15] = {
    use Token::*;
    [
        CloseParen,
        CloseBracket,
        CloseAngle,
        CloseBrace,
        Then,
        Else,
        In,
        Dot,
        Equals,
        MapsTo,
        Of,
        Bar,
        Hole,
        Name,
        Wildcard,
    ]
};

/// The item at `span`, mended.
pub fn repaired(text: &str, span: Span) -> Option<ItemKind> {
    let shifted = |lexeme: Lexeme| Lexeme {
        span: Span::new(span.start + lexeme.span.start, span.start + lexeme.span.end),
        ..lexeme
    };
    let is_readable = |lexeme: &Lexeme| !lexeme.token.is_comment() && lexeme.token != Token::Stray;
    let mut lexemes: Vec<Lexeme> = lex(&text[span.range()]).into_iter().filter(is_readable).map(shifted).collect();
    super::keywords::mark(text, &mut lexemes);
    // A command that takes words has no names to speak of.
    if lexemes.iter().any(|lexeme| lexeme.token == Token::Argument) {
        return None;
    }
    for _ in 0..MOST_REPAIRS.min(EFFORT / (lexemes.len() + 1)) {
        let fault = match attempt(text, &lexemes) {
            Ok(kind) => return Some(kind),
            Err(fault) => fault,
        };
        let Lexeme { token: previous, span: Span { end, .. }, .. } = *lexemes.get(fault.checked_sub(1)?)?;
        let inserted = |token| {
            let insertion = Lexeme { token, span: Span::new(end, end), starts_line: false };
            [&lexemes[..fault], &[insertion], &lexemes[fault..]].concat()
        };
        let reach = |lexemes: &Vec<Lexeme>| attempt(text, lexemes).err().unwrap_or(usize::MAX);
        // A term after a term is only another argument, which mends nothing.
        let is_useful = |token: &Token| !(token.begins_term() && previous.ends_term());
        let best = INSERTIONS.into_iter().filter(is_useful).rev().map(inserted).max_by_key(reach)?;
        if reach(&best) > fault {
            lexemes = best;
        } else if fault < lexemes.len() {
            lexemes.remove(fault);
        } else {
            return None;
        }
    }
    None
}

/// The error is the index of the token that the parser could not take.
fn attempt(text: &str, lexemes: &[Lexeme]) -> Result<ItemKind, usize> {
    run_parser(text, lexemes).map_err(|error| {
        let span = match error {
            ParseError::UnrecognizedToken { token: (start, token, end), .. } => {
                let is_it =
                    |lexeme: &Lexeme| lexeme.span == Span::new(start, end) && (start < end || lexeme.token == token);
                return lexemes.iter().rposition(is_it).unwrap_or(0);
            }
            ParseError::User { error } => error.span(),
            _ => return lexemes.len(),
        };
        lexemes.partition_point(|lexeme| lexeme.span.start < span.start)
    })
}

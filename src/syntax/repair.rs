//! Guesses what an item with a syntax error was to be, so that an editor can still say what its names mean.
//!
//! Where the parser stops, it inserts the token that lets the parser read furthest, or else drops the token there.
//! An inserted token has no width, so every place in the text stays as it was.

use super::grammar::{ParseError, run_parser};
use super::keywords;
use super::lexer::lex;
use super::token::{Lexeme, Token, contains};
use super::tree::ItemKind;
use crate::source::Span;

/// Each repair parses the item several times, so their number times its tokens is held to this.
const EFFORT: usize = 100_000;
const MOST_REPAIRS: usize = 60;

/// What may be missing. Those that close something come first, so that repairs at the end of an item come to an end.
#[rustfmt::skip]
const INSERTIONS: [Token; 15] = [
    Token::CloseParen, Token::CloseBracket, Token::CloseAngle, Token::CloseBrace,
    Token::Then, Token::Else, Token::In, Token::Dot, Token::Equals, Token::MapsTo, Token::Of, Token::Bar,
    Token::Hole, Token::Name, Token::Wildcard,
];

/// The item at `span`, mended.
pub fn repaired(text: &str, span: Span) -> Option<ItemKind> {
    let mut lexemes = readable_lexemes(text, span);
    // A command that takes words has no names to speak of.
    if contains(&lexemes, Token::Argument) {
        return None;
    }
    for _ in 0..MOST_REPAIRS.min(EFFORT / (lexemes.len() + 1)) {
        let fault = match run_parser(text, &lexemes) {
            Ok(kind) => return Some(kind),
            Err(error) => fault_index(&lexemes, error),
        };
        // An item that cannot even begin is beyond repair.
        if fault == 0 {
            return None;
        }
        if let Some(mended) = with_best_insertion(text, &lexemes, fault) {
            lexemes = mended;
        } else if fault < lexemes.len() {
            lexemes.remove(fault);
        } else {
            return None;
        }
    }
    None
}

/// Those of the item, without comments and stray characters, and with their places in the whole text.
fn readable_lexemes(text: &str, item: Span) -> Vec<Lexeme> {
    let mut lexemes = lex(&text[item.range()]);
    lexemes.retain(|lexeme| !lexeme.token.is_comment() && lexeme.token != Token::Stray);
    for lexeme in &mut lexemes {
        lexeme.span = Span::new(item.start + lexeme.span.start, item.start + lexeme.span.end);
    }
    keywords::mark(text, &mut lexemes);
    lexemes
}

/// Inserts before the `fault` the first token that lets the parser read furthest. Nothing if the parser takes none.
fn with_best_insertion(text: &str, lexemes: &[Lexeme], fault: usize) -> Option<Vec<Lexeme>> {
    let previous = lexemes[fault - 1];
    let mut best = None;
    let mut best_reach = fault;
    for token in INSERTIONS {
        // A term after a term is only another argument, which mends nothing.
        if token.begins_term() && previous.token.ends_term() {
            continue;
        }
        let mut mended = lexemes.to_vec();
        let span = Span::new(previous.span.end, previous.span.end);
        mended.insert(fault, Lexeme { token, span, starts_line: false });
        let reach = match run_parser(text, &mended) {
            Ok(_) => return Some(mended),
            Err(error) => fault_index(&mended, error),
        };
        if reach > best_reach {
            best = Some(mended);
            best_reach = reach;
        }
    }
    best
}

/// The index of the token that the parser could not take.
fn fault_index(lexemes: &[Lexeme], error: ParseError) -> usize {
    match error {
        ParseError::UnrecognizedToken { token: (start, token, end), .. } => {
            // Several inserted tokens may share one empty span.
            let is_inserted = start == end;
            let is_fault =
                |lexeme: &Lexeme| lexeme.span == Span::new(start, end) && (!is_inserted || lexeme.token == token);
            lexemes.iter().rposition(is_fault).unwrap_or(0)
        }
        ParseError::User { error } => lexemes.partition_point(|lexeme| lexeme.span.start < error.span().start),
        ParseError::UnrecognizedEof { .. } | ParseError::ExtraToken { .. } | ParseError::InvalidToken { .. } => {
            lexemes.len()
        }
    }
}

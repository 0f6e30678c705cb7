//! Runs the parser that `build.rs` at the root generates from `grammar/barrec.lalrpop`.

use super::lexer::lex;
use super::operator::Operator;
use super::token::{Lexeme, Token};
use super::tree::{ExprKind, ItemKind};
use crate::source::Diagnostic;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "generated code")]
    generated,
    "/barrec.rs"
);

pub type ParseError = lalrpop_util::ParseError<usize, Token, Diagnostic>;

/// Parses the lexemes of one item.
pub fn run_parser(text: &str, lexemes: &[Lexeme]) -> Result<ItemKind, ParseError> {
    let tokens = lexemes.iter().enumerate().map(|(index, lexeme)| {
        let token = match lexeme.token {
            Token::Command if lexeme.spelling(text) == ":table" => Token::TableCommand,
            // The name that the lexer saw after this star begins the next item.
            Token::Star if index + 1 == lexemes.len() => Token::LastStar,
            token => token,
        };
        Ok((lexeme.span.start, token, lexeme.span.end))
    });
    generated::ItemParser::new().parse(text, tokens)
}

/// The operator that `spelling` is, with or without brackets.
///
/// Only the grammar knows which token is which operator, so it is asked to read `0 + 0` or the like.
pub fn parse_operator(spelling: &str) -> Option<Operator> {
    let text = format!("0 {} 0", spelling.trim_matches(['(', ')', '`']));
    let lexemes = lex(&text);
    if lexemes.len() != 3 {
        return None;
    }
    let ItemKind::Term(term) = run_parser(&text, &lexemes).ok()? else { return None };
    if let ExprKind::Binary(operator, ..) = *term.kind { Some(operator) } else { None }
}

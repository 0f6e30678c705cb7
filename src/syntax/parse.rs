//! Parses a source item by item.

use super::commands::{COMMANDS, Command, Takes};
use super::errors;
use super::grammar::ItemParser;
use super::layout::{self, Chunk};
use super::lexer::name_of;
use super::operator::Operator;
use super::token::{Lexeme, Token};
use super::tree::{ExprKind, Identifier, Item, ItemKind, TypeExpr};
use crate::source::{Diagnostic, Hint, Span, Suggestion, nearest};
use lalrpop_util::ParseError;

/// An item, with its syntax error if it is `Broken`.
pub type Parsed = (Item, Option<Diagnostic>);

/// Every item of `text`.
pub fn parse(text: &str) -> impl Iterator<Item = Parsed> {
    layout::split(text).into_iter().map(move |chunk| {
        let (kind, error) = match parse_chunk(text, &chunk) {
            Ok(kind) => (kind, None),
            Err(error) => (ItemKind::Broken(intended_name(text, &chunk)), Some(error)),
        };
        (Item { span: chunk.span(), documentation: documentation(text, &chunk.comments), kind }, error)
    })
}

/// Parses a type that is part of barrec itself.
pub fn parse_type(text: &str) -> TypeExpr {
    match parse(&format!("type T = {text}")).next() {
        Some((Item { kind: ItemKind::Alias { body, .. }, .. }, _)) => body,
        _ => unreachable!("`{text}` is a type"),
    }
}

/// The operator that `spelling` is, with or without brackets.
pub fn parse_operator(spelling: &str) -> Option<Operator> {
    let text = format!("0 {} 0", spelling.trim_matches(['(', ')', '`']));
    let lexemes = <[Lexeme; 3]>::try_from(super::lexer::lex(&text)).ok()?;
    let ItemKind::Term(term) = run_parser(&text, &lexemes).ok()? else { return None };
    if let ExprKind::Binary(operator, ..) = *term.kind { Some(operator) } else { None }
}

/// Whether `text` ends in the middle of an item that further lines could complete.
pub fn is_unfinished(text: &str) -> bool {
    let Some(last) = layout::split(text).pop() else { return false };
    let is_closed = super::lexer::lex(&text[last.span().end..]).iter().any(|lexeme| lexeme.token == Token::Semicolon);
    let in_comment = last.lexemes.iter().any(|lexeme| lexeme.token == Token::UnclosedComment);
    let takes_words = last.lexemes.iter().any(|lexeme| lexeme.token == Token::Argument);
    in_comment
        || !is_closed
            && !takes_words
            && matches!(run_parser(text, &last.lexemes), Err(ParseError::UnrecognizedEof { .. }))
}

fn parse_chunk(text: &str, chunk: &Chunk) -> Result<ItemKind, Diagnostic> {
    if let [word, argument, rest @ ..] = &chunk.lexemes[..]
        && argument.token == Token::Argument
    {
        return text_command(text, word.span, argument.span, rest.first().map(|extra| extra.span));
    }
    errors::check_characters(text, &chunk.lexemes)?;
    errors::check_brackets(text, &chunk.lexemes)?;
    run_parser(text, &chunk.lexemes).map_err(|error| errors::explain(text, &chunk.lexemes, error))
}

pub(super) fn run_parser(text: &str, lexemes: &[Lexeme]) -> Result<ItemKind, ParseError<usize, Token, Diagnostic>> {
    let tokens = lexemes.iter().enumerate().map(|(index, lexeme)| {
        let token = match lexeme.token {
            Token::Command if &text[lexeme.span.range()] == ":table" => Token::TableCommand,
            // The name that the lexer saw after this star begins the next item.
            Token::Star if index + 1 == lexemes.len() => Token::LastStar,
            token => token,
        };
        Ok((lexeme.span.start, token, lexeme.span.end))
    });
    ItemParser::new().parse(text, tokens)
}

fn text_command(text: &str, word: Span, argument: Span, extra: Option<Span>) -> Result<ItemKind, Diagnostic> {
    let spelling = &text[word.start + 1..word.end];
    let Some(command) = Command::named(spelling) else {
        let hint = match nearest(spelling, COMMANDS.iter().map(|info| info.word)) {
            Some(near) => Hint::from(Suggestion::Respell { span: word, word: format!(":{near}") }),
            None => Hint::from("`:help` lists the commands."),
        };
        return Err(Diagnostic::new(format!("there is no command `:{spelling}`"), word, "unknown").hint(hint));
    };
    let misuse =
        |span, label| Err(Diagnostic::new(format!("this command is written `{}`", command.usage()), span, label));
    match (command.info().takes, argument.range().is_empty(), extra) {
        (_, _, Some(extra)) => misuse(extra, "this continues the command, which must stand on one line"),
        (Takes::Nothing, false, _) => misuse(argument, "nothing should follow"),
        (Takes::Name | Takes::Path, true, _) => misuse(word, "something must follow"),
        _ => Ok(match command {
            Command::OnText(command) => ItemKind::OnText(command, argument),
            Command::AtPrompt(command) => ItemKind::AtPrompt(command, argument),
            Command::Type | Command::Table | Command::OnTerm(_) | Command::OnFormula(_) => {
                unreachable!("the lexer gives these no raw argument")
            }
        }),
    }
}

/// The name that a broken item was to define, so that its users draw no further errors.
fn intended_name(text: &str, chunk: &Chunk) -> Option<Identifier> {
    let has_equals = chunk.lexemes.iter().any(|lexeme| lexeme.token == Token::Equals);
    let mut words = chunk.lexemes.iter().filter(|lexeme| lexeme.token != Token::Private);
    let name = match words.next()? {
        keyword if matches!(keyword.token, Token::Def | Token::Type | Token::Let | Token::Theorem | Token::Formula) => {
            words.next()?
        }
        first if has_equals => first,
        _ => return None,
    };
    (name.token == Token::Name).then(|| Identifier { name: name_of(&text[name.span.range()]), span: name.span })
}

fn documentation(text: &str, comments: &[Span]) -> String {
    let line_of = |span: &Span| match text[span.range()].strip_prefix("--") {
        Some(line) => line.strip_prefix(' ').unwrap_or(line).trim_end(),
        None => text[span.start + 2..span.end - 2].trim(),
    };
    comments.iter().map(line_of).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_item_is_unfinished_only_if_more_could_mend_it() {
        for text in ["def f x =", "(1,", "let x = 1", "if a then b", "1 {- note", "1 +", ":stats", "1; [2"] {
            assert!(is_unfinished(text), "{text}");
        }
        for text in ["", "1", "1 + )", "(1 +; 2", "1 +;", ":echo (", ":nonsense", "-- (", "def f = (1 +\ndef g = 2"] {
            assert!(!is_unfinished(text), "{text}");
        }
    }
}

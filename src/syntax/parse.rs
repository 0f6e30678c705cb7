//! Parses a source item by item.

use super::commands::{COMMANDS, Command, Takes};
use super::errors;
use super::grammar::{ParseError, run_parser};
use super::layout::{self, Chunk};
use super::lexer::{lex, name_of};
use super::token::{Token, contains};
use super::tree::{Identifier, Item, ItemKind, TypeExpr};
use crate::source::{Diagnostic, Hint, Span, Suggestion, nearest};

/// Every item of `text`.
pub fn parse(text: &str) -> impl Iterator<Item = Item> {
    layout::split(text).into_iter().map(move |chunk| {
        let (kind, syntax_error) = match parse_chunk(text, &chunk) {
            Ok(kind) => (kind, None),
            Err(error) => (ItemKind::Broken(intended_name(text, &chunk)), Some(error)),
        };
        Item { span: chunk.span(), documentation: documentation(text, &chunk.comments), kind, syntax_error }
    })
}

/// Parses a type that is part of barrec itself.
pub fn parse_type(text: &str) -> TypeExpr {
    match parse(&format!("type T = {text}")).next() {
        Some(Item { kind: ItemKind::Alias { body, .. }, .. }) => body,
        _ => unreachable!("`{text}` is a type"),
    }
}

/// Whether `text` ends in the middle of an item that further lines could complete.
pub fn is_unfinished(text: &str) -> bool {
    let Some(last) = layout::split(text).pop() else { return false };
    if contains(&last.lexemes, Token::UnclosedComment) {
        return true;
    }
    let is_closed = contains(&lex(&text[last.span().end..]), Token::Semicolon);
    let takes_words = contains(&last.lexemes, Token::Argument);
    if is_closed || takes_words {
        return false;
    }
    matches!(run_parser(text, &last.lexemes), Err(ParseError::UnrecognizedEof { .. }))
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

/// A command that takes words, which the grammar does not know. `extra` is the first token on a further line.
fn text_command(text: &str, word: Span, argument: Span, extra: Option<Span>) -> Result<ItemKind, Diagnostic> {
    let spelling = &text[word.start + 1..word.end];
    let Some(command) = Command::named(spelling) else { return Err(unknown_command(spelling, word)) };

    let misuse = |span, label| Diagnostic::new(format!("this command is written `{}`", command.usage()), span, label);
    if let Some(extra) = extra {
        return Err(misuse(extra, "this continues the command, which must stand on one line"));
    }
    let has_argument = !argument.range().is_empty();
    match command.info().takes {
        Takes::Nothing if has_argument => return Err(misuse(argument, "nothing should follow")),
        Takes::Name | Takes::Path if !has_argument => return Err(misuse(word, "something must follow")),
        _ => {}
    }

    match command {
        Command::OnText(command) => Ok(ItemKind::OnText(command, argument)),
        Command::AtPrompt(command) => Ok(ItemKind::AtPrompt(command, argument)),
        Command::Type | Command::Table | Command::OnTerm(_) | Command::OnFormula(_) => {
            unreachable!("the lexer gives these no raw argument")
        }
    }
}

fn unknown_command(spelling: &str, word: Span) -> Diagnostic {
    let hint = match nearest(spelling, COMMANDS.iter().map(|info| info.word)) {
        Some(near) => Hint::from(Suggestion::Respell { span: word, word: format!(":{near}") }),
        None => Hint::from("`:help` lists the commands."),
    };
    Diagnostic::new(format!("there is no command `:{spelling}`"), word, "unknown").hint(hint)
}

/// The name that a broken item was to define, so that its users draw no further errors.
fn intended_name(text: &str, chunk: &Chunk) -> Option<Identifier> {
    let mut words = chunk.lexemes.iter().filter(|lexeme| lexeme.token != Token::Private);
    let first = words.next()?;
    let name = match first.token {
        Token::Def | Token::Type | Token::Let | Token::Theorem | Token::Formula => words.next()?,
        // `f x = ...`, with no `def`.
        _ if contains(&chunk.lexemes, Token::Equals) => first,
        _ => return None,
    };
    (name.token == Token::Name).then(|| Identifier { name: name_of(name.spelling(text)), span: name.span })
}

fn documentation(text: &str, comments: &[Span]) -> String {
    let lines: Vec<&str> = comments.iter().map(|span| without_comment_marks(&text[span.range()])).collect();
    lines.join("\n")
}

fn without_comment_marks(comment: &str) -> &str {
    match comment.strip_prefix("--") {
        Some(line) => line.strip_prefix(' ').unwrap_or(line).trim_end(),
        None => comment["{-".len()..comment.len() - "-}".len()].trim(),
    }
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

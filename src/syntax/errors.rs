//! Words syntax errors in the user's terms.

use super::commands::Command;
use super::token::{Lexeme, Token};
use super::{habits, lookalikes};
use crate::limits;
use crate::source::{Diagnostic, Span, crop};
use lalrpop_util::ParseError;

/// Rejects what the lexer could not read.
pub fn check_characters(text: &str, lexemes: &[Lexeme]) -> Result<(), Diagnostic> {
    for (index, lexeme) in lexemes.iter().enumerate() {
        let start = lexeme.span.start;
        let before = &lexemes[..index];
        let count = |token| before.iter().filter(|earlier| earlier.token == token).count();
        let character = text[start..].chars().next().unwrap_or_default();
        let error = match (lexeme.token, character) {
            (Token::UnclosedComment, _) => {
                Diagnostic::new("this comment is never closed", Span::new(start, start + 2), "it needs a matching `-}`")
                    .hint("Comments nest, so each `{-` inside it needs a `-}` too.")
            }
            (Token::Stray, '"') => {
                Diagnostic::new("this quotation is never closed", lexeme.span, "it needs a second `\"`")
            }
            (Token::Stray, ';') if count(Token::Let) > count(Token::In) => {
                Diagnostic::new("`;` ends an item, and cannot stand inside a `let`", lexeme.span, "here")
                    .hint(habits::ONE_LET_EACH)
            }
            (Token::Stray, '!' | '~') if before.last().is_some_and(|last| last.token.ends_term()) => {
                let is_index = lexemes
                    .get(index + 1)
                    .is_some_and(|next| next.token.begins_term() || text[next.span.range()] == *"!");
                Diagnostic::new(format!("`{character}` is not an operator here"), lexeme.span, "unknown").maybe_hint(
                    (character == '!' && is_index).then_some("The element of `s` at position `k` is `hat s k`."),
                )
            }
            (Token::Stray, ';') => {
                Diagnostic::new("`;` ends an item, and cannot stand inside brackets", lexeme.span, "here")
                    .hint("The parts of a sequence or a tuple are separated by commas: `[1, 2]`.")
            }
            (Token::Stray, '\0') => Diagnostic::new("this is not a text file", lexeme.span, "a zero byte"),
            (Token::Stray, _) | (Token::Name, '𝜆' | '𝛌' | '𝝀' | '𝝺' | '𝞴') => {
                let title = format!("{} is not part of the language", lookalikes::describe(character));
                Diagnostic::new(title, Span::new(start, start + character.len_utf8()), "this character")
                    .maybe_hint(lookalikes::advice(character))
            }
            _ => continue,
        };
        return Err(error);
    }
    Ok(())
}

/// Rejects brackets that do not match, or that nest past the limit.
pub fn check_brackets(text: &str, lexemes: &[Lexeme]) -> Result<(), Diagnostic> {
    let mut open: Vec<(Span, Token, &str)> = Vec::new();
    for lexeme in lexemes {
        let spelling = &text[lexeme.span.range()];
        if let Some((closer, closing)) = lexeme.token.closer() {
            open.push((lexeme.span, closer, closing));
            if open.len() > limits::NESTING {
                return Err(too_deep(lexeme.span));
            }
        } else if lexeme.token.is_closer() {
            match open.pop() {
                Some((_, closer, _)) if closer == lexeme.token => {}
                Some((opener, _, closing)) => {
                    let title = format!("expected `{closing}`, found `{spelling}`");
                    return Err(
                        Diagnostic::new(title, lexeme.span, "the wrong bracket").label(opener, "this is still open")
                    );
                }
                None => {
                    return Err(Diagnostic::new(
                        format!("this `{spelling}` closes nothing"),
                        lexeme.span,
                        "one too many",
                    ));
                }
            }
        }
    }
    let Some((opener, _, closing)) = open.pop() else { return Ok(()) };
    let title = format!("this `{}` is never closed", &text[opener.range()]);
    Err(Diagnostic::new(title, opener, format!("it needs a matching `{closing}`")))
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new("this is nested too deeply", span, format!("the limit is {} levels", limits::NESTING))
        .hint("Give the inner parts names of their own with `def`.")
}

pub fn explain(text: &str, lexemes: &[Lexeme], error: ParseError<usize, Token, Diagnostic>) -> Diagnostic {
    let (offset, expected) = match error {
        ParseError::User { error } => return error,
        ParseError::UnrecognizedToken { token: (start, ..), expected } => (start, expected),
        ParseError::UnrecognizedEof { location, expected } => (location, expected),
        ParseError::ExtraToken { token: (location, ..) } | ParseError::InvalidToken { location } => {
            (location, Vec::new())
        }
    };
    let index = lexemes.partition_point(|lexeme| lexeme.span.start < offset);
    let expected: Vec<&str> = expected.iter().map(|terminal| terminal.trim_matches('"')).collect();
    let wanted = wanted(&expected);
    let fault = habits::Fault { text, lexemes, index, expected: &expected };
    habits::recognise(&fault).unwrap_or_else(|| {
        let error = match lexemes.get(index) {
            Some(found) => {
                let title = format!("`{}` cannot stand here", crop(&text[found.span.range()], 40));
                Diagnostic::new(title, found.span, format!("expected {wanted}"))
            }
            None => Diagnostic::new(
                "this item ends too soon",
                lexemes[index - 1].span,
                format!("expected {wanted} after this"),
            ),
        };
        let command = text[lexemes[0].span.range()].strip_prefix(':').and_then(Command::named);
        let is_misused = |command: &Command| *command == Command::Table || index == 1;
        error.maybe_hint(command.filter(is_misused).map(|command| format!("The form is `{}`.", command.usage())))
    })
}

/// The parser's list of acceptable terminals, as a phrase.
fn wanted(expected: &[&str]) -> String {
    let has = |terminal: &str| expected.contains(&terminal);
    let marks = ["in", "then", "else", "of", "|", "=>", "=", ".", "def", "type", ",", ")", "]", "⟩", "}"];
    let mut phrases: Vec<String> = marks.iter().filter(|mark| has(mark)).map(|mark| format!("`{mark}`")).collect();
    let kind = match () {
        () if has("if") => return "a term".to_owned(),
        () if has("^") => "an operator",
        () if has("_") => "a name to bind",
        () if has("text") => "the name of a module, or a path in quotes",
        () if has("name") && has("(") && phrases.is_empty() => "a type",
        () if has("name") && phrases.is_empty() => "a name",
        () if phrases.is_empty() => "the end of the item",
        () => "",
    };
    phrases.extend((!kind.is_empty()).then(|| kind.to_owned()));
    match phrases.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => phrases.concat(),
    }
}

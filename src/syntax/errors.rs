//! Words syntax errors in the user's terms.

use super::commands::Command;
use super::fault::Fault;
use super::grammar::ParseError;
use super::token::{Lexeme, Token};
use super::{habits, lookalikes};
use crate::limits;
use crate::source::{Diagnostic, Span, crop};

/// Unicode counts these as letters, so they begin a name where a `λ` was meant.
const MATHEMATICAL_LAMBDAS: [char; 5] = ['𝜆', '𝛌', '𝝀', '𝝺', '𝞴'];

/// Rejects what the lexer could not read.
pub fn check_characters(text: &str, lexemes: &[Lexeme]) -> Result<(), Diagnostic> {
    for (index, lexeme) in lexemes.iter().enumerate() {
        match lexeme.token {
            Token::UnclosedComment => return Err(unclosed_comment(lexeme)),
            Token::Stray => return Err(stray_character(&Fault { text, lexemes, index, expected: &[] })),
            Token::Name if lexeme.spelling(text).starts_with(MATHEMATICAL_LAMBDAS) => {
                return Err(foreign_character(text, lexeme.span.start));
            }
            _ => {}
        }
    }
    Ok(())
}

fn unclosed_comment(comment: &Lexeme) -> Diagnostic {
    let opening = Span::new(comment.span.start, comment.span.start + "{-".len());
    Diagnostic::new("this comment is never closed", opening, "it needs a matching `-}`")
        .hint("Comments nest, so each `{-` inside it needs a `-}` too.")
}

fn stray_character(fault: &Fault) -> Diagnostic {
    let span = fault.span();
    let count_before = |token| fault.before().iter().filter(|earlier| earlier.token == token).count();
    match character_at(fault.text, span.start) {
        '"' => Diagnostic::new("this quotation is never closed", span, "it needs a second `\"`"),
        ';' if count_before(Token::Let) > count_before(Token::In) => {
            Diagnostic::new("`;` ends an item, and cannot stand inside a `let`", span, "here")
                .hint(habits::ONE_LET_EACH)
        }
        ';' => Diagnostic::new("`;` ends an item, and cannot stand inside brackets", span, "here")
            .hint("The parts of a sequence or a tuple are separated by commas: `[1, 2]`."),
        character @ ('!' | '~') if fault.previous_token().is_some_and(Token::ends_term) => {
            // `s ! k` and `s !! k`
            let is_indexing = character == '!'
                && fault.next().is_some_and(|next| next.token.begins_term() || next.spelling(fault.text) == "!");
            Diagnostic::new(format!("`{character}` is not an operator here"), span, "unknown")
                .maybe_hint(is_indexing.then_some("The element of `s` at position `k` is `hat s k`."))
        }
        '\0' => Diagnostic::new("this is not a text file", span, "a zero byte"),
        _ => foreign_character(fault.text, span.start),
    }
}

fn foreign_character(text: &str, offset: usize) -> Diagnostic {
    let character = character_at(text, offset);
    let title = format!("{} is not part of the language", lookalikes::describe(character));
    Diagnostic::new(title, Span::new(offset, offset + character.len_utf8()), "this character")
        .maybe_hint(lookalikes::advice(character))
}

fn character_at(text: &str, offset: usize) -> char {
    text[offset..].chars().next().unwrap_or_default()
}

struct OpenBracket {
    span: Span,
    closer: Token,
    closer_spelling: &'static str,
}

/// Rejects brackets that do not match, or that nest past the limit.
pub fn check_brackets(text: &str, lexemes: &[Lexeme]) -> Result<(), Diagnostic> {
    let mut open = Vec::new();
    for lexeme in lexemes {
        if let Some((closer, closer_spelling)) = lexeme.token.closer() {
            open.push(OpenBracket { span: lexeme.span, closer, closer_spelling });
            if open.len() > limits::NESTING {
                return Err(too_deep(lexeme.span));
            }
        } else if lexeme.token.is_closer() {
            let found = lexeme.spelling(text);
            let Some(bracket) = open.pop() else {
                return Err(Diagnostic::new(format!("this `{found}` closes nothing"), lexeme.span, "one too many"));
            };
            if bracket.closer != lexeme.token {
                let title = format!("expected `{}`, found `{found}`", bracket.closer_spelling);
                let error = Diagnostic::new(title, lexeme.span, "the wrong bracket");
                return Err(error.label(bracket.span, "this is still open"));
            }
        }
    }
    let Some(bracket) = open.pop() else { return Ok(()) };
    let title = format!("this `{}` is never closed", &text[bracket.span.range()]);
    Err(Diagnostic::new(title, bracket.span, format!("it needs a matching `{}`", bracket.closer_spelling)))
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new("this is nested too deeply", span, format!("the limit is {} levels", limits::NESTING))
        .hint("Give the inner parts names of their own with `def`.")
}

pub fn explain(text: &str, lexemes: &[Lexeme], error: ParseError) -> Diagnostic {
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
    let fault = Fault { text, lexemes, index, expected: &expected };
    habits::recognise(&fault).unwrap_or_else(|| unexpected(&fault).maybe_hint(command_usage(&fault)))
}

/// What is said of a fault that is no known habit.
fn unexpected(fault: &Fault) -> Diagnostic {
    let wanted = wanted(fault);
    match fault.found() {
        Some(found) => {
            let title = format!("`{}` cannot stand here", crop(found.spelling(fault.text), 40));
            Diagnostic::new(title, found.span, format!("expected {wanted}"))
        }
        None => Diagnostic::new("this item ends too soon", fault.span(), format!("expected {wanted} after this")),
    }
}

/// For a fault just after a command's word, or anywhere in a `:table`, which has a syntax of its own.
fn command_usage(fault: &Fault) -> Option<String> {
    let word = fault.lexemes[0].spelling(fault.text).strip_prefix(':')?;
    let command = Command::named(word)?;
    (command == Command::Table || fault.index == 1).then(|| format!("The form is `{}`.", command.usage()))
}

/// The parser's list of acceptable terminals, as a phrase.
fn wanted(fault: &Fault) -> String {
    if fault.expects_term() {
        return "a term".to_owned();
    }
    let marks = ["in", "then", "else", "of", "|", "=>", "=", ".", "def", "type", ",", ")", "]", "⟩", "}"];
    let mut phrases: Vec<String> =
        marks.iter().filter(|mark| fault.expects(mark)).map(|mark| format!("`{mark}`")).collect();
    if fault.expects_operator() {
        phrases.push("an operator".to_owned());
    } else if fault.expects_binder() {
        phrases.push("a name to bind".to_owned());
    } else if fault.expects("text") {
        phrases.push("the name of a module, or a path in quotes".to_owned());
    }

    match &phrases[..] {
        [] if fault.expects("name") && fault.expects("(") => "a type".to_owned(),
        [] if fault.expects("name") => "a name".to_owned(),
        [] => "the end of the item".to_owned(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} or {last}", others.join(", ")),
    }
}

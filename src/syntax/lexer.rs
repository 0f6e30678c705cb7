//! Cuts text into tokens. It never fails: what it cannot read becomes a token that the parser rejects.

use super::commands::{Command, TextCommand};
use super::token::{Lexeme, Token};
use crate::source::{Name, Span};
use logos::Logos;
use unicode_normalization::UnicodeNormalization;

/// All tokens of `text`, comments included.
pub fn lex(text: &str) -> Vec<Lexeme> {
    let mut lexemes: Vec<Lexeme> = Vec::new();
    let mut lexer = Token::lexer(text);
    if text.starts_with("#!") {
        lexer.bump(text.find('\n').unwrap_or(text.len()));
    }
    let mut line_is_blank = true;
    let mut after_semicolon = false;
    let mut previous_end = 0;
    let mut open_star: Option<usize> = None;
    while let Some(read) = lexer.next() {
        let mut token = read.unwrap_or(Token::Stray);
        let start = lexer.span().start;
        line_is_blank |= text[previous_end..start].contains('\n');
        let mut argument = None;
        match token {
            Token::BlockComment => {
                let length = comment_length(lexer.remainder());
                token = if length.is_some() { token } else { Token::UnclosedComment };
                lexer.bump(length.unwrap_or(lexer.remainder().len()));
                line_is_blank |= lexer.slice().contains('\n');
            }
            Token::Colon if line_is_blank || after_semicolon => {
                let word = command_word(lexer.remainder());
                lexer.bump(word.len());
                if !word.is_empty() {
                    token = Token::Command;
                    argument = raw_argument(word, lexer.remainder());
                }
            }
            Token::Star => token = Token::LastStar,
            _ => {}
        }
        let end = lexer.span().end;
        lexemes.push(Lexeme { token, span: Span::new(start, end), starts_line: line_is_blank });
        if let Some(raw) = argument {
            let span = Span::new(end + raw.len() - raw.trim_start().len(), end + raw.len());
            lexemes.push(Lexeme { token: Token::Argument, span, starts_line: false });
            lexer.bump(raw.len());
        }
        previous_end = lexer.span().end;
        if !token.is_comment() {
            if let (Some(star), Token::Name | Token::OpenParen) = (open_star, token) {
                lexemes[star].token = Token::Star;
            }
            open_star = (token == Token::LastStar).then(|| lexemes.len() - 1);
            (line_is_blank, after_semicolon) = (false, token == Token::Semicolon);
        }
    }
    lexemes.chunk_by_mut(|_, next| !next.starts_line).for_each(reject_bracketed_semicolons);
    lexemes
}

/// In `[1; 2]` or `let a = 1; b = 2 in a` there is one mistake, not two items with a mistake each.
fn reject_bracketed_semicolons(line: &mut [Lexeme]) {
    // Each open bracket or `let`, with the semicolons since.
    let mut open: Vec<(Token, Vec<usize>)> = Vec::new();
    for index in 0..line.len() {
        let mut enclosed = Vec::new();
        match line[index].token {
            Token::Semicolon => open.last_mut().into_iter().for_each(|(_, inside)| inside.push(index)),
            token if token == Token::Let || token.closer().is_some() => open.push((token, Vec::new())),
            Token::In => enclosed.extend(open.pop_if(|(opener, _)| *opener == Token::Let)),
            token if token.is_closer() => {
                let bracket = open.iter().rposition(|(opener, _)| *opener != Token::Let);
                enclosed = open.split_off(bracket.unwrap_or(0));
            }
            _ => {}
        }
        enclosed.into_iter().flat_map(|(_, inside)| inside).for_each(|at| line[at].token = Token::Stray);
    }
}

/// The length of the rest of a comment whose `{-` has been read.
fn comment_length(rest: &str) -> Option<usize> {
    let bytes = rest.as_bytes();
    let mut at = 0;
    let mut depth = 1;
    while depth > 0 {
        match bytes.get(at..at + 2)? {
            b"{-" => (at, depth) = (at + 2, depth + 1),
            b"-}" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

fn command_word(rest: &str) -> &str {
    &rest[..rest.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(rest.len())]
}

/// What follows a command that takes words rather than terms: up to a `;` outside quotes, or the end of the line.
fn raw_argument<'text>(word: &str, rest: &'text str) -> Option<&'text str> {
    let command = Command::named(word);
    if command.is_some_and(Command::takes_terms) {
        return None;
    }
    let mut quoted = false;
    let end = rest.char_indices().find(|&(at, character)| {
        quoted ^= character == '"';
        let comment = command != Some(Command::OnText(TextCommand::Echo)) && rest[at..].starts_with(" --");
        character == '\n' || !quoted && (character == ';' || comment)
    });
    Some(rest[..end.map_or(rest.len(), |(at, _)| at)].trim_end())
}

/// The text on one line, without its comments.
pub fn one_line(text: &str) -> String {
    let mut quotation = String::new();
    let mut end = 0;
    for lexeme in lex(text).iter().filter(|lexeme| !lexeme.token.is_comment()) {
        quotation += if std::mem::replace(&mut end, lexeme.span.end) < lexeme.span.start { " " } else { "" };
        quotation += &text[lexeme.span.range()];
    }
    quotation
}

/// The name that a `Name` token spells. A prime pasted from a PDF is the typed one.
pub fn name_of(spelling: &str) -> Name {
    if spelling.is_ascii() {
        return spelling.into();
    }
    spelling.nfc().map(|c| if matches!(c, '’' | '′') { '\'' } else { c }).collect::<String>().into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use Token::*;

    fn tokens(text: &str) -> Vec<Token> {
        lex(text).iter().map(|lexeme| lexeme.token).collect()
    }

    #[test]
    fn lambda_is_no_letter() {
        assert_eq!(tokens("λx₁'.fλy"), [Lambda, Name, Dot, Name, Lambda, Name]);
    }

    #[test]
    fn comments_nest() {
        assert_eq!(tokens("{- {- -} -} 1 {- {- -}"), [BlockComment, Number, UnclosedComment]);
    }

    #[test]
    fn a_command_begins_a_line_or_follows_a_semicolon() {
        assert_eq!(tokens(":echo a -- b; :type x :y"), [Command, Argument, Semicolon, Command, Name, Colon, Name]);
        assert_eq!(tokens("x\n  : Nat"), [Name, Colon, Name]);
    }

    #[test]
    fn a_star_is_postfix_unless_a_type_follows() {
        assert_eq!(tokens("X* * {- -} Y*"), [Name, LastStar, Star, BlockComment, Name, LastStar]);
    }

    #[test]
    fn names_are_compared_after_nfc() {
        assert_eq!(name_of("e\u{301}’"), name_of("é'"));
        assert_ne!(name_of("φ"), name_of("ϕ"));
    }
}

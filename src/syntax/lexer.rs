//! Cuts text into tokens. It never fails: what it cannot read becomes a token that the parser rejects.

use super::commands::{Command, TextCommand};
use super::token::{Lexeme, Token};
use crate::source::{Name, Span};
use logos::{Lexer, Logos};
use unicode_normalization::UnicodeNormalization;

/// All tokens of `text`, comments included.
pub fn lex(text: &str) -> Vec<Lexeme> {
    let mut lexemes = scan(text);
    mark_last_stars(&mut lexemes);
    for line in lexemes.chunk_by_mut(|_, next| !next.starts_line) {
        reject_bracketed_semicolons(line);
    }
    lexemes
}

/// Runs logos, and reads what its regular expressions cannot: nested comments, and commands.
fn scan(text: &str) -> Vec<Lexeme> {
    let mut lexer = Token::lexer(text);
    if text.starts_with("#!") {
        lexer.bump(text.find('\n').unwrap_or(text.len()));
    }
    let mut lexemes = Vec::new();
    let mut starts_line = true;
    let mut follows_semicolon = false;
    let mut previous_end = 0;
    while let Some(read) = lexer.next() {
        starts_line |= text[previous_end..lexer.span().start].contains('\n');
        let token = match read {
            Ok(Token::BlockComment) => {
                let token = read_rest_of_comment(&mut lexer);
                starts_line |= lexer.slice().contains('\n');
                token
            }
            Ok(Token::Colon) if starts_line || follows_semicolon => read_command_word(&mut lexer),
            Ok(token) => token,
            Err(()) => Token::Stray,
        };
        lexemes.push(Lexeme { token, span: Span::new(lexer.span().start, lexer.span().end), starts_line });
        if token == Token::Command
            && let Some(argument) = read_argument(&mut lexer)
        {
            lexemes.push(argument);
        }

        previous_end = lexer.span().end;
        if !token.is_comment() {
            starts_line = false;
            follows_semicolon = token == Token::Semicolon;
        }
    }
    lexemes
}

/// Extends a `{-` to its `-}`, or else to the end of the text.
fn read_rest_of_comment(lexer: &mut Lexer<Token>) -> Token {
    let rest = lexer.remainder().as_bytes();
    let mut length = 0;
    let mut depth = 1;
    while depth > 0 {
        match rest.get(length..length + 2) {
            Some(b"{-") => {
                depth += 1;
                length += 2;
            }
            Some(b"-}") => {
                depth -= 1;
                length += 2;
            }
            Some(_) => length += 1,
            None => {
                lexer.bump(rest.len());
                return Token::UnclosedComment;
            }
        }
    }
    lexer.bump(length);
    Token::BlockComment
}

/// Extends a colon to a command, if a word follows at once.
fn read_command_word(lexer: &mut Lexer<Token>) -> Token {
    let length = lexer.remainder().bytes().take_while(u8::is_ascii_lowercase).count();
    lexer.bump(length);
    if length == 0 { Token::Colon } else { Token::Command }
}

/// What follows the command just read, unless it takes terms. An unknown command takes words.
fn read_argument(lexer: &mut Lexer<Token>) -> Option<Lexeme> {
    let command = Command::named(lexer.slice().trim_start_matches(':'));
    if command.is_some_and(Command::takes_terms) {
        return None;
    }
    let argument = up_to_end_of_command(lexer.remainder(), command).trim_end();
    lexer.bump(argument.len());
    let end = lexer.span().end;
    let span = Span::new(end - argument.trim_start().len(), end);
    Some(Lexeme { token: Token::Argument, span, starts_line: false })
}

/// A command ends with its line, or at a `;` or a comment outside quotes. `:echo` prints a comment as it is.
fn up_to_end_of_command(rest: &str, command: Option<Command>) -> &str {
    let may_have_comment = command != Some(Command::OnText(TextCommand::Echo));
    let mut is_quoted = false;
    for (offset, character) in rest.char_indices() {
        match character {
            '"' => is_quoted = !is_quoted,
            '\n' => return &rest[..offset],
            _ if is_quoted => {}
            ';' => return &rest[..offset],
            _ if may_have_comment && rest[offset..].starts_with(" --") => return &rest[..offset],
            _ => {}
        }
    }
    rest
}

/// The star of `X*` differs from that of `X * Y` in that no type follows it.
fn mark_last_stars(lexemes: &mut [Lexeme]) {
    let mut may_type_follow = false;
    for lexeme in lexemes.iter_mut().rev().filter(|lexeme| !lexeme.token.is_comment()) {
        if lexeme.token == Token::Star && !may_type_follow {
            lexeme.token = Token::LastStar;
        }
        may_type_follow = matches!(lexeme.token, Token::Name | Token::OpenParen);
    }
}

/// A bracket or a `let` that has not been closed.
struct Open {
    is_let: bool,
    /// The indices of those directly inside it.
    semicolons: Vec<usize>,
}

/// In `[1; 2]` or `let a = 1; b = 2 in a` there is one mistake, not two items with a mistake each.
///
/// A semicolon is rejected only when what encloses it closes on the same line. In `(1 +; 2` it does end an item.
fn reject_bracketed_semicolons(line: &mut [Lexeme]) {
    let mut open: Vec<Open> = Vec::new();
    for index in 0..line.len() {
        let token = line[index].token;
        if token == Token::Semicolon {
            if let Some(innermost) = open.last_mut() {
                innermost.semicolons.push(index);
            }
        } else if token == Token::Let || token.is_opener() {
            open.push(Open { is_let: token == Token::Let, semicolons: Vec::new() });
        } else if token == Token::In {
            if let Some(closed) = open.pop_if(|innermost| innermost.is_let) {
                closed.reject_semicolons(line);
            }
        } else if token.is_closer() {
            // A bracket also closes each `let` inside it.
            let bracket = open.iter().rposition(|outer| !outer.is_let).unwrap_or(0);
            for closed in open.drain(bracket..) {
                closed.reject_semicolons(line);
            }
        }
    }
}

impl Open {
    fn reject_semicolons(self, line: &mut [Lexeme]) {
        for index in self.semicolons {
            line[index].token = Token::Stray;
        }
    }
}

/// The text on one line, without its comments.
pub fn one_line(text: &str) -> String {
    let mut line = String::new();
    let mut previous_end = 0;
    for lexeme in lex(text).iter().filter(|lexeme| !lexeme.token.is_comment()) {
        if previous_end < lexeme.span.start {
            line.push(' ');
        }
        line += lexeme.spelling(text);
        previous_end = lexeme.span.end;
    }
    line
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

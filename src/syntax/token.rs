//! The tokens, each in all its spellings.

use crate::source::Span;
use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{200b}\u{feff}]+")]
#[logos(subpattern letter = r"[\p{L}--[λ]]")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"((?&letter)|_)((?&letter)|[\p{M}0-9₀-₉_'’′])*")] #[token("𝟙")] Name,
    #[regex(r"[0-9]+(_[0-9]+)*")] Number,
    #[regex(r"\?((?&letter)|[\p{M}0-9₀-₉_'])*")] Hole,
    #[regex(r#""[^"\n]*""#)] Text,
    #[token("_", priority = 10)] Wildcard,

    #[token("def")] Def,
    #[token("private")] Private,
    #[token("type")] Type,
    #[token("import")] Import,
    #[token("assert")] Assert,
    #[token("let")] Let,
    #[token("in")] In,
    #[token("if")] If,
    #[token("then")] Then,
    #[token("else")] Else,
    #[token("case")] Case,
    #[token("of")] Of,
    #[token("true")] True,
    #[token("false")] False,

    #[token("\\")] #[token("λ")] Lambda,
    #[token("∀")] Forall,
    #[token("∃")] Exists,
    #[token("¬")] Not,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("..<")] DotDotLess,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token("|")] Bar,
    #[token("=")] #[token(":=")] #[token("≔")] Equals,
    #[token("->")] #[token("→")] #[token("⟶")] Arrow,
    #[token("=>")] #[token("↦")] #[token("⇒")] MapsTo,
    #[token("†")] Dagger,
    #[token("∅")] Empty,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("⟨")] #[token("\u{2329}")] #[token("\u{3008}")] OpenAngle,
    #[token("⟩")] #[token("\u{232a}")] #[token("\u{3009}")] CloseAngle,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,

    #[token("||")] #[token("∨")] Or,
    #[token("&&")] #[token("∧")] And,
    #[token("==")] Equal,
    #[token("!=")] #[token("≠")] #[token("=\u{338}")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] #[token("≤")] #[token("⩽")] LessOrEqual,
    #[token(">")] Greater,
    #[token(">=")] #[token("≥")] #[token("⩾")] GreaterOrEqual,
    #[token("@")] At,
    #[token("<+>")] #[token("⊕")] Update,
    #[token("++")] Concat,
    #[token("+")] Plus,
    #[token("-")] #[token("−")] Minus,
    #[token("*")] #[token("∗")] Star,
    #[token("×")] Cross,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] Caret,

    #[regex(r"--[^\n]*", allow_greedy = true)] LineComment,
    /// The lexer extends this to the whole nested comment.
    #[token("{-")] BlockComment,

    // The lexer makes the rest, from what surrounds them.
    /// A star that no type follows: in a type, the one of `X*`.
    LastStar,
    /// A colon and a word that begin an item.
    Command,
    /// `:table`, which the parser must tell from the other commands.
    TableCommand,
    /// Names that `keywords` has found to be used as keywords.
    Theorem, Formula, Have,
    /// The rest of the line after a command that takes no term.
    Argument,
    UnclosedComment,
    /// A character that is no part of the language.
    Stray,
}

/// A token and its place.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub span: Span,
    /// Whether only spaces and comments precede it on its line.
    pub starts_line: bool,
}

impl Lexeme {
    /// `text` is what it was cut from.
    pub fn spelling<'text>(&self, text: &'text str) -> &'text str {
        &text[self.span.range()]
    }
}

pub fn contains(lexemes: &[Lexeme], token: Token) -> bool {
    lexemes.iter().any(|lexeme| lexeme.token == token)
}

impl Token {
    pub fn is_comment(self) -> bool {
        matches!(self, Token::LineComment | Token::BlockComment)
    }

    pub fn is_keyword(self) -> bool {
        use Token::*;
        matches!(self, Def | Private | Type | Import | Assert | Let | In | If | Then | Else | Case | Of | True | False)
    }

    /// For an opening bracket, the one that closes it and its spelling.
    pub fn closer(self) -> Option<(Token, &'static str)> {
        match self {
            Token::OpenParen => Some((Token::CloseParen, ")")),
            Token::OpenBracket => Some((Token::CloseBracket, "]")),
            Token::OpenAngle => Some((Token::CloseAngle, "⟩")),
            Token::OpenBrace => Some((Token::CloseBrace, "}")),
            _ => None,
        }
    }

    pub fn is_opener(self) -> bool {
        self.closer().is_some()
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Token::CloseParen | Token::CloseBracket | Token::CloseAngle | Token::CloseBrace)
    }

    pub fn begins_term(self) -> bool {
        use Token::*;
        matches!(
            self,
            Name | Number | Hole | True | False | Empty | Lambda | Let | If | Case | Forall | Exists | Not | Have
        ) || self.is_opener()
    }

    pub fn ends_term(self) -> bool {
        use Token::*;
        matches!(self, Name | Number | Hole | True | False | Empty) || self.is_closer()
    }
}

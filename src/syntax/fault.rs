//! Where the parser stopped in an item, and what can be asked about that place.

use super::token::{Lexeme, Token};
use crate::source::Span;

pub struct Fault<'a> {
    pub text: &'a str,
    pub lexemes: &'a [Lexeme],
    /// The token that the parser could not take, which is past the last if the item ended too soon.
    pub index: usize,
    /// The terminals that it could have taken, as the grammar writes them.
    pub expected: &'a [&'a str],
}

impl Fault<'_> {
    /// Nothing if the item ended too soon.
    pub fn found(&self) -> Option<&Lexeme> {
        self.lexemes.get(self.index)
    }

    pub fn previous(&self) -> Option<&Lexeme> {
        self.before().last()
    }

    pub fn next(&self) -> Option<&Lexeme> {
        self.lexemes.get(self.index + 1)
    }

    pub fn found_token(&self) -> Option<Token> {
        self.found().map(|lexeme| lexeme.token)
    }

    pub fn previous_token(&self) -> Option<Token> {
        self.previous().map(|lexeme| lexeme.token)
    }

    pub fn next_token(&self) -> Option<Token> {
        self.next().map(|lexeme| lexeme.token)
    }

    /// All that the parser did take.
    pub fn before(&self) -> &[Lexeme] {
        &self.lexemes[..self.index]
    }

    /// That of the faulty token, or else of the last.
    pub fn span(&self) -> Span {
        self.lexemes[self.index.min(self.lexemes.len() - 1)].span
    }

    pub fn expects(&self, terminal: &str) -> bool {
        self.expected.contains(&terminal)
    }

    /// The parser lists terminals only, so a kind of phrase is known by a terminal that no other kind has there.
    pub fn expects_term(&self) -> bool {
        self.expects("if")
    }

    /// Whether a term has just ended, and may go on.
    pub fn expects_operator(&self) -> bool {
        self.expects("^")
    }

    pub fn expects_binder(&self) -> bool {
        self.expects("_")
    }

    /// Whether a type has just ended, and may go on.
    pub fn expects_more_type(&self) -> bool {
        self.expects("†")
    }

    pub fn expects_type(&self) -> bool {
        self.expects("(") && !self.expects("number") && !self.expects_binder() && !self.expects_more_type()
    }

    /// The last `opener` before the fault that has not met its `partner`.
    pub fn unmatched(&self, opener: Token, partner: Token) -> Option<&Lexeme> {
        let mut spare_partners = 0;
        for lexeme in self.before().iter().rev() {
            if lexeme.token == partner {
                spare_partners += 1;
            } else if lexeme.token == opener {
                if spare_partners == 0 {
                    return Some(lexeme);
                }
                spare_partners -= 1;
            }
        }
        None
    }

    /// Whether the last `λ`, `∀` or `∃` before the fault is one of the quantifiers.
    pub fn is_in_quantifier(&self) -> bool {
        let mut tokens = self.before().iter().map(|lexeme| lexeme.token);
        let binder = tokens.rfind(|token| matches!(token, Token::Lambda | Token::Forall | Token::Exists));
        matches!(binder, Some(Token::Forall | Token::Exists))
    }

    /// The last lexeme before the fault that spells one of `words`.
    pub fn word_before(&self, words: &[&str]) -> Option<&Lexeme> {
        self.before().iter().rfind(|lexeme| words.contains(&lexeme.spelling(self.text)))
    }
}

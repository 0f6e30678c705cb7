//! Tells which items of a script depend on one that has a hole or an error.
//! It goes by spelling, and so errs on the safe side.

use super::lexer::{lex, name_of};
use super::token::{Token, contains};
use super::tree::Item;
use crate::source::Name;
use rustc_hash::FxHashSet;

pub fn has_hole(item: &Item, text: &str) -> bool {
    contains(&lex(&text[item.span.range()]), Token::Hole)
}

/// The names whose latest definitions cannot be used.
#[derive(Default)]
pub struct Unfinished {
    names: FxHashSet<Name>,
}

impl Unfinished {
    pub fn add(&mut self, item: &Item) {
        if let Some(declared) = item.kind.intended_name() {
            self.names.insert(declared.name.clone());
        }
    }

    /// The item defines its name anew, so what went before under that name no longer matters.
    pub fn forget(&mut self, item: &Item) {
        if let Some(declared) = item.kind.intended_name() {
            self.names.remove(&declared.name);
        }
    }

    pub fn is_mentioned_by(&self, item: &Item, text: &str) -> bool {
        if self.names.is_empty() {
            return false;
        }
        let text = &text[item.span.range()];
        let mut names = lex(text).into_iter().filter(|lexeme| lexeme.token == Token::Name);
        names.any(|name| self.names.contains(&name_of(name.spelling(text))))
    }
}

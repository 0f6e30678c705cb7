//! Tells which items of a script depend on one that has a hole or an error.
//! It goes by spelling, and so errs on the safe side.

use super::lexer::{lex, name_of};
use super::token::Token;
use super::tree::Item;
use crate::source::Name;
use rustc_hash::FxHashSet;

pub fn has_hole(item: &Item, text: &str) -> bool {
    lex(&text[item.span.range()]).iter().any(|lexeme| lexeme.token == Token::Hole)
}

/// The names whose latest definitions cannot be used.
#[derive(Default)]
pub struct Unfinished(FxHashSet<Name>);

impl Unfinished {
    pub fn add(&mut self, item: &Item) {
        self.0.extend(defined_by(item).cloned());
    }

    /// Whether the next item mentions such a name. If so, it is unfinished too.
    pub fn holds_up(&mut self, item: &Item, text: &str) -> bool {
        defined_by(item).into_iter().for_each(|name| _ = self.0.remove(name));
        let text = &text[item.span.range()];
        let mentions = |lexeme: &super::token::Lexeme| {
            lexeme.token == Token::Name && self.0.contains(&name_of(&text[lexeme.span.range()]))
        };
        let is_held_up = !self.0.is_empty() && lex(text).iter().any(mentions);
        if is_held_up {
            self.add(item);
        }
        is_held_up
    }
}

fn defined_by(item: &Item) -> Option<&Name> {
    item.kind.intended_name().map(|name| &name.name)
}

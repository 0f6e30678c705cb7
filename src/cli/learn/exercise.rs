//! The exercises that the binary carries, and what each asks for.
//!
//! A goal is a definition with holes, together with the items given before it and the assertions after it.

use crate::source::{Name, Span};
use crate::syntax::lexer::lex;
use crate::syntax::parse;
use crate::syntax::token::Token;
use crate::syntax::tree::{Item, ItemKind};

const EXERCISES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/exercises.rs"));

pub struct Exercise {
    /// Its file and its lesson both have this name.
    pub name: &'static str,
    pub text: &'static str,
    pub goals: Vec<Goal>,
    pub parts: Vec<Part>,
}

pub struct Goal {
    pub name: Name,
    /// The comment above the definition.
    pub task: String,
}

/// An item that the student's file must keep.
pub struct Part {
    pub text: &'static str,
    /// The index of the goal that it belongs to.
    pub goal: usize,
    /// For a definition with holes, its name. The rest of it is the student's to rewrite.
    open: Option<Name>,
}

pub fn exercises() -> impl Iterator<Item = Exercise> {
    EXERCISES.iter().map(|&(name, text)| Exercise::new(name, text))
}

impl Exercise {
    fn new(name: &'static str, text: &'static str) -> Exercise {
        let (mut goals, mut parts) = (Vec::new(), Vec::new());
        for (item, _) in parse(text) {
            let text = &text[item.span.range()];
            let has_hole = lex(text).iter().any(|lexeme| lexeme.token == Token::Hole);
            let open = defined_name(&item).filter(|_| has_hole).cloned();
            let goal = goals.len().saturating_sub(usize::from(matches!(item.kind, ItemKind::Assert(_))));
            goals.extend(open.clone().map(|name| Goal { name, task: item.documentation }));
            parts.push(Part { text, goal, open });
        }
        Exercise { name, text, goals, parts }
    }

    pub fn file_name(&self) -> String {
        format!("{}.t", self.name)
    }

    /// Where each part is in a student's `text`. They must come in order, with anything else between them.
    pub fn places_in(&self, text: &str) -> Vec<Option<Span>> {
        let items: Vec<Item> = parse(text).map(|(item, _)| item).collect();
        let mut next = 0;
        let find = |part: &Part| {
            next += items[next..].iter().position(|item| part.is(item, text))? + 1;
            Some(items[next - 1].span)
        };
        self.parts.iter().map(find).collect()
    }
}

impl Part {
    fn is(&self, item: &Item, text: &str) -> bool {
        match &self.open {
            Some(name) => defined_name(item) == Some(name),
            None => words(self.text).eq(words(&text[item.span.range()])),
        }
    }
}

fn defined_name(item: &Item) -> Option<&Name> {
    if let ItemKind::Def { name, .. } = &item.kind { Some(&name.name) } else { None }
}

/// What is left of an item without its spacing, its comments, and the choice between spellings such as `\` and `λ`.
fn words(text: &str) -> impl Iterator<Item = (Token, &str)> {
    lex(text).into_iter().filter(|lexeme| !lexeme.token.is_comment()).map(|lexeme| match lexeme.token {
        Token::Name | Token::Number => (lexeme.token, &text[lexeme.span.range()]),
        token => (token, ""),
    })
}

//! Finds the parts of an exercise among the items of a student's file, in whatever order they have come to stand.

use super::exercise::{Exercise, Part, Role};
use crate::Script;
use crate::syntax::lexer::lex;
use crate::syntax::token::Token;
use crate::syntax::tree::{Item, ItemKind};
use crate::syntax::{Parsed, parse};

impl Exercise {
    /// Whether an answer differs from the one handed out. The comments and given items may be an earlier version's.
    pub fn has_work_in(&self, script: &Script) -> bool {
        let items: Vec<Parsed> = parse(script.text()).collect();
        let places = places(self, &items, script.text());
        let mut answers = self.parts.iter().zip(places).filter(|(part, _)| part.role == Role::Answer);
        answers.any(|(part, place)| {
            place.is_some_and(|place| words(&items[place].0, script.text()) != words(part.item(), self.blank.text()))
        })
    }
}

/// For each part, the index of its item.
pub fn places(exercise: &Exercise, items: &[Parsed], text: &str) -> Vec<Option<usize>> {
    let spellings: Vec<_> = items.iter().map(|(item, _)| words(item, text)).collect();
    let mut places = vec![None; exercise.parts.len()];
    for (index, part) in exercise.parts.iter().enumerate().filter(|(_, part)| part.role != Role::Answer) {
        let spelling = words(part.item(), exercise.blank.text());
        let is_free = |place: &usize| !places.contains(&Some(*place));
        let copy = (0..items.len()).filter(|&place| spellings[place] == spelling).find(is_free);
        let changed_copy = || (0..items.len()).filter(|&place| has_name_of(part, &items[place].0)).find(is_free);
        places[index] = copy.or_else(changed_copy);
    }
    for (index, part) in exercise.parts.iter().enumerate().filter(|(_, part)| part.role == Role::Answer) {
        let is_candidate = |place: &usize| has_name_of(part, &items[*place].0) && !places.contains(&Some(*place));
        let candidates: Vec<usize> = (0..items.len()).filter(is_candidate).collect();
        let Some(&first) = candidates.first() else { continue };
        // Of several definitions, the answer is the one that the next given item sees.
        let next_given = places[index..].iter().flatten().find(|&&place| place > first);
        places[index] = candidates.into_iter().rfind(|place| next_given.is_none_or(|next| place < next));
    }
    places
}

/// Types and values have names apart.
fn has_name_of(part: &Part, item: &Item) -> bool {
    let is_alias = |item: &Item| matches!(item.kind, ItemKind::Alias { .. });
    let is_alike = is_alias(item) == is_alias(part.item()) || matches!(item.kind, ItemKind::Broken(_));
    is_alike && item.kind.intended_name().is_some_and(|name| Some(&name.name) == part.name())
}

/// What is left of an item without its spacing, its comments, and the choice between spellings such as `\` and `λ`.
pub fn words<'a>(item: &Item, text: &'a str) -> Vec<(Token, &'a str)> {
    let text = &text[item.span.range()];
    let lexemes = lex(text).into_iter().filter(|lexeme| !lexeme.token.is_comment());
    let words = lexemes.map(|lexeme| match lexeme.token {
        Token::Name | Token::Number | Token::Command | Token::Text => (lexeme.token, &text[lexeme.span.range()]),
        token => (token, ""),
    });
    words.collect()
}

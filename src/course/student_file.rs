//! Finds the parts of an exercise among the items of a student's file, in whatever order they have come to stand.
//!
//! A *place* is the index of an item in the student's file.

use super::exercise::{Exercise, Part, Role};
use crate::source::Diagnostic;
use crate::syntax::lexer::lex;
use crate::syntax::parse;
use crate::syntax::token::Token;
use crate::syntax::tree::{Item, ItemKind};
use crate::{Location, Script};

pub struct StudentFile<'a> {
    exercise: &'a Exercise,
    pub script: &'a Script,
    pub items: Vec<Item>,
    /// For each part of the exercise. Nothing if the student has removed it.
    places: Vec<Option<usize>>,
}

impl Exercise {
    /// Whether an answer differs from the one handed out. The comments and given items may be an earlier version's.
    pub fn has_work_in(&self, script: &Script) -> bool {
        let file = StudentFile::new(self, script);
        self.parts_with(Role::Answer).any(|part| file.has_changed(part))
    }
}

impl<'a> StudentFile<'a> {
    pub fn new(exercise: &'a Exercise, script: &'a Script) -> StudentFile<'a> {
        let items = parse(script.text()).collect();
        let mut file = StudentFile { exercise, script, items, places: vec![None; exercise.parts.len()] };
        file.place_given_parts();
        file.place_answers();
        file
    }

    pub fn item(&self, place: usize) -> &Item {
        &self.items[place]
    }

    pub fn place_of(&self, part: usize) -> Option<usize> {
        self.places[part]
    }

    /// Nothing for an item that the student has added.
    pub fn part_at(&self, place: usize) -> Option<usize> {
        self.places.iter().position(|&found| found == Some(place))
    }

    /// The place of a part, if the student's item says just what was handed out.
    pub fn unchanged_copy(&self, part: usize) -> Option<usize> {
        let place = self.place_of(part)?;
        let handed_out = words(&self.exercise.parts[part].item, &self.exercise.blank);
        (words(self.item(place), self.script) == handed_out).then_some(place)
    }

    /// A part that has been removed is not a changed one.
    pub fn has_changed(&self, part: usize) -> bool {
        self.place_of(part).is_some() && self.unchanged_copy(part).is_none()
    }

    /// Where the student's copy of a part has its name, or else the start of the file.
    pub fn name_location(&self, part: usize) -> Location {
        let name = self.place_of(part).and_then(|place| self.item(place).kind.intended_name());
        self.script.at(name.map(|name| name.span).unwrap_or_default())
    }

    /// The error of the first item that mentions `name`, and is too broken to have a name of its own.
    pub fn syntax_error_near(&self, name: &str) -> Option<&Diagnostic> {
        self.items
            .iter()
            .filter(|item| item.kind.intended_name().is_none())
            .filter(|item| self.script.source().slice(item.span).contains(name))
            .find_map(|item| item.syntax_error.as_ref())
    }

    /// Each takes the first free item with its words, or else with its name.
    fn place_given_parts(&mut self) {
        let items_words: Vec<_> = self.items.iter().map(|item| words(item, self.script)).collect();
        for (index, part) in self.exercise.parts.iter().enumerate() {
            if part.role == Role::Answer {
                continue;
            }
            let handed_out = words(&part.item, &self.exercise.blank);
            let copy = (0..self.items.len()).find(|&place| items_words[place] == handed_out && self.is_free(place));
            self.places[index] = copy.or_else(|| self.free_namesakes(part).next());
        }
    }

    /// Of several definitions of its name, an answer is the one that the next given item sees.
    fn place_answers(&mut self) {
        for index in self.exercise.parts_with(Role::Answer) {
            let namesakes: Vec<usize> = self.free_namesakes(&self.exercise.parts[index]).collect();
            let Some(&first) = namesakes.first() else { continue };
            let mut places_of_later_parts = self.places[index..].iter().flatten().copied();
            let next_given = places_of_later_parts.find(|&place| place > first).unwrap_or(self.items.len());
            self.places[index] = namesakes.into_iter().rfind(|&place| place < next_given);
        }
    }

    fn free_namesakes(&self, part: &Part) -> impl Iterator<Item = usize> {
        (0..self.items.len()).filter(|&place| is_namesake(self.item(place), part) && self.is_free(place))
    }

    fn is_free(&self, place: usize) -> bool {
        self.part_at(place).is_none()
    }
}

/// A type and a value may share a name, and are still not namesakes. An item with a syntax error may be either.
fn is_namesake(item: &Item, part: &Part) -> bool {
    let Some(declared) = item.kind.intended_name() else { return false };
    let is_alias = |item: &Item| matches!(item.kind, ItemKind::Alias { .. });
    let is_same_kind = is_alias(item) == is_alias(&part.item) || matches!(item.kind, ItemKind::Broken(_));
    is_same_kind && part.name() == Some(&declared.name)
}

/// What is left of an item without its spacing, its comments, and the choice between spellings such as `\` and `λ`.
fn words<'a>(item: &Item, script: &'a Script) -> Vec<(Token, &'a str)> {
    let text = script.source().slice(item.span);
    let lexemes = lex(text).into_iter().filter(|lexeme| !lexeme.token.is_comment());
    let words = lexemes.map(|lexeme| match lexeme.token {
        Token::Name | Token::Number | Token::Command | Token::Text => (lexeme.token, &text[lexeme.span.range()]),
        token => (token, ""),
    });
    words.collect()
}

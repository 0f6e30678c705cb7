//! The playground, the TextMate grammar and completion each list the language's words. Here they are held to the source.

use crate::core::Primitive;
use crate::editing::candidates;
use crate::logic::WORDS;
use crate::types::BUILT_IN;
use regex::Regex;
use std::collections::BTreeSet;

type Words = BTreeSet<String>;

/// The words in the first group of each match.
fn captured(pattern: &str, text: &str) -> Words {
    let pattern = Regex::new(pattern).unwrap();
    let groups = pattern.captures_iter(text).map(|found| found.get(1).unwrap().as_str());
    groups.flat_map(|group| group.split('|')).map(str::to_owned).collect()
}

/// The reserved words, and those that are keywords by their place.
fn keywords() -> Words {
    let reserved = captured(r#"#\[token\("([a-z]+)"\)"#, include_str!("../syntax/token.rs"));
    let (marking, _tests) = include_str!("../syntax/keywords.rs").split_once("#[cfg(test)]").unwrap();
    &reserved | &captured(r#""([a-z]+)""#, marking)
}

fn types() -> Words {
    BUILT_IN.iter().map(|&(name, _)| name.to_owned()).collect()
}

fn primitives() -> Words {
    Primitive::all().map(|primitive| primitive.info().name.to_owned()).collect()
}

fn words_of_proofs() -> Words {
    WORDS.iter().map(|word| word.name.to_owned()).collect()
}

#[test]
fn the_playground_colours_just_the_words_of_the_language() {
    let coloured_as = |style: &str| {
        captured(&format!(r#"\["(?:{style})", /\^\(([^)]*)\)"#), include_str!("../../web/page/language.js"))
    };
    assert_eq!(coloured_as("keyword|number"), keywords());
    assert_eq!(coloured_as("typeName"), types());
    // `exists` is a keyword too, and is coloured as one.
    assert_eq!(coloured_as("atom"), &(&primitives() | &words_of_proofs()) - &keywords());
}

#[test]
fn the_editor_grammar_colours_just_the_words_of_the_language() {
    let grammar = include_str!("../../editors/barrec.tmLanguage.json");
    let mut coloured = captured(r"\(([\p{L}𝟙|]+)\)", grammar);
    coloured.extend(captured(r#""match": "(\w+)"#, grammar));
    let all: Words = [keywords(), types(), primitives(), words_of_proofs()].into_iter().flatten().collect();
    assert_eq!(coloured, all);
}

#[test]
fn completion_offers_the_words_of_the_language() {
    let (_, offered) = candidates("", Vec::new);
    let offered: Words = offered.into_iter().map(|candidate| candidate.label).collect();
    // A backslash gives the symbols, and with them the quantifiers.
    let is_symbolic = |word: &String| !word.is_ascii() || word == "forall" || word == "exists";
    let all = [keywords(), types(), words_of_proofs()].into_iter().flatten();
    assert_eq!(offered, all.filter(|word| !is_symbolic(word)).collect());
}

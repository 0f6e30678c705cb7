//! What may be typed at a place: names, keywords, modules, commands, settings and symbols.

use super::SYMBOLS;
use super::hover::signature;
use crate::interpreter::{SETTINGS, module_names};
use crate::logic::WORDS;
use crate::source::Span;
use crate::syntax::commands::{COMMANDS, Command, Takes};
use crate::{Analysis, Description, Kind, Location, Position, Script};

const KEYWORDS: [&str; 23] = [
    "def", "private", "type", "import", "assert", "let", "in", "if", "then", "else", "case", "of", "true", "false",
    "theorem", "formula", "have", "Nat", "Bool", "Unit", "Seq", "Dagger", "Partial",
];

/// A word that could stand at a place.
pub struct Candidate {
    /// What a person would type.
    pub label: String,
    /// Its type, its meaning, or the symbol that replaces it.
    pub detail: String,
    /// What it is.
    pub sort: Sort,
}

/// What a [`Candidate`] is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// Something defined.
    Name(Kind),
    /// A keyword, a word of proofs, a command or a setting.
    Word,
    /// A module of the library.
    Module,
    /// A LaTeX name, with its backslash.
    Symbol,
}

impl Candidate {
    fn new(sort: Sort, label: &str, detail: &str) -> Candidate {
        Candidate { label: label.to_owned(), detail: detail.to_owned(), sort }
    }
}

/// For the text `before` the cursor: where its last word begins, and all that could stand there, whatever it begins with.
pub fn candidates(before: &str, names: impl FnOnce() -> Vec<Candidate>) -> (usize, Vec<Candidate>) {
    let is_in_word = |character: char| character != 'λ' && (character.is_alphanumeric() || "_'".contains(character));
    let start = before.trim_end_matches(is_in_word).len();
    let item = before[..start].rsplit([';', '\n']).next().unwrap_or_default().trim_start();
    if item.ends_with('\\') {
        // The backslash is part of the word to replace.
        return (start - 1, symbols());
    }
    let is_in_comment_or_path = item.contains("--") || item.matches('"').count() % 2 == 1;
    if is_in_comment_or_path {
        return (start, Vec::new());
    }
    if item == ":" {
        return (start, commands());
    }

    let words: Vec<&str> = item.split_whitespace().collect();
    let command = words.first().and_then(|first| Command::named(first.strip_prefix(':')?));
    let found = match command.map(|command| command.info().takes) {
        None if words.first() == Some(&"import") => modules(),
        Some(Takes::Module) => modules(),
        Some(Takes::Setting) => after_set(&words, names),
        Some(Takes::Nothing | Takes::Text | Takes::Path) => Vec::new(),
        // A colon within a line begins a type, which no editor should interrupt before its first letter.
        None | Some(Takes::Term | Takes::Table | Takes::Name) if before.ends_with(':') => Vec::new(),
        None | Some(Takes::Term | Takes::Table | Takes::Name) => with_keywords(names()),
    };
    (start, found)
}

fn symbols() -> Vec<Candidate> {
    SYMBOLS.iter().map(|(name, symbol)| Candidate::new(Sort::Symbol, &format!("\\{name}"), symbol)).collect()
}

fn commands() -> Vec<Candidate> {
    COMMANDS.iter().map(|info| Candidate::new(Sort::Word, info.word, info.summary)).collect()
}

fn modules() -> Vec<Candidate> {
    module_names().map(|name| Candidate::new(Sort::Module, name, "")).collect()
}

/// `words` are those of the item so far, of which the first is `:set`.
fn after_set(words: &[&str], names: impl FnOnce() -> Vec<Candidate>) -> Vec<Candidate> {
    match words {
        [_] => SETTINGS.iter().map(|setting| Candidate::new(Sort::Word, setting.name, setting.summary)).collect(),
        [_, name] if SETTINGS.iter().any(|setting| setting.name == *name && setting.is_switch()) => {
            vec![Candidate::new(Sort::Word, "on", ""), Candidate::new(Sort::Word, "off", "")]
        }
        [_, "folded", ..] => names(),
        _ => Vec::new(),
    }
}

fn with_keywords(mut candidates: Vec<Candidate>) -> Vec<Candidate> {
    candidates.extend(KEYWORDS.map(|word| Candidate::new(Sort::Word, word, "")));
    candidates.extend(WORDS.map(|word| Candidate::new(Sort::Word, word.name, word.usage)));
    candidates
}

/// The word before a place in the analysed `script`, and the candidates to replace it.
pub fn complete(analysis: &Analysis, script: &Script, place: Position) -> (Location, Vec<Candidate>) {
    let names = || analysis.names(place).into_iter().filter_map(name_candidate).collect();
    let end = script.source().offset(place);
    let (start, found) = candidates(&script.text()[..end], names);
    (script.at(Span::new(start, end)), found)
}

/// A theorem or formula is shown by its statement, and anything else by its type.
fn name_candidate(description: Description) -> Option<Candidate> {
    let detail = match description.statement {
        Some(_) => signature(&description).lines().next().unwrap_or_default().to_owned(),
        None => description.ty,
    };
    Some(Candidate { label: description.name?, detail, sort: Sort::Name(description.kind) })
}

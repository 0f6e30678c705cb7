//! What may be typed at a place: names, keywords, modules, commands, settings and symbols.

use super::{SYMBOLS, signature};
use crate::interpreter::{SETTINGS, module_names};
use crate::logic::WORDS;
use crate::source::Span;
use crate::syntax::commands::{COMMANDS, Command, Takes};
use crate::{Analysis, Kind, Location, Position, Script};

const KEYWORDS: [&str; 23] = [
    "def", "private", "type", "import", "assert", "let", "in", "if", "then", "else", "case", "of", "true", "false",
    "theorem", "formula", "have", "Nat", "Bool", "Unit", "Seq", "Dagger", "Partial",
];

/// One way to go on.
pub struct Candidate {
    /// What a person would type.
    pub label: String,
    /// Its type, its meaning, or the symbol that replaces it.
    pub detail: String,
    /// What it is.
    pub sort: Sort,
}

/// See [`Candidate`].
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

/// For the text `before` the cursor: where its last word begins, and all that could stand there, whatever it begins with.
pub fn candidates(before: &str, names: impl FnOnce() -> Vec<Candidate>) -> (usize, Vec<Candidate>) {
    let is_in_word = |character: char| character != 'λ' && (character.is_alphanumeric() || "_'".contains(character));
    let start = before.trim_end_matches(is_in_word).len();
    let item = before[..start].rsplit([';', '\n']).next().unwrap_or_default().trim_start();
    let words: Vec<&str> = item.split_whitespace().collect();
    let command = words.first().and_then(|first| Command::named(first.strip_prefix(':')?));
    let of = |sort, label: &str, detail: &str| Candidate { label: label.to_owned(), detail: detail.to_owned(), sort };
    let found = match (command.map(|command| command.info().takes), &words[..]) {
        _ if item.ends_with('\\') => {
            return (
                start - 1,
                SYMBOLS.iter().map(|(name, symbol)| of(Sort::Symbol, &format!("\\{name}"), symbol)).collect(),
            );
        }
        _ if item.contains("--") || item.matches('"').count() % 2 == 1 => Vec::new(),
        _ if item == ":" => COMMANDS.iter().map(|info| of(Sort::Word, info.word, info.summary)).collect(),
        (Some(Takes::Module), _) | (_, ["import", ..]) => {
            module_names().map(|name| of(Sort::Module, name, "")).collect()
        }
        (Some(Takes::Setting), [_]) => {
            SETTINGS.iter().map(|setting| of(Sort::Word, setting.name, setting.summary)).collect()
        }
        (Some(Takes::Setting), [_, name]) if SETTINGS.iter().any(|it| it.name == *name && it.is_switch()) => {
            vec![of(Sort::Word, "on", ""), of(Sort::Word, "off", "")]
        }
        (Some(Takes::Setting), [_, "folded", ..]) => names(),
        (Some(Takes::Setting | Takes::Nothing | Takes::Text | Takes::Path), _) => Vec::new(),
        // A colon within a line begins a type, which no editor should interrupt before its first letter.
        _ if start == before.len() && before.ends_with(':') => Vec::new(),
        _ => (names().into_iter())
            .chain(KEYWORDS.map(|word| of(Sort::Word, word, "")))
            .chain(WORDS.map(|word| of(Sort::Word, word.name, word.usage)))
            .collect(),
    };
    (start, found)
}

/// The word before a place in the analysed `script`, and the candidates to replace it.
pub fn complete(analysis: &Analysis, script: &Script, place: Position) -> (Location, Vec<Candidate>) {
    let names = || {
        let named = analysis.names(place).into_iter().filter_map(|it| Some((it.name.clone()?, it)));
        let detail = |it: &crate::Description| {
            if it.statement.is_some() { signature(it).lines().take(1).collect() } else { it.ty.clone() }
        };
        named.map(|(label, it)| Candidate { label, detail: detail(&it), sort: Sort::Name(it.kind) }).collect()
    };
    let end = script.source().offset(place);
    let (start, found) = candidates(&script.text()[..end], names);
    (script.at(Span::new(start, end)), found)
}

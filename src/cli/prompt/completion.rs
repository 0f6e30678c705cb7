//! Tab: completes names, modules, commands, settings, paths and symbols.

use super::assistant::Assistant;
use super::symbols::SYMBOLS;
use crate::cli::files::expand_home;
use crate::interpreter::{SETTINGS, module_names};
use crate::logic::WORDS;
use crate::syntax::commands::{COMMANDS, Command, Takes};
use rustyline::completion::{Completer, Pair};
use std::fs::DirEntry;
use std::path::Path;

const KEYWORDS: [&str; 23] = [
    "def", "private", "type", "import", "assert", "let", "in", "if", "then", "else", "case", "of", "true", "false",
    "theorem", "formula", "have", "Nat", "Bool", "Unit", "Seq", "Dagger", "Partial",
];

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &rustyline::Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        Ok(self.completions(&line[..cursor]))
    }
}

impl Assistant {
    /// Where the text to replace begins, and what may replace it.
    fn completions(&self, before: &str) -> (usize, Vec<Pair>) {
        let is_in_word =
            |character: char| character != 'λ' && (character.is_alphanumeric() || "_'".contains(character));
        let start = before.trim_end_matches(is_in_word).len();
        let (word, item) =
            (&before[start..], before[..start].rsplit([';', '\n']).next().unwrap_or_default().trim_start());
        let words: Vec<&str> = item.split_whitespace().collect();
        let command = words.first().and_then(|first| Command::named(first.strip_prefix(':')?));
        let candidates: Vec<&str> = match (command.map(|command| command.info().takes), &words[..]) {
            (Some(Takes::Path), _) => {
                return paths(before, before.len() - word.len() - item[words[0].len()..].trim_start().len());
            }
            (_, ["import", ..]) if item.matches('"').count() % 2 == 1 => {
                return paths(before, before.rfind('"').unwrap_or(0));
            }
            _ if item.ends_with('\\') => return (start - 1, symbols(word)),
            _ if item == ":" => COMMANDS.iter().map(|info| info.word).collect(),
            (Some(Takes::Module), _) | (_, ["import", ..]) => module_names().collect(),
            (Some(Takes::Setting), [_]) => SETTINGS.iter().map(|setting| setting.name).collect(),
            (Some(Takes::Setting), [_, name]) if SETTINGS.iter().any(|it| it.name == *name && it.is_switch()) => {
                vec!["on", "off"]
            }
            (Some(Takes::Setting), [_, "folded", ..]) => self.names.iter().map(String::as_str).collect(),
            (Some(Takes::Setting | Takes::Nothing | Takes::Text), _) => Vec::new(),
            // With nothing to complete at the start of a line, Tab indents.
            (None, []) if word.is_empty() => return (start, vec![pair("  ", "  ")]),
            _ => self.names.iter().map(String::as_str).chain(KEYWORDS).chain(WORDS.map(|word| word.name)).collect(),
        };
        let mut fitting: Vec<&str> = candidates.into_iter().filter(|candidate| candidate.starts_with(word)).collect();
        fitting.sort_unstable();
        fitting.dedup();
        (start, fitting.into_iter().map(|candidate| pair(candidate, candidate)).collect())
    }
}

fn pair(display: &str, replacement: &str) -> Pair {
    Pair { display: display.to_owned(), replacement: replacement.to_owned() }
}

/// The symbol with this name or the only one that begins so, and otherwise the names that do.
fn symbols(word: &str) -> Vec<Pair> {
    let fitting: Vec<_> = SYMBOLS.iter().filter(|(name, _)| name.starts_with(word)).collect();
    let only = fitting.first().filter(|(_, first)| fitting.iter().all(|(_, symbol)| symbol == first));
    match fitting.iter().find(|(name, _)| *name == word).or(only) {
        Some((_, symbol)) => vec![pair(symbol, symbol)],
        None => {
            fitting.iter().map(|(name, symbol)| pair(&format!("\\{name} {symbol}"), &format!("\\{name}"))).collect()
        }
    }
}

/// Completes the path that begins at `start`, perhaps with a quote.
fn paths(before: &str, start: usize) -> (usize, Vec<Pair>) {
    let path = before[start..].trim_start_matches('"');
    let (folder, begun) = path.split_at(path.rfind(std::path::is_separator).map_or(0, |at| at + 1));
    let entries = Path::new(".").join(expand_home(Path::new(folder))).read_dir().into_iter().flatten().flatten();
    // A forward slash works on every system.
    let name_of =
        |entry: DirEntry| Some(entry.file_name().into_string().ok()? + if entry.path().is_dir() { "/" } else { "" });
    let mut names: Vec<String> = entries.filter_map(name_of).filter(|name| name.starts_with(begun)).collect();
    names.sort();
    (before.len() - begun.len(), names.iter().map(|name| pair(name, name)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn completed(before: &str) -> Vec<String> {
        let assistant = Assistant { names: vec!["double".to_owned(), "φ₁".to_owned()], ..Assistant::default() };
        let (start, pairs) = assistant.completions(before);
        pairs.iter().map(|pair| format!("{}{}", &before[..start], pair.replacement)).collect()
    }

    #[test]
    fn what_is_completed_depends_on_the_place() {
        assert_eq!(completed("1 + dou"), ["1 + double"]);
        assert_eq!(completed("λφ"), ["λφ₁"]);
        assert_eq!(completed("1; :sta"), ["1; :stats"]);
        assert_eq!(completed("import threads, spe"), ["import threads, spector"]);
        assert_eq!(completed(":set unicode of"), [":set unicode off"]);
        assert_eq!(completed(":load Cargo.to"), [":load Cargo.toml"]);
        assert_eq!(completed("import \"stdlib/prel"), ["import \"stdlib/prelude.t"]);
    }

    #[test]
    fn a_latex_name_becomes_its_symbol() {
        assert_eq!(completed("f \\phi"), ["f φ"]);
        assert_eq!(completed("\\emp"), ["∅"]);
        assert_eq!(completed("\\P"), ["\\Pi", "\\Phi", "\\Psi"]);
    }
}

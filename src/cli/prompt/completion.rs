//! Tab: completes names, modules, commands, settings, paths and symbols.

use super::assistant::Assistant;
use crate::cli::files::expand_home;
use crate::editing::{Candidate, SYMBOLS, Sort, candidates};
use crate::syntax::commands::{Command, Takes};
use rustyline::completion::{Completer, Pair};
use std::fs::DirEntry;
use std::path::Path;

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &rustyline::Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        Ok(self.completions(&line[..cursor]))
    }
}

impl Assistant {
    /// Where the text to replace begins, and what may replace it.
    fn completions(&self, before: &str) -> (usize, Vec<Pair>) {
        let item = before.rsplit([';', '\n']).next().unwrap_or_default().trim_start();
        let (first, argument) = item.split_once(' ').unwrap_or_default();
        if first.strip_prefix(':').and_then(Command::named).is_some_and(|command| command.info().takes == Takes::Path) {
            return paths(before, before.len() - argument.trim_start().len());
        }
        if first == "import" && item.matches('"').count() % 2 == 1 {
            return paths(before, before.rfind('"').unwrap_or(0));
        }
        // With nothing to complete at the start of a line, Tab indents.
        if item.is_empty() {
            return (before.len(), vec![pair("  ", "  ")]);
        }
        let name = |name: &String| Candidate { label: name.clone(), detail: String::new(), sort: Sort::Word };
        let (start, found) = candidates(before, || self.names.iter().map(name).collect());
        if let Some(name) = before[start..].strip_prefix('\\') {
            return (start, symbols(name));
        }
        let mut fitting: Vec<&str> = found
            .iter()
            .map(|completion| &*completion.label)
            .filter(|label| label.starts_with(&before[start..]))
            .collect();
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

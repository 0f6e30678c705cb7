//! Hints that an editor can act on, and the search for what a misspelt word may have meant.

use super::Span;
use std::fmt;

/// A change that would mend a problem. It displays as its hint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Suggestion {
    /// Write `word` in place of the text at `span`.
    Respell { span: Span, word: String },
    /// Import this module of the library.
    Import(&'static str),
}

impl fmt::Display for Suggestion {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Suggestion::Respell { word, .. } => write!(formatter, "Did you mean `{word}`?"),
            Suggestion::Import(module) => write!(formatter, "It is in the library: write `import {module}`."),
        }
    }
}

/// What might mend a problem.
pub enum Hint {
    /// For a person alone.
    Advice(String),
    Suggestion(Suggestion),
}

impl From<String> for Hint {
    fn from(text: String) -> Hint {
        Hint::Advice(text)
    }
}

impl From<&str> for Hint {
    fn from(text: &str) -> Hint {
        Hint::Advice(text.to_owned())
    }
}

impl From<Suggestion> for Hint {
    fn from(suggestion: Suggestion) -> Hint {
        Hint::Suggestion(suggestion)
    }
}

/// The candidate closest to `word`, if any is close enough to be a slip. Ties go to the first in the alphabet.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 60;
    let length = word.chars().count();
    let allowed = if length < 3 { 0 } else { (length + 1) / 3 };
    let lower = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|&candidate| {
            length <= LONGEST && candidate != word && candidate.chars().count().abs_diff(length) <= allowed
        })
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// The hint to replace `word`, which stands at `span`, by the [`nearest`] candidate.
pub fn respelling<'a>(word: &str, span: Span, candidates: impl IntoIterator<Item = &'a str>) -> Option<Hint> {
    let word = nearest(word, candidates)?.to_owned();
    Some(Suggestion::Respell { span, word }.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_are_matched_and_other_words_are_not() {
        let names = ["double", "BR", "id", "sum"];
        assert_eq!(nearest("doubel", names), Some("double"));
        assert_eq!(nearest("br", names), Some("BR"));
        assert_eq!(nearest("i", names), None);
        assert_eq!(nearest("treble", names), None);
    }
}

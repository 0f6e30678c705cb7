//! What is wrong, where, and what might mend it.

use super::{Hint, Span, Suggestion};

/// An error or a warning in one source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub title: String,
    /// The first label marks the fault, and any others what led to it.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub hints: Vec<String>,
    /// The hint that an editor can act on. It is boxed to keep each `Result` with a diagnostic small.
    pub suggestion: Option<Box<Suggestion>>,
}

/// How grave a problem is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It stops the script.
    Error,
    /// It stops the script too, but is no mistake: a part is yet to be written.
    Hole,
    /// It stops nothing.
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn new(title: impl Into<String>, span: Span, label: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            title: title.into(),
            labels: vec![Label { span, text: label.into() }],
            notes: Vec::new(),
            hints: Vec::new(),
            suggestion: None,
        }
    }

    pub fn severity(self, severity: Severity) -> Diagnostic {
        Diagnostic { severity, ..self }
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.notes.push(text.into());
        self
    }

    pub fn hint(mut self, hint: impl Into<Hint>) -> Diagnostic {
        match hint.into() {
            Hint::Advice(text) => self.hints.push(text),
            Hint::Suggestion(suggestion) => {
                self.hints.push(suggestion.to_string());
                self.suggestion = Some(Box::new(suggestion));
            }
        }
        self
    }

    pub fn maybe_hint(self, hint: Option<impl Into<Hint>>) -> Diagnostic {
        match hint {
            Some(hint) => self.hint(hint),
            None => self,
        }
    }

    pub fn without_hints(self) -> Diagnostic {
        Diagnostic { hints: Vec::new(), suggestion: None, ..self }
    }

    pub fn span(&self) -> Span {
        self.labels[0].span
    }
}

/// `text`, cut to about `width` characters.
pub fn crop(text: &str, width: usize) -> String {
    match text.char_indices().nth(width) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// `1 call`, `2 calls`.
pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

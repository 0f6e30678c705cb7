//! What the line editor is given, to know the language.

use rustyline::history::FileHistory;

const CONTINUATION_HINT: &str = "  go on; Enter says what is missing, Ctrl-C abandons";

pub type Editor = rustyline::Editor<Assistant, FileHistory>;

/// What the line editor knows of the language.
#[derive(Default)]
pub struct Assistant {
    /// The names in scope.
    pub names: Vec<String>,
    /// The lines of the present entry that have been entered.
    pub earlier: String,
    /// The line is being drawn for the last time, so no bracket is marked.
    pub is_final: std::cell::Cell<bool>,
}

impl rustyline::Helper for Assistant {}

impl rustyline::validate::Validator for Assistant {}

impl rustyline::hint::Hinter for Assistant {
    type Hint = Advice;

    fn hint(&self, line: &str, _: usize, _: &rustyline::Context) -> Option<Advice> {
        (line.is_empty() && self.earlier.lines().count() == 1).then_some(Advice)
    }
}

/// A hint that is only to be read, where rustyline's own could be accepted as input.
pub struct Advice;

impl rustyline::hint::Hint for Advice {
    fn display(&self) -> &str {
        CONTINUATION_HINT
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

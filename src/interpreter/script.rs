//! Texts to run, and places in them.

use crate::source::{Position, Source, Span};
use std::fmt;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

/// A text to run or analyse, and where it came from. A copy is cheap.
#[derive(Clone, PartialEq, Eq)]
pub struct Script(Arc<Source>);

impl Script {
    /// A text that is not in a file. Errors call it `name`.
    pub fn new(name: &str, text: &str) -> Script {
        Script::of(Source::new(name, text))
    }

    /// The contents of a file, in UTF-8 or UTF-16. Its imports are found beside it.
    pub fn file(path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Script {
        let path = path.as_ref();
        let mut source = Source::from_bytes(&path.display().to_string(), contents.as_ref());
        source.folder = path.parent().unwrap_or(path).to_owned();
        source.identity = Some(without_dots(path));
        Script::of(source)
    }

    /// What errors call it: its path as it was written, or the name of a library module.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its file, if it has one.
    pub fn path(&self) -> Option<&Path> {
        self.0.identity.as_deref()
    }

    /// Its text, with `\n` as the only line end.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub(crate) fn of(source: Source) -> Script {
        Script(Arc::new(source))
    }

    pub(crate) fn source(&self) -> &Source {
        &self.0
    }

    pub(crate) fn at(&self, span: Span) -> Location {
        Location { script: self.clone(), span }
    }
}

impl fmt::Debug for Script {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Script").field(&self.name()).finish()
    }
}

/// `a/./b/../c` as `a/c`, without asking any file system.
pub fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => {
                plain.pop();
            }
            other => plain.push(other),
        }
    }
    plain
}

/// A stretch of a [`Script`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    script: Script,
    pub(crate) span: Span,
}

impl Location {
    /// The text that it lies in, which may be an imported file or a library module.
    pub fn script(&self) -> &Script {
        &self.script
    }

    /// Its first character.
    pub fn start(&self) -> Position {
        self.script.source().position(self.span.start)
    }

    /// The place just after its last character.
    pub fn end(&self) -> Position {
        self.script.source().position(self.span.end)
    }

    /// What is written there.
    pub fn text(&self) -> &str {
        self.script.source().slice(self.span)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Interpreter;

    #[test]
    fn nothing_is_kept_of_a_check_or_a_rejected_entry() {
        let mut interpreter = Interpreter::new();
        let [right, wrong] = ["def a = 1", "def a = 1; oops"].map(|text| Script::new("a", text));
        interpreter.check_script(&right, &mut ());
        interpreter.analyse(&right, &mut ());
        interpreter.run_script(&wrong, &mut ());
        interpreter.enter(&wrong, &mut ());
        assert_eq!([&right, &wrong].map(|script| Arc::strong_count(&script.0)), [1, 1]);
        interpreter.enter(&right, &mut ());
        assert!(Arc::strong_count(&right.0) > 1);
    }
}

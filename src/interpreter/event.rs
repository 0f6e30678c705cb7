//! What a run tells its host: results, errors and pictures.

use super::report::CheckReport;
use super::script::{Location, Script};
use super::standing::Standing;
use crate::core::Calls;
use crate::source::{Diagnostic, render};
use crate::view::{self, Folding, Table};
use std::fmt;
use std::rc::Rc;

/// Something that a run has to show.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Event<'a> {
    /// What the command puts on standard output.
    Output(&'a Output<'a>),
    /// An error, or a failed assertion.
    Problem(&'a Problem),
    /// Something for a person that is not a result, such as the time taken.
    Remark(&'a str),
    /// A `:tree` or `:table` that has just been output as text.
    Picture(&'a Picture),
    /// A doubt about a theorem, such as a step that is not proved. It changes no status.
    Warning(&'a Problem),
    /// A theorem that has just been checked, or run. A script prints nothing for it.
    Theorem(&'a Standing),
}

/// A result. It displays as the command prints it, without the last line end.
pub struct Output<'a> {
    pub(crate) location: Location,
    pub(crate) content: Content<'a>,
}

#[derive(Clone, Copy)]
pub enum Content<'a> {
    /// With its calls, if they were counted.
    Value {
        value: &'a str,
        ty: &'a str,
        calls: Option<Calls>,
    },
    Type(&'a str),
    Table(&'a Table),
    Check(&'a CheckReport),
    Text(&'a str),
}

impl Output<'_> {
    /// The item that it comes from.
    pub fn location(&self) -> &Location {
        &self.location
    }
}

impl fmt::Display for Output<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.content {
            Content::Value { value, ty, calls: None } => write!(formatter, "{value} : {ty}"),
            Content::Value { value, ty, calls: Some(calls) } => write!(formatter, "{value} : {ty}\ncalls: {calls}"),
            Content::Type(text) | Content::Text(text) => formatter.write_str(text),
            Content::Check(report) => report.fmt(formatter),
            Content::Table(table) => formatter.write_str(table.text().trim_end()),
        }
    }
}

/// An error, a failed assertion or a warning. It displays as the command prints it, without colour.
///
/// ```
/// let outcome = barrec::Interpreter::new().check("a.t", "1 + true");
/// let problem = &outcome.problems[0];
/// assert_eq!(problem.message(), "expected `Nat`, found `Bool`");
/// assert_eq!((problem.location().start().column, problem.location().text()), (5, "true"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub(crate) script: Script,
    pub(crate) diagnostic: Box<Diagnostic>,
}

impl Problem {
    pub(crate) fn new(script: &Script, diagnostic: Diagnostic) -> Problem {
        Problem { script: script.clone(), diagnostic: Box::new(diagnostic) }
    }

    /// What is wrong, in a line.
    pub fn message(&self) -> &str {
        &self.diagnostic.title
    }

    /// Where the fault is.
    pub fn location(&self) -> Location {
        self.script.at(self.diagnostic.span())
    }

    /// Remarks on places. The first is on the fault, and any others on what led to it.
    pub fn labels(&self) -> impl Iterator<Item = (Location, &str)> {
        self.diagnostic.labels.iter().map(|label| (self.script.at(label.span), &*label.text))
    }

    /// Further facts.
    pub fn notes(&self) -> &[String] {
        &self.diagnostic.notes
    }

    /// What might mend it.
    pub fn hints(&self) -> &[String] {
        &self.diagnostic.hints
    }

    /// As it displays, but with a terminal's colour codes.
    pub fn coloured(&self) -> String {
        render(&self.diagnostic, self.script.source(), true)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&render(&self.diagnostic, self.script.source(), false))
    }
}

impl std::error::Error for Problem {}

/// A tree or a table. A copy is cheap.
///
/// ```
/// let mut interpreter = barrec::Interpreter::new();
/// interpreter.run("squares", ":table n in [1..3] => n * n");
/// let picture = interpreter.picture().unwrap();
/// assert_eq!(picture.formats(), ["csv", "md", "tex", "svg"]);
/// assert!(picture.export("md").unwrap().contains("| 9 / 0"));
/// ```
#[derive(Clone)]
pub struct Picture {
    pub(super) location: Location,
    pub(super) drawing: Rc<view::Picture>,
    pub(super) folding: Folding,
}

impl Picture {
    /// The command that drew it.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// The extensions of the files that it can be saved as.
    pub fn formats(&self) -> &'static [&'static str] {
        self.drawing.extensions()
    }

    /// The contents of such a file. The error names the formats that fit.
    pub fn export(&self, format: &str) -> Result<String, String> {
        self.drawing.export(&format.to_lowercase(), self.folding)
    }
}

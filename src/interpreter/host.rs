//! What the interpreter needs from the world outside, and what it tells it.

use crate::core::Calls;
use crate::machine::Supervisor;
use crate::source::{Diagnostic, Source, Span};
use crate::view::Table;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

const NO_FILES: &str = "files are not available here";

/// Takes the output, and supplies files, a clock and a screen if it has them.
pub trait Host: Supervisor {
    fn report(&mut self, place: Place, event: Event);

    /// The error is the reason, such as `there is no such file`.
    fn read(&mut self, _: &Path) -> Result<Script, String> {
        Err(NO_FILES.to_owned())
    }

    /// Asks before it overwrites a file, and tells whether it wrote.
    fn write(&mut self, _: &Path, _text: &str) -> Result<bool, String> {
        Err(NO_FILES.to_owned())
    }

    /// The one absolute name of a file, which need not exist yet.
    fn locate(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    /// The time since some fixed moment.
    fn now(&self) -> Duration {
        Duration::ZERO
    }

    fn screen(&self) -> Screen {
        Screen::default()
    }

    /// Asks the person at the prompt whether to show another page.
    fn wants_more(&mut self) -> bool {
        false
    }
}

/// Where results are shown.
#[derive(Clone, Copy, Default)]
pub struct Screen {
    /// Columns and rows, if it is a terminal.
    pub size: Option<(usize, usize)>,
    pub colour: bool,
    /// A person is typing at it.
    pub is_prompt: bool,
}

/// A text to run, and where it came from.
#[derive(Clone)]
pub struct Script {
    pub source: Rc<Source>,
    /// What the paths in its imports are relative to.
    pub folder: PathBuf,
    /// For a file, its [`Host::locate`]d name.
    pub identity: Option<PathBuf>,
}

impl Script {
    /// A text that is not in a file.
    pub fn new(source: Source) -> Script {
        Script { source: Rc::new(source), folder: PathBuf::new(), identity: None }
    }
}

/// The item that an event comes from.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub source: &'a Source,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// A result, with its calls if they were counted.
    Value {
        value: &'a str,
        ty: &'a str,
        calls: Option<Calls>,
    },
    Type(&'a str),
    Table(&'a Table),
    /// Any other output: some lines, without a last line end.
    Text(&'a str),
    /// Something for a person that is not a result, such as the time taken.
    Remark(&'a str),
    Error(&'a Diagnostic),
}

impl Event<'_> {
    /// What it puts on standard output, without a last line end.
    pub fn output(self) -> Option<String> {
        match self {
            Event::Value { value, ty, calls: None } => Some(format!("{value} : {ty}")),
            Event::Value { value, ty, calls: Some(calls) } => Some(format!("{value} : {ty}\ncalls: {calls}")),
            Event::Type(text) | Event::Text(text) => Some(text.to_owned()),
            Event::Table(table) => Some(table.text().trim_end().to_owned()),
            Event::Remark(_) | Event::Error(_) => None,
        }
    }
}

/// How a run ended. Later ones are graver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// Everything ran.
    Success,
    /// The program was rejected, or an assertion failed.
    Failed,
    /// A file could not be read or written, or the command line was wrong.
    Unusable,
    /// The limit on time or memory was reached.
    Limit,
    /// The user stopped it.
    Interrupted,
}

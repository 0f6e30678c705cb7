//! What the interpreter needs from the program that embeds it.

use super::event::Event;
use super::script::{Script, without_dots};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

const NO_FILES: &str = "files are not available here";

/// Takes a run's output as it comes, and supplies files, a clock and a screen if it has them.
/// `()` is the host that ignores all output.
///
/// ```
/// use barrec::{Event, Host, Interpreter, Script};
///
/// struct Lines(Vec<(usize, String)>);
///
/// impl Host for Lines {
///     fn report(&mut self, event: Event) {
///         if let Event::Output(output) = event {
///             self.0.push((output.location().start().line, output.to_string()));
///         }
///     }
/// }
///
/// let mut lines = Lines(Vec::new());
/// Interpreter::new().run_script(&Script::new("a", "def a = 6\na * 7"), &mut lines);
/// assert_eq!(lines.0, [(2, "42 : Nat".to_owned())]);
/// ```
pub trait Host {
    /// Is given all that a run shows, in order.
    fn report(&mut self, event: Event);

    /// Is asked many times a second. `false` ends the run as [`Status::Interrupted`].
    fn keep_going(&mut self, _progress: Progress) -> bool {
        true
    }

    /// A file to import or load. The error is the reason, such as `there is no such file`.
    fn read(&mut self, _path: &Path) -> Result<Script, String> {
        Err(NO_FILES.to_owned())
    }

    /// Writes a file for `:save`. Gives `false` if its user chose not to.
    fn write(&mut self, _path: &Path, _text: &str) -> Result<bool, String> {
        Err(NO_FILES.to_owned())
    }

    /// The one name that all paths to a file share. The file need not exist yet.
    fn locate(&self, path: &Path) -> PathBuf {
        without_dots(path)
    }

    /// The time since some fixed moment. In a browser Rust has no clock, so by default time stands still there.
    fn now(&self) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        if cfg!(all(target_family = "wasm", target_os = "unknown")) { Duration::ZERO } else { START.elapsed() }
    }

    /// Where results are shown.
    fn screen(&self) -> Screen {
        Screen::default()
    }

    /// Asks the person at a prompt whether to show another page.
    fn wants_more(&mut self) -> bool {
        false
    }
}

impl Host for () {
    fn report(&mut self, _: Event) {}
}

/// How far a run has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The calls of bar recursors in the present item.
    pub calls: u64,
    /// The size of the latest call's sequence or partial function.
    pub depth: u64,
    /// The tests so far, while a claim is being tested.
    pub tests: u64,
}

/// Where results are shown. The default is a file.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Screen {
    /// Columns and rows, if it is a terminal.
    pub size: Option<(usize, usize)>,
    /// Output may hold a terminal's colour codes.
    pub colour: bool,
    /// A person is typing at it: definitions echo their types, and huge results are shortened.
    pub is_prompt: bool,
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

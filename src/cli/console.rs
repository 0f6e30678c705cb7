//! The interpreter's host in a process: its two streams, its files and its clock.

use super::arguments::Options;
use super::interrupt::{self, is_interrupted};
use super::watch::Watch;
use super::{files, terminal};
use crate::{Event, Host, Interpreter, Progress, Screen, Script, Status};
use same_file::Handle;
use serde_json::json;
use std::collections::BTreeSet;
use std::io::{self, ErrorKind, stderr, stdout};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub struct Console {
    pub options: Options,
    /// A person is typing.
    pub is_prompt: bool,
    pub watch: Watch,
    /// The start of the clock, which stands still while a person is asked something.
    epoch: Instant,
    files_read: BTreeSet<PathBuf>,
    is_output_lost: bool,
    has_failed_to_write: bool,
}

impl Console {
    pub fn new(options: Options) -> Console {
        Console {
            options,
            is_prompt: false,
            watch: Watch::new(),
            epoch: Instant::now(),
            files_read: BTreeSet::new(),
            is_output_lost: false,
            has_failed_to_write: false,
        }
    }

    pub fn interpreter(&self) -> Interpreter {
        self.options.interpreter()
    }

    /// Is called before each run.
    pub fn begin(&mut self) {
        interrupt::catch(self.is_prompt);
        self.watch.begin();
    }

    /// Writes a line of output. If that fails the run goes on without output, since its status and its files still count.
    pub fn print(&mut self, line: &str) {
        self.watch.clear();
        if self.is_output_lost {
            return;
        }
        if let Err(error) = terminal::write(stdout(), &format!("{line}\n")) {
            self.lose_output(error);
        }
    }

    pub fn lose_output(&mut self, error: io::Error) {
        self.is_output_lost = true;
        // A reader that closes its pipe has seen all that it wanted.
        if error.kind() != ErrorKind::BrokenPipe {
            self.has_failed_to_write = true;
            self.remark(&format!("Error: cannot write the output: {error}"));
        }
    }

    /// How the process ends, after work that ended with `status`.
    pub fn finish(self, status: Status) -> Status {
        let status = if self.has_failed_to_write { status.max(Status::Unusable) } else { status };
        if is_interrupted() && !self.is_prompt { Status::Interrupted } else { status }
    }

    /// A file named on the command line, where `-` is standard input.
    pub fn read_named(&mut self, path: &Path) -> Result<Script, String> {
        self.files_read.insert(path.to_owned());
        files::read_named(path)
    }

    /// Whether a script has come from this file, by any name.
    pub fn has_read(&self, path: &Path) -> bool {
        if !path.is_file() {
            return false;
        }
        let Ok(file) = Handle::from_path(path) else { return false };
        let read = self.files_read.iter().filter(|read| read.is_file()).map(Handle::from_path);
        read.chain([Handle::stdin()]).any(|read| read.is_ok_and(|read| read == file))
    }

    /// Prints a line that belongs to no item.
    pub fn say(&mut self, line: &str) {
        self.print(&if self.options.json {
            json!({ "kind": "text", "text": line }).to_string()
        } else {
            line.to_owned()
        });
    }

    /// Writes a line to standard error.
    pub fn remark(&mut self, line: &str) {
        self.watch.clear();
        let written = terminal::write(stderr(), &format!("{line}\n"));
        self.has_failed_to_write |= written.is_err_and(|error| error.kind() != ErrorKind::BrokenPipe);
    }

    /// Reports a problem that has no place in a source.
    pub fn complain(&mut self, problem: &str) -> Status {
        if self.options.json {
            self.print(&json!({ "kind": "error", "message": problem }).to_string());
        } else {
            self.remark(&format!("Error: {problem}"));
        }
        Status::Unusable
    }

    /// Time spent waiting for a person does not count against the limit.
    fn pause<T>(&mut self, wait: impl FnOnce() -> T) -> T {
        self.watch.clear();
        let asked = Instant::now();
        let answer = wait();
        self.epoch += asked.elapsed();
        self.watch.clear();
        answer
    }
}

impl Host for Console {
    fn report(&mut self, event: Event) {
        match event {
            Event::Output(output) => self.print(&if self.options.json { output.json() } else { output.to_string() }),
            Event::Problem(problem) | Event::Warning(problem) if self.options.json => self.print(&problem.json()),
            Event::Problem(problem) | Event::Warning(problem) => {
                let text = if terminal::takes_colour(&stderr()) { problem.coloured() } else { problem.to_string() };
                self.remark(text.trim_end());
            }
            Event::Theorem(standing) if self.options.json => self.print(&standing.json()),
            Event::Remark(text) => self.remark(text),
            Event::Picture(_) | Event::Theorem(_) => {}
        }
    }

    fn keep_going(&mut self, progress: Progress) -> bool {
        self.watch.show(progress);
        !is_interrupted()
    }

    fn read(&mut self, path: &Path) -> Result<Script, String> {
        let path = files::expand_home(path);
        self.files_read.insert(path.clone());
        files::read_ordinary(&path)
    }

    fn write(&mut self, path: &Path, text: &str) -> Result<bool, String> {
        let path = files::expand_home(path);
        if path.is_file() && !self.is_prompt {
            return Err("it exists, and only at a terminal can barrec ask whether to overwrite it".to_owned());
        }
        let question = format!("{} exists. Overwrite it? [y/N] ", path.display());
        let is_yes = |answer: String| matches!(&*answer.trim().to_lowercase(), "y" | "yes");
        if path.is_file() && !self.pause(|| terminal::ask(&question)).is_some_and(is_yes) {
            return Ok(false);
        }
        files::write(&path, text).map(|()| true)
    }

    fn locate(&self, path: &Path) -> PathBuf {
        files::locate(&files::expand_home(path))
    }

    fn now(&self) -> Duration {
        self.epoch.elapsed()
    }

    fn screen(&self) -> Screen {
        let size = if self.options.json { None } else { terminal_size::terminal_size_of(stdout()) };
        Screen {
            size: size.map(|(columns, rows)| (columns.0.into(), rows.0.into())),
            colour: terminal::takes_colour(&stdout()) && !self.options.json,
            is_prompt: self.is_prompt,
        }
    }

    fn wants_more(&mut self) -> bool {
        self.is_prompt && self.pause(terminal::wants_more)
    }
}

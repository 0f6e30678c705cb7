//! The interpreter's host in a process: its two streams, its files and its clock.

use super::arguments::Options;
use super::watch::{Watch, is_dumb_terminal};
use super::{exit_code, files, json, prompt};
use crate::interpreter::{Event, Host, Place, Screen, Script, Status};
use crate::machine::{Progress, Stop, Supervisor};
use crate::source::render;
use std::io::{ErrorKind, IsTerminal, Write, stderr, stdout};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub struct Console {
    pub options: Options,
    /// A person is typing.
    pub is_prompt: bool,
    pub watch: Watch,
    created: Instant,
}

pub fn takes_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && !is_dumb_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

impl Console {
    pub fn new(options: Options) -> Console {
        Console { options, is_prompt: false, watch: Watch::new(), created: Instant::now() }
    }

    /// Starts the time limit anew.
    pub fn begin(&mut self) {
        self.watch.begin(self.options.timeout, self.is_prompt);
    }

    /// Writes a line of output, or ends the process if that cannot be done.
    pub fn print(&mut self, line: &str) {
        self.watch.clear();
        let status = match writeln!(stdout(), "{line}") {
            Ok(()) => return,
            // The reader has seen all that it wanted.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Status::Success,
            Err(error) => {
                self.remark(&format!("Error: cannot write the output: {error}"));
                Status::Unusable
            }
        };
        std::process::exit(exit_code(status).into());
    }

    /// Prints a line that belongs to no item.
    pub fn say(&mut self, line: &str) {
        self.print(&if self.options.json { json::bare("text", "text", line) } else { line.to_owned() });
    }

    /// Writes a line to standard error.
    pub fn remark(&mut self, line: &str) {
        self.watch.clear();
        _ = stderr().write_all(format!("{line}\n").as_bytes());
    }

    /// Reports a problem that has no place in a source.
    pub fn complain(&mut self, problem: &str) -> Status {
        if self.options.json {
            self.print(&json::bare("error", "message", problem));
        } else {
            self.remark(&format!("Error: {problem}"));
        }
        Status::Unusable
    }
}

impl Supervisor for Console {
    fn check(&mut self, progress: Progress) -> Result<(), Stop> {
        self.watch.check(progress)
    }
}

impl Host for Console {
    fn report(&mut self, place: Place, event: Event) {
        match event {
            Event::Remark(text) => self.remark(text),
            _ if self.options.json => self.print(&json::event(place, event)),
            Event::Error(diagnostic) => {
                self.remark(render(diagnostic, place.source, takes_colour(&stderr())).trim_end())
            }
            _ => self.print(&event.output().unwrap_or_default()),
        }
    }

    fn read(&mut self, path: &Path) -> Result<Script, String> {
        let path = files::expand_home(path);
        // A pipe or a device could keep the checker waiting for ever.
        if path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
            return Err("it is not an ordinary file".to_owned());
        }
        files::read(&path)
    }

    fn write(&mut self, path: &Path, text: &str) -> Result<bool, String> {
        let path = files::expand_home(path);
        if path.is_file() && !self.is_prompt {
            return Err("it exists, and only at a terminal can barrec ask whether to overwrite it".to_owned());
        }
        let question = format!("{} exists. Overwrite it? [y/N] ", path.display());
        let is_yes = |answer: String| matches!(&*answer.trim().to_lowercase(), "y" | "yes");
        if path.is_file() && !self.watch.pause(|| prompt::ask(&question)).is_some_and(is_yes) {
            return Ok(false);
        }
        files::write(&path, text).map(|()| true)
    }

    fn locate(&self, path: &Path) -> PathBuf {
        files::locate(&files::expand_home(path))
    }

    fn now(&self) -> Duration {
        self.created.elapsed()
    }

    fn screen(&self) -> Screen {
        let size = terminal_size::terminal_size_of(stdout()).filter(|_| !self.options.json);
        Screen {
            size: size.map(|(columns, rows)| (columns.0.into(), rows.0.into())),
            colour: takes_colour(&stdout()) && !self.options.json,
            is_prompt: self.is_prompt,
        }
    }

    fn wants_more(&mut self) -> bool {
        let ask = || prompt::ask("-- Enter for more, q to stop -- ");
        self.is_prompt && self.watch.pause(ask).is_some_and(|answer| answer.trim().is_empty())
    }
}

//! One run's way to the outside: its host, under the limits and with the files that the embedder has set.

use super::event::{Content, Event, Output, Problem};
use super::host::{self, Host, Status};
use super::script::{Location, Script};
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::source::Diagnostic;
use bytesize::ByteSize;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// Stops a run from another thread.
///
/// ```
/// let mut interpreter = barrec::Interpreter::new();
/// let canceller = interpreter.canceller();
/// std::thread::spawn(move || canceller.cancel());
/// assert_eq!(interpreter.run("long", "iterate (10 ^ 15) succ 0").status, barrec::Status::Interrupted);
/// assert_eq!(interpreter.run("short", "1 + 1").output, "2 : Nat\n");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Canceller(Arc<AtomicBool>);

impl Canceller {
    /// Ends the run under way, or else the next one, as [`Status::Interrupted`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// What the embedder has set. No script can change it.
pub struct Embedding {
    pub time: Option<Duration>,
    /// In bytes.
    pub memory: u64,
    pub canceller: Canceller,
    /// These come before the host's own.
    pub files: FxHashMap<PathBuf, Script>,
}

impl Default for Embedding {
    fn default() -> Embedding {
        let (canceller, files) = Default::default();
        Embedding { time: None, memory: crate::limits::DEFAULT_MEMORY, canceller, files }
    }
}

pub struct Link<'a> {
    pub host: &'a mut dyn Host,
    embedding: &'a Embedding,
    deadline: Option<Duration>,
}

impl<'a> Link<'a> {
    pub fn new(host: &'a mut dyn Host, embedding: &'a Embedding) -> Link<'a> {
        let mut link = Link { host, embedding, deadline: None };
        link.restart_clock();
        link
    }

    pub fn restart_clock(&mut self) {
        self.deadline = self.embedding.time.and_then(|limit| self.host.now().checked_add(limit));
    }

    pub fn memory(&self) -> u64 {
        self.embedding.memory
    }

    pub fn read(&mut self, path: &Path) -> Result<Script, String> {
        self.embedding.files.get(&self.host.locate(path)).cloned().map_or_else(|| self.host.read(path), Ok)
    }

    pub fn output(&mut self, location: &Location, content: Content) {
        self.host.report(Event::Output(&Output { location: location.clone(), content }));
    }

    pub fn error(&mut self, script: &Script, diagnostic: Diagnostic) {
        self.host.report(Event::Problem(&Problem::new(script, diagnostic)));
    }

    pub fn remark(&mut self, text: &str) {
        self.host.report(Event::Remark(text));
    }

    /// Reports that the item at `location` was stopped, and gives the status that ends the run.
    pub fn stopped(&mut self, stop: Stop, location: &Location) -> Status {
        let error = |title: &str| Diagnostic::new(title, location.span, "stopped here");
        let diagnostic = match stop {
            Stop::Interrupted => error("interrupted"),
            Stop::Timeout => error("the time limit was reached")
                .hint("Every term terminates, but some take very long. `--timeout SECONDS` sets the limit."),
            Stop::Memory | Stop::Allowance => {
                error(&format!("this needs more than the memory limit of {}", ByteSize(self.memory()).display().si()))
                    .hint("`--max-memory SIZE` sets the limit.")
            }
            Stop::TooLarge => error("this term is past the limit of what can be compiled in one piece")
                .hint("Give some of its parts a `def` of their own."),
        };
        self.error(location.script(), diagnostic);
        if stop == Stop::Interrupted { Status::Interrupted } else { Status::Limit }
    }
}

impl Supervisor for Link<'_> {
    fn check(&mut self, Progress { calls, depth }: Progress) -> Result<(), Stop> {
        let is_cancelled = &self.embedding.canceller.0;
        if is_cancelled.load(Ordering::Relaxed) || !self.host.keep_going(host::Progress { calls: calls.total(), depth })
        {
            is_cancelled.store(false, Ordering::Relaxed);
            return Err(Stop::Interrupted);
        }
        if self.deadline.is_some_and(|deadline| self.host.now() > deadline) { Err(Stop::Timeout) } else { Ok(()) }
    }
}

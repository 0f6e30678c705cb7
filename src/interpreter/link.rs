//! A [`Link`] is one run's connection to the outside: a [`Host`], under the limits of an [`Embedding`].
//!
//! Checking and performing send their output and read their files through it. It is also the [`Supervisor`] that the
//! evaluators ask whether to go on, so all limits and interruptions take effect here.

use super::embedding::{Embedding, obtainable_memory};
use super::event::{Content, Event, Output, Problem};
use super::host::{self, Host, Status};
use super::script::{Location, Script};
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::source::{Diagnostic, Severity};
use bytesize::ByteSize;
use std::cell::OnceCell;
use std::path::Path;
use std::time::Duration;

const FORCE_HINT: &str = "If a long loop keeps a state, its unevaluated parts may pile up. `force` evaluates them \
    as it goes:\n`iterate n (\\s. force s (next s)) start`.";

pub struct Link<'a> {
    pub host: &'a mut dyn Host,
    embedding: &'a Embedding,
    /// By the host's clock.
    deadline: Option<Duration>,
    memory: OnceCell<u64>,
}

impl<'a> Link<'a> {
    pub fn new(host: &'a mut dyn Host, embedding: &'a Embedding) -> Link<'a> {
        let mut link = Link { host, embedding, deadline: None, memory: OnceCell::new() };
        link.restart_clock();
        link
    }

    pub fn is_dry(&self) -> bool {
        self.embedding.is_dry
    }

    pub fn is_strict(&self) -> bool {
        self.embedding.is_strict
    }

    pub fn restart_clock(&mut self) {
        self.deadline = self.embedding.time.and_then(|limit| self.host.now().checked_add(limit));
    }

    /// The limit in bytes, lowered to what the system will give.
    pub fn memory(&self) -> u64 {
        *self.memory.get_or_init(|| obtainable_memory(self.embedding.memory))
    }

    pub fn read(&mut self, path: &Path) -> Result<Script, String> {
        match self.embedding.files.get(&self.host.locate(path)) {
            Some(script) => Ok(script.clone()),
            None => self.host.read(path),
        }
    }

    pub fn output(&mut self, location: &Location, content: Content) {
        self.host.report(Event::Output(&Output { location: location.clone(), content }));
    }

    pub fn error(&mut self, script: &Script, diagnostic: Diagnostic) {
        self.host.report(Event::Problem(&Problem::new(script, diagnostic)));
    }

    pub fn warning(&mut self, script: &Script, diagnostic: Diagnostic) {
        self.host.report(Event::Warning(&Problem::new(script, diagnostic.severity(Severity::Warning))));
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
            Stop::Steps => error("the limit on steps was reached")
                .hint("Every term terminates, but some take very long. Is a bound too large, or is work done twice?"),
            Stop::Memory | Stop::Allowance => {
                let size = ByteSize(self.memory()).display().si();
                if self.memory() < self.embedding.memory {
                    error(&format!("this needs more than the {size} of memory that the system allows"))
                } else {
                    error(&format!("this needs more than the memory limit of {size}"))
                        .hint("`--max-memory SIZE` sets the limit.")
                        .hint(FORCE_HINT)
                }
            }
            Stop::TooLarge => error("this term is past the limit of what can be compiled in one piece")
                .hint("Give some of its parts a `def` of their own."),
        };
        self.error(location.script(), diagnostic);
        if stop == Stop::Interrupted { Status::Interrupted } else { Status::Limit }
    }
}

impl Supervisor for Link<'_> {
    fn check(&mut self, Progress { calls, depth, tests, steps }: Progress) -> Result<(), Stop> {
        let canceller = &self.embedding.canceller;
        if canceller.is_cancelled() || !self.host.keep_going(host::Progress { calls: calls.total(), depth, tests }) {
            canceller.reset();
            return Err(Stop::Interrupted);
        }

        let steps_left = self.embedding.steps_left.get();
        self.embedding.steps_left.set(steps_left.saturating_sub(steps));
        if steps > steps_left {
            return Err(Stop::Steps);
        }

        if self.deadline.is_some_and(|deadline| self.host.now() > deadline) {
            return Err(Stop::Timeout);
        }
        Ok(())
    }
}

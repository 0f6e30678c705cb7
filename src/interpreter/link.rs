//! One run's way to the outside: its host, under the limits and with the files that the embedder has set.

use super::event::{Content, Event, Output, Problem};
use super::host::{self, Host, Status};
use super::script::{Location, Script};
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::source::{Diagnostic, Severity};
use bytesize::ByteSize;
use rustc_hash::FxHashMap;
use std::cell::{Cell, OnceCell};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

const FORCE_HINT: &str = "If a long loop keeps a state, its unevaluated parts may pile up. `force` evaluates them \
    as it goes:\n`iterate n (\\s. force s (next s)) start`.";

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
    /// What this run and the following ones may take together.
    pub steps_left: Cell<u64>,
    /// In bytes.
    pub memory: u64,
    pub canceller: Canceller,
    /// Items are checked and settings changed, but nothing runs.
    pub is_dry: bool,
    pub is_strict: bool,
    /// These come before the host's own.
    pub files: FxHashMap<PathBuf, Script>,
}

impl Default for Embedding {
    fn default() -> Embedding {
        Embedding {
            time: None,
            steps_left: Cell::new(u64::MAX),
            memory: crate::limits::DEFAULT_MEMORY,
            canceller: Canceller::default(),
            is_dry: false,
            is_strict: false,
            files: FxHashMap::default(),
        }
    }
}

pub struct Link<'a> {
    pub host: &'a mut dyn Host,
    embedding: &'a Embedding,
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
        *self.memory.get_or_init(|| obtainable(self.embedding.memory))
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
        let is_cancelled = &self.embedding.canceller.0;
        if is_cancelled.load(Ordering::Relaxed)
            || !self.host.keep_going(host::Progress { calls: calls.total(), depth, tests })
        {
            is_cancelled.store(false, Ordering::Relaxed);
            return Err(Stop::Interrupted);
        }
        let steps_left = self.embedding.steps_left.take().checked_sub(steps).ok_or(Stop::Steps)?;
        self.embedding.steps_left.set(steps_left);
        if self.deadline.is_some_and(|deadline| self.host.now() > deadline) { Err(Stop::Timeout) } else { Ok(()) }
    }
}

/// The greatest limit up to `wanted` that a run can keep to without being refused memory, which would end the process.
///
/// A vector that doubles reserves up to twice what it holds. So this reserves two and a half times the limit, and gives
/// it back untouched. WebAssembly never gives memory back, so there the embedder must choose a limit that fits.
fn obtainable(wanted: u64) -> u64 {
    let reserved = |bytes: u64| {
        let mut block = Vec::<u8>::new();
        block.try_reserve_exact(bytes.try_into().ok()?).ok().map(|()| std::hint::black_box(block))
    };
    let fits = |&limit: &u64| {
        cfg!(target_family = "wasm") || [limit, limit, limit / 2].map(reserved).iter().all(Option::is_some)
    };
    std::iter::successors(Some(wanted), |limit| Some(limit / 4 * 3)).find(fits).unwrap_or(0)
}

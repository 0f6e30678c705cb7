//! Watches a run: for Ctrl-C, for the time limit, and to show that it is alive.

use crate::interpreter::Status;
use crate::machine::{Progress, Stop};
use signal_hook::{consts::SIGINT, flag};
use std::io::{IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once};
use std::time::{Duration, Instant};

const QUIET_AT_FIRST: Duration = Duration::from_secs(1);
const BETWEEN_REDRAWS: Duration = Duration::from_millis(100);
const CLEAR_LINE: &str = "\r\x1b[K";

static IS_INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

pub struct Watch {
    deadline: Option<Instant>,
    /// When the run began or last printed.
    silent_since: Instant,
    /// When the live line was drawn, if it is on the screen.
    drawn: Option<Instant>,
    may_draw: bool,
}

impl Watch {
    pub fn new() -> Watch {
        let may_draw = std::io::stderr().is_terminal() && !is_dumb_terminal();
        Watch { deadline: None, silent_since: Instant::now(), drawn: None, may_draw }
    }

    /// Starts the clock. Outside the prompt a second Ctrl-C ends the process, in case it is stuck on its output.
    pub fn begin(&mut self, timeout: Option<Duration>, is_prompt: bool) {
        static HANDLER: Once = Once::new();
        // Should a handler be refused, Ctrl-C still ends the process.
        HANDLER.call_once(|| {
            if !is_prompt {
                let status = super::exit_code(Status::Interrupted).into();
                _ = flag::register_conditional_shutdown(SIGINT, status, IS_INTERRUPTED.clone());
            }
            _ = flag::register(SIGINT, IS_INTERRUPTED.clone());
        });
        IS_INTERRUPTED.fetch_and(!is_prompt, Ordering::Relaxed);
        self.silent_since = Instant::now();
        self.deadline = timeout.and_then(|timeout| self.silent_since.checked_add(timeout));
    }

    pub fn check(&mut self, progress: Progress) -> Result<(), Stop> {
        if is_interrupted() {
            return Err(Stop::Interrupted);
        }
        if self.deadline.is_none() && !self.may_draw {
            return Ok(());
        }
        let now = Instant::now();
        if self.deadline.is_some_and(|deadline| now > deadline) {
            return Err(Stop::Timeout);
        }
        let time = now - self.silent_since;
        if self.may_draw && time > QUIET_AT_FIRST && self.drawn.is_none_or(|drawn| now - drawn > BETWEEN_REDRAWS) {
            let (calls, depth) = (progress.calls.total(), progress.depth);
            let line = format!("{CLEAR_LINE}calls {calls}, depth {depth}, {:.1} s (Ctrl-C stops)", time.as_secs_f64());
            _ = std::io::stderr().write_all(line.as_bytes());
            self.drawn = Some(now);
        }
        Ok(())
    }

    /// Takes the live line off the screen, before anything else is written there.
    pub fn clear(&mut self) {
        // The terminal's own `^C` goes with it.
        if self.drawn.take().is_some() || self.may_draw && is_interrupted() {
            _ = std::io::stderr().write_all(CLEAR_LINE.as_bytes());
        }
        self.silent_since = Instant::now();
    }

    /// Time spent waiting for a person does not count against the limit.
    pub fn pause<T>(&mut self, wait: impl FnOnce() -> T) -> T {
        self.clear();
        let answer = wait();
        self.deadline = self.deadline.and_then(|deadline| deadline.checked_add(self.silent_since.elapsed()));
        self.clear();
        answer
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.clear();
    }
}

pub fn is_interrupted() -> bool {
    IS_INTERRUPTED.load(Ordering::Relaxed)
}

pub fn is_dumb_terminal() -> bool {
    std::env::var_os("TERM").is_some_and(|name| name == "dumb")
}

//! Watches a run: for Ctrl-C, and to show that it is alive.

use super::terminal;
use crate::{Progress, Status};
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
    /// When the run began or last printed.
    silent_since: Instant,
    /// When the live line was drawn, if it is on the screen.
    drawn: Option<Instant>,
    may_draw: bool,
}

impl Watch {
    pub fn new() -> Watch {
        let may_draw = std::io::stderr().is_terminal() && !terminal::is_dumb();
        Watch { silent_since: Instant::now(), drawn: None, may_draw }
    }

    /// Is called before each run. Outside the prompt a second Ctrl-C ends the process, in case it is stuck on its output.
    pub fn begin(&mut self, is_prompt: bool) {
        static HANDLER: Once = Once::new();
        // Should a handler be refused, Ctrl-C still ends the process.
        HANDLER.call_once(|| {
            if !is_prompt {
                let status = exit_code(Status::Interrupted).into();
                _ = flag::register_conditional_shutdown(SIGINT, status, IS_INTERRUPTED.clone());
            }
            _ = flag::register(SIGINT, IS_INTERRUPTED.clone());
        });
        IS_INTERRUPTED.fetch_and(!is_prompt, Ordering::Relaxed);
        self.silent_since = Instant::now();
    }

    /// Shows the live line, once a run has been silent for a while.
    pub fn show(&mut self, progress: Progress) {
        if !self.may_draw {
            return;
        }
        let now = Instant::now();
        let time = now - self.silent_since;
        if time > QUIET_AT_FIRST && self.drawn.is_none_or(|drawn| now - drawn > BETWEEN_REDRAWS) {
            let Progress { calls, depth } = progress;
            let line = format!("{CLEAR_LINE}calls {calls}, depth {depth}, {:.1} s (Ctrl-C stops)", time.as_secs_f64());
            _ = std::io::stderr().write_all(line.as_bytes());
            self.drawn = Some(now);
        }
    }

    /// Takes the live line off the screen, before anything else is written there.
    pub fn clear(&mut self) {
        // The terminal's own `^C` goes with it.
        if self.drawn.take().is_some() || self.may_draw && is_interrupted() {
            _ = std::io::stderr().write_all(CLEAR_LINE.as_bytes());
        }
        self.silent_since = Instant::now();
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

pub fn exit_code(status: Status) -> u8 {
    match status {
        Status::Success => 0,
        Status::Failed => 1,
        Status::Unusable => 2,
        Status::Limit => 3,
        Status::Interrupted => 130,
    }
}

//! The live line, which shows that a long run is alive.

use super::interrupt::is_interrupted;
use super::terminal;
use crate::Progress;
use std::io::{IsTerminal, stderr};
use std::time::{Duration, Instant};

const QUIET_AT_FIRST: Duration = Duration::from_secs(1);
const BETWEEN_REDRAWS: Duration = Duration::from_millis(100);
/// The live line is written over with spaces: an old Windows console has no code to erase a line.
const LINE_WIDTH: usize = 60;

pub struct Watch {
    /// When the run began or last printed.
    silent_since: Instant,
    /// When the live line was drawn, if it is on the screen.
    drawn: Option<Instant>,
    may_draw: bool,
}

impl Watch {
    pub fn new() -> Watch {
        let may_draw = stderr().is_terminal() && !terminal::is_dumb();
        Watch { silent_since: Instant::now(), drawn: None, may_draw }
    }

    /// Is called before each run.
    pub fn begin(&mut self) {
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
            let Progress { calls, depth, tests } = progress;
            let work = if tests > 0 { format!("tests {tests}") } else { format!("calls {calls}, depth {depth}") };
            draw(&format!("{work}, {:.1} s (Ctrl-C stops)", time.as_secs_f64()));
            self.drawn = Some(now);
        }
    }

    /// Takes the live line off the screen, before anything else is written there.
    pub fn clear(&mut self) {
        // The terminal's own `^C` goes with it.
        if self.drawn.take().is_some() || self.may_draw && is_interrupted() {
            draw("");
        }
        self.silent_since = Instant::now();
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.clear();
    }
}

fn draw(line: &str) {
    let columns = terminal_size::terminal_size_of(stderr()).map_or(usize::MAX, |(columns, _)| columns.0.into());
    let width = LINE_WIDTH.min(columns.saturating_sub(1));
    _ = terminal::write(stderr(), &format!("\r{line:width$.width$}\r"));
}

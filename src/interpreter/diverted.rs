//! [`Diverted`] wraps a host, and sends a run's events to a closure in its place.
//!
//! That is how output is collected, compared or dropped while the run still reads the host's files and can be interrupted.

use super::event::Event;
use super::host::{Host, Progress, Screen};
use super::script::Script;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Reads the files and the clock of `host`. It writes no file, and asks its user nothing.
pub struct Diverted<'a, Receive> {
    host: &'a mut dyn Host,
    /// Is given each event, with `host` in case it wants to pass that on.
    receive: Receive,
    /// At first that of a file, so that the output does not depend on a terminal.
    pub screen: Screen,
}

impl<'a, Receive: FnMut(&mut dyn Host, Event)> Diverted<'a, Receive> {
    pub fn new(host: &'a mut dyn Host, receive: Receive) -> Self {
        Diverted { host, receive, screen: Screen::default() }
    }
}

impl<Receive: FnMut(&mut dyn Host, Event)> Host for Diverted<'_, Receive> {
    fn report(&mut self, event: Event) {
        (self.receive)(self.host, event);
    }

    fn keep_going(&mut self, progress: Progress) -> bool {
        self.host.keep_going(progress)
    }

    fn read(&mut self, path: &Path) -> Result<Script, String> {
        self.host.read(path)
    }

    fn locate(&self, path: &Path) -> PathBuf {
        self.host.locate(path)
    }

    fn now(&self) -> Duration {
        self.host.now()
    }

    fn screen(&self) -> Screen {
        self.screen
    }
}

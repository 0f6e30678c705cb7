//! A host for runs whose output is looked at before anything is shown.

use super::console::Console;
use crate::interpreter::{Event, Host, Place, Screen, Script};
use crate::machine::{Progress, Stop, Supervisor};
use std::path::{Path, PathBuf};

/// Has the console's files and limits, but gives each event to `receive`.
pub struct Diverted<'a, Receive: FnMut(&mut Console, Place, Event)> {
    pub console: &'a mut Console,
    pub screen: Screen,
    pub receive: Receive,
}

impl<Receive: FnMut(&mut Console, Place, Event)> Supervisor for Diverted<'_, Receive> {
    fn check(&mut self, progress: Progress) -> Result<(), Stop> {
        self.console.check(progress)
    }
}

impl<Receive: FnMut(&mut Console, Place, Event)> Host for Diverted<'_, Receive> {
    fn report(&mut self, place: Place, event: Event) {
        (self.receive)(self.console, place, event);
    }

    fn read(&mut self, path: &Path) -> Result<Script, String> {
        self.console.read(path)
    }

    fn locate(&self, path: &Path) -> PathBuf {
        self.console.locate(path)
    }

    fn screen(&self) -> Screen {
        self.screen
    }
}

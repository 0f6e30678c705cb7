//! A host that only collects what is printed.

use super::{Event, Host, Outcome, Place, Status};
use crate::machine::{Progress, Stop, Supervisor};
use crate::source::render;

#[derive(Default)]
pub struct Transcript {
    pub output: String,
    pub errors: String,
}

impl Transcript {
    pub fn into_outcome(self, status: Status) -> Outcome {
        Outcome { status, output: self.output, errors: self.errors }
    }
}

impl Supervisor for Transcript {
    fn check(&mut self, _: Progress) -> Result<(), Stop> {
        Ok(())
    }
}

impl Host for Transcript {
    fn report(&mut self, place: Place, event: Event) {
        if let Event::Error(diagnostic) = event {
            self.errors += &render(diagnostic, place.source, false);
        }
        self.output.extend(event.output().map(|text| text + "\n"));
    }
}

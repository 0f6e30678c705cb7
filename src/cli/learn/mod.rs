//! `barrec learn`, which hands out a course's exercises and shows what to do next, and `barrec mark`.
//!
//! The judging is `crate::course`'s. Here are the files and the output. Both commands get their course from `loading`.
//! `learn` then keeps the student's `folder` and shows their `progress`. `marks` opens each `submission`, and fills a `sheet`.

mod folder;
mod loading;
mod marks;
mod progress;
mod sheet;
mod submission;

pub use marks::mark;

use super::arguments::Learning;
use super::console::Console;
use super::interrupt::is_interrupted;
use crate::source::plural;
use crate::{Host, Status};
use folder::Selection;
use progress::ProgressReport;
use std::time::Duration;

const POLLING_INTERVAL: Duration = Duration::from_millis(250);
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

pub fn learn(console: &mut Console, learning: &Learning) -> Result<Status, String> {
    let Some(course) = loading::course(console, learning.course.as_deref())? else { return Ok(Status::Unusable) };
    let Selection { folder, only } = folder::select(&course, learning.path.as_deref(), learning.exercise.as_deref())?;
    let written = folder::hand_out(&course, &folder)?;
    if written > 0 {
        console.say(&format!("Wrote {} to `{}`.", plural(written, "exercise"), folder.display()));
        console.say("Replace the holes (`?name`) in an editor, and run this command again after each change.\n");
    }

    let report = ProgressReport { course: &course, folder: &folder, hints: learning.hint.unwrap_or(0) };
    loop {
        let stamps = folder::stamps(&course, &folder);
        let outcome = match only {
            Some(exercise) => report.show_exercise(console, exercise),
            None => report.show_course(console),
        };
        if !learning.watch || outcome == Ok(Status::Interrupted) {
            return outcome;
        }
        if let Err(problem) = outcome {
            console.complain(&problem);
        }

        console.say("\nWatching for changes. Ctrl-C stops.");
        console.begin();
        while stamps == folder::stamps(&course, &folder) {
            if is_interrupted() {
                return Ok(Status::Interrupted);
            }
            std::thread::sleep(POLLING_INTERVAL);
        }
        let is_terminal = console.screen().colour;
        console.say(if is_terminal { CLEAR_SCREEN } else { "" });
    }
}

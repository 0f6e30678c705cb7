//! Finds how far a student has come in one exercise.

use super::exercise::{Exercise, Part};
use crate::cli::console::Console;
use crate::interpreter::Diverted;
use crate::source::{Diagnostic, Span};
use crate::{Event, Host, Problem, Status};
use std::path::Path;

pub struct Attempt {
    /// The number of goals before the first unfinished one.
    pub done: usize,
    pub status: Status,
    /// What the student's own terms and commands printed.
    pub printed: Vec<String>,
    pub obstacle: Option<Obstacle>,
}

pub enum Obstacle {
    /// With the reason.
    Unreadable(String),
    Error(Problem),
}

pub fn attempt(console: &mut Console, exercise: &Exercise, path: &Path) -> Attempt {
    let script = match console.read(path) {
        Ok(script) => script,
        Err(reason) => {
            let obstacle = Some(Obstacle::Unreadable(reason));
            return Attempt { done: 0, status: Status::Unusable, printed: Vec::new(), obstacle };
        }
    };
    console.begin();
    let mut interpreter = console.interpreter();
    // These are shown only for the first unfinished exercise.
    let (mut printed, mut obstacle) = (Vec::new(), None);
    let screen = console.screen();
    let mut host = Diverted::new(console, |_, event| match event {
        Event::Problem(problem) => _ = obstacle.get_or_insert_with(|| Obstacle::Error(problem.clone())),
        Event::Output(output) => printed.push(output.to_string()),
        Event::Remark(_) | Event::Picture(_) => {}
    });
    host.screen = screen;
    let fault = interpreter.run_to_first_fault(&script, &mut host).err();

    let places = exercise.places_in(script.text());
    if let Some(lost) = places.iter().position(Option::is_none) {
        // A fault in the gap is probably the lost part, mistyped, and says more than "it is missing".
        let gap_end = places[lost..].iter().flatten().next().map_or(usize::MAX, |place| place.start);
        if fault.is_none_or(|(item, status)| item.start >= gap_end && status != Status::Interrupted) {
            let part = &exercise.parts[lost];
            let gap_start = places[..lost].iter().flatten().last().map_or(0, |place| place.end);
            let obstacle = Some(Obstacle::Error(Problem::new(&script, missing(part, gap_start))));
            return Attempt { done: part.goal, status: Status::Failed, printed, obstacle };
        }
    }
    let Some((item, status)) = fault else {
        return Attempt { done: exercise.goals.len(), status: Status::Success, printed, obstacle };
    };
    let passed = places.iter().take_while(|place| place.is_some_and(|place| place.start < item.start)).count();
    let done = exercise.parts.get(passed).map_or(exercise.goals.len() - 1, |part| part.goal);
    Attempt { done, status, printed, obstacle }
}

fn missing(part: &Part, offset: usize) -> Diagnostic {
    Diagnostic::new("a part of the exercise is missing or changed", Span::new(offset, offset), "it belongs after this")
        .note(format!("Put this back:\n{}", part.text))
        .hint("To start this exercise afresh, rename its file: `barrec learn` writes it again.")
}

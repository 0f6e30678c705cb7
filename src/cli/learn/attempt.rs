//! Finds how far a student has come in one exercise.

use super::exercise::{Exercise, Part};
use crate::cli::console::Console;
use crate::cli::diverted::Diverted;
use crate::cli::new_interpreter;
use crate::interpreter::{Event, Host, Status};
use crate::source::{Diagnostic, Source, Span};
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
    Error(Source, Diagnostic),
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
    let mut interpreter = new_interpreter(&console.options);
    // These are shown only for the first unfinished exercise.
    let (mut printed, mut obstacle) = (Vec::new(), None);
    let mut host = Diverted {
        screen: console.screen(),
        console,
        receive: |_, place, event| {
            if let Event::Error(diagnostic) = event {
                obstacle.get_or_insert_with(|| error(place.source, diagnostic.clone()));
            }
            printed.extend(event.output());
        },
    };
    let fault = interpreter.run_to_first_fault(&mut host, &script).err();

    let places = exercise.places_in(&script.source.text);
    if let Some(lost) = places.iter().position(Option::is_none) {
        // A fault in the gap is probably the lost part, mistyped, and says more than "it is missing".
        let gap_end = places[lost..].iter().flatten().next().map_or(usize::MAX, |place| place.start);
        if fault.is_none_or(|(item, status)| item.start >= gap_end && status != Status::Interrupted) {
            let part = &exercise.parts[lost];
            let gap_start = places[..lost].iter().flatten().last().map_or(0, |place| place.end);
            let obstacle = Some(error(&script.source, missing(part, gap_start)));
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

fn error(source: &Source, diagnostic: Diagnostic) -> Obstacle {
    Obstacle::Error(Source::new(&source.name, &source.text), diagnostic)
}

fn missing(part: &Part, offset: usize) -> Diagnostic {
    Diagnostic::new("a part of the exercise is missing or changed", Span::new(offset, offset), "it belongs after this")
        .note(format!("Put this back:\n{}", part.text))
        .hint("To start this exercise afresh, rename its file: `barrec learn` writes it again.")
}

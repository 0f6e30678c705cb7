//! `barrec learn`: hands out the course's exercises, and shows the student what to do next.

mod attempt;
mod exercise;

use super::console::Console;
use super::files;
use crate::source::plural;
use crate::{Event, Host, Status};
use attempt::{Attempt, Obstacle, attempt};
use exercise::{Exercise, exercises};
use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::time::Duration;

/// The model solutions need a small fraction of this.
const TIME_LIMIT: Duration = Duration::from_secs(5);

pub fn learn(console: &mut Console, folder: &Path) -> Result<Status, String> {
    let folder = files::expand_home(folder);
    let exercises: Vec<Exercise> = exercises().collect();
    let written = hand_out(&exercises, &folder)?;
    if written > 0 {
        console.say(&format!("Wrote {} to `{}`.", plural(written, "exercise"), folder.display()));
        console.say("Replace the holes (`?name`) in an editor, and run this command again after each change.\n");
    }
    console.options.timeout.get_or_insert(TIME_LIMIT);
    let width = exercises.iter().map(|exercise| exercise.file_name().len()).fold(0, usize::max);
    let (mut next, mut done) = (None, 0);
    for exercise in &exercises {
        let path = folder.join(exercise.file_name());
        let attempt = attempt(console, exercise, &path);
        if attempt.status == Status::Interrupted {
            return show_obstacle(console, &path, attempt);
        }
        let is_next = next.is_none() && attempt.status != Status::Success;
        console.say(&progress(exercise, &attempt, is_next, width));
        done += attempt.done;
        if is_next {
            next = Some((exercise, path, attempt));
        }
    }
    let goals: usize = exercises.iter().map(|exercise| exercise.goals.len()).sum();
    let Some((exercise, path, attempt)) = next else {
        console.say(&format!("\nAll {goals} goals are done. You have finished the course."));
        return Ok(Status::Success);
    };
    console
        .say(&format!("\n{done} of {goals} goals are done. The lesson to read is docs/course/{}.md.", exercise.name));
    if !attempt.printed.is_empty() {
        console.say(&format!("\nYour file prints:\n{}", attempt.printed.join("\n")));
    }
    let goal = &exercise.goals[attempt.done];
    console.say(&format!("\nNext: `{}`, in {}\n  {}\n", goal.name, path.display(), goal.task.replace('\n', "\n  ")));
    show_obstacle(console, &path, attempt)
}

/// Writes the exercises that are not there, and counts them.
fn hand_out(exercises: &[Exercise], folder: &Path) -> Result<usize, String> {
    fs::create_dir_all(folder).map_err(|error| {
        let is_taken = error.kind() == ErrorKind::AlreadyExists;
        let reason = if is_taken { "something else has that name".to_owned() } else { files::reason(error) };
        format!("cannot make the folder `{}`: {reason}. Name another with `barrec learn FOLDER`.", folder.display())
    })?;
    let write = |exercise: &Exercise| {
        let path = folder.join(exercise.file_name());
        files::write_new(&path, exercise.text).map(usize::from).map_err(|error| {
            let reason = files::reason(error);
            format!("cannot write `{}`: {reason}. Name another folder with `barrec learn FOLDER`.", path.display())
        })
    };
    exercises.iter().map(write).sum()
}

/// A line such as `> 02-continuity.t  1 of 4`.
fn progress(exercise: &Exercise, attempt: &Attempt, is_next: bool, width: usize) -> String {
    let pointer = if is_next { '>' } else { ' ' };
    let remark = match attempt.status {
        Status::Success => "  done",
        Status::Unusable => "  cannot be read",
        Status::Limit => "  stopped at a limit",
        _ => "",
    };
    format!("{pointer} {:width$}  {} of {}{remark}", exercise.file_name(), attempt.done, exercise.goals.len())
}

fn show_obstacle(console: &mut Console, path: &Path, attempt: Attempt) -> Result<Status, String> {
    match attempt.obstacle {
        Some(Obstacle::Unreadable(_)) if path.is_symlink() && !path.exists() => {
            return Err(format!("cannot read `{}`: it is a link to a file that does not exist", path.display()));
        }
        Some(Obstacle::Unreadable(reason)) => return Err(format!("cannot read `{}`: {reason}", path.display())),
        Some(Obstacle::Error(problem)) => console.report(Event::Problem(&problem)),
        None => {}
    }
    Ok(attempt.status)
}

//! `barrec mark`: a row for each student's folder. It changes nothing in them.

use super::{attempt, folder};
use crate::Status;
use crate::cli::console::Console;
use crate::cli::files;
use crate::course::{Attempt, Exercise};
use crate::view::grid;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

pub fn mark(console: &mut Console, folders: &[PathBuf], course: Option<&Path>) -> Result<Status, String> {
    let saves = console.options.save.clone();
    if let Some(path) = saves.iter().find(|path| !["csv", "md", "json"].iter().any(|it| files::has_extension(path, it)))
    {
        return Err(format!("cannot save `{}`: marks are saved as .csv, .md or .json", path.display()));
    }
    let Some(course) = folder::course(console, course)? else { return Ok(Status::Unusable) };
    let (exercises, mut status) = (&course.exercises, Status::Success);
    let goals: usize = exercises.iter().map(|exercise| exercise.goals.len()).sum();
    let headings = exercises.iter().map(|exercise| heading(exercise, exercises));
    let header =
        ["student".to_owned()].into_iter().chain(headings).chain([format!("of {goals}"), "remarks".to_owned()]);
    let (mut rows, mut objects) = (vec![header.collect::<Vec<String>>()], Vec::new());
    for folder in folders {
        if !folder.is_dir() {
            status = console.complain(&format!("`{}` is not a folder", folder.display()));
            continue;
        }
        let mut attempts = Vec::new();
        for exercise in exercises {
            attempts.push(attempt(console, exercise, folder));
            if attempts.last().is_some_and(|last| last.as_ref().is_ok_and(|it| it.status() == Status::Interrupted)) {
                return Ok(Status::Interrupted);
            }
        }
        let (student, marks) =
            (folder.display().to_string(), attempts.iter().map(|it| it.as_ref().map_or(0, Attempt::done)));
        let done: usize = marks.clone().sum();
        let details: Vec<Value> =
            exercises.iter().zip(&attempts).map(|(exercise, attempt)| detail(exercise, attempt)).collect();
        objects
            .push(json!({ "kind": "marks", "student": student, "done": done, "goals": goals, "exercises": details }));
        let figures = marks.chain([done]).map(|mark| mark.to_string());
        rows.push([student].into_iter().chain(figures).chain([remarks(exercises, &attempts)]).collect());
    }
    match console.options.json {
        true => objects.iter().for_each(|object| console.print(&object.to_string())),
        false => console.print(grid::text(&rows).trim_end()),
    }
    for path in saves {
        let text = match () {
            () if files::has_extension(&path, "csv") => grid::csv(&rows),
            () if files::has_extension(&path, "md") => grid::markdown(&rows),
            () => format!("{:#}\n", Value::from(objects.clone())),
        };
        files::write(&path, &text).map_err(|reason| format!("cannot save `{}`: {reason}", path.display()))?;
    }
    Ok(status)
}

/// `04b` for `04b-trees.t`, if that tells it from the others.
fn heading(exercise: &Exercise, all: &[Exercise]) -> String {
    let start = |exercise: &Exercise| exercise.file_name.split(['-', '.']).next().unwrap_or_default().to_owned();
    let is_unique = all.iter().filter(|other| start(other) == start(exercise)).count() == 1;
    if is_unique { start(exercise) } else { exercise.file_name.clone() }
}

/// The exercises whose marks may be low for another reason than a wrong answer.
fn remarks(exercises: &[Exercise], attempts: &[Result<Attempt, String>]) -> String {
    let is_stopped = |attempt: &Attempt| attempt.verdicts.iter().any(|verdict| verdict.status == Status::Limit);
    let listing = |title: &str, applies: &dyn Fn(&Result<Attempt, String>) -> bool| {
        let which = exercises.iter().zip(attempts).filter(|(_, attempt)| applies(attempt));
        let names: Vec<String> = which.map(|(exercise, _)| heading(exercise, exercises)).collect();
        (!names.is_empty()).then(|| format!("{title}: {}", names.join(" ")))
    };
    let remarks =
        [listing("not read", &Result::is_err), listing("at a limit", &|it| it.as_ref().is_ok_and(is_stopped))];
    remarks.into_iter().flatten().collect::<Vec<_>>().join("; ")
}

fn detail(exercise: &Exercise, attempt: &Result<Attempt, String>) -> Value {
    let attempt = match attempt {
        Ok(attempt) => attempt,
        Err(reason) => return json!({ "file": exercise.file_name, "done": 0, "goals": [], "error": reason }),
    };
    let goals = exercise.goals.iter().zip(&attempt.verdicts).map(|(goal, verdict)| {
        json!({ "name": goal.name, "state": verdict.state.word(), "message": verdict.problem.as_ref().map(|it| it.message()) })
    });
    json!({ "file": exercise.file_name, "done": attempt.done(), "goals": goals.collect::<Vec<_>>() })
}

//! `barrec mark`: a row for each student. It changes none of their files.

use super::folder::{self, interpreter};
use super::sheet::{Mark, Row, Sheet};
use super::submission::{Submission, Unpacked, is_zip};
use crate::cli::console::Console;
use crate::cli::files;
use crate::course::finding::{Candidate, choose, exercise_named};
use crate::course::{Conditions, Exercise};
use crate::{Host, Status};
use std::path::{Path, PathBuf};

pub fn mark(console: &mut Console, paths: &[PathBuf], course: Option<&Path>) -> Result<Status, String> {
    let saves = console.options.save.clone();
    saves.iter().try_for_each(|path| Sheet::check_name(path))?;
    let Some(course) = folder::course(console, course)? else { return Ok(Status::Unusable) };
    let mut sheet = Sheet::new(&course.exercises);
    let mut status = Status::Success;
    for path in paths {
        if !path.exists() {
            status = console.complain(&format!("`{}` is not a folder: nothing has that name", path.display()));
        } else if let Some(why) = why_stray(path) {
            console.remark(&format!("`{}` is not marked: {why}.", path.display()));
        } else {
            let Some(row) = mark_student(console, &course.exercises, path) else { return Ok(Status::Interrupted) };
            sheet.rows.push(row);
        }
    }
    if console.options.json {
        for object in sheet.objects() {
            console.print(&object.to_string());
        }
    } else {
        console.print(sheet.text().trim_end());
    }
    for path in saves {
        let saved = files::write(&path, &sheet.file(&path));
        saved.map_err(|reason| format!("cannot save `{}`: {reason}", path.display()))?;
    }
    Ok(status)
}

fn why_stray(path: &Path) -> Option<&'static str> {
    if path.file_name().is_some_and(|name| name == "__MACOSX") {
        return Some("macOS made it, and it holds no work");
    }
    let is_submission = path.is_dir() || is_zip(path) && path.is_file();
    (!is_submission).then_some("it is neither a folder nor a zip")
}

/// Nothing if it is interrupted.
fn mark_student(console: &mut Console, exercises: &[Exercise], path: &Path) -> Option<Row> {
    let submission = Submission::open(path);
    let mut files = vec![Vec::new(); exercises.len()];
    for file @ (name, _) in &submission.scripts {
        if let Some(index) = exercise_named(exercises, name) {
            files[index].push(file);
        }
    }
    let mut row = Row { student: path.display().to_string(), marks: Vec::new(), faults: submission.faults.clone() };
    for (exercise, files) in exercises.iter().zip(files) {
        let host = &mut Unpacked { console, submission: &submission };
        let mut candidates = Vec::new();
        let mut error = "there is no such file".to_owned();
        for (name, path) in files {
            match host.read(path) {
                Ok(script) => candidates.push(Candidate { path: name.clone(), script }),
                Err(reason) => {
                    row.faults.push(format!("cannot read `{name}`: {reason}"));
                    error = reason;
                }
            }
            if submission.is_outside(path) {
                row.faults.push(format!("`{name}` is a link out of the folder"));
            }
        }
        let conditions =
            Conditions { folder: &submission.root, timeout: host.console.options.timeout, runs_scratch: false };
        host.console.begin();
        let choice = choose(exercise, &candidates, |script| {
            exercise.attempt(script, interpreter(host.console), conditions, host)
        });
        row.marks.push(match choice {
            Some(choice) if choice.attempt.is_interrupted => return None,
            Some(choice) => {
                Ok(Mark { path: choice.chosen.path.clone(), attempt: choice.attempt, reason: choice.reason })
            }
            None => Err(format!("cannot read `{}`: {error}", path.join(&exercise.file_name).display())),
        });
    }
    Some(row)
}

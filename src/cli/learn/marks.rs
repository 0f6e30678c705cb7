//! `barrec mark`: a row for each student. It changes none of their files.

use super::loading::{self, interpreter};
use super::sheet::{Mark, Row, Sheet};
use super::submission::{ScriptFile, Submission, Unpacked, is_zip};
use crate::cli::console::Console;
use crate::cli::files;
use crate::course::finding::{Candidate, Choice, choose, exercise_named};
use crate::course::{Conditions, Exercise};
use crate::{Host, Script, Status};
use std::path::{Path, PathBuf};

pub fn mark(console: &mut Console, paths: &[PathBuf], course: Option<&Path>) -> Result<Status, String> {
    let saves = console.options.save.clone();
    for path in &saves {
        Sheet::check_name(path)?;
    }
    let Some(course) = loading::course(console, course)? else { return Ok(Status::Unusable) };

    let mut sheet = Sheet::new(&course.exercises);
    let mut status = Status::Success;
    for path in paths {
        if !path.exists() {
            status = console.complain(&format!("`{}` is not a folder: nothing has that name", path.display()));
        } else if let Some(why) = why_no_submission(path) {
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

fn why_no_submission(path: &Path) -> Option<&'static str> {
    if path.file_name().is_some_and(|name| name == "__MACOSX") {
        Some("macOS made it, and it holds no work")
    } else if path.is_dir() || is_zip(path) && path.is_file() {
        None
    } else {
        Some("it is neither a folder nor a zip")
    }
}

/// Nothing if it is interrupted.
fn mark_student(console: &mut Console, exercises: &[Exercise], path: &Path) -> Option<Row> {
    let submission = Submission::open(path);
    let mut files_by_exercise = vec![Vec::new(); exercises.len()];
    for file in &submission.scripts {
        if let Some(index) = exercise_named(exercises, &file.name) {
            files_by_exercise[index].push(file);
        }
    }

    let mut row = Row { student: path.display().to_string(), marks: Vec::new(), faults: submission.faults.clone() };
    let host = &mut Unpacked { console, submission: &submission };
    for (exercise, files) in exercises.iter().zip(files_by_exercise) {
        let mark = mark_exercise(host, exercise, &files, &mut row.faults)
            .map_err(|reason| format!("cannot read `{}`: {reason}", path.join(&exercise.file_name).display()));
        if mark.as_ref().is_ok_and(|mark| mark.attempt.is_interrupted) {
            return None;
        }
        row.marks.push(mark);
    }
    Some(row)
}

/// Marks the best of `files`, and adds what is wrong with any to `faults`. The error says why none could be read.
fn mark_exercise(
    host: &mut Unpacked,
    exercise: &Exercise,
    files: &[&ScriptFile],
    faults: &mut Vec<String>,
) -> Result<Mark, String> {
    let submission = host.submission;
    let mut candidates = Vec::new();
    let mut why_unread = "there is no such file".to_owned();
    for ScriptFile { name, path } in files {
        match host.read(path) {
            Ok(script) => candidates.push(Candidate { path: name.clone(), script }),
            Err(reason) => {
                faults.push(format!("cannot read `{name}`: {reason}"));
                why_unread = reason;
            }
        }
        if submission.is_outside(path) {
            faults.push(format!("`{name}` is a link out of the folder"));
        }
    }

    let conditions =
        Conditions { folder: &submission.root, timeout: host.console.options.timeout, runs_scratch: false };
    host.console.begin();
    let judge = |script: &Script| exercise.attempt(script, interpreter(host.console), conditions, host);
    let Choice { chosen, attempt, reason } = choose(exercise, &candidates, judge).ok_or(why_unread)?;
    Ok(Mark { path: chosen.path.clone(), attempt, reason })
}

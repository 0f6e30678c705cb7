//! `barrec test`: compares what each item prints with the `--> ` lines after it.

mod compare;
mod update;

use super::console::Console;
use super::files::{self, has_extension};
use crate::interpreter::Diverted;
use crate::source::plural;
use crate::{Event, Host, Problem, Status};
use compare::{differing, record};
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

/// What came of one file.
struct Report {
    status: Status,
    lines_printed: usize,
    items_updated: usize,
}

pub fn test(console: &mut Console, paths: &[PathBuf], update: bool) -> Result<Status, String> {
    let files: Vec<Vec<PathBuf>> = paths.iter().map(|path| files_under(path)).collect::<Result<_, _>>()?;
    let mut status = Status::Success;
    let mut passed = 0;
    let mut failed = 0;
    for path in files.iter().flatten() {
        let report = test_file(console, path, update).unwrap_or_else(|problem| Report::of(console.complain(&problem)));
        if report.items_updated > 0 {
            console.say(&format!("updated {} ({})", path.display(), plural(report.items_updated, "item")));
        }
        if report.status != Status::Success {
            console.say(&format!("FAILED  {}", path.display()));
        } else if report.items_updated == 0 {
            console.say(&format!("ok      {} ({})", path.display(), plural(report.lines_printed, "line")));
        }
        *if report.status == Status::Success { &mut passed } else { &mut failed } += 1;
        status = status.max(report.status);
        if status == Status::Interrupted {
            break;
        }
    }
    console.say(&format!("{passed} passed, {failed} failed"));
    Ok(status)
}

fn files_under(path: &Path) -> Result<Vec<PathBuf>, String> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let is_visible = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let entries = WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_visible);
    let mut files: Vec<PathBuf> = entries
        .map(|entry| entry.map(DirEntry::into_path))
        .collect::<Result<_, _>>()
        .map_err(|error| error.to_string())?;
    files.retain(|file| file.is_file() && (has_extension(file, "t") || has_extension(file, "md")));
    if files.is_empty() { Err(format!("`{}` holds no .t or .md file", path.display())) } else { Ok(files) }
}

impl Report {
    fn of(status: Status) -> Report {
        Report { status, lines_printed: 0, items_updated: 0 }
    }
}

fn test_file(console: &mut Console, path: &Path, update: bool) -> Result<Report, String> {
    let script = files::read_named(path)?;
    console.begin();
    let mut interpreter = console.interpreter();
    let mut printed = Vec::new();
    match interpreter.check_script(&script, console) {
        Status::Success => {}
        rejected => return Ok(Report::of(rejected)),
    }
    let mut host = Diverted::new(console, |console, event| match event {
        Event::Output(output) => record(output, &mut printed),
        Event::Problem(_) | Event::Warning(_) => console.report(event),
        Event::Remark(_) | Event::Picture(_) | Event::Theorem(_) => {}
    });
    let mut report = Report::of(interpreter.run_script(&script, &mut host));
    report.lines_printed = printed.len();
    // What a stopped run has printed says nothing about the rest.
    let groups = if report.status <= Status::Failed { differing(script.source(), &printed) } else { Vec::new() };
    if update && !groups.is_empty() {
        update::rewrite(&script, &groups).map_err(|reason| format!("cannot update `{}`: {reason}", path.display()))?;
        report.items_updated = groups.len();
        return Ok(report);
    }
    for difference in groups.iter().filter_map(|group| group.difference(script.source())).take(crate::limits::ERRORS) {
        console.report(Event::Problem(&Problem::new(&script, difference)));
        report.status = Status::Failed;
    }
    Ok(report)
}

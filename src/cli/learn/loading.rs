//! Loads a course, and refuses one that has a fault of the lecturer's.

use crate::cli::console::Console;
use crate::cli::files;
use crate::course::{Course, Exercise, MEMORY_LIMIT};
use crate::{Event, Host, Interpreter, Script, Status};
use std::fs;
use std::path::{Path, PathBuf};

/// It has the memory that the playground has, so that a mark is the same there.
pub fn interpreter(console: &Console) -> Interpreter {
    let mut interpreter = console.interpreter();
    interpreter.set_memory_limit(console.options.max_memory.unwrap_or(MEMORY_LIMIT));
    interpreter
}

/// The course in a lecturer's folder, or else the built-in one. Gives nothing after reporting a fault in one of its files.
pub fn course(console: &mut Console, folder: Option<&Path>) -> Result<Option<Course>, String> {
    let Some(folder) = folder else { return Ok(Some(Course::built_in())) };
    let checks_folder = folder.join("checks");
    let Some(course) = read_course(console, &folder.join("exercises"), &checks_folder)? else { return Ok(None) };

    let mut status = Status::Success;
    for exercise in &course.exercises {
        status = status.max(exercise.review(interpreter(console), console));
    }
    if status != Status::Success {
        return Ok(None);
    }
    refuse_unused_checks(console, &checks_folder)?;
    Ok(Some(course))
}

fn read_course(console: &mut Console, exercises_folder: &Path, checks_folder: &Path) -> Result<Option<Course>, String> {
    let mut course = Course { exercises: Vec::new(), pages: Vec::new() };
    for (name, path) in visible_files(exercises_folder)? {
        if files::has_extension(&path, "t") {
            let checks_path = checks_folder.join(&name);
            let checks =
                if checks_path.exists() { read_script(console, &checks_path)? } else { Script::new(&name, "") };
            match Exercise::new(&name, read_script(console, &path)?, checks) {
                Ok(exercise) => course.exercises.push(exercise),
                Err(problem) => {
                    console.report(Event::Problem(&problem));
                    return Ok(None);
                }
            }
        } else if files::has_extension(&path, "md") || files::has_extension(&path, "svg") {
            course.pages.push((name, read_page(&path)?));
        }
    }
    if course.exercises.is_empty() {
        return Err(format!("`{}` holds no `.t` file", exercises_folder.display()));
    }
    Ok(Some(course))
}

fn read_script(console: &mut Console, path: &Path) -> Result<Script, String> {
    console.read(path).map_err(|reason| unreadable(path, &reason))
}

/// It is decoded as a script is, but kept whole: the console would keep only the `t` blocks of a Markdown page.
fn read_page(path: &Path) -> Result<String, String> {
    let bytes = fs::read(path).map_err(|error| unreadable(path, &files::reason(error)))?;
    Ok(Script::file(path, bytes).text().to_owned())
}

/// This comes after the review, because a file that no exercise is named after may still be imported by another.
fn refuse_unused_checks(console: &Console, checks_folder: &Path) -> Result<(), String> {
    if !checks_folder.is_dir() {
        return Ok(());
    }
    for (name, path) in visible_files(checks_folder)? {
        let is_script = name.to_lowercase().trim_end_matches(".txt").ends_with(".t");
        if is_script && !console.has_read(&path) {
            return Err(format!("`{}` has the name of no exercise, so it would check nothing", path.display()));
        }
    }
    Ok(())
}

/// The name and path of each, in order.
fn visible_files(folder: &Path) -> Result<Vec<(String, PathBuf)>, String> {
    let entries = folder.read_dir().map_err(|error| unreadable(folder, &files::reason(error)))?;
    let named = entries.flatten().map(|entry| (entry.file_name().to_string_lossy().into_owned(), entry.path()));
    let mut found: Vec<_> = named.filter(|(name, _)| !name.starts_with('.')).collect();
    found.sort();
    Ok(found)
}

fn unreadable(path: &Path, reason: &str) -> String {
    format!("cannot read `{}`: {reason}", path.display())
}

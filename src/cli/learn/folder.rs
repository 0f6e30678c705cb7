//! A course's files, and a student's.

use crate::cli::console::Console;
use crate::cli::files;
use crate::course::{Course, Exercise, MEMORY_LIMIT};
use crate::{Event, Host, Interpreter, Script, Status};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const USUAL_FOLDER: &str = "barrec-exercises";

/// It has the memory that the playground has, so that a mark is the same there.
pub fn interpreter(console: &Console) -> Interpreter {
    let mut interpreter = console.interpreter();
    interpreter.set_memory_limit(console.options.max_memory.unwrap_or(MEMORY_LIMIT));
    interpreter
}

/// The course in a lecturer's folder, or else the built-in one. Gives nothing after reporting a fault in one of its files.
pub fn course(console: &mut Console, folder: Option<&Path>) -> Result<Option<Course>, String> {
    let Some(folder) = folder else { return Ok(Some(Course::built_in())) };
    let inside = folder.join("exercises");
    let mut course = Course { exercises: Vec::new(), pages: Vec::new() };
    for (name, path) in visible_files(&inside)? {
        if files::has_extension(&path, "t") {
            let mut read = |path: &Path| console.read(path).map_err(|reason| unreadable(path, &reason));
            let beside = folder.join("checks").join(&name);
            let checks = if beside.exists() { read(&beside)? } else { Script::new(&name, "") };
            match Exercise::new(&name, read(&path)?, checks) {
                Ok(exercise) => course.exercises.push(exercise),
                Err(problem) => {
                    console.report(Event::Problem(&problem));
                    return Ok(None);
                }
            }
        } else if files::has_extension(&path, "md") || files::has_extension(&path, "svg") {
            let bytes = fs::read(&path).map_err(|error| unreadable(&path, &files::reason(error)))?;
            course.pages.push((name, Script::file(&path, bytes).text().to_owned()));
        }
    }
    if course.exercises.is_empty() {
        return Err(format!("`{}` holds no `.t` file", inside.display()));
    }
    let mut status = Status::Success;
    for exercise in &course.exercises {
        status = status.max(exercise.review(interpreter(console), console));
    }
    if status != Status::Success {
        return Ok(None);
    }
    refuse_unused_checks(console, &folder.join("checks"))?;
    Ok(Some(course))
}

/// A file that no exercise is named after may still be imported by another.
fn refuse_unused_checks(console: &Console, checks: &Path) -> Result<(), String> {
    let found = if checks.is_dir() { visible_files(checks)? } else { Vec::new() };
    let is_script = |name: &str| name.to_lowercase().trim_end_matches(".txt").ends_with(".t");
    match found.iter().find(|(name, path)| is_script(name) && !console.has_read(path)) {
        Some((_, path)) => Err(format!("`{}` has the name of no exercise, so it would check nothing", path.display())),
        None => Ok(()),
    }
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

/// The student's folder, and the one exercise to check if they have named one, by its file or by the start of its name.
pub fn choose<'c>(
    course: &'c Course,
    path: Option<&Path>,
    wanted: Option<&str>,
) -> Result<(PathBuf, Option<&'c Exercise>), String> {
    let find = |wanted: &str| {
        let begins = |exercise: &&Exercise| {
            let rest = exercise.file_name.trim_start_matches('0').strip_prefix(wanted.trim_start_matches('0'));
            rest.is_some_and(|rest| !rest.starts_with(|next: char| next.is_ascii_digit()))
        };
        let names = || course.exercises.iter().map(|exercise| &*exercise.file_name).collect::<Vec<_>>().join(", ");
        course
            .exercises
            .iter()
            .find(begins)
            .ok_or_else(|| format!("there is no exercise `{wanted}`. They are {}", names()))
    };
    let only = wanted.map(find).transpose()?;
    let Some(path) = path.map(files::expand_home) else { return Ok((usual_folder(course), only)) };
    let is_named = |exercise: &&Exercise| path.file_name().is_some_and(|name| *name == *exercise.file_name);
    Ok(match (course.exercises.iter().find(is_named).filter(|_| !path.is_dir()), path.parent()) {
        (Some(exercise), Some(parent)) if parent != Path::new("") => (parent.to_owned(), Some(exercise)),
        (Some(exercise), _) if path.exists() => (".".into(), Some(exercise)),
        (Some(exercise), _) => (usual_folder(course), Some(exercise)),
        (None, _) => (path, only),
    })
}

/// This folder if it holds the course, unless the one inside it has more work in it.
fn usual_folder(course: &Course) -> PathBuf {
    let found = |folder: &'static str| {
        let paths =
            course.exercises.iter().map(move |exercise| (Path::new(folder).join(&exercise.file_name), exercise));
        paths.filter(|(path, _)| path.is_file())
    };
    let work =
        |folder| found(folder).filter(|(path, it)| files::read(path).is_ok_and(|own| it.has_work_in(&own))).count();
    let is_here = 2 * found(".").count() >= course.exercises.len() && work(".") >= work(USUAL_FOLDER);
    if is_here { "." } else { USUAL_FOLDER }.into()
}

/// Writes the exercises and lessons that are not there, and counts the exercises.
pub fn hand_out(course: &Course, folder: &Path) -> Result<usize, String> {
    fs::create_dir_all(folder).map_err(|error| {
        let is_taken = error.kind() == ErrorKind::AlreadyExists;
        let reason = if is_taken { "something else has that name".to_owned() } else { files::reason(error) };
        format!("cannot make the folder `{}`: {reason}. Name another with `barrec learn FOLDER`.", folder.display())
    })?;
    // A folder that is read-only can still be checked.
    course.pages.iter().for_each(|(name, text)| _ = files::write_new(&folder.join(name), text));
    let write = |exercise: &Exercise| {
        let path = folder.join(&exercise.file_name);
        files::write_new(&path, exercise.blank.text()).map(usize::from).map_err(|error| {
            let reason = files::reason(error);
            format!("cannot write `{}`: {reason}. Name another folder with `barrec learn FOLDER`.", path.display())
        })
    };
    course.exercises.iter().map(write).sum()
}

/// What changes when an exercise is saved.
pub fn stamps(course: &Course, folder: &Path) -> Vec<Option<(SystemTime, u64)>> {
    let stamp = |exercise: &Exercise| {
        let found = folder.join(&exercise.file_name).metadata().ok()?;
        Some((found.modified().ok()?, found.len()))
    };
    course.exercises.iter().map(stamp).collect()
}

//! The student's folder: which one it is, and what is handed out to it.

use crate::cli::files;
use crate::course::{Course, Exercise};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const USUAL_FOLDER: &str = "barrec-exercises";

/// What the student has asked to have checked.
pub struct Selection<'a> {
    pub folder: PathBuf,
    /// Nothing for the whole course.
    pub only: Option<&'a Exercise>,
}

/// `path` is a folder, or the file of one exercise. `wanted` is the start of an exercise's name, and yields to such a file.
pub fn select<'a>(course: &'a Course, path: Option<&Path>, wanted: Option<&str>) -> Result<Selection<'a>, String> {
    let only = wanted.map(|wanted| exercise_beginning(course, wanted)).transpose()?;
    let Some(path) = path.map(files::expand_home) else {
        return Ok(Selection { folder: default_folder(course), only });
    };
    let Some(exercise) = exercise_at(course, &path) else { return Ok(Selection { folder: path, only }) };
    let folder = match path.parent() {
        Some(parent) if parent != Path::new("") => parent.to_owned(),
        _ if path.exists() => PathBuf::from("."),
        _ => default_folder(course),
    };
    Ok(Selection { folder, only: Some(exercise) })
}

/// Leading zeros do not count, and a number must be whole: `1` finds `01-system-t.t`, and not `10-beyond.t`.
fn exercise_beginning<'a>(course: &'a Course, wanted: &str) -> Result<&'a Exercise, String> {
    for exercise in &course.exercises {
        if let Some(rest) = exercise.file_name.trim_start_matches('0').strip_prefix(wanted.trim_start_matches('0'))
            && !rest.starts_with(|next: char| next.is_ascii_digit())
        {
            return Ok(exercise);
        }
    }
    let names: Vec<&str> = course.exercises.iter().map(|exercise| exercise.file_name.as_str()).collect();
    Err(format!("there is no exercise `{wanted}`. They are {}", names.join(", ")))
}

/// The file need not exist yet.
fn exercise_at<'a>(course: &'a Course, path: &Path) -> Option<&'a Exercise> {
    if path.is_dir() {
        return None;
    }
    let name = path.file_name()?;
    course.exercises.iter().find(|exercise| *name == *exercise.file_name)
}

/// This folder if it holds at least half of the course, unless the usual one inside it has more work in it.
fn default_folder(course: &Course) -> PathBuf {
    let here = Path::new(".");
    let usual = Path::new(USUAL_FOLDER);
    let present = course.exercises.iter().filter(|exercise| here.join(&exercise.file_name).is_file()).count();
    if 2 * present >= course.exercises.len() && exercises_begun(course, here) >= exercises_begun(course, usual) {
        here.to_owned()
    } else {
        usual.to_owned()
    }
}

fn exercises_begun(course: &Course, folder: &Path) -> usize {
    let is_begun = |exercise: &&Exercise| {
        let path = folder.join(&exercise.file_name);
        path.is_file() && files::read(&path).is_ok_and(|script| exercise.has_work_in(&script))
    };
    course.exercises.iter().filter(is_begun).count()
}

/// Writes the exercises and lessons that are not there, and counts the exercises.
pub fn hand_out(course: &Course, folder: &Path) -> Result<usize, String> {
    fs::create_dir_all(folder).map_err(|error| {
        let is_taken = error.kind() == ErrorKind::AlreadyExists;
        let reason = if is_taken { "something else has that name".to_owned() } else { files::reason(error) };
        format!("cannot make the folder `{}`: {reason}. Name another with `barrec learn FOLDER`.", folder.display())
    })?;

    for (name, text) in &course.pages {
        // A failure is ignored, so that a folder that is read-only can still be checked.
        let _ = files::write_new(&folder.join(name), text);
    }

    let mut written = 0;
    for exercise in &course.exercises {
        let path = folder.join(&exercise.file_name);
        let is_new = files::write_new(&path, exercise.blank.text()).map_err(|error| {
            let reason = files::reason(error);
            format!("cannot write `{}`: {reason}. Name another folder with `barrec learn FOLDER`.", path.display())
        })?;
        if is_new {
            written += 1;
        }
    }
    Ok(written)
}

/// What changes when a file is saved.
#[derive(PartialEq)]
pub struct Stamp {
    modified: SystemTime,
    length: u64,
}

/// For each exercise. Nothing if its file is not there.
pub fn stamps(course: &Course, folder: &Path) -> Vec<Option<Stamp>> {
    let stamp = |exercise: &Exercise| {
        let metadata = folder.join(&exercise.file_name).metadata().ok()?;
        Some(Stamp { modified: metadata.modified().ok()?, length: metadata.len() })
    };
    course.exercises.iter().map(stamp).collect()
}

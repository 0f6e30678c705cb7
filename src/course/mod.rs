//! Courses: exercises with holes, the checks beside them, and how far a student has come.
//!
//! It reads no file itself, so `barrec learn`, `barrec mark` and the playground all judge alike.

mod attempt;
mod checks;
mod confinement;
mod exercise;
pub mod finding;
mod goal;
mod judge;
mod placing;
mod runner;

pub use attempt::{Attempt, State, Verdict};
pub use exercise::Exercise;
pub use goal::Goal;
pub use runner::{Conditions, MEMORY_LIMIT};

use crate::{Problem, Script};

type Files = &'static [(&'static str, &'static str)];

const EXERCISES: Files = include!(concat!(env!("OUT_DIR"), "/exercises.rs"));
const CHECKS: Files = include!(concat!(env!("OUT_DIR"), "/checks.rs"));
const LESSONS: Files = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

/// Exercises in their order, and the pages that go with them.
pub struct Course {
    /// There is at least one.
    pub exercises: Vec<Exercise>,
    /// The file name and text of each lesson and picture.
    pub pages: Vec<(String, String)>,
}

impl Course {
    /// The course that barrec carries.
    pub fn built_in() -> Course {
        let exercise = |(&(name, text), &(_, checks)): (&(&str, &str), &(&str, &str))| -> Result<Exercise, Problem> {
            Exercise::new(name, Script::new(name, text), Script::new(&format!("the checks of {name}"), checks))
        };
        let exercises = EXERCISES.iter().zip(CHECKS).map(exercise).collect::<Result<_, _>>();
        let pages = LESSONS.iter().map(|&(name, text)| (name.to_owned(), with_local_links(text))).collect();
        Course { exercises: exercises.expect("the built-in course is well formed"), pages }
    }

    /// The page whose name begins as the exercise's does, such as `05b`, or else the first with its number.
    pub fn lesson(&self, exercise: &Exercise) -> Option<&str> {
        let lessons = || self.pages.iter().map(|(name, _)| name.as_str()).filter(|name| name.ends_with(".md"));
        let with_same = |key: fn(&str) -> &str| lessons().find(|name| key(name) == key(&exercise.file_name));
        with_same(label).or_else(|| with_same(number))
    }
}

/// `04b` for `04b-trees.t`. A name with no number is its own label.
fn label(name: &str) -> &str {
    if name.starts_with(|first: char| first.is_ascii_digit()) {
        name.split(['-', '.']).next().unwrap_or(name)
    } else {
        stem(name)
    }
}

fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// `04` for `04b-trees.t`.
fn number(name: &str) -> &str {
    match name.find(|character: char| !character.is_ascii_digit()) {
        Some(digits @ 1..) => &name[..digits],
        _ => label(name),
    }
}

/// A lesson as it lies beside its exercise. A link to any other part of the source tree becomes that path.
fn with_local_links(page: &str) -> String {
    let page = page.replace("](../../course/exercises/", "](");
    let mut pieces = page.split("](../");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (target, rest) in pieces.filter_map(|piece| piece.split_once(')')) {
        text.remove(text.rfind('[').expect("a link begins with a bracket"));
        let path = target.strip_prefix("../").map_or_else(|| format!("docs/{target}"), str::to_owned);
        text += &format!(" (`{path}` in barrec's source){rest}");
    }
    text
}

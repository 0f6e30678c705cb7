//! Courses: exercises with holes, the checks beside them, and how far a student has come.
//!
//! An `Exercise` is the file that is handed out, cut into parts, with its file of `checks`. To judge a student's copy,
//! `student_file` finds those parts among its items, and `judge` runs them one at a time through a `runner`. That gives
//! an `Attempt`, with a verdict for each goal. Before all this, `finding` tells which file is meant for which exercise.
//!
//! It reads no file itself, so `barrec learn`, `barrec mark` and the playground all judge alike.

mod attempt;
mod built_in;
mod checks;
mod confinement;
mod exercise;
mod failures;
mod file_name;
pub mod finding;
mod goal;
mod judge;
mod runner;
mod student_file;

pub use attempt::{Attempt, State, Verdict};
pub use exercise::Exercise;
pub use goal::Goal;
pub use judge::Conditions;
pub use runner::MEMORY_LIMIT;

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
        Course { exercises: built_in::exercises(), pages: built_in::pages() }
    }

    /// The page whose name begins as the exercise's does, such as `05b`, or else the first with its number.
    pub fn lesson(&self, exercise: &Exercise) -> Option<&str> {
        let label = file_name::label(&exercise.file_name);
        let number = file_name::number(&exercise.file_name);
        self.lessons()
            .find(|lesson| file_name::label(lesson) == label)
            .or_else(|| self.lessons().find(|lesson| file_name::number(lesson) == number))
    }

    fn lessons(&self) -> impl Iterator<Item = &str> {
        self.pages.iter().map(|(name, _)| name.as_str()).filter(|name| name.ends_with(".md"))
    }
}

//! The course that barrec carries. `build.rs` embeds its files.

use super::exercise::Exercise;
use crate::Script;

/// The name and text of each file, in order of names.
type Files = &'static [(&'static str, &'static str)];

const EXERCISES: Files = include!(concat!(env!("OUT_DIR"), "/exercises.rs"));
const CHECKS: Files = include!(concat!(env!("OUT_DIR"), "/checks.rs"));
const LESSONS: Files = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

pub fn exercises() -> Vec<Exercise> {
    let mut exercises = Vec::new();
    for (&(name, blank), &(_, checks)) in EXERCISES.iter().zip(CHECKS) {
        let blank = Script::new(name, blank);
        let checks = Script::new(&format!("the checks of {name}"), checks);
        exercises.push(Exercise::new(name, blank, checks).expect("the built-in course is well formed"));
    }
    exercises
}

pub fn pages() -> Vec<(String, String)> {
    LESSONS.iter().map(|&(name, text)| (name.to_owned(), with_local_links(text))).collect()
}

/// Mends the links of a page from `docs/course/` for a student's folder, where it lies beside its exercise.
///
/// The rest of the source tree is not there, so `[text](../page.md)` becomes the text, with the path in brackets.
fn with_local_links(page: &str) -> String {
    let page = page.replace("](../../course/exercises/", "](");
    let mut pieces = page.split("](../");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let Some((target, rest)) = piece.split_once(')') else { continue };
        let opening_bracket = text.rfind('[').expect("a link begins with a bracket");
        text.remove(opening_bracket);
        let path = match target.strip_prefix("../") {
            Some(from_root) => from_root.to_owned(),
            None => format!("docs/{target}"),
        };
        text += &format!(" (`{path}` in barrec's source){rest}");
    }
    text
}

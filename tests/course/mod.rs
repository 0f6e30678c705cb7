//! The course: its lessons and pictures, its exercises and solutions, and `barrec learn`.

mod arrivals;
mod checks;
mod classroom;
mod fairness;
mod learn;

use crate::support::run_in;
use barrec::course::Course;
use barrec::{Interpreter, Status};
use std::fs;
use std::path::Path;

/// The names of the files in `folder` that end in `extension`, without it and in order.
fn stems(folder: &str, extension: &str) -> Vec<String> {
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut stems: Vec<String> = files.filter_map(|file| Some(file.strip_suffix(extension)?.to_owned())).collect();
    stems.sort();
    stems
}

fn names() -> Vec<String> {
    stems("course/exercises", ".t")
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

fn exercise(name: &str) -> String {
    read(format!("course/exercises/{name}.t"))
}

fn solution(name: &str) -> String {
    read(format!("course/solutions/{name}.t"))
}

/// The text between the holes. A question mark in a comment is not one.
fn around_holes(exercise: &str) -> Vec<String> {
    let mut pieces = vec![String::new()];
    for line in exercise.split_inclusive('\n') {
        let mut parts = line.splitn(if line.starts_with("--") { 1 } else { usize::MAX }, '?');
        pieces.last_mut().unwrap().extend(parts.next());
        pieces.extend(parts.map(|part| part.trim_start_matches(char::is_alphabetic).to_owned()));
    }
    pieces
}

/// The shortest texts that turn the exercise into `solution` when put in its holes. None has a line end.
fn fillings<'a>(pieces: &[String], solution: &'a str) -> Option<Vec<&'a str>> {
    let rest = solution.strip_prefix(&pieces[0])?;
    if pieces.len() == 1 {
        return rest.is_empty().then(Vec::new);
    }
    (1..=rest.find('\n')?).find_map(|end| Some([vec![&rest[..end]], fillings(&pieces[1..], &rest[end..])?].concat()))
}

#[test]
fn lessons_exercises_and_solutions_go_together() {
    assert_eq!(stems("course/solutions", ".t"), names());
    assert_eq!(stems("course/checks", ".t"), names());
    let course = Course::built_in();
    for exercise in &course.exercises {
        let name = &exercise.file_name;
        let lesson = course.lesson(exercise).unwrap();
        assert!(read("docs/course/README.md").contains(&format!("({lesson})")), "{name}");
        assert!(read(format!("docs/course/{lesson}")).contains(&format!("exercises/{name})")), "{name}");
        // So any keyboard can type it, and no editor's encoding can spoil it.
        assert!(exercise.blank.text().is_ascii(), "{name}");
        // So it fits beside its goals on a laptop's screen.
        assert!(exercise.blank.text().lines().all(|line| !line.starts_with("--") || line.len() <= 80), "{name}");
    }
}

#[test]
fn the_last_lesson_proves_ramseys_theorem_as_the_example_does() {
    let lesson = read("docs/course/13-ramsey.md");
    let example = read("examples/ramsey.t");
    let (proof, _) = example.split_once(":table").unwrap();
    for line in proof.lines().filter(|line| !line.starts_with("--")) {
        assert!(lesson.contains(line), "{line}");
    }
}

/// A picture has its lesson's name, and its title there is the command that draws it.
#[test]
fn pictures_are_current() {
    for name in stems("docs/course", ".svg") {
        let page = read(format!("docs/course/{name}.md"));
        let (_, title) = page.split_once(&format!("({name}.svg \"")).expect("the lesson shows its picture");
        let blocks: String = page.split("```t\n").skip(1).map(|block| block.split("```").next().unwrap()).collect();
        let fresh = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.svg"));
        let script = blocks + title.split('"').next().unwrap();
        run_in(Path::new("."), &["-", "--save", fresh.to_str().unwrap()], &script).succeeds();
        let kept = format!("docs/course/{name}.svg");
        assert!(read(&fresh) == read(&kept), "{kept} is out of date: replace it by {}", fresh.display());
    }
}

#[test]
fn each_solution_passes_and_each_blank_exercise_fails_only_for_its_holes() {
    for name in names() {
        let solved = Interpreter::new().run(&name, &solution(&name));
        assert_eq!(solved.status, Status::Success, "{}", solved.errors);
        let blank = Interpreter::new().run(&name, &exercise(&name));
        assert_eq!(blank.status, Status::Failed, "{name}");
        let holes = around_holes(&exercise(&name)).len() - 1;
        let count = |words| blank.errors.matches(words).count();
        assert_eq!((count("Error: "), count("Error: the hole")), (holes, holes), "{}", blank.errors);
    }
}

#[test]
fn a_solution_is_its_exercise_with_the_holes_filled() {
    for name in names() {
        assert!(fillings(&around_holes(&exercise(&name)), &solution(&name)).is_some(), "{name}");
    }
}

#[test]
fn no_hole_can_be_filled_lazily() {
    for name in names() {
        let pieces = around_holes(&exercise(&name));
        let solution = solution(&name);
        let answers = fillings(&pieces, &solution).unwrap();
        for hole in 0..answers.len() {
            for lazy in ["zero", "1", "true", "id", "(\\_. 1)", "(\\_ p. p zero)"] {
                let mut answers = answers.clone();
                if std::mem::replace(&mut answers[hole], lazy) == lazy {
                    continue;
                }
                let script: String = pieces
                    .iter()
                    .zip(answers.iter().chain([&""]))
                    .flat_map(|(piece, answer)| [piece, *answer])
                    .collect();
                let status = Interpreter::new().run(&name, &script).status;
                assert_eq!(status, Status::Failed, "{name} accepts `{lazy}` in hole {}", hole + 1);
            }
        }
    }
}

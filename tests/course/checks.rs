//! The checks refuse wrong answers, and accept right ones that differ from the model.

use super::{read, solution};
use barrec::course::{Attempt, Conditions, Course, Exercise, State};
use barrec::{Interpreter, Script};
use regex::Regex;
use std::collections::BTreeSet;
use std::path::Path;

/// The model solution with one goal's definition replaced, and the index of that goal.
fn with_answer(exercise: &Exercise, answer: &str) -> (usize, Attempt) {
    let name = Regex::new(r"(?:def|theorem) (\w+)").unwrap().captures_iter(answer).last().unwrap()[1].to_owned();
    let text = solution(exercise.file_name.trim_end_matches(".t"));
    let definition = Regex::new(&format!(r"(?m)^(def|theorem) {name} .*(\n  .*)*")).unwrap();
    let script = Script::new("answer.t", &definition.replace(&text, regex::NoExpand(answer)));
    let goal = exercise.goals.iter().position(|goal| goal.name == name).unwrap();
    let conditions = Conditions { folder: Path::new(""), timeout: None, runs_scratch: false };
    (goal, exercise.attempt(&script, Interpreter::new(), conditions, &mut ()))
}

#[test]
fn every_goal_refuses_a_plausible_wrong_answer() {
    let course = Course::built_in();
    let answers = read("tests/course/wrong_answers.txt");
    let mut accepted = Vec::new();
    for exercise in &course.exercises {
        let (_, section) = answers.split_once(&format!("\n{}\n", exercise.file_name)).unwrap();
        let mut tried = BTreeSet::new();
        for answer in section.lines().take_while(|line| !line.is_empty()) {
            let (goal, attempt) = with_answer(exercise, answer);
            let message = attempt.verdicts[goal].problem.as_ref().map_or("", |problem| problem.message());
            let is_refused = ["fails a check", "must", "assertion is false"].iter().any(|it| message.contains(it));
            accepted.extend((attempt.next() != Some(goal) || !is_refused).then(|| format!("{answer}: {message}")));
            tried.insert(goal);
        }
        assert_eq!(tried.len(), exercise.goals.len(), "{}", exercise.file_name);
        assert!(exercise.goals.iter().all(|goal| goal.hints.len() > 1) && course.lesson(exercise).is_some());
    }
    assert!(accepted.is_empty(), "{accepted:#?}");
}

#[test]
fn other_right_answers_stay_done() {
    let answers = [
        ("01", "def factorial n = product [1..n]"),
        (
            "01",
            "def gcd a b = if a == 0 || b == 0 then a + b else min a b - mu a (\\i. a % (min a b - i) + b % (min a b - i) == 0)",
        ),
        ("02", "def truncate alpha n = \\i. if i < n then alpha i else 0"),
        ("02", "def fool n = (\\_. n + 5, \\i. if i == n + 5 then 0 else n + 5)"),
        ("02", "def firstRest alpha = mu (2 * alpha 0 + 10) (\\i. alpha i <= alpha (i + 1))"),
        ("02", "def firstRest alpha = mu (alpha 0 + 100) (\\i. alpha i <= alpha (i + 1))"),
        ("02", "def firstRest alpha = mu (max (alpha 0) (10 ^ 9)) (\\i. alpha i <= alpha (i + 1))"),
        ("03", "def fickle alpha = if alpha 1 == 1 && alpha 2 == 0 then 77 else 0"),
        ("04", "def nodes phi = 2 * BR (\\_ p. p 0 + p 1) (\\_. 1) phi [] - 1"),
        ("05", "def hopeful p = not (p false)"),
        ("06", "def decide P p = if P 0 then inr 0 else if P (p (inl ())) then inr (p (inl ())) else inl ()"),
        ("11", "def later (n : Nat) = 7 * n + 703"),
        ("11", "def blame P (k : Nat) = mu (k + 1000) (\\n. not (P (n + 1)))"),
        (
            "12",
            "theorem swap (R : Nat -> Nat -> Bool) : (exists x. forall y. R x y) -> forall y. exists x. R x y = \\(x, realiser) y. (x, realiser y)",
        ),
    ];
    let course = Course::built_in();
    for (number, answer) in answers {
        let exercise = course.exercises.iter().find(|exercise| exercise.file_name.starts_with(number)).unwrap();
        let (goal, attempt) = with_answer(exercise, answer);
        let verdict = &attempt.verdicts[goal];
        assert!(verdict.state == State::Done, "{answer}\n{}", verdict.problem.as_ref().unwrap());
    }
}

//! Finds the exercises among a student's files, under the names that browsers, editors and learning platforms give them.

use super::attempt::Attempt;
use super::exercise::Exercise;
use super::stem;
use crate::Script;
use std::cmp::Reverse;
use unicode_normalization::UnicodeNormalization;

/// A file that may be an exercise.
pub struct Candidate {
    /// From the student's folder, with `/` between its parts.
    pub path: String,
    /// Its contents.
    pub script: Script,
}

/// The candidate that counts.
pub struct Choice<'a> {
    /// The file.
    pub chosen: &'a Candidate,
    /// How it stands.
    pub attempt: Attempt,
    /// Which others there were, and why they lost. Nothing if there was no other.
    pub reason: Option<String>,
}

/// A path with `/` between its parts, as some zips do not have it. Nothing for a hidden file, or one of macOS's own.
pub fn visible_path(path: &str) -> Option<String> {
    let parts: Vec<&str> = path.split(['/', '\\']).filter(|part| !["", "."].contains(part)).collect();
    let is_hidden = |part: &&str| part.starts_with('.') || *part == "__MACOSX";
    (!parts.iter().any(is_hidden)).then(|| parts.join("/"))
}

/// Whether a file's name ends as a script's does, even after Notepad has saved it.
pub fn may_be_script(path: &str) -> bool {
    path.rsplit_once('.').is_some_and(|(_, end)| ["t", "txt"].iter().any(|it| end.eq_ignore_ascii_case(it)))
}

/// The index of the exercise whose name is within the file's. If there are several, the longest name wins.
pub fn exercise_named(exercises: &[Exercise], path: &str) -> Option<usize> {
    let name = path.rsplit('/').next().filter(|name| may_be_script(name))?;
    if let Some(exact) = exercises.iter().position(|exercise| exercise.file_name == name) {
        return Some(exact);
    }
    let found = words(without_copy_number(name));
    let likeness = |(index, exercise): (usize, &Exercise)| {
        let wanted = words(stem(&exercise.file_name));
        let start = found.windows(wanted.len().max(1)).rposition(|window| window == wanted)?;
        // A prefix may hold any number, and so may a suffix.
        Some((wanted.len(), found.starts_with(&wanted), start, index))
    };
    exercises.iter().enumerate().filter_map(likeness).max().map(|(.., index)| index)
}

/// `a (1).t` as `a `.
fn without_copy_number(name: &str) -> &str {
    let is_number = |text: &str| text.chars().all(|character| character.is_ascii_digit());
    match stem(name).strip_suffix(')').and_then(|rest| rest.rsplit_once('(')) {
        Some((before, inside)) if is_number(inside) => before,
        _ => stem(name),
    }
}

fn words(name: &str) -> Vec<String> {
    let name = name.nfc().collect::<String>().to_lowercase();
    name.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// One with work in it comes first, then the nearest to the top, the one with most goals done, and the shortest name.
pub fn choose<'a>(
    exercise: &Exercise,
    candidates: &'a [Candidate],
    mut judge: impl FnMut(&Script) -> Attempt,
) -> Option<Choice<'a>> {
    let has_no_work = |candidate: &Candidate| !exercise.has_work_in(&candidate.script);
    let rank = |candidate: &Candidate| (has_no_work(candidate), candidate.path.matches('/').count());
    let best = candidates.iter().map(rank).min()?;

    let mut finalists: Vec<(&Candidate, Attempt)> = Vec::new();
    for candidate in candidates.iter().filter(|candidate| rank(candidate) == best) {
        let attempt = judge(&candidate.script);
        if attempt.is_interrupted {
            return Some(Choice { chosen: candidate, attempt, reason: None });
        }
        finalists.push((candidate, attempt));
    }
    finalists.sort_by_key(|(candidate, attempt)| {
        let is_renamed = candidate.path.rsplit('/').next() != Some(&exercise.file_name);
        (Reverse(attempt.done()), is_renamed, candidate.path.len(), candidate.path.clone())
    });
    let (chosen, attempt) = finalists.remove(0);

    let why_not = |other: &Candidate| match finalists.iter().find(|(finalist, _)| finalist.path == other.path) {
        _ if other.script.text() == chosen.script.text() => "is the same",
        _ if has_no_work(other) => "has no work in it",
        None => "is further down",
        Some((_, its)) if its.done() < attempt.done() => "has fewer goals done",
        Some(_) => "has no more goals done",
    };
    let others = candidates.iter().filter(|other| other.path != chosen.path);
    let reasons: Vec<String> = others.map(|other| format!("`{}`, which {}", other.path, why_not(other))).collect();
    let reason = (!reasons.is_empty()).then(|| format!("not {}", reasons.join(", nor ")));
    Some(Choice { chosen, attempt, reason })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn exercises(names: &[&str]) -> Vec<Exercise> {
        let exercise = |name: &&str| Exercise::new(name, Script::new(name, "def a = ?"), Script::new(name, ""));
        names.iter().map(exercise).map(Result::unwrap).collect()
    }

    #[test]
    fn a_name_is_found_as_it_arrives() {
        let exercises = exercises(&["01-system-t.t", "04-trees.t", "04b-trees.t", "04-trees-2.t", "gödel.t"]);
        let first = [
            "01-system-t (1).t",
            "01-system-t(2).t",
            "01-system-t.t.txt",
            "01-system-t.t (1).txt",
            "01-System-T.T",
            "lovelaceada_LATE_1815_4_01-system-t-1.t",
            "Copy of 01_system_t - Copy.t",
            "04-trees/01-system-t.t",
        ];
        for name in first {
            assert_eq!(exercise_named(&exercises, name), Some(0), "{name}");
        }
        for name in ["01-system-t.md", "101-system-t.t", "01-system-t.t~", "01-system-t/notes.t", ".t", "t"] {
            assert_eq!(exercise_named(&exercises, name), None, "{name}");
        }
        let others = ["04-trees (2).t", "a_04B-trees.t", "04-trees-2 (1).t", "go\u{308}del.t"];
        assert_eq!(others.map(|name| exercise_named(&exercises, name)), [1, 2, 3, 4].map(Some));
    }

    #[test]
    fn a_number_around_a_name_is_not_taken_for_it() {
        let exercises = exercises(&["1.t", "2.t"]);
        for name in ["2 (1).t", "2-1.t", "ada_1_2.t", "ada_1_2 (1).t"] {
            assert_eq!(exercise_named(&exercises, name), Some(1), "{name}");
        }
    }

    #[test]
    fn hidden_files_are_passed_over() {
        assert_eq!(visible_path(".\\work\\1.t").as_deref(), Some("work/1.t"));
        assert_eq!(["__MACOSX/a/1.t", "a/._1.t", ".git/1.t", "../1.t"].map(visible_path), [None, None, None, None]);
    }
}

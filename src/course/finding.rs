//! Finds the exercises among a student's files, under the names that browsers, editors and learning platforms give them.

use super::attempt::Attempt;
use super::exercise::Exercise;
use super::file_name::stem;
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

/// The path with `/` between its parts, where some zips have `\`. Nothing for a hidden file, or one of macOS's own.
pub fn visible_path(path: &str) -> Option<String> {
    let parts: Vec<&str> = path.split(['/', '\\']).filter(|part| !["", "."].contains(part)).collect();
    if parts.iter().any(|&part| part.starts_with('.') || part == "__MACOSX") {
        return None;
    }
    Some(parts.join("/"))
}

/// Whether a file's name ends as a script's does, even after Notepad has saved it.
pub fn may_be_script(path: &str) -> bool {
    let Some((_, extension)) = path.rsplit_once('.') else { return false };
    extension.eq_ignore_ascii_case("t") || extension.eq_ignore_ascii_case("txt")
}

/// How well a file's name matches an exercise's. The fields are compared in order, and greater is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    matching_words: usize,
    /// A platform's suffix may hold a number that is another exercise's name, as in `2-1.t`.
    is_at_start: bool,
    /// So may its prefix, as in `ada_1_2.t`.
    position: usize,
}

/// The index of the exercise whose name is within the file's. If there are several, the longest name wins.
pub fn exercise_named(exercises: &[Exercise], path: &str) -> Option<usize> {
    let name = last_part(path);
    if !may_be_script(name) {
        return None;
    }
    if let Some(exact) = exercises.iter().position(|exercise| exercise.file_name == name) {
        return Some(exact);
    }
    let found = words(without_copy_number(stem(name)));
    let matches =
        exercises.iter().enumerate().filter_map(|(index, exercise)| Some((likeness(&found, exercise)?, index)));
    matches.max().map(|(_, index)| index)
}

/// Nothing unless the words of the exercise's name stand together among those `found`.
fn likeness(found: &[String], exercise: &Exercise) -> Option<Likeness> {
    let wanted = words(stem(&exercise.file_name));
    if wanted.is_empty() {
        return None;
    }
    let position = found.windows(wanted.len()).rposition(|window| window == wanted)?;
    Some(Likeness { matching_words: wanted.len(), is_at_start: found.starts_with(&wanted), position })
}

fn last_part(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

/// `a ` for `a (1)`.
fn without_copy_number(stem: &str) -> &str {
    match stem.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')) {
        Some((before, inside)) if inside.chars().all(|character| character.is_ascii_digit()) => before,
        _ => stem,
    }
}

/// The runs of letters and digits, in lower case.
fn words(name: &str) -> Vec<String> {
    let name = name.nfc().collect::<String>().to_lowercase();
    let runs = name.split(|character: char| !character.is_alphanumeric());
    runs.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// What is known of a candidate before it is run. The fields are compared in order, and less is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    has_no_work: bool,
    depth: usize,
}

impl Rank {
    fn of(candidate: &Candidate, exercise: &Exercise) -> Rank {
        Rank { has_no_work: !exercise.has_work_in(&candidate.script), depth: candidate.path.matches('/').count() }
    }
}

/// A candidate of the best rank. Only these are judged.
struct Finalist<'a> {
    candidate: &'a Candidate,
    attempt: Attempt,
}

/// One with work in it comes first, then the nearest to the top, the one with most goals done, and the shortest name.
pub fn choose<'a>(
    exercise: &Exercise,
    candidates: &'a [Candidate],
    mut judge: impl FnMut(&Script) -> Attempt,
) -> Option<Choice<'a>> {
    let best_rank = candidates.iter().map(|candidate| Rank::of(candidate, exercise)).min()?;
    let mut finalists = Vec::new();
    for candidate in candidates.iter().filter(|candidate| Rank::of(candidate, exercise) == best_rank) {
        let attempt = judge(&candidate.script);
        if attempt.is_interrupted {
            return Some(Choice { chosen: candidate, attempt, reason: None });
        }
        finalists.push(Finalist { candidate, attempt });
    }

    finalists.sort_by_key(|Finalist { candidate, attempt }| {
        let is_renamed = last_part(&candidate.path) != exercise.file_name;
        (Reverse(attempt.done()), is_renamed, candidate.path.len(), candidate.path.clone())
    });
    let winner = finalists.remove(0);

    let losers = candidates.iter().filter(|other| other.path != winner.candidate.path);
    let reasons: Vec<String> = losers
        .map(|loser| format!("`{}`, which {}", loser.path, why_it_lost(loser, &winner, &finalists, exercise)))
        .collect();
    let reason = (!reasons.is_empty()).then(|| format!("not {}", reasons.join(", nor ")));
    Some(Choice { chosen: winner.candidate, attempt: winner.attempt, reason })
}

fn why_it_lost(loser: &Candidate, winner: &Finalist, finalists: &[Finalist], exercise: &Exercise) -> &'static str {
    if loser.script.text() == winner.candidate.script.text() {
        return "is the same";
    }
    if !exercise.has_work_in(&loser.script) {
        return "has no work in it";
    }
    match finalists.iter().find(|finalist| finalist.candidate.path == loser.path) {
        None => "is further down",
        Some(finalist) if finalist.attempt.done() < winner.attempt.done() => "has fewer goals done",
        Some(_) => "has no more goals done",
    }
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

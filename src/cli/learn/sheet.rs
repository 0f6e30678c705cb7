//! The marks of a class, as a table or as JSON.

use crate::cli::files::has_extension;
use crate::course::{Attempt, Exercise, Verdict};
use crate::view::grid;
use crate::{Problem, Status};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::path::Path;

pub struct Sheet<'a> {
    exercises: &'a [Exercise],
    pub rows: Vec<Row>,
}

pub struct Row {
    pub student: String,
    /// For each exercise. The error says why no file was marked.
    pub marks: Vec<Result<Mark, String>>,
    /// What was wrong with the student's files.
    pub faults: Vec<String>,
}

pub struct Mark {
    /// The file that was marked, from the student's folder.
    pub path: String,
    pub attempt: Attempt,
    /// Why no other was.
    pub reason: Option<String>,
}

impl<'a> Sheet<'a> {
    pub fn new(exercises: &'a [Exercise]) -> Sheet<'a> {
        Sheet { exercises, rows: Vec::new() }
    }

    pub fn check_name(path: &Path) -> Result<(), String> {
        if ["csv", "md", "json"].iter().any(|extension| has_extension(path, extension)) {
            return Ok(());
        }
        Err(format!("cannot save `{}`: marks are saved as .csv, .md or .json", path.display()))
    }

    pub fn text(&self) -> String {
        grid::text(&self.cells(str::to_owned))
    }

    pub fn file(&self, path: &Path) -> String {
        if has_extension(path, "csv") {
            grid::csv(&self.cells(grid::name_in_csv))
        } else if has_extension(path, "md") {
            grid::markdown(&self.cells(str::to_owned))
        } else {
            format!("{:#}\n", Value::from(self.objects()))
        }
    }

    pub fn objects(&self) -> Vec<Value> {
        let object = |row: &Row| {
            let exercises: Value = self.exercises.iter().zip(&row.marks).map(|(it, mark)| detail(it, mark)).collect();
            json!({
                "kind": "marks",
                "student": row.student,
                "done": row.done().sum::<usize>(),
                "goals": self.goals(),
                "exercises": exercises,
                "remarks": self.remarks(row),
            })
        };
        self.rows.iter().map(object).collect()
    }

    fn goals(&self) -> usize {
        self.exercises.iter().map(|exercise| exercise.goals.len()).sum()
    }

    fn cells(&self, write_name: fn(&str) -> String) -> Vec<Vec<String>> {
        let mut header = vec!["student".to_owned()];
        header.extend(self.exercises.iter().map(|exercise| self.heading(exercise)));
        header.extend([format!("of {}", self.goals()), "remarks".to_owned()]);
        let mut lines = vec![header];
        for row in &self.rows {
            let mut line = vec![write_name(&row.student)];
            line.extend(row.done().map(|done| done.to_string()));
            line.extend([row.done().sum::<usize>().to_string(), self.remarks(row).join("; ")]);
            lines.push(line);
        }
        lines
    }

    /// `04b` for `04b-trees.t`, if that tells it from the others.
    fn heading(&self, exercise: &Exercise) -> String {
        let start = |exercise: &Exercise| exercise.file_name.split(['-', '.']).next().unwrap_or_default().to_owned();
        let is_unique = self.exercises.iter().filter(|other| start(other) == start(exercise)).count() == 1;
        if is_unique { start(exercise) } else { exercise.file_name.clone() }
    }

    /// All that may have changed a mark, besides the answers themselves.
    fn remarks(&self, row: &Row) -> Vec<String> {
        let marks = || self.exercises.iter().zip(&row.marks);
        let listing = |title: &str, applies: fn(&Result<Mark, String>) -> bool| {
            let which: Vec<String> =
                marks().filter(|(_, mark)| applies(mark)).map(|(it, _)| self.heading(it)).collect();
            (!which.is_empty()).then(|| format!("{title}: {}", which.join(" ")))
        };
        let mut remarks = Vec::new();
        remarks.extend(listing("not read", Result::is_err));
        remarks.extend(listing("at a limit", |mark| mark.as_ref().is_ok_and(Mark::is_at_a_limit)));
        remarks.extend(listing("stopped by the clock", |mark| mark.as_ref().is_ok_and(|it| it.attempt.is_timed_out)));
        remarks.extend(listing("imports from outside", |mark| mark.as_ref().is_ok_and(|it| it.attempt.has_strayed)));
        let mut folders = BTreeSet::new();
        for (exercise, mark) in marks().filter_map(|(exercise, mark)| Some((exercise, mark.as_ref().ok()?))) {
            let heading = self.heading(exercise);
            let (folder, name) = mark.path.rsplit_once('/').unwrap_or(("", &mark.path));
            match &mark.reason {
                Some(reason) => remarks.push(format!("{heading} is `{}`, {reason}", mark.path)),
                None if name != exercise.file_name => remarks.push(format!("{heading} is `{}`", mark.path)),
                None if !folder.is_empty() => _ = folders.insert(folder),
                None => {}
            }
            for name in &mark.attempt.changed {
                remarks.push(format!("{heading} changes the given `{name}`"));
            }
        }
        remarks.extend(folders.into_iter().map(|folder| format!("found in `{folder}`")));
        remarks.extend_from_slice(&row.faults);
        remarks
    }
}

impl Row {
    fn done(&self) -> impl Iterator<Item = usize> {
        self.marks.iter().map(|mark| mark.as_ref().map_or(0, |mark| mark.attempt.done()))
    }
}

impl Mark {
    fn is_at_a_limit(&self) -> bool {
        self.attempt.verdicts.iter().any(|verdict| verdict.status == Status::Limit)
    }
}

fn detail(exercise: &Exercise, mark: &Result<Mark, String>) -> Value {
    let Mark { path, attempt, .. } = match mark {
        Ok(mark) => mark,
        Err(reason) => return json!({ "file": exercise.file_name, "done": 0, "goals": [], "error": reason }),
    };
    let goals = exercise.goals.iter().zip(&attempt.verdicts).map(|(goal, Verdict { state, problem, .. })| {
        json!({ "name": goal.name, "state": state.word(), "message": problem.as_ref().map(Problem::message) })
    });
    json!({ "file": exercise.file_name, "done": attempt.done(), "goals": goals.collect::<Value>(), "marked": path })
}

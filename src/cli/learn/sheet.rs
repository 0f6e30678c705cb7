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
    /// Which other files there were, and why they were not marked.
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
        self.rows.iter().map(|row| self.object(row)).collect()
    }

    fn object(&self, row: &Row) -> Value {
        let exercises: Value = self.marks_of(row).map(|(exercise, mark)| exercise_object(exercise, mark)).collect();
        json!({
            "kind": "marks",
            "student": row.student,
            "done": row.done().sum::<usize>(),
            "goals": self.goals(),
            "exercises": exercises,
            "remarks": self.remarks(row),
        })
    }

    fn marks_of<'r>(&self, row: &'r Row) -> impl Iterator<Item = (&'a Exercise, &'r Result<Mark, String>)> {
        self.exercises.iter().zip(&row.marks)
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
        let mut remarks = self.remarks_on_troubles(row);
        remarks.extend(self.remarks_on_files(row));
        remarks.extend_from_slice(&row.faults);
        remarks
    }

    /// For each trouble that the student has, the exercises that have it.
    fn remarks_on_troubles(&self, row: &Row) -> Vec<String> {
        let mut remarks = Vec::new();
        for trouble in Trouble::ALL {
            let troubled = self.marks_of(row).filter(|(_, mark)| trouble.affects(mark));
            let headings: Vec<String> = troubled.map(|(exercise, _)| self.heading(exercise)).collect();
            if !headings.is_empty() {
                remarks.push(format!("{}: {}", trouble.title(), headings.join(" ")));
            }
        }
        remarks
    }

    /// Which file was marked, if that is not obvious, and which given definitions it changes.
    fn remarks_on_files(&self, row: &Row) -> Vec<String> {
        let mut remarks = Vec::new();
        let mut folders = BTreeSet::new();
        for (exercise, mark) in self.marks_of(row) {
            let Ok(Mark { path, attempt, reason }) = mark else { continue };
            let heading = self.heading(exercise);
            let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
            if let Some(reason) = reason {
                remarks.push(format!("{heading} is `{path}`, {reason}"));
            } else if name != exercise.file_name {
                remarks.push(format!("{heading} is `{path}`"));
            } else if !folder.is_empty() {
                folders.insert(folder);
            }
            for given in &attempt.changed {
                remarks.push(format!("{heading} changes the given `{given}`"));
            }
        }
        remarks.extend(folders.into_iter().map(|folder| format!("found in `{folder}`")));
        remarks
    }
}

impl Row {
    /// The number of goals done in each exercise.
    fn done(&self) -> impl Iterator<Item = usize> {
        self.marks.iter().map(|mark| mark.as_ref().map_or(0, |mark| mark.attempt.done()))
    }
}

/// What may have kept an exercise from its full mark.
#[derive(Clone, Copy)]
enum Trouble {
    NotRead,
    AtALimit,
    TimedOut,
    ImportRefused,
}

impl Trouble {
    const ALL: [Trouble; 4] = [Trouble::NotRead, Trouble::AtALimit, Trouble::TimedOut, Trouble::ImportRefused];

    fn title(self) -> &'static str {
        match self {
            Trouble::NotRead => "not read",
            Trouble::AtALimit => "at a limit",
            Trouble::TimedOut => "stopped by the clock",
            Trouble::ImportRefused => "imports from outside",
        }
    }

    fn affects(self, mark: &Result<Mark, String>) -> bool {
        let Ok(Mark { attempt, .. }) = mark else { return matches!(self, Trouble::NotRead) };
        match self {
            Trouble::NotRead => false,
            Trouble::AtALimit => attempt.verdicts.iter().any(|verdict| verdict.status == Status::Limit),
            Trouble::TimedOut => attempt.is_timed_out,
            Trouble::ImportRefused => attempt.has_strayed,
        }
    }
}

fn exercise_object(exercise: &Exercise, mark: &Result<Mark, String>) -> Value {
    let Mark { path, attempt, .. } = match mark {
        Ok(mark) => mark,
        Err(reason) => return json!({ "file": exercise.file_name, "done": 0, "goals": [], "error": reason }),
    };
    let goals = exercise.goals.iter().zip(&attempt.verdicts).map(|(goal, Verdict { state, problem, .. })| {
        json!({ "name": goal.name, "state": state.word(), "message": problem.as_ref().map(Problem::message) })
    });
    json!({ "file": exercise.file_name, "done": attempt.done(), "goals": goals.collect::<Value>(), "marked": path })
}

//! Shows a student how far they have come, and what to do next.

use super::loading::interpreter;
use crate::cli::console::Console;
use crate::course::{Attempt, Conditions, Course, Exercise, Goal, State};
use crate::{Event, Host, Status};
use std::path::Path;

pub struct ProgressReport<'a> {
    pub course: &'a Course,
    pub folder: &'a Path,
    /// How many to show for the next goal.
    pub hints: usize,
}

impl ProgressReport<'_> {
    /// A line for each exercise, and then the next goal of the first that is not done.
    pub fn show_course(&self, console: &mut Console) -> Result<Status, String> {
        let exercises = &self.course.exercises;
        let width = exercises.iter().map(|exercise| exercise.file_name.len()).max().unwrap_or(0);
        let mut next = None;
        let mut total_done = 0;
        for exercise in exercises {
            let attempt = self.attempt(console, exercise);
            let done = attempt.as_ref().map_or(0, Attempt::done);
            let status = attempt.as_ref().map_or(Status::Unusable, Attempt::status);
            let remark = match status {
                Status::Success => "  done",
                Status::Failed => "",
                Status::Unusable => "  cannot be read",
                Status::Limit => "  stopped at a limit",
                Status::Interrupted => return Ok(status),
            };
            let is_next = next.is_none() && status != Status::Success;
            let pointer = if is_next { '>' } else { ' ' };
            let name = &exercise.file_name;
            console.say(&format!("{pointer} {name:width$}  {done} of {}{remark}", exercise.goals.len()));
            total_done += done;
            if is_next {
                next = Some((exercise, attempt));
            }
        }

        let goals: usize = exercises.iter().map(|exercise| exercise.goals.len()).sum();
        let Some((exercise, attempt)) = next else {
            console.say(&format!("\nAll {goals} goals are done. You have finished the course."));
            return Ok(Status::Success);
        };
        console.say(&format!("\n{total_done} of {goals} goals are done."));
        let attempt = attempt?;
        self.show_next(console, exercise, &attempt);
        Ok(attempt.status())
    }

    /// Every goal, and what is wrong with each that the student has tried.
    pub fn show_exercise(&self, console: &mut Console, exercise: &Exercise) -> Result<Status, String> {
        let attempt = self.attempt(console, exercise)?;
        if attempt.is_interrupted {
            return Ok(Status::Interrupted);
        }
        let width = exercise.goals.iter().map(|goal| goal.name.chars().count()).max().unwrap_or(0);
        for (index, (goal, verdict)) in exercise.goals.iter().zip(&attempt.verdicts).enumerate() {
            let pointer = if attempt.next() == Some(index) { '>' } else { ' ' };
            console.say(&format!("{pointer} {:width$}  {}", goal.name, verdict.state.word()));
        }
        console.say(&format!("\n{} of {} goals are done.", attempt.done(), exercise.goals.len()));

        self.show_next(console, exercise, &attempt);
        if let Some(next) = attempt.next() {
            for later in &attempt.verdicts[next + 1..] {
                if later.state == State::Wrong
                    && let Some(problem) = &later.problem
                {
                    console.report(Event::Problem(problem));
                }
            }
        }
        Ok(attempt.status())
    }

    /// The error says why the file cannot be read.
    fn attempt(&self, console: &mut Console, exercise: &Exercise) -> Result<Attempt, String> {
        let path = self.folder.join(&exercise.file_name);
        let script = console.read(&path).map_err(|reason| {
            let is_dangling = path.is_symlink() && !path.exists();
            let reason = if is_dangling { "it is a link to a file that does not exist" } else { &reason };
            format!("cannot read `{}`: {reason}", path.display())
        })?;
        console.begin();
        let conditions = Conditions { folder: self.folder, timeout: console.options.timeout, runs_scratch: true };
        Ok(exercise.attempt(&script, interpreter(console), conditions, console))
    }

    /// What the file prints, and its first goal that is not done.
    fn show_next(&self, console: &mut Console, exercise: &Exercise, attempt: &Attempt) {
        if attempt.next().is_some()
            && let Some(page) = self.course.lesson(exercise)
        {
            console.say(&format!("The lesson to read is {}.", self.folder.join(page).display()));
        }
        if !attempt.printed.is_empty() {
            console.say(&format!("\nYour file prints:\n{}", attempt.printed.join("\n")));
        }
        for name in &attempt.changed {
            console.say(&format!("\n`{name}` is given, so your change to it does not count."));
        }

        let Some(next) = attempt.next() else { return };
        let goal = &exercise.goals[next];
        let path = self.folder.join(&exercise.file_name);
        let task = goal.task.replace('\n', "\n  ");
        console.say(&format!("\nNext: `{}`, in {}\n  {task}\n", goal.name, path.display()));
        if let Some(problem) = &attempt.verdicts[next].problem {
            console.report(Event::Problem(problem));
        }
        self.show_hints(console, goal);
    }

    fn show_hints(&self, console: &mut Console, goal: &Goal) {
        for (number, hint) in (1..=self.hints).zip(&goal.hints) {
            console.say(&format!("Hint {number} of {}: {hint}", goal.hints.len()));
        }
        if self.hints < goal.hints.len() {
            let another = if self.hints == 0 { "a hint" } else { "a further hint" };
            console.say(&format!("`--hint {}` gives {another}.", self.hints + 1));
        } else if goal.hints.is_empty() && self.hints > 0 {
            console.say("This goal has no hints.");
        }
    }
}

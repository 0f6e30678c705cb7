//! `barrec learn`: hands out a course's exercises, and shows the student what to do next.

mod folder;
mod marks;
mod sheet;
mod submission;

pub use marks::mark;

use super::arguments::Learning;
use super::console::Console;
use super::interrupt::is_interrupted;
use crate::course::{Attempt, Conditions, Course, Exercise, State};
use crate::source::plural;
use crate::{Event, Host, Status};
use std::path::Path;
use std::time::Duration;

const BETWEEN_LOOKS: Duration = Duration::from_millis(250);

pub fn learn(console: &mut Console, learning: &Learning) -> Result<Status, String> {
    let Some(course) = folder::course(console, learning.course.as_deref())? else { return Ok(Status::Unusable) };
    let (folder, only) = folder::choose(&course, learning.path.as_deref(), learning.exercise.as_deref())?;
    let written = folder::hand_out(&course, &folder)?;
    if written > 0 {
        console.say(&format!("Wrote {} to `{}`.", plural(written, "exercise"), folder.display()));
        console.say("Replace the holes (`?name`) in an editor, and run this command again after each change.\n");
    }
    let lesson = Lesson { course: &course, folder: &folder, hints: learning.hint.unwrap_or(0) };
    loop {
        let stamps = folder::stamps(&course, &folder);
        let outcome = match only {
            Some(exercise) => lesson.show_exercise(console, exercise),
            None => lesson.show_course(console),
        };
        if !learning.watch || outcome == Ok(Status::Interrupted) {
            return outcome;
        }
        outcome.unwrap_or_else(|problem| console.complain(&problem));
        console.say("\nWatching for changes. Ctrl-C stops.");
        console.begin();
        while stamps == folder::stamps(&course, &folder) {
            if is_interrupted() {
                return Ok(Status::Interrupted);
            }
            std::thread::sleep(BETWEEN_LOOKS);
        }
        // The code clears a terminal.
        let is_terminal = console.screen().colour;
        console.say(if is_terminal { "\x1b[2J\x1b[H" } else { "" });
    }
}

/// The error says why the file cannot be read.
fn attempt(console: &mut Console, exercise: &Exercise, folder: &Path) -> Result<Attempt, String> {
    let path = folder.join(&exercise.file_name);
    let script = console.read(&path).map_err(|reason| {
        let is_dangling = path.is_symlink() && !path.exists();
        let reason = if is_dangling { "it is a link to a file that does not exist" } else { &reason };
        format!("cannot read `{}`: {reason}", path.display())
    })?;
    console.begin();
    let conditions = Conditions { folder, timeout: console.options.timeout, runs_scratch: true };
    Ok(exercise.attempt(&script, folder::interpreter(console), conditions, console))
}

struct Lesson<'a> {
    course: &'a Course,
    folder: &'a Path,
    hints: usize,
}

impl Lesson<'_> {
    fn show_course(&self, console: &mut Console) -> Result<Status, String> {
        let exercises = &self.course.exercises;
        let width = exercises.iter().map(|exercise| exercise.file_name.len()).fold(0, usize::max);
        let mut next = None;
        let mut done = 0;
        for exercise in exercises {
            let attempt = attempt(console, exercise, self.folder);
            let (count, status) = attempt.as_ref().map_or((0, Status::Unusable), |it| (it.done(), it.status()));
            let remark = match status {
                Status::Success => "  done",
                Status::Unusable => "  cannot be read",
                Status::Limit => "  stopped at a limit",
                Status::Interrupted => return Ok(status),
                _ => "",
            };
            let is_next = next.is_none() && status != Status::Success;
            let pointer = if is_next { '>' } else { ' ' };
            let name = &exercise.file_name;
            console.say(&format!("{pointer} {name:width$}  {count} of {}{remark}", exercise.goals.len()));
            done += count;
            next = next.or(is_next.then_some((exercise, attempt)));
        }
        let goals: usize = exercises.iter().map(|exercise| exercise.goals.len()).sum();
        let Some((exercise, attempt)) = next else {
            console.say(&format!("\nAll {goals} goals are done. You have finished the course."));
            return Ok(Status::Success);
        };
        console.say(&format!("\n{done} of {goals} goals are done."));
        Ok(self.show_next(console, exercise, &attempt?))
    }

    /// Every goal, and what is wrong with each that the student has tried.
    fn show_exercise(&self, console: &mut Console, exercise: &Exercise) -> Result<Status, String> {
        let attempt = attempt(console, exercise, self.folder)?;
        if attempt.is_interrupted {
            return Ok(Status::Interrupted);
        }
        let width = exercise.goals.iter().map(|goal| goal.name.chars().count()).fold(0, usize::max);
        for (index, (goal, verdict)) in exercise.goals.iter().zip(&attempt.verdicts).enumerate() {
            let pointer = if attempt.next() == Some(index) { '>' } else { ' ' };
            console.say(&format!("{pointer} {:width$}  {}", goal.name, verdict.state.word()));
        }
        console.say(&format!("\n{} of {} goals are done.", attempt.done(), exercise.goals.len()));
        let status = self.show_next(console, exercise, &attempt);
        let later = attempt.verdicts.iter().skip(attempt.next().map_or(0, |next| next + 1));
        let wrong = later.filter(|verdict| verdict.state == State::Wrong);
        wrong.flat_map(|verdict| &verdict.problem).for_each(|problem| console.report(Event::Problem(problem)));
        Ok(status)
    }

    fn show_next(&self, console: &mut Console, exercise: &Exercise, attempt: &Attempt) -> Status {
        if let Some(page) = self.course.lesson(exercise).filter(|_| attempt.next().is_some()) {
            console.say(&format!("The lesson to read is {}.", self.folder.join(page).display()));
        }
        if !attempt.printed.is_empty() {
            console.say(&format!("\nYour file prints:\n{}", attempt.printed.join("\n")));
        }
        for name in &attempt.changed {
            console.say(&format!("\n`{name}` is given, so your change to it does not count."));
        }
        let Some(next) = attempt.next() else { return Status::Success };
        let goal = &exercise.goals[next];
        let path = self.folder.join(&exercise.file_name);
        console.say(&format!(
            "\nNext: `{}`, in {}\n  {}\n",
            goal.name,
            path.display(),
            goal.task.replace('\n', "\n  ")
        ));
        attempt.verdicts[next].problem.iter().for_each(|problem| console.report(Event::Problem(problem)));
        for (number, hint) in (1..=self.hints).zip(&goal.hints) {
            console.say(&format!("Hint {number} of {}: {hint}", goal.hints.len()));
        }
        if self.hints < goal.hints.len() {
            console.say(&format!(
                "`--hint {}` gives {} hint.",
                self.hints + 1,
                if self.hints == 0 { "a" } else { "a further" }
            ));
        } else if goal.hints.is_empty() && self.hints > 0 {
            console.say("This goal has no hints.");
        }
        attempt.status()
    }
}

//! Judges a student's file, one goal after another. A goal that fails holds up only those that use it.

use super::exercise::Exercise;
use crate::interpreter::Diverted;
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::ItemKind;
use crate::syntax::{Parsed, Unfinished, has_hole, parse};
use crate::{Event, Host, Interpreter, Problem, Script, Status};
use std::time::Duration;

/// How far a student has come in one exercise.
pub struct Attempt {
    /// One for each goal.
    pub verdicts: Vec<Verdict>,
    /// What the student's own terms and commands printed.
    pub printed: Vec<String>,
}

/// How one goal stands.
#[derive(Clone)]
pub struct Verdict {
    /// In a word.
    pub state: State,
    /// How its check ended.
    pub status: Status,
    /// The first thing that is wrong with it.
    pub problem: Option<Problem>,
}

/// See [`Verdict`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    /// It passes its assertions and its checks.
    Done,
    /// It has a hole.
    Blank,
    /// It has an error, fails a check or reaches a limit.
    Wrong,
    /// It uses something that has a hole or an error.
    Waiting,
}

impl State {
    /// Its name in output.
    pub fn word(self) -> &'static str {
        ["done", "blank", "wrong", "waiting"][self as usize]
    }
}

impl Attempt {
    /// The number of goals that are done.
    pub fn done(&self) -> usize {
        self.verdicts.iter().filter(|verdict| verdict.state == State::Done).count()
    }

    /// The index of the first goal that is not.
    pub fn next(&self) -> Option<usize> {
        self.verdicts.iter().position(|verdict| verdict.state != State::Done)
    }

    /// That of the first unfinished goal, unless the attempt was interrupted.
    pub fn status(&self) -> Status {
        let mut statuses = self.verdicts.iter().map(|verdict| verdict.status);
        let interrupted = statuses.clone().find(|&status| status == Status::Interrupted);
        interrupted.or_else(|| statuses.find(|&status| status != Status::Success)).unwrap_or(Status::Success)
    }
}

struct Judge<'a> {
    script: &'a Script,
    items: &'a [Parsed],
    /// The index of the next item to run.
    next: usize,
    interpreter: Interpreter,
    host: &'a mut dyn Host,
    time_left: Duration,
    unfinished: Unfinished,
    attempt: Attempt,
}

impl Exercise {
    /// Runs the student's `script` in a new `interpreter`. `host` supplies imports and the clock, and is told nothing.
    pub fn attempt(&self, script: &Script, interpreter: Interpreter, time: Duration, host: &mut dyn Host) -> Attempt {
        let items: Vec<Parsed> = parse(script.text()).collect();
        let verdicts = vec![Verdict { state: State::Done, status: Status::Success, problem: None }; self.goals.len()];
        let (attempt, unfinished) = (Attempt { verdicts, printed: Vec::new() }, Unfinished::default());
        let mut judge =
            Judge { script, items: &items, next: 0, interpreter, host, time_left: time, unfinished, attempt };
        let places = self.places_in(&items, script.text());
        for (index, part) in self.parts.iter().enumerate() {
            if let Some(place) = places[index] {
                judge.run_up_to(place + 1, part.goal);
            } else {
                // A fault in the gap is probably the lost part, mistyped, and says more than "it is missing".
                let gap_start = items[..judge.next].last().map_or(0, |(item, _)| item.span.end);
                judge.run_up_to(places[index..].iter().flatten().next().map_or(items.len(), |&place| place), part.goal);
                let error = missing(&self.blank.text()[part.span.range()], gap_start);
                judge.fail(part.goal, State::Wrong, Status::Failed, Some(Problem::new(script, error)));
            }
            if self.parts.get(index + 1).is_none_or(|next| next.goal != part.goal) {
                judge.check(self, part.goal, time);
            }
        }
        judge.run_up_to(items.len(), self.goals.len() - 1);
        judge.attempt
    }
}

impl Judge<'_> {
    /// Runs the items before `end`, and holds their faults against `goal`.
    fn run_up_to(&mut self, end: usize, goal: usize) {
        for index in std::mem::replace(&mut self.next, end)..end {
            let (item, text) = (&self.items[index].0, self.script.text());
            let is_blank = has_hole(item, text);
            if self.attempt.status() == Status::Interrupted || self.unfinished.holds_up(item, text) {
                self.fail(goal, if is_blank { State::Blank } else { State::Waiting }, Status::Failed, None);
                continue;
            }
            let (mut problem, printed, screen, start) =
                (None, &mut self.attempt.printed, self.host.screen(), self.host.now());
            let mut host = Diverted::new(self.host, |_, event| match event {
                Event::Problem(found) => _ = problem.get_or_insert_with(|| found.clone()),
                Event::Output(output) => printed.push(output.to_string()),
                _ => {}
            });
            host.screen = screen;
            self.interpreter.set_time_limit(Some(self.time_left));
            let status = self.interpreter.run_item(self.script, &self.items[index..], &mut host);
            self.time_left = self.time_left.saturating_sub(self.host.now() - start);
            if status != Status::Success {
                self.unfinished.add(item);
                self.fail(goal, if is_blank { State::Blank } else { State::Wrong }, status, problem);
            }
        }
    }

    fn check(&mut self, exercise: &Exercise, goal: usize, time: Duration) {
        if self.attempt.verdicts[goal].state != State::Done {
            return;
        }
        self.interpreter.set_time_limit(Some(time));
        let Err((status, mut error)) = exercise.checks.run(&exercise.goals[..=goal], &mut self.interpreter, self.host)
        else {
            return;
        };
        let definitions =
            self.items[..self.next].iter().filter(|(item, _)| !matches!(item.kind, ItemKind::Alias { .. }));
        let mut names = definitions.filter_map(|(item, _)| item.kind.declared());
        let name = names.rfind(|(name, _)| *name.name == exercise.goals[goal].name);
        name.into_iter().for_each(|(name, _)| error.labels[0].span = name.span);
        self.fail(goal, State::Wrong, status, Some(Problem::new(self.script, error)));
    }

    /// Only the first fault of a goal counts. But a hole says more than waiting does, and an interrupt must not be lost.
    fn fail(&mut self, goal: usize, state: State, status: Status, problem: Option<Problem>) {
        let verdict = &mut self.attempt.verdicts[goal];
        let is_plainer = (verdict.state, state) == (State::Waiting, State::Blank);
        if verdict.state == State::Done || is_plainer || status == Status::Interrupted {
            *verdict = Verdict { state, status, problem };
        }
    }
}

fn missing(part: &str, offset: usize) -> Diagnostic {
    Diagnostic::new("a part of the exercise is missing or changed", Span::new(offset, offset), "it belongs after this")
        .note(format!("Put this back:\n{part}"))
        .hint("To start this exercise afresh, rename its file: `barrec learn` writes it again.")
}

//! Runs the items of an attempt one at a time, under limits that are the same on every machine.

use super::confinement::Confined;
use crate::core::DefinitionId;
use crate::interpreter::{Content, Declared, Diverted, Environment};
use crate::syntax::{Parsed, parse};
use crate::{Event, Host, Interpreter, Problem, Script, Status};
use std::path::Path;
use std::time::Duration;

/// For each item of the student's, and again for the tests of each goal. The model solutions need a small part of it.
pub const STEP_LIMIT: u64 = 1_000_000_000;
/// A browser can give this much.
pub const MEMORY_LIMIT: u64 = 400_000_000;
/// About what [`STEP_LIMIT`] takes. A longer timeout raises the limit on steps in proportion.
const USUAL_TIME: Duration = Duration::from_secs(5);
/// For an item that does work which no step counts.
const BACKSTOP: Duration = Duration::from_secs(300);

/// How an attempt is run.
#[derive(Clone, Copy)]
pub struct Conditions<'a> {
    /// The student's folder, which their imports may not leave.
    pub folder: &'a Path,
    /// For each item, in place of the backstop.
    pub timeout: Option<Duration>,
    /// Whether the student's own terms and commands are run. They never change a mark.
    pub runs_scratch: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Author {
    Student,
    Lecturer,
}

pub struct Runner<'a> {
    pub interpreter: Interpreter,
    /// What every script starts with.
    pub fresh: Environment,
    pub host: Confined<'a>,
    time: Duration,
    step_factor: f64,
    pub is_timed_out: bool,
    pub is_interrupted: bool,
}

/// What came of an item.
pub struct Ran {
    pub status: Status,
    pub problems: Vec<Problem>,
    /// Its output and warnings.
    pub printed: Vec<String>,
    /// Those that a `:stats` has counted.
    pub calls: u64,
    pub declared: Declared,
}

impl<'a> Runner<'a> {
    pub fn new(mut interpreter: Interpreter, timeout: Option<Duration>, host: Confined<'a>) -> Runner<'a> {
        let time = timeout.unwrap_or(BACKSTOP);
        interpreter.set_time_limit(Some(time));
        Runner {
            fresh: interpreter.environment(),
            interpreter,
            host,
            time,
            step_factor: timeout.map_or(1.0, |timeout| timeout.div_duration_f64(USUAL_TIME).max(1.0)),
            is_timed_out: false,
            is_interrupted: false,
        }
    }

    /// For the following items together.
    pub fn allow_steps(&mut self, steps: u64) {
        self.interpreter.allow_steps((steps as f64 * self.step_factor) as u64);
    }

    /// Runs the first of `items`.
    pub fn run(&mut self, author: Author, environment: &mut Environment, script: &Script, items: &[Parsed]) -> Ran {
        self.record(author, |interpreter, host| interpreter.run_item_in(environment, script, items, host))
    }

    /// Runs items that cannot fail.
    pub fn prepare(&mut self, environment: &mut Environment, text: &str) {
        let script = Script::new("the course", text);
        for parsed in parse(text) {
            self.run(Author::Lecturer, environment, &script, &[parsed]);
        }
    }

    /// Fails only if a step that the theorem rests on has a counterexample, or if its tests are stopped.
    pub fn test_steps(&mut self, theorem: DefinitionId, environment: Environment) -> Ran {
        self.record(Author::Student, |interpreter, host| {
            (interpreter.test_open_steps(theorem, environment, host), Declared::default())
        })
    }

    fn record(
        &mut self,
        author: Author,
        work: impl FnOnce(&mut Interpreter, &mut dyn Host) -> (Status, Declared),
    ) -> Ran {
        let mut ran = Ran {
            status: Status::Interrupted,
            problems: Vec::new(),
            printed: Vec::new(),
            calls: 0,
            declared: Declared::default(),
        };
        if self.is_interrupted {
            return ran;
        }
        let start = self.host.now();
        let screen = self.host.screen();
        let host: &mut dyn Host = if author == Author::Student { &mut self.host } else { self.host.host };
        let mut host = Diverted::new(host, |_, event| match event {
            Event::Problem(problem) => ran.problems.push(problem.clone()),
            Event::Warning(warning) => ran.printed.push(warning.to_string().trim_end().to_owned()),
            Event::Output(output) => {
                if let Content::Value { calls: Some(calls), .. } = output.content {
                    ran.calls = calls.total();
                }
                ran.printed.push(output.to_string());
            }
            _ => {}
        });
        host.screen = screen;
        let (status, declared) = work(&mut self.interpreter, &mut host);
        self.is_interrupted = status == Status::Interrupted;
        self.is_timed_out |= status == Status::Limit && self.host.now() - start >= self.time;
        Ran { status, declared, ..ran }
    }
}

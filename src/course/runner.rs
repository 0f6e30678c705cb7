//! Runs the items of an attempt one at a time, under limits that are the same on every machine.

use super::confinement::Confined;
use crate::core::DefinitionId;
use crate::interpreter::{Content, Declared, Diverted, Environment};
use crate::syntax::parse;
use crate::syntax::tree::Item;
use crate::{Event, Host, Interpreter, Problem, Script, Status};
use std::time::Duration;

/// For each item of the student's, and again for the tests of each goal. The model solutions need a small part of it.
pub const STEP_LIMIT: u64 = 1_000_000_000;
/// A browser can give this much.
pub const MEMORY_LIMIT: u64 = 400_000_000;
/// About what [`STEP_LIMIT`] takes. A longer timeout raises the limit on steps in proportion.
const USUAL_TIME: Duration = Duration::from_secs(5);
/// The timeout if none is given. It stops an item that does work which no step counts.
const BACKSTOP: Duration = Duration::from_secs(300);

/// Which files an item may import.
#[derive(Clone, Copy)]
pub enum Imports {
    /// Only those that [`Confined`] allows.
    Confined,
    /// Any, for the lecturer's checks.
    Unconfined,
}

pub struct Runner<'a> {
    pub interpreter: Interpreter,
    fresh_environment: Environment,
    pub host: Confined<'a>,
    time_limit: Duration,
    /// How many times its usual steps each item gets.
    step_factor: f64,
    pub is_timed_out: bool,
    /// No further item is run then.
    pub is_interrupted: bool,
}

/// What came of an item.
pub struct ItemOutcome {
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
        let time_limit = timeout.unwrap_or(BACKSTOP);
        interpreter.set_time_limit(Some(time_limit));
        Runner {
            fresh_environment: interpreter.environment(),
            interpreter,
            host,
            time_limit,
            step_factor: timeout.map_or(1.0, |timeout| timeout.div_duration_f64(USUAL_TIME).max(1.0)),
            is_timed_out: false,
            is_interrupted: false,
        }
    }

    /// What every script starts with.
    pub fn fresh_environment(&self) -> Environment {
        self.fresh_environment.clone()
    }

    /// For the following items together.
    pub fn allow_steps(&mut self, steps: u64) {
        self.interpreter.allow_steps((steps as f64 * self.step_factor) as u64);
    }

    pub fn run(
        &mut self,
        imports: Imports,
        environment: &mut Environment,
        script: &Script,
        item: &Item,
    ) -> ItemOutcome {
        let items = std::slice::from_ref(item);
        self.record(imports, |interpreter, host| interpreter.run_item_in(environment, script, items, host))
    }

    /// Runs the first of a student's `items`. The others only help to explain its errors.
    pub fn run_first(&mut self, environment: &mut Environment, script: &Script, items: &[Item]) -> ItemOutcome {
        self.record(Imports::Confined, |interpreter, host| interpreter.run_item_in(environment, script, items, host))
    }

    /// Runs items that cannot fail.
    pub fn prepare(&mut self, environment: &mut Environment, text: &str) {
        let script = Script::new("the course", text);
        for item in parse(text) {
            self.run(Imports::Unconfined, environment, &script, &item);
        }
    }

    /// Fails only if a step that the theorem rests on has a counterexample, or if its tests are stopped.
    pub fn test_proof_steps(&mut self, theorem: DefinitionId, environment: Environment) -> ItemOutcome {
        self.record(Imports::Confined, |interpreter, host| {
            (interpreter.test_open_steps(theorem, environment, host), Declared::default())
        })
    }

    /// Does `work` with a host that keeps all that it is told for the outcome.
    fn record(
        &mut self,
        imports: Imports,
        work: impl FnOnce(&mut Interpreter, &mut dyn Host) -> (Status, Declared),
    ) -> ItemOutcome {
        let mut outcome = ItemOutcome::not_run();
        if self.is_interrupted {
            return outcome;
        }

        let start = self.host.now();
        let screen = self.host.screen();
        let host: &mut dyn Host = match imports {
            Imports::Confined => &mut self.host,
            Imports::Unconfined => self.host.unconfined,
        };
        let mut recorder = Diverted::new(host, |_, event| outcome.note(event));
        recorder.screen = screen;
        let (status, declared) = work(&mut self.interpreter, &mut recorder);

        self.is_interrupted = status == Status::Interrupted;
        if status == Status::Limit && self.host.now() - start >= self.time_limit {
            self.is_timed_out = true;
        }
        ItemOutcome { status, declared, ..outcome }
    }
}

impl ItemOutcome {
    fn not_run() -> ItemOutcome {
        ItemOutcome {
            status: Status::Interrupted,
            problems: Vec::new(),
            printed: Vec::new(),
            calls: 0,
            declared: Declared::default(),
        }
    }

    fn note(&mut self, event: Event) {
        match event {
            Event::Problem(problem) => self.problems.push(problem.clone()),
            Event::Warning(warning) => self.printed.push(rendered(warning)),
            Event::Output(output) => {
                if let Content::Value { calls: Some(calls), .. } = output.content {
                    self.calls = calls.total();
                }
                self.printed.push(output.to_string());
            }
            _ => {}
        }
    }
}

/// A problem as it stands among what a student's file prints.
pub fn rendered(problem: &Problem) -> String {
    problem.to_string().trim_end().to_owned()
}

//! Items, modules and commands: the one way in for scripts, the prompt and tests.
//!
//! `check` turns a script's items into a plan, following its `imports`. If nothing was wrong, `perform` carries the
//! plan out. All contact with files, clocks and terminals goes through a [`Host`].

mod assertion;
mod check;
mod declaration;
mod describe;
mod evaluate;
mod first_fault;
mod host;
mod imports;
mod library;
#[cfg(test)]
mod mutation;
mod perform;
mod prompt;
mod reduction;
#[cfg(test)]
mod reference;
mod save;
mod settings;
mod table;
mod transcript;

pub use host::{Event, Host, Place, Screen, Script, Status};
pub use library::module_names;
pub use prompt::Grouping;
pub use save::check_picture_name;
pub use settings::{SETTINGS, Settings};

use crate::machine::{Machine, Mode};
use crate::source::Source;
use crate::types::Scope;
use crate::view::Picture;
use check::{Check, Definitions, Plan};
use transcript::Transcript;

/// Runs barrec programs, and keeps their definitions from one run to the next.
///
/// It has the whole standard library, and reads and writes no files.
///
/// ```
/// let mut interpreter = barrec::Interpreter::new();
/// interpreter.run("first", "def double n = 2 * n");
/// let outcome = interpreter.run("second", "double 21");
/// assert_eq!(outcome.status, barrec::Status::Success);
/// assert_eq!(outcome.output, "42 : Nat\n");
/// assert!(interpreter.check("third", "double true").errors.contains("third:1:8"));
/// ```
pub struct Interpreter {
    definitions: Definitions,
    scope: Scope,
    /// It keeps the values of definitions. What measures a run uses a machine of its own.
    machine: Machine,
    settings: Settings,
    /// The last tree or table.
    picture: Option<Picture>,
    journal: prompt::Journal,
    pub(crate) has_quit: bool,
}

/// What a run or a check gives.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// How the run ended.
    pub status: Status,
    /// The results, as the `barrec` command prints them.
    pub output: String,
    /// The error messages, without colour.
    pub errors: String,
}

impl Interpreter {
    /// An interpreter with only the prelude in scope.
    pub fn new() -> Interpreter {
        Interpreter::with_settings(Settings::default())
    }

    /// Checks `text` whole, then runs it. Errors call it `name`. If it is rejected, nothing changes.
    pub fn run(&mut self, name: &str, text: &str) -> Outcome {
        let mut transcript = Transcript::default();
        let status = self.run_script(&mut transcript, &Script::new(Source::new(name, text)));
        transcript.into_outcome(status)
    }

    /// Checks `text` as [`Interpreter::run`] does, but neither runs it nor keeps its definitions.
    pub fn check(&mut self, name: &str, text: &str) -> Outcome {
        let (mut transcript, script) = (Transcript::default(), Script::new(Source::new(name, text)));
        let checked = Check::new(&mut self.definitions, &mut transcript).script(&script, self.scope.clone());
        transcript.into_outcome(checked.err().unwrap_or(Status::Success))
    }

    pub(crate) fn with_settings(settings: Settings) -> Interpreter {
        let definitions = Definitions::with_prelude();
        Interpreter {
            scope: definitions.prelude.clone(),
            definitions,
            machine: Machine::new(Mode::Optimised),
            settings,
            picture: None,
            journal: Default::default(),
            has_quit: false,
        }
    }

    pub(crate) fn run_script(&mut self, host: &mut dyn Host, script: &Script) -> Status {
        self.has_quit = false;
        self.plan(host, script).map_or_else(|status| status, |plan| self.perform(host, &plan))
    }

    /// The names of the values and aliases in scope, in no particular order.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.scope.values.names().chain(self.scope.aliases.names())
    }

    pub(crate) fn has_picture(&self) -> bool {
        self.picture.is_some()
    }

    /// Checks a script, and takes its definitions into scope.
    pub(crate) fn plan(&mut self, host: &mut dyn Host, script: &Script) -> Result<Plan, Status> {
        let plan = Check::new(&mut self.definitions, host).script(script, self.scope.clone())?;
        self.scope = plan.scope.clone();
        Ok(plan)
    }
}

impl Default for Interpreter {
    fn default() -> Interpreter {
        Interpreter::new()
    }
}

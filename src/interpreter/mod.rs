//! Items, modules and commands: the public interface, and the one way in for scripts, the prompt and editors.
//!
//! `checking` turns a `script` into a `plan`. If nothing was wrong, `performing` carries the plan out on the `session`.
//! All contact with files, clocks and terminals goes through a [`Host`], by way of a `link`, and output is an `event`.
//!
//! The other ways in are built on those two stages. `prompt` adds the commands that load and save, and `analysis`
//! answers an editor without running anything. `single_items`, `open_steps` and `ingredients` serve the course.

mod analysis;
mod checking;
mod declaration;
mod diverted;
mod embedding;
mod event;
mod host;
mod ingredients;
mod json;
mod library;
mod link;
mod open_steps;
mod performing;
mod plan;
mod prompt;
mod report;
mod script;
mod session;
mod settings;
mod single_items;
mod standing;

pub use analysis::{Analysis, Description};
pub use declaration::{Heading, Kind};
pub use diverted::Diverted;
pub use embedding::Canceller;
pub use event::{Content, Event, Output, Picture, Problem};
pub use host::{Host, Progress, Screen, Status};
pub use ingredients::Ingredients;
pub use library::{module_names, text as module_text};
pub use prompt::{check_picture_name, picture_text};
pub use script::{Location, Script, without_dots};
pub use settings::SETTINGS;
pub use single_items::{Declared, Environment};
pub use standing::Standing;

use crate::core::DefinitionId;
use crate::machine::{Machine, Mode};
use checking::{Accepted, Check};
use embedding::Embedding;
use link::Link;
use performing::perform;
use prompt::{Grouping, Journal, Prompt};
use session::Session;
use std::path::Path;
use std::time::Duration;

/// Runs barrec programs, and keeps their definitions from one run to the next.
///
/// It has the whole standard library, and no other files than those that it is given.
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
    session: Session,
    journal: Journal,
    embedding: Embedding,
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
    /// The same errors, as data.
    pub problems: Vec<Problem>,
    /// The steps that are not proved. They are no errors.
    pub warnings: Vec<Problem>,
}

impl Interpreter {
    /// An interpreter with only the prelude in scope.
    pub fn new() -> Interpreter {
        let session = Session::new(checking::prelude(), Default::default());
        Interpreter { session, journal: Journal::default(), embedding: Embedding::default() }
    }

    /// Checks `text` whole, then runs it. Errors call it `name`. If it is rejected, nothing changes.
    pub fn run(&mut self, name: &str, text: &str) -> Outcome {
        collected(|host| self.run_script(&Script::new(name, text), host))
    }

    /// Checks `text` as [`Interpreter::run`] does, but neither runs it nor keeps its definitions.
    pub fn check(&mut self, name: &str, text: &str) -> Outcome {
        collected(|host| self.check_script(&Script::new(name, text), host))
    }

    /// As [`Interpreter::run`], but `host` is given the output as it comes.
    pub fn run_script(&mut self, script: &Script, host: &mut dyn Host) -> Status {
        let link = &mut Link::new(host, &self.embedding);
        let check = Check::new(&self.session.definitions, &self.session.settings, link);
        match check.script(script, self.session.scope.clone()) {
            Ok(accepted) => carry_out(&mut self.session, link, accepted),
            Err(status) => status,
        }
    }

    /// As [`Interpreter::check`], but `host` is given the errors as they come.
    pub fn check_script(&self, script: &Script, host: &mut dyn Host) -> Status {
        let link = &mut Link::new(host, &self.embedding);
        let check = Check::new(&self.session.definitions, &self.session.settings, link).without_a_run();
        check.script(script, self.session.scope.clone()).err().unwrap_or(Status::Success)
    }

    /// Checks a script for an editor. `host` supplies its imports, and is told nothing.
    pub fn analyse(&self, script: &Script, host: &mut dyn Host) -> Analysis {
        let mut problems = Vec::new();
        let mut warnings = Vec::new();
        let mut host = Diverted::new(host, |_, event| match event {
            Event::Problem(problem) => problems.push(problem.clone()),
            Event::Warning(warning) => warnings.push(warning.clone()),
            Event::Output(_) | Event::Remark(_) | Event::Picture(_) | Event::Theorem(_) => {}
        });
        let mut analysis = Analysis::new(script, &self.session, &mut Link::new(&mut host, &self.embedding));
        analysis.problems = problems;
        analysis.warnings = warnings;
        analysis
    }

    /// Runs an entry at a prompt, where `:load`, `:reload`, `:save` and `:reset` work too.
    pub fn enter(&mut self, entry: &Script, host: &mut dyn Host) -> Status {
        self.prompt(host).enter(entry, Grouping::Entry)
    }

    /// Whether the last run or entry ended with `:quit`.
    pub fn has_quit(&self) -> bool {
        self.session.has_quit
    }

    /// The last tree or table.
    pub fn picture(&self) -> Option<Picture> {
        self.session.picture()
    }

    /// Stops each run or entry after this long, with [`Status::Limit`]. At first there is no limit.
    ///
    /// ```
    /// let mut interpreter = barrec::Interpreter::new();
    /// interpreter.set_time_limit(Some(std::time::Duration::from_millis(100)));
    /// let outcome = interpreter.run("endless", "iterate (10 ^ 15) succ 0");
    /// assert_eq!(outcome.status, barrec::Status::Limit);
    /// assert_eq!(outcome.problems[0].message(), "the time limit was reached");
    /// ```
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.embedding.time = limit;
    }

    /// Stops a run that needs more than this, with [`Status::Limit`]. At first it is 2 GB.
    ///
    /// ```
    /// let mut interpreter = barrec::Interpreter::new();
    /// interpreter.set_memory_limit(10_000_000);
    /// assert_eq!(interpreter.run("large", "size [1..10 ^ 7]").status, barrec::Status::Limit);
    /// ```
    pub fn set_memory_limit(&mut self, bytes: u64) {
        self.embedding.memory = bytes;
    }

    /// Prints the paper's symbols, as `:set unicode on` does.
    pub fn set_unicode(&mut self, unicode: bool) {
        self.session.settings.unicode = unicode;
    }

    /// Makes an error of every theorem that is not proved, as `:set strict on` does. No script can undo it.
    ///
    /// ```
    /// let mut interpreter = barrec::Interpreter::new();
    /// let text = "theorem fermat n : n ^ 5 % 5 == n % 5 = clearly";
    /// assert_eq!(interpreter.check("lax", text).warnings.len(), 1);
    /// interpreter.set_strict(true);
    /// assert_eq!(interpreter.check("strict", text).status, barrec::Status::Failed);
    /// ```
    pub fn set_strict(&mut self, strict: bool) {
        self.session.settings.strict = strict;
        self.embedding.is_strict = strict;
    }

    /// Supplies a file for scripts to import, in place of any other at that path.
    ///
    /// ```
    /// let mut interpreter = barrec::Interpreter::new();
    /// interpreter.add_file("lib/six.t", "def six = 6");
    /// assert_eq!(interpreter.run("main", "import \"lib/six.t\"; six * 7").output, "42 : Nat\n");
    /// ```
    pub fn add_file(&mut self, path: impl AsRef<Path>, text: &str) {
        self.embedding.files.insert(without_dots(path.as_ref()), Script::file(path, text));
    }

    /// A handle for another thread to stop this interpreter's runs with.
    pub fn canceller(&self) -> Canceller {
        self.embedding.canceller.clone()
    }

    fn prompt<'a>(&'a mut self, host: &'a mut dyn Host) -> Prompt<'a> {
        Prompt { session: &mut self.session, journal: &mut self.journal, link: Link::new(host, &self.embedding) }
    }
}

/// What only the command, the editors and the course need.
impl Interpreter {
    /// Runs piped input: each item is an entry of its own.
    pub(crate) fn enter_each(&mut self, input: &Script, host: &mut dyn Host) -> Status {
        self.prompt(host).enter(input, Grouping::Item)
    }

    /// `:load`. The error says why the file cannot be read.
    pub(crate) fn load(&mut self, path: &Path, host: &mut dyn Host) -> Result<Status, String> {
        self.prompt(host).load(path)
    }

    /// Does `work` in silence, with no item run and no file written.
    pub(crate) fn without_running(
        &mut self,
        host: &mut dyn Host,
        work: impl FnOnce(&mut Interpreter, &mut dyn Host) -> Status,
    ) {
        self.embedding.is_dry = true;
        let status = work(self, &mut Diverted::new(host, |_, _| {}));
        self.embedding.is_dry = false;
        // Nobody has heard of this interruption, so it is passed on to the next run.
        if status == Status::Interrupted {
            self.embedding.canceller.cancel();
        }
    }

    pub(crate) fn set_canceller(&mut self, canceller: Canceller) {
        self.embedding.canceller = canceller;
    }

    /// Lets the following items take so many steps together. No value is kept, so earlier work saves them none.
    pub(crate) fn allow_steps(&mut self, steps: u64) {
        self.embedding.steps_left.set(steps);
        self.session.machine = Machine::new(Mode::Optimised);
    }

    /// Nothing unless it is a theorem.
    pub(crate) fn standing(&self, id: DefinitionId) -> Option<Standing> {
        let definitions = &self.session.definitions;
        definitions.standing(definitions.declaration(id)?)
    }
}

impl Default for Interpreter {
    fn default() -> Interpreter {
        Interpreter::new()
    }
}

/// Takes a checked script's definitions into scope, and runs it.
fn carry_out(session: &mut Session, link: &mut Link, Accepted { definitions, plan }: Accepted) -> Status {
    session.definitions = definitions;
    session.scope = plan.scope.clone();
    perform(session, link, &plan)
}

/// Does `work` with a host that has no files, and gathers all that it reports.
fn collected(work: impl FnOnce(&mut dyn Host) -> Status) -> Outcome {
    let mut output = String::new();
    let mut problems = Vec::new();
    let mut warnings = Vec::new();
    let status = work(&mut Diverted::new(&mut (), |_, event| match event {
        Event::Output(result) => output += &format!("{result}\n"),
        Event::Problem(problem) => problems.push(problem.clone()),
        Event::Warning(warning) => warnings.push(warning.clone()),
        Event::Remark(_) | Event::Picture(_) | Event::Theorem(_) => {}
    }));
    Outcome { status, output, errors: problems.iter().map(Problem::to_string).collect(), problems, warnings }
}

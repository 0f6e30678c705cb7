//! Judges a student's answers against the course's own copy of the exercise.
//!
//! First the student's file is read in its own order, with the course's given definitions in place of theirs. Then each goal
//! meets the course's assertions and checks, in a scope that has the answers and nothing else of the student's.
//! An item that fails leaves the scope, and so costs only the goals that use it.

use super::attempt::{Attempt, State, Verdict};
use super::checks::Answer;
use super::confinement::Confined;
use super::exercise::{Exercise, Part, Role};
use super::failures::Failures;
use super::runner::{Imports, Runner, STEP_LIMIT, rendered};
use super::student_file::StudentFile;
use crate::core::DefinitionId;
use crate::interpreter::{Declared, Environment};
use crate::print::names_in;
use crate::source::{Diagnostic, Source, Span};
use crate::syntax::tree::{Item, ItemKind};
use crate::{Host, Interpreter, Problem, Script, Status};
use std::path::Path;
use std::time::Duration;

/// How an attempt is run.
#[derive(Clone, Copy)]
pub struct Conditions<'a> {
    /// The student's folder, which their imports may not leave.
    pub folder: &'a Path,
    /// For each item, in place of the usual five minutes.
    pub timeout: Option<Duration>,
    /// Whether the student's own terms and commands are run. They never change a mark.
    pub runs_scratch: bool,
}

struct Judge<'a> {
    exercise: &'a Exercise,
    /// The exercise as it is handed out, but with its imports in the student's folder.
    given: Script,
    file: &'a StudentFile<'a>,
    runs_scratch: bool,
    runner: Runner<'a>,
    /// What the next item of the student's file sees.
    student_environment: Environment,
    /// For each part that has run well, what it declared.
    declared: Vec<Option<Declared>>,
    failures: Failures,
    /// A goal is done until something is found against it.
    verdicts: Vec<Verdict>,
    printed: Vec<String>,
    changed: Vec<String>,
}

impl Exercise {
    /// Runs the student's `script` in a new `interpreter`. `host` supplies imports and the clock, and is told nothing.
    pub fn attempt(
        &self,
        script: &Script,
        interpreter: Interpreter,
        conditions: Conditions,
        host: &mut dyn Host,
    ) -> Attempt {
        let file = StudentFile::new(self, script);
        let given = self.blank_beside(script);
        let host = Confined::new(host, conditions.folder, &given);
        let runner = Runner::new(interpreter, conditions.timeout, host);
        let mut judge = Judge {
            exercise: self,
            given,
            file: &file,
            runs_scratch: conditions.runs_scratch,
            student_environment: runner.fresh_environment(),
            runner,
            declared: vec![None; self.parts.len()],
            failures: Failures::default(),
            verdicts: vec![Verdict::DONE; self.goals.len()],
            printed: Vec::new(),
            changed: Vec::new(),
        };
        judge.read_file();
        judge.test_goals();
        judge.into_attempt()
    }

    /// The file that is handed out, as if it lay in the folder of `script`.
    fn blank_beside(&self, script: &Script) -> Script {
        // A new source drops one byte order mark. It is given one to drop, so that the spans of the parts still fit.
        let text = format!("\u{feff}{}", self.blank.text());
        let mut source = Source::new(&format!("{}, as it is handed out", self.file_name), &text);
        source.folder.clone_from(&script.source().folder);
        Script::of(source)
    }
}

/// The first stage: reading the student's file.
impl Judge<'_> {
    fn read_file(&mut self) {
        self.supply_missing_parts(0);
        for place in 0..self.file.items.len() {
            if let Some(part) = self.file.part_at(place)
                && self.exercise.parts[part].role.declares()
            {
                self.declare_part(part);
                self.supply_missing_parts(part + 1);
            } else if !self.skips(place) {
                self.run_own_item(place);
            }
        }
    }

    /// A given assertion is run later, with its goal.
    fn skips(&self, place: usize) -> bool {
        let item = self.file.item(place);
        let is_given_assertion = self.file.part_at(place).is_some() && matches!(item.kind, ItemKind::Assert(_));
        is_given_assertion || !self.runs_scratch && Role::of(item, self.file.script.text()) == Role::Test
    }

    /// Declares the parts from `first` on that the student has removed, up to the next declaration that they have kept.
    fn supply_missing_parts(&mut self, first: usize) {
        for part in first..self.exercise.parts.len() {
            if !self.exercise.parts[part].role.declares() {
                continue;
            }
            if self.file.place_of(part).is_some() {
                return;
            }
            self.declare_part(part);
        }
    }

    /// Runs an item that is neither an answer nor a given declaration. Its error costs only the goals that use it.
    fn run_own_item(&mut self, place: usize) {
        let item = self.file.item(place);
        self.runner.allow_steps(STEP_LIMIT);
        match self.run_student_item(place) {
            Ok(_) => self.failures.note_success(item),
            Err(verdict) => {
                if verdict.state == State::Wrong
                    && let Some(problem) = &verdict.problem
                {
                    self.printed.push(rendered(problem));
                }
                forget(&mut self.student_environment, item);
                self.failures.note_failure(item, verdict);
            }
        }
    }

    fn run_student_item(&mut self, place: usize) -> Result<Declared, Verdict> {
        let StudentFile { script, items, .. } = self.file;
        let mut outcome = self.runner.run_first(&mut self.student_environment, script, &items[place..]);
        self.printed.append(&mut outcome.printed);
        self.failures.assess(outcome, self.file.item(place), script, &self.student_environment)
    }

    fn declare_part(&mut self, index: usize) {
        let part = &self.exercise.parts[index];
        self.runner.allow_steps(self.exercise.checks.most_steps(part.goal));
        let outcome = match (part.role, self.file.place_of(index)) {
            (Role::Answer, Some(place)) => self.run_student_item(place),
            (Role::Answer, None) => Err(self.missing_answer(part)),
            (Role::Declaration | Role::Setting | Role::Test, _) => self.declare_given(index),
        };
        match outcome {
            Ok(declared) => {
                self.declared[index] = Some(declared);
                self.failures.note_success(&part.item);
            }
            Err(verdict) => {
                forget(&mut self.student_environment, &part.item);
                self.failures.note_failure(&part.item, Verdict::WAITING);
                // Only the first fault of a goal counts, but any says more than waiting does.
                if matches!(self.verdicts[part.goal].state, State::Done | State::Waiting) {
                    self.verdicts[part.goal] = verdict;
                }
            }
        }
    }

    fn declare_given(&mut self, index: usize) -> Result<Declared, Verdict> {
        if self.file.has_changed(index)
            && let Some(name) = self.exercise.parts[index].name()
        {
            self.changed.push(name.to_string());
        }
        let declared = self.run_given(index)?;
        self.student_environment.add(&declared);
        Ok(declared)
    }

    fn missing_answer(&self, part: &Part) -> Verdict {
        let script = self.file.script;
        let name = &self.exercise.goals[part.goal].name;
        // A syntax error near its name says more than "it is missing".
        let error = self.file.syntax_error_near(name).cloned().unwrap_or_else(|| {
            let end = script.text().trim_end().len();
            Diagnostic::new(format!("`{name}` is missing"), Span::new(end, end), "this file does not define it")
                .note(format!("Put this back:\n{}", self.text_of(part)))
        });
        Verdict::wrong(Status::Failed, Some(Problem::new(script, error)))
    }
}

/// The second stage: testing the answers.
impl Judge<'_> {
    fn test_goals(&mut self) {
        for goal in 0..self.exercise.goals.len() {
            if self.verdicts[goal].state == State::Done
                && let Err(verdict) = self.test_goal(goal)
            {
                self.verdicts[goal] = verdict;
            }
        }
    }

    fn test_goal(&mut self, goal: usize) -> Result<(), Verdict> {
        let exercise = self.exercise;
        self.test_proof_steps(goal)?;

        // The given tests and the checks share one allowance.
        self.runner.allow_steps(exercise.checks.most_steps(goal));
        for test in exercise.parts_with(Role::Test) {
            if exercise.parts[test].goal == goal {
                self.run_given(test)?;
            }
        }

        let answers: Vec<Answer> = (0..=goal)
            .map(|earlier| Answer { name: &exercise.goals[earlier].name, definition: self.definition_of(earlier) })
            .collect();
        let location = self.file.name_location(exercise.answer_part(goal));
        exercise.checks.run(&answers, location, &mut self.runner)
    }

    /// If the answer is a theorem, looks for a counterexample to each step that is not proved.
    fn test_proof_steps(&mut self, goal: usize) -> Result<(), Verdict> {
        let Some(answer) = self.definition_of(goal) else { return Ok(()) };
        self.runner.allow_steps(self.exercise.checks.most_steps(goal));
        let environment = self.environment_before(self.exercise.answer_part(goal));
        let mut outcome = self.runner.test_proof_steps(answer, environment);
        if outcome.status != Status::Success {
            return Err(Verdict::wrong(outcome.status, outcome.problems.pop()));
        }
        Ok(())
    }

    /// Nothing if the answer has a hole or an error.
    fn definition_of(&self, goal: usize) -> Option<DefinitionId> {
        self.declared[self.exercise.answer_part(goal)].as_ref()?.definition()
    }

    fn into_attempt(mut self) -> Attempt {
        // An error that costs a goal is shown with that goal, and not a second time.
        let shown: Vec<String> = self.verdicts.iter().flat_map(|verdict| &verdict.problem).map(rendered).collect();
        self.printed.retain(|text| !shown.contains(text));
        Attempt {
            verdicts: self.verdicts,
            printed: self.printed,
            changed: self.changed,
            has_strayed: self.runner.host.has_refused,
            is_timed_out: self.runner.is_timed_out,
            is_interrupted: self.runner.is_interrupted,
        }
    }
}

/// Both stages run the course's own parts.
impl Judge<'_> {
    fn run_given(&mut self, index: usize) -> Result<Declared, Verdict> {
        let part = &self.exercise.parts[index];
        let mut environment = self.environment_before(index);
        self.lend_student_definitions(part, &mut environment);

        // The student's copy is run if it is the same, so that an error is shown in their file.
        let (script, item) = match self.file.unchanged_copy(index) {
            Some(place) => (self.file.script, &self.file.items[place]),
            None => (&self.given, &part.item),
        };
        let outcome = self.runner.run(Imports::Confined, &mut environment, script, item);
        self.failures.assess(outcome, item, script, &environment)
    }

    /// What a part sees in the course's copy, with the student's answers in its holes.
    fn environment_before(&mut self, index: usize) -> Environment {
        let mut environment = self.runner.fresh_environment();
        for (part, declared) in self.exercise.parts[..index].iter().zip(&self.declared) {
            if part.role == Role::Setting {
                self.runner.run(Imports::Confined, &mut environment, &self.given, &part.item);
            } else if let Some(declared) = declared {
                environment.add(declared);
            } else {
                forget(&mut environment, &part.item);
            }
        }
        environment
    }

    /// An exercise may ask in words for a definition that has no hole. So a name that it leaves unbound is the student's.
    fn lend_student_definitions(&self, part: &Part, environment: &mut Environment) {
        for name in names_in(self.text_of(part)) {
            if environment.scope.values.get(&name).is_none()
                && let Some(&binding) = self.student_environment.scope.values.get(&name)
            {
                environment.bind(&name, binding);
            }
        }
    }

    fn text_of(&self, part: &Part) -> &str {
        self.given.source().slice(part.item.span)
    }
}

/// Takes an item's name out of scope, lest an earlier definition or the library's stand in for it.
fn forget(environment: &mut Environment, item: &Item) {
    let Some(declared) = item.kind.intended_name() else { return };
    if matches!(item.kind, ItemKind::Alias { .. }) {
        environment.scope.aliases.remove(&declared.name);
    } else {
        environment.scope.values.remove(&declared.name);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exercise_may_begin_with_several_byte_order_marks() {
        let blank = Script::new("1.t", "\u{feff}\u{feff}def a : Nat = ?\nassert a == 1");
        let exercise = Exercise::new("1.t", blank, Script::new("checks", "")).unwrap();
        let conditions = Conditions { folder: Path::new(""), timeout: None, runs_scratch: false };
        let attempt = exercise.attempt(&Script::new("1.t", "def a = 1"), Interpreter::new(), conditions, &mut ());
        assert_eq!(attempt.done(), 1);
    }
}

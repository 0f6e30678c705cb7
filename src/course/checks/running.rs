//! Holds an answer to its section of the checks.

use super::file::{Checks, DEFAULT_SETTINGS};
use super::sections::{Mention, Section, directive};
use crate::core::DefinitionId;
use crate::course::attempt::Verdict;
use crate::course::runner::{Imports, ItemOutcome, Runner};
use crate::interpreter::{Environment, Ingredients};
use crate::source::Diagnostic;
use crate::syntax::lexer::one_line;
use crate::syntax::tree::Item;
use crate::types::Binding;
use crate::{Location, Problem, Status};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Numbers up to this one are never lowered.
const SMALL: u64 = 12;
/// How far beyond the largest number of an answer it is tried.
const BEYOND_MARGIN: u64 = 2;
/// A try beyond the answer's numbers gets the goal's steps, divided by this.
const BEYOND_STEP_DIVISOR: u64 = 10;

/// What the student has made of a goal.
pub struct Answer<'a> {
    pub name: &'a str,
    /// Nothing if it has a hole or an error.
    pub definition: Option<DefinitionId>,
}

/// The checking of one answer.
struct Trial<'a, 'host> {
    checks: &'a Checks,
    section: &'a Section,
    most_steps: u64,
    /// This one, and those before it.
    answers: &'a [Answer<'a>],
    name: &'a str,
    definition: DefinitionId,
    /// Where a failure is shown.
    location: Location,
    runner: &'a mut Runner<'host>,
}

/// How a try beyond the answer's numbers ended, if it did not fail.
#[derive(PartialEq)]
enum Try {
    Passed,
    /// It ran out of steps or memory.
    TooCostly,
}

impl Checks {
    /// Checks the last of `answers`, which are those of the goals so far. `location` is its name in the student's file.
    pub fn run(&self, answers: &[Answer], location: Location, runner: &mut Runner) -> Result<(), Verdict> {
        let goal = answers.len() - 1;
        let Answer { name, definition: Some(definition) } = answers[goal] else { return Err(Verdict::WAITING) };
        let section = &self.sections[goal];
        let most_steps = self.most_steps(goal);
        Trial { checks: self, section, most_steps, answers, name, definition, location, runner }.run()
    }
}

impl Trial<'_, '_> {
    fn run(&mut self) -> Result<(), Verdict> {
        let ingredients = self.runner.interpreter.ingredients(self.definition);
        self.check_ingredients(&ingredients)?;
        self.check_standing()?;

        let mut environment = self.environment()?;
        let section = self.section;
        match &section.beyond {
            None => self.run_items(self.checks.items_in(section.span.clone()), &mut environment),
            Some(beyond) => {
                self.run_items(self.checks.items_in(section.span.start..beyond.line.start), &mut environment)?;
                self.check_beyond(beyond, &ingredients.numbers, environment)
            }
        }
    }

    /// The lines `avoids`, `uses` and `largest number`.
    fn check_ingredients(&self, Ingredients { names, numbers, .. }: &Ingredients) -> Result<(), Verdict> {
        let goal = self.name;
        let refuse = |title: String, label: &str| Err(self.refusal(Status::Failed, title, label, Vec::new()));
        for avoided in &self.section.avoids {
            if let Some(user) = names.get(&avoided.name) {
                let way = if **user == *goal { "here".to_owned() } else { format!("by way of `{user}`") };
                return refuse(format!("`{goal}` must do without `{}`", avoided.name), &format!("it is used {way}"));
            }
        }
        for required in &self.section.uses {
            if !names.contains_key(&required.name) {
                return refuse(format!("`{goal}` must use `{}`", required.name), "this does not");
            }
        }
        if let Some(allowed) = self.section.largest_number
            && numbers.last().is_some_and(|&largest| largest > allowed)
        {
            let label = format!("it has a number above {allowed}");
            return refuse(format!("`{goal}` must not rely on a fixed bound"), &label);
        }
        Ok(())
    }

    fn check_standing(&self) -> Result<(), Verdict> {
        if !self.section.must_be_proved {
            return Ok(());
        }
        let (label, notes) = match self.runner.interpreter.standing(self.definition) {
            Some(standing) if standing.is_proved() => return Ok(()),
            Some(standing) => ("tests are not enough here", standing.rests_on),
            None => ("this is no `theorem`", Vec::new()),
        };
        Err(self.refusal(Status::Failed, format!("`{}` must be proved", self.name), label, notes))
    }

    /// The items that serve every goal, and then the answers.
    fn environment(&mut self) -> Result<Environment, Verdict> {
        let mut environment = self.runner.fresh_environment();
        self.runner.prepare(&mut environment, DEFAULT_SETTINGS);
        for item in self.checks.shared_items() {
            self.run_item(item, &mut environment)?;
        }
        for answer in self.answers {
            match answer.definition {
                Some(id) => environment.bind(answer.name, Binding::Definition(id)),
                None => environment.scope.values.remove(answer.name),
            }
        }
        environment.settings.strict |= self.section.must_be_proved;
        Ok(environment)
    }

    /// Tries the answer beyond its own numbers, where a fixed bound fails. If that is too slow, they are lowered instead.
    fn check_beyond(
        &mut self,
        beyond: &Mention,
        numbers: &BTreeSet<u64>,
        mut environment: Environment,
    ) -> Result<(), Verdict> {
        let name = &beyond.name;
        let largest = numbers.last().map_or(SMALL, |&largest| largest.max(SMALL));

        // In `numbers`, `u64::MAX` stands for every greater number too. Nothing is beyond that, so it must be lowered.
        if let Some(number) = largest.checked_add(BEYOND_MARGIN) {
            let note = format!("Here `{name}` is {number}, which is beyond every number in the answer.");
            let outcome = self.try_at(beyond, number, environment.clone(), note)?;
            if outcome == Try::Passed || largest == SMALL {
                return Ok(());
            }
        }

        // The large numbers keep their order, and become `SMALL + 1`, `SMALL + 2` and so on.
        let lowered: FxHashMap<u64, u64> = numbers.range(SMALL + 1..).copied().zip(SMALL + 1..).collect();
        let lowered_answer = self.runner.interpreter.with_other_numbers(self.definition, &lowered);
        environment.bind(self.name, Binding::Definition(lowered_answer));
        let replacement = lowered[&largest];
        let number = replacement + BEYOND_MARGIN;
        let note = format!(
            "Your number {largest} is too large to try beyond. So it was replaced by {replacement}, and `{name}` is {number}.\n\
             An answer that relies on no fixed bound stays right."
        );
        // If this is too costly as well, the answer passes.
        self.try_at(beyond, number, environment, note)?;
        Ok(())
    }

    /// Runs the items below the line `beyond`, whose name is then `number`. A failure gets the `note`.
    fn try_at(
        &mut self,
        beyond: &Mention,
        number: u64,
        mut environment: Environment,
        note: String,
    ) -> Result<Try, Verdict> {
        self.runner.allow_steps(self.most_steps / BEYOND_STEP_DIVISOR);
        self.runner.prepare(&mut environment, &format!("def {} : Nat = {number}", beyond.name));
        let items = self.checks.items_in(beyond.line.start..self.section.span.end);
        match self.run_items(items, &mut environment) {
            Ok(()) => Ok(Try::Passed),
            Err(verdict) if verdict.status == Status::Limit => Ok(Try::TooCostly),
            Err(mut verdict) => {
                if let Some(problem) = &mut verdict.problem {
                    problem.diagnostic.notes.push(note);
                }
                Err(verdict)
            }
        }
    }

    /// Runs items of the goal's own section, which are held to its line `most calls`.
    fn run_items(&mut self, items: &[Item], environment: &mut Environment) -> Result<(), Verdict> {
        for item in items {
            let outcome = self.run_item(item, environment)?;
            if let Some(most) = self.section.most_calls
                && outcome.calls > most
            {
                let excess = format!("That makes {} calls, and may make {most}.", outcome.calls);
                return Err(self.failed_check(item, outcome.status, vec![excess]));
            }
        }
        Ok(())
    }

    fn run_item(&mut self, item: &Item, environment: &mut Environment) -> Result<ItemOutcome, Verdict> {
        let outcome = self.runner.run(Imports::Unconfined, environment, &self.checks.script, item);
        if outcome.problems.iter().any(|problem| self.is_unanswered(problem.location().text())) {
            return Err(Verdict::WAITING);
        }
        let Some(problem) = outcome.problems.first() else { return Ok(outcome) };

        let labels: Vec<&str> = problem.labels().map(|(_, text)| text).collect();
        let mut details = vec![format!("Result: {}: {}", problem.message(), labels.join("; "))];
        details.extend_from_slice(problem.notes());
        Err(self.failed_check(item, outcome.status, details))
    }

    fn is_unanswered(&self, name: &str) -> bool {
        self.answers.iter().any(|answer| answer.name == name && answer.definition.is_none())
    }

    /// Shows the comment above the check, the check itself, and then the `details`.
    fn failed_check(&self, check: &Item, status: Status, details: Vec<String>) -> Verdict {
        let purpose: Vec<&str> = check.documentation.lines().filter(|line| directive(line).is_none()).collect();
        let label = if purpose.is_empty() { "this is not right yet".to_owned() } else { purpose.join(" ") };
        let mut notes = vec![format!("The check: `{}`", one_line(self.checks.script.source().slice(check.span)))];
        notes.extend(details);
        self.refusal(status, format!("`{}` fails a check", self.name), &label, notes)
    }

    fn refusal(&self, status: Status, title: String, label: &str, notes: Vec<String>) -> Verdict {
        let error = Diagnostic { notes, ..Diagnostic::new(title, self.location.span, label) };
        Verdict::wrong(status, Some(Problem::new(self.location.script(), error)))
    }
}

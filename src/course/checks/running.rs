//! Holds an answer to its section of the checks.

use super::Checks;
use super::sections::{Mention, Section, directive};
use crate::core::DefinitionId;
use crate::course::attempt::Verdict;
use crate::course::goal::Goal;
use crate::course::runner::{Author, Runner};
use crate::interpreter::{Environment, Ingredients};
use crate::source::Diagnostic;
use crate::syntax::Parsed;
use crate::syntax::lexer::one_line;
use crate::types::Binding;
use crate::{Location, Problem, Status};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// A whole course is checked at every run, so a claim gets fewer tests than usual, unless its file says otherwise.
pub const EFFORT: &str = ":set tests 500; :set budget 200000; :set seed 0";
/// Numbers up to this one are never lowered.
const SMALL: u64 = 12;
/// A try beyond the answer's numbers gets this fraction of the goal's steps.
const BEYOND_SHARE: u64 = 10;

/// The goal to check, which is the last, and those before it.
pub struct Answers<'a> {
    pub goals: &'a [Goal],
    /// Nothing for one that has a hole or an error.
    pub definitions: Vec<Option<DefinitionId>>,
    /// The name of the last, in the student's file.
    pub location: Location,
}

struct Trial<'a, 'host> {
    checks: &'a Checks,
    section: &'a Section,
    answers: Answers<'a>,
    name: &'a str,
    runner: &'a mut Runner<'host>,
}

impl Checks {
    pub fn run(&self, answers: Answers, runner: &mut Runner) -> Result<(), Verdict> {
        let goal = answers.goals.len() - 1;
        let Some(answer) = answers.definitions[goal] else { return Err(Verdict::WAITING) };
        let name = &answers.goals[goal].name;
        let section = &self.sections[goal];
        let ingredients = runner.interpreter.ingredients(answer);
        let mut trial = Trial { checks: self, section, answers, name, runner };
        trial.check_ingredients(&ingredients)?;
        trial.check_standing(answer)?;

        let mut environment = trial.environment()?;
        let end = section.beyond.as_ref().map_or(section.span.end, |beyond| beyond.line.start);
        trial.run_items(self.items_in(section.span.start..end), &mut environment)?;
        match &section.beyond {
            Some(beyond) => trial.check_beyond(beyond, answer, &ingredients.numbers, &environment),
            None => Ok(()),
        }
    }
}

impl Trial<'_, '_> {
    fn check_ingredients(&self, Ingredients { names, numbers, .. }: &Ingredients) -> Result<(), Verdict> {
        let goal = self.name;
        let refuse = |title: String, label: &str| Err(self.refusal(Status::Failed, title, label, Vec::new()));
        if let Some((name, user)) = self.section.avoids.iter().find_map(|avoided| names.get_key_value(&avoided.name)) {
            let way = if **user == *goal { "here".to_owned() } else { format!("by way of `{user}`") };
            return refuse(format!("`{goal}` must do without `{name}`"), &format!("it is used {way}"));
        }
        if let Some(unused) = self.section.uses.iter().find(|used| !names.contains_key(&used.name)) {
            return refuse(format!("`{goal}` must use `{}`", unused.name), "this does not");
        }
        match (self.section.largest_number, numbers.last()) {
            (Some(allowed), Some(&largest)) if largest > allowed => {
                refuse(format!("`{goal}` must not rely on a fixed bound"), &format!("it has a number above {allowed}"))
            }
            _ => Ok(()),
        }
    }

    fn check_standing(&self, answer: DefinitionId) -> Result<(), Verdict> {
        if !self.section.must_be_proved {
            return Ok(());
        }
        let (label, notes) = match self.runner.interpreter.standing(answer) {
            Some(standing) if standing.is_proved() => return Ok(()),
            Some(standing) => ("tests are not enough here", standing.rests_on),
            None => ("this is no `theorem`", Vec::new()),
        };
        Err(self.refusal(Status::Failed, format!("`{}` must be proved", self.name), label, notes))
    }

    /// The items that serve every goal, and then the answers.
    fn environment(&mut self) -> Result<Environment, Verdict> {
        let mut environment = self.runner.fresh.clone();
        self.runner.prepare(&mut environment, EFFORT);
        for parsed in self.checks.items_in(0..self.checks.first_section) {
            self.run_item(parsed, None, &mut environment)?;
        }
        for (goal, definition) in self.answers.goals.iter().zip(&self.answers.definitions) {
            match definition {
                Some(id) => environment.bind(&goal.name, Binding::Definition(*id)),
                None => environment.scope.values.remove(&goal.name),
            }
        }
        environment.settings.strict |= self.section.must_be_proved;
        Ok(environment)
    }

    /// Tries the answer beyond its own numbers, where a fixed bound fails. If that is too slow, they are lowered instead.
    fn check_beyond(
        &mut self,
        beyond: &Mention,
        answer: DefinitionId,
        numbers: &BTreeSet<u64>,
        environment: &Environment,
    ) -> Result<(), Verdict> {
        let largest = numbers.last().map_or(SMALL, |&largest| largest.max(SMALL));
        // The greatest word stands for any greater number too.
        if let Some(number) = largest.checked_add(2) {
            let note = format!("Here `{}` is {number}, which is beyond every number in the answer.", beyond.name);
            let is_settled = self.try_at(beyond, number, environment.clone(), note)?;
            if is_settled || largest == SMALL {
                return Ok(());
            }
        }
        let lowered: FxHashMap<u64, u64> = numbers.range(SMALL + 1..).copied().zip(SMALL + 1..).collect();
        let number = lowered[&largest] + 2;
        let note = format!(
            "Your number {largest} is too large to try beyond. So it was replaced by {}, and `{}` is {number}.\n\
             An answer that relies on no fixed bound stays right.",
            lowered[&largest], beyond.name
        );
        let mut environment = environment.clone();
        environment.bind(self.name, Binding::Definition(self.runner.interpreter.with_other_numbers(answer, &lowered)));
        self.try_at(beyond, number, environment, note).map(drop)
    }

    /// Gives `false` if the try ran out of steps or memory.
    fn try_at(
        &mut self,
        beyond: &Mention,
        number: u64,
        mut environment: Environment,
        note: String,
    ) -> Result<bool, Verdict> {
        self.runner.allow_steps(self.checks.most_steps(self.answers.goals.len() - 1) / BEYOND_SHARE);
        self.runner.prepare(&mut environment, &format!("def {} : Nat = {number}", beyond.name));
        match self.run_items(self.checks.items_in(beyond.line.start..self.section.span.end), &mut environment) {
            Ok(()) => Ok(true),
            Err(verdict) if verdict.status == Status::Limit => Ok(false),
            Err(mut verdict) => {
                if let Some(problem) = &mut verdict.problem {
                    problem.diagnostic.notes.push(note);
                }
                Err(verdict)
            }
        }
    }

    fn run_items(&mut self, items: &[Parsed], environment: &mut Environment) -> Result<(), Verdict> {
        items.iter().try_for_each(|parsed| self.run_item(parsed, self.section.most_calls, environment))
    }

    fn run_item(
        &mut self,
        parsed: &Parsed,
        most_calls: Option<u64>,
        environment: &mut Environment,
    ) -> Result<(), Verdict> {
        let script = &self.checks.script;
        let ran = self.runner.run(Author::Lecturer, environment, script, std::slice::from_ref(parsed));
        if ran.problems.iter().any(|problem| self.is_unanswered(problem.location().text())) {
            return Err(Verdict::WAITING);
        }
        let (item, _) = parsed;
        let mut notes = vec![format!("The check: `{}`", one_line(script.source().slice(item.span)))];
        match (ran.problems.first(), most_calls) {
            (Some(problem), _) => {
                let labels: Vec<&str> = problem.labels().map(|(_, text)| text).collect();
                notes.push(format!("Result: {}: {}", problem.message(), labels.join("; ")));
                notes.extend_from_slice(problem.notes());
            }
            (None, Some(most)) if ran.calls > most => {
                notes.push(format!("That makes {} calls, and may make {most}.", ran.calls));
            }
            (None, _) => return Ok(()),
        }
        let purpose: Vec<&str> = item.documentation.lines().filter(|line| directive(line).is_none()).collect();
        let label = if purpose.is_empty() { "this is not right yet".to_owned() } else { purpose.join(" ") };
        Err(self.refusal(ran.status, format!("`{}` fails a check", self.name), &label, notes))
    }

    fn is_unanswered(&self, name: &str) -> bool {
        let mut answers = self.answers.goals.iter().zip(&self.answers.definitions);
        answers.any(|(goal, definition)| goal.name == name && definition.is_none())
    }

    fn refusal(&self, status: Status, title: String, label: &str, notes: Vec<String>) -> Verdict {
        let location = &self.answers.location;
        let error = Diagnostic { notes, ..Diagnostic::new(title, location.span, label) };
        Verdict::wrong(status, Some(Problem::new(location.script(), error)))
    }
}

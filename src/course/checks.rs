//! The file beside an exercise: for each goal, its hints, what it must use or avoid, and the claims that it must meet.
//!
//! Its items run in a scope of their own, which has the student's goals and nothing else of theirs.

use super::exercise::Goal;
use crate::interpreter::{Content, Diverted, Ingredients};
use crate::source::{Diagnostic, Span};
use crate::syntax::lexer::one_line;
use crate::syntax::{Parsed, parse};
use crate::types::{Rank, Scope};
use crate::{Event, Host, Interpreter, Problem, Script, Status};

/// A whole course is checked at every run, so a claim gets fewer tests than usual, unless its file says otherwise.
const EFFORT: &str = ":set tests 500; :set budget 200000; :set seed 0";
const KEYS: [&str; 6] = ["goal", "hint", "uses", "avoids", "largest number", "most calls"];

pub struct Checks {
    script: Script,
    items: Vec<Parsed>,
    /// Where the first section begins. The items before it serve every goal.
    first_section: usize,
    /// One for each goal.
    sections: Vec<Section>,
}

#[derive(Default)]
struct Section {
    span: std::ops::Range<usize>,
    uses: Vec<String>,
    avoids: Vec<String>,
    largest_number: Option<u64>,
    /// For each `:stats` in it.
    most_calls: Option<u64>,
}

/// How a check ended, and what it found wrong. The label still needs its place in the student's file.
pub type Failure = (Status, Diagnostic);

/// `-- key: value`
fn directive(comment: &str) -> Option<(&str, &str)> {
    comment.split_once(':').map(|(key, value)| (key.trim(), value.trim())).filter(|(key, _)| KEYS.contains(key))
}

impl Checks {
    /// Also gives the goals their hints.
    pub fn new(script: Script, goals: &mut [Goal]) -> Result<Checks, Problem> {
        let (text, mut sections) = (script.text(), Vec::from_iter(goals.iter().map(|_| Section::default())));
        let (mut current, mut first_section, mut end) = (None::<usize>, text.len(), 0);
        for line in text.split_inclusive('\n') {
            let span = Span::new(end, end + line.trim_end().len());
            end += line.len();
            let Some((key, value)) = line.strip_prefix("--").and_then(directive) else { continue };
            let error = |title: &str| Problem::new(&script, Diagnostic::new(title, span, "here"));
            if key == "goal" {
                current.into_iter().for_each(|previous| sections[previous].span.end = span.start);
                let index = goals.iter().position(|goal| goal.name == value);
                let index = index.filter(|&index| sections[index].span.is_empty());
                current = Some(index.ok_or_else(|| error("the exercise has no such goal, or it is named twice"))?);
                first_section = first_section.min(span.start);
            }
            let index = current.ok_or_else(|| error("this must follow a line `-- goal: NAME`"))?;
            let (section, names) =
                (&mut sections[index], value.split([',', ' ']).filter(|it| !it.is_empty()).map(str::to_owned));
            let number = || value.parse().map_err(|_| error("a number is wanted after the colon"));
            match key {
                "goal" => section.span = span.start..text.len(),
                "hint" => goals[index].hints.push(value.to_owned()),
                "uses" => section.uses.extend(names),
                "avoids" => section.avoids.extend(names),
                "largest number" => section.largest_number = Some(number()?),
                _ => section.most_calls = Some(number()?),
            }
        }
        let items: Vec<Parsed> = parse(text).collect();
        match items.iter().find_map(|(_, error)| error.clone()) {
            Some(error) => Err(Problem::new(&script, error)),
            None => Ok(Checks { script, items, first_section, sections }),
        }
    }

    /// Checks the last of `goals`, as the interpreter now has them. It leaves the student's scope and settings alone.
    pub fn run(&self, goals: &[Goal], interpreter: &mut Interpreter, host: &mut dyn Host) -> Result<(), Failure> {
        let (name, section) = (&goals[goals.len() - 1].name, &self.sections[goals.len() - 1]);
        section.allows(name, &interpreter.ingredients(name))?;
        interpreter.apart(|interpreter, students: &Scope| {
            interpreter.run("effort", EFFORT);
            self.run_items(0..self.first_section, name, None, interpreter, host)?;
            for goal in goals {
                let binding = students.values.get(&goal.name);
                binding
                    .into_iter()
                    .for_each(|&it| interpreter.scope().values.insert((*goal.name).into(), Rank::Own, it));
            }
            self.run_items(section.span.clone(), name, section.most_calls, interpreter, host)
        })
    }

    fn run_items(
        &self,
        span: std::ops::Range<usize>,
        goal: &str,
        most_calls: Option<u64>,
        interpreter: &mut Interpreter,
        host: &mut dyn Host,
    ) -> Result<(), Failure> {
        for parsed @ (item, _) in self.items.iter().filter(|(item, _)| span.contains(&item.span.start)) {
            let (mut problem, mut calls) = (None, 0);
            let mut host = Diverted::new(host, |_, event| match event {
                Event::Problem(found) => _ = problem.get_or_insert_with(|| found.diagnostic.clone()),
                Event::Output(output) if let Content::Value { calls: Some(made), .. } = output.content => {
                    calls = made.total()
                }
                _ => {}
            });
            let status = interpreter.run_item(&self.script, std::slice::from_ref(parsed), &mut host);
            let found: Vec<String> = match (problem, most_calls) {
                (Some(Diagnostic { title, labels, notes, .. }), _) => {
                    let first = labels.into_iter().map(|label| label.text).collect::<Vec<_>>().join("; ");
                    [format!("Result: {title}: {first}")].into_iter().chain(notes).collect()
                }
                (None, Some(most)) if calls > most => vec![format!("That makes {calls} calls, and may make {most}.")],
                (None, _) => continue,
            };
            let purpose =
                item.documentation.lines().filter(|line| directive(line).is_none()).collect::<Vec<_>>().join(" ");
            let mut failure = refusal(format!("`{goal}` fails a check"), &purpose);
            failure.notes.push(format!("The check: `{}`", one_line(&self.script.text()[item.span.range()])));
            failure.notes.extend(found);
            return Err((status.max(Status::Failed), failure));
        }
        Ok(())
    }
}

impl Section {
    fn allows(&self, goal: &str, Ingredients { names, largest_number }: &Ingredients) -> Result<(), Failure> {
        let refuse = |title: String, label: &str| Err((Status::Failed, refusal(title, label)));
        if let Some((name, user)) = self.avoids.iter().find_map(|name| names.get_key_value(&**name)) {
            let label =
                if **user == *goal { "it is used here".to_owned() } else { format!("it is used by way of `{user}`") };
            return refuse(format!("`{goal}` must do without `{name}`"), &label);
        }
        if let Some(name) = self.uses.iter().find(|name| !names.contains_key(&***name)) {
            return refuse(format!("`{goal}` must use `{name}`"), "this does not");
        }
        match self.largest_number.filter(|largest| largest < largest_number) {
            Some(largest) => {
                refuse(format!("`{goal}` must not rely on a fixed bound"), &format!("it has a number above {largest}"))
            }
            None => Ok(()),
        }
    }
}

fn refusal(title: String, label: &str) -> Diagnostic {
    Diagnostic::new(title, Span::new(0, 0), if label.is_empty() { "this is not right yet" } else { label })
}

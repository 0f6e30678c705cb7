//! Reads the lines `-- key: value`, which cut a file of checks into a section for each goal.

use crate::course::goal::Goal;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::lexer::name_of;
use std::ops::Range;

#[derive(Default)]
pub struct Section {
    /// From its line `-- goal:` to the next one. It is empty if the goal has no such line.
    pub span: Range<usize>,
    pub hints: Vec<String>,
    pub uses: Vec<Mention>,
    pub avoids: Vec<Mention>,
    pub must_be_proved: bool,
    pub largest_number: Option<u64>,
    /// The name for a number beyond those of the answer. The items after its line may use it.
    pub beyond: Option<Mention>,
    /// For each `:stats` in it.
    pub most_calls: Option<u64>,
    pub most_steps: Option<u64>,
}

/// A name in a line `-- key: value`.
pub struct Mention {
    pub name: Name,
    pub line: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Goal,
    Hint,
    Uses,
    Avoids,
    Standing,
    LargestNumber,
    Beyond,
    MostCalls,
    MostSteps,
}

/// The key and value of a comment, if it has them.
pub fn directive(comment: &str) -> Option<(Key, &str)> {
    let (key, value) = comment.split_once(':')?;
    let key = match key.trim() {
        "goal" => Key::Goal,
        "hint" => Key::Hint,
        "uses" => Key::Uses,
        "avoids" => Key::Avoids,
        "standing" => Key::Standing,
        "largest number" => Key::LargestNumber,
        "beyond its numbers" => Key::Beyond,
        "most calls" => Key::MostCalls,
        "most steps" => Key::MostSteps,
        _ => return None,
    };
    Some((key, value.trim()))
}

/// Gives a section for each goal.
pub fn read(text: &str, goals: &[Goal]) -> Result<Vec<Section>, Diagnostic> {
    let mut sections: Vec<Section> = goals.iter().map(|_| Section::default()).collect();
    let mut current: Option<usize> = None;
    let mut line_start = 0;
    for line in text.split_inclusive('\n') {
        let span = Span::new(line_start, line_start + line.trim_end().len());
        line_start += line.len();
        let Some((key, value)) = line.strip_prefix("--").and_then(directive) else { continue };
        let error = |title: &str| Diagnostic::new(title, span, "here");

        if key == Key::Goal {
            if let Some(previous) = current {
                sections[previous].span.end = span.start;
            }
            match goals.iter().position(|goal| goal.name == value) {
                Some(goal) if sections[goal].span.is_empty() => {
                    sections[goal].span = span.start..text.len();
                    current = Some(goal);
                }
                _ => return Err(error("the exercise has no such goal, or it is named twice")),
            }
        }
        let Some(goal) = current else { return Err(error("this must follow a line `-- goal: NAME`")) };
        sections[goal].set(key, value, span).map_err(error)?;
    }
    Ok(sections)
}

impl Section {
    /// The error says what is wrong with the value.
    fn set(&mut self, key: Key, value: &str, line: Span) -> Result<(), &'static str> {
        match key {
            Key::Goal => {}
            Key::Hint => self.hints.push(value.to_owned()),
            Key::Uses => self.uses.extend(mentions(value, line)),
            Key::Avoids => self.avoids.extend(mentions(value, line)),
            Key::Standing if value == "proved" => self.must_be_proved = true,
            Key::Standing => return Err("this is written `-- standing: proved`"),
            Key::LargestNumber => self.largest_number = Some(number(value)?),
            Key::Beyond => self.beyond = Some(mentions(value, line).next().ok_or("a name is wanted after the colon")?),
            Key::MostCalls => self.most_calls = Some(number(value)?),
            Key::MostSteps => self.most_steps = Some(number(value)?),
        }
        Ok(())
    }
}

fn mentions(value: &str, line: Span) -> impl Iterator<Item = Mention> {
    let names = value.split([',', ' ']).filter(|name| !name.is_empty());
    names.map(move |name| Mention { name: name_of(name), line })
}

fn number(value: &str) -> Result<u64, &'static str> {
    value.replace('_', "").parse().map_err(|_| "a number is wanted after the colon")
}

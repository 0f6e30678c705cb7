//! Reads the lines `-- key: value`, which cut a file of checks into a section for each goal.

use crate::course::goal::Goal;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::lexer::name_of;
use std::ops::Range;

#[derive(Default)]
pub struct Section {
    /// Empty if the goal has none.
    pub span: Range<usize>,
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

/// Gives a section for each goal, and the goals their hints.
pub fn read(text: &str, goals: &mut [Goal]) -> Result<Vec<Section>, Diagnostic> {
    let mut sections: Vec<Section> = goals.iter().map(|_| Section::default()).collect();
    let mut current: Option<usize> = None;
    let mut end = 0;
    for line in text.split_inclusive('\n') {
        let span = Span::new(end, end + line.trim_end().len());
        end += line.len();
        let Some((key, value)) = line.strip_prefix("--").and_then(directive) else { continue };
        let error = |title: &str| Diagnostic::new(title, span, "here");
        if key == Key::Goal {
            if let Some(previous) = current {
                sections[previous].span.end = span.start;
            }
            let index = goals.iter().position(|goal| goal.name == value);
            let index = index.filter(|&index| sections[index].span.is_empty());
            current = Some(index.ok_or_else(|| error("the exercise has no such goal, or it is named twice"))?);
        }
        let index = current.ok_or_else(|| error("this must follow a line `-- goal: NAME`"))?;
        let section = &mut sections[index];
        let names = value.split([',', ' ']).filter(|name| !name.is_empty());
        let mut mentions = names.map(|name| Mention { name: name_of(name), line: span });
        let number = || value.replace('_', "").parse().map_err(|_| error("a number is wanted after the colon"));
        match key {
            Key::Goal => section.span = span.start..text.len(),
            Key::Hint => goals[index].hints.push(value.to_owned()),
            Key::Uses => section.uses.extend(mentions),
            Key::Avoids => section.avoids.extend(mentions),
            Key::Standing if value == "proved" => section.must_be_proved = true,
            Key::Standing => return Err(error("this is written `-- standing: proved`")),
            Key::LargestNumber => section.largest_number = Some(number()?),
            Key::Beyond => {
                section.beyond = Some(mentions.next().ok_or_else(|| error("a name is wanted after the colon"))?);
            }
            Key::MostCalls => section.most_calls = Some(number()?),
            Key::MostSteps => section.most_steps = Some(number()?),
        }
    }
    Ok(sections)
}

//! The settings, and the one table that drives `:set`, its listing and its completion.

use crate::source::{Diagnostic, Span, crop, suggestion};
use crate::view::Folding;

#[derive(Clone)]
pub struct Settings {
    pub unicode: bool,
    pub samples: usize,
    pub depth: usize,
    pub size: usize,
    pub steps: usize,
    pub detail: bool,
}

pub struct Setting {
    pub name: &'static str,
    field: Field,
    summary: &'static str,
}

#[derive(Clone, Copy)]
enum Field {
    Switch(fn(&mut Settings) -> &mut bool),
    /// With its least and greatest value.
    Number(fn(&mut Settings) -> &mut usize, usize, usize),
}

#[rustfmt::skip]
pub const SETTINGS: [Setting; 6] = [
    Setting { name: "unicode", field: Field::Switch(|all| &mut all.unicode), summary: "print the paper's symbols" },
    Setting { name: "samples", field: Field::Number(|all| &mut all.samples, 0, 1_000), summary: "values shown of a function" },
    Setting { name: "depth", field: Field::Number(|all| &mut all.depth, 1, 1_000_000), summary: "levels shown of a tree" },
    Setting { name: "size", field: Field::Number(|all| &mut all.size, 1, 1_000_000), summary: "calls shown of a tree" },
    Setting { name: "steps", field: Field::Number(|all| &mut all.steps, 1, 1_000_000), summary: "steps that :step shows in a script" },
    Setting { name: "detail", field: Field::Switch(|all| &mut all.detail), summary: "let :step enter the prelude and arithmetic" },
];

impl Default for Settings {
    fn default() -> Settings {
        Settings { unicode: false, samples: 4, depth: 40, size: 100, steps: 100, detail: false }
    }
}

impl Settings {
    pub fn folding(&self, width: Option<usize>) -> Folding {
        Folding { depth: self.depth, size: self.size, width }
    }

    /// What `:set` alone prints.
    pub fn listing(mut self) -> String {
        let lines = SETTINGS.map(|Setting { name, field, summary }| {
            let value = match field {
                Field::Switch(field) => if *field(&mut self) { "on" } else { "off" }.to_owned(),
                Field::Number(field, ..) => field(&mut self).to_string(),
            };
            format!("{name:8} {value:5} {summary}")
        });
        lines.join("\n")
    }
}

impl Setting {
    pub fn is_switch(&self) -> bool {
        matches!(self.field, Field::Switch(_))
    }
}

/// A checked `:set`.
pub struct Change {
    field: Field,
    value: usize,
}

impl Change {
    pub fn read(argument: &str, span: Span) -> Result<Change, Diagnostic> {
        let (name, value) = argument.split_once(char::is_whitespace).unwrap_or((argument, ""));
        let Some(&Setting { field, .. }) = SETTINGS.iter().find(|setting| setting.name == name) else {
            let names = SETTINGS.map(|setting| setting.name);
            let hint = suggestion(name, names).unwrap_or_else(|| format!("The settings are {}.", names.join(", ")));
            return Err(
                Diagnostic::new(format!("there is no setting `{}`", crop(name, 60)), span, "unknown").hint(hint)
            );
        };
        let (value, wanted) = match field {
            Field::Switch(_) => {
                (["off", "on"].iter().position(|&word| word == value.trim()), "`on` or `off`".to_owned())
            }
            Field::Number(_, least, most) => (
                value.trim().replace('_', "").parse().ok().filter(|number| (least..=most).contains(number)),
                format!("a number from {least} to {most}"),
            ),
        };
        let wrong = || Diagnostic::new(format!("`:set {name}` takes {wanted}"), span, "this is not one");
        Ok(Change { field, value: value.ok_or_else(wrong)? })
    }

    pub fn apply(&self, settings: &mut Settings) {
        match self.field {
            Field::Switch(field) => *field(settings) = self.value == 1,
            Field::Number(field, ..) => *field(settings) = self.value,
        }
    }
}

//! The settings, and the one table that drives `:set`, its listing and its completion.

use crate::claims::Effort;
use crate::source::{Diagnostic, Name, Span, crop, respelling};
use crate::syntax::lexer::name_of;
use crate::types::{Binding, Scope};
use crate::view::Folding;

#[derive(Clone)]
pub struct Settings {
    pub unicode: bool,
    pub samples: usize,
    pub depth: usize,
    pub size: usize,
    pub steps: usize,
    pub detail: bool,
    pub folded: Vec<Name>,
    pub tests: usize,
    pub seed: usize,
    pub budget: usize,
    pub strict: bool,
}

pub struct Setting {
    pub name: &'static str,
    field: Field,
    pub summary: &'static str,
}

#[derive(Clone, Copy)]
enum Field {
    Switch(fn(&mut Settings) -> &mut bool),
    /// With its least and greatest value.
    Number(fn(&mut Settings) -> &mut usize, usize, usize),
    Names(fn(&mut Settings) -> &mut Vec<Name>),
}

#[rustfmt::skip]
pub const SETTINGS: [Setting; 11] = [
    Setting { name: "unicode", field: Field::Switch(|all| &mut all.unicode), summary: "print the paper's symbols" },
    Setting { name: "samples", field: Field::Number(|all| &mut all.samples, 0, 1_000), summary: "values shown of a function" },
    Setting { name: "depth", field: Field::Number(|all| &mut all.depth, 1, 1_000_000), summary: "levels shown of a tree" },
    Setting { name: "size", field: Field::Number(|all| &mut all.size, 1, 1_000_000), summary: "calls shown of a tree" },
    Setting { name: "steps", field: Field::Number(|all| &mut all.steps, 1, 1_000_000), summary: "steps that :step shows in a script" },
    Setting { name: "detail", field: Field::Switch(|all| &mut all.detail), summary: "let :step enter the prelude and arithmetic" },
    Setting { name: "folded", field: Field::Names(|all| &mut all.folded), summary: "definitions that :nf leaves standing" },
    Setting { name: "tests", field: Field::Number(|all| &mut all.tests, 1, 100_000_000), summary: "tests made of a claim" },
    Setting { name: "seed", field: Field::Number(|all| &mut all.seed, 0, u32::MAX as usize), summary: "which tests are made" },
    Setting { name: "budget", field: Field::Number(|all| &mut all.budget, 1, 4_000_000_000), summary: "steps that one test may take" },
    Setting { name: "strict", field: Field::Switch(|all| &mut all.strict), summary: "refuse a theorem that is not proved" },
];

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            unicode: false,
            samples: 4,
            depth: 40,
            size: 100,
            steps: 100,
            detail: false,
            folded: Vec::new(),
            tests: 20_000,
            seed: 0,
            budget: 1_000_000,
            strict: false,
        }
    }
}

impl Settings {
    pub fn folding(&self, width: Option<usize>) -> Folding {
        Folding { depth: self.depth, size: self.size, width }
    }

    pub fn effort(&self) -> Effort {
        Effort { tests: self.tests as u64, seed: self.seed as u64, budget: self.budget as u64 }
    }

    /// What `:set` alone prints.
    pub fn listing(mut self) -> String {
        let lines = SETTINGS.map(|Setting { name, field, summary }| {
            let value = match field {
                Field::Switch(field) => if *field(&mut self) { "on" } else { "off" }.to_owned(),
                Field::Number(field, ..) => field(&mut self).to_string(),
                Field::Names(field) if field(&mut self).is_empty() => "none".to_owned(),
                Field::Names(field) => field(&mut self).join(", "),
            };
            format!("{name:8} {value:7} {summary}")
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
    names: Vec<Name>,
}

impl Change {
    pub fn read(argument: &str, span: Span, scope: &Scope) -> Result<Change, Diagnostic> {
        let (name, value) = argument.split_once(char::is_whitespace).unwrap_or((argument, ""));
        let Some(&Setting { field, .. }) = SETTINGS.iter().find(|setting| setting.name == name) else {
            let names = SETTINGS.map(|setting| setting.name);
            let name_span = Span::new(span.start, span.start + name.len());
            let hint = respelling(name, name_span, names)
                .unwrap_or_else(|| format!("The settings are {}.", names.join(", ")).into());
            return Err(
                Diagnostic::new(format!("there is no setting `{}`", crop(name, 60)), span, "unknown").hint(hint)
            );
        };
        let words = value.split([',', ' ']).filter(|word| !word.is_empty() && value.trim() != "none");
        let names: Vec<Name> = words.map(name_of).collect();
        let (value, wanted) = match field {
            Field::Names(_) => {
                let is_defined =
                    |name: &Name| matches!(scope.values.get(name), Some(Binding::Definition(_) | Binding::Broken));
                (names.iter().all(is_defined).then_some(0), "the names of definitions, or `none`".to_owned())
            }
            Field::Switch(_) => {
                (["off", "on"].iter().position(|&word| word == value.trim()), "`on` or `off`".to_owned())
            }
            Field::Number(_, least, most) => (
                value.trim().replace('_', "").parse().ok().filter(|number| (least..=most).contains(number)),
                format!("a number from {least} to {most}"),
            ),
        };
        let wrong = || Diagnostic::new(format!("`:set {name}` takes {wanted}"), span, "this is not one");
        Ok(Change { field, value: value.ok_or_else(wrong)?, names })
    }

    pub fn apply(&self, settings: &mut Settings) {
        match self.field {
            Field::Switch(field) => *field(settings) = self.value == 1,
            Field::Number(field, ..) => *field(settings) = self.value,
            Field::Names(field) => field(settings).clone_from(&self.names),
        }
    }
}

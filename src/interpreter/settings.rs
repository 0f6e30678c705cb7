//! The settings, and the one table that drives `:set`, its listing and its completion.

use crate::claims::Effort;
use crate::source::{Diagnostic, Name, Span, crop, respelling};
use crate::syntax::lexer::name_of;
use crate::types::{Binding, Scope};
use crate::view::Folding;
use std::ops::RangeInclusive;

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

/// Where in the [`Settings`] a value is kept.
type Accessor<T> = fn(&mut Settings) -> &mut T;

enum Field {
    Switch(Accessor<bool>),
    Number(Accessor<usize>, RangeInclusive<usize>),
    Names(Accessor<Vec<Name>>),
}

#[rustfmt::skip]
pub const SETTINGS: [Setting; 11] = [
    Setting { name: "unicode", field: Field::Switch(|all| &mut all.unicode), summary: "print the paper's symbols" },
    Setting { name: "samples", field: Field::Number(|all| &mut all.samples, 0..=1_000), summary: "values shown of a function" },
    Setting { name: "depth", field: Field::Number(|all| &mut all.depth, 1..=1_000_000), summary: "levels shown of a tree" },
    Setting { name: "size", field: Field::Number(|all| &mut all.size, 1..=1_000_000), summary: "calls shown of a tree" },
    Setting { name: "steps", field: Field::Number(|all| &mut all.steps, 1..=1_000_000), summary: "steps that :step shows in a script" },
    Setting { name: "detail", field: Field::Switch(|all| &mut all.detail), summary: "let :step enter the prelude and arithmetic" },
    Setting { name: "folded", field: Field::Names(|all| &mut all.folded), summary: "definitions that :nf leaves standing" },
    Setting { name: "tests", field: Field::Number(|all| &mut all.tests, 1..=100_000_000), summary: "tests made of a claim" },
    Setting { name: "seed", field: Field::Number(|all| &mut all.seed, 0..=u32::MAX as usize), summary: "which tests are made" },
    Setting { name: "budget", field: Field::Number(|all| &mut all.budget, 1..=4_000_000_000), summary: "steps that one test may take" },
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

    /// What `:set` alone prints. It takes a copy, since the accessors need one that can be changed.
    pub fn listing(mut self) -> String {
        let lines = SETTINGS.map(|Setting { name, field, summary }| {
            let value = match field {
                Field::Switch(field) if *field(&mut self) => "on".to_owned(),
                Field::Switch(_) => "off".to_owned(),
                Field::Number(field, _) => field(&mut self).to_string(),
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

/// A checked `:set`: a setting and its new value.
pub enum Change {
    Switch(Accessor<bool>, bool),
    Number(Accessor<usize>, usize),
    Names(Accessor<Vec<Name>>, Vec<Name>),
}

impl Change {
    /// `argument` is what follows `:set`, and `span` its place.
    pub fn read(argument: &str, span: Span, scope: &Scope) -> Result<Change, Diagnostic> {
        let (name, value) = argument.split_once(char::is_whitespace).unwrap_or((argument, ""));
        let Some(setting) = SETTINGS.iter().find(|setting| setting.name == name) else {
            return Err(unknown_setting(name, span));
        };
        let takes = |wanted: &str| Diagnostic::new(format!("`:set {name}` takes {wanted}"), span, "this is not one");
        match &setting.field {
            Field::Switch(field) => match value.trim() {
                "on" => Ok(Change::Switch(*field, true)),
                "off" => Ok(Change::Switch(*field, false)),
                _ => Err(takes("`on` or `off`")),
            },
            Field::Number(field, range) => match value.trim().replace('_', "").parse() {
                Ok(number) if range.contains(&number) => Ok(Change::Number(*field, number)),
                _ => Err(takes(&format!("a number from {} to {}", range.start(), range.end()))),
            },
            Field::Names(field) => match read_names(value, scope) {
                Some(names) => Ok(Change::Names(*field, names)),
                None => Err(takes("the names of definitions, or `none`")),
            },
        }
    }

    pub fn apply(&self, settings: &mut Settings) {
        match self {
            Change::Switch(field, is_on) => *field(settings) = *is_on,
            Change::Number(field, number) => *field(settings) = *number,
            Change::Names(field, names) => field(settings).clone_from(names),
        }
    }
}

/// Nothing if one of them is no definition.
fn read_names(value: &str, scope: &Scope) -> Option<Vec<Name>> {
    if value.trim() == "none" {
        return Some(Vec::new());
    }
    let names: Vec<Name> = value.split([',', ' ']).filter(|word| !word.is_empty()).map(name_of).collect();
    let is_defined = |name: &Name| matches!(scope.values.get(name), Some(Binding::Definition(_) | Binding::Broken));
    names.iter().all(is_defined).then_some(names)
}

fn unknown_setting(name: &str, argument: Span) -> Diagnostic {
    let names = SETTINGS.map(|setting| setting.name);
    let name_span = Span::new(argument.start, argument.start + name.len());
    let hint =
        respelling(name, name_span, names).unwrap_or_else(|| format!("The settings are {}.", names.join(", ")).into());
    Diagnostic::new(format!("there is no setting `{}`", crop(name, 60)), argument, "unknown").hint(hint)
}

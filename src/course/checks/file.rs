//! A file of checks, item and cut into sections.

use super::sections::{self, Section};
use crate::course::goal::Goal;
use crate::course::runner::STEP_LIMIT;
use crate::syntax::parse;
use crate::syntax::tree::Item;
use crate::{Problem, Script};
use std::ops::Range;

/// A whole course is checked at every run, so a claim gets fewer tests than usual, unless its file says otherwise.
pub const DEFAULT_SETTINGS: &str = ":set tests 500; :set budget 200000; :set seed 0";

pub struct Checks {
    pub(super) script: Script,
    items: Vec<Item>,
    /// One for each goal.
    pub(super) sections: Vec<Section>,
}

impl Checks {
    pub fn new(script: Script, goals: &[Goal]) -> Result<Checks, Problem> {
        let sections = sections::read(script.text(), goals).map_err(|error| Problem::new(&script, error))?;
        let items: Vec<Item> = parse(script.text()).collect();
        if let Some(error) = items.iter().find_map(|item| item.syntax_error.clone()) {
            return Err(Problem::new(&script, error));
        }
        Ok(Checks { script, items, sections })
    }

    pub fn hints(&self, goal: usize) -> &[String] {
        &self.sections[goal].hints
    }

    pub fn most_steps(&self, goal: usize) -> u64 {
        self.sections[goal].most_steps.unwrap_or(STEP_LIMIT)
    }

    /// Those before the first section, which serve every goal.
    pub(super) fn shared_items(&self) -> &[Item] {
        let spans = self.sections.iter().map(|section| &section.span).filter(|span| !span.is_empty());
        let first_section = spans.map(|span| span.start).min().unwrap_or(self.script.text().len());
        self.items_in(0..first_section)
    }

    /// Those that begin in this stretch of the text.
    pub(super) fn items_in(&self, span: Range<usize>) -> &[Item] {
        let index_at = |offset| self.items.partition_point(|item| item.span.start < offset);
        &self.items[index_at(span.start)..index_at(span.end)]
    }
}

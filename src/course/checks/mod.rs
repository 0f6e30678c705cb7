//! The file beside an exercise: for each goal, its hints, what it must use or avoid, and the claims that it must meet.
//!
//! Its items run in a scope of their own, which has the student's goals and nothing else of theirs.

mod review;
mod running;
mod sections;

pub use running::Answers;

use super::goal::Goal;
use super::runner::STEP_LIMIT;
use crate::syntax::{Parsed, parse};
use crate::{Problem, Script};
use sections::Section;
use std::ops::Range;

pub struct Checks {
    script: Script,
    items: Vec<Parsed>,
    /// Where the first section begins. The items before it serve every goal.
    first_section: usize,
    /// One for each goal.
    sections: Vec<Section>,
}

impl Checks {
    /// Also gives the goals their hints.
    pub fn new(script: Script, goals: &mut [Goal]) -> Result<Checks, Problem> {
        let sections = sections::read(script.text(), goals).map_err(|error| Problem::new(&script, error))?;
        let starts = sections.iter().filter(|section| !section.span.is_empty()).map(|section| section.span.start);
        let first_section = starts.min().unwrap_or(script.text().len());
        let items: Vec<Parsed> = parse(script.text()).collect();
        match items.iter().find_map(|(_, error)| error.clone()) {
            Some(error) => Err(Problem::new(&script, error)),
            None => Ok(Checks { script, items, first_section, sections }),
        }
    }

    pub fn most_steps(&self, goal: usize) -> u64 {
        self.sections[goal].most_steps.unwrap_or(STEP_LIMIT)
    }

    /// Those that begin in this stretch of the text.
    fn items_in(&self, span: Range<usize>) -> &[Parsed] {
        let index_at = |offset| self.items.partition_point(|(item, _)| item.span.start < offset);
        &self.items[index_at(span.start)..index_at(span.end)]
    }
}

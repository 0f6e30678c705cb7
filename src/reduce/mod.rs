//! Reduction on terms, for `:step` and `:nf`.
//!
//! The `reducer` has the rules, and gives back terms; `crate::print` writes those as text. The machine is far faster,
//! but has no terms to show and cannot go under a binder.

mod layout;
mod reducer;
mod rule;

use crate::core::{DefinitionId, Program};
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::print::{Printed, Printer};
use crate::types::{Binding, Checked, Scope};
use reducer::{Grain, Halt, OrHalt, Reducer, Step, View, Watcher};
use std::ops::ControlFlow;

/// What a term is reduced and printed against.
#[derive(Clone, Copy)]
pub struct Reduction<'a> {
    pub program: &'a Program,
    pub scope: &'a Scope,
    pub unicode: bool,
    /// The limit in bytes.
    pub memory: u64,
    /// The definitions that are left standing, as if they were variables.
    pub folded: &'a [DefinitionId],
}

/// One step of a calculation: the term before it, with each occurrence of the redex marked.
pub struct Line {
    pub term: Printed,
    pub rule: String,
}

/// Is shown a calculation, and may end it.
pub trait Audience: Supervisor {
    fn show(&mut self, line: Line) -> ControlFlow<()>;
}

impl<'a> Reduction<'a> {
    /// Shows the steps of a term's complete evaluation. Gives the last term, unless the audience left before.
    pub fn steps(
        self,
        checked: &Checked,
        in_detail: bool,
        audience: &mut dyn Audience,
    ) -> Result<Option<String>, Stop> {
        let mut narrator = Narrator { printer: self.printer(checked), audience };
        let grain = if in_detail { Grain::Detail } else { Grain::Blackboard };
        let last = Reducer::new(self, &mut narrator, grain).calculation(&checked.term);
        match last {
            Ok(view) => Ok(Some(narrator.print(&view)?.text)),
            Err(Halt::Stopped(stop)) => Err(stop),
            Err(_) => Ok(None),
        }
    }

    pub fn normal_form(self, checked: &Checked, supervisor: &mut dyn Supervisor) -> Result<Printed, Stop> {
        let normal = Reducer::new(self, &mut Silent(supervisor), Grain::Unwatched).normal_form(&checked.term);
        match normal {
            Ok(term) => self.printer(checked).print(&term, &[], supervisor),
            Err(Halt::Stopped(stop)) => Err(stop),
            Err(_) => unreachable!("what is stuck is left standing, and nobody watches"),
        }
    }

    fn printer(self, checked: &'a Checked) -> Printer<'a> {
        let Reduction { program, scope, unicode, memory, .. } = self;
        Printer { program, scope, unicode, memory, scheme: &checked.scheme }
    }

    /// Whether a definition's name means it here. It may be private, shadowed or not imported.
    fn can_name(self, id: DefinitionId) -> bool {
        self.scope.values.get(&self.program[id].name) == Some(&Binding::Definition(id))
    }
}

/// Puts steps into words.
struct Narrator<'a> {
    printer: Printer<'a>,
    audience: &'a mut dyn Audience,
}

impl Narrator<'_> {
    fn print(&mut self, view: &View) -> Result<Printed, Stop> {
        const BEFORE: &str = "... ";
        let Printed { text, marks, .. } = self.printer.print(&view.term, &view.marked, self.audience)?;
        if !view.is_fragment {
            return Ok(Printed { text, marks, ..Printed::default() });
        }
        let marks = marks.iter().map(|mark| mark.start + BEFORE.len()..mark.end + BEFORE.len()).collect();
        Ok(Printed { text: format!("{BEFORE}{text} ..."), marks, ..Printed::default() })
    }
}

impl Supervisor for Narrator<'_> {
    fn check(&mut self, progress: Progress) -> Result<(), Stop> {
        self.audience.check(progress)
    }
}

impl Watcher for Narrator<'_> {
    fn watch(&mut self, Step { view, rule, calls_inside }: Step) -> OrHalt<()> {
        let unicode = self.printer.unicode;
        let mut rule = rule.describe(unicode, |term| self.printer.mention(term, self.audience))?;
        if calls_inside.total() > 0 {
            rule += &format!(" (calls inside: {calls_inside})");
        }
        let line = Line { term: self.print(&view)?, rule };
        if self.audience.show(line).is_break() { Err(Halt::Enough) } else { Ok(()) }
    }
}

struct Silent<'a>(&'a mut dyn Supervisor);

impl Supervisor for Silent<'_> {
    fn check(&mut self, progress: Progress) -> Result<(), Stop> {
        self.0.check(progress)
    }
}

impl Watcher for Silent<'_> {}

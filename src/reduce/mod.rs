//! Reduction on terms, for `:step` and `:nf`.
//!
//! The `reducer` has the rules, and gives back terms; `print` writes those as text. The machine is far faster,
//! but has no terms to show and cannot go under a binder.

mod layout;
mod print;
mod reducer;
mod rule;

use crate::core::{DefinitionId, Program};
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::syntax::tree::ItemKind;
use crate::types::{Binding, Checked, Context, Purpose, Scope};
use print::{Printed, Printer};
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

impl Reduction<'_> {
    /// Shows the steps of a term's complete evaluation. Gives the last term, unless the audience left before.
    pub fn steps(
        self,
        checked: &Checked,
        in_detail: bool,
        audience: &mut dyn Audience,
    ) -> Result<Option<String>, Stop> {
        let mut narrator = Narrator { printer: Printer { reduction: self, scheme: &checked.scheme }, audience };
        let grain = if in_detail { Grain::Detail } else { Grain::Blackboard };
        let last = Reducer::new(self, &mut narrator, grain).calculation(&checked.term);
        match last {
            Ok(view) => Ok(Some(narrator.print(&view)?.text)),
            Err(Halt::Stopped(stop)) => Err(stop),
            Err(_) => Ok(None),
        }
    }

    pub fn normal_form(self, checked: &Checked, supervisor: &mut dyn Supervisor) -> Result<String, Stop> {
        let normal = Reducer::new(self, &mut Silent(supervisor), Grain::Unwatched).normal_form(&checked.term);
        match normal {
            Ok(term) => Ok(Printer { reduction: self, scheme: &checked.scheme }.print(&term, &[], supervisor)?.text),
            Err(Halt::Stopped(stop)) => Err(stop),
            Err(_) => unreachable!("what is stuck is left standing, and nobody watches"),
        }
    }

    /// Whether a definition's name means it here. It may be private, shadowed or not imported.
    fn can_name(self, id: DefinitionId) -> bool {
        self.scope.values.get(&self.program[id].name) == Some(&Binding::Definition(id))
    }
}

/// Reads a text that should be one term.
fn check_text(text: &str, program: &Program, scope: &Scope, purpose: Purpose) -> Option<Checked> {
    let ItemKind::Term(term) = crate::syntax::parse(text).next()?.0.kind else { return None };
    Context::new(text, program, scope).term(&term, purpose).ok()
}

/// Puts steps into words.
struct Narrator<'a> {
    printer: Printer<'a>,
    audience: &'a mut dyn Audience,
}

impl Narrator<'_> {
    fn print(&mut self, view: &View) -> Result<Printed, Stop> {
        const BEFORE: &str = "... ";
        let Printed { text, marks } = self.printer.print(&view.term, &view.marked, self.audience)?;
        if !view.is_fragment {
            return Ok(Printed { text, marks });
        }
        let marks = marks.iter().map(|mark| mark.start + BEFORE.len()..mark.end + BEFORE.len()).collect();
        Ok(Printed { text: format!("{BEFORE}{text} ..."), marks })
    }
}

impl Supervisor for Narrator<'_> {
    fn check(&mut self, progress: Progress) -> Result<(), Stop> {
        self.audience.check(progress)
    }
}

impl Watcher for Narrator<'_> {
    fn watch(&mut self, Step { view, rule, calls_inside }: Step) -> OrHalt<()> {
        let unicode = self.printer.reduction.unicode;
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

//! `:step` and `:nf`.

use super::perform::Performance;
use super::{Event, Host, Place};
use crate::machine::{Progress, Stop, Supervisor};
use crate::rewrite::{Audience, Line, Setting};
use crate::source::{crop, plural};
use crate::types::{Checked, Scope};
use std::ops::ControlFlow;
use unicode_width::UnicodeWidthStr;

/// The prompt shortens a longer normal form.
const PROMPT_CHARACTERS: usize = 10_000;

/// Shows steps: a page at a time at the prompt, and elsewhere up to a limit.
struct Pager<'a> {
    host: &'a mut dyn Host,
    place: Place<'a>,
    limit: usize,
    steps: usize,
    rows_on_page: usize,
}

impl Performance<'_> {
    pub fn step(&mut self, checked: &Checked, scope: &Scope) -> Result<(), Stop> {
        let settings = &self.interpreter.settings;
        let mut pager = Pager { host: self.host, place: self.place, limit: settings.steps, steps: 0, rows_on_page: 0 };
        let Some(last) = self.interpreter.setting(scope).steps(checked, settings.detail, &mut pager)? else {
            return Ok(());
        };
        // A first-order value reads just as its term does.
        if pager.steps > 0 && !checked.scheme.ty.is_first_order() {
            self.report(Event::Text(&format!("= {last}")));
        }
        self.evaluate(checked, self.style())
    }

    pub fn normal_form(&mut self, checked: &Checked, scope: &Scope) -> Result<(), Stop> {
        // With no binder to go under, the normal form is the value, which the machine finds far sooner.
        if checked.scheme.ty.is_first_order() {
            return self.evaluate(checked, self.style());
        }
        let whole = self.interpreter.setting(scope).normal_form(checked, self.host)?;
        let value = if self.host.screen().is_prompt { &crop(&whole, PROMPT_CHARACTERS) } else { &whole };
        self.report(Event::Value { value, ty: &self.type_text(&checked.scheme), calls: None });
        if *value != whole {
            self.report(Event::Remark("This is shortened. In a script, `:nf` prints a normal form whole."));
        }
        Ok(())
    }
}

impl super::Interpreter {
    fn setting<'a>(&'a self, scope: &'a Scope) -> Setting<'a> {
        let (unicode, memory) = (self.settings.unicode, self.settings.memory);
        Setting { program: &self.definitions.program, scope, unicode, memory }
    }
}

impl Supervisor for Pager<'_> {
    fn check(&mut self, progress: Progress) -> Result<(), Stop> {
        self.host.check(progress)
    }
}

impl Audience for Pager<'_> {
    fn show(&mut self, line: Line) -> ControlFlow<()> {
        let screen = self.host.screen();
        if !screen.is_prompt && self.steps == self.limit {
            let steps = plural(self.limit, "step");
            let text = format!("= {}\nStopped after {steps}. `:set steps N` shows more.", line.term());
            self.host.report(self.place, Event::Text(&text));
            return ControlFlow::Break(());
        }
        let (columns, rows) = screen.size.unwrap_or((usize::MAX, 24));
        let lead = if self.steps == 0 { "  " } else { "= " };
        let text = if screen.colour { line.coloured(lead, columns) } else { line.plain(lead, columns) };
        let height = height(&text, columns);
        if screen.is_prompt && self.rows_on_page > 0 && self.rows_on_page + height + 2 > rows {
            if !self.host.wants_more() {
                return ControlFlow::Break(());
            }
            self.rows_on_page = 0;
        }
        self.host.report(self.place, Event::Text(&text));
        (self.steps, self.rows_on_page) = (self.steps + 1, self.rows_on_page + height);
        ControlFlow::Continue(())
    }
}

/// The rows that a text takes on the screen. Colour codes count as text, so it may be a little too many.
fn height(text: &str, columns: usize) -> usize {
    text.lines().map(|row| row.width().div_ceil(columns.max(1))).sum()
}

//! `:step` and `:nf`.

use super::Performer;
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::interpreter::event::Content;
use crate::interpreter::link::Link;
use crate::interpreter::script::Location;
use crate::interpreter::session::Session;
use crate::reduce::{Audience, Line, Reduction};
use crate::source::{crop, plural};
use crate::types::{Binding, Checked, Scope};
use std::ops::ControlFlow;
use unicode_width::UnicodeWidthStr;

/// The prompt shortens a longer normal form.
const PROMPT_CHARACTERS: usize = 10_000;
/// A page leaves these free, for the question whether to show more.
const SPARE_ROWS: usize = 2;

/// Shows steps: a page at a time at a terminal's prompt, and elsewhere up to a limit.
struct Pager<'a, 'host> {
    link: &'a mut Link<'host>,
    location: &'a Location,
    /// The most steps to show, where there are no pages.
    limit: usize,
    /// Those shown so far.
    steps: usize,
    rows_on_page: usize,
}

impl Performer<'_, '_> {
    pub fn step(&mut self, checked: &Checked, scope: &Scope) -> Result<(), Stop> {
        let settings = &self.session.settings;
        let reduction = self.session.reduction(scope, self.link.memory());
        let mut pager =
            Pager { link: self.link, location: self.location, limit: settings.steps, steps: 0, rows_on_page: 0 };
        let Some(last) = reduction.steps(checked, settings.detail, &mut pager)? else {
            return Ok(());
        };
        // A first-order value reads just as its term does.
        if pager.steps > 0 && !checked.scheme.ty.is_first_order() {
            self.output(Content::Text(&format!("= {last}")));
        }
        self.evaluate(checked, self.style())
    }

    pub fn normal_form(&mut self, checked: &Checked, scope: &Scope) -> Result<(), Stop> {
        let mut folded = Vec::new();
        for name in &self.session.settings.folded {
            if let Some(&Binding::Definition(id)) = scope.values.get(name) {
                folded.push(id);
            }
        }
        // With no binder to go under, the normal form is the value, which the machine finds far sooner.
        if checked.scheme.ty.is_first_order() && folded.is_empty() {
            return self.evaluate(checked, self.style());
        }
        let reduction = Reduction { folded: &folded, ..self.session.reduction(scope, self.link.memory()) };
        let screen = self.link.host.screen();
        let printed = reduction.normal_form(checked, self.link)?;
        let whole = match screen.size {
            Some((columns, _)) if screen.is_prompt => printed.in_lines(columns, 2),
            _ => printed.text,
        };
        let value = if screen.is_prompt { &crop(&whole, PROMPT_CHARACTERS) } else { &whole };
        self.output(Content::Value { value, ty: &self.type_text(&checked.scheme), calls: None });
        if *value != whole {
            self.link.remark("This is shortened. In a script, `:nf` prints a normal form whole.");
        }
        Ok(())
    }
}

impl Session {
    fn reduction<'a>(&'a self, scope: &'a Scope, memory: u64) -> Reduction<'a> {
        Reduction { program: &self.definitions.program, scope, unicode: self.settings.unicode, memory, folded: &[] }
    }
}

impl Supervisor for Pager<'_, '_> {
    fn check(&mut self, progress: Progress) -> Result<(), Stop> {
        self.link.check(progress)
    }
}

impl Audience for Pager<'_, '_> {
    fn show(&mut self, line: Line) -> ControlFlow<()> {
        let screen = self.link.host.screen();
        let is_paged = screen.is_prompt && screen.size.is_some();
        if !is_paged && self.steps == self.limit {
            let steps = plural(self.limit, "step");
            let text = format!("= {}\nStopped after {steps}. `:set steps N` shows more.", line.term());
            self.link.output(self.location, Content::Text(&text));
            return ControlFlow::Break(());
        }

        let (columns, rows) = screen.size.unwrap_or((usize::MAX, usize::MAX));
        let lead = if self.steps == 0 { "  " } else { "= " };
        let text = if screen.colour { line.coloured(lead, columns) } else { line.plain(lead, columns) };
        let height = height(&text, columns);
        if is_paged && self.rows_on_page > 0 && self.rows_on_page + height + SPARE_ROWS > rows {
            if !self.link.host.wants_more() {
                return ControlFlow::Break(());
            }
            self.rows_on_page = 0;
        }

        self.link.output(self.location, Content::Text(&text));
        self.steps += 1;
        self.rows_on_page += height;
        ControlFlow::Continue(())
    }
}

/// The rows that a text takes on the screen. Colour codes count as text, so it may be a little too many.
fn height(text: &str, columns: usize) -> usize {
    text.lines().map(|row| row.width().div_ceil(columns.max(1))).sum()
}

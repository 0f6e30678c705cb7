//! Carries out a plan, one action after another.
//!
//! Start at `Performer::act`, which gives each action to one of the other files. A failed assertion lets the following
//! items run. A [`Stop`], which is a limit or an interruption, ends the run.

mod assertion;
mod claims;
mod describe;
mod evaluate;
mod reduction;
mod table;
mod theorems;

use super::event::{Content, Event, Picture};
use super::host::Status;
use super::link::Link;
use super::plan::{Action, Plan};
use super::script::Location;
use super::session::Session;
use crate::core::{Scheme, TypePrinter};
use crate::evaluation::Stop;
use crate::print::Printer;
use crate::source::{Diagnostic, Span};
use crate::syntax::commands::TermCommand;
use crate::syntax::lexer::one_line;
use crate::types::Scope;
use crate::view;
use std::rc::Rc;

/// The width that a term is laid out in when there is no terminal.
const DEFAULT_COLUMNS: usize = 100;

/// Runs the item at `location`.
struct Performer<'a, 'host> {
    session: &'a mut Session,
    link: &'a mut Link<'host>,
    location: &'a Location,
    /// The part of the item that was running when it was stopped, if that is known.
    stopped_at: Option<Span>,
}

pub fn perform(session: &mut Session, link: &mut Link, plan: &Plan) -> Status {
    let mut status = Status::Success;
    session.has_quit = false;
    for (span, action) in &plan.actions {
        if link.is_dry() && !matches!(action, Action::Set(_)) {
            continue;
        }
        let location = &plan.script.at(*span);
        let mut performer = Performer { session, link, location, stopped_at: None };
        let ending = performer.act(action);
        let place = performer.stopped_at.unwrap_or(*span);
        status = status.max(match ending {
            Ok(status) => status,
            Err(stop) => link.stopped(stop, &plan.script.at(place)),
        });
        // After the report, since a large heap takes a moment to free.
        session.machine.release();
        if ending.is_err() || session.has_quit {
            break;
        }
    }
    status
}

impl Performer<'_, '_> {
    fn act(&mut self, action: &Action) -> Result<Status, Stop> {
        match action {
            Action::Evaluate(checked) => self.evaluate(checked, self.style())?,
            Action::Assert(assertion) => return self.assert(assertion),
            Action::AssertClaim(claim, span, scope) => return self.assert_claim(claim, *span, scope),
            Action::Check(claim, scope) => self.check_claim(claim, scope)?,
            Action::Dialectica(interpretation, scope) => self.dialectica(interpretation, scope),
            Action::Theorem(declaration, basis, scope) => return self.theorem(declaration, basis, scope),
            Action::Program(id, scope) => self.program(*id, scope)?,
            Action::Type(scheme) => self.output(Content::Type(&self.type_text(scheme))),
            Action::OnTerm { command, checked, span, scope } => match command {
                TermCommand::Stats => self.stats(checked)?,
                TermCommand::Tree => self.tree(checked, *span)?,
                TermCommand::Step => self.step(checked, scope)?,
                TermCommand::NormalForm => self.normal_form(checked, scope)?,
                TermCommand::Full => self.evaluate(checked, self.whole_style())?,
                TermCommand::Code => self.code(checked)?,
            },
            Action::Table { checked, variable, headings } => self.table(checked, *variable, headings)?,
            Action::Echo(text) => self.output(Content::Text(text)),
            Action::Describe(topic) => self.output(Content::Text(&self.session.describe(topic))),
            Action::Set(change) => change.apply(&mut self.session.settings),
            Action::Quit => self.session.has_quit = true,
        }
        Ok(Status::Success)
    }

    fn output(&mut self, content: Content) {
        self.link.output(self.location, content);
    }

    fn error(&mut self, error: Diagnostic) {
        self.link.error(self.location.script(), error);
    }

    fn warning(&mut self, warning: Diagnostic) {
        self.link.warning(self.location.script(), warning);
    }

    fn keep_picture(&mut self, drawing: view::Picture) {
        let location = self.location.clone();
        let folding = self.session.settings.folding(None);
        let picture = self.session.last_picture.insert(Picture { location, drawing: Rc::new(drawing), folding });
        self.link.host.report(Event::Picture(picture));
    }

    /// The width to lay a term out in.
    fn columns(&self) -> usize {
        self.link.host.screen().size.map_or(DEFAULT_COLUMNS, |(columns, _)| columns)
    }

    fn type_text(&self, scheme: &Scheme) -> String {
        TypePrinter::expanded(self.session.settings.unicode).scheme(scheme)
    }

    /// The text at a place in the script, on one line.
    fn quotation(&self, span: Span) -> String {
        one_line(self.location.script().source().slice(span))
    }
}

impl Session {
    /// For terms whose type variables are those of `scheme`.
    fn printer<'a>(&'a self, scheme: &'a Scheme, scope: &'a Scope, memory: u64) -> Printer<'a> {
        Printer { program: &self.definitions.program, scope, unicode: self.settings.unicode, memory, scheme }
    }
}

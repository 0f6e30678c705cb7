//! Carries out a plan, one action after another.

use super::assertion::Claim;
use super::check::Plan;
use super::describe::Topic;
use super::settings::Change;
use super::{Event, Host, Interpreter, Place, Status};
use crate::core::{Scheme, TypePrinter};
use crate::machine::Stop;
use crate::source::{Diagnostic, Span};
use crate::syntax::commands::Command;
use crate::types::{Checked, CheckedTable, Scope};
use bytesize::ByteSize;

/// What an item does when it runs.
pub enum Action {
    Evaluate(Checked),
    Assert(Vec<Claim>),
    Type(Scheme),
    /// A command on a term, with the term's place and the names in scope there.
    OnTerm {
        command: Command,
        checked: Checked,
        span: Span,
        scope: Scope,
    },
    Table {
        checked: CheckedTable,
        variable: Span,
        headings: Vec<Span>,
    },
    Echo(String),
    Describe(Topic),
    Set(Change),
    Quit,
}

/// The running of one item.
pub struct Performance<'a> {
    pub interpreter: &'a mut Interpreter,
    pub host: &'a mut dyn Host,
    pub place: Place<'a>,
}

impl Interpreter {
    pub(crate) fn perform(&mut self, host: &mut dyn Host, plan: &Plan) -> Status {
        let mut status = Status::Success;
        for (span, action) in &plan.actions {
            let place = Place { source: &plan.source, span: *span };
            let outcome = Performance { interpreter: self, host, place }.act(action);
            let is_stopped = outcome.is_err();
            status = status.max(outcome.unwrap_or_else(|stop| {
                let (status, diagnostic) = stopped(stop, *span, self.settings.memory);
                host.report(place, Event::Error(&diagnostic));
                status
            }));
            // After the report, since a large heap takes a moment to free.
            self.machine.release();
            if is_stopped || self.has_quit {
                break;
            }
        }
        status
    }
}

impl Performance<'_> {
    fn act(&mut self, action: &Action) -> Result<Status, Stop> {
        match action {
            Action::Evaluate(checked) => self.evaluate(checked, self.style())?,
            Action::Assert(claims) => return self.assert(claims),
            Action::Type(scheme) => self.report(Event::Type(&self.type_text(scheme))),
            Action::OnTerm { command, checked, span, scope } => match command {
                Command::Stats => self.stats(checked)?,
                Command::Tree => self.tree(checked, *span)?,
                Command::Step => self.step(checked, scope)?,
                Command::NormalForm => self.normal_form(checked, scope)?,
                _ => self.evaluate(checked, self.whole_style())?,
            },
            Action::Table { checked, variable, headings } => self.table(checked, *variable, headings)?,
            Action::Echo(text) => self.report(Event::Text(text)),
            Action::Describe(topic) => self.report(Event::Text(&self.interpreter.describe(topic))),
            Action::Set(change) => change.apply(&mut self.interpreter.settings),
            Action::Quit => self.interpreter.has_quit = true,
        }
        Ok(Status::Success)
    }

    pub fn report(&mut self, event: Event) {
        self.host.report(self.place, event);
    }

    pub fn type_text(&self, scheme: &Scheme) -> String {
        TypePrinter::expanded(self.interpreter.settings.unicode).scheme(scheme)
    }

    /// A piece of the source on one line, without its comments.
    pub fn quotation(&self, span: Span) -> String {
        let text = self.place.source.slice(span);
        let (mut quotation, mut end) = (String::new(), 0);
        for lexeme in crate::syntax::lexer::lex(text).iter().filter(|lexeme| !lexeme.token.is_comment()) {
            quotation += if std::mem::replace(&mut end, lexeme.span.end) < lexeme.span.start { " " } else { "" };
            quotation += &text[lexeme.span.range()];
        }
        quotation
    }
}

/// How a run ends when the item at `span` is stopped. `memory` is the limit in bytes.
pub fn stopped(stop: Stop, span: Span, memory: u64) -> (Status, Diagnostic) {
    let error = |title: &str| Diagnostic::new(title, span, "stopped here");
    let diagnostic = match stop {
        Stop::Interrupted => return (Status::Interrupted, error("interrupted")),
        Stop::Timeout => error("the time limit was reached")
            .hint("Every term terminates, but some take very long. `--timeout SECONDS` sets the limit."),
        Stop::Memory | Stop::Allowance => {
            error(&format!("this needs more than the memory limit of {}", ByteSize(memory).display().si()))
                .hint("`--max-memory SIZE` sets the limit.")
        }
        Stop::TooLarge => error("this term is past the limit of what can be compiled in one piece")
            .hint("Give some of its parts a `def` of their own."),
    };
    (Status::Limit, diagnostic)
}

//! Finds what stands at one place in an item while the item is checked, for an editor. Errors elsewhere do not stop it.

use super::store::Ty;
use super::{Checker, Local};
use crate::source::{Name, Span};
use std::cell::RefCell;

/// A question about the place `offset`, and after the check its answer.
pub struct Probe {
    pub offset: usize,
    pub finding: RefCell<Finding>,
}

#[derive(Default)]
pub struct Finding {
    /// The smallest term, binder or name of a type there.
    pub subject: Option<Subject<String>>,
    /// The local names in scope, innermost first, without those that they hide.
    pub locals: Vec<Subject<String>>,
}

pub struct Subject<Type> {
    pub span: Span,
    pub ty: Type,
    pub referent: Referent,
    /// If it is a proof, what it proves. Its type then means nothing.
    pub statement: Option<String>,
}

#[derive(Clone)]
pub enum Referent {
    /// It is not a name.
    Nothing,
    /// With the place of its binder.
    Local(Name, Span),
    Value(Name),
    Alias(Name),
}

/// What has been seen so far, with types that may still be unknown.
#[derive(Default)]
pub struct Sighting {
    subject: Option<Subject<Ty>>,
    locals: Vec<Local>,
}

impl Checker<'_> {
    /// Notes something of type `ty` at `span`. Parts are checked after the whole, so the last one noted is the smallest.
    pub(super) fn notice(&mut self, span: Span, ty: Ty, referent: impl FnOnce() -> Referent) {
        if self.is_probed(span) {
            let subject = Some(Subject { span, ty, referent: referent(), statement: None });
            self.sighting = Sighting { subject, locals: self.visible_locals().cloned().collect() };
        }
    }

    pub(super) fn notice_local(&mut self, span: Span, local: &Local) {
        self.notice(span, local.ty, || local.referent());
        self.notice_statement(span, || local.statement.clone());
    }

    /// Whether an editor is asking about a place in `span`.
    pub fn is_probed(&self, span: Span) -> bool {
        self.context.probe.is_some_and(|probe| span.touches(probe.offset))
    }

    /// Notes a proof at `span`, before its parts are checked.
    pub fn notice_proof(&mut self, span: Span) {
        self.notice(span, super::store::UNIT, || Referent::Nothing);
    }

    /// Says what the proof at `span` proves, if that is still the smallest thing noted.
    pub fn notice_statement(&mut self, span: Span, statement: impl FnOnce() -> Option<String>) {
        if let Some(subject) = self.sighting.subject.as_mut().filter(|subject| subject.span == span) {
            subject.statement = subject.statement.take().or_else(statement);
        }
    }

    /// A term that does not fit its place is shown with the type that it has.
    pub(super) fn notice_mismatch(&mut self, span: Span, found: Ty) {
        if let Some(subject) = self.sighting.subject.as_mut().filter(|subject| subject.span == span) {
            subject.ty = found;
        }
    }

    /// The types are read only now, when the rest of the item has said what it can about them.
    pub(super) fn answer_probe(&self) {
        let Some(probe) = self.context.probe else { return };
        let mut types = self.describer();
        let subject = self.sighting.subject.as_ref().map(|Subject { span, ty, referent, statement }| Subject {
            span: *span,
            ty: types.show(*ty),
            referent: referent.clone(),
            statement: statement.clone(),
        });
        let local = |local: &Local| Subject {
            span: local.span,
            ty: types.show(local.ty),
            referent: local.referent(),
            statement: local.statement.clone(),
        };
        probe.finding.replace(Finding { subject, locals: self.sighting.locals.iter().map(local).collect() });
    }
}

impl Local {
    pub(super) fn referent(&self) -> Referent {
        Referent::Local(self.variable.name.clone(), self.span)
    }
}

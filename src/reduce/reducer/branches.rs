//! What makes a normal form with undecided tests readable: moving a use into the branches of an `if`, and dropping a test
//! that an enclosing one has decided.

use super::graph::{Kind, Node};
use super::{Halt, OrHalt, Reducer};
use crate::core::{Operator, Pattern, Primitive, Term, TermKind};
use crate::stack::deep;
use rustc_hash::FxHashMap;

/// Only so many enclosing tests are looked at, or a long chain would take quadratic time.
pub const REMEMBERED: usize = 500;

/// The branches that enclose a place in a normal form.
#[derive(Default)]
pub struct Decided {
    pub tests: Vec<(Term, bool)>,
    /// The subject of each `case`, the side taken, and the value inside.
    pub cases: Vec<(Term, usize, Node)>,
}

impl Decided {
    /// Notes the value of a test, and what follows for its parts.
    pub fn learn(&mut self, test: &Term, truth: bool) {
        let mut waiting = vec![(test, truth)];
        while let Some((test, truth)) = waiting.pop() {
            self.tests.push((test.clone(), truth));
            match (test.kind(), truth) {
                (TermKind::Binary(Operator::And, _, a, b), true) | (TermKind::Binary(Operator::Or, _, a, b), false) => {
                    waiting.extend([(a, truth), (b, truth)]);
                }
                (TermKind::Binary(Operator::Implies, _, a, b), false) => waiting.extend([(a, true), (b, false)]),
                _ => waiting.extend(negated(test).map(|inner| (inner, !truth))),
            }
        }
    }

    pub fn value_of(&self, test: &Term) -> Option<bool> {
        let known =
            self.tests.iter().rev().take(REMEMBERED).find(|(known, _)| are_alike(known, test)).map(|&(_, truth)| truth);
        known.or_else(|| deep(|| self.value_of(negated(test)?)).map(|truth| !truth))
    }
}

/// What `test` is the negation of, as `¬a` or as the normal form of `not a`.
fn negated(test: &Term) -> Option<&Term> {
    let is = |term: &Term, wanted| matches!(*term.kind(), TermKind::Bool(truth) if truth == wanted);
    match test.kind() {
        TermKind::Binary(Operator::Implies, _, inner, no) if is(no, false) => Some(inner),
        TermKind::If(inner, no, yes) if is(no, false) && is(yes, true) => Some(inner),
        _ => None,
    }
}

/// Whether two terms, whose binders all differ, are the same up to renaming.
pub fn are_alike(left: &Term, right: &Term) -> bool {
    if !left.has_form_of(right) {
        return false;
    }
    let mut renamed: FxHashMap<usize, usize> = FxHashMap::default();
    for (ours, theirs) in left.subterms().zip(right.subterms()) {
        let is_alike = match (ours.kind(), theirs.kind()) {
            (TermKind::Local(a), TermKind::Local(b)) => *renamed.get(&a.id).unwrap_or(&a.id) == b.id,
            _ => ours.has_form_of(theirs) && ours.types() == theirs.types(),
        };
        if !is_alike {
            return false;
        }
        for ((our_binder, _), (their_binder, _)) in ours.scoped_parts().into_iter().zip(theirs.scoped_parts()) {
            if let Some((our_binder, their_binder)) = our_binder.zip(their_binder) {
                rename(our_binder, their_binder, &mut renamed);
            }
        }
    }
    true
}

/// Notes which of their variables stands where each of ours does.
fn rename(ours: &Pattern, theirs: &Pattern, renamed: &mut FxHashMap<usize, usize>) {
    match (ours, theirs) {
        (Pattern::Variable(a), Pattern::Variable(b)) => {
            renamed.insert(a.id, b.id);
        }
        (Pattern::Pair(a, b), Pattern::Pair(c, d)) => deep(|| {
            rename(a, c, renamed);
            rename(b, d, renamed);
        }),
        _ => {}
    }
}

impl Reducer<'_> {
    /// The commuting conversion: `fst (if c then (a, b) else (d, e))` becomes `if c then fst (a, b) else fst (d, e)`, and
    /// likewise for `snd`, `case` and application. It is made only where both branches can then be reduced.
    pub(super) fn commuted(&mut self, stuck: &Node) -> OrHalt<Option<Node>> {
        let kind = stuck.kind();
        let (subject, rebuild): (&Node, &dyn Fn(Node) -> Kind) = match &*kind {
            Kind::Case(subject, arms) => (subject, &|branch| Kind::Case(branch, arms.clone())),
            Kind::Apply(part, pair) if matches!(*part.kind(), Kind::Primitive(Primitive::Fst | Primitive::Snd, _)) => {
                (pair, &|branch| Kind::Apply(part.clone(), branch))
            }
            Kind::Apply(function, argument) => (function, &|branch| Kind::Apply(branch, argument.clone())),
            _ => return Ok(None),
        };
        let Kind::If(test, yes, no) = &*subject.kind() else { return Ok(None) };
        if !self.ends_in_values(subject)? {
            return Ok(None);
        }
        let [yes, no] = [yes, no].map(|branch| self.make(rebuild(branch.clone())));
        Ok(Some(self.make(Kind::If(test.clone(), yes, no))))
    }

    fn ends_in_values(&mut self, node: &Node) -> OrHalt<bool> {
        match self.evaluate(node) {
            Err(Halt::Stuck) => {}
            evaluated => return evaluated.map(|_| true),
        }
        let Kind::If(_, yes, no) = &*node.kind() else { return Ok(false) };
        self.nested(|this| Ok(this.ends_in_values(yes)? && this.ends_in_values(no)?))
    }
}

//! Two formulas match if they are the same up to renaming, abbreviations, local `let`s and β.

use super::{Local, Prover};
use crate::core::{Operator, Pattern, Primitive, Term, TermKind, Type};
use crate::logic::formula::{Formula, Shape};
use crate::logic::substitution::Substitution;
use crate::stack::deep;

impl Prover<'_> {
    /// The two sides, if the formula is made by this connective. It may be an atom that reduces to one.
    pub(super) fn sides(&mut self, formula: &Formula, connective: Operator) -> Option<[Formula; 2]> {
        match formula.shape() {
            Shape::Connected(own, left, right) if *own == connective => Some([left.clone(), right.clone()]),
            Shape::Atom(term) => match self.head_normal(term)?.kind() {
                TermKind::Binary(own, _, left, right) if *own == connective => {
                    Some([left.clone(), right.clone()].map(Formula::atom))
                }
                _ => None,
            },
            _ => None,
        }
    }

    pub(super) fn matches(&mut self, ours: &Formula, theirs: &Formula) -> bool {
        deep(|| match (ours.shape(), theirs.shape()) {
            (Shape::Atom(ours), Shape::Atom(theirs)) => self.convertible(ours, theirs),
            (Shape::Connected(own, a, b), Shape::Connected(other, c, d)) => {
                own == other && self.matches(a, c) && self.matches(b, d)
            }
            (Shape::Quantified(own, x, our_type, a), Shape::Quantified(other, y, their_type, b)) => {
                let common = Term::local(&self.supply.variable(&x.name));
                let bodies = a.at(x, &common, &mut self.supply).zip(b.at(y, &common, &mut self.supply));
                own == other
                    && self.checker.unify(our_type, their_type)
                    && bodies.is_some_and(|(a, b)| self.matches(&a, &b))
            }
            _ => false,
        })
    }

    fn convertible(&mut self, ours: &Term, theirs: &Term) -> bool {
        // A defined name need not be unfolded to match itself.
        if matches!((ours.kind(), theirs.kind()), (TermKind::Local(x), TermKind::Local(y)) if x.id == y.id) {
            return true;
        }
        let Some((ours, theirs)) = self.head_normal(ours).zip(self.head_normal(theirs)) else { return false };
        if let (TermKind::Local(x), TermKind::Local(y)) = (ours.kind(), theirs.kind()) {
            return x.id == y.id;
        }
        // Types matter: `exists P` at one type does not say what it says at another.
        ours.has_form_of(&theirs)
            && ours.types().iter().zip(theirs.types()).all(|(ours, theirs)| self.checker.unify(ours, theirs))
            && ours
                .scoped_parts()
                .into_iter()
                .zip(theirs.scoped_parts())
                .all(|parts| deep(|| self.parts_convertible(parts.0, parts.1)))
    }

    fn parts_convertible(&mut self, ours: (Option<&Pattern>, &Term), theirs: (Option<&Pattern>, &Term)) -> bool {
        let (Some(our_binder), Some(their_binder)) = (ours.0, theirs.0) else {
            return self.convertible(ours.1, theirs.1);
        };
        let common = Term::local(&self.supply.variable(&"x".into()));
        let bodies = self.beta(our_binder, &common, ours.1).zip(self.beta(their_binder, &common, theirs.1));
        bodies.is_some_and(|(ours, theirs)| self.convertible(&ours, &theirs))
    }

    fn beta(&mut self, pattern: &Pattern, value: &Term, body: &Term) -> Option<Term> {
        self.supply.copy(body, &mut Substitution::of(pattern, value))
    }

    /// Weak head normal form. Of the definitions, only abbreviations are unfolded, and `not a` to `a → false`.
    fn head_normal(&mut self, term: &Term) -> Option<Term> {
        let mut term = term.clone();
        loop {
            let (head, arguments) = term.spine();
            self.supply.spend(1 + arguments.len())?;
            let (reduct, taken) = match (head.kind(), arguments.first()) {
                (TermKind::Local(variable), _) if let Some(Local::Defined(value)) = self.locals.get(&variable.id) => {
                    (value.clone(), 0)
                }
                (TermKind::Let(pattern, value, body), _) => (self.beta(pattern, value, body)?, 0),
                (TermKind::Lambda(pattern, body), Some(argument)) => (self.beta(pattern, argument, body)?, 1),
                (TermKind::Global(id, _), Some(&negated)) if self.is_not(*id) => (negated.clone().negated(), 1),
                (TermKind::Global(id, types), _) if self.statements.contains_key(id) && !self.is_theorem(*id) => {
                    let instantiate = &mut |ty: &Type| ty.substitute(&|index| types[index].clone());
                    let meaning = self.checker.context.program[*id].term.map_types(instantiate);
                    (self.supply.copy(&meaning, &mut Substitution::default())?, 0)
                }
                (TermKind::Primitive(part @ (Primitive::Fst | Primitive::Snd), _), Some(pair)) => {
                    match deep(|| self.head_normal(pair))?.kind() {
                        TermKind::Pair(first, second) => {
                            (if *part == Primitive::Fst { first } else { second }.clone(), 1)
                        }
                        _ => return Some(term),
                    }
                }
                _ => return Some(term),
            };
            term = reduct.apply(arguments.into_iter().skip(taken).cloned());
        }
    }
}

//! Two formulas match if they are the same up to renaming, abbreviations, local `let`s and β.

use super::{Local, Prover};
use crate::core::{Operator, Pattern, Primitive, Term, TermKind, Type, Variable};
use crate::logic::builder::Lets;
use crate::logic::formula::{Formula, Shape};
use crate::logic::substitution::Substitution;
use crate::stack::deep;

impl Prover<'_> {
    /// The two sides, if the formula is made by this connective. It may be an atom that reduces to one.
    pub(super) fn sides(&mut self, formula: &Formula, connective: Operator) -> Option<[Formula; 2]> {
        match formula.shape() {
            Shape::Connected(own, left, right) if *own == connective => Some([left.clone(), right.clone()]),
            Shape::Atom(term) => {
                let mut lets = Lets::new();
                let normal = self.head_normal(term, &mut lets)?;
                let TermKind::Binary(own, _, left, right) = normal.kind() else { return None };
                let mut side = |side: &Term| {
                    let closed =
                        lets.iter().rfold(side.clone(), |body, (x, value)| self.workspace.under_let(x, value, &body));
                    Formula::atom(closed)
                };
                (*own == connective).then(|| [side(left), side(right)])
            }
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
                let common = Term::local(&self.workspace.variable(&x.name));
                let bodies = a.at(x, &common, &mut self.workspace).zip(b.at(y, &common, &mut self.workspace));
                own == other
                    && self.checker.unify(our_type, their_type)
                    && bodies.is_some_and(|(a, b)| self.matches(&a, &b))
            }
            _ => false,
        })
    }

    fn convertible(&mut self, ours: &Term, theirs: &Term) -> bool {
        let (our_head, our_arguments) = ours.spine();
        let (their_head, their_arguments) = theirs.spine();
        // Names are compared once, and not at each use: a chain of `let`s may double at every link.
        if let (TermKind::Local(x), TermKind::Local(y)) = (our_head.kind(), their_head.kind())
            && our_arguments.len() == their_arguments.len()
        {
            let are_alike = self.names_convertible(x, y);
            if our_arguments.is_empty() {
                return are_alike;
            }
            if are_alike && our_arguments.iter().zip(their_arguments).all(|(a, b)| deep(|| self.convertible(a, b))) {
                return true;
            }
        }
        self.unfoldings_convertible(ours, theirs)
    }

    fn names_convertible(&mut self, x: &Variable, y: &Variable) -> bool {
        if x.id == y.id {
            return true;
        }
        if let Some(&known) = self.compared.get(&(x.id, y.id)) {
            return known;
        }
        let answer = self.unfoldings_convertible(&Term::local(x), &Term::local(y));
        self.compared.insert((x.id, y.id), answer);
        answer
    }

    fn unfoldings_convertible(&mut self, ours: &Term, theirs: &Term) -> bool {
        let Some(ours) = self.head_normal(ours, &mut Lets::new()) else { return false };
        let Some(theirs) = self.head_normal(theirs, &mut Lets::new()) else { return false };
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
        let common = Term::local(&self.workspace.variable(&"x".into()));
        let bodies = self.beta(our_binder, &common, ours.1).zip(self.beta(their_binder, &common, theirs.1));
        bodies.is_some_and(|(ours, theirs)| self.convertible(&ours, &theirs))
    }

    fn beta(&mut self, pattern: &Pattern, value: &Term, body: &Term) -> Option<Term> {
        self.workspace.copy(body, &mut Substitution::of(pattern, value))
    }

    /// Weak head normal form. Of the definitions, only abbreviations are unfolded, and `not a` to `a → false`.
    /// The result may use the names of the `let`s that are passed, which are added to `lets`.
    fn head_normal(&mut self, term: &Term, lets: &mut Lets) -> Option<Term> {
        let mut term = term.clone();
        loop {
            let (head, arguments) = term.spine();
            self.workspace.spend(1 + arguments.len())?;
            let (reduct, taken) = match (head.kind(), arguments.first()) {
                (TermKind::Local(variable), _) if let Some(Local::Defined(value)) = self.locals.get(&variable.id) => {
                    (value.clone(), 0)
                }
                (TermKind::Let(pattern, value, body), _) => {
                    let mut renaming = Substitution::default();
                    let pattern = self.workspace.renamed(pattern, &mut renaming);
                    self.define(&pattern, value);
                    lets.push((pattern, value.clone()));
                    (self.workspace.copy(body, &mut renaming)?, 0)
                }
                (TermKind::Lambda(pattern, body), Some(argument)) => (self.beta(pattern, argument, body)?, 1),
                (TermKind::Global(id, _), Some(&negated)) if self.is_not(*id) => (negated.clone().negated(), 1),
                (TermKind::Global(id, types), _) if self.statements.contains_key(id) && !self.is_theorem(*id) => {
                    let instantiate = &mut |ty: &Type| ty.substitute(&|index| types[index].clone());
                    let meaning = self.checker.context.program[*id].term.map_types(instantiate);
                    (self.workspace.copy(&meaning, &mut Substitution::default())?, 0)
                }
                (TermKind::Primitive(part @ (Primitive::Fst | Primitive::Snd), _), Some(pair)) => {
                    match deep(|| self.head_normal(pair, lets))?.kind() {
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

//! Two formulas match if they are the same up to renaming, abbreviations, local `let`s and β.

use super::{Local, Prover};
use crate::core::{DefinitionId, Operator, Pattern, Primitive, Term, TermKind, Type, Variable};
use crate::logic::builder::Lets;
use crate::logic::formula::{Formula, Shape};
use crate::logic::substitution::Substitution;
use crate::stack::deep;

/// A part of a term, with the pattern that binds in it.
type ScopedPart<'a> = (Option<&'a Pattern>, &'a Term);

impl Prover<'_> {
    /// The two sides, if the formula is made by this connective. It may be an atom that reduces to one.
    pub(super) fn sides(&mut self, formula: &Formula, connective: Operator) -> Option<[Formula; 2]> {
        match formula.shape() {
            Shape::Connected(own, left, right) if *own == connective => Some([left.clone(), right.clone()]),
            Shape::Atom(term) => {
                let mut lets = Lets::new();
                let normal = self.head_normal(term, &mut lets)?;
                match normal.kind() {
                    TermKind::Binary(own, _, left, right) if *own == connective => {
                        Some([self.atom_under(&lets, left), self.atom_under(&lets, right)])
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn atom_under(&mut self, lets: &Lets, body: &Term) -> Formula {
        let mut term = body.clone();
        for (pattern, value) in lets.iter().rev() {
            term = self.workspace.under_let(pattern, value, &term);
        }
        Formula::atom(term)
    }

    /// The types in the two are unified on the way.
    pub(super) fn matches(&mut self, ours: &Formula, theirs: &Formula) -> bool {
        deep(|| match (ours.shape(), theirs.shape()) {
            (Shape::Atom(ours), Shape::Atom(theirs)) => self.convertible(ours, theirs),
            (Shape::Connected(own, a, b), Shape::Connected(other, c, d)) => {
                own == other && self.matches(a, c) && self.matches(b, d)
            }
            (Shape::Quantified(own, x, our_type, a), Shape::Quantified(other, y, their_type, b)) => {
                let common = Term::local(&self.workspace.variable(&x.name));
                let Some(a) = a.at(x, &common, &mut self.workspace) else { return false };
                let Some(b) = b.at(y, &common, &mut self.workspace) else { return false };
                own == other && self.checker.unify(our_type, their_type) && self.matches(&a, &b)
            }
            _ => false,
        })
    }

    /// Whether two terms have one normal form.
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
        if !ours.has_form_of(&theirs) {
            return false;
        }
        // Types matter: `exists P` at one type does not say what it says at another.
        for (our_type, their_type) in ours.types().iter().zip(theirs.types()) {
            if !self.checker.unify(our_type, their_type) {
                return false;
            }
        }
        let mut parts = ours.scoped_parts().into_iter().zip(theirs.scoped_parts());
        parts.all(|(ours, theirs)| deep(|| self.parts_convertible(ours, theirs)))
    }

    /// Parts under binders are compared at a common variable.
    fn parts_convertible(&mut self, (our_binder, ours): ScopedPart, (their_binder, theirs): ScopedPart) -> bool {
        let Some((our_binder, their_binder)) = our_binder.zip(their_binder) else {
            return self.convertible(ours, theirs);
        };
        let common = Term::local(&self.workspace.variable(&"x".into()));
        let Some(ours) = self.beta(our_binder, &common, ours) else { return false };
        let Some(theirs) = self.beta(their_binder, &common, theirs) else { return false };
        self.convertible(&ours, &theirs)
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
            // A reduction that uses the first argument takes it from here.
            let mut arguments = arguments.into_iter();
            let reduct = match head.kind() {
                TermKind::Local(variable) if let Some(Local::Defined(value)) = self.locals.get(&variable.id) => {
                    value.clone()
                }
                TermKind::Let(pattern, value, body) => self.pass_let(pattern, value, body, lets)?,
                TermKind::Lambda(pattern, body) if let Some(argument) = arguments.next() => {
                    self.beta(pattern, argument, body)?
                }
                TermKind::Global(id, _)
                    if self.is_not(*id)
                        && let Some(negated) = arguments.next() =>
                {
                    negated.clone().negated()
                }
                TermKind::Global(id, types) if self.statements.contains_key(id) && !self.is_theorem(*id) => {
                    self.unfold(*id, types)?
                }
                TermKind::Primitive(projection @ (Primitive::Fst | Primitive::Snd), _)
                    if let Some(pair) = arguments.next() =>
                {
                    let pair = deep(|| self.head_normal(pair, lets))?;
                    let TermKind::Pair(first, second) = pair.kind() else { return Some(term) };
                    if *projection == Primitive::Fst { first.clone() } else { second.clone() }
                }
                _ => return Some(term),
            };
            term = reduct.apply(arguments.cloned());
        }
    }

    /// The body of a `let`, under new names that are defined as its value.
    fn pass_let(&mut self, pattern: &Pattern, value: &Term, body: &Term, lets: &mut Lets) -> Option<Term> {
        let mut renaming = Substitution::default();
        let pattern = self.workspace.renamed(pattern, &mut renaming);
        self.define(&pattern, value);
        lets.push((pattern, value.clone()));
        self.workspace.copy(body, &mut renaming)
    }

    fn unfold(&mut self, abbreviation: DefinitionId, types: &[Type]) -> Option<Term> {
        let general = &self.checker.context.program[abbreviation].term;
        let instance = general.map_types(&mut |ty| ty.substitute(&|index| types[index].clone()));
        self.workspace.fresh_copy(&instance)
    }
}

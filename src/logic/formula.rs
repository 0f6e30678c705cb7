//! Builds the kernel's formulas, and substitutes in them.

use super::substitution::{Substitution, Workspace};
use crate::core::{Operator, Pattern, Quantifier, Term, Type, Variable};
pub use crate::kernel::{Formula, Shape};
use crate::stack::deep;

impl Formula {
    pub fn atom(term: Term) -> Formula {
        Formula::new(Shape::Atom(term))
    }

    pub fn falsity() -> Formula {
        Formula::atom(Term::truth(false))
    }

    pub fn quantified(quantifier: Quantifier, variable: &Variable, ty: &Type, body: Formula) -> Formula {
        Formula::new(Shape::Quantified(quantifier, variable.clone(), ty.clone(), body))
    }

    /// All that has no quantifier is one atom.
    pub fn connected(connective: Operator, left: Formula, right: Formula) -> Formula {
        match (left.as_atom(), right.as_atom()) {
            (Some(left), Some(right)) => Formula::atom(Term::connect(connective, left.clone(), right.clone())),
            _ => Formula::new(Shape::Connected(connective, left, right)),
        }
    }

    pub fn implies(self, conclusion: Formula) -> Formula {
        Formula::connected(Operator::Implies, self, conclusion)
    }

    pub fn negated(self) -> Formula {
        self.implies(Formula::falsity())
    }

    /// Seen through abbreviations.
    pub fn shape(&self) -> &Shape {
        let mut shape = self.written();
        while let Shape::Named(_, meaning) = shape {
            shape = meaning.written();
        }
        shape
    }

    pub fn as_atom(&self) -> Option<&Term> {
        if let Shape::Atom(term) = self.shape() { Some(term) } else { None }
    }

    pub fn has_quantifier(&self) -> bool {
        self.as_atom().is_none()
    }

    /// It and the formulas inside it as they are written, each before its parts.
    fn subformulas(&self) -> impl Iterator<Item = &Shape> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let shape = waiting.pop()?.written();
            match shape {
                Shape::Atom(_) => {}
                Shape::Quantified(.., inner) | Shape::Named(_, inner) => waiting.push(inner),
                Shape::Connected(_, left, right) => waiting.extend([right, left]),
            }
            Some(shape)
        })
    }

    /// Every term in its atoms, and in its uses of abbreviations.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let terms = self.subformulas().filter_map(|shape| match shape {
            Shape::Atom(term) | Shape::Named(term, _) => Some(term),
            Shape::Quantified(..) | Shape::Connected(..) => None,
        });
        terms.flat_map(Term::subterms)
    }

    /// The type of each quantifier.
    pub fn quantified_types(&self) -> impl Iterator<Item = &Type> {
        self.subformulas().filter_map(|shape| match shape {
            Shape::Quantified(_, _, ty, _) => Some(ty),
            Shape::Atom(_) | Shape::Connected(..) | Shape::Named(..) => None,
        })
    }

    pub fn substituted(&self, substitution: &mut Substitution, workspace: &mut Workspace) -> Option<Formula> {
        workspace.spend(1)?;
        let shape = match self.written() {
            Shape::Atom(term) => Shape::Atom(workspace.copy(term, substitution)?),
            Shape::Quantified(quantifier, variable, ty, body) => {
                let variable = workspace.rename(variable, substitution);
                let body = deep(|| body.substituted(substitution, workspace))?;
                Shape::Quantified(*quantifier, variable, ty.clone(), body)
            }
            Shape::Connected(connective, left, right) => {
                let left = deep(|| left.substituted(substitution, workspace))?;
                let right = deep(|| right.substituted(substitution, workspace))?;
                Shape::Connected(*connective, left, right)
            }
            Shape::Named(name, meaning) => {
                let name = workspace.copy(name, substitution)?;
                Shape::Named(name, deep(|| meaning.substituted(substitution, workspace))?)
            }
        };
        Some(Formula::new(shape))
    }

    /// With `value` for `variable`.
    pub fn at(&self, variable: &Variable, value: &Term, workspace: &mut Workspace) -> Option<Formula> {
        self.substituted(&mut Substitution::of(&variable.into(), value), workspace)
    }

    /// `let pattern = value in` it. The `let` goes into each atom that needs it.
    pub fn under_let(&self, pattern: &Pattern, value: &Term, workspace: &mut Workspace) -> Option<Formula> {
        let formula = self.map_terms(&mut |atom| workspace.under_let(pattern, value, atom));
        workspace.unless_spent(formula)
    }

    pub fn map_terms(&self, change: &mut dyn FnMut(&Term) -> Term) -> Formula {
        Formula::new(deep(|| match self.written() {
            Shape::Atom(term) => Shape::Atom(change(term)),
            Shape::Quantified(quantifier, variable, ty, body) => {
                Shape::Quantified(*quantifier, variable.clone(), ty.clone(), body.map_terms(change))
            }
            Shape::Connected(connective, left, right) => {
                Shape::Connected(*connective, left.map_terms(change), right.map_terms(change))
            }
            Shape::Named(name, meaning) => Shape::Named(change(name), meaning.map_terms(change)),
        }))
    }

    pub fn map_types(&self, mut change: &mut dyn FnMut(&Type) -> Type) -> Formula {
        Formula::new(deep(|| match self.written() {
            Shape::Atom(term) => Shape::Atom(term.map_types(&mut change)),
            Shape::Quantified(quantifier, variable, ty, body) => {
                Shape::Quantified(*quantifier, variable.clone(), change(ty), body.map_types(change))
            }
            Shape::Connected(connective, left, right) => {
                Shape::Connected(*connective, left.map_types(change), right.map_types(change))
            }
            Shape::Named(name, meaning) => Shape::Named(name.map_types(&mut change), meaning.map_types(change)),
        }))
    }
}

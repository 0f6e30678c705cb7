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

    pub fn connected(connective: Operator, left: Formula, right: Formula) -> Formula {
        match (left.as_atom(), right.as_atom()) {
            (Some(left), Some(right)) => Formula::atom(Term::connect(connective, left.clone(), right.clone())),
            _ => Formula::new(Shape::Connected(connective, left, right)),
        }
    }

    pub fn negated(self) -> Formula {
        Formula::connected(Operator::Implies, self, Formula::falsity())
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

    pub fn substituted(&self, substitution: &mut Substitution, workspace: &mut Workspace) -> Option<Formula> {
        workspace.spend(1)?;
        Some(Formula::new(deep(|| {
            Some(match self.written() {
                Shape::Atom(term) => Shape::Atom(workspace.copy(term, substitution)?),
                Shape::Quantified(quantifier, variable, ty, body) => {
                    let variable = workspace.rename(variable, substitution);
                    Shape::Quantified(*quantifier, variable, ty.clone(), body.substituted(substitution, workspace)?)
                }
                Shape::Connected(connective, left, right) => Shape::Connected(
                    *connective,
                    left.substituted(substitution, workspace)?,
                    right.substituted(substitution, workspace)?,
                ),
                Shape::Named(name, meaning) => {
                    Shape::Named(workspace.copy(name, substitution)?, meaning.substituted(substitution, workspace)?)
                }
            })
        })?))
    }

    /// With `value` for `variable`.
    pub fn at(&self, variable: &Variable, value: &Term, workspace: &mut Workspace) -> Option<Formula> {
        self.substituted(&mut Substitution::of(&variable.into(), value), workspace)
    }

    /// `let pattern = value in` it. The `let` goes into each atom that needs it.
    pub fn under_let(&self, pattern: &Pattern, value: &Term, workspace: &mut Workspace) -> Option<Formula> {
        let formula = self.map(&mut |atom| workspace.under_let(pattern, value, atom), &mut Type::clone);
        workspace.unless_spent(formula)
    }

    /// A copy with these changes to its terms, and to the types of its quantifiers.
    pub fn map(&self, terms: &mut dyn FnMut(&Term) -> Term, types: &mut dyn FnMut(&Type) -> Type) -> Formula {
        Formula::new(deep(|| match self.written() {
            Shape::Atom(term) => Shape::Atom(terms(term)),
            Shape::Quantified(quantifier, variable, ty, body) => {
                Shape::Quantified(*quantifier, variable.clone(), types(ty), body.map(terms, types))
            }
            Shape::Connected(connective, left, right) => {
                Shape::Connected(*connective, left.map(terms, types), right.map(terms, types))
            }
            Shape::Named(name, meaning) => Shape::Named(terms(name), meaning.map(terms, types)),
        }))
    }

    pub fn map_types(&self, change: &mut dyn FnMut(&Type) -> Type) -> Formula {
        let change = std::cell::RefCell::new(change);
        self.map(&mut |term| term.map_types(&mut *change.borrow_mut()), &mut |ty| change.borrow_mut()(ty))
    }
}

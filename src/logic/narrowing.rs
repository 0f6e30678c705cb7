//! Notices a proof that changes what its statement says, by deciding a type that the statement leaves open.
//!
//! `∀m n. m == n` is true if the proof makes m a `Unit`.

use super::formula::Formula;
use crate::core::{Term, Type, TypeKind, TypeVariable};
use crate::stack::deep;
use crate::types::Checker;
use std::mem::discriminant;

/// The types in a statement, as they are before its proof is read.
pub struct OwnTypes {
    types: Vec<Type>,
    variables: Vec<TypeVariable>,
}

impl OwnTypes {
    pub fn of(formula: &Formula, checker: &mut Checker) -> OwnTypes {
        let (types, variables) = checker.types_so_far(&types_in(formula));
        OwnTypes { types, variables }
    }

    /// A type in the finished formula that is neither the statement's own, nor a variable, nor a default.
    pub fn narrowed_in(&self, finished: &Formula) -> Option<Type> {
        self.types.iter().zip(types_in(finished)).find_map(|(own, finished)| self.narrowed(own, &finished))
    }

    fn narrowed(&self, own: &Type, finished: &Type) -> Option<Type> {
        match (own.kind(), finished.kind()) {
            (TypeKind::Variable(_), TypeKind::Variable(_) | TypeKind::Nat) => None,
            (TypeKind::Variable(index), TypeKind::Bool) if self.variables[*index].classes.compact => None,
            (ours, theirs) if discriminant(ours) != discriminant(theirs) => Some(finished.clone()),
            (ours, theirs) => {
                ours.parts().zip(theirs.parts()).find_map(|(own, part)| deep(|| self.narrowed(own, part)))
            }
        }
    }
}

fn types_in(formula: &Formula) -> Vec<Type> {
    let of_terms = formula.subterms().flat_map(Term::types);
    formula.quantified_types().chain(of_terms).cloned().collect()
}

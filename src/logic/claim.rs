//! A claim in the form that is tested: variables, and a program that judges their values.

use crate::core::{Classes, Operator, Term, TermKind, Type, TypeVariable, Variable};
use crate::print::{add_variables, names_in};
use crate::source::Name;
use crate::stack::deep;
use std::collections::BTreeSet;

pub struct Claim {
    /// Their names differ.
    pub variables: Vec<(Variable, Type)>,
    /// It gives [`Claim::HOLDS`], [`Claim::FAILS`] or [`Claim::PREMISE_IS_FALSE`].
    pub verdict: Term,
    /// What the variables in its types stand for, once its item is concluded.
    pub type_variables: Vec<AnyType>,
}

/// A type variable of a claim, which stands for every type of its classes.
pub struct AnyType {
    pub classes: Classes,
    /// Its name, if the text of the claim needs that defined beside a counterexample.
    pub name: Option<Name>,
}

impl Claim {
    pub const HOLDS: u64 = 0;
    pub const FAILS: u64 = 1;
    pub const PREMISE_IS_FALSE: u64 = 2;

    pub fn new(variables: Vec<(Variable, Type)>, verdict: Term) -> Claim {
        Claim { variables, verdict, type_variables: Vec::new() }
    }

    /// The `Bool` that is false of a counterexample: the claim without its premises.
    pub fn conclusion(&self) -> Term {
        conclusion(&self.verdict)
    }

    pub fn map_types(&self, mut change: &mut dyn FnMut(&Type) -> Type) -> Claim {
        let variables = self.variables.iter().map(|(variable, ty)| (variable.clone(), change(ty))).collect();
        Claim::new(variables, self.verdict.map_types(&mut change))
    }

    /// The claim for all types in place of `variables`. `text` is what a counterexample is to make false.
    pub fn general_in(self, variables: &[TypeVariable], text: &str) -> Claim {
        let written = names_in(text);
        let used = self.type_variables_used();
        let mut type_variables = Vec::new();
        for (index, TypeVariable { name, classes }) in variables.iter().enumerate() {
            let needs_defining = used.contains(&index) && written.contains(name);
            type_variables.push(AnyType { classes: *classes, name: needs_defining.then(|| name.clone()) });
        }
        Claim { type_variables, ..self }
    }

    pub fn type_variables_used(&self) -> BTreeSet<usize> {
        let mut used = BTreeSet::new();
        let of_variables = self.variables.iter().map(|(_, ty)| ty);
        let of_verdict = self.verdict.subterms().flat_map(Term::types);
        for ty in of_variables.chain(of_verdict) {
            add_variables(ty, &mut used);
        }
        used
    }

    /// For each type variable `Nat`, or `Bool` if it is compact.
    pub fn defaults(&self) -> Vec<Type> {
        self.type_variables.iter().map(|any| if any.classes.compact { Type::bool() } else { Type::nat() }).collect()
    }

    /// With these types for its type variables.
    pub fn at(&self, types: &[Type]) -> Claim {
        self.map_types(&mut |ty| ty.substitute(&|index| types[index].clone()))
    }
}

/// Judges a `Bool`, telling a false premise from a true conclusion. `¬A` has no premise: it just says that A is false.
pub fn verdict(matrix: &Term) -> Term {
    deep(|| match matrix.kind() {
        TermKind::Let(pattern, value, body) => Term::let_in(pattern.clone(), value.clone(), verdict(body)),
        TermKind::Binary(Operator::Implies, _, premise, conclusion)
            if !matches!(conclusion.kind(), TermKind::Bool(false)) =>
        {
            given(premise.clone(), verdict(conclusion))
        }
        _ => Term::choose(matrix.clone(), Term::number(Claim::HOLDS), Term::number(Claim::FAILS)),
    })
}

/// The inverse of [`verdict`], but for the premises.
fn conclusion(verdict: &Term) -> Term {
    deep(|| match verdict.kind() {
        TermKind::Let(pattern, value, body) => Term::let_in(pattern.clone(), value.clone(), conclusion(body)),
        TermKind::If(matrix, holds, _) if matches!(holds.kind(), TermKind::Number(_)) => matrix.clone(),
        TermKind::If(_, rest, _) => conclusion(rest),
        _ => unreachable!("a verdict has one of these forms"),
    })
}

/// The verdict under one more premise.
pub fn given(premise: Term, verdict: Term) -> Term {
    Term::choose(premise, verdict, Term::number(Claim::PREMISE_IS_FALSE))
}

//! A claim in the form that is tested: variables, and a program that judges their values.

use crate::core::{Operator, Term, TermKind, Type, Variable};
use crate::source::Span;
use crate::stack::deep;

pub struct Claim {
    /// Their names differ.
    pub variables: Vec<(Variable, Type)>,
    /// One of the three numbers below.
    pub verdict: Term,
}

/// A step of a proof that is tested, and not proved.
pub struct TestedStep {
    pub span: Span,
    pub claim: Claim,
    /// The claim in words, with its premises.
    pub text: String,
    /// It only guards against a term that is no solver at all, which a few tests find.
    pub is_solver: bool,
}

impl Claim {
    pub const HOLDS: u64 = 0;
    pub const FAILS: u64 = 1;
    pub const PREMISE_IS_FALSE: u64 = 2;

    /// The `Bool` that is false of a counterexample: the claim without its premises.
    pub fn conclusion(&self) -> Term {
        conclusion(&self.verdict)
    }

    pub fn map_types(&self, mut change: &mut dyn FnMut(&Type) -> Type) -> Claim {
        let variables = self.variables.iter().map(|(variable, ty)| (variable.clone(), change(ty))).collect();
        Claim { variables, verdict: self.verdict.map_types(&mut change) }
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

fn conclusion(verdict: &Term) -> Term {
    deep(|| match verdict.kind() {
        TermKind::Let(pattern, value, body) => Term::let_in(pattern.clone(), value.clone(), conclusion(body)),
        TermKind::If(matrix, holds, _) if matches!(holds.kind(), TermKind::Number(_)) => matrix.clone(),
        TermKind::If(_, rest, _) => conclusion(rest),
        _ => unreachable!("a verdict has one of these forms"),
    })
}

pub fn given(premise: Term, verdict: Term) -> Term {
    Term::choose(premise, verdict, Term::number(Claim::PREMISE_IS_FALSE))
}

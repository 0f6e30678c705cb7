//! Proofs in natural deduction, as they are given to the kernel.

use super::Formula;
use crate::core::{Choice, DefinitionId, Pattern, Term, Type, Variable};
use crate::stack::deep;

pub struct Proof {
    /// What it claims to prove. The kernel reads this only where it has no goal, and then checks it.
    pub formula: Formula,
    pub rule: Box<Rule>,
}

#[derive(Clone)]
pub struct Hypothesis {
    pub variable: Variable,
    /// For extraction. The kernel knows for itself.
    pub formula: Formula,
}

/// Names a step, to the search and among a theorem's gaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StepName(pub usize);

/// A term that may be used as a solver, which is then a step.
pub struct Argument {
    pub term: Term,
    pub name: StepName,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Left,
    Right,
}

pub enum Rule {
    Hypothesis(Hypothesis),
    /// With a type for each of its type variables, and an argument for each binder.
    Theorem(DefinitionId, Vec<Type>, Vec<Argument>),
    Clearly(StepName, Vec<Proof>),
    Presumably(StepName, Vec<Proof>),
    /// With a variable for each part of the challenge.
    Realiser(StepName, Term, Vec<Variable>),
    /// `have h : A = M in N`
    Lemma(Proof, Hypothesis, Proof),
    /// A lemma, whose program serves for the whole.
    Weakening(Proof, Hypothesis, Proof),
    /// `let x : T = t in M`
    Define(Pattern, Type, Term, Proof),
    If(Term, [Proof; 2]),

    ForallIntroduction(Pattern, Proof),
    ForallElimination(Proof, Term),
    ExistsIntroduction(Term, Proof),
    ExistsElimination(Proof, Pattern, Hypothesis, Proof),
    ImpliesIntroduction(Hypothesis, Proof),
    ImpliesElimination(Proof, Proof),
    AndIntroduction([Proof; 2]),
    AndElimination(Side, Proof),
    OrIntroduction(Side, Proof),
    OrElimination(Proof, [(Hypothesis, Proof); 2]),

    Absurd(Proof),
    /// From `¬¬A`.
    Contradiction(Proof),
    ExcludedMiddle(Formula),
    /// From `A 0`, and from `∀n. A n → A (n + 1)`.
    Induction(Proof, Proof),
    /// With its measure m, from `∀x. (∀y. m y < m x → A y) → A x`.
    Descent(Term, Proof),
    /// With its solver, from `∀n. ∃x. A`.
    Choice(Choice, Argument, Proof),
}

impl Side {
    pub fn of<T>(self, [left, right]: [T; 2]) -> T {
        match self {
            Side::Left => left,
            Side::Right => right,
        }
    }
}

impl Drop for Proof {
    fn drop(&mut self) {
        deep(|| *self.rule = Rule::Presumably(StepName(0), Vec::new()));
    }
}

//! Checked proofs in natural deduction: what the checker makes, and extraction takes.

use super::formula::Formula;
use crate::core::{Pattern, Term, Variable};
use crate::stack::deep;

pub struct Proof {
    /// What it proves.
    pub formula: Formula,
    pub rule: Box<Rule>,
}

#[derive(Clone)]
pub struct Hypothesis {
    pub variable: Variable,
    pub formula: Formula,
}

/// A side is 0 for the left and 1 for the right.
pub enum Rule {
    Hypothesis(Hypothesis),
    /// A theorem with its arguments, or the term of `realiser`.
    Program(Term),
    Clearly(Vec<Proof>),
    /// `have h : A = M in N`
    Lemma(Proof, Hypothesis, Proof),
    /// `let x = t in M`
    Define(Pattern, Term, Proof),
    If(Term, [Proof; 2]),

    ForallIntroduction(Pattern, Proof),
    ForallElimination(Proof, Term),
    ExistsIntroduction(Term, Proof),
    ExistsElimination(Proof, Pattern, Hypothesis, Proof),
    ImpliesIntroduction(Hypothesis, Proof),
    ImpliesElimination(Proof, Proof),
    AndIntroduction([Proof; 2]),
    AndElimination(usize, Proof),
    OrIntroduction(usize, Proof),
    OrElimination(Proof, [(Hypothesis, Proof); 2]),

    Absurd(Proof),
    /// From `¬¬A`.
    Contradiction(Proof),
    ExcludedMiddle(Formula),
    /// From `A 0`, and from `∀n. A n → A (n + 1)`.
    Induction(Proof, Proof),
    /// With its solver, from `∀n. ∃x. A`.
    Choice(Term, Proof),
}

impl Proof {
    pub fn new(formula: &Formula, rule: Rule) -> Proof {
        Proof { formula: formula.clone(), rule: Box::new(rule) }
    }

    pub fn by(hypothesis: &Hypothesis) -> Proof {
        Proof::new(&hypothesis.formula, Rule::Hypothesis(hypothesis.clone()))
    }
}

impl Drop for Proof {
    fn drop(&mut self) {
        deep(|| *self.rule = Rule::Clearly(Vec::new()));
    }
}

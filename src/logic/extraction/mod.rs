//! From a proof to a program, a rule at a time.
//!
//! The code of a proof takes a challenge to its formula, and gives a [`Reply`]: an answer, and a challenge to each
//! hypothesis that it used. A hypothesis is a variable that holds a strategy. Each subproof is compiled once, so the code
//! stays polynomial in the proof, and laziness drops the parts of a reply that nobody reads.
//!
//! Each rule has its equation as its comment, in the terms of docs/proofs.md and this notation:
//!
//! | Written | Meaning |
//! |---|---|
//! | `u`, `v`; `x`, `y`; `w`; `c` | Challenges; answers; a strategy; a counter, which chooses the challenge to a strategy. |
//! | `⟦M⟧ u = x ; C` | To the challenge u, the proof M gives the answer x, and makes the challenges C to its hypotheses. |
//! | `h ↦ v` | The hypothesis h is given the challenge v. |
//! | `C ⊔ D` | Both sets of challenges, by [contraction](Builder::contract). |
//! | `strategy M` | `λu. x`, where `⟦M⟧ u = x ; _`. |

mod choice;
mod classical;
mod negative;
mod positive;
mod recursion;
mod reply;
mod structural;

pub use choice::SOLVER_ARGUMENTS;

use super::builder::{Builder, Component};
use super::formula::{Formula, Shape};
use super::proof::{Proof, Rule, Side};
use crate::core::{Pattern, Term, TermKind};
use crate::source::Name;
use crate::stack::deep;
use reply::{Context, Reply, Routine};
use std::ops::Range;

impl Builder<'_> {
    /// The function from the challenge to the tuple of the answer.
    pub fn program(&mut self, proof: &Proof) -> Option<Term> {
        let challenge = self.challenge_to(proof)?;
        self.lambda(&challenge, |builder, challenge| {
            let reply = builder.extract(proof, challenge, &Context::new())?;
            Some(Term::tuple(reply.answer))
        })
    }

    /// `⟦proof⟧ challenge`
    fn extract(&mut self, proof: &Proof, challenge: &[Term], context: &Context) -> Option<Reply> {
        self.workspace.spend(1 + challenge.len() / 8)?;
        let goal = &proof.formula;
        deep(|| match &*proof.rule {
            Rule::Hypothesis(hypothesis) => self.hypothesis(hypothesis, challenge, context),
            Rule::Theorem(id, types, arguments) => {
                let theorem = Term::new(TermKind::Global(*id, types.clone()));
                let arguments = arguments.iter().map(|argument| argument.term.clone());
                self.given_program(theorem.apply(arguments), goal, challenge)
            }
            Rule::Realiser(_, program, _) => self.given_program(program.clone(), goal, challenge),
            Rule::Clearly(_, premises) | Rule::Presumably(_, premises) => self.step(premises, context),
            Rule::Lemma(lemma, hypothesis, body) => self.lemma(lemma, hypothesis, body, challenge, context),
            // Formulas of one shape have one game, so `⟦clearly M⟧ u = ⟦M⟧ u`.
            Rule::Weakening(stronger, ..) => self.extract(stronger, challenge, context),
            Rule::Define(pattern, _, value, body) => self.definition(pattern, value, body, challenge, context),
            Rule::If(test, branches) => self.conditional(test, branches, goal, challenge, context),

            Rule::ForallIntroduction(pattern, body) => self.forall_introduction(pattern, body, challenge, context),
            Rule::ForallElimination(general, term) => self.forall_elimination(general, term, challenge, context),
            Rule::ImpliesIntroduction(assumed, body) => self.implies_introduction(assumed, body, challenge, context),
            Rule::ImpliesElimination(implication, premise) => {
                self.implies_elimination(implication, premise, challenge, context)
            }
            Rule::AndIntroduction(conjuncts) => self.and_introduction(conjuncts, challenge, context),
            Rule::AndElimination(side, whole) => self.and_elimination(*side, whole, goal, challenge, context),

            Rule::ExistsIntroduction(witness, body) => {
                self.exists_introduction(witness, body, goal, challenge, context)
            }
            Rule::ExistsElimination(subject, witness, hypothesis, body) => {
                let arm = positive::Arm { witness: Some(witness), hypothesis, body };
                self.exists_elimination(subject, arm, challenge, context)
            }
            Rule::OrIntroduction(side, disjunct) => self.or_introduction(*side, disjunct, goal, challenge, context),
            Rule::OrElimination(subject, arms) => {
                let arms = arms.each_ref().map(|(hypothesis, body)| positive::Arm { witness: None, hypothesis, body });
                self.or_elimination(subject, arms, challenge, context)
            }

            Rule::Absurd(falsity) => self.absurd(falsity, goal, context),
            Rule::Contradiction(refutation) => self.contradiction(refutation, goal, challenge, context),
            Rule::ExcludedMiddle(formula) => self.excluded_middle(formula, challenge),
            Rule::Induction(base, step) => self.induction(base, step, challenge, context),
            Rule::Descent(measure, step) => self.descent(measure, step, goal, challenge, context),
            Rule::Choice(kind, solver, premise) => self.choice(*kind, &solver.term, premise, challenge, context),
        })
    }

    /// `⟦proof⟧` as a routine, and `strategy proof`.
    fn compile(&mut self, proof: &Proof, context: &Context) -> Option<(Routine, Vec<Term>)> {
        let challenge = self.challenge_to(proof)?;
        let answer = self.game(&proof.formula)?.answer;
        let routine = self.routine(&challenge, &answer, |builder, given| builder.extract(proof, given, context))?;
        let strategy = match &routine {
            // Its reply is just its answer, so it is its own strategy.
            Routine::Function(function, layout) if layout.hypotheses.is_empty() && !answer.is_empty() => {
                vec![function.clone()]
            }
            _ => self.strategy_of(&routine, &challenge, &answer)?,
        };
        Some((routine, strategy))
    }

    /// The components of the challenge, under the names that the proof's leading `λ`s give them.
    fn challenge_to(&mut self, mut proof: &Proof) -> Option<Vec<Component>> {
        let mut components = self.game(&proof.formula)?.challenge;
        let mut next = 0;
        loop {
            let (variable, width) = match &*proof.rule {
                Rule::ForallIntroduction(Pattern::Variable(variable), body) => {
                    proof = body;
                    (variable, 1)
                }
                Rule::ImpliesIntroduction(assumed, body) => {
                    proof = body;
                    (&assumed.variable, self.game(&assumed.formula)?.strategy().len())
                }
                _ => return Some(components),
            };
            if width == 1 && !variable.name.starts_with('_') {
                components[next].name = variable.name.clone();
            }
            next += width;
        }
    }
}

/// The name of the variable that a formula quantifies.
fn bound_name(formula: &Formula) -> Name {
    match formula.shape() {
        Shape::Quantified(_, variable, ..) => variable.name.clone(),
        _ => "x".into(),
    }
}

/// Where one side's `count` values are in the list of both sides', which has `total`.
fn places(side: Side, count: usize, total: usize) -> Range<usize> {
    match side {
        Side::Left => 0..count,
        Side::Right => total - count..total,
    }
}

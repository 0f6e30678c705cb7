//! The rules that build a formula: `λ` for `∀` and `→`, tuples for `∃` and `∧`, and `inl` and `inr` for `∨`.

use super::Prover;
use crate::core::{Operator, Pattern};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Proof, Rule, Side};
use crate::source::Span;
use crate::syntax::tree::{Expr, Quantifier};
use crate::types::Parameter;

pub const VARIABLE: &str = "its type is that of the quantified variable";

impl Prover<'_> {
    pub(super) fn lambda(
        &mut self,
        span: Span,
        parameters: &[Parameter],
        body: &Expr,
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        let Some((&first, rest)) = parameters.split_first() else { return self.prove(body, goal) };
        let go_on = |prover: &mut Self, goal: Option<&Formula>| {
            prover.within(1, span, |prover| prover.lambda(span, rest, body, goal))
        };
        let Some(goal) = goal else {
            // With no goal to say otherwise, the binder is taken to be a variable.
            let ty = self.checker.unknown();
            let (Pattern::Variable(variable), _) = self.variables(first, &ty, "x") else {
                return self.needing(None, span).and(None);
            };
            let body = go_on(self, None)?;
            let formula = Formula::quantified(Quantifier::Forall, &variable, &ty, body.formula.clone());
            return Some(Proof::new(&formula, Rule::ForallIntroduction((&variable).into(), body)));
        };
        if let Shape::Quantified(Quantifier::Forall, variable, ty, matrix) = goal.shape() {
            let (pattern, value) = self.variables(first, ty, &variable.name);
            let instance = matrix.at(variable, &value, &mut self.workspace)?;
            return Some(Proof::new(goal, Rule::ForallIntroduction(pattern, go_on(self, Some(&instance))?)));
        }
        let Some([premise, conclusion]) = self.sides(goal, Operator::Implies) else {
            return self.wrong_form(first.0.span, "a `λ` proves `∀` or `→`", goal);
        };
        let (hypothesis, unpackings) = self.assume(first, &premise);
        let body = go_on(self, Some(&conclusion))?;
        Some(Proof::new(goal, Rule::ImpliesIntroduction(hypothesis, self.wrap(unpackings?, body))))
    }

    /// `(a, b, c)` is `(a, (b, c))`.
    pub(super) fn tuple(&mut self, span: Span, parts: &[Expr], goal: Option<&Formula>) -> Option<Proof> {
        let [first, rest @ ..] = parts else { unreachable!("a tuple has parts") };
        if rest.is_empty() {
            return self.prove(first, goal);
        }
        let rest_span = Span::new(rest[0].span.start, span.end);
        let go_on = |prover: &mut Self, goal: Option<&Formula>| {
            prover.within(1, span, |prover| prover.tuple(rest_span, rest, goal))
        };
        let Some(goal) = goal else {
            if !self.is_proof(first) {
                return self.needing(None, span).and(None);
            }
            let (left, right) = self.prove(first, None).zip(go_on(self, None))?;
            let formula = Formula::connected(Operator::And, left.formula.clone(), right.formula.clone());
            return Some(Proof::new(&formula, Rule::AndIntroduction([left, right])));
        };
        if let Shape::Quantified(Quantifier::Exists, variable, ty, matrix) = goal.shape() {
            let witness = self.term(first, ty, VARIABLE)?;
            let instance = matrix.at(variable, &witness, &mut self.workspace)?;
            return Some(Proof::new(goal, Rule::ExistsIntroduction(witness, go_on(self, Some(&instance))?)));
        }
        let Some([left, right]) = self.sides(goal, Operator::And) else {
            return self.wrong_form(span, "a tuple proves `∃` or `∧`", goal);
        };
        let both = self.prove(first, Some(&left)).zip(go_on(self, Some(&right)))?;
        Some(Proof::new(goal, Rule::AndIntroduction(both.into())))
    }

    pub(super) fn inject(&mut self, span: Span, side: Side, proof: &Expr, goal: &Formula) -> Option<Proof> {
        let Some(sides) = self.sides(goal, Operator::Or) else {
            return self.wrong_form(span, "`inl` and `inr` prove `∨`", goal);
        };
        Some(Proof::new(goal, Rule::OrIntroduction(side, self.prove(proof, Some(&side.of(sides)))?)))
    }
}

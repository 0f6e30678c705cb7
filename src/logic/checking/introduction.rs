//! The rules that build a formula: `λ` for `∀` and `→`, tuples for `∃` and `∧`, and `inl` and `inr` for `∨`.

use super::Prover;
use crate::core::{Operator, Pattern};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Proof, Rule, Side};
use crate::source::Span;
use crate::syntax::tree::{Expr, Quantifier};
use crate::types::Parameter;

/// Why a witness or an instance must have its type.
pub const VARIABLE: &str = "its type is that of the quantified variable";

impl Prover<'_> {
    /// `λx y. M` is `λx. λy. M`.
    pub(super) fn lambda(
        &mut self,
        span: Span,
        parameters: &[Parameter],
        body: &Expr,
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        let Some((&first, rest)) = parameters.split_first() else { return self.prove(body, goal) };
        let prove_rest = |prover: &mut Self, goal: Option<&Formula>| {
            prover.within(1, span, |prover| prover.lambda(span, rest, body, goal))
        };

        let Some(goal) = goal else {
            // With no goal to say otherwise, the binder is taken to be a variable.
            let ty = self.checker.unknown();
            let (Pattern::Variable(variable), _) = self.bind_variables(first, &ty, "x") else {
                return self.missing_goal(span);
            };
            let body = prove_rest(self, None)?;
            let formula = Formula::quantified(Quantifier::Forall, &variable, &ty, body.formula.clone());
            return Some(Proof::new(&formula, Rule::ForallIntroduction((&variable).into(), body)));
        };

        if let Shape::Quantified(Quantifier::Forall, variable, ty, general) = goal.shape() {
            let (pattern, value) = self.bind_variables(first, ty, &variable.name);
            let instance = general.at(variable, &value, &mut self.workspace)?;
            let body = prove_rest(self, Some(&instance))?;
            return Some(Proof::new(goal, Rule::ForallIntroduction(pattern, body)));
        }

        let Some([premise, conclusion]) = self.sides(goal, Operator::Implies) else {
            let (binder, _) = first;
            return self.wrong_form(binder.span, "a `λ` proves `∀` or `→`", goal);
        };
        let assumption = self.assume(first, &premise);
        let body = prove_rest(self, Some(&conclusion))?;
        let (hypothesis, body) = assumption?.around(body);
        Some(Proof::new(goal, Rule::ImpliesIntroduction(hypothesis, body)))
    }

    /// `(a, b, c)` is `(a, (b, c))`.
    pub(super) fn tuple(&mut self, span: Span, parts: &[Expr], goal: Option<&Formula>) -> Option<Proof> {
        let (first, rest) = parts.split_first().expect("a tuple has parts");
        let Some(second) = rest.first() else { return self.prove(first, goal) };
        let rest_span = Span::new(second.span.start, span.end);
        let prove_rest = |prover: &mut Self, goal: Option<&Formula>| {
            prover.within(1, span, |prover| prover.tuple(rest_span, rest, goal))
        };

        let Some(goal) = goal else {
            // The formula of an `∃` cannot be inferred from its witness.
            if !self.is_proof(first) {
                return self.missing_goal(span);
            }
            let left = self.prove(first, None);
            let right = prove_rest(self, None)?;
            let left = left?;
            let formula = Formula::connected(Operator::And, left.formula.clone(), right.formula.clone());
            return Some(Proof::new(&formula, Rule::AndIntroduction([left, right])));
        };

        if let Shape::Quantified(Quantifier::Exists, variable, ty, property) = goal.shape() {
            let witness = self.term(first, ty, VARIABLE)?;
            let instance = property.at(variable, &witness, &mut self.workspace)?;
            let body = prove_rest(self, Some(&instance))?;
            return Some(Proof::new(goal, Rule::ExistsIntroduction(witness, body)));
        }

        let Some([left, right]) = self.sides(goal, Operator::And) else {
            return self.wrong_form(span, "a tuple proves `∃` or `∧`", goal);
        };
        let left = self.prove(first, Some(&left));
        let right = prove_rest(self, Some(&right));
        Some(Proof::new(goal, Rule::AndIntroduction([left?, right?])))
    }

    pub(super) fn inject(&mut self, span: Span, side: Side, proof: &Expr, goal: &Formula) -> Option<Proof> {
        let Some(sides) = self.sides(goal, Operator::Or) else {
            return self.wrong_form(span, "`inl` and `inr` prove `∨`", goal);
        };
        let disjunct = self.prove(proof, Some(&side.of(sides)))?;
        Some(Proof::new(goal, Rule::OrIntroduction(side, disjunct)))
    }
}

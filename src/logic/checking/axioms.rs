//! The rules of classical logic and of arithmetic: absurdity, contradiction, excluded middle, induction and descent.

use super::Prover;
use crate::core::Quantifier::Forall;
use crate::core::{Operator, Term, Type};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Proof, Rule};
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::Expr;

impl Prover<'_> {
    pub(super) fn absurd(&mut self, falsity: &Expr, goal: &Formula) -> Option<Proof> {
        let falsity = self.prove(falsity, Some(&Formula::falsity()))?;
        Some(Proof::new(goal, Rule::Absurd(falsity)))
    }

    pub(super) fn contradiction(&mut self, refutation: &Expr, goal: &Formula) -> Option<Proof> {
        let refutation = self.prove(refutation, Some(&goal.clone().negated().negated()))?;
        Some(Proof::new(goal, Rule::Contradiction(refutation)))
    }

    pub(super) fn excluded_middle(&mut self, formula: &Expr) -> Option<Proof> {
        let formula = self.formula(formula)?;
        let disjunction = Formula::connected(Operator::Or, formula.clone(), formula.clone().negated());
        Some(Proof::new(&disjunction, Rule::ExcludedMiddle(formula)))
    }

    /// `∀n. A n`, from `A 0` and `∀n. A n → A (n + 1)`.
    pub(super) fn induction(&mut self, span: Span, base: &Expr, step: &Expr, goal: &Formula) -> Option<Proof> {
        let (n, claim) = match goal.shape() {
            Shape::Quantified(Forall, n, ty, claim) if self.checker.unify(ty, &Type::nat()) => (n, claim),
            _ => return self.wrong_induction(span, "`induction` proves `∀n : Nat`", goal),
        };
        let successor = Term::binary(Operator::Add, &Type::nat(), Term::local(n), Term::number(1));
        let at_zero = claim.at(n, &Term::number(0), &mut self.workspace)?;
        let at_successor = claim.at(n, &successor, &mut self.workspace)?;
        let progress = Formula::quantified(Forall, n, &Type::nat(), claim.clone().implies(at_successor));

        let base = self.prove(base, Some(&at_zero));
        let step = self.prove(step, Some(&progress));
        Some(Proof::new(goal, Rule::Induction(base?, step?)))
    }

    /// `∀x. A x`, from `∀x. (∀y. m y < m x → A y) → A x`.
    pub(super) fn descent(&mut self, span: Span, measure: &Expr, step: &Expr, goal: &Formula) -> Option<Proof> {
        let Shape::Quantified(Forall, x, ty, claim) = goal.shape() else {
            return self.wrong_induction(span, "`descent` proves `∀x`", goal);
        };
        let measure =
            self.term(measure, &Type::arrow(ty.clone(), Type::nat()), "a measure gives a number for each x")?;
        let y = self.workspace.variable(&x.name);
        let size_of_y = self.workspace.fresh_copy(&measure.clone().apply([Term::local(&y)]))?;
        let size_of_x = self.workspace.fresh_copy(&measure.clone().apply([Term::local(x)]))?;
        let is_smaller = Formula::atom(Term::binary(Operator::Less, &Type::nat(), size_of_y, size_of_x));
        let at_y = claim.at(x, &Term::local(&y), &mut self.workspace)?;
        let below_x = Formula::quantified(Forall, &y, ty, is_smaller.implies(at_y));
        let progress = Formula::quantified(Forall, x, ty, below_x.implies(claim.clone()));

        let step = self.prove(step, Some(&progress))?;
        Some(Proof::new(goal, Rule::Descent(measure, step)))
    }

    fn wrong_induction(&mut self, span: Span, title: &str, goal: &Formula) -> Option<Proof> {
        let error = Diagnostic::new(title, span, format!("the goal here is `{}`", self.show(goal)));
        self.fail(error.hint(
            "It brings in its variable itself, so the goal must still begin with that `∀`.\n\
             Leave out the `λn.` before it, or state what it proves: `have h : ∀n. A = ... in h n`.",
        ))
    }
}

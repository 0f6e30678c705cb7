//! Proof by cases: on a proof of `∨`, on a term of a sum type, and on a `Bool`.

use super::Prover;
use crate::core::{Operator, Pattern, Primitive, Term, TermKind, Type, TypeKind};
use crate::logic::formula::Formula;
use crate::logic::proof::{Hypothesis, Proof, Rule, Side};
use crate::source::Span;
use crate::syntax::tree::{Arm, Expr};

impl Prover<'_> {
    pub(super) fn cases(&mut self, subject: &Expr, arms: &[Arm; 2], goal: &Formula) -> Option<Proof> {
        if self.is_term(subject) {
            return self.cases_of_term(subject, arms, goal);
        }
        let disjunction = self.prove(subject, None);
        let disjuncts = disjunction.as_ref().and_then(|proof| self.disjuncts(subject.span, &proof.formula));
        let [left, right] = [Side::Left, Side::Right].map(|side| {
            let arm = side.of(arms.each_ref());
            let disjunct = disjuncts.as_ref().map(|both| side.of(both.each_ref()));
            self.within(0, subject.span, |prover| prover.arm(arm, disjunct, goal))
        });
        Some(Proof::new(goal, Rule::OrElimination(disjunction?, [left?, right?])))
    }

    fn disjuncts(&mut self, span: Span, formula: &Formula) -> Option<[Formula; 2]> {
        self.sides(formula, Operator::Or).or_else(|| self.wrong_use(span, "`case` takes apart a proof of `∨`", formula))
    }

    /// With no disjunct, the subject was rejected. The arm is then checked only for its own errors.
    fn arm(&mut self, arm: &Arm, disjunct: Option<&Formula>, goal: &Formula) -> Option<(Hypothesis, Proof)> {
        let Some(disjunct) = disjunct else {
            self.doubt(&arm.binder);
            self.prove(&arm.body, Some(goal));
            return None;
        };
        let assumption = self.assume((&arm.binder, None), disjunct);
        let body = self.prove(&arm.body, Some(goal))?;
        Some(assumption?.around(body))
    }

    /// `if` the sum is on the left, then `let` x be what it holds there; and likewise on the right.
    fn cases_of_term(&mut self, subject: &Expr, arms: &[Arm; 2], goal: &Formula) -> Option<Proof> {
        let left_type = self.checker.unknown();
        let right_type = self.checker.unknown();
        let ty = Type::new(TypeKind::Sum(left_type.clone(), right_type.clone()));
        let sum = self.term(subject, &ty, "`case` takes apart a term of a sum type, or a proof of `∨`")?;
        let truths = [(Pattern::Wildcard, Term::truth(true)), (Pattern::Wildcard, Term::truth(false))];
        let is_left = self.workspace.fresh_copy(&Term::new(TermKind::Case(sum.clone(), truths)))?;

        let [on_left, on_right] = [Side::Left, Side::Right].map(|side| {
            let arm = side.of(arms.each_ref());
            let ty = side.of([&left_type, &right_type]);
            self.within(0, subject.span, |prover| {
                prover.know(subject.span, side.of([is_left.clone(), is_left.clone().negated()]));
                let value = prover.contents(&sum, side, ty)?;
                let pattern = prover.checker.parameter((&arm.binder, None), ty);
                prover.define(&pattern, &value);
                let body = prover.prove(&arm.body, Some(goal))?;
                Some(Proof::new(goal, Rule::Define(pattern, ty.clone(), value, body)))
            })
        });
        Some(Proof::new(goal, Rule::If(is_left, [on_left?, on_right?])))
    }

    /// `case sum of inl it => it | inr _ => zero`, or the same on the right.
    fn contents(&mut self, sum: &Term, side: Side, ty: &Type) -> Option<Term> {
        let inner = self.workspace.variable(&"it".into());
        let own = (Pattern::from(&inner), Term::local(&inner));
        let other = (Pattern::Wildcard, Term::primitive(Primitive::Zero, ty.clone()));
        let arms = match side {
            Side::Left => [own, other],
            Side::Right => [other, own],
        };
        self.workspace.fresh_copy(&Term::new(TermKind::Case(sum.clone(), arms)))
    }

    /// `if`. Each branch may use the test, or its negation, in `clearly`.
    pub(super) fn conditional(&mut self, test: &Expr, yes: &Expr, no: &Expr, goal: &Formula) -> Option<Proof> {
        let reason = "`if` needs a `Bool`. For a formula there is `excludedMiddle`";
        let truth = self.checker.term_of_type(test, &Type::bool(), reason);
        let mut branch = |body: &Expr, fact: Term| {
            self.within(0, body.span, |prover| {
                prover.know(test.span, fact);
                prover.prove(body, Some(goal))
            })
        };
        let yes = branch(yes, truth.clone());
        let no = branch(no, truth.clone().negated());
        Some(Proof::new(goal, Rule::If(truth, [yes?, no?])))
    }

    /// Adds a fact with no name. It covers none of the text at `span`, so that an editor finds the term there.
    fn know(&mut self, span: Span, fact: Term) {
        self.hypothesis("_".into(), Span::new(span.start, span.start), &Formula::atom(fact));
    }
}

//! Proof by cases: on a proof of `∨`, on a term of a sum type, and on a `Bool`.

use super::Prover;
use crate::core::{Operator, Pattern, Primitive, Term, TermKind, Type, TypeKind};
use crate::logic::formula::Formula;
use crate::logic::proof::{Proof, Rule, Side};
use crate::logic::substitution::Substitution;
use crate::source::Span;
use crate::syntax::tree::{Arm, Expr, ExprKind};
use crate::types::Resolved;

impl Prover<'_> {
    pub(super) fn cases(&mut self, subject: &Expr, arms: &[Arm; 2], goal: &Formula) -> Option<Proof> {
        if self.is_term(subject) {
            return self.cases_of_term(subject, arms, goal);
        }
        let disjunction = self.prove(subject, None);
        let sides = disjunction.as_ref().and_then(|proof| {
            self.sides(&proof.formula, Operator::Or)
                .or_else(|| self.wrong_use(subject.span, "`case` takes apart a proof of `∨`", &proof.formula))
        });
        let [left, right] = [0, 1].map(|side| {
            self.within(0, subject.span, |prover| {
                let assumed = sides.as_ref().map(|sides| prover.assume((&arms[side].binder, None), &sides[side]));
                if assumed.is_none() {
                    prover.doubt(&arms[side].binder);
                }
                let body = prover.prove(&arms[side].body, Some(goal))?;
                let (hypothesis, unpackings) = assumed?;
                Some((hypothesis, prover.wrap(unpackings?, body)))
            })
        });
        Some(Proof::new(goal, Rule::OrElimination(disjunction?, [left?, right?])))
    }

    /// Whether it begins with the name of a term. Other forms may be either, and are taken for proofs.
    fn is_term(&self, expr: &Expr) -> bool {
        let head = if let ExprKind::Apply(head, _) = &*expr.kind { head } else { expr };
        let is_named =
            |name| !matches!(self.checker.resolve(name), Resolved::Unknown) && self.projected_proof(expr).is_none();
        match &*head.kind {
            ExprKind::Name(name) => is_named(name) && !self.is_proof(expr),
            kind => matches!(kind, ExprKind::Annotated(..)),
        }
    }

    /// The h of `fst h` or `snd h`.
    pub(super) fn projected_proof<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        let ExprKind::Apply(head, arguments) = &*expr.kind else { return None };
        let is_projection = matches!(&*head.kind, ExprKind::Name(name) if matches!(&**name, "fst" | "snd"));
        arguments.first().filter(|first| is_projection && self.is_proof(first))
    }

    /// `if` the sum is on the left, then `let` x be what it holds there; and likewise on the right.
    fn cases_of_term(&mut self, subject: &Expr, arms: &[Arm; 2], goal: &Formula) -> Option<Proof> {
        let types = [self.checker.unknown(), self.checker.unknown()];
        let ty = Type::new(TypeKind::Sum(types[0].clone(), types[1].clone()));
        let sum = self.term(subject, &ty, "`case` takes apart a term of a sum type, or a proof of `∨`")?;
        let cases = |prover: &mut Self, arms| {
            prover.workspace.copy(&Term::new(TermKind::Case(sum.clone(), arms)), &mut Substitution::default())
        };
        let is_left = cases(self, [true, false].map(|truth| (Pattern::Wildcard, Term::truth(truth))))?;
        let [on_left, on_right] = [Side::Left, Side::Right].map(|side| {
            let Arm { binder, body, .. } = side.of(arms.each_ref());
            let ty = side.of(types.each_ref());
            self.within(0, subject.span, |prover| {
                let fact = side.of([is_left.clone(), is_left.clone().negated()]);
                prover.hypothesis("_".into(), Span::new(subject.span.start, subject.span.start), &Formula::atom(fact));
                let inner = prover.workspace.variable(&"it".into());
                let own = (Pattern::from(&inner), Term::local(&inner));
                let other = (Pattern::Wildcard, Term::primitive(Primitive::Zero, ty.clone()));
                let value = cases(prover, side.of([[own.clone(), other.clone()], [other, own]]))?;
                let pattern = prover.checker.parameter((binder, None), ty);
                prover.define(&pattern, &value);
                Some(Proof::new(goal, Rule::Define(pattern, ty.clone(), value, prover.prove(body, Some(goal))?)))
            })
        });
        Some(Proof::new(goal, Rule::If(is_left, [on_left?, on_right?])))
    }

    /// `if`. Each branch may use the test, or its negation, in `clearly`.
    pub(super) fn decide(&mut self, test: &Expr, branches: [&Expr; 2], goal: &Formula) -> Option<Proof> {
        let truth = self.checker.term_of_type(
            test,
            &Type::bool(),
            "`if` needs a `Bool`. For a formula there is `excludedMiddle`",
        );
        let [yes, no] = [(branches[0], truth.clone()), (branches[1], truth.clone().negated())].map(|(branch, fact)| {
            self.within(0, branch.span, |prover| {
                prover.hypothesis("_".into(), Span::new(test.span.start, test.span.start), &Formula::atom(fact));
                prover.prove(branch, Some(goal))
            })
        });
        Some(Proof::new(goal, Rule::If(truth, [yes?, no?])))
    }
}

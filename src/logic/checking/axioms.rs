//! The rules of classical logic and of arithmetic: absurdity, contradiction, excluded middle, induction and choice.

use super::Prover;
use crate::core::{Operator, Term, TermKind, Type, Variable};
use crate::logic::code::{Code, Slot};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Argument, Proof, Rule};
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::Expr;
use crate::syntax::tree::Quantifier::{Exists, Forall};

impl Prover<'_> {
    pub(super) fn absurd(&mut self, falsity: &Expr, goal: &Formula) -> Option<Proof> {
        Some(Proof::new(goal, Rule::Absurd(self.prove(falsity, Some(&Formula::falsity()))?)))
    }

    pub(super) fn contradiction(&mut self, refutation: &Expr, goal: &Formula) -> Option<Proof> {
        Some(Proof::new(goal, Rule::Contradiction(self.prove(refutation, Some(&goal.clone().negated().negated()))?)))
    }

    pub(super) fn excluded_middle(&mut self, formula: &Expr) -> Option<Proof> {
        let formula = self.formula(formula)?;
        Some(Proof::new(
            &Formula::connected(Operator::Or, formula.clone(), formula.clone().negated()),
            Rule::ExcludedMiddle(formula),
        ))
    }

    pub(super) fn induction(&mut self, span: Span, base: &Expr, step: &Expr, goal: &Formula) -> Option<Proof> {
        let (n, claim) = match goal.shape() {
            Shape::Quantified(Forall, n, ty, claim) if self.checker.unify(ty, &Type::nat()) => (n, claim),
            _ => return self.wrong_form(span, "`induction` proves `∀n : Nat`", goal),
        };
        let successor = Term::binary(Operator::Add, &Type::nat(), Term::local(n), Term::number(1));
        let (at_zero, at_successor) =
            (claim.at(n, &Term::number(0), &mut self.supply)?, claim.at(n, &successor, &mut self.supply)?);
        let progress = Formula::quantified(
            Forall,
            n,
            &Type::nat(),
            Formula::connected(Operator::Implies, claim.clone(), at_successor),
        );
        let (base, step) = self.prove(base, Some(&at_zero)).zip(self.prove(step, Some(&progress)))?;
        Some(Proof::new(goal, Rule::Induction(base, step)))
    }

    /// From `∀n. ∃x. A x` to `∃f. ∀n. A (f n)`.
    pub(super) fn choice(
        &mut self,
        span: Span,
        solver: &Expr,
        premise: &Expr,
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        // A premise that is proved on the spot does not say what it proves, but the goal may.
        let wanted = goal.and_then(|goal| self.premise_of_choice(goal));
        let proof = self.prove(premise, wanted.as_ref())?;
        let Some((n, domain, x, range, matrix)) = forall_exists(&proof.formula) else {
            return self.wrong_use(premise.span, "`choice` needs a proof of `∀n. ∃x. A`", &proof.formula);
        };
        self.checker.require_domain_of_choice(domain, span);
        let f = self.supply.variable(&format!("{}_of", x.name).into());
        let chosen = matrix.at(x, &Term::local(&f).apply([Term::local(n)]), &mut self.supply)?;
        let conclusion = Formula::quantified(
            Exists,
            &f,
            &Type::arrow(domain.clone(), range.clone()),
            Formula::quantified(Forall, n, domain, chosen),
        );

        let choice = Code::new(&mut self.supply).choice_in(&proof.formula)?;
        let types = [choice.point.ty, Slot::tuple(&choice.pick), Slot::tuple(&choice.objection)];
        let solver = self.solver(solver, &types)?;
        self.apply(span, Proof::new(&conclusion, Rule::Choice(solver, proof)), &[], goal)
    }

    /// `∀n. ∃x. A x`, if the goal is `∃f. ∀n. A (f n)` and mentions `f` in no other way.
    fn premise_of_choice(&mut self, goal: &Formula) -> Option<Formula> {
        let Shape::Quantified(Exists, f, function, general) = goal.shape() else { return None };
        let Shape::Quantified(Forall, n, domain, matrix) = general.shape() else { return None };
        let (x, range, mut is_mentioned) = (self.supply.variable(&"x".into()), self.checker.unknown(), false);
        let matrix = matrix.map(&mut |atom| abstracted(atom, [f, n, &x], &mut is_mentioned), &mut Type::clone);
        (!is_mentioned && self.checker.unify(function, &Type::arrow(domain.clone(), range.clone())))
            .then(|| Formula::quantified(Forall, n, domain, Formula::quantified(Exists, &x, &range, matrix)))
    }

    /// A term of the library's type `Solver D X Y`.
    fn solver(&mut self, expr: &Expr, [d, x, y]: &[Type; 3]) -> Option<Argument> {
        let wanted = Type::solver(d, x, y);
        let found = self.checker.unknown();
        let solver = self.checker.term_of_type(expr, &found, "");
        if !self.checker.unify(&found, &wanted) {
            let shown = self.checker.show_types([d, x, y, &found]);
            let bracketed: Vec<String> =
                shown.iter().map(|ty| if ty.contains(' ') { format!("({ty})") } else { ty.clone() }).collect();
            let title = format!("this choice needs a `Solver {}`", bracketed[..3].join(" "));
            return self.fail(Diagnostic::new(title, expr.span, format!("this has type `{}`", shown[3])).hint(
                "`solveSpector` chooses at numbers, and `solveSymmetric` at any discrete type.\nA binder has one type, so choices at two types need a solver each.",
            ));
        }
        let solver = Argument { term: solver, name: self.name_step() };
        self.solver_step(&solver, expr.span, &wanted)?;
        Some(solver)
    }
}

fn forall_exists(formula: &Formula) -> Option<(&Variable, &Type, &Variable, &Type, &Formula)> {
    let Shape::Quantified(Forall, n, domain, exists) = formula.shape() else { return None };
    let Shape::Quantified(Exists, x, range, matrix) = exists.shape() else { return None };
    Some((n, domain, x, range, matrix))
}

/// `term` with `x` for each `f n`. Notes whether `f` is left anywhere.
fn abstracted(term: &Term, [f, n, x]: [&Variable; 3], is_mentioned: &mut bool) -> Term {
    let is =
        |term: &Term, wanted: &Variable| matches!(term.kind(), TermKind::Local(variable) if variable.id == wanted.id);
    if matches!(term.kind(), TermKind::Apply(function, argument) if is(function, f) && is(argument, n)) {
        return Term::local(x);
    }
    *is_mentioned |= is(term, f);
    Term::new(term.map_parts(|part| abstracted(part, [f, n, x], is_mentioned)))
}

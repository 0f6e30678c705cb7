//! The two rules of choice, and their solvers.

use super::Prover;
use crate::core::Quantifier::{Exists, Forall};
use crate::core::{Choice, Primitive, Term, TermKind, Type, Variable};
use crate::logic::builder::Builder;
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Argument, Proof, Rule};
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::Expr;

impl Prover<'_> {
    /// From `∀n. ∃x. A n x` to `∃f. ∀n. A n (f n)`, or from `∀s. ∃x. A s x` to `∃f. ∀n. A (prefix f n) (f n)`.
    pub(super) fn choice(
        &mut self,
        span: Span,
        kind: Choice,
        [solver, premise]: [&Expr; 2],
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        // A premise that is proved on the spot does not say what it proves, but the goal may.
        let wanted = goal.and_then(|goal| self.premise_of_choice(kind, goal));
        let proof = self.prove(premise, wanted.as_ref())?;
        let Some(conclusion) = self.conclusion_of_choice(kind, &proof.formula, span) else {
            let title = match kind {
                Choice::Independent => "`choice` needs a proof of `∀n. ∃x. A`",
                Choice::Dependent => "`dependentChoice` needs a proof of `∀(s : Seq X). ∃(x : X). A`",
            };
            return self.wrong_use(premise.span, title, &proof.formula);
        };
        let ty = Builder::new(&mut self.workspace).choice_types(kind, &proof.formula)?.solver();
        let argument = Argument { term: self.solver(solver, &ty)?, name: self.name_step() };
        self.solver_step(&argument, solver.span, &ty)?;
        self.apply(span, Proof::new(&conclusion, Rule::Choice(kind, argument, proof)), &[], goal)
    }

    fn conclusion_of_choice(&mut self, kind: Choice, premise: &Formula, span: Span) -> Option<Formula> {
        let Shape::Quantified(Forall, point, domain, existence) = premise.shape() else { return None };
        let Shape::Quantified(Exists, x, range, matrix) = existence.shape() else { return None };
        let f = self.workspace.variable(&format!("{}_of", x.name).into());
        let (n, index, matrix) = match kind {
            Choice::Independent => {
                self.checker.require_domain_of_choice(domain, span);
                (point.clone(), domain.clone(), matrix.clone())
            }
            Choice::Dependent if self.checker.unify(domain, &Type::seq(range.clone())) => {
                let n = self.workspace.variable(&"n".into());
                let so_far = Term::prefix(range, Term::local(&f), Term::local(&n));
                (n, Type::nat(), matrix.at(point, &so_far, &mut self.workspace)?)
            }
            Choice::Dependent => return None,
        };
        let chosen = matrix.at(x, &Term::local(&f).apply([Term::local(&n)]), &mut self.workspace)?;
        let everywhere = Formula::quantified(Forall, &n, &index, chosen);
        Some(Formula::quantified(Exists, &f, &Type::arrow(index, range.clone()), everywhere))
    }

    /// The premise that gives the goal, if that mentions its function only as a conclusion does.
    fn premise_of_choice(&mut self, kind: Choice, goal: &Formula) -> Option<Formula> {
        let Shape::Quantified(Exists, f, function, general) = goal.shape() else { return None };
        let Shape::Quantified(Forall, n, index, matrix) = general.shape() else { return None };
        let range = self.checker.unknown();
        let x = self.workspace.variable(&"x".into());
        let s = (kind == Choice::Dependent).then(|| self.workspace.variable(&"s".into()));
        let mut abstraction = Abstraction { f, n, x: &x, s: s.as_ref(), is_whole: true };
        let matrix = matrix.map_terms(&mut |atom| abstraction.of(atom));
        if !abstraction.is_whole || !self.checker.unify(function, &Type::arrow(index.clone(), range.clone())) {
            return None;
        }
        let existence = Formula::quantified(Exists, &x, &range, matrix);
        Some(match &s {
            Some(s) => Formula::quantified(Forall, s, &Type::seq(range), existence),
            None => Formula::quantified(Forall, n, index, existence),
        })
    }

    /// A term of the type of a solver, which is too long to show as it is.
    pub(super) fn solver(&mut self, expr: &Expr, wanted: &Type) -> Option<Term> {
        let found = self.checker.unknown();
        let solver = self.term(expr, &found, "")?;
        if self.checker.unify(&found, wanted) {
            return Some(solver);
        }
        let (kind, [d, x, y]) = Choice::of_solver(wanted);
        let (alias, parameters, hint) = match kind {
            Choice::Independent => (
                "Solver",
                vec![d, x, y],
                "`solveSpector` chooses at numbers, and `solveSymmetric` at any discrete type.",
            ),
            Choice::Dependent => (
                "DependentSolver",
                x.kind().parts().chain([y]).collect(),
                "`dependentSpector` chooses values of any type, and `dependentSymmetric` those of a discrete one.",
            ),
        };
        let bracketed = |ty: String| if ty.contains(' ') { format!("({ty})") } else { ty };
        let mut shown = self.checker.show_types(parameters.into_iter().chain([&found]));
        let label = match shown.pop() {
            Some(ty) if ty.len() <= 60 => format!("this has type `{ty}`"),
            _ => "this is not one".to_owned(),
        };
        let parameters: Vec<String> = shown.into_iter().map(bracketed).collect();
        let error =
            Diagnostic::new(format!("this choice needs a `{alias} {}`", parameters.join(" ")), expr.span, label);
        self.fail(error.hint(format!("{hint}\nA binder has one type, so choices at two types need a solver each.")))
    }
}

/// Puts x for each `f n`, and in a dependent choice s for each `prefix f n`.
struct Abstraction<'a> {
    f: &'a Variable,
    n: &'a Variable,
    x: &'a Variable,
    s: Option<&'a Variable>,
    /// Nothing is left that the premise could not mention.
    is_whole: bool,
}

impl Abstraction<'_> {
    fn of(&mut self, term: &Term) -> Term {
        let is = |term: &Term, wanted: &Variable| matches!(term.kind(), TermKind::Local(it) if it.id == wanted.id);
        let (head, arguments) = term.spine();
        match (head.kind(), &arguments[..], self.s) {
            (_, [n], _) if is(head, self.f) && is(n, self.n) => Term::local(self.x),
            (TermKind::Primitive(Primitive::Prefix, _), [f, n], Some(s)) if is(f, self.f) && is(n, self.n) => {
                Term::local(s)
            }
            _ => {
                self.is_whole &= !(is(term, self.f) || self.s.is_some() && is(term, self.n));
                Term::new(term.map_parts(|part| self.of(part)))
            }
        }
    }
}

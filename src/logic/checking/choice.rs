//! The two rules of choice, and their solvers.

use super::Prover;
use crate::core::Quantifier::{Exists, Forall};
use crate::core::{Choice, Primitive, SolverType, Term, TermKind, Type, Variable};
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
        solver: &Expr,
        premise: &Expr,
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
        self.meeting(span, Proof::new(&conclusion, Rule::Choice(kind, argument, proof)), goal)
    }

    fn conclusion_of_choice(&mut self, kind: Choice, premise: &Formula, span: Span) -> Option<Formula> {
        let Shape::Quantified(Forall, point, domain, existence) = premise.shape() else { return None };
        let Shape::Quantified(Exists, x, range, body) = existence.shape() else { return None };
        let f = self.workspace.variable(&format!("{}_of", x.name).into());
        let (n, index, body) = match kind {
            Choice::Independent => {
                self.checker.require_domain_of_choice(domain, span);
                (point.clone(), domain.clone(), body.clone())
            }
            Choice::Dependent if self.checker.unify(domain, &Type::seq(range.clone())) => {
                let n = self.workspace.variable(&"n".into());
                let so_far = Term::prefix(range, Term::local(&f), Term::local(&n));
                (n, Type::nat(), body.at(point, &so_far, &mut self.workspace)?)
            }
            Choice::Dependent => return None,
        };
        let chosen = body.at(x, &Term::local(&f).apply([Term::local(&n)]), &mut self.workspace)?;
        let everywhere = Formula::quantified(Forall, &n, &index, chosen);
        Some(Formula::quantified(Exists, &f, &Type::arrow(index, range.clone()), everywhere))
    }

    /// The premise that gives the goal, if that mentions its function only as a conclusion does.
    fn premise_of_choice(&mut self, kind: Choice, goal: &Formula) -> Option<Formula> {
        let Shape::Quantified(Exists, f, function, general) = goal.shape() else { return None };
        let Shape::Quantified(Forall, n, index, body) = general.shape() else { return None };
        let range = self.checker.unknown();
        let x = self.workspace.variable(&"x".into());
        let s = match kind {
            Choice::Independent => None,
            Choice::Dependent => Some(self.workspace.variable(&"s".into())),
        };
        let mut abstraction = Abstraction { f, n, x: &x, s: s.as_ref(), has_failed: false };
        let body = body.map_terms(&mut |atom| abstraction.replace_in(atom));
        if abstraction.has_failed || !self.checker.unify(function, &Type::arrow(index.clone(), range.clone())) {
            return None;
        }
        let existence = Formula::quantified(Exists, &x, &range, body);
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
        self.wrong_solver(expr.span, SolverType::of(wanted), &found)
    }

    fn wrong_solver<T>(&mut self, span: Span, wanted: SolverType, found: &Type) -> Option<T> {
        const LONGEST_TYPE_SHOWN: usize = 60;
        let (alias, mut types) = match wanted.kind {
            Choice::Independent => ("Solver", vec![wanted.asked, wanted.picks]),
            Choice::Dependent => ("DependentSolver", wanted.picks.kind().parts().collect()),
        };
        types.extend([wanted.outcome, found]);
        let shown = self.checker.show_types(types);
        let (found, parameters) = shown.split_last()?;

        let bracketed = |ty: &String| if ty.contains(' ') { format!("({ty})") } else { ty.clone() };
        let parameters: Vec<String> = parameters.iter().map(bracketed).collect();
        let title = format!("this choice needs a `{alias} {}`", parameters.join(" "));
        let label = if found.len() <= LONGEST_TYPE_SHOWN {
            format!("this has type `{found}`")
        } else {
            "this is not one".into()
        };
        let solvers = match wanted.kind {
            Choice::Independent => "`solveSpector` chooses at numbers, and `solveSymmetric` at any discrete type.",
            Choice::Dependent => {
                "`dependentSpector` chooses values of any type, and `dependentSymmetric` those of a discrete one."
            }
        };
        let hint = format!("{solvers}\nA binder has one type, so choices at two types need a solver each.");
        self.fail(Diagnostic::new(title, span, label).hint(hint))
    }
}

/// Puts x for each `f n`, and in a dependent choice s for each `prefix f n`.
struct Abstraction<'a> {
    f: &'a Variable,
    n: &'a Variable,
    x: &'a Variable,
    s: Option<&'a Variable>,
    /// Something is left that the premise cannot mention.
    has_failed: bool,
}

impl Abstraction<'_> {
    fn replace_in(&mut self, term: &Term) -> Term {
        let (head, arguments) = term.spine();
        if let [n] = arguments[..]
            && head.is_variable(self.f)
            && n.is_variable(self.n)
        {
            return Term::local(self.x);
        }
        if let Some(s) = self.s
            && let TermKind::Primitive(Primitive::Prefix, _) = head.kind()
            && let [f, n] = arguments[..]
            && f.is_variable(self.f)
            && n.is_variable(self.n)
        {
            return Term::local(s);
        }
        // The premise of a dependent choice has s in place of n.
        if term.is_variable(self.f) || self.s.is_some() && term.is_variable(self.n) {
            self.has_failed = true;
        }
        Term::new(term.map_parts(|part| self.replace_in(part)))
    }
}

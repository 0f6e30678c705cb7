//! Puts a step that the kernel has left open into words, and into a claim that can be tested.

use super::{Local, Prover};
use crate::core::{Choice, Operator, Pattern, SolverType, Term, TermKind, Type, Variable};
use crate::logic::basis::{OpenStep, StepKind};
use crate::logic::builder::choices_so_far;
use crate::logic::claim::{Claim, given, verdict};
use crate::logic::formula::Formula;
use crate::logic::proof::{Argument, StepName};
use crate::source::Span;
use rustc_hash::FxHashSet;

const PREMISES_SHOWN: usize = 8;

/// What a step asserts, given the facts in scope.
pub struct Assertion {
    pub name: StepName,
    pub span: Span,
    pub kind: StepKind,
    /// The conclusion, in words.
    pub claimed: String,
    /// Those that are not in scope.
    pub premises: Vec<Term>,
    /// Likewise.
    pub variables: Vec<(Variable, Type)>,
    pub conclusion: Term,
}

impl Prover<'_> {
    pub(super) fn leave_open(&mut self, assertion: Assertion) -> Option<()> {
        let Assertion { name, span, kind, claimed, premises: own_premises, variables, conclusion } = assertion;
        let mut premises = Vec::new();
        let mut unused = Vec::new();
        // A solver must be one whatever is assumed.
        if !matches!(kind, StepKind::Solver(_)) {
            for (hypothesis, formula) in self.hypotheses() {
                match formula.as_atom() {
                    Some(fact) => premises.push(fact.clone()),
                    None => unused.push(hypothesis.name.clone()),
                }
            }
        }
        premises.extend(own_premises);
        unused.reverse();

        let text = self.in_words(&claimed, &premises);
        let verdict = premises.into_iter().rfold(verdict(&conclusion), |rest, premise| given(premise, rest));
        let claim = self.closed_claim(variables, verdict)?;
        let step = OpenStep { name, span, kind, claim, claimed, text, unused, failure: None, is_refuted: false.into() };
        self.steps.push(step);
        Some(())
    }

    /// The hypotheses in scope, the outermost first.
    fn hypotheses(&self) -> impl Iterator<Item = (&Variable, &Formula)> {
        self.checker.locals().filter_map(|(variable, _)| match self.locals.get(&variable.id)? {
            Local::Hypothesis(formula) => Some((variable, formula)),
            Local::Defined(_) | Local::Dubious => None,
        })
    }

    fn in_words(&mut self, claimed: &str, premises: &[Term]) -> String {
        let mut text = format!("The step claims: {claimed}");
        let latest = &premises[premises.len().saturating_sub(PREMISES_SHOWN)..];
        for (index, premise) in latest.iter().enumerate() {
            let lead = if index == 0 { "given" } else { "  and" };
            text += &format!("\n{lead} `{}`", self.show(&Formula::atom(premise.clone())));
        }
        text
    }

    /// The claim over the local variables that `verdict` needs, under the `let`s that it needs, and then over `own`.
    fn closed_claim(&mut self, own: Vec<(Variable, Type)>, mut verdict: Term) -> Option<Claim> {
        let mut needed = Mentions::default();
        needed.add(&verdict);
        let mut variables = Vec::new();
        for (variable, ty) in self.checker.locals().rev() {
            if !needed.ids.contains(&variable.id) {
                continue;
            }
            if let Some(Local::Defined(value)) = self.locals.get(&variable.id) {
                needed.add(value);
                verdict = Term::let_in(variable, value.clone(), verdict);
            } else {
                variables.push((variable.clone(), ty));
            }
        }
        variables.reverse();
        self.workspace.spend(needed.terms_visited)?;

        let mut names = self.shown_names();
        for (variable, _) in &mut variables {
            variable.name = names.of(variable);
        }
        for (mut variable, ty) in own {
            variable.name = names.taken.take_variant(&variable.name);
            variables.push((variable, ty));
        }
        Some(Claim::new(variables, verdict))
    }

    /// Double negation shift for any predicate A, in place of Spector's equations, whose sides `==` may not compare:
    ///
    /// ```text
    /// let (f, p, n) = solver ε q φ in A n (ε n p) (p (ε n p)) → A (φ f) (f (φ f)) (q f)
    /// ```
    ///
    /// For a dependent solver, ε and A are given the choices before a point in place of the point.
    pub(super) fn that_it_solves(&mut self, solver: &Argument, span: Span, ty: &Type) -> Option<Assertion> {
        let solver_type = SolverType::of(ty);
        let arguments = ["ε", "q", "φ"].map(|name| self.workspace.variable(&name.into()));
        let predicate = self.workspace.variable(&"A".into());
        let solution = ["f", "p", "n"].map(|name| self.workspace.variable(&name.into()));
        let [epsilon, q, phi] = arguments.each_ref().map(Term::local);
        let [f, p, n] = solution.each_ref().map(Term::local);
        let a = Term::local(&predicate);

        let chosen = solver_type.picks.kind().parts().next();
        let mut asked_at = |point: &Term| match (solver_type.kind, chosen) {
            (Choice::Dependent, Some(chosen)) => choices_so_far(chosen, &f, point, &mut self.workspace),
            _ => point.clone(),
        };
        let pick = epsilon.clone().apply([asked_at(&n), p.clone()]);
        let premise = a.clone().apply([asked_at(&n), pick.clone(), p.apply([pick])]);
        let point = phi.clone().apply([f.clone()]);
        let conclusion = a.apply([asked_at(&point), f.clone().apply([point]), q.clone().apply([f])]);
        let shift = self.workspace.fresh_copy(&Term::connect(Operator::Implies, premise, conclusion))?;
        let solved = solver.term.clone().apply([epsilon, q, phi]);

        let mut variables = Vec::new();
        for (place, argument) in arguments.into_iter().enumerate() {
            variables.push((argument, ty.parameter(place).clone()));
        }
        let about = [solver_type.asked, solver_type.picks, solver_type.outcome];
        variables.push((predicate, Type::curried(about.map(Type::clone), Type::bool())));
        let mentioned = self.closed_claim(Vec::new(), solver.term.clone())?.variables.len();
        Some(Assertion {
            name: solver.name,
            span,
            kind: StepKind::Solver(mentioned),
            claimed: "it solves Spector's equations".to_owned(),
            premises: Vec::new(),
            variables,
            conclusion: Term::let_in(Pattern::tuple(solution.iter().map(Pattern::from)), solved, shift),
        })
    }
}

/// The variables that some terms mention.
#[derive(Default)]
struct Mentions {
    ids: FxHashSet<usize>,
    terms_visited: usize,
}

impl Mentions {
    fn add(&mut self, term: &Term) {
        for part in term.subterms() {
            self.terms_visited += 1;
            if let TermKind::Local(variable) = part.kind() {
                self.ids.insert(variable.id);
            }
        }
    }
}

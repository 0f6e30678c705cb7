//! The steps that are tested and not proved: `clearly`, `realiser`, and the solver of a `choice`.

use super::{Local, Prover};
use crate::core::{Operator, Pattern, Term, TermKind, Type, Variable};
use crate::logic::claim::{Claim, TestedStep, given, verdict};
use crate::logic::code::Code;
use crate::logic::formula::Formula;
use crate::logic::proof::{Proof, Rule};
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::Expr;
use rustc_hash::FxHashSet;

impl Prover<'_> {
    pub(super) fn clearly(&mut self, span: Span, premises: &[Expr], goal: &Formula) -> Option<Proof> {
        let mut premise = |expr: &Expr| {
            let proof = self.prove(expr, None)?;
            if proof.formula.as_atom().is_some() {
                return Some(proof);
            }
            let error = Diagnostic::new(
                "`clearly` uses only formulas with no quantifier",
                expr.span,
                format!("this proves `{}`", self.show(&proof.formula)),
            );
            self.fail(error.hint("Give a `∀` its instance first, as in `clearly (h 0)`, and open an `∃` with `let`."))
        };
        let premises: Vec<Option<Proof>> = premises.iter().map(&mut premise).collect();
        let Some(conclusion) = goal.as_atom() else {
            return self.wrong_form(span, "`clearly` proves only a formula with no quantifier", goal);
        };
        let premises: Vec<Proof> = premises.into_iter().collect::<Option<_>>()?;
        let mut facts = self.facts();
        facts.extend(premises.iter().filter_map(|premise| premise.formula.as_atom().cloned()));
        let claimed = format!("`{}`", self.show(goal));
        self.add_step(span, claimed, facts, Vec::new(), conclusion)?;
        Some(Proof::new(goal, Rule::Clearly(premises)))
    }

    pub(super) fn realiser(&mut self, span: Span, program: &Expr, goal: &Formula) -> Option<Proof> {
        let game = Code::new(&mut self.supply).game(goal)?;
        let reason = "a realiser is a program from the goal's challenge to its answer, which `:dialectica` shows";
        let program = self.checker.term_of_type(program, &game.program_type(), reason);
        let mut code = Code::new(&mut self.supply);
        let variables: Vec<(Variable, Type)> =
            game.challenge.iter().map(|slot| (code.variable(&slot.name), slot.ty.clone())).collect();
        let challenge: Vec<Term> = variables.iter().map(|(variable, _)| Term::local(variable)).collect();
        let wins = code.scoped(|code| {
            let answer = code.split(&game.answer, program.clone().apply(challenge.clone()));
            code.matrix(goal, &challenge, &answer)
        })?;
        let claimed = format!("its program realises `{}`", self.show(goal));
        self.add_step(span, claimed, self.facts(), variables, &wins)?;
        Some(Proof::new(goal, Rule::Program(program)))
    }

    /// A solver that depends on no variable is tested on double negation shift, for any predicate. Any other is trusted.
    pub(super) fn test_solver(&mut self, span: Span, solver: &Term, problem: [Type; 3], predicate: Type) {
        if !self.closed(Vec::new(), solver.clone()).is_some_and(|claim| claim.variables.is_empty()) {
            return self.basis.trusted.push(span);
        }
        let variables = ["ε", "q", "φ", "A", "f", "p", "n"].map(|name| self.supply.variable(&name.into()));
        let [epsilon, q, phi, a, f, p, n] = variables.each_ref().map(Term::local);
        let (x, point) = (epsilon.clone().apply([n.clone(), p.clone()]), phi.clone().apply([f.clone()]));
        let at_point = a.clone().apply([point.clone(), f.clone().apply([point]), q.clone().apply([f])]);
        let shift = Term::connect(Operator::Implies, a.apply([n, x.clone(), p.apply([x])]), at_point);
        let solved = Term::let_in(
            Pattern::tuple(variables[4..].iter().map(Pattern::from)),
            solver.clone().apply([epsilon, q, phi]),
            shift,
        );
        let variables = variables.into_iter().zip(problem.into_iter().chain([predicate])).collect();
        if self.add_step(span, "it solves Spector's equations".to_owned(), Vec::new(), variables, &solved).is_some() {
            self.steps.last_mut().into_iter().for_each(|step| step.is_solver = true);
        }
    }

    /// The hypotheses in scope that have no quantifier.
    fn facts(&self) -> Vec<Term> {
        let fact = |(variable, _): (&Variable, Type)| match self.locals.get(&variable.id)? {
            Local::Hypothesis(formula) => formula.as_atom().cloned(),
            _ => None,
        };
        self.checker.locals().filter_map(fact).collect()
    }

    fn add_step(
        &mut self,
        span: Span,
        claimed: String,
        premises: Vec<Term>,
        variables: Vec<(Variable, Type)>,
        conclusion: &Term,
    ) -> Option<()> {
        const PREMISES_SHOWN: usize = 8;
        let mut text = format!("The step claims: {claimed}");
        for (index, premise) in premises.iter().rev().take(PREMISES_SHOWN).rev().enumerate() {
            text += &format!(
                "\n{} `{}`",
                if index == 0 { "given" } else { "  and" },
                self.show(&Formula::atom(premise.clone()))
            );
        }
        let claim = self
            .closed(variables, premises.into_iter().rfold(verdict(conclusion), |rest, premise| given(premise, rest)))?;
        self.basis.tested.push((span, claimed));
        self.steps.push(TestedStep { span, claim, text, is_solver: false });
        Some(())
    }

    /// The claim over the local variables that `verdict` needs, under the `let`s that it needs, and then over `own`.
    fn closed(&mut self, own: Vec<(Variable, Type)>, mut verdict: Term) -> Option<Claim> {
        let (mut needed, mut variables, mut steps) = (FxHashSet::default(), Vec::new(), 0);
        let mut need = |term: &Term, needed: &mut FxHashSet<usize>| {
            for part in term.subterms() {
                steps += 1;
                needed.extend(if let TermKind::Local(variable) = part.kind() { Some(variable.id) } else { None });
            }
        };
        need(&verdict, &mut needed);
        for (variable, ty) in self.checker.locals().rev() {
            match self.locals.get(&variable.id) {
                _ if !needed.contains(&variable.id) => {}
                Some(Local::Defined(value)) => {
                    need(value, &mut needed);
                    verdict = Term::let_in(variable, value.clone(), verdict);
                }
                _ => variables.push((variable.clone(), ty)),
            }
        }
        self.supply.spend(steps)?;
        variables.reverse();
        let (renamed, mut names) = self.hidden_names();
        for (variable, _) in &mut variables {
            variable.name = renamed.get(&variable.id).unwrap_or(&variable.name).clone();
        }
        variables.extend(
            own.into_iter().map(|(variable, ty)| (Variable { name: names.of(&variable.name), ..variable }, ty)),
        );
        Some(Claim { variables, verdict, type_variables: Vec::new() })
    }
}

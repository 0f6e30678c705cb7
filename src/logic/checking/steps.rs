//! The steps that logic alone does not justify: `clearly`, `presumably`, `realiser`, and a term that must be a solver.
//!
//! The kernel judges them. One that it has left open becomes a claim, to be tested.

use super::{Local, Prover};
use crate::core::{Choice, Operator, Pattern, Term, TermKind, Type, Variable};
use crate::logic::basis::{OpenStep, StepKind};
use crate::logic::builder::{Builder, choices_so_far};
use crate::logic::claim::{Claim, given, verdict};
use crate::logic::formula::{Formula, Shape};
use crate::logic::interpretation::as_terms;
use crate::logic::proof::{Argument, Proof, Rule, StepName};
use crate::logic::substitution::Workspace;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::tree::Expr;
use rustc_hash::FxHashSet;

const PREMISES_SHOWN: usize = 8;

/// What a step asserts, given the facts in scope.
struct Assertion {
    name: StepName,
    span: Span,
    kind: StepKind,
    claimed: String,
    premises: Vec<Term>,
    /// Those that are not in scope.
    variables: Vec<(Variable, Type)>,
    conclusion: Term,
}

impl Prover<'_> {
    /// Steps are numbered as they are read, so each reading of a proof names them alike.
    pub(super) fn name_step(&mut self) -> StepName {
        self.steps_named += 1;
        StepName(self.steps_named)
    }

    /// `clearly` or `presumably`.
    pub(super) fn step(&mut self, span: Span, kind: StepKind, premises: &[Expr], goal: &Formula) -> Option<Proof> {
        let word = kind.word();
        if let (None, [first, rest @ ..]) = (goal.as_atom(), premises) {
            let stronger = self.prove(first, None);
            let facts = self.facts(word, rest);
            if stronger.as_ref()?.formula.has_quantifier() {
                return self.weakening(span, kind, stronger?, facts?, goal);
            }
        }
        if goal.has_quantifier() {
            let title = format!("`{word}` alone proves only a formula with no quantifier");
            return self.wrong_form(span, &title, goal);
        }
        let premises = self.facts(word, premises)?;
        Some(Proof::new(goal, self.atomic_step(span, kind, &[], premises, goal)?))
    }

    /// The kernel knows the `facts` already, though they have no names in scope.
    pub(super) fn atomic_step(
        &mut self,
        span: Span,
        kind: StepKind,
        facts: &[Term],
        premises: Vec<Proof>,
        goal: &Formula,
    ) -> Option<Rule> {
        let name = self.name_step();
        if (self.is_open)(name) {
            let given = premises.iter().filter_map(|premise| premise.formula.as_atom());
            let assertion = Assertion {
                name,
                span,
                kind,
                claimed: format!("`{}`", self.show(goal)),
                premises: facts.iter().chain(given).cloned().collect(),
                variables: Vec::new(),
                conclusion: goal.as_atom()?.clone(),
            };
            self.leave_open(assertion)?;
        }
        Some(if kind == StepKind::Presumed { Rule::Presumably(name, premises) } else { Rule::Clearly(name, premises) })
    }

    fn facts(&mut self, word: &str, written: &[Expr]) -> Option<Vec<Proof>> {
        let facts: Vec<Option<Proof>> = written.iter().map(|fact| self.fact(word, fact)).collect();
        facts.into_iter().collect()
    }

    fn fact(&mut self, word: &str, expr: &Expr) -> Option<Proof> {
        let proof = self.prove(expr, None)?;
        if proof.formula.as_atom().is_some() {
            return Some(proof);
        }
        let label = format!("this proves `{}`", self.show(&proof.formula));
        let error = Diagnostic::new(format!("`{word}` uses only formulas with no quantifier"), expr.span, label);
        let hint = match proof.formula.shape() {
            Shape::Connected(Operator::Implies, ..) => {
                "This is an implication. Apply it to a proof of its premise.".into()
            }
            _ => format!("Give a `∀` its instance first, as in `{word} (h 0)`, and open an `∃` with `let`."),
        };
        self.fail(error.hint(hint))
    }

    pub(super) fn realiser(&mut self, span: Span, program: &Expr, goal: &Formula) -> Option<Proof> {
        let game = Builder::new(&mut self.workspace).game(goal)?;
        let reason = "a realiser is a program from the goal's challenge to its answer, which `:dialectica` shows";
        let program = self.checker.term_of_type(program, &game.program_type(), reason);
        let variables: Vec<(Variable, Type)> = game
            .challenge
            .iter()
            .map(|component| (self.checker.new_variable(component.name.clone()), component.ty.clone()))
            .collect();
        let names = variables.iter().map(|(variable, _)| variable.clone()).collect();
        let name = self.name_step();
        if (self.is_open)(name) {
            let mut builder = Builder::new(&mut self.workspace);
            let conclusion = builder.program_wins(goal, &game, &program, &as_terms(&variables))?;
            let claimed = format!("its program realises `{}`", self.show(goal));
            let kind = StepKind::Claimed;
            self.leave_open(Assertion { name, span, kind, claimed, premises: Vec::new(), variables, conclusion })?;
        }
        Some(Proof::new(goal, Rule::Realiser(name, program, names)))
    }

    /// A solver of type `ty` is tested on double negation shift, for any predicate, since `==` may not compare its choices.
    pub(super) fn solver_step(&mut self, solver: &Argument, span: Span, ty: &Type) -> Option<()> {
        if !(self.is_open)(solver.name) {
            return Some(());
        }
        let variables = ["ε", "q", "φ", "A", "f", "p", "n"].map(|name| self.workspace.variable(&name.into()));
        let [epsilon, q, phi, a, f, p, n] = variables.each_ref().map(Term::local);
        let solution = Pattern::tuple(variables[4..].iter().map(Pattern::from));
        let (kind, about) = Choice::of_solver(ty);
        let value = about[1].kind().parts().next();
        let asked_at = |point: &Term, workspace: &mut Workspace| match (kind, value) {
            (Choice::Dependent, Some(value)) => choices_so_far(value, &f, point, workspace),
            _ => point.clone(),
        };
        let x = epsilon.clone().apply([asked_at(&n, &mut self.workspace), p.clone()]);
        let premise = a.clone().apply([asked_at(&n, &mut self.workspace), x.clone(), p.apply([x])]);
        let point = phi.clone().apply([f.clone()]);
        let asked = asked_at(&point, &mut self.workspace);
        let conclusion = a.apply([asked, f.clone().apply([point]), q.clone().apply([f])]);
        let shift =
            self.workspace.copy(&Term::connect(Operator::Implies, premise, conclusion), &mut Default::default())?;

        let predicate = Type::curried(about.map(Type::clone), Type::bool());
        let types = (0..3).map(|place| ty.parameter(place).clone()).chain([predicate]);
        let outer = self.closed(Vec::new(), solver.term.clone())?.variables.len();
        self.leave_open(Assertion {
            name: solver.name,
            span,
            kind: StepKind::Solver(outer),
            claimed: "it solves Spector's equations".to_owned(),
            premises: Vec::new(),
            variables: variables.into_iter().zip(types).collect(),
            conclusion: Term::let_in(solution, solver.term.clone().apply([epsilon, q, phi]), shift),
        })
    }

    /// The hypotheses in scope, the outermost first.
    fn hypotheses(&self) -> impl DoubleEndedIterator<Item = (&Name, &Formula)> {
        self.checker.locals().filter_map(|(variable, _)| match self.locals.get(&variable.id)? {
            Local::Hypothesis(formula) => Some((&variable.name, formula)),
            _ => None,
        })
    }

    fn leave_open(&mut self, assertion: Assertion) -> Option<()> {
        let Assertion { name, span, kind, claimed, mut premises, variables, conclusion } = assertion;
        let mut unused = Vec::new();
        if !matches!(kind, StepKind::Solver(_)) {
            premises.splice(..0, self.hypotheses().filter_map(|(_, formula)| formula.as_atom().cloned()));
            let quantified = self.hypotheses().rev().filter(|(_, formula)| formula.has_quantifier());
            unused = quantified.map(|(name, _)| name.clone()).collect();
        }
        let mut text = format!("The step claims: {claimed}");
        for (index, premise) in premises.iter().rev().take(PREMISES_SHOWN).rev().enumerate() {
            let lead = if index == 0 { "given" } else { "  and" };
            text += &format!("\n{lead} `{}`", self.show(&Formula::atom(premise.clone())));
        }
        let verdict = premises.into_iter().rfold(verdict(&conclusion), |rest, premise| given(premise, rest));
        let claim = self.closed(variables, verdict)?;
        self.steps.push(OpenStep {
            name,
            span,
            kind,
            claim,
            claimed,
            text,
            unused,
            failure: None,
            is_refuted: false.into(),
        });
        Some(())
    }

    /// The claim over the local variables that `verdict` needs, under the `let`s that it needs, and then over `own`.
    fn closed(&mut self, own: Vec<(Variable, Type)>, mut verdict: Term) -> Option<Claim> {
        let mut needed = FxHashSet::default();
        let mut variables = Vec::new();
        let mut steps = 0;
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
        self.workspace.spend(steps)?;
        variables.reverse();
        let (renamed, mut names) = self.hidden_names();
        for (variable, _) in &mut variables {
            variable.name = renamed.get(&variable.id).unwrap_or(&variable.name).clone();
        }
        variables.extend(
            own.into_iter()
                .map(|(variable, ty)| (Variable { name: names.take_variant(&variable.name), ..variable }, ty)),
        );
        Some(Claim::new(variables, verdict))
    }
}

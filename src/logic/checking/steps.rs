//! The steps that logic alone does not justify: `clearly`, `presumably`, `realiser`, and a term that must be a solver.
//!
//! The kernel judges them. What it has left open goes to `open_steps`, when the proof is read again.

use super::open_steps::Assertion;
use super::{Prover, Reading};
use crate::core::{Operator, Term, Type, Variable};
use crate::logic::basis::StepKind;
use crate::logic::builder::Builder;
use crate::logic::formula::{Formula, Shape};
use crate::logic::interpretation::as_terms;
use crate::logic::proof::{Argument, Proof, Rule, StepName};
use crate::logic::words::Form;
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::Expr;

#[derive(Clone, Copy)]
pub enum StepWord {
    Clearly,
    Presumably,
}

impl StepWord {
    pub fn name(self) -> &'static str {
        match self {
            StepWord::Clearly => Form::Clearly.name(),
            StepWord::Presumably => Form::Presumably.name(),
        }
    }

    fn kind(self) -> StepKind {
        match self {
            StepWord::Clearly => StepKind::Claimed,
            StepWord::Presumably => StepKind::Presumed,
        }
    }
}

/// Where a step is written, and what it is told besides its premises.
#[derive(Clone)]
pub struct Site {
    pub span: Span,
    pub word: StepWord,
    /// What the kernel knows here, though it has no name in scope.
    pub facts: Vec<Term>,
}

impl Prover<'_> {
    /// Steps are numbered as they are read, so each reading of a proof names them alike.
    pub(super) fn name_step(&mut self) -> StepName {
        self.steps_named += 1;
        StepName(self.steps_named)
    }

    fn is_open(&self, step: StepName) -> bool {
        match self.reading {
            Reading::Open(is_open) => is_open(step),
            Reading::Plain | Reading::Filled => false,
        }
    }

    /// `clearly` or `presumably`.
    pub(super) fn step(&mut self, span: Span, word: StepWord, premises: &[Expr], goal: &Formula) -> Option<Proof> {
        let site = Site { span, word, facts: Vec::new() };
        if !goal.has_quantifier() {
            let premises = self.facts(word, premises)?;
            return self.atomic_step(&site, premises, goal);
        }
        if let Some((first, rest)) = premises.split_first() {
            let stronger = self.prove(first, None);
            let facts = self.facts(word, rest);
            let stronger = stronger?;
            if stronger.formula.has_quantifier() {
                return self.weakening(site, stronger, facts?, goal);
            }
        }
        let title = format!("`{}` alone proves only a formula with no quantifier", word.name());
        self.wrong_form(span, &title, goal)
    }

    /// A step whose goal and premises have no quantifier.
    pub(super) fn atomic_step(&mut self, site: &Site, premises: Vec<Proof>, goal: &Formula) -> Option<Proof> {
        let name = self.name_step();
        if self.is_open(name) {
            let given = premises.iter().filter_map(|premise| premise.formula.as_atom());
            let assertion = Assertion {
                name,
                span: site.span,
                kind: site.word.kind(),
                claimed: format!("`{}`", self.show(goal)),
                premises: site.facts.iter().chain(given).cloned().collect(),
                variables: Vec::new(),
                conclusion: goal.as_atom()?.clone(),
            };
            self.leave_open(assertion)?;
        }
        let rule = match site.word {
            StepWord::Clearly => Rule::Clearly(name, premises),
            StepWord::Presumably => Rule::Presumably(name, premises),
        };
        Some(Proof::new(goal, rule))
    }

    /// All are checked, even after one is rejected.
    fn facts(&mut self, word: StepWord, written: &[Expr]) -> Option<Vec<Proof>> {
        let mut facts = Vec::new();
        for expr in written {
            facts.push(self.fact(word.name(), expr));
        }
        facts.into_iter().collect()
    }

    fn fact(&mut self, word: &str, expr: &Expr) -> Option<Proof> {
        let proof = self.prove(expr, None)?;
        if !proof.formula.has_quantifier() {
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

    /// The step is that the program wins every challenge.
    pub(super) fn realiser(&mut self, span: Span, program: &Expr, goal: &Formula) -> Option<Proof> {
        let game = Builder::new(&mut self.workspace).game(goal)?;
        let reason = "a realiser is a program from the goal's challenge to its answer, which `:dialectica` shows";
        let program = self.checker.term_of_type(program, &game.program_type(), reason);
        // The checker makes these, since it numbers them alike at each reading.
        let mut challenge: Vec<(Variable, Type)> = Vec::new();
        for component in &game.challenge {
            challenge.push((self.checker.new_variable(component.name.clone()), component.ty.clone()));
        }

        let name = self.name_step();
        if self.is_open(name) {
            let mut builder = Builder::new(&mut self.workspace);
            let conclusion = builder.program_wins(goal, &game, &program, &as_terms(&challenge))?;
            let assertion = Assertion {
                name,
                span,
                kind: StepKind::Claimed,
                claimed: format!("its program realises `{}`", self.show(goal)),
                premises: Vec::new(),
                variables: challenge.clone(),
                conclusion,
            };
            self.leave_open(assertion)?;
        }
        let variables = challenge.into_iter().map(|(variable, _)| variable).collect();
        Some(Proof::new(goal, Rule::Realiser(name, program, variables)))
    }

    /// The step is that the term, of type `ty`, is a solver.
    pub(super) fn solver_step(&mut self, solver: &Argument, span: Span, ty: &Type) -> Option<()> {
        if self.is_open(solver.name) {
            let assertion = self.that_it_solves(solver, span, ty)?;
            self.leave_open(assertion)?;
        }
        Some(())
    }
}

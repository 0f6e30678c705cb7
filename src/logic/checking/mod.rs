//! Checks formulas and proofs, with the type checker for the terms inside them.
//!
//! A proof is checked against its goal where there is one; without one, its formula is inferred. A function here gives
//! `None` once it has reported an error, and the parts beside it are still checked.

mod axioms;
mod cases;
mod choice;
mod elimination;
mod formulas;
mod holes;
mod introduction;
mod matching;
mod messages;
mod open_steps;
mod patterns;
mod sorts;
mod steps;
mod weakening;
mod words;

pub use formulas::is_formula;
pub use holes::FilledHole;

use super::Statements;
use super::basis::OpenStep;
use super::formula::Formula;
use super::proof::{Hypothesis, Proof, StepName};
use super::substitution::Workspace;
use super::words::{WORDS, Word};
use crate::core::{DefinitionId, Term, Type};
use crate::source::{Diagnostic, Name, Span};
use crate::stack::deep;
use crate::syntax::tree::{Expr, ExprKind};
use crate::types::{Binding, Checker, Resolved};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Why a proof is being read.
#[derive(Clone, Copy)]
pub enum Reading<'a> {
    /// To give it to the kernel.
    Plain,
    /// To put these steps, which the kernel has left open, into words and claims.
    Open(&'a dyn Fn(StepName) -> bool),
    /// To try `clearly` at its holes.
    Filled,
}

pub struct Prover<'a> {
    pub reading: Reading<'a>,
    pub checker: Checker<'a>,
    statements: &'a Statements,
    pub workspace: Workspace,
    /// Formulas in messages are spelt as the item is.
    unicode: bool,
    /// The names in the item's text, which tell its own type variables from those that inference makes up.
    written: BTreeSet<Name>,
    /// By their ids, the local names that are more than variables.
    locals: FxHashMap<usize, Local>,
    /// Whether two local names match, by their ids.
    compared: FxHashMap<(usize, usize), bool>,
    holes: Vec<holes::Hole>,
    /// A part was rejected, and something stands in for it.
    pub is_incomplete: bool,
    /// What [`Reading::Filled`] finds.
    pub filled_holes: Vec<FilledHole>,
    /// What [`Reading::Open`] finds.
    pub steps: Vec<OpenStep>,
    steps_named: usize,
}

enum Local {
    Hypothesis(Formula),
    /// By `let`, with its value.
    Defined(Term),
    /// Its binder was rejected, so it may be a term or a proof, and draws no further errors.
    Dubious,
}

impl<'a> Prover<'a> {
    pub fn new(checker: Checker<'a>, statements: &'a Statements, item: &str) -> Self {
        Prover {
            reading: Reading::Plain,
            checker,
            statements,
            workspace: Workspace::default(),
            unicode: !item.is_ascii(),
            written: crate::print::names_in(item),
            locals: FxHashMap::default(),
            compared: FxHashMap::default(),
            holes: Vec::new(),
            is_incomplete: false,
            filled_holes: Vec::new(),
            steps: Vec::new(),
            steps_named: 0,
        }
    }

    pub fn prove(&mut self, expr: &Expr, goal: Option<&Formula>) -> Option<Proof> {
        self.checker.notice_proof(expr.span);
        let mut proof = self.within(1, expr.span, |prover| prover.prove_form(expr, goal));
        // What a proof gives need only match its goal, and may mention a variable that is now out of scope.
        if let (Some(proof), Some(goal)) = (&mut proof, goal) {
            proof.formula = goal.clone();
        }
        if self.checker.is_probed(expr.span) {
            let proved = proof.as_ref().map(|proof| &proof.formula);
            let statement = match goal.or(proved) {
                Some(formula) => self.show(formula),
                None => "?".to_owned(),
            };
            self.checker.notice_statement(expr.span, || Some(statement));
        }
        proof
    }

    fn prove_form(&mut self, expr: &Expr, goal: Option<&Formula>) -> Option<Proof> {
        match &*expr.kind {
            ExprKind::Hole(name) => self.hole(name, expr.span, goal),
            ExprKind::Lambda(binders, body) => self.lambda(expr.span, &crate::types::parameters(binders), body, goal),
            ExprKind::Tuple(parts) => self.tuple(expr.span, parts, goal),
            ExprKind::Have(binder, statement, lemma, body) => self.have(binder, statement.as_ref(), lemma, body, goal),
            ExprKind::Let(binder, function, body) => self.let_in(binder, function, body, goal),
            ExprKind::Case(_, subject, arms) => {
                let goal = self.require_goal(goal, expr.span)?;
                self.cases(subject, arms, goal)
            }
            ExprKind::If(_, test, yes, no) => {
                let goal = self.require_goal(goal, expr.span)?;
                self.conditional(test, yes, no, goal)
            }
            _ if let Some(whole) = self.projected_proof(expr) => {
                let error =
                    Diagnostic::new("`fst` and `snd` do not take a proof apart", expr.span, "this is for terms");
                self.fail(error.label(whole.span, "this is a proof").hint(messages::OPEN_BY_LET))
            }
            ExprKind::Name(_) => self.application(expr.span, expr, &[], goal),
            ExprKind::Apply(head, arguments) => self.application(expr.span, head, arguments, goal),
            _ => self.not_a_proof(expr.span, "this", goal),
        }
    }

    /// A name or any other proof, with its arguments.
    fn application(&mut self, span: Span, head: &Expr, arguments: &[Expr], goal: Option<&Formula>) -> Option<Proof> {
        let ExprKind::Name(name) = &*head.kind else {
            let proof = self.prove(head, None)?;
            return self.apply(span, proof, arguments, goal);
        };
        match self.checker.resolve(name) {
            Resolved::Local(variable) => match self.locals.get(&variable.id) {
                Some(Local::Hypothesis(formula)) => {
                    let proof = Proof::by(&Hypothesis { formula: formula.clone(), variable: variable.clone() });
                    self.checker.notice_hypothesis(&variable, head.span);
                    self.apply(span, proof, arguments, goal)
                }
                Some(Local::Dubious) => None,
                _ => self.not_a_proof(head.span, &format!("`{name}`"), goal),
            },
            Resolved::Global(Binding::Definition(id)) if self.is_theorem(id) => {
                self.theorem(span, id, head.span, arguments, goal)
            }
            _ if let Some(word) = Word::named(name) => self.word(span, word, arguments, goal),
            Resolved::Global(Binding::Broken) => None,
            Resolved::Global(_) => self.not_a_proof(head.span, &format!("`{name}`"), goal),
            Resolved::Unknown => {
                self.checker.report_unknown_proof(name, head.span, &WORDS.map(|word| word.name));
                None
            }
        }
    }

    /// Nothing if the term has an error. What stands in for it would only confuse the errors after it.
    fn term(&mut self, expr: &Expr, ty: &Type, reason: &'static str) -> Option<Term> {
        let faults = self.checker.fault_count();
        let term = self.checker.term_of_type(expr, ty, reason);
        if self.checker.fault_count() > faults { None } else { Some(term) }
    }

    fn is_theorem(&self, id: DefinitionId) -> bool {
        self.statements.get(&id).is_some_and(|statement| statement.basis.is_some())
    }

    /// Runs `check` some `levels` deeper. The local names that it adds then go out of scope.
    fn within<T>(&mut self, levels: usize, span: Span, check: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.workspace.spend(1)?;
        self.checker.descend(levels, span)?;
        let outer = self.checker.local_count();
        let result = deep(|| check(self));
        self.checker.leave(outer);
        self.checker.ascend(levels);
        result
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        // Once the budget is spent, formulas cannot be compared or shown.
        if !self.workspace.is_spent() {
            self.checker.report(error);
        }
        None
    }
}

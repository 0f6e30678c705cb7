//! From a word of proofs and its arguments to its rule.

use super::Prover;
use super::steps::StepWord;
use crate::logic::formula::Formula;
use crate::logic::proof::Proof;
use crate::logic::words::{Form, Word};
use crate::source::{Diagnostic, Span, plural};
use crate::syntax::tree::Expr;

impl Prover<'_> {
    pub(super) fn word(
        &mut self,
        span: Span,
        word: &Word,
        arguments: &[Expr],
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        match word.form {
            Form::ExcludedMiddle => {
                let [formula] = self.exactly(span, word, arguments)?;
                let proof = self.excluded_middle(formula)?;
                self.meeting(span, proof, goal)
            }
            Form::Choice(kind) => {
                let [solver, premise] = self.exactly(span, word, arguments)?;
                self.choice(span, kind, solver, premise, goal)
            }
            Form::Injection(side) => {
                let [disjunct] = self.exactly(span, word, arguments)?;
                let goal = self.require_goal(goal, span)?;
                self.inject(span, side, disjunct, goal)
            }
            Form::Absurd => {
                let [falsity] = self.exactly(span, word, arguments)?;
                let goal = self.require_goal(goal, span)?;
                self.absurd(falsity, goal)
            }
            Form::Contradiction => {
                let [refutation] = self.exactly(span, word, arguments)?;
                let goal = self.require_goal(goal, span)?;
                self.contradiction(refutation, goal)
            }
            Form::Induction => {
                let [base, step] = self.exactly(span, word, arguments)?;
                let goal = self.require_goal(goal, span)?;
                self.induction(span, base, step, goal)
            }
            Form::Descent => {
                let [measure, step] = self.exactly(span, word, arguments)?;
                let goal = self.require_goal(goal, span)?;
                self.descent(span, measure, step, goal)
            }
            Form::Realiser => {
                let [program] = self.exactly(span, word, arguments)?;
                let goal = self.require_goal(goal, span)?;
                self.realiser(span, program, goal)
            }
            Form::Clearly => {
                let goal = self.require_goal(goal, span)?;
                self.step(span, StepWord::Clearly, arguments, goal)
            }
            Form::Presumably => {
                let goal = self.require_goal(goal, span)?;
                self.step(span, StepWord::Presumably, arguments, goal)
            }
        }
    }

    /// The arguments, if there are just `N`.
    fn exactly<'e, const N: usize>(&mut self, span: Span, word: &Word, arguments: &'e [Expr]) -> Option<&'e [Expr; N]> {
        arguments.as_array().or_else(|| self.fail(wrong_count(span, word, arguments.len())))
    }
}

fn wrong_count(span: Span, word: &Word, count: usize) -> Diagnostic {
    let label = format!("here it has {}", plural(count, "argument"));
    let error = Diagnostic::new(format!("this is written `{}`", word.usage), span, label);
    if matches!(word.form, Form::Induction | Form::Descent) && count == 3 {
        return error
            .hint(format!("To use it at a value, state it first: `have h : ∀n. A = {} ... in h n`.", word.name));
    }
    error.hint("An argument of several words needs brackets.")
}

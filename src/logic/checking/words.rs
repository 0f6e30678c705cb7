//! The words of proofs. None is reserved: a hypothesis, a theorem or a local term of the same name hides it.

use super::Prover;
use crate::core::Choice;
use crate::logic::basis::StepKind;
use crate::logic::formula::Formula;
use crate::logic::proof::{Proof, Side};
use crate::source::{Diagnostic, Span, plural};
use crate::syntax::tree::Expr;

pub struct Word {
    pub name: &'static str,
    form: Form,
    pub usage: &'static str,
    pub meaning: &'static str,
}

#[derive(Clone, Copy)]
enum Form {
    Injection(Side),
    Absurd,
    Contradiction,
    ExcludedMiddle,
    Induction,
    Descent,
    Choice(Choice),
    Realiser,
    Step(StepKind),
}

const fn word(name: &'static str, form: Form, usage: &'static str, meaning: &'static str) -> Word {
    Word { name, form, usage, meaning }
}

#[rustfmt::skip]
pub const WORDS: [Word; 12] = [
    word("inl", Form::Injection(Side::Left), "inl PROOF", "Proves `A ∨ B` from A."),
    word("inr", Form::Injection(Side::Right), "inr PROOF", "Proves `A ∨ B` from B."),
    word("absurd", Form::Absurd, "absurd PROOF", "Proves anything from `false`."),
    word("contradiction", Form::Contradiction, "contradiction λh. PROOF", "Proves A, if `h : ¬A` gives `false`."),
    word("excludedMiddle", Form::ExcludedMiddle, "excludedMiddle (FORMULA)", "Proves `A ∨ ¬A`."),
    word("induction", Form::Induction, "induction BASE (λn h. STEP)",
        "Proves `∀n. A`, from A at 0, and from A at n to A at `n + 1`."),
    word("descent", Form::Descent, "descent MEASURE (λx smaller. PROOF)",
        "Proves `∀x. A x`, given `smaller : ∀y. MEASURE y < MEASURE x → A y`."),
    word("choice", Form::Choice(Choice::Independent), "choice SOLVER PROOF",
        "Proves `∃f. ∀n. A (f n)` from `∀n. ∃x. A x`, by a solver of Spector's equations."),
    word("dependentChoice", Form::Choice(Choice::Dependent), "dependentChoice SOLVER PROOF",
        "Proves `∃f. ∀n. A (prefix f n) (f n)` from `∀s. ∃x. A s x`, by a solver that is told the choices so far."),
    word("realiser", Form::Realiser, "realiser TERM",
        "Proves any goal by a program that wins every challenge. That is a step, as by `clearly`."),
    word("clearly", Form::Step(StepKind::Claimed), "clearly PROOF ...",
        "Proves a goal with no quantifier, from such facts in scope and those given. If it finds no proof, it warns, and the step is tested.\n\
         It proves a goal with quantifiers from a first PROOF of the same shape."),
    word("presumably", Form::Step(StepKind::Presumed), "presumably PROOF ...",
        "Stands where `clearly` may. The step is tested, not proved, and there is no warning."),
];

impl Prover<'_> {
    pub(super) fn word(
        &mut self,
        span: Span,
        word: &Word,
        arguments: &[Expr],
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        let needed = |prover: &mut Self| prover.needing(goal, span);
        match (word.form, arguments) {
            (Form::ExcludedMiddle, [formula]) => {
                self.excluded_middle(formula).and_then(|it| self.apply(span, it, &[], goal))
            }
            (Form::Choice(kind), [solver, premise]) => self.choice(span, kind, [solver, premise], goal),
            (Form::Injection(side), [proof]) => needed(self).and_then(|goal| self.inject(span, side, proof, goal)),
            (Form::Absurd, [proof]) => needed(self).and_then(|goal| self.absurd(proof, goal)),
            (Form::Contradiction, [proof]) => needed(self).and_then(|goal| self.contradiction(proof, goal)),
            (Form::Induction, [base, step]) => needed(self).and_then(|goal| self.induction(span, base, step, goal)),
            (Form::Descent, [measure, step]) => needed(self).and_then(|goal| self.descent(span, measure, step, goal)),
            (Form::Realiser, [program]) => needed(self).and_then(|goal| self.realiser(span, program, goal)),
            (Form::Step(kind), premises) => needed(self).and_then(|goal| self.step(span, kind, premises, goal)),
            _ => self.fail(wrong_count(span, word, arguments.len())),
        }
    }
}

fn wrong_count(span: Span, word: &Word, count: usize) -> Diagnostic {
    let label = format!("here it has {}", plural(count, "argument"));
    let error = Diagnostic::new(format!("this is written `{}`", word.usage), span, label);
    let instance = format!("To use it at a value, state it first: `have h : ∀n. A = {} ... in h n`.", word.name);
    let may_be_instance = matches!(word.form, Form::Induction | Form::Descent) && count == 3;
    error.hint(if may_be_instance { &instance } else { "An argument of several words needs brackets." })
}

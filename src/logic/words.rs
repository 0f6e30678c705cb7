//! The words of proofs. None is reserved: a hypothesis, a theorem or a local term of the same name hides it.

use super::proof::{Rule, Side};
use crate::core::Choice;

pub struct Word {
    pub name: &'static str,
    pub(super) form: Form,
    pub usage: &'static str,
    pub meaning: &'static str,
}

/// Which word it is.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Injection(Side),
    Absurd,
    Contradiction,
    ExcludedMiddle,
    Induction,
    Descent,
    Choice(Choice),
    Realiser,
    Clearly,
    Presumably,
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
    word("clearly", Form::Clearly, "clearly PROOF ...",
        "Proves a goal with no quantifier, from such facts in scope and those given. If it finds no proof, it warns, and the step is tested.\n\
         It proves a goal with quantifiers from a first PROOF of the same shape."),
    word("presumably", Form::Presumably, "presumably PROOF ...",
        "Stands where `clearly` may. The step is tested, not proved, and there is no warning."),
];

impl Word {
    pub fn named(name: &str) -> Option<&'static Word> {
        WORDS.iter().find(|word| word.name == name)
    }
}

impl Form {
    pub fn name(self) -> &'static str {
        WORDS.iter().find(|word| word.form == self).expect("each form has a word").name
    }

    /// Nothing for a rule that is written with the syntax of terms.
    pub fn of(rule: &Rule) -> Option<Form> {
        match rule {
            Rule::OrIntroduction(side, _) => Some(Form::Injection(*side)),
            Rule::Absurd(_) => Some(Form::Absurd),
            Rule::Contradiction(_) => Some(Form::Contradiction),
            Rule::ExcludedMiddle(_) => Some(Form::ExcludedMiddle),
            Rule::Induction(..) => Some(Form::Induction),
            Rule::Descent(..) => Some(Form::Descent),
            Rule::Choice(kind, ..) => Some(Form::Choice(*kind)),
            Rule::Realiser(..) => Some(Form::Realiser),
            Rule::Clearly(..) => Some(Form::Clearly),
            Rule::Presumably(..) => Some(Form::Presumably),
            Rule::Hypothesis(_)
            | Rule::Theorem(..)
            | Rule::Lemma(..)
            | Rule::Weakening(..)
            | Rule::Define(..)
            | Rule::If(..)
            | Rule::ForallIntroduction(..)
            | Rule::ForallElimination(..)
            | Rule::ExistsIntroduction(..)
            | Rule::ExistsElimination(..)
            | Rule::ImpliesIntroduction(..)
            | Rule::ImpliesElimination(..)
            | Rule::AndIntroduction(_)
            | Rule::AndElimination(..)
            | Rule::OrElimination(..) => None,
        }
    }
}

//! What a theorem rests on besides logic, and the warnings that say so.

use super::claim::Claim;
use super::judging::Judgement;
use super::reliance::Reliance;
use crate::core::{Primitive, Program, Term, Type, TypeKind, Variable};
use crate::kernel::{Gap, Refusal, StepName, Theorem};
use crate::search::Failure;
use crate::source::{Diagnostic, Name, Span};
use crate::stack::deep;
use std::cell::Cell;
use std::rc::Rc;

/// A solver takes an ε, which takes a function. So a variable of a lower order holds none.
const ORDER_OF_A_SOLVER: usize = 3;
const NAMES_SHOWN: usize = 4;

pub struct Basis {
    pub name: Name,
    pub name_span: Span,
    pub(super) judgement: Rc<Judgement>,
    pub reliance: Reliance,
    pub steps: Vec<OpenStep>,
    /// A type that the statement leaves open, and the proof decides.
    pub narrowed: Option<String>,
}

/// A step of a proof that is not proved.
pub struct OpenStep {
    pub name: StepName,
    pub span: Span,
    pub kind: StepKind,
    pub claim: Claim,
    /// The claim's conclusion, in words.
    pub claimed: String,
    /// The same with its premises.
    pub text: String,
    /// The hypotheses in scope that have a quantifier, the innermost first.
    pub unused: Vec<Name>,
    /// What the search saw, if it was asked.
    pub failure: Option<Failure>,
    /// A test has found a counterexample.
    pub is_refuted: Cell<bool>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum StepKind {
    /// By `clearly` or `realiser`.
    Claimed,
    Presumed,
    /// A term is used as a solver. It mentions this many variables of the proof, which come first in the claim.
    Solver(usize),
}

impl Basis {
    /// The kernel's word on it.
    pub fn theorem(&self) -> &Theorem {
        &self.judgement.theorem
    }

    /// The gaps that are no step and no other theorem, in words.
    pub fn other_gaps(&self, program: &Program) -> Vec<String> {
        let in_words = |gap: &Gap| match *gap {
            Gap::Inexact(id) => Some(format!(
                "It uses `{}` at a type of partial functions whose keys may hold functions.\n\
                 There `==` ignores the order that `dom` shows, so equal values may behave differently.",
                program[id].name
            )),
            Gap::Refused(Refusal::TooLarge) => Some("Its proof is too large for the kernel to check.".to_owned()),
            Gap::Refused(Refusal::Invalid(condition)) => Some(format!("The kernel refuses its proof: {condition}.")),
            Gap::Step(_) | Gap::Solver(_) | Gap::Theorem(_) => None,
        };
        let mut reasons: Vec<String> = self.theorem().gaps().iter().filter_map(in_words).collect();
        reasons.dedup();
        reasons
    }

    /// Whether the kernel or the search did. That can only follow from an earlier error.
    pub fn meets_an_ill_typed_term(&self) -> bool {
        let is_refused = self.theorem().gaps().iter().any(|gap| matches!(gap, Gap::Refused(Refusal::Invalid(_))));
        is_refused || self.judgement.failures.values().any(|failure| failure.is_ill_typed)
    }

    /// The warning for [`Basis::narrowed`].
    pub fn narrowing(&self) -> Option<Diagnostic> {
        let ty = self.narrowed.as_ref()?;
        let title = format!("the proof of `{}` decides a type that its statement leaves open", self.name);
        let warning = Diagnostic::new(title, self.name_span, format!("it is a theorem only about `{ty}`"));
        Some(warning.hint(format!("If that is meant, write it in the statement, as in `∀(x : {ty}). ...`.")))
    }

    /// Says that the theorem is not proved, for these reasons.
    pub fn not_proved(&self, reasons: Vec<String>) -> Diagnostic {
        let title = format!("`{}` is not proved", self.name);
        Diagnostic { notes: reasons, ..Diagnostic::new(title, self.name_span, "this theorem") }
    }
}

impl OpenStep {
    /// A term that is made from another solver cannot be tested, since that would be any function.
    pub fn is_testable(&self) -> bool {
        let StepKind::Solver(outer) = self.kind else { return true };
        self.claim.variables[..outer].iter().all(|(_, ty)| order(ty) < ORDER_OF_A_SOLVER)
    }

    /// Whether it is worth a warning even if its tests pass.
    pub fn is_surprising(&self) -> bool {
        self.failure.is_some() || matches!(self.kind, StepKind::Solver(_))
    }

    /// A value for each of the claim's variables, from the model of the failed search.
    pub fn suggestion(&self) -> Option<Vec<Term>> {
        let values = &self.failure.as_ref()?.values;
        if values.is_empty() {
            return None;
        }
        let value = |(variable, ty): &(Variable, Type)| match values.get(&variable.id) {
            Some(value) => value.clone(),
            None => Term::primitive(Primitive::Zero, ty.instantiate(&self.claim.defaults())),
        };
        Some(self.claim.variables.iter().map(value).collect())
    }

    /// Says that it is not proved, and what may be missing. `label` is what is known of it.
    pub fn not_proved(&self, theorem: &str, label: &str) -> Diagnostic {
        let title = format!("this step of `{theorem}` is not proved");
        let mut warning = Diagnostic::new(title, self.span, label).note(&self.text).maybe_hint(self.unused_hint());
        if let StepKind::Solver(_) = self.kind {
            return warning
                .hint("Only the library's solvers count as axioms. A binder of the theorem is a hypothesis.");
        }
        let Some(failure) = &self.failure else { return warning };
        if failure.has_recursion {
            warning = warning.hint("It is about a recursion, so it may need an induction, which `clearly` never does.");
        }
        if failure.has_product {
            warning = warning.hint("It has a product of unknowns, of which `clearly` knows little. A lemma may help.");
        }
        if failure.is_out_of_budget {
            warning =
                warning.hint("The search ran out of budget. Smaller steps, joined by `have`, may each be proved.");
        }
        warning.hint("To have it only tested, with no warning, write `presumably`.")
    }

    /// Says that the hypotheses with quantifiers were of no use to it, if there are any.
    pub fn unused_hint(&self) -> Option<String> {
        let first = self.unused.first()?;
        let names: Vec<String> = self.unused.iter().take(NAMES_SHOWN).map(|name| format!("`{name}`")).collect();
        let subject = match self.unused.len() {
            1 => format!("The hypothesis `{first}` has a quantifier, so it was"),
            ..=NAMES_SHOWN => format!("The hypotheses {} have quantifiers, so they were", names.join(", ")),
            _ => format!("The hypotheses {} and others have quantifiers, so they were", names.join(", ")),
        };
        Some(format!(
            "{subject} not used.\nGive each instance of a `∀` that you need, as in `clearly ({first} 0)`, and open an `∃` with `let`."
        ))
    }
}

fn order(ty: &Type) -> usize {
    deep(|| match ty.kind() {
        TypeKind::Arrow(parameter, result) => order(result).max(1 + order(parameter)),
        kind => kind.parts().map(order).max().unwrap_or(0),
    })
}

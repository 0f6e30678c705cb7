//! Errors in a logician's terms: the formula wanted, and the formula found.

use super::Prover;
use crate::core::{Operator, Term, TermKind, Variable};
use crate::logic::formula::{Formula, Shape};
use crate::logic::names::DistinctNames;
use crate::logic::substitution::Substitution;
use crate::print::{self, Quantifiers};
use crate::source::{Diagnostic, Name, Span};
use crate::stack::deep;
use crate::syntax::tree::Quantifier;
use crate::types::{Binding, Checker, Resolved};
use rustc_hash::FxHashMap;

pub const OPEN_BY_LET: &str = "A proof of `∃` or `∧` is taken apart by `let (x, hx) = h in ...`.";

/// The local names as a message shows them: one that a later one hides is given primes.
pub struct ShownNames {
    /// By the id of the hidden variable.
    primed: FxHashMap<usize, Name>,
    pub taken: DistinctNames,
}

impl ShownNames {
    pub fn of(&self, variable: &Variable) -> Name {
        self.primed.get(&variable.id).unwrap_or(&variable.name).clone()
    }
}

impl Prover<'_> {
    pub fn show(&mut self, formula: &Formula) -> String {
        let mut renaming = Substitution::default();
        for (id, name) in self.shown_names().primed {
            let variable = Variable { id, name };
            renaming.insert(&variable, Term::local(&variable));
        }
        let Some(formula) = formula.substituted(&mut renaming, &mut self.workspace) else {
            return "...".to_owned();
        };
        let mut quantifiers = Quantifiers::default();
        let term = as_term(&formula, &self.checker, &mut quantifiers);
        print::goal(&mut self.checker, term, quantifiers, &self.written, self.unicode)
    }

    pub(super) fn shown_names(&self) -> ShownNames {
        let mut taken = DistinctNames::within(self.checker.context.scope);
        let mut hidden = Vec::new();
        for (variable, _) in self.checker.locals().rev() {
            let was_free = taken.take(&variable.name);
            if !was_free {
                hidden.push(variable);
            }
        }
        let mut primed = FxHashMap::default();
        for variable in hidden {
            primed.insert(variable.id, taken.take_variant(&variable.name));
        }
        ShownNames { primed, taken }
    }

    pub(super) fn mismatch<T>(&mut self, span: Span, found: &Formula, goal: &Formula) -> Option<T> {
        let proved = self.show(found);
        let wanted = self.show(goal);
        let mut error =
            Diagnostic::new(format!("expected a proof of `{wanted}`"), span, format!("this proves `{proved}`"));
        if proved == wanted {
            error = error.note("The two read alike, but differ in a type, or in a name that has been defined again.");
        }
        let hint = match (found.shape(), goal.shape()) {
            (Shape::Atom(term), _) if matches!(term.kind(), TermKind::Bool(false)) => {
                Some("`absurd` proves anything from `false`.")
            }
            (Shape::Atom(_), Shape::Atom(_)) => {
                Some("Formulas must match as they are written. If one follows from the other, write `clearly (...)`.")
            }
            _ => None,
        };
        self.fail(error.maybe_hint(hint))
    }

    /// The proof at `span` has a form that cannot prove the goal.
    pub(super) fn wrong_form<T>(&mut self, span: Span, title: &str, goal: &Formula) -> Option<T> {
        let error = Diagnostic::new(title, span, format!("the goal here is `{}`", self.show(goal))).hint(advice(goal));
        self.fail(error)
    }

    /// What is done at `span` cannot be done with a proof of `found`.
    pub(super) fn wrong_use<T>(&mut self, span: Span, title: &str, found: &Formula) -> Option<T> {
        let error = Diagnostic::new(title, span, format!("here the formula is `{}`", self.show(found)));
        let is_pair = matches!(found.shape(), Shape::Quantified(Quantifier::Exists, ..))
            || self.sides(found, Operator::And).is_some();
        self.fail(if is_pair { error.hint(OPEN_BY_LET) } else { error })
    }

    pub(super) fn not_a_proof<T>(&mut self, span: Span, subject: &str, goal: Option<&Formula>) -> Option<T> {
        let title = format!("{subject} is not a proof");
        match goal {
            Some(goal) => self.wrong_form(span, &title, goal),
            None => self.fail(Diagnostic::new(title, span, "a proof is needed here")),
        }
    }

    /// A binder for a proof has a type at `span`.
    pub(super) fn annotated<T>(&mut self, span: Span) -> Option<T> {
        self.fail(
            Diagnostic::new("a hypothesis has a formula, and no type", span, "a type")
                .hint("To state a formula, write `have h : A = ... in`."),
        )
    }

    /// The goal, for a form that cannot do without one.
    pub(super) fn require_goal<'g>(&mut self, goal: Option<&'g Formula>, span: Span) -> Option<&'g Formula> {
        goal.or_else(|| self.missing_goal(span))
    }

    pub(super) fn missing_goal<T>(&mut self, span: Span) -> Option<T> {
        let error = Diagnostic::new("nothing says what this is to prove", span, "its formula cannot be inferred");
        self.fail(error.hint("State it first: `have h : FORMULA = PROOF in ...`."))
    }
}

/// How a goal of this shape is proved.
pub fn advice(goal: &Formula) -> &'static str {
    match goal.shape() {
        Shape::Quantified(Quantifier::Forall, ..) => "To prove `∀x. A`, write `λx. PROOF`, or use `induction`.",
        Shape::Quantified(Quantifier::Exists, ..) => {
            "To prove `∃x. A`, give a witness and a proof: `(TERM, PROOF)`. If none can be named, use `contradiction`."
        }
        Shape::Connected(Operator::Implies, ..) => "To prove `A → B` or `¬A`, assume A: `λh. PROOF`.",
        Shape::Connected(Operator::And, ..) => "To prove `A ∧ B`, prove both: `(PROOF, PROOF)`.",
        Shape::Connected(..) => "To prove `A ∨ B`, prove one side: `inl PROOF` or `inr PROOF`.",
        Shape::Atom(_) | Shape::Named(..) => "A true formula with no quantifier is proved by `clearly`.",
    }
}

/// For the printer: each quantifier becomes a lambda, which is noted in `quantifiers`.
fn as_term(formula: &Formula, checker: &Checker, quantifiers: &mut Quantifiers) -> Term {
    deep(|| match formula.written() {
        Shape::Named(name, meaning) if is_hidden(name.spine().0, checker) => as_term(meaning, checker, quantifiers),
        Shape::Atom(term) | Shape::Named(term, _) => term.clone(),
        Shape::Connected(connective, left, right) => {
            Term::connect(*connective, as_term(left, checker, quantifiers), as_term(right, checker, quantifiers))
        }
        Shape::Quantified(quantifier, variable, ty, body) => {
            quantifiers.insert(variable.id, (*quantifier, ty.clone()));
            Term::lambda(variable, as_term(body, checker, quantifiers))
        }
    })
}

/// Whether the name of an abbreviation means something else here, or nothing.
fn is_hidden(abbreviation: &Term, checker: &Checker) -> bool {
    let TermKind::Global(id, _) = abbreviation.kind() else { return false };
    let meaning = checker.resolve(&checker.context.program[*id].name);
    !matches!(meaning, Resolved::Global(Binding::Definition(found)) if found == *id)
}

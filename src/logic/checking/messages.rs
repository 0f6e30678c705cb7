//! Errors in a logician's terms: the formula wanted, the formula found, and at a hole all that is in scope.

use super::{Local, Prover};
use crate::core::{Operator, Term, TermKind, Type, Variable};
use crate::limits;
use crate::logic::formula::{Formula, Shape};
use crate::logic::names::DistinctNames;
use crate::logic::proof::{Proof, Rule};
use crate::logic::substitution::Substitution;
use crate::print::{self, Quantifiers};
use crate::source::{Diagnostic, Name, Severity, Span};
use crate::stack::deep;
use crate::syntax::tree::Quantifier;
use crate::types::{Binding, Checker, Resolved};
use rustc_hash::FxHashMap;

const LINES_SHOWN: usize = 30;
pub const OPEN_BY_LET: &str = "A proof of `∃` or `∧` is taken apart by `let (x, hx) = h in ...`.";

/// Its variables' types are shown once the whole item has been checked.
pub struct Hole {
    error: Diagnostic,
    /// Each with its value, if it has one.
    variables: Vec<(Name, Type, Option<String>)>,
    hypotheses: Vec<String>,
}

impl Prover<'_> {
    pub fn show(&mut self, formula: &Formula) -> String {
        let renamed = self.hidden_names().0.into_iter().map(|(id, name)| (id, Term::local(&Variable { id, name })));
        let Some(formula) = formula.substituted(&mut Substitution(renamed.collect()), &mut self.workspace) else {
            return "...".to_owned();
        };
        let mut quantifiers = Quantifiers::default();
        let term = as_term(&formula, &self.checker, &mut quantifiers);
        print::goal(&mut self.checker, term, quantifiers, &self.written, self.unicode)
    }

    /// Primed names for the local names that later ones hide, by their ids. Also gives all the names then in use.
    pub(super) fn hidden_names(&self) -> (FxHashMap<usize, Name>, DistinctNames) {
        let mut names = DistinctNames::within(self.checker.context.scope);
        let hidden: Vec<&Variable> =
            self.checker.locals().rev().map(|(variable, _)| variable).filter(|it| !names.take(&it.name)).collect();
        (hidden.into_iter().map(|variable| (variable.id, names.take_variant(&variable.name))).collect(), names)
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
        let error =
            Diagnostic::new(title, span, format!("the goal here is `{}`", self.show(goal))).hint(self.advice(goal));
        self.fail(error)
    }

    /// What is done at `span` cannot be done with a proof of `found`.
    pub(super) fn wrong_use<T>(&mut self, span: Span, title: &str, found: &Formula) -> Option<T> {
        let error = Diagnostic::new(title, span, format!("here the formula is `{}`", self.show(found)));
        let is_pair = matches!(found.shape(), Shape::Quantified(Quantifier::Exists, ..))
            || self.sides(found, Operator::And).is_some();
        self.fail(error.maybe_hint(is_pair.then_some(OPEN_BY_LET)))
    }

    pub(super) fn not_a_proof<T>(&mut self, span: Span, subject: &str, goal: Option<&Formula>) -> Option<T> {
        let title = format!("{subject} is not a proof");
        match goal {
            Some(goal) => self.wrong_form(span, &title, goal),
            None => self.fail(Diagnostic::new(title, span, "a proof is needed here")),
        }
    }

    pub(super) fn annotated<T>(&mut self, span: Span) -> Option<T> {
        self.fail(
            Diagnostic::new("a hypothesis has a formula, and no type", span, "a type")
                .hint("To state a formula, write `have h : A = ... in`."),
        )
    }

    /// The goal, for a form that cannot do without one.
    pub(super) fn needing<'g>(&mut self, goal: Option<&'g Formula>, span: Span) -> Option<&'g Formula> {
        goal.or_else(|| {
            let error = Diagnostic::new("nothing says what this is to prove", span, "its formula cannot be inferred");
            self.fail(error.hint("State it first: `have h : FORMULA = PROOF in ...`."))
        })
    }

    fn advice(&mut self, goal: &Formula) -> &'static str {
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

    pub(super) fn hole(&mut self, name: &Name, span: Span, goal: Option<&Formula>) -> Option<Proof> {
        if let (Some(goal), true) = (goal, self.filled_holes.is_some()) {
            let step = self.name_step();
            let rule = if goal.as_atom().is_some() { Rule::Clearly } else { Rule::Presumably };
            self.filled_holes.as_mut()?.push((span, step));
            return Some(Proof::new(goal, rule(step, Vec::new())));
        }
        let title = match goal {
            Some(goal) => format!("the hole `{name}` has the goal `{}`", self.show(goal)),
            None => format!("the hole `{name}` stands for a proof, and nothing says of what"),
        };
        // What to do with a goal that has no quantifier is known only once `clearly` has been tried on it.
        let error = Diagnostic::new(title, span, "this part is yet to be proved")
            .severity(Severity::Hole)
            .maybe_hint(goal.filter(|goal| goal.has_quantifier()).map(|goal| self.advice(goal)));
        let mut hole = Hole { error, variables: Vec::new(), hypotheses: Vec::new() };
        let renamed = self.hidden_names().0;
        let locals: Vec<(Variable, Type)> =
            self.checker.locals().rev().take(LINES_SHOWN).map(|(it, ty)| (it.clone(), ty)).collect();
        for (variable, ty) in locals.into_iter().rev() {
            let name = renamed.get(&variable.id).filter(|_| &*variable.name != "_").unwrap_or(&variable.name).clone();
            match self.locals.get(&variable.id) {
                Some(Local::Hypothesis(formula)) => {
                    hole.hypotheses.push(format!("\n  {name} : {}", self.show(&formula.clone())))
                }
                Some(Local::Defined(value)) => {
                    hole.variables.push((name, ty, Some(self.show(&Formula::atom(value.clone())))))
                }
                Some(Local::Dubious) => {}
                None => hole.variables.push((name, ty, None)),
            }
        }
        self.holes.push(hole);
        if self.holes.len() > limits::ERRORS {
            self.report_holes();
        }
        None
    }

    pub fn report_holes(&mut self) {
        for Hole { mut error, variables, hypotheses } in std::mem::take(&mut self.holes) {
            let types = self.checker.show_types(variables.iter().map(|(_, ty, _)| ty));
            let variables = variables.iter().zip(types).map(|((name, _, value), ty)| match value {
                Some(value) => format!("\n  {name} : {ty} = {value}"),
                None => format!("\n  {name} : {ty}"),
            });
            for (heading, lines) in
                [("Variables:", variables.collect::<String>()), ("Hypotheses:", hypotheses.concat())]
            {
                error.notes.extend((!lines.is_empty()).then(|| format!("{heading}{lines}")));
            }
            self.checker.report(error);
        }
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

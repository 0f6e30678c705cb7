//! Tells a proof from a term where either may stand, by the name that it begins with.

use super::{Local, Prover};
use crate::core::{Choice, DefinitionId, Operator};
use crate::logic::formula::Shape;
use crate::logic::words::{Form, Word};
use crate::stack::deep;
use crate::syntax::tree::{Binder, BinderKind, Expr, ExprKind, Quantifier};
use crate::types::{Binding, Resolved};

impl Prover<'_> {
    /// A theorem is both a proof and a term, and is a proof wherever it can be.
    pub(super) fn is_proof(&self, expr: &Expr) -> bool {
        deep(|| match &*expr.kind {
            ExprKind::Name(name) => self.begins_proof(name, 0),
            ExprKind::Apply(head, arguments) => match &*head.kind {
                ExprKind::Name(name) if is_injection(name) => self.is_proof(&arguments[0]),
                ExprKind::Name(name) => self.begins_proof(name, arguments.len()),
                _ => self.is_proof(head),
            },
            ExprKind::Have(..) => true,
            ExprKind::Tuple(parts) => parts.iter().any(|part| self.is_proof(part)),
            ExprKind::Lambda(binders, body) => {
                !binders.iter().any(|binder| hides_head(binder, body)) && self.is_proof(body)
            }
            _ => false,
        })
    }

    /// Whether it begins with the name of a term. Other forms may be either, and `case` takes them for proofs.
    pub(super) fn is_term(&self, expr: &Expr) -> bool {
        let head = if let ExprKind::Apply(head, _) = &*expr.kind { head } else { expr };
        match &*head.kind {
            ExprKind::Name(name) => {
                let is_known = !matches!(self.checker.resolve(name), Resolved::Unknown);
                is_known && self.projected_proof(expr).is_none() && !self.is_proof(expr)
            }
            ExprKind::Annotated(..) => true,
            _ => false,
        }
    }

    /// The h of `fst h` or `snd h`, if it is a proof.
    pub(super) fn projected_proof<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        let ExprKind::Apply(head, arguments) = &*expr.kind else { return None };
        let ExprKind::Name(name) = &*head.kind else { return None };
        if !matches!(&**name, "fst" | "snd") {
            return None;
        }
        arguments.first().filter(|first| self.is_proof(first))
    }

    fn begins_proof(&self, name: &str, arguments: usize) -> bool {
        match self.checker.resolve(name) {
            Resolved::Local(variable) => {
                matches!(self.locals.get(&variable.id), Some(Local::Hypothesis(_) | Local::Dubious))
            }
            Resolved::Global(Binding::Definition(id)) if self.is_theorem(id) => self.is_proof_with(id, arguments),
            Resolved::Global(Binding::Broken) => true,
            Resolved::Global(_) => Word::named(name).is_some_and(|word| outranks_definition(word.form, arguments)),
            Resolved::Unknown => Word::named(name).is_some(),
        }
    }

    /// A proof of `∃`, `∧` or `∨` takes no argument, so with one the theorem must be meant as a program.
    fn is_proof_with(&self, theorem: DefinitionId, arguments: usize) -> bool {
        let statement = &self.statements[&theorem];
        match statement.formula.shape() {
            Shape::Quantified(Quantifier::Exists, ..) | Shape::Connected(Operator::And | Operator::Or, ..) => {
                arguments == statement.binders.len()
            }
            _ => arguments >= statement.binders.len(),
        }
    }
}

fn is_injection(name: &str) -> bool {
    Word::named(name).is_some_and(|word| matches!(word.form, Form::Injection(_)))
}

/// Whether a word with so many arguments is meant, though a definition has the same name.
fn outranks_definition(form: Form, arguments: usize) -> bool {
    match form {
        Form::ExcludedMiddle => arguments == 1,
        Form::Choice(Choice::Independent) => arguments == 2,
        Form::Choice(Choice::Dependent)
        | Form::Injection(_)
        | Form::Absurd
        | Form::Contradiction
        | Form::Induction
        | Form::Descent
        | Form::Realiser
        | Form::Clearly
        | Form::Presumably => false,
    }
}

/// Whether `binder` binds the name that `body` begins with.
fn hides_head(binder: &Binder, body: &Expr) -> bool {
    match (&*binder.kind, &*body.kind) {
        (BinderKind::Name(bound), ExprKind::Name(head)) => bound == head,
        (BinderKind::Name(_), ExprKind::Apply(head, _)) => deep(|| hides_head(binder, head)),
        (BinderKind::Tuple(parts) | BinderKind::Annotated(parts, _), _) => {
            parts.iter().any(|part| deep(|| hides_head(part, body)))
        }
        _ => false,
    }
}

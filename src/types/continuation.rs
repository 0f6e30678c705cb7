//! Explains the two ways in which beginners misuse the continuation `p` of a bar recursor's step `\s p. ...`.

use super::Checker;
use super::annotation::parameters;
use super::store::{Head, Ty};
use crate::core::{Operator, Primitive, Term, TermKind};
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::{Expr, ExprKind};

/// The binders of a step that encloses the place being checked.
#[derive(Clone, Copy)]
pub struct Step {
    state: Span,
    continuation: Span,
}

impl Step {
    /// The step that `argument` is, if it is the first of a bar recursor and has both binders.
    pub fn given_to(function: &Term, argument: &Expr) -> Option<Step> {
        let (TermKind::Primitive(Primitive::Bar(_), _), ExprKind::Lambda(binders, _)) =
            (function.kind(), &*argument.kind)
        else {
            return None;
        };
        let [(state, _), (continuation, _), ..] = parameters(binders)[..] else { return None };
        Some(Step { state: state.span, continuation: continuation.span })
    }
}

impl Checker<'_> {
    fn binder_of(&self, name: &str) -> Option<Span> {
        self.locals.iter().rfind(|local| *local.variable.name == *name).map(|local| local.span)
    }

    /// The step whose continuation `name` is.
    fn step_of(&self, name: &str) -> Option<Step> {
        self.steps.iter().rfind(|step| Some(step.continuation) == self.binder_of(name)).copied()
    }

    /// Checks the argument in `p (s ++ [x])` and the like, or gives nothing for any other.
    pub(super) fn check_whole_state(&mut self, function: &Term, argument: &Expr, entry: Ty) -> Option<Term> {
        let TermKind::Local(continuation) = function.kind() else { return None };
        let state = Some(self.step_of(&continuation.name)?.state);
        let extended = match &*argument.kind {
            ExprKind::Binary(Operator::Concat | Operator::Update | Operator::Merge, _, left, _) => left,
            ExprKind::Apply(head, parts) if matches!(&*head.kind, ExprKind::Name(name) if &**name == "snoc") => {
                &parts[0]
            }
            _ => argument,
        };
        if !matches!(&*extended.kind, ExprKind::Name(name) if self.binder_of(name) == state) {
            return None;
        }
        let (term, ty) = self.infer(argument);
        let name = &continuation.name;
        if self.store.unify(ty, entry).is_err() {
            let error =
                Diagnostic::new(format!("`{name}` takes only the new entry"), argument.span, "this is a whole state");
            self.report(error.hint(format!("`{name} x` goes on with the state extended by `x`.")));
        }
        Some(term)
    }

    pub(super) fn missing_move(&self, span: Span, expected: Ty) -> Option<String> {
        let name = &self.context.text[span.range()];
        (self.step_of(name).is_some() && self.store.head(expected) != Some(Head::Arrow))
            .then(|| format!("`{name}` needs a move: `{name} x` goes on with `x` as the next entry."))
    }
}

//! Checks each form of term against the type that its place expects.

use super::annotation::{Parameter, parameters};
use super::classes::Cause;
use super::mismatch::{Origin, Reason};
use super::store::{BOOL, Head, NAT, Ty, UNIT};
use super::{Checker, Hole, Referent};
use crate::core::{Class, Pattern, Term, TermKind, Type, TypeKind};
use crate::limits;
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::{Arm, Binder, BinderKind, Expr, ExprKind, Function, TypeExpr};

/// A hole's error lists this many local names.
const LOCALS_SHOWN: usize = 20;

/// Stands in a term for a type of the store, until the item ends.
pub fn placeholder(ty: Ty) -> Type {
    Type::new(TypeKind::Variable(ty.0))
}

/// Stands for a rejected term. An item that holds one never runs.
pub fn rejected() -> Term {
    Term::new(TermKind::Unit)
}

pub fn misplaced_quantifier(span: Span, label: String) -> Diagnostic {
    Diagnostic::new("a formula cannot stand where a term is wanted", span, label)
        .note("A formula may follow `assert`, `:check` or `:dialectica`, and stand in a `theorem` or a `formula`.\nThere a quantifier may stand only under connectives and other quantifiers.")
        .hint("As a term, `all P s` and `any P s` search a sequence, and `forall (\\x. ...)` and `exists (\\x. ...)` a compact type.")
}

impl Checker<'_> {
    pub(super) fn infer(&mut self, expr: &Expr) -> (Term, Ty) {
        let ty = self.store.fresh();
        (self.check(expr, ty, &Origin::Nowhere), ty)
    }

    pub(super) fn check(&mut self, expr: &Expr, expected: Ty, origin: &Origin) -> Term {
        // A chain of operators is long rather than deep, and has a limit of its own.
        let (levels, operators) = match &*expr.kind {
            ExprKind::Binary(..) => (0, 1),
            ExprKind::Tuple(parts) => (parts.len() - 1, 0),
            _ => (1, 0),
        };
        self.operators += operators;
        if self.operators > limits::OPERATORS {
            self.give_up(chain_too_long(expr.span));
        }
        let term = self.nested(levels, expr.span, |checker| checker.check_form(expr, expected, origin));
        self.operators -= operators;
        term.unwrap_or_else(rejected)
    }

    fn check_form(&mut self, expr: &Expr, expected: Ty, origin: &Origin) -> Term {
        let span = expr.span;
        self.notice(span, expected, || Referent::Nothing);
        let mut literal = |kind, ty| {
            self.expect(span, ty, expected, origin);
            Term::new(kind)
        };
        match &*expr.kind {
            ExprKind::Unit => literal(TermKind::Unit, UNIT),
            ExprKind::Number(number) => literal(TermKind::Number(number.clone()), NAT),
            ExprKind::Bool(truth) => literal(TermKind::Bool(*truth), BOOL),
            ExprKind::Name(name) => self.check_name(name, span, expected, origin),
            ExprKind::Hole(name) => {
                if self.holes.len() <= limits::ERRORS {
                    let locals = self.visible_locals().take(LOCALS_SHOWN).cloned().collect();
                    self.holes.push(Hole { name: name.clone(), span, ty: expected, locals });
                }
                rejected()
            }
            ExprKind::Lambda(binders, body) => {
                self.check_lambda(span, &parameters(binders), None, body, expected, origin)
            }
            ExprKind::Apply(function, arguments) => self.check_application(span, function, arguments, expected, origin),
            ExprKind::Binary(operator, place, left, right) => {
                self.check_operator(span, (*operator, *place), [left, right], expected, origin)
            }
            ExprKind::Let(binder, function, body) => self.check_let(binder, function, body, expected, origin),
            ExprKind::If(keyword, condition, yes, no) => {
                let condition = self.check(condition, BOOL, &Origin::At(*keyword, Reason::Condition));
                let second = self.like_sibling(yes.span, "the `then` branch", expected, origin);
                Term::new(TermKind::If(condition, self.check(yes, expected, origin), self.check(no, expected, &second)))
            }
            ExprKind::Case(keyword, subject, arms) => self.check_case(*keyword, subject, arms, expected, origin),
            ExprKind::Annotated(inner, written) => {
                let declared = self.annotation(written);
                let term = self.check(inner, declared, &Origin::At(written.span, Reason::Annotation));
                self.expect(span, declared, expected, origin);
                term
            }
            ExprKind::Tuple(parts) => {
                let (tuple, types) = self.fresh_tuple(parts.len());
                self.check_compound(span, tuple, expected, origin, |checker, origin| {
                    let terms: Vec<Term> =
                        parts.iter().zip(types).map(|(part, ty)| checker.check(part, ty, origin)).collect();
                    Term::tuple(terms)
                })
            }
            ExprKind::Sequence(elements) => {
                let element = self.store.fresh();
                let ty = self.store.seq(element);
                self.check_compound(span, ty, expected, origin, |checker, origin| {
                    Term::new(TermKind::Sequence(checker.check_alike(elements, "the first element", element, origin)))
                })
            }
            ExprKind::Range(from, end, to) => {
                let ty = self.store.seq(NAT);
                let bound = Origin::At(span, Reason::Bound);
                self.check_compound(span, ty, expected, origin, |checker, _| {
                    Term::new(TermKind::Range(checker.check(from, NAT, &bound), *end, checker.check(to, NAT, &bound)))
                })
            }
            ExprKind::Quantified(_, place, ..) => {
                self.report(misplaced_quantifier(*place, "a quantifier".to_owned()));
                rejected()
            }
            ExprKind::Have(binder, ..) => {
                self.report(Diagnostic::new("a term is needed here, and this is a proof", binder.span, "a lemma"));
                rejected()
            }
            ExprKind::Partial(entries) => self.check_partial(span, entries, expected, origin),
        }
    }

    /// Checks the parts of a term of type `ty`, in the light of what is expected if that fits.
    pub(super) fn check_compound(
        &mut self,
        span: Span,
        ty: Ty,
        expected: Ty,
        origin: &Origin,
        check_parts: impl FnOnce(&mut Self, &Origin) -> Term,
    ) -> Term {
        if self.store.unify(ty, expected).is_ok() {
            return check_parts(self, origin);
        }
        let faults = self.faults;
        let term = check_parts(self, &Origin::Nowhere);
        if self.faults == faults {
            self.expect(span, ty, expected, origin);
        }
        term
    }

    /// The origin for a term that must match its sibling, if nothing else says what `ty` is.
    fn like_sibling(&self, span: Span, sibling: &'static str, ty: Ty, origin: &Origin) -> Origin {
        let is_open = matches!(origin, Origin::Nowhere) || self.store.is_unknown(ty);
        if is_open { Origin::At(span, Reason::Sibling(sibling, ty)) } else { origin.clone() }
    }

    fn check_alike<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e Expr>,
        first: &'static str,
        ty: Ty,
        origin: &Origin,
    ) -> Vec<Term> {
        let mut exprs = exprs.into_iter();
        let Some(head) = exprs.next() else { return Vec::new() };
        let later = self.like_sibling(head.span, first, ty, origin);
        let head = self.check(head, ty, origin);
        std::iter::once(head).chain(exprs.map(|expr| self.check(expr, ty, &later))).collect()
    }

    fn check_partial(&mut self, span: Span, entries: &[(Expr, Expr)], expected: Ty, origin: &Origin) -> Term {
        let key = self.store.fresh();
        let value = self.store.fresh();
        let ty = self.store.partial(key, value);
        self.oblige(key, Class::Discrete, entries.first().map_or(span, |(first, _)| first.span), Cause::Keys);
        self.check_compound(span, ty, expected, origin, |checker, origin| {
            let keys = checker.check_alike(entries.iter().map(|(key, _)| key), "the first key", key, origin);
            let values = checker.check_alike(entries.iter().map(|(_, value)| value), "the first value", value, origin);
            Term::new(TermKind::Partial(placeholder(ty), keys.into_iter().zip(values).collect()))
        })
    }

    fn check_case(&mut self, keyword: Span, subject: &Expr, arms: &[Arm; 2], expected: Ty, origin: &Origin) -> Term {
        let sides = [self.store.fresh(), self.store.fresh()];
        let sum = self.store.binary(Head::Sum, sides[0], sides[1]);
        let checked = self.check(subject, sum, &Origin::At(keyword, Reason::Subject));
        let origins = [origin.clone(), self.like_sibling(arms[0].body.span, "the `inl` arm", expected, origin)];
        let arms = [0, 1].map(|side| {
            let outer = self.locals.len();
            let pattern =
                self.bind((&arms[side].binder, None), sides[side], &Origin::At(subject.span, Reason::Value(sum)));
            let body = self.check(&arms[side].body, expected, &origins[side]);
            self.locals.truncate(outer);
            (pattern, body)
        });
        Term::new(TermKind::Case(checked, arms))
    }

    fn check_let(&mut self, binder: &Binder, function: &Function, body: &Expr, expected: Ty, origin: &Origin) -> Term {
        let outer = self.locals.len();
        let (pattern, _, value) = self.bind_let(binder, function);
        let body = self.check(body, expected, origin);
        self.locals.truncate(outer);
        Term::let_in(pattern, value, body)
    }

    pub(super) fn bind_let(&mut self, binder: &Binder, function: &Function) -> (Pattern, Type, Term) {
        let outer_lets = self.enclosing_lets.len();
        if let BinderKind::Name(name) = &*binder.kind {
            self.enclosing_lets.push(name.clone());
        }
        let (value, ty) = self.infer_function(binder.span, function);
        self.enclosing_lets.truncate(outer_lets);
        let pattern = self.bind((binder, None), ty, &Origin::At(function.body.span, Reason::Value(ty)));
        if matches!((&pattern, self.store.head(ty)), (Pattern::Variable(_), Some(Head::Arrow))) {
            self.generalise_last_local();
        }
        (pattern, placeholder(ty), value)
    }

    pub(super) fn infer_function(&mut self, name: Span, function: &Function) -> (Term, Ty) {
        let ty = self.store.fresh();
        let Function { binders, result, body } = function;
        (self.check_lambda(name, &parameters(binders), result.as_ref(), body, ty, &Origin::Nowhere), ty)
    }

    pub(super) fn check_lambda(
        &mut self,
        span: Span,
        parameters: &[Parameter],
        declared: Option<&TypeExpr>,
        body: &Expr,
        expected: Ty,
        origin: &Origin,
    ) -> Term {
        let check = |checker: &mut Self| {
            let mut result = checker.store.fresh();
            let types: Vec<Ty> = parameters.iter().map(|_| checker.store.fresh()).collect();
            let ty =
                types.iter().rfold(result, |result, &parameter| checker.store.binary(Head::Arrow, parameter, result));
            checker.check_compound(span, ty, expected, origin, |checker, origin| {
                let outer = checker.locals.len();
                let patterns: Vec<Pattern> =
                    parameters.iter().zip(types).map(|(&parameter, ty)| checker.bind(parameter, ty, origin)).collect();
                let mut origin = origin.clone();
                if let Some(written) = declared {
                    let declared = checker.annotation(written);
                    checker.expect(written.span, declared, result, &origin);
                    result = declared;
                    origin = Origin::At(written.span, Reason::Annotation);
                }
                let body = checker.check(body, result, &origin);
                checker.locals.truncate(outer);
                Term::lambdas(patterns, body)
            })
        };
        self.nested(parameters.len().saturating_sub(1), span, check).unwrap_or_else(rejected)
    }
}

pub fn chain_too_long(span: Span) -> Diagnostic {
    Diagnostic::new(
        "this chain of operators is too long",
        span,
        format!("the limit is {} operators", limits::OPERATORS),
    )
}

//! Short ways to make terms and types, for code that writes programs.

use super::{Operator, Pattern, Primitive, Term, TermKind, Type, TypeKind, Variable};
use std::rc::Rc;

impl Term {
    pub fn local(variable: &Variable) -> Term {
        Term::new(TermKind::Local(variable.clone()))
    }

    pub fn number(number: u64) -> Term {
        Term::new(TermKind::Number(number.into()))
    }

    pub fn truth(truth: bool) -> Term {
        Term::new(TermKind::Bool(truth))
    }

    pub fn primitive(primitive: Primitive, ty: Type) -> Term {
        Term::new(TermKind::Primitive(primitive, ty))
    }

    pub fn lambda(pattern: impl Into<Pattern>, body: Term) -> Term {
        Term::new(TermKind::Lambda(pattern.into(), body))
    }

    pub fn lambdas(patterns: impl IntoIterator<Item = Pattern, IntoIter: DoubleEndedIterator>, body: Term) -> Term {
        patterns.into_iter().rfold(body, |body, pattern| Term::lambda(pattern, body))
    }

    pub fn let_in(pattern: impl Into<Pattern>, value: Term, body: Term) -> Term {
        Term::new(TermKind::Let(pattern.into(), value, body))
    }

    /// `()`, the one part, or the parts nested to the right.
    pub fn tuple(parts: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>) -> Term {
        let pair = |rest, first| Term::new(TermKind::Pair(first, rest));
        parts.into_iter().rev().reduce(pair).unwrap_or_else(|| Term::new(TermKind::Unit))
    }

    /// `fst`, `snd`, `inl` or `inr` of it. Nothing looks at their types.
    pub fn under(self, primitive: Primitive) -> Term {
        Term::primitive(primitive, Type::new(TypeKind::Unit)).apply([self])
    }

    /// `∧`, `∨` or `→`.
    pub fn connect(operator: Operator, left: Term, right: Term) -> Term {
        Term::binary(operator, &Type::bool(), left, right)
    }

    pub fn choose(test: Term, yes: Term, no: Term) -> Term {
        Term::new(TermKind::If(test, yes, no))
    }

    /// `ty` is that of the left side.
    pub fn binary(operator: Operator, ty: &Type, left: Term, right: Term) -> Term {
        Term::new(TermKind::Binary(operator, ty.clone(), left, right))
    }

    pub fn negated(self) -> Term {
        Term::connect(Operator::Implies, self, Term::truth(false))
    }

    /// `hat table key`, for a sequence or partial function of type `ty`.
    pub fn hat(ty: &Type, table: Term, key: Term) -> Term {
        let (keys, values) = ty.keys_and_values();
        Term::primitive(Primitive::Hat, Type::arrow(ty.clone(), Type::arrow(keys, values))).apply([table, key])
    }

    /// `prefix function length`, for elements of type `ty`.
    pub fn prefix(ty: &Type, function: Term, length: Term) -> Term {
        let parameters = [Type::arrow(Type::nat(), ty.clone()), Type::nat()];
        Term::primitive(Primitive::Prefix, Type::curried(parameters, Type::seq(ty.clone()))).apply([function, length])
    }

    pub fn size(ty: &Type, table: Term) -> Term {
        Term::primitive(Primitive::Size, Type::arrow(ty.clone(), Type::nat())).apply([table])
    }
}

impl From<&Variable> for Pattern {
    fn from(variable: &Variable) -> Pattern {
        Pattern::Variable(variable.clone())
    }
}

impl Pattern {
    pub fn tuple(parts: impl IntoIterator<Item = Pattern, IntoIter: DoubleEndedIterator>) -> Pattern {
        let pair = |rest, first| Pattern::Pair(Rc::new(first), Rc::new(rest));
        parts.into_iter().rev().reduce(pair).unwrap_or(Pattern::Wildcard)
    }
}

impl Type {
    pub fn bool() -> Type {
        Type::new(TypeKind::Bool)
    }

    pub fn tuple(parts: impl IntoIterator<Item = Type, IntoIter: DoubleEndedIterator>) -> Type {
        let product = |rest, first| Type::new(TypeKind::Product(first, rest));
        parts.into_iter().rev().reduce(product).unwrap_or_else(|| Type::new(TypeKind::Unit))
    }

    pub fn curried(parameters: impl IntoIterator<Item = Type, IntoIter: DoubleEndedIterator>, result: Type) -> Type {
        parameters.into_iter().rfold(result, |result, parameter| Type::arrow(parameter, result))
    }

    pub fn nat() -> Type {
        Type::new(TypeKind::Nat)
    }

    pub fn seq(element: Type) -> Type {
        Type::new(TypeKind::Seq(element))
    }

    pub fn arrow(parameter: Type, result: Type) -> Type {
        Type::new(TypeKind::Arrow(parameter, result))
    }

    /// Of a sequence or a partial function.
    pub fn keys_and_values(&self) -> (Type, Type) {
        match self.kind() {
            TypeKind::Seq(element) => (Type::nat(), element.clone()),
            TypeKind::Partial(key, value) => (key.clone(), value.clone()),
            _ => unreachable!("nothing else has keys"),
        }
    }
}

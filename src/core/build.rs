//! Short ways to make terms and types, for code that writes programs.

use super::{Operator, Pattern, Primitive, Term, TermKind, Type, TypeKind, Variable};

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

    pub fn choose(test: Term, yes: Term, no: Term) -> Term {
        Term::new(TermKind::If(test, yes, no))
    }

    /// `ty` is that of the left side.
    pub fn binary(operator: Operator, ty: &Type, left: Term, right: Term) -> Term {
        Term::new(TermKind::Binary(operator, ty.clone(), left, right))
    }

    pub fn negated(self) -> Term {
        Term::choose(self, Term::truth(false), Term::truth(true))
    }

    /// `hat table key`, for a sequence or partial function of type `ty`.
    pub fn hat(ty: &Type, table: Term, key: Term) -> Term {
        let (keys, values) = ty.keys_and_values();
        Term::primitive(Primitive::Hat, Type::arrow(ty.clone(), Type::arrow(keys, values))).apply([table, key])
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

impl Type {
    pub fn nat() -> Type {
        Type::new(TypeKind::Nat)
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

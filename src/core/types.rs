//! Types and type schemes.

use crate::source::Name;
use crate::stack::deep;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;
use std::rc::Rc;

/// A type. Its parts are shared, so it knows its size as a tree, which may be far above its size in memory.
#[derive(Clone, Debug)]
pub struct Type(Rc<(TypeKind, usize)>);

#[derive(Clone, Debug)]
pub enum TypeKind {
    Nat,
    Bool,
    Unit,
    /// An index into the variables of the enclosing scheme.
    Variable(usize),
    Seq(Type),
    Partial(Type, Type),
    Product(Type, Type),
    Sum(Type, Type),
    Arrow(Type, Type),
    /// An alias with its arguments, and what that stands for.
    Alias(Name, Vec<Type>, Type),
}

/// The two classes of the paper's section 6.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Discrete,
    Compact,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Classes {
    pub discrete: bool,
    pub compact: bool,
}

#[derive(Clone, Debug)]
pub struct TypeVariable {
    pub name: Name,
    pub classes: Classes,
}

/// A type that holds for all its variables within their classes.
#[derive(Clone, Debug)]
pub struct Scheme {
    pub variables: Vec<TypeVariable>,
    pub ty: Type,
}

impl Type {
    pub fn new(kind: TypeKind) -> Type {
        let size = kind.parts().fold(1_usize, |size, part| size.saturating_add(part.size()));
        Type(Rc::new((kind, size)))
    }

    pub fn size(&self) -> usize {
        self.0.1
    }

    /// The outermost constructor, which may be an alias.
    pub fn written(&self) -> &TypeKind {
        &self.0.0
    }

    /// The outermost constructor, seen through aliases.
    pub fn kind(&self) -> &TypeKind {
        let mut kind = self.written();
        while let TypeKind::Alias(_, _, meaning) = kind {
            kind = meaning.written();
        }
        kind
    }

    /// The type of a function's parameter, counted from 0.
    pub fn parameter(&self, index: usize) -> &Type {
        self.result_after(index).as_function().0
    }

    /// The type of a function applied to `count` arguments.
    pub fn result_after(&self, count: usize) -> &Type {
        (0..count).fold(self, |ty, _| ty.as_function().1)
    }

    fn as_function(&self) -> (&Type, &Type) {
        match self.kind() {
            TypeKind::Arrow(parameter, result) => (parameter, result),
            _ => unreachable!("a primitive's type has all its parameters"),
        }
    }

    /// Whether it holds no function and no variable.
    pub fn is_first_order(&self) -> bool {
        match self.kind() {
            TypeKind::Arrow(..) | TypeKind::Variable(_) => false,
            kind => deep(|| kind.parts().all(Type::is_first_order)),
        }
    }

    /// With these types for the variables of its scheme. Any further variable stays.
    pub fn instantiate(&self, types: &[Type]) -> Type {
        self.substitute(&|index| types.get(index).cloned().unwrap_or_else(|| Type::new(TypeKind::Variable(index))))
    }

    /// Replaces each variable, and expands aliases.
    pub fn substitute(&self, replacement: &impl Fn(usize) -> Type) -> Type {
        let part = |ty: &Type| deep(|| ty.substitute(replacement));
        Type::new(match self.kind() {
            TypeKind::Variable(index) => return replacement(*index),
            TypeKind::Seq(element) => TypeKind::Seq(part(element)),
            TypeKind::Partial(key, value) => TypeKind::Partial(part(key), part(value)),
            TypeKind::Product(left, right) => TypeKind::Product(part(left), part(right)),
            TypeKind::Sum(left, right) => TypeKind::Sum(part(left), part(right)),
            TypeKind::Arrow(left, right) => TypeKind::Arrow(part(left), part(right)),
            simple => simple.clone(),
        })
    }
}

impl TypeKind {
    pub fn parts(&self) -> impl Iterator<Item = &Type> {
        use TypeKind::*;
        let (arguments, first, second): (&[Type], _, _) = match self {
            Nat | Bool | Unit | Variable(_) => (&[], None, None),
            Seq(only) => (&[], Some(only), None),
            Partial(a, b) | Product(a, b) | Sum(a, b) | Arrow(a, b) => (&[], Some(a), Some(b)),
            Alias(_, arguments, meaning) => (arguments, Some(meaning), None),
        };
        arguments.iter().chain(first).chain(second)
    }
}

/// Aliases are seen through.
impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        match (self.kind(), other.kind()) {
            _ if Rc::ptr_eq(&self.0, &other.0) => true,
            (TypeKind::Variable(ours), TypeKind::Variable(theirs)) => ours == theirs,
            (ours, theirs) => discriminant(ours) == discriminant(theirs) && deep(|| ours.parts().eq(theirs.parts())),
        }
    }
}

impl Eq for Type {}

/// Of the outermost constructor alone, since a type may be large.
impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        discriminant(self.kind()).hash(state);
    }
}

impl Drop for Type {
    fn drop(&mut self) {
        if let Some((kind, _)) = Rc::get_mut(&mut self.0) {
            deep(|| *kind = TypeKind::Unit);
        }
    }
}

impl Classes {
    pub fn any(self) -> bool {
        self.discrete || self.compact
    }

    /// Adds `class`, and tells whether it is new.
    pub fn insert(&mut self, class: Class) -> bool {
        let flag = if class == Class::Discrete { &mut self.discrete } else { &mut self.compact };
        !std::mem::replace(flag, true)
    }

    pub fn iter(self) -> impl Iterator<Item = Class> {
        [self.discrete.then_some(Class::Discrete), self.compact.then_some(Class::Compact)].into_iter().flatten()
    }
}

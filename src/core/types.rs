//! Types and type schemes.

use crate::source::Name;
use crate::stack::deep;
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;
use std::rc::Rc;

/// A type. Its parts are shared, so as a tree it may be far larger than it is in memory.
#[derive(Clone, Debug)]
pub struct Type(Rc<Shared>);

/// A constructor, with what would otherwise take a walk over the whole tree.
#[derive(Debug)]
struct Shared {
    kind: TypeKind,
    size: usize,
    hash: u64,
}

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
        Type(Rc::new(Shared { size, hash: kind.structural_hash(), kind }))
    }

    /// As a tree.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// The outermost constructor, which may be an alias.
    pub fn written(&self) -> &TypeKind {
        &self.0.kind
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

    /// Equal types have the same, so aliases are seen through.
    fn structural_hash(&self) -> u64 {
        let mut hasher = FxHasher::default();
        match self {
            TypeKind::Alias(_, _, meaning) => return meaning.0.hash,
            TypeKind::Variable(index) => index.hash(&mut hasher),
            _ => {}
        }
        discriminant(self).hash(&mut hasher);
        for part in self.parts() {
            part.hash(&mut hasher);
        }
        hasher.finish()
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

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Drop for Type {
    fn drop(&mut self) {
        if let Some(shared) = Rc::get_mut(&mut self.0) {
            deep(|| shared.kind = TypeKind::Unit);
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

#[cfg(test)]
mod tests {
    use super::*;
    use rustc_hash::{FxBuildHasher, FxHashSet};
    use std::hash::BuildHasher;

    #[test]
    fn types_that_differ_only_deep_inside_hash_apart() {
        let mut hashes = FxHashSet::default();
        let mut ty = Type::nat();
        for _ in 0..1_000 {
            ty = Type::new(TypeKind::Sum(ty, Type::nat()));
            hashes.insert(FxBuildHasher.hash_one(&ty));
        }
        assert_eq!(hashes.len(), 1_000);
    }

    #[test]
    fn an_alias_hashes_as_its_meaning() {
        let meaning = Type::arrow(Type::nat(), Type::bool());
        let alias = Type::new(TypeKind::Alias("Test".into(), vec![Type::nat()], meaning.clone()));
        assert_eq!(FxBuildHasher.hash_one(Type::seq(alias)), FxBuildHasher.hash_one(Type::seq(meaning)));
    }
}

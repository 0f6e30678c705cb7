//! Types as far as the machine needs them: to compare, search, and print.

use crate::core::{Type, TypeKind};
use crate::stack::deep;
use rustc_hash::FxHashMap;

/// Equal types have equal shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ShapeKind {
    /// A type variable that nothing depends on.
    Opaque,
    Nat,
    Bool,
    Unit,
    Seq(Shape),
    Partial(Shape, Shape),
    Product(Shape, Shape),
    Sum(Shape, Shape),
    Arrow(Shape, Shape),
}

/// How a partial function with keys of some shape is stored. See `runtime.t`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keys {
    Flat,
    Data,
    Listed,
}

#[derive(Default)]
pub struct Shapes {
    /// Each shape, and whether it is free of functions and variables.
    known: Vec<(ShapeKind, bool)>,
    index: FxHashMap<ShapeKind, Shape>,
}

impl Shapes {
    pub fn intern(&mut self, kind: ShapeKind) -> Shape {
        use ShapeKind::*;
        let is_first_order = match kind {
            Nat | Bool | Unit => true,
            Opaque | Arrow(..) => false,
            Seq(element) => self.is_first_order(element),
            Partial(left, right) | Product(left, right) | Sum(left, right) => {
                self.is_first_order(left) && self.is_first_order(right)
            }
        };
        *self.index.entry(kind).or_insert_with(|| {
            self.known.push((kind, is_first_order));
            Shape(self.known.len() - 1)
        })
    }

    /// The shape of `ty`, where `variables` are the shapes of its first variables and the rest are opaque.
    pub fn of(&mut self, ty: &Type, variables: &[Shape]) -> Shape {
        let mut part = |part: &Type| deep(|| self.of(part, variables));
        let kind = match ty.kind() {
            TypeKind::Variable(index) if *index < variables.len() => return variables[*index],
            TypeKind::Variable(_) | TypeKind::Alias(..) => ShapeKind::Opaque,
            TypeKind::Nat => ShapeKind::Nat,
            TypeKind::Bool => ShapeKind::Bool,
            TypeKind::Unit => ShapeKind::Unit,
            TypeKind::Seq(element) => ShapeKind::Seq(part(element)),
            TypeKind::Partial(key, value) => ShapeKind::Partial(part(key), part(value)),
            TypeKind::Product(left, right) => ShapeKind::Product(part(left), part(right)),
            TypeKind::Sum(left, right) => ShapeKind::Sum(part(left), part(right)),
            TypeKind::Arrow(left, right) => ShapeKind::Arrow(part(left), part(right)),
        };
        self.intern(kind)
    }

    pub fn kind(&self, shape: Shape) -> ShapeKind {
        self.known[shape.0].0
    }

    pub fn is_first_order(&self, shape: Shape) -> bool {
        self.known[shape.0].1
    }

    pub fn keys(&self, key: Shape) -> Keys {
        match self.kind(key) {
            ShapeKind::Nat | ShapeKind::Bool | ShapeKind::Unit => Keys::Flat,
            _ if self.is_first_order(key) => Keys::Data,
            _ => Keys::Listed,
        }
    }
}

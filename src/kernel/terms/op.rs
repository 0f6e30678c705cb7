//! The forms of node, and what each denotes.

use super::{Node, Polynomial};
use crate::core::{DefinitionId, Operator, Recursor, Type};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// A variable of the proof, about which only the hypotheses say anything.
    Unknown(usize),
    /// The variable of an enclosing binder, counted outwards from 0.
    Bound(usize, Type),
    Definition(DefinitionId, Vec<Type>),
    Lambda(Type),
    Apply,
    Zero(Type),

    /// A quantifier binds its variable directly, with no `λ`. So no function is defined by one, and all are continuous.
    Forall(Type),
    Exists(Type),
    /// A value at which the given `∀` fails, if there is one: Hilbert's ε.
    Witness(Node),
    /// That its two parts are one value. This is `==`, wherever that sees all there is: see `is_exact`.
    Same,

    Truth(bool),
    If,
    Binary(Operator),
    /// A sum of products of numbers. No coefficient is negative.
    Polynomial(Polynomial),
    /// That a polynomial is not negative.
    NonNegative(Polynomial),

    Unit,
    Pair,
    Fst,
    Snd,
    /// Each has the type of the other side.
    Inl(Type),
    Inr(Type),
    IsLeft,
    /// What a sum holds on that side, or else `zero`.
    Left,
    Right,

    /// `[a, b, ...]`, with the type of its elements.
    Sequence(Type),
    /// `[a..<b]`
    Range,
    Prefix,
    /// `{}`, with its type.
    Empty(Type),
    /// `{key => value}`
    Entry,
    Size,
    Hat,
    /// The partial function comes first, as for `Hat`.
    Member,
    Dom,

    Rec,
    Bar(Recursor),
    /// The primitive `exists`.
    Search,
    /// The prelude's `all` and `mu`.
    All,
    Mu,
}

impl Op {
    pub(super) fn is_binder(&self) -> bool {
        matches!(self, Op::Lambda(_) | Op::Forall(_) | Op::Exists(_))
    }

    pub fn polynomial(&self) -> Option<&Polynomial> {
        match self {
            Op::Polynomial(polynomial) | Op::NonNegative(polynomial) => Some(polynomial),
            _ => None,
        }
    }

    /// Whether it looks into its first part. Two values are the same if no observer tells them apart.
    pub fn is_observer(&self) -> bool {
        use Op::*;
        matches!(self, Apply | Fst | Snd | IsLeft | Left | Right | Size | Hat | Member | Dom)
    }
}

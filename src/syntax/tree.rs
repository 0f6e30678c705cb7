//! The surface tree: a program as it was written.

use super::commands::{FormulaCommand, PromptCommand, TermCommand, TextCommand};
use super::operator::Operator;
use crate::source::{Diagnostic, Name, Span};
use crate::stack::deep;
use dashu_int::UBig;

/// A piece of syntax and its place.
#[derive(Debug)]
pub struct Node<Kind: Default> {
    pub span: Span,
    pub kind: Box<Kind>,
}

impl<Kind: Default> Node<Kind> {
    pub fn new(span: Span, kind: Kind) -> Self {
        Node { span, kind: Box::new(kind) }
    }
}

impl<Kind: Default> Drop for Node<Kind> {
    fn drop(&mut self) {
        deep(|| drop(std::mem::take(&mut *self.kind)));
    }
}

pub type Expr = Node<ExprKind>;
pub type Binder = Node<BinderKind>;
pub type TypeExpr = Node<TypeKind>;

#[derive(Clone, Debug)]
pub struct Identifier {
    pub name: Name,
    pub span: Span,
}

#[derive(Debug, Default)]
pub enum ExprKind {
    /// `()`
    #[default]
    Unit,
    Name(Name),
    Number(UBig),
    Bool(bool),
    /// `?` or `?name`
    Hole(Name),
    /// `\x y. e`
    Lambda(Vec<Binder>, Expr),
    /// `f a b`
    Apply(Expr, Vec<Expr>),
    /// `let x = e in e`
    Let(Binder, Function, Expr),
    /// `if e then e else e`, with the place of the keyword.
    If(Span, Expr, Expr, Expr),
    /// `case e of inl x => e | inr y => e`, with the place of the keyword and the `inl` arm first.
    Case(Span, Expr, [Arm; 2]),
    /// `(a, b, c)`
    Tuple(Vec<Expr>),
    /// `[a, b]`
    Sequence(Vec<Expr>),
    /// `[a..b]`
    Range(Expr, End, Expr),
    /// `{a => b}`
    Partial(Vec<(Expr, Expr)>),
    /// `(e : T)`
    Annotated(Expr, TypeExpr),
    /// `a + b`, with the place of the operator.
    /// `¬a` is read as `a → false`.
    Binary(Operator, Span, Expr, Expr),
    /// `∀x y. e`, with the place of the quantifier.
    Quantified(Quantifier, Span, Vec<Binder>, Expr),
    /// `have h : A = e in e`
    Have(Binder, Option<Expr>, Expr, Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Forall,
    Exists,
}

#[derive(Debug)]
pub struct Arm {
    pub binder: Binder,
    pub body: Expr,
}

/// What follows the name in a `def` or `let`: `x y : T = e`.
#[derive(Debug)]
pub struct Function {
    pub binders: Vec<Binder>,
    pub result: Option<TypeExpr>,
    pub body: Expr,
}

#[derive(Debug, Default)]
pub enum BinderKind {
    /// `_`
    #[default]
    Wildcard,
    Name(Name),
    /// `(a, b)`, or `()` if empty.
    Tuple(Vec<Binder>),
    /// `(x y : T)`: several binders where parameters stand, otherwise one.
    Annotated(Vec<Binder>, TypeExpr),
}

#[derive(Debug, Default)]
pub enum TypeKind {
    /// Only while a tree is dropped.
    #[default]
    Gone,
    /// `Nat`, `X`, `Seq X`
    Named(Identifier, Vec<TypeExpr>),
    /// `X*`
    Star(TypeExpr),
    /// `X†`
    Dagger(TypeExpr),
    Product(TypeExpr, TypeExpr),
    Sum(TypeExpr, TypeExpr),
    Arrow(TypeExpr, TypeExpr),
}

#[derive(Debug)]
pub struct Item {
    pub span: Span,
    pub documentation: String,
    pub kind: ItemKind,
    /// Why it is `Broken`, if it is.
    pub syntax_error: Option<Diagnostic>,
}

#[derive(Debug)]
pub enum ItemKind {
    Def {
        private: bool,
        name: Identifier,
        function: Function,
    },
    Alias {
        private: bool,
        name: Identifier,
        parameters: Vec<Identifier>,
        body: TypeExpr,
    },
    /// `theorem name x y : A = proof`, or without the proof `formula Name x y = A`.
    Statement {
        private: bool,
        name: Identifier,
        binders: Vec<Binder>,
        formula: Expr,
        proof: Option<Expr>,
    },
    Import(Vec<Import>),
    Assert(Expr),
    Term(Expr),
    /// A command that takes a term, such as `:stats e`.
    OnTerm(TermCommand, Expr),
    /// `:check A`, `:dialectica A`
    OnFormula(FormulaCommand, Expr),
    /// `:type e`
    TypeOf(Expr),
    /// `:table n in e => a, b`
    Table {
        binder: Binder,
        rows: Expr,
        columns: Vec<Expr>,
    },
    /// A command that takes words, such as `:doc f`.
    OnText(TextCommand, Span),
    AtPrompt(PromptCommand, Span),
    /// An item with a syntax error, and the name that it meant to bind.
    Broken(Option<Identifier>),
}

impl ItemKind {
    pub fn declared_name(&self) -> Option<&Identifier> {
        match self {
            ItemKind::Def { name, .. } | ItemKind::Alias { name, .. } | ItemKind::Statement { name, .. } => Some(name),
            _ => None,
        }
    }

    pub fn is_private(&self) -> bool {
        match self {
            ItemKind::Def { private, .. } | ItemKind::Alias { private, .. } | ItemKind::Statement { private, .. } => {
                *private
            }
            _ => false,
        }
    }

    /// The name that it declares, or would but for a syntax error.
    pub fn intended_name(&self) -> Option<&Identifier> {
        match self {
            ItemKind::Broken(name) => name.as_ref(),
            kind => kind.declared_name(),
        }
    }
}

#[derive(Debug)]
pub struct Import {
    pub span: Span,
    pub target: ImportTarget,
}

#[derive(Debug)]
pub enum ImportTarget {
    Module(Name),
    File(String),
}

/// Whether a range holds its upper bound: `[a..b]` or `[a..<b]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Included,
    Excluded,
}

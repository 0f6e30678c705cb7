//! Terms, with their names resolved and the types that evaluation depends on filled in.

use super::{DefinitionId, Operator, Primitive, Type, TypeKind};
use crate::source::Name;
use crate::stack::deep;
use dashu_int::UBig;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Term(Rc<TermKind>);

#[derive(Clone, Debug)]
pub enum TermKind {
    Local(Variable),
    /// A `def`, with a type for each variable of its scheme.
    Global(DefinitionId, Vec<Type>),
    /// A primitive, with its type at this place.
    Primitive(Primitive, Type),
    Number(UBig),
    Bool(bool),
    Unit,
    /// `\x. e`
    Lambda(Pattern, Term),
    /// `f a`
    Apply(Term, Term),
    /// `let x = a in e`
    Let(Pattern, Term, Term),
    If(Term, Term, Term),
    /// `case e of inl x => a | inr y => b`
    Case(Term, [(Pattern, Term); 2]),
    Pair(Term, Term),
    Sequence(Vec<Term>),
    /// `[a..b]`
    Range(Term, super::End, Term),
    /// `{k => v}`, with its type.
    Partial(Type, Vec<(Term, Term)>),
    /// `a + b`, with the type of `a`.
    Binary(Operator, Type, Term, Term),
}

/// A bound variable. The number tells it from the others in its item, and the name is for people.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub id: usize,
    pub name: Name,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Wildcard,
    Variable(Variable),
    Pair(Rc<Pattern>, Rc<Pattern>),
}

impl Pattern {
    /// From left to right.
    pub fn variables(&self) -> Vec<&Variable> {
        let mut waiting = vec![self];
        let mut found = Vec::new();
        while let Some(pattern) = waiting.pop() {
            match pattern {
                Pattern::Wildcard => {}
                Pattern::Variable(variable) => found.push(variable),
                Pattern::Pair(first, second) => waiting.extend([&**second, first]),
            }
        }
        found
    }

    /// Its variables, each with its part of the pattern's type.
    pub fn typed_variables<'a>(&'a self, ty: &'a Type) -> Vec<(&'a Variable, &'a Type)> {
        match (self, ty.kind()) {
            (Pattern::Variable(variable), _) => vec![(variable, ty)],
            (Pattern::Pair(x, y), TypeKind::Product(first, second)) => {
                deep(|| [x.typed_variables(first), y.typed_variables(second)].concat())
            }
            _ => Vec::new(),
        }
    }
}

impl Term {
    pub fn new(kind: TermKind) -> Term {
        Term(Rc::new(kind))
    }

    pub fn kind(&self) -> &TermKind {
        &self.0
    }

    /// Tells it from every other term that is alive, and is the same for its copies.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    pub fn apply(self, arguments: impl IntoIterator<Item = Term>) -> Term {
        arguments.into_iter().fold(self, |function, argument| Term::new(TermKind::Apply(function, argument)))
    }

    pub fn is_variable(&self, variable: &Variable) -> bool {
        matches!(self.kind(), TermKind::Local(own) if own.id == variable.id)
    }

    /// `f a b` as `f` and `[a, b]`.
    pub fn spine(&self) -> (&Term, Vec<&Term>) {
        let mut head = self;
        let mut arguments = Vec::new();
        while let TermKind::Apply(function, argument) = head.kind() {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        (head, arguments)
    }

    /// The immediate parts, each with the pattern that binds in it.
    pub fn scoped_parts(&self) -> Vec<(Option<&Pattern>, &Term)> {
        use TermKind::*;
        match self.kind() {
            Lambda(pattern, body) => vec![(Some(pattern), body)],
            Let(pattern, value, body) => vec![(None, value), (Some(pattern), body)],
            Case(subject, [left, right]) => vec![(None, subject), (Some(&left.0), &left.1), (Some(&right.0), &right.1)],
            If(test, yes, no) => vec![(None, test), (None, yes), (None, no)],
            Apply(a, b) | Pair(a, b) | Range(a, _, b) | Binary(_, _, a, b) => vec![(None, a), (None, b)],
            Sequence(elements) => elements.iter().map(|element| (None, element)).collect(),
            Partial(_, entries) => entries.iter().flat_map(|(key, value)| [(None, key), (None, value)]).collect(),
            Local(_) | Global(..) | Primitive(..) | Number(_) | Bool(_) | Unit => Vec::new(),
        }
    }

    /// It and all the terms inside it, each before its parts.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            waiting.pop().inspect(|term| waiting.extend(term.scoped_parts().into_iter().rev().map(|(_, part)| part)))
        })
    }

    /// The types that it holds itself, apart from those in its parts.
    pub fn types(&self) -> &[Type] {
        match self.kind() {
            TermKind::Global(_, types) => types,
            TermKind::Primitive(Primitive::Fst | Primitive::Snd | Primitive::Inl | Primitive::Inr, _) => &[],
            TermKind::Primitive(_, ty) | TermKind::Partial(ty, _) | TermKind::Binary(_, ty, ..) => {
                std::slice::from_ref(ty)
            }
            _ => &[],
        }
    }

    /// Whether the two have one outermost form, whatever their parts, types and variables.
    pub fn has_form_of(&self, other: &Term) -> bool {
        use TermKind::*;
        match (self.kind(), other.kind()) {
            (Global(ours, _), Global(theirs, _)) => ours == theirs,
            (Primitive(ours, _), Primitive(theirs, _)) => ours == theirs,
            (Number(ours), Number(theirs)) => ours == theirs,
            (Bool(ours), Bool(theirs)) => ours == theirs,
            (Binary(ours, ..), Binary(theirs, ..)) => ours == theirs,
            (Range(_, ours, _), Range(_, theirs, _)) => ours == theirs,
            (Sequence(ours), Sequence(theirs)) => ours.len() == theirs.len(),
            (Partial(_, ours), Partial(_, theirs)) => ours.len() == theirs.len(),
            (ours, theirs) => std::mem::discriminant(ours) == std::mem::discriminant(theirs),
        }
    }

    /// A copy with `change` applied to each immediate part, from left to right.
    pub fn map_parts(&self, mut change: impl FnMut(&Term) -> Term) -> TermKind {
        use TermKind::*;
        let mut part = |term: &Term| deep(|| change(term));
        match self.kind() {
            Lambda(pattern, body) => Lambda(pattern.clone(), part(body)),
            Apply(function, argument) => Apply(part(function), part(argument)),
            Let(pattern, value, body) => Let(pattern.clone(), part(value), part(body)),
            If(condition, yes, no) => If(part(condition), part(yes), part(no)),
            Case(subject, arms) => {
                Case(part(subject), arms.each_ref().map(|(bound, body)| (bound.clone(), part(body))))
            }
            Pair(first, second) => Pair(part(first), part(second)),
            Sequence(elements) => Sequence(elements.iter().map(part).collect()),
            Range(from, end, to) => Range(part(from), *end, part(to)),
            Partial(ty, entries) => Partial(ty.clone(), entries.iter().map(|(k, v)| (part(k), part(v))).collect()),
            Binary(operator, ty, left, right) => Binary(*operator, ty.clone(), part(left), part(right)),
            leaf @ (Local(_) | Global(..) | Primitive(..) | Number(_) | Bool(_) | Unit) => leaf.clone(),
        }
    }

    /// A copy with `change` applied to every type in it.
    pub fn map_types(&self, change: &mut impl FnMut(&Type) -> Type) -> Term {
        let mut kind = self.map_parts(|part| part.map_types(change));
        match &mut kind {
            TermKind::Global(_, types) => types.iter_mut().for_each(|ty| *ty = change(ty)),
            TermKind::Primitive(_, ty) | TermKind::Partial(ty, _) | TermKind::Binary(_, ty, ..) => *ty = change(ty),
            _ => {}
        }
        Term::new(kind)
    }
}

impl Drop for Term {
    fn drop(&mut self) {
        if let Some(kind) = Rc::get_mut(&mut self.0) {
            deep(|| *kind = TermKind::Unit);
        }
    }
}

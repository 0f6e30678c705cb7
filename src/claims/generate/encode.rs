//! Writes the choices from which the generator makes a given value.

use super::ValueForm;
use crate::claims::choices::Choice;
use crate::core::{Primitive, Term, TermKind, Type, TypeKind};
use crate::stack::deep;
use dashu_int::UBig;

/// The choices that make a closed term again. What is not a literal is kept whole.
pub fn choices_of(term: &Term, ty: &Type) -> Choice {
    let part = |term, ty| deep(|| choices_of(term, ty));
    let parts = match (term.kind(), ty.kind()) {
        (TermKind::Unit, _) => Vec::new(),
        (TermKind::Number(number), _) => vec![leaf(number.clone())],
        (TermKind::Bool(false), _) => vec![leaf(UBig::ZERO)],
        (TermKind::Bool(true), _) => vec![leaf(UBig::ONE)],
        (TermKind::Pair(first, second), TypeKind::Product(left, right)) => vec![part(first, left), part(second, right)],
        (TermKind::Apply(head, inner), TypeKind::Sum(left, right)) => match head.kind() {
            TermKind::Primitive(Primitive::Inl, _) => vec![leaf(UBig::ZERO), part(inner, left)],
            TermKind::Primitive(Primitive::Inr, _) => vec![leaf(UBig::ONE), part(inner, right)],
            _ => return kept_whole(term, ty),
        },
        (TermKind::Sequence(elements), TypeKind::Seq(element_type)) => {
            elements.iter().map(|element| part(element, element_type)).collect()
        }
        (TermKind::Partial(_, entries), TypeKind::Partial(keys, values)) => entries
            .iter()
            .map(|(key, value)| Choice::default().with_parts(vec![part(key, keys), part(value, values)]))
            .collect(),
        _ => return kept_whole(term, ty),
    };
    with_form(ValueForm::Literal, parts)
}

/// The choices for `prefix (\_. zero) length` and for `prefix (\k. k) length`, or the like partial functions.
pub fn simplest_tables(length: usize) -> [Choice; 2] {
    [ValueForm::Literal, ValueForm::Answer]
        .map(|element| with_form(ValueForm::Table, vec![leaf(length.into()), with_form(element, Vec::new())]))
}

fn leaf(value: UBig) -> Choice {
    Choice::default().with_value(value)
}

fn with_form(form: ValueForm, parts: Vec<Choice>) -> Choice {
    leaf((form as usize).into()).with_parts(parts)
}

fn kept_whole(term: &Term, ty: &Type) -> Choice {
    let mut choice = Choice::default();
    choice.given = Some((term.clone(), ty.clone()));
    choice
}

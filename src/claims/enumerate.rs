//! The values of a finite type, one by one.

use crate::core::{Operator, Primitive, Term, TermKind, Type, TypeKind, Variable};
use crate::stack::deep;

/// How many values it has, unless that is more than a word can count.
pub fn count(ty: &Type) -> Option<u64> {
    deep(|| match ty.kind() {
        TypeKind::Unit => Some(1),
        TypeKind::Bool => Some(2),
        TypeKind::Product(first, second) => count(first)?.checked_mul(count(second)?),
        TypeKind::Sum(left, right) => count(left)?.checked_add(count(right)?),
        TypeKind::Arrow(_, result) if count(result)? == 1 => Some(1),
        TypeKind::Arrow(argument, result) => count(result)?.checked_pow(count(argument)?.try_into().ok()?),
        TypeKind::Partial(key, value) => count(value)?.checked_add(1)?.checked_pow(count(key)?.try_into().ok()?),
        _ => None,
    })
}

/// The value with this index of each type, where the last type counts fastest.
pub fn case(types: &[Type], mut index: u64) -> Vec<Term> {
    let digit = |ty| {
        let (rest, digit) = (index / size(ty), index % size(ty));
        index = rest;
        nth(ty, digit, 0)
    };
    let mut values: Vec<Term> = types.iter().rev().map(digit).collect();
    values.reverse();
    values
}

fn size(ty: &Type) -> u64 {
    count(ty).expect("the whole type has been counted")
}

/// `binders` enclose it.
fn nth(ty: &Type, index: u64, binders: usize) -> Term {
    let part = |ty, index| deep(|| nth(ty, index, binders + 1));
    // A function or a partial function is a numeral with a digit for each argument. These are the digits that are not 0.
    let digits = |base: u64| {
        let digits = std::iter::successors(Some(index), move |rest| Some(rest / base)).take_while(|&rest| rest > 0);
        (0..).zip(digits.map(move |rest| rest % base)).filter(|&(_, digit)| digit > 0)
    };
    match ty.kind() {
        TypeKind::Bool => Term::truth(index == 1),
        TypeKind::Product(first, second) => {
            Term::tuple([part(first, index / size(second)), part(second, index % size(second))])
        }
        TypeKind::Sum(left, _) if index < size(left) => part(left, index).under(Primitive::Inl),
        TypeKind::Sum(left, right) => part(right, index - size(left)).under(Primitive::Inr),
        TypeKind::Arrow(argument, result) => {
            let variable = Variable { id: binders, name: ["x", "y", "z"][binders % 3].into() };
            let (if_true, if_false) = (index / size(result), index % size(result));
            if matches!(argument.kind(), TypeKind::Bool) {
                let [yes, no] = [if_true, if_false].map(|digit| part(result, digit));
                let body = if if_true == if_false { no } else { Term::choose(Term::local(&variable), yes, no) };
                return Term::lambda(&variable, body);
            }
            let body = digits(size(result)).fold(part(result, 0), |otherwise, (point, digit)| {
                let test = Term::binary(Operator::Equal, argument, Term::local(&variable), part(argument, point));
                Term::choose(test, part(result, digit), otherwise)
            });
            Term::lambda(&variable, body)
        }
        TypeKind::Partial(key, value) => {
            let entries = digits(size(value) + 1).map(|(point, digit)| (part(key, point), part(value, digit - 1)));
            Term::new(TermKind::Partial(ty.clone(), entries.collect()))
        }
        _ => Term::tuple([]),
    }
}

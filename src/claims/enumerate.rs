//! The values of a finite type, one by one.
//!
//! Two values count as one only if no program can tell them apart. That is finer than `==`, which ignores the order in
//! which keys that hold functions were inserted, while `dom` shows it.

use crate::core::{Operator, Pattern, Primitive, Term, TermKind, Type, TypeKind, Variable};
use crate::stack::deep;

/// How many values it has, unless that is more than a word can count.
pub fn count(ty: &Type) -> Option<u64> {
    deep(|| match ty.kind() {
        TypeKind::Unit => Some(1),
        TypeKind::Bool => Some(2),
        TypeKind::Product(first, second) => count(first)?.checked_mul(count(second)?),
        TypeKind::Sum(left, right) => count(left)?.checked_add(count(right)?),
        TypeKind::Arrow(argument, result) => match count(result)? {
            1 => Some(1),
            results => results.checked_pow(count(argument)?.try_into().ok()?),
        },
        // Keys that are equal and yet differ are not listed.
        TypeKind::Partial(key, _) if !is_told_by_equality(key) => None,
        TypeKind::Partial(key, value) if holds_function(key) => {
            let values = count(value)?;
            // It is empty, or a first entry and then a partial function on the other keys.
            (1..=count(key)?).try_fold(1_u64, |rest, keys| keys.checked_mul(values)?.checked_mul(rest)?.checked_add(1))
        }
        TypeKind::Partial(key, value) => count(value)?.checked_add(1)?.checked_pow(count(key)?.try_into().ok()?),
        _ => None,
    })
}

/// The value with this index of each type, where the last type counts fastest.
pub fn case(types: &[Type], mut index: u64) -> Vec<Term> {
    let digit = |ty| {
        let digit = index % size(ty);
        index /= size(ty);
        nth(ty, digit, 0)
    };
    let mut values: Vec<Term> = types.iter().rev().map(digit).collect();
    values.reverse();
    values
}

fn size(ty: &Type) -> u64 {
    count(ty).expect("the whole type has been counted")
}

fn holds_function(ty: &Type) -> bool {
    !ty.is_first_order()
}

/// Whether it is discrete, and its equal values behave alike.
fn is_told_by_equality(ty: &Type) -> bool {
    deep(|| match ty.kind() {
        TypeKind::Arrow(argument, result) => is_compact(argument) && is_told_by_equality(result),
        TypeKind::Partial(key, _) if holds_function(key) => false,
        kind => kind.parts().all(is_told_by_equality),
    })
}

fn is_compact(ty: &Type) -> bool {
    deep(|| match ty.kind() {
        TypeKind::Unit | TypeKind::Bool => true,
        TypeKind::Product(first, second) | TypeKind::Sum(first, second) => is_compact(first) && is_compact(second),
        TypeKind::Arrow(argument, result) => is_told_by_equality(argument) && is_compact(result),
        _ => false,
    })
}

/// A function is a numeral with a digit for each argument. These are the digits up to the last that is not 0.
fn digits(index: u64, base: u64) -> impl Iterator<Item = u64> {
    let rests = std::iter::successors(Some(index), move |rest| Some(rest / base));
    rests.take_while(|&rest| rest > 0).map(move |rest| rest % base)
}

/// The indices of the key and the value of each entry of a partial function.
fn entries(key: &Type, value: &Type, mut index: u64) -> Vec<(u64, u64)> {
    let values = size(value);
    if !holds_function(key) {
        let defined = (0..).zip(digits(index, values + 1)).filter(|&(_, digit)| digit > 0);
        return defined.map(|(point, digit)| (point, digit - 1)).collect();
    }
    let mut unused: Vec<u64> = (0..size(key)).collect();
    let mut entries = Vec::new();
    while index > 0 {
        let firsts = unused.len() as u64 * values;
        let first = (index - 1) % firsts;
        entries.push((unused.remove((first / values) as usize), first % values));
        index = (index - 1) / firsts;
    }
    entries
}

fn binder(depth: usize) -> Variable {
    Variable { id: depth, name: ["x", "y", "z"][depth % 3].into() }
}

/// `depth` is above the id of every binder that encloses it.
fn nth(ty: &Type, index: u64, depth: usize) -> Term {
    let part = |ty, index| deep(|| nth(ty, index, depth + 1));
    match ty.kind() {
        TypeKind::Bool => Term::truth(index == 1),
        TypeKind::Product(first, second) => {
            Term::tuple([part(first, index / size(second)), part(second, index % size(second))])
        }
        TypeKind::Sum(left, _) if index < size(left) => part(left, index).under(Primitive::Inl),
        TypeKind::Sum(left, right) => part(right, index - size(left)).under(Primitive::Inr),
        TypeKind::Arrow(argument, result) => {
            let variable = binder(depth);
            let results = size(result);
            if matches!(argument.kind(), TypeKind::Bool) && index / results != index % results {
                let body =
                    Term::choose(Term::local(&variable), part(result, index / results), part(result, index % results));
                return Term::lambda(&variable, body);
            }
            if matches!(argument.kind(), TypeKind::Bool) || index == 0 || size(argument) == 1 {
                return Term::lambda(&variable, part(result, index % results));
            }
            let exceptions = (0..).zip(digits(index, results)).filter(|&(_, digit)| digit > 0);
            let body = exceptions.fold(part(result, 0), |otherwise, (point, digit)| {
                let test = all(conditions(&Term::local(&variable), argument, point, depth + 1));
                Term::choose(test, part(result, digit), otherwise)
            });
            Term::lambda(&variable, body)
        }
        TypeKind::Partial(key, value) => {
            let entries = entries(key, value, index).into_iter().map(|(at, held)| (part(key, at), part(value, held)));
            Term::new(TermKind::Partial(ty.clone(), entries.collect()))
        }
        _ => Term::tuple([]),
    }
}

fn all(conditions: Vec<Term>) -> Term {
    let both = |rest, first| Term::connect(Operator::And, first, rest);
    conditions.into_iter().rev().reduce(both).unwrap_or_else(|| Term::truth(true))
}

/// The tests that all hold just if `term` is the value with this index. Where `==` will not do, they take it apart.
fn conditions(term: &Term, ty: &Type, index: u64, depth: usize) -> Vec<Term> {
    let of_part = |term: Term, ty, index| deep(|| conditions(&term, ty, index, depth + 1));
    let equal = |ty: &Type, left, right| Term::binary(Operator::Equal, ty, left, right);
    match ty.kind() {
        _ if size(ty) == 1 => Vec::new(),
        TypeKind::Product(first, second) if !is_told_by_equality(ty) => {
            let first = of_part(term.clone().under(Primitive::Fst), first, index / size(second));
            [first, of_part(term.clone().under(Primitive::Snd), second, index % size(second))].concat()
        }
        TypeKind::Sum(left, right) if !is_told_by_equality(ty) => {
            let variable = binder(depth);
            let right_side = |side, index| ((&variable).into(), all(of_part(Term::local(&variable), side, index)));
            let wrong_side = (Pattern::Wildcard, Term::truth(false));
            let arms = match index.checked_sub(size(left)) {
                None => [right_side(left, index), wrong_side],
                Some(index) => [wrong_side, right_side(right, index)],
            };
            vec![Term::new(TermKind::Case(term.clone(), arms))]
        }
        TypeKind::Arrow(argument, result) if !is_told_by_equality(ty) => {
            let results = digits(index, size(result)).chain(std::iter::repeat(0));
            let at = |(point, digit)| of_part(term.clone().apply([nth(argument, point, depth)]), result, digit);
            (0..size(argument)).zip(results).flat_map(at).collect()
        }
        TypeKind::Partial(key, value) if !is_told_by_equality(ty) => {
            let entries = entries(key, value, index);
            let keys: Vec<Term> = entries.iter().map(|&(point, _)| nth(key, point, depth)).collect();
            let in_order = Type::new(TypeKind::Seq(key.clone()));
            let dom = |table| Term::primitive(Primitive::Dom, Type::arrow(ty.clone(), in_order.clone())).apply([table]);
            let mut tests = vec![equal(&in_order, dom(term.clone()), dom(nth(ty, index, depth)))];
            for (key, (_, held)) in keys.into_iter().zip(entries) {
                tests.extend(of_part(Term::hat(ty, term.clone(), key), value, held));
            }
            tests
        }
        _ => vec![equal(ty, term.clone(), nth(ty, index, depth))],
    }
}

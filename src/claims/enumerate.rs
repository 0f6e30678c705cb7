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
            results => power(results, count(argument)?),
        },
        TypeKind::Partial(key, value) => count_partial(key, value),
        _ => None,
    })
}

fn count_partial(key: &Type, value: &Type) -> Option<u64> {
    // Keys that are equal and yet differ are not listed.
    if !has_exact_equality(key) {
        return None;
    }
    let values = count(value)?;
    let keys = count(key)?;
    if !keeps_insertion_order(key) {
        // Each key has one of the values, or none.
        return power(values.checked_add(1)?, keys);
    }
    // It is empty, or a first entry and then a partial function on the other keys.
    let mut total: u64 = 1;
    for keys in 1..=keys {
        total = keys.checked_mul(values)?.checked_mul(total)?.checked_add(1)?;
    }
    Some(total)
}

fn power(base: u64, exponent: u64) -> Option<u64> {
    base.checked_pow(exponent.try_into().ok()?)
}

/// The count of a part of a type that has one.
fn cardinality(ty: &Type) -> u64 {
    count(ty).expect("the whole type has been counted")
}

/// Whether a partial function with such keys remembers their order. Those that hold functions cannot be sorted.
fn keeps_insertion_order(key: &Type) -> bool {
    !key.is_first_order()
}

/// Whether it is discrete, and its equal values behave alike.
fn has_exact_equality(ty: &Type) -> bool {
    deep(|| match ty.kind() {
        TypeKind::Arrow(argument, result) => is_compact(argument) && has_exact_equality(result),
        TypeKind::Partial(key, _) if keeps_insertion_order(key) => false,
        kind => kind.parts().all(has_exact_equality),
    })
}

fn is_compact(ty: &Type) -> bool {
    deep(|| match ty.kind() {
        TypeKind::Unit | TypeKind::Bool => true,
        TypeKind::Product(first, second) | TypeKind::Sum(first, second) => is_compact(first) && is_compact(second),
        TypeKind::Arrow(argument, result) => has_exact_equality(argument) && is_compact(result),
        _ => false,
    })
}

/// The case with this index: a value of each type, where the last type counts fastest.
pub fn case(types: &[Type], mut index: u64) -> Vec<Term> {
    let mut values = Vec::new();
    for ty in types.iter().rev() {
        values.push(nth(ty, index % cardinality(ty), 0));
        index /= cardinality(ty);
    }
    values.reverse();
    values
}

/// The value with this index. `depth` is above the id of every binder that encloses it.
fn nth(ty: &Type, index: u64, depth: usize) -> Term {
    let part = |ty, index| nth_inside(ty, index, depth);
    match ty.kind() {
        TypeKind::Bool => Term::truth(index == 1),
        TypeKind::Product(first, second) => {
            let seconds = cardinality(second);
            Term::tuple([part(first, index / seconds), part(second, index % seconds)])
        }
        TypeKind::Sum(left, right) => match index.checked_sub(cardinality(left)) {
            None => part(left, index).under(Primitive::Inl),
            Some(index) => part(right, index).under(Primitive::Inr),
        },
        TypeKind::Arrow(argument, result) => Term::lambda(&binder(depth), nth_body(argument, result, index, depth)),
        TypeKind::Partial(keys, values) => {
            let entries = entries(keys, values, index).into_iter();
            let entries = entries.map(|Mapping { key, value }| (part(keys, key), part(values, value)));
            Term::new(TermKind::Partial(ty.clone(), entries.collect()))
        }
        _ => Term::tuple([]),
    }
}

/// The same for a part of a value at `depth`.
fn nth_inside(ty: &Type, index: u64, depth: usize) -> Term {
    deep(|| nth(ty, index, depth + 1))
}

/// The body of the function with this index, whose parameter is `binder(depth)`.
///
/// The index is read as a numeral with a digit for each argument, which is the index of the result there.
fn nth_body(argument: &Type, result: &Type, index: u64, depth: usize) -> Term {
    let parameter = Term::local(&binder(depth));
    let results = cardinality(result);
    let nth_result = |index| nth_inside(result, index, depth);
    if let TypeKind::Bool = argument.kind() {
        let at_true = index / results;
        let at_false = index % results;
        if at_true == at_false {
            return nth_result(at_false);
        }
        return Term::choose(parameter, nth_result(at_true), nth_result(at_false));
    }
    // With one result the argument's type may be infinite, so the index is looked at first.
    if index == 0 || cardinality(argument) == 1 {
        return nth_result(index);
    }
    let mut body = nth_result(0);
    for Mapping { key, value } in nonzero_digits(index, results) {
        let is_key = conjunction(conditions(&parameter, argument, key, depth + 1));
        body = Term::choose(is_key, nth_result(value), body);
    }
    body
}

fn binder(depth: usize) -> Variable {
    Variable { id: depth, name: ["x", "y", "z"][depth % 3].into() }
}

/// The index of a key or an argument, and the index of the value there.
struct Mapping {
    key: u64,
    value: u64,
}

/// The digits of a numeral from the lowest, up to the last that is not 0.
fn digits(numeral: u64, base: u64) -> impl Iterator<Item = u64> {
    let rests = std::iter::successors(Some(numeral), move |rest| Some(rest / base));
    rests.take_while(|&rest| rest > 0).map(move |rest| rest % base)
}

/// Each with its position for a key.
fn nonzero_digits(numeral: u64, base: u64) -> impl Iterator<Item = Mapping> {
    (0..).zip(digits(numeral, base)).map(|(key, value)| Mapping { key, value }).filter(|digit| digit.value > 0)
}

/// The entries of the partial function with this index. It follows the two cases of [`count_partial`].
fn entries(key: &Type, value: &Type, mut index: u64) -> Vec<Mapping> {
    let values = cardinality(value);
    if !keeps_insertion_order(key) {
        // The digit 0 means that the key has no value.
        return nonzero_digits(index, values + 1).map(|digit| Mapping { value: digit.value - 1, ..digit }).collect();
    }
    let mut unused_keys: Vec<u64> = (0..cardinality(key)).collect();
    let mut entries = Vec::new();
    while index > 0 {
        let possible_entries = unused_keys.len() as u64 * values;
        let entry = (index - 1) % possible_entries;
        entries.push(Mapping { key: unused_keys.remove((entry / values) as usize), value: entry % values });
        index = (index - 1) / possible_entries;
    }
    entries
}

fn conjunction(conditions: Vec<Term>) -> Term {
    let both = |rest, first| Term::connect(Operator::And, first, rest);
    conditions.into_iter().rev().reduce(both).unwrap_or_else(|| Term::truth(true))
}

/// The tests that all hold just if `term` is the value with this index. Where `==` will not do, they take it apart.
fn conditions(term: &Term, ty: &Type, index: u64, depth: usize) -> Vec<Term> {
    if cardinality(ty) == 1 {
        return Vec::new();
    }
    if has_exact_equality(ty) {
        return vec![Term::binary(Operator::Equal, ty, term.clone(), nth(ty, index, depth))];
    }
    let on_part = |part: Term, ty, index| deep(|| conditions(&part, ty, index, depth + 1));
    let mut tests = Vec::new();
    match ty.kind() {
        TypeKind::Product(first, second) => {
            let seconds = cardinality(second);
            tests.extend(on_part(term.clone().under(Primitive::Fst), first, index / seconds));
            tests.extend(on_part(term.clone().under(Primitive::Snd), second, index % seconds));
        }
        TypeKind::Sum(left, right) => {
            let inner = binder(depth);
            let matching_arm = |ty, index| ((&inner).into(), conjunction(on_part(Term::local(&inner), ty, index)));
            let other_arm = (Pattern::Wildcard, Term::truth(false));
            let arms = match index.checked_sub(cardinality(left)) {
                None => [matching_arm(left, index), other_arm],
                Some(index) => [other_arm, matching_arm(right, index)],
            };
            tests.push(Term::new(TermKind::Case(term.clone(), arms)));
        }
        TypeKind::Arrow(argument, result) => {
            let results = digits(index, cardinality(result)).chain(std::iter::repeat(0));
            for (key, value) in (0..cardinality(argument)).zip(results) {
                tests.extend(on_part(term.clone().apply([nth(argument, key, depth)]), result, value));
            }
        }
        TypeKind::Partial(keys, values) => {
            let domain = Type::seq(keys.clone());
            let dom = |table| Term::primitive(Primitive::Dom, Type::arrow(ty.clone(), domain.clone())).apply([table]);
            tests.push(Term::binary(Operator::Equal, &domain, dom(term.clone()), dom(nth(ty, index, depth))));
            for Mapping { key, value } in entries(keys, values, index) {
                tests.extend(on_part(Term::hat(ty, term.clone(), nth(keys, key, depth)), values, value));
            }
        }
        _ => unreachable!("any other finite type has exact equality"),
    }
    tests
}

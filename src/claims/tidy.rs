//! Writes a counterexample in the form that is easiest to read.

use crate::core::{Operator, Pattern, Primitive, Term, TermKind, Type, Variable};
use crate::stack::deep;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use std::cmp::Ordering;

/// The values of a plain function are listed, if that takes no more parts than this.
const LONGEST_LISTED: usize = 40;
/// From so many `snd`s in a row, a pattern is easier to read.
const MANY_PROJECTIONS: usize = 3;
/// A number with more bits than this is written as a power, if it is close to one.
const MOST_BITS_IN_FULL: usize = 700;
/// The power is the greatest that is at most this much above the number.
const MOST_ABOVE: u64 = 1_000_000;

/// The same value, with `_` for each binder that is not used, and with long spellings made short.
pub fn tidied(term: &Term) -> Term {
    if let Some(component) = as_pattern_match(term) {
        return component;
    }
    if let TermKind::Number(number) = term.kind()
        && let Some(power) = as_power(number)
    {
        return power;
    }
    let mut kind = term.map_parts(tidied);
    match &mut kind {
        TermKind::Lambda(pattern, body) => blank_if_unused(pattern, body),
        TermKind::Case(_, arms) => {
            for (pattern, body) in arms {
                blank_if_unused(pattern, body);
            }
        }
        _ => {}
    }
    let term = Term::new(kind);
    as_literal(&term).unwrap_or(term)
}

fn blank_if_unused(pattern: &mut Pattern, body: &Term) {
    if let Pattern::Variable(variable) = pattern
        && !is_used(variable, body)
    {
        *pattern = Pattern::Wildcard;
    }
}

fn is_used(variable: &Variable, body: &Term) -> bool {
    body.subterms().any(|part| is_variable(part, variable))
}

fn is_variable(term: &Term, variable: &Variable) -> bool {
    matches!(term.kind(), TermKind::Local(local) if local == variable)
}

/// `fst (snd (snd (snd x)))` as `let (_, _, _, it, _) = x in it`.
fn as_pattern_match(term: &Term) -> Option<Term> {
    let inside_fst = operand_of(Primitive::Fst, term);
    let mut tuple = inside_fst.unwrap_or(term);
    let mut binders = Vec::new();
    while let Some(whole) = operand_of(Primitive::Snd, tuple) {
        binders.push(Pattern::Wildcard);
        tuple = whole;
    }
    if binders.len() < MANY_PROJECTIONS {
        return None;
    }
    // Nothing else is in its scope, so any id will do.
    let component = Variable { id: 0, name: "it".into() };
    binders.push((&component).into());
    if inside_fst.is_some() {
        binders.push(Pattern::Wildcard);
    }
    Some(Term::let_in(Pattern::tuple(binders), deep(|| tidied(tuple)), Term::local(&component)))
}

/// The `x` of `projection x`.
fn operand_of(projection: Primitive, term: &Term) -> Option<&Term> {
    let TermKind::Apply(function, pair) = term.kind() else { return None };
    matches!(function.kind(), TermKind::Primitive(primitive, _) if *primitive == projection).then_some(pair)
}

/// A short sequence or partial function that was made from a function, as a literal.
fn as_literal(term: &Term) -> Option<Term> {
    let (head, arguments) = term.spine();
    match (head.kind(), &arguments[..]) {
        (TermKind::Primitive(Primitive::Prefix, _), [function, length]) => {
            let TermKind::Lambda(index, element) = function.kind() else { return None };
            Some(Term::new(TermKind::Sequence(first_values(index, element, length)?)))
        }
        (TermKind::Primitive(Primitive::Rec, _), [base, step, length]) => as_partial_literal(base, step, length),
        _ => None,
    }
}

/// `rec {} (\index table. table <+> (key, value)) length` as a literal.
fn as_partial_literal(base: &Term, step: &Term, length: &Term) -> Option<Term> {
    let TermKind::Partial(ty, initial) = base.kind() else { return None };
    let TermKind::Lambda(index, extend) = step.kind() else { return None };
    let TermKind::Lambda(Pattern::Variable(table), extended) = extend.kind() else { return None };
    let TermKind::Binary(Operator::Update, _, updated, entry) = extended.kind() else { return None };
    let TermKind::Pair(key, value) = entry.kind() else { return None };
    if !initial.is_empty() || !is_variable(updated, table) || is_used(table, entry) {
        return None;
    }
    let keys = first_values(index, key, length)?;
    let values = first_values(index, value, length)?;
    Some(Term::new(TermKind::Partial(ty.clone(), keys.into_iter().zip(values).collect())))
}

/// The first `count` values of `\index. body`, if it is constant or the identity and they are few.
fn first_values(index: &Pattern, body: &Term, count: &Term) -> Option<Vec<Term>> {
    let TermKind::Number(count) = count.kind() else { return None };
    let count = usize::try_from(count).ok()?;
    if count.saturating_mul(body.subterms().count()) > LONGEST_LISTED {
        return None;
    }
    if let Pattern::Variable(index) = index
        && is_variable(body, index)
    {
        return Some((0..count as u64).map(Term::number).collect());
    }
    let is_constant = !index.variables().iter().any(|index| is_used(index, body));
    is_constant.then(|| vec![body.clone(); count])
}

/// A long number in a form such as `2 ^ 4096 + 1`.
fn as_power(number: &UBig) -> Option<Term> {
    if number.bit_len() <= MOST_BITS_IN_FULL {
        return None;
    }
    [2, 10, 3].into_iter().find_map(|base| as_power_of(base, number))
}

/// Gives nothing if the difference from the power does not fit in a word.
fn as_power_of(base: u64, number: &UBig) -> Option<Term> {
    let calculate = |operator, left, right| Term::binary(operator, &Type::nat(), left, Term::number(right));
    let exponent = (number + MOST_ABOVE).ilog(&base.into());
    let value = UBig::from(base).pow(exponent);
    let power = calculate(Operator::Power, Term::number(base), exponent as u64);
    Some(match number.cmp(&value) {
        Ordering::Equal => power,
        Ordering::Greater => calculate(Operator::Add, power, (number - value).try_into().ok()?),
        Ordering::Less => calculate(Operator::Subtract, power, (value - number).try_into().ok()?),
    })
}

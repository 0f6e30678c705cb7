//! Writes a counterexample in the form that is easiest to read.

use crate::core::{Operator, Pattern, Primitive, Term, TermKind, Type, Variable};
use crate::stack::deep;
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// The values of a plain function are listed, if that takes no more parts than this.
const LONGEST_LISTED: usize = 40;
/// A number with more bits than this is written as a power, if it is close to one.
const MOST_BITS_IN_FULL: usize = 700;

/// The same value, with `_` for each binder that is not used.
pub fn tidied(term: &Term) -> Term {
    if let Some(component) = by_pattern(term) {
        return component;
    }
    let tidy = |pattern: &mut Pattern, body: &Term| {
        if matches!(pattern, Pattern::Variable(variable) if !is_used(variable, body)) {
            *pattern = Pattern::Wildcard;
        }
    };
    let mut kind = term.map_parts(tidied);
    match &mut kind {
        TermKind::Lambda(pattern, body) => tidy(pattern, body),
        TermKind::Case(_, arms) => arms.iter_mut().for_each(|(pattern, body)| tidy(pattern, body)),
        TermKind::Number(number) if let Some(power) = as_power(number) => return power,
        _ => {}
    }
    let term = Term::new(kind);
    listed(&term).unwrap_or(term)
}

fn is_used(variable: &Variable, body: &Term) -> bool {
    body.subterms().any(|part| matches!(part.kind(), TermKind::Local(it) if it == variable))
}

/// A long row of projections, as a `let` with a tuple of binders.
fn by_pattern(term: &Term) -> Option<Term> {
    const LONGEST_ROW: usize = 3;
    let inside_fst = projected(term, Primitive::Fst);
    let mut tuple = inside_fst.unwrap_or(term);
    let mut binders = Vec::new();
    while let Some(whole) = projected(tuple, Primitive::Snd) {
        binders.push(Pattern::Wildcard);
        tuple = whole;
    }
    if binders.len() < LONGEST_ROW {
        return None;
    }
    // Nothing else is in its scope, so any id will do.
    let component = Variable { id: 0, name: "it".into() };
    binders.push((&component).into());
    binders.extend(inside_fst.map(|_| Pattern::Wildcard));
    Some(Term::let_in(Pattern::tuple(binders), deep(|| tidied(tuple)), Term::local(&component)))
}

fn projected(term: &Term, projection: Primitive) -> Option<&Term> {
    let TermKind::Apply(function, pair) = term.kind() else { return None };
    matches!(function.kind(), TermKind::Primitive(primitive, _) if *primitive == projection).then_some(pair)
}

/// A short sequence or partial function that was made from a function, as a literal.
fn listed(term: &Term) -> Option<Term> {
    let (head, arguments) = term.spine();
    match (head.kind(), &arguments[..]) {
        (TermKind::Primitive(Primitive::Prefix, _), [function, length]) => {
            let TermKind::Lambda(index, element) = function.kind() else { return None };
            Some(Term::new(TermKind::Sequence(first_values(index, element, length)?)))
        }
        (TermKind::Primitive(Primitive::Rec, _), [empty, step, length]) => {
            let TermKind::Partial(ty, earlier) = empty.kind() else { return None };
            let TermKind::Lambda(index, extend) = step.kind() else { return None };
            let TermKind::Lambda(Pattern::Variable(table), extended) = extend.kind() else { return None };
            let TermKind::Binary(Operator::Update, _, old, entry) = extended.kind() else { return None };
            let TermKind::Pair(key, value) = entry.kind() else { return None };
            let is_table = earlier.is_empty() && is_just(table, old) && !is_used(table, entry);
            let entries = first_values(index, key, length)?.into_iter().zip(first_values(index, value, length)?);
            is_table.then(|| Term::new(TermKind::Partial(ty.clone(), entries.collect())))
        }
        _ => None,
    }
}

fn is_just(variable: &Variable, term: &Term) -> bool {
    matches!(term.kind(), TermKind::Local(it) if it == variable)
}

/// Those of `\index. body`, if it is constant or the identity and they are few.
fn first_values(index: &Pattern, body: &Term, count: &Term) -> Option<Vec<Term>> {
    let TermKind::Number(count) = count.kind() else { return None };
    let count = usize::try_from(count).ok()?;
    match index {
        _ if count.saturating_mul(body.subterms().count()) > LONGEST_LISTED => None,
        Pattern::Variable(index) if is_just(index, body) => Some((0..count as u64).map(Term::number).collect()),
        _ if index.variables().iter().any(|index| is_used(index, body)) => None,
        _ => Some(vec![body.clone(); count]),
    }
}

fn as_power(number: &UBig) -> Option<Term> {
    const CLOSE: u64 = 1_000_000;
    if number.bit_len() <= MOST_BITS_IN_FULL {
        return None;
    }
    let calculate = |operator, left, right| Term::binary(operator, &Type::nat(), left, Term::number(right));
    [2, 10, 3].into_iter().find_map(|base| {
        let exponent = (number + CLOSE).ilog(&base.into());
        let value = UBig::from(base).pow(exponent);
        let power = calculate(Operator::Power, Term::number(base), exponent as u64);
        match value.cmp(number) {
            std::cmp::Ordering::Equal => Some(power),
            std::cmp::Ordering::Less => Some(calculate(Operator::Add, power, (number - value).try_into().ok()?)),
            std::cmp::Ordering::Greater => {
                Some(calculate(Operator::Subtract, power, (value - number).try_into().ok()?))
            }
        }
    })
}

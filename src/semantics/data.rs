//! Complete evaluation, equality and keys.

use super::{Evaluator, OrAbort, Thunk, Value, applied};
use crate::core::{Type, TypeKind};
use dashu_int::UBig;

/// A first-order value, in a form whose derived order is that of `dom`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank(UBig, Vec<Rank>);

pub type Entries = Vec<(Thunk, Thunk)>;

impl Evaluator<'_> {
    /// Evaluates completely.
    fn rank(&self, thunk: &Thunk) -> OrAbort<Rank> {
        let (head, parts) = match self.force(thunk)? {
            Value::Number(number) => (number, vec![]),
            Value::Bool(truth) => (truth.into(), vec![]),
            Value::Unit | Value::Function(_) => (UBig::ZERO, vec![]),
            Value::Pair(first, second) => (UBig::ZERO, vec![first, second]),
            Value::Sum { is_right, inner } => (is_right.into(), vec![inner]),
            Value::Sequence(elements) => (UBig::ZERO, elements),
            Value::Partial(entries) => (UBig::ZERO, entries.into_iter().flat_map(<[Thunk; 2]>::from).collect()),
        };
        Ok(Rank(head, parts.iter().map(|part| self.rank(part)).collect::<OrAbort<_>>()?))
    }

    pub(super) fn complete(&self, thunk: &Thunk) -> OrAbort<()> {
        self.rank(thunk).map(drop)
    }

    pub(super) fn text(&self, thunk: &Thunk) -> OrAbort<String> {
        let list = |texts: OrAbort<Vec<String>>| Ok(texts?.join(", "));
        Ok(match self.force(thunk)? {
            Value::Number(number) => number.to_string(),
            Value::Bool(truth) => truth.to_string(),
            Value::Unit => "()".to_owned(),
            Value::Pair(first, second) => match (self.text(&first)?, self.text(&second)?, self.force(&second)?) {
                (first, rest, Value::Pair(..)) => format!("({first}, {}", &rest[1..]),
                (first, second, _) => format!("({first}, {second})"),
            },
            Value::Sum { is_right, inner } => match (if is_right { "inr" } else { "inl" }, self.force(&inner)?) {
                (side, Value::Sum { .. }) => format!("{side} ({})", self.text(&inner)?),
                (side, _) => format!("{side} {}", self.text(&inner)?),
            },
            Value::Sequence(elements) => format!("[{}]", list(elements.iter().map(|part| self.text(part)).collect())?),
            Value::Partial(entries) => {
                let entry = |(key, value): &(Thunk, Thunk)| Ok(format!("{} => {}", self.text(key)?, self.text(value)?));
                format!("{{{}}}", list(entries.iter().map(entry).collect())?)
            }
            Value::Function(_) => unreachable!("only first-order values are printed"),
        })
    }

    pub(super) fn find(&self, entries: &Entries, key: &Thunk, key_type: &Type) -> OrAbort<Option<Thunk>> {
        self.complete(key)?;
        for (known, value) in entries {
            if self.equal(known, key, key_type)? {
                return Ok(Some(value.clone()));
            }
        }
        Ok(None)
    }

    /// `left @ right`, at the type `ty`.
    pub(super) fn merge(&self, left: &Entries, right: Entries, ty: &Type) -> OrAbort<Entries> {
        let TypeKind::Partial(key_type, _) = ty.kind() else { unreachable!("it is a partial function") };
        let mut entries = left.clone();
        for (key, value) in right {
            if self.find(left, &key, key_type)?.is_none() {
                let mut place = 0;
                for (known, _) in &entries {
                    place += usize::from(!key_type.is_first_order() || self.rank(known)? < self.rank(&key)?);
                }
                entries.insert(place, (key, value));
            }
        }
        Ok(entries)
    }

    pub(super) fn equal(&self, left: &Thunk, right: &Thunk, ty: &Type) -> OrAbort<bool> {
        use Value::*;
        let parts: Vec<&Type> = ty.kind().parts().collect();
        Ok(match (self.force(left)?, self.force(right)?) {
            (Number(m), Number(n)) => m == n,
            (Bool(a), Bool(b)) => a == b,
            (Unit, Unit) => true,
            (Pair(a, b), Pair(c, d)) => self.equal(&a, &c, parts[0])? && self.equal(&b, &d, parts[1])?,
            (Sum { is_right, inner: a }, Sum { is_right: other_side, inner: b }) => {
                is_right == other_side && self.equal(&a, &b, parts[usize::from(is_right)])?
            }
            (Sequence(s), Sequence(t)) => s.len() == t.len() && every(s.len(), |i| self.equal(&s[i], &t[i], parts[0]))?,
            (Partial(u), Partial(v)) if u.len() != v.len() => false,
            (Partial(u), Partial(v)) if parts[0].is_first_order() => every(u.len(), |i| {
                Ok(self.equal(&u[i].0, &v[i].0, parts[0])? && self.equal(&u[i].1, &v[i].1, parts[1])?)
            })?,
            (Partial(u), Partial(v)) => every(u.len(), |i| {
                self.find(&v, &u[i].0, parts[0])?.map_or(Ok(false), |value| self.equal(&u[i].1, &value, parts[1]))
            })?,
            _ => !self.exists(parts[0], &|point| {
                Ok(!self.equal(&applied(left, &point), &applied(right, &point), parts[1])?)
            })?,
        })
    }
}

fn every(count: usize, holds: impl Fn(usize) -> OrAbort<bool>) -> OrAbort<bool> {
    (0..count).try_fold(true, |so_far, index| Ok(so_far && holds(index)?))
}

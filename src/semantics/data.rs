//! Complete evaluation, equality, keys and search.

use super::{Abort, Evaluator, OrAbort, Thunk, Value, function, ready};
use crate::core::{Type, TypeKind};
use dashu_int::UBig;

/// A first-order value, in a form whose derived order is that of `dom`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank(UBig, Vec<Rank>);

type Entries = Vec<(Thunk, Thunk)>;
type Predicate<'a> = &'a dyn Fn(Thunk) -> OrAbort<bool>;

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

    /// Adds those of `more` whose keys are new, to a partial function of type `ty`.
    pub(super) fn extend(&self, mut entries: Entries, more: Entries, ty: &Type) -> OrAbort {
        let TypeKind::Partial(key_type, _) = ty.kind() else { unreachable!("it is a partial function") };
        for (key, value) in more {
            if self.find(&entries, &key, key_type)?.is_none() {
                let mut place = 0;
                for (known, _) in &entries {
                    place += usize::from(!key_type.is_first_order() || self.rank(known)? < self.rank(&key)?);
                }
                entries.insert(place, (key, value));
            }
        }
        Ok(Value::Partial(entries))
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
                let (ours, theirs) = (self.apply(left, point.clone())?, self.apply(right, point)?);
                Ok(!self.equal(&ready(ours), &ready(theirs), parts[1])?)
            })?,
        })
    }

    /// Searches a finite type or `Nat -> Bool`.
    pub(super) fn exists(&self, ty: &Type, holds: Predicate) -> OrAbort<bool> {
        self.searches.set(self.searches.get() + 1);
        let sum = |is_right, inner| holds(ready(Value::Sum { is_right, inner }));
        match ty.kind() {
            TypeKind::Unit => holds(ready(Value::Unit)),
            TypeKind::Bool => Ok(holds(ready(Value::Bool(false)))? || holds(ready(Value::Bool(true)))?),
            TypeKind::Product(first, second) => {
                self.exists(first, &|a| self.exists(second, &|b| holds(ready(Value::Pair(a.clone(), b)))))
            }
            TypeKind::Sum(left, right) => {
                Ok(self.exists(left, &|inner| sum(false, inner))? || self.exists(right, &|inner| sum(true, inner))?)
            }
            _ => self.exists_extension(self.searches.get(), Vec::new(), holds),
        }
    }

    /// Whether `holds` is true of some function to `Bool` that has these values.
    fn exists_extension(&self, search: usize, chosen: Vec<(UBig, bool)>, holds: Predicate) -> OrAbort<bool> {
        let known = chosen.clone();
        let element = function(move |evaluator, argument| {
            let Rank(position, _) = evaluator.rank(&argument)?;
            let bit = known.iter().find(|(known, _)| *known == position);
            bit.map(|&(_, bit)| Value::Bool(bit)).ok_or(Abort::Undecided { search, position })
        });
        match holds(ready(element)) {
            Err(Abort::Undecided { search: asked, position }) if asked == search => {
                let with =
                    |bit| self.exists_extension(search, [&chosen[..], &[(position.clone(), bit)]].concat(), holds);
                Ok(with(false)? || with(true)?)
            }
            outcome => outcome,
        }
    }
}

fn every(count: usize, holds: impl Fn(usize) -> OrAbort<bool>) -> OrAbort<bool> {
    (0..count).try_fold(true, |so_far, index| Ok(so_far && holds(index)?))
}

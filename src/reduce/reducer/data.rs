//! Complete evaluation, equality, and the keys of partial functions.

use super::graph::{Entries, Kind, Node, Status};
use super::{OrHalt, Reducer};
use crate::core::{Primitive, Type, TypeKind};
use std::cmp::Ordering;

pub fn key_type(partial: &Type) -> &Type {
    partial.kind().parts().next().expect("a partial function has keys")
}

/// Of an evaluated sequence or partial function.
pub fn size(table: &Kind) -> usize {
    match table {
        Kind::Sequence(elements) => elements.len(),
        Kind::Table(_, entries) => entries.len(),
        _ => unreachable!("nothing else has a size"),
    }
}

impl Reducer<'_> {
    pub(super) fn complete(&mut self, node: &Node) -> OrHalt<()> {
        if node.status() == Status::Complete {
            return Ok(());
        }
        let kind = self.evaluate(node)?;
        let is_injection = matches!(*node.spine().0, Kind::Primitive(Primitive::Inl | Primitive::Inr, _));
        if is_injection || !matches!(*kind, Kind::Apply(..)) {
            self.nested(|this| kind.parts().into_iter().try_for_each(|part| this.complete(part)))?;
        }
        node.set_status(Status::Complete);
        Ok(())
    }

    pub(super) fn equal(&mut self, left: &Node, right: &Node, ty: &Type) -> OrHalt<bool> {
        self.nested(|this| match (ty.kind(), &*this.evaluate(left)?, &*this.evaluate(right)?) {
            (TypeKind::Nat | TypeKind::Bool | TypeKind::Unit, ..) => Ok(this.order(left, right)?.is_eq()),
            (_, ours, theirs) => this.equal_parts([left, right], [ours, theirs], ty),
        })
    }

    #[inline(never)]
    fn equal_parts(&mut self, [left, right]: [&Node; 2], [ours, theirs]: [&Kind; 2], ty: &Type) -> OrHalt<bool> {
        let types: Vec<&Type> = ty.kind().parts().collect();
        match (ty.kind(), ours, theirs) {
            (TypeKind::Arrow(argument, result), ..) => {
                let differs = |this: &mut Self, point: &Node| {
                    Ok(!this.equal(&this.applied(left, point), &this.applied(right, point), result)?)
                };
                Ok(!self.exists(argument, differs)?)
            }
            (TypeKind::Sum(..), ..) => {
                let (side, ours) = self.injection(left)?;
                let (other_side, theirs) = self.injection(right)?;
                Ok(side == other_side && self.equal(&ours, &theirs, types[side])?)
            }
            (TypeKind::Seq(_) | TypeKind::Partial(..), ..) if size(ours) != size(theirs) => Ok(false),
            (_, Kind::Table(_, ours), _) if !types[0].is_first_order() => self.every(ours, |this, (key, value)| {
                this.entry(right, key)?.map_or(Ok(false), |other| this.equal(value, &other, types[1]))
            }),
            _ => {
                let parts = ours.parts().into_iter().zip(theirs.parts()).zip(types.iter().cycle());
                self.every(parts, |this, ((ours, theirs), ty)| this.equal(ours, theirs, ty))
            }
        }
    }

    fn every<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut holds: impl FnMut(&mut Self, T) -> OrHalt<bool>,
    ) -> OrHalt<bool> {
        for item in items {
            if !holds(self, item)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The order of `dom`, on first-order values that have been evaluated completely.
    fn order(&mut self, left: &Node, right: &Node) -> OrHalt<Ordering> {
        self.nested(|this| match (&*this.kind_of(left)?, &*this.kind_of(right)?) {
            (Kind::Number(ours), Kind::Number(theirs)) => Ok(ours.cmp(theirs)),
            (Kind::Bool(ours), Kind::Bool(theirs)) => Ok(ours.cmp(theirs)),
            (Kind::Primitive(ours, _), Kind::Primitive(theirs, _)) => {
                Ok((*ours == Primitive::Inr).cmp(&(*theirs == Primitive::Inr)))
            }
            (ours, theirs) => {
                let ours = ours.parts();
                let theirs = theirs.parts();
                let mut orders = ours.iter().zip(&theirs).map(|(ours, theirs)| this.order(ours, theirs));
                orders.find(|order| !matches!(order, Ok(Ordering::Equal))).unwrap_or(Ok(ours.len().cmp(&theirs.len())))
            }
        })
    }

    /// The index of the entry with this key, or else the index at which it would stand.
    pub(super) fn find(&mut self, entries: &[(Node, Node)], key: &Node, ty: &Type) -> OrHalt<Result<usize, usize>> {
        self.complete(key)?;
        if !ty.is_first_order() {
            for (index, (known, _)) in entries.iter().enumerate() {
                if self.equal(known, key, ty)? {
                    return Ok(Ok(index));
                }
            }
            return Ok(Err(entries.len()));
        }
        let mut halted = Ok(());
        let place = entries.binary_search_by(|(known, _)| {
            self.order(known, key).unwrap_or_else(|halt| {
                halted = Err(halt);
                Ordering::Equal
            })
        });
        halted.map(|()| place)
    }

    /// The value of a sequence or partial function at a point.
    pub(super) fn entry(&mut self, table: &Node, key: &Node) -> OrHalt<Option<Node>> {
        Ok(match &*self.evaluate(table)? {
            Kind::Sequence(elements) => {
                usize::try_from(self.number(key)?).ok().and_then(|at| elements.get(at).cloned())
            }
            Kind::Table(ty, entries) => self.find(entries, key, key_type(ty))?.ok().map(|at| entries[at].1.clone()),
            _ => unreachable!("it is a sequence or a partial function"),
        })
    }

    /// `left @ right`. Comparing keys that hold functions can make calls, so those of `right` meet only those of `left`.
    pub(super) fn merge(&mut self, ty: &Type, left: &Entries, right: &Entries) -> OrHalt<Entries> {
        let mut merged = left.clone();
        if key_type(ty).is_first_order() {
            return self.extend(ty, merged, right);
        }
        for (key, value) in right {
            if self.find(left, key, key_type(ty))?.is_err() {
                merged.push((key.clone(), value.clone()));
            }
        }
        Ok(merged)
    }

    /// Adds those of `more` whose keys are new, to the entries of a partial function of type `ty`.
    pub(super) fn extend(&mut self, ty: &Type, mut entries: Entries, more: &[(Node, Node)]) -> OrHalt<Entries> {
        for (key, value) in more {
            if let Err(place) = self.find(&entries, key, key_type(ty))? {
                entries.insert(place, (key.clone(), value.clone()));
            }
        }
        Ok(entries)
    }
}

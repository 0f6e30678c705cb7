//! `exists`. The predicate runs on an element whose bits are decided as it reads them, then again for each other way
//! to decide those bits.

use super::graph::{Kind, Node};
use super::{OrHalt, Reducer};
use crate::core::{Primitive, Type, TypeKind};
use crate::evaluation::SearchPath;
use std::cell::RefCell;
use std::rc::Rc;

impl Reducer<'_> {
    pub(super) fn exists(&mut self, ty: &Type, holds: impl Fn(&mut Self, &Node) -> OrHalt<bool>) -> OrHalt<bool> {
        let mut next = Some(SearchPath::default());
        while let Some(path) = next {
            let path = Rc::new(RefCell::new(path));
            self.searches += 1;
            let outcome = holds(self, &self.make(Kind::Undecided(path.clone(), ty.clone())));
            self.searches -= 1;
            // An inner search's function may be among the points that an outer one has decided, so it must outlive it.
            if self.searches == 0 {
                self.answers.clear();
            }
            if outcome? {
                return Ok(true);
            }
            next = path.borrow().successor();
        }
        Ok(false)
    }

    /// Chooses the outermost form of an element.
    pub(super) fn decide(&mut self, path: &Rc<RefCell<SearchPath>>, ty: &Type) -> Node {
        let part = |ty: &Type| self.make(Kind::Undecided(path.clone(), ty.clone()));
        let bit = || path.borrow_mut().next_bit();
        match ty.kind() {
            TypeKind::Bool => self.make(Kind::Bool(bit())),
            TypeKind::Product(first, second) => self.make(Kind::Pair(part(first), part(second))),
            TypeKind::Sum(_, right) if bit() => self.untyped(Primitive::Inr, &part(right)),
            TypeKind::Sum(left, _) => self.untyped(Primitive::Inl, &part(left)),
            TypeKind::Arrow(..) => {
                self.answers.push(Vec::new());
                self.make(Kind::Chosen(path.clone(), ty.clone(), self.answers.len() - 1))
            }
            _ => self.make(Kind::Unit),
        }
    }

    /// The value of a chosen function of type `ty` at `point`.
    #[inline(never)]
    pub(super) fn answer(
        &mut self,
        path: &Rc<RefCell<SearchPath>>,
        ty: &Type,
        index: usize,
        point: &Node,
    ) -> OrHalt<Node> {
        // A point that is a function may call this one, which would change the answers while they are searched.
        // Comparing it with itself makes all those calls first.
        self.complete(point)?;
        if !ty.parameter(0).is_first_order() {
            self.equal(point, point, ty.parameter(0))?;
        }
        let known = self.answers[index].clone();
        match self.find(&known, point, ty.parameter(0))? {
            Ok(place) => Ok(known[place].1.clone()),
            Err(place) => {
                let value = self.make(Kind::Undecided(path.clone(), ty.result_after(1).clone()));
                self.answers[index].insert(place, (point.clone(), value.clone()));
                Ok(value)
            }
        }
    }
}

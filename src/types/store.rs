//! The types of one item while they are being inferred, and their unification.
//!
//! A sequence and a partial function are one constructor here, [`Head::Finite`], whose first part says which.
//! So `hat`, `size` and `@` are overloaded by leaving that part unknown, and unification does the rest.

use crate::core::{Classes, Type, TypeKind};
use crate::limits;
use crate::source::Name;
use crate::stack::deep;
use rustc_hash::FxHashSet;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    Nat,
    Bool,
    Unit,
    SeqForm,
    PartialForm,
    Product,
    Sum,
    Arrow,
    /// Its parts are the form, the key and the value.
    Finite,
}

#[derive(Clone, Debug)]
pub enum Node {
    Unknown,
    Link(Ty),
    Rigid(Name),
    /// Parts that the head does not use are `NAT`.
    Known(Head, [Ty; 3]),
    Alias(Name, Rc<[Ty]>, Ty),
}

pub const NAT: Ty = Ty(0);
pub const BOOL: Ty = Ty(1);
pub const UNIT: Ty = Ty(2);
pub const SEQ_FORM: Ty = Ty(3);
pub const PARTIAL_FORM: Ty = Ty(4);

impl Ty {
    /// Whether it is one of the five above.
    pub fn is_constant(self) -> bool {
        self.0 <= PARTIAL_FORM.0
    }
}

/// Why two types do not unify.
#[derive(Clone, Copy, Debug)]
pub enum Clash {
    /// These parts of them differ.
    Differ(Ty, Ty),
    /// One would have to contain itself.
    Circular,
}

pub struct Store {
    nodes: Vec<Node>,
    /// The classes that each node has been asked to be in.
    pub classes: Vec<Classes>,
    /// The `Finite` types that were made without a form.
    pub undecided: Vec<Ty>,
    /// What the present unification has bound, to undo if it fails.
    trail: Vec<Ty>,
    steps: usize,
}

impl Store {
    pub fn new() -> Store {
        let mut store =
            Store { nodes: Vec::new(), classes: Vec::new(), undecided: Vec::new(), trail: Vec::new(), steps: 0 };
        for head in [Head::Nat, Head::Bool, Head::Unit, Head::SeqForm, Head::PartialForm] {
            store.add(Node::Known(head, [NAT; 3]));
        }
        store
    }

    pub fn add(&mut self, node: Node) -> Ty {
        self.steps += 1;
        self.nodes.push(node);
        self.classes.push(Classes::default());
        Ty(self.nodes.len() - 1)
    }

    pub fn fresh(&mut self) -> Ty {
        self.add(Node::Unknown)
    }

    pub fn binary(&mut self, head: Head, left: Ty, right: Ty) -> Ty {
        self.add(Node::Known(head, [left, right, NAT]))
    }

    pub fn seq(&mut self, element: Ty) -> Ty {
        self.add(Node::Known(Head::Finite, [SEQ_FORM, NAT, element]))
    }

    pub fn partial(&mut self, key: Ty, value: Ty) -> Ty {
        self.add(Node::Known(Head::Finite, [PARTIAL_FORM, key, value]))
    }

    /// A sequence or a partial function, whichever the rest of the item needs.
    pub fn finite(&mut self, key: Ty, value: Ty) -> Ty {
        let form = self.fresh();
        let ty = self.add(Node::Known(Head::Finite, [form, key, value]));
        self.undecided.push(ty);
        ty
    }

    /// Whether inference has taken more steps than any item may.
    pub fn is_exhausted(&self) -> bool {
        self.steps > limits::INFERENCE_STEPS
    }

    /// `ty` without its links, but with its alias.
    pub fn follow(&self, mut ty: Ty) -> Ty {
        while let Node::Link(next) = self.nodes[ty.0] {
            ty = next;
        }
        ty
    }

    /// `ty` without links and aliases.
    pub fn resolve(&self, mut ty: Ty) -> Ty {
        while let Node::Link(next) | Node::Alias(_, _, next) = self.nodes[ty.0] {
            ty = next;
        }
        ty
    }

    pub fn node(&self, ty: Ty) -> &Node {
        &self.nodes[ty.0]
    }

    pub fn known(&self, ty: Ty) -> Option<(Head, [Ty; 3])> {
        match self.nodes[self.resolve(ty).0] {
            Node::Known(head, parts) => Some((head, parts)),
            _ => None,
        }
    }

    pub fn head(&self, ty: Ty) -> Option<Head> {
        self.known(ty).map(|(head, _)| head)
    }

    pub fn is_unknown(&self, ty: Ty) -> bool {
        matches!(self.nodes[self.resolve(ty).0], Node::Unknown)
    }

    /// The two sides of `ty` as a product, sum or function, which it becomes if it is unknown.
    pub fn split(&mut self, ty: Ty, head: Head) -> Option<(Ty, Ty)> {
        if self.is_unknown(ty) {
            let left = self.fresh();
            let right = self.fresh();
            let unknown = self.resolve(ty);
            self.nodes[unknown.0] = Node::Known(head, [left, right, NAT]);
        }
        self.known(ty).filter(|(found, _)| *found == head).map(|(_, [left, right, _])| (left, right))
    }

    /// Makes the types equal, or changes nothing.
    pub fn unify(&mut self, found: Ty, expected: Ty) -> Result<(), Clash> {
        self.trail.clear();
        let result = self.unify_parts(found, expected, &mut FxHashSet::default());
        if result.is_err() {
            for bound in &self.trail {
                self.nodes[bound.0] = Node::Unknown;
            }
        }
        result
    }

    fn unify_parts(&mut self, found: Ty, expected: Ty, seen: &mut FxHashSet<(Ty, Ty)>) -> Result<(), Clash> {
        self.steps += 1;
        let left = self.resolve(found);
        let right = self.resolve(expected);
        if left == right || self.is_exhausted() {
            return Ok(());
        }
        match (&self.nodes[left.0], &self.nodes[right.0]) {
            // The newer unknown points to the older, which keeps chains of links short.
            (Node::Unknown, Node::Unknown) if left.0 < right.0 => self.bind(right, left),
            (Node::Unknown, _) => self.bind(left, expected),
            (_, Node::Unknown) => self.bind(right, found),
            (&Node::Known(ours, our_parts), &Node::Known(theirs, their_parts)) if ours == theirs => {
                if seen.insert((left, right)) {
                    for (our, their) in our_parts.into_iter().zip(their_parts) {
                        deep(|| self.unify_parts(our, their, seen))?;
                    }
                }
                Ok(())
            }
            _ => Err(Clash::Differ(left, right)),
        }
    }

    fn bind(&mut self, unknown: Ty, ty: Ty) -> Result<(), Clash> {
        if self.occurs(unknown, ty) {
            return Err(Clash::Circular);
        }
        self.nodes[unknown.0] = Node::Link(self.follow(ty));
        self.trail.push(unknown);
        Ok(())
    }

    fn occurs(&mut self, unknown: Ty, ty: Ty) -> bool {
        !self.resolve(ty).is_constant() && self.unknowns(vec![ty]).contains(&unknown)
    }

    /// The unknowns in these types.
    pub fn unknowns(&mut self, mut waiting: Vec<Ty>) -> FxHashSet<Ty> {
        let mut seen = FxHashSet::default();
        while let Some(next) = waiting.pop().map(|next| self.resolve(next)) {
            self.steps += 1;
            if !next.is_constant() && seen.insert(next) {
                waiting.extend(self.known(next).into_iter().flat_map(|(_, parts)| parts));
            }
        }
        seen.retain(|&ty| self.is_unknown(ty));
        seen
    }

    /// Copies `ty` in, with `variables` for its own. If `overloaded`, a partial function may be a sequence.
    pub fn import(&mut self, ty: &Type, variables: &dyn Fn(usize) -> Ty, overloaded: bool) -> Ty {
        let mut part = |part: &Type| deep(|| self.import(part, variables, overloaded));
        let (head, left, right) = match ty.written() {
            TypeKind::Nat => return NAT,
            TypeKind::Bool => return BOOL,
            TypeKind::Unit => return UNIT,
            TypeKind::Variable(index) => return variables(*index),
            TypeKind::Seq(element) => {
                let element = part(element);
                return self.seq(element);
            }
            TypeKind::Partial(key, value) => {
                let key = part(key);
                let value = part(value);
                return if overloaded { self.finite(key, value) } else { self.partial(key, value) };
            }
            TypeKind::Alias(name, arguments, meaning) => {
                let node = Node::Alias(name.clone(), arguments.iter().map(&mut part).collect(), part(meaning));
                return self.add(node);
            }
            TypeKind::Product(left, right) => (Head::Product, part(left), part(right)),
            TypeKind::Sum(left, right) => (Head::Sum, part(left), part(right)),
            TypeKind::Arrow(left, right) => (Head::Arrow, part(left), part(right)),
        };
        self.binary(head, left, right)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_unification_binds_nothing() {
        let mut store = Store::new();
        let unknown = store.fresh();
        let left = store.binary(Head::Product, unknown, NAT);
        let right = store.binary(Head::Product, NAT, BOOL);
        assert!(matches!(store.unify(left, right), Err(Clash::Differ(NAT, BOOL))));
        assert!(store.is_unknown(unknown));
    }

    #[test]
    fn shared_parts_are_unified_once() {
        let mut store = Store::new();
        let unknown = store.fresh();
        let [left, right] = [unknown, NAT].map(|leaf| (0..200).fold(leaf, |ty, _| store.binary(Head::Product, ty, ty)));
        assert!(store.unify(left, right).is_ok() && !store.is_exhausted());
        assert_eq!(store.resolve(unknown), NAT);
    }
}

//! Reads inferred types out of the store, naming or defaulting what is still unknown.

use super::store::{Head, Node, PARTIAL_FORM, Store, Ty};
use crate::core::{Type, TypeKind, TypePrinter, TypeVariable};
use crate::source::Name;
use crate::stack::deep;
use rustc_hash::FxHashMap;

/// Which unknowns become variables. The others default to `Nat`, or to `Bool` if compact.
#[derive(Clone, Copy, PartialEq)]
pub enum Generalise {
    All,
    Unconstrained,
    NoMore,
}

pub struct Exporter<'a> {
    store: &'a Store,
    /// Names that a made-up variable must avoid.
    taken: &'a [(Name, Ty)],
    names_tried: usize,
    done: FxHashMap<Ty, Type>,
    pub generalise: Generalise,
    pub variables: Vec<TypeVariable>,
}

impl<'a> Exporter<'a> {
    pub fn new(store: &'a Store, taken: &'a [(Name, Ty)], generalise: Generalise) -> Self {
        Exporter { store, taken, names_tried: 0, done: FxHashMap::default(), generalise, variables: Vec::new() }
    }

    pub fn export(&mut self, ty: Ty) -> Type {
        let ty = self.store.follow(ty);
        if let Some(done) = self.done.get(&ty) {
            return done.clone();
        }
        let exported = Type::new(deep(|| self.kind(ty)));
        self.done.insert(ty, exported.clone());
        exported
    }

    /// `ty` for a message: with its aliases, and cut short if it is huge.
    pub fn show(&mut self, ty: Ty) -> String {
        self.print(ty, true)
    }

    pub fn show_expanded(&mut self, ty: Ty) -> String {
        self.print(ty, false)
    }

    fn print(&mut self, ty: Ty, aliases: bool) -> String {
        let ty = self.export(ty);
        TypePrinter { unicode: false, aliases, width: 200 }.ty(&ty, &self.variables)
    }

    fn kind(&mut self, ty: Ty) -> TypeKind {
        let (head, [first, second, third]) = match self.store.node(ty) {
            Node::Known(head, parts) => (*head, *parts),
            Node::Alias(name, arguments, meaning) => {
                let arguments = arguments.iter().map(|&argument| self.export(argument)).collect();
                // Only the outermost name is ever shown, and a chain of aliases would grow with each link.
                return TypeKind::Alias(name.clone(), arguments, self.export(self.store.resolve(*meaning)));
            }
            Node::Rigid(name) => return self.variable(ty, Some(name)),
            Node::Unknown | Node::Link(_) => return self.variable(ty, None),
        };
        match head {
            Head::Nat | Head::SeqForm | Head::PartialForm => TypeKind::Nat,
            Head::Bool => TypeKind::Bool,
            Head::Unit => TypeKind::Unit,
            Head::Product => TypeKind::Product(self.export(first), self.export(second)),
            Head::Sum => TypeKind::Sum(self.export(first), self.export(second)),
            Head::Arrow => TypeKind::Arrow(self.export(first), self.export(second)),
            Head::Finite if self.store.resolve(first) == PARTIAL_FORM || !self.store.could_be_nat(second) => {
                TypeKind::Partial(self.export(second), self.export(third))
            }
            Head::Finite => TypeKind::Seq(self.export(third)),
        }
    }

    fn variable(&mut self, ty: Ty, name: Option<&Name>) -> TypeKind {
        let classes = self.store.classes[ty.0];
        if self.generalise == Generalise::NoMore || self.generalise == Generalise::Unconstrained && classes.any() {
            return if classes.compact { TypeKind::Bool } else { TypeKind::Nat };
        }
        let name = name.cloned().unwrap_or_else(|| self.fresh_name());
        self.variables.push(TypeVariable { name, classes });
        TypeKind::Variable(self.variables.len() - 1)
    }

    /// `X`, `Y`, `Z`, `W`, ..., then `X'`, and at last `X2`.
    fn fresh_name(&mut self) -> Name {
        const LETTERS: &[u8] = b"XYZWVUTSRABCDEFGHJKLMPQ";
        loop {
            let letter = char::from(LETTERS[self.names_tried % LETTERS.len()]);
            let name = match self.names_tried / LETTERS.len() {
                0 => format!("{letter}"),
                1 => format!("{letter}'"),
                round => format!("{letter}{round}"),
            };
            self.names_tried += 1;
            if self.taken.iter().all(|(taken, _)| **taken != name) {
                return name.into();
            }
        }
    }
}

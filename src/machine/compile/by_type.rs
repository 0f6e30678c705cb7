//! The functions that depend on a type, each put together from those of `runtime.t`.

use super::tree::Expr;
use super::{Compiler, Symbol};
use crate::evaluation::Stop;
use crate::machine::Run;
use crate::machine::shape::{Keys, Shape, ShapeKind};

/// What can be done with a key of a partial function.
#[derive(Clone, Copy)]
pub enum Access {
    Hat,
    Member,
    Update,
}

impl Compiler {
    /// The runtime function `name`, applied to these globals.
    fn combine(&mut self, run: &mut Run, name: &'static str, symbols: &[Symbol]) -> Result<Expr, Stop> {
        let mut arguments = Vec::new();
        for symbol in symbols {
            arguments.push(self.global(run, symbol.clone())?);
        }
        Ok(self.global(run, Symbol::Runtime(name))?.apply(arguments))
    }

    /// The function that does this with keys of that shape.
    pub(super) fn access(&mut self, run: &mut Run, access: Access, key: Shape) -> Result<Expr, Stop> {
        let [flat, data, listed] = match access {
            Access::Hat => ["hatFlat", "hatData", "hatListed"],
            Access::Member => ["memberFlat", "memberData", "memberListed"],
            Access::Update => ["updateFlat", "updateData", "updateListed"],
        };
        match self.shapes.keys(key) {
            Keys::Flat => self.combine(run, flat, &[]),
            Keys::Data => self.combine(run, data, &[]),
            Keys::Listed => self.combine(run, listed, &[Symbol::Equality(key)]),
        }
    }

    /// `==` at a discrete type.
    pub(super) fn define_equality(&mut self, run: &mut Run, shape: Shape) -> Result<Expr, Stop> {
        use Symbol::{Element, Equality};
        let (name, parts) = match self.shapes.kind(shape) {
            ShapeKind::Nat | ShapeKind::Bool | ShapeKind::Unit | ShapeKind::Opaque => ("equalFlat", vec![]),
            ShapeKind::Seq(element) => ("equalSequences", vec![Equality(element)]),
            ShapeKind::Product(first, second) => ("equalPairs", vec![Equality(first), Equality(second)]),
            ShapeKind::Sum(left, right) => ("equalSums", vec![Equality(left), Equality(right)]),
            ShapeKind::Arrow(argument, result) => ("equalFunctions", vec![Element(argument), Equality(result)]),
            ShapeKind::Partial(key, value) => {
                let name = if self.shapes.keys(key) == Keys::Listed { "equalListed" } else { "equalMaps" };
                (name, vec![Equality(key), Equality(value)])
            }
        };
        self.combine(run, name, &parts)
    }

    /// The element of a compact type that `exists` tries: a function of the search, which decides each bit as it is read.
    pub(super) fn define_element(&mut self, run: &mut Run, shape: Shape) -> Result<Expr, Stop> {
        use Symbol::{Element, Equality};
        match self.shapes.kind(shape) {
            ShapeKind::Bool => self.combine(run, "anyBool", &[]),
            ShapeKind::Product(first, second) => self.combine(run, "anyPair", &[Element(first), Element(second)]),
            ShapeKind::Sum(left, right) => self.combine(run, "anySum", &[Element(left), Element(right)]),
            ShapeKind::Arrow(argument, result) => {
                let explore = match self.shapes.keys(argument) {
                    Keys::Listed => self.combine(run, "exploreBy", &[Equality(argument)])?,
                    Keys::Flat | Keys::Data => self.combine(run, "complete", &[])?,
                };
                let hat = self.access(run, Access::Hat, argument)?;
                let update = self.access(run, Access::Update, argument)?;
                let any_function = self.combine(run, "anyFunction", &[])?;
                let any_result = self.global(run, Element(result))?;
                Ok(any_function.apply([explore, hat, update, any_result]))
            }
            // Of these, only `Unit` is compact.
            ShapeKind::Unit | ShapeKind::Nat | ShapeKind::Opaque | ShapeKind::Seq(_) | ShapeKind::Partial(..) => {
                self.combine(run, "anyUnit", &[])
            }
        }
    }
}

//! Formulas, as they are given to the kernel.

use crate::core::{Operator, Quantifier, Term, Type, Variable};
use crate::stack::deep;
use std::rc::Rc;

#[derive(Clone)]
pub struct Formula(Rc<Shape>);

pub enum Shape {
    /// A term of type `Bool`. All that has no quantifier is one atom.
    Atom(Term),
    Quantified(Quantifier, Variable, Type, Formula),
    /// By `∧`, `∨` or `→`. `¬A` is `A → false`.
    Connected(Operator, Formula, Formula),
    /// A use of an abbreviation, kept for printing, and what it stands for.
    Named(Term, Formula),
}

impl Formula {
    pub fn new(shape: Shape) -> Formula {
        Formula(Rc::new(shape))
    }

    pub fn written(&self) -> &Shape {
        &self.0
    }
}

impl Drop for Formula {
    fn drop(&mut self) {
        if let Some(shape @ (Shape::Quantified(..) | Shape::Connected(..) | Shape::Named(..))) =
            Rc::get_mut(&mut self.0)
        {
            deep(|| *shape = Shape::Atom(Term::truth(false)));
        }
    }
}

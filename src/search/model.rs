//! A value for every node: the solver's where it has one, and otherwise 0 or `false`.

use super::End;
use crate::core::TypeKind;
use crate::kernel::{Monomial, Node, Op, Polynomial, Step};
use crate::stack::deep;
use dashu_int::IBig;
use rustc_hash::FxHashMap;
use std::cell::RefCell;

pub struct Model<'a> {
    pub step: &'a Step<'a>,
    truths: RefCell<FxHashMap<Node, bool>>,
    numbers: FxHashMap<Monomial, IBig>,
}

impl<'a> Model<'a> {
    pub fn new(step: &'a Step<'a>, truths: FxHashMap<Node, bool>, numbers: FxHashMap<Monomial, IBig>) -> Model<'a> {
        Model { step, truths: RefCell::new(truths), numbers }
    }

    pub fn truth(&self, node: Node) -> bool {
        if let Some(&known) = self.truths.borrow().get(&node) {
            return known;
        }
        let truth = match &self.step.form(node).op {
            Op::Truth(truth) => *truth,
            Op::If => deep(|| self.truth(self.branch(node))),
            Op::NonNegative(polynomial) => self.sum(polynomial) >= IBig::ZERO,
            _ => false,
        };
        self.truths.borrow_mut().insert(node, truth);
        truth
    }

    pub fn number(&self, node: Node) -> IBig {
        self.sum(&self.step.polynomial(node))
    }

    pub fn sum(&self, polynomial: &Polynomial) -> IBig {
        polynomial.terms().iter().map(|(monomial, coefficient)| coefficient * self.monomial(monomial)).sum()
    }

    pub fn monomial(&self, monomial: &[Node]) -> IBig {
        match self.numbers.get(monomial) {
            Some(known) => known.clone(),
            None if monomial.len() == 1 => IBig::ZERO,
            None => self.product_of_factors(monomial),
        }
    }

    fn product_of_factors(&self, monomial: &[Node]) -> IBig {
        monomial.iter().map(|&atom| self.monomial(&[atom])).product()
    }

    /// The solver takes a product for a variable like any other.
    pub fn is_wrong_about(&self, product: &[Node]) -> bool {
        self.monomial(product) != self.product_of_factors(product)
    }

    /// The branch that an `if` takes.
    pub fn branch(&self, node: Node) -> Node {
        let parts = &self.step.form(node).parts;
        if self.truth(parts[0]) { parts[1] } else { parts[2] }
    }

    /// The parts of a value that are no pair, sum or `()`, with the side of each sum before what it holds.
    pub fn leaves(&self, value: Node) -> Result<Vec<Node>, End> {
        let mut leaves = Vec::new();
        let mut waiting = vec![value];
        while let Some(value) = waiting.pop() {
            let observed = |observer| self.step.value_of(observer, &[value]);
            match self.step.ty(value).kind() {
                TypeKind::Unit => {}
                TypeKind::Product(..) => waiting.extend([observed(Op::Snd)?, observed(Op::Fst)?]),
                TypeKind::Sum(..) => {
                    let is_left = observed(Op::IsLeft)?;
                    leaves.push(is_left);
                    waiting.push(observed(if self.truth(is_left) { Op::Left } else { Op::Right })?);
                }
                _ => leaves.push(value),
            }
        }
        Ok(leaves)
    }
}

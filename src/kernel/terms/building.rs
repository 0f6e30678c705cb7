//! Short ways to write nodes, so that rules and equations read as they do on paper. Nothing here evaluates.

use super::{Graph, Node, Op, Polynomial};
use crate::core::{Operator, Type};
use dashu_int::IBig;

impl Graph<'_> {
    pub(in crate::kernel) fn truth(&self, truth: bool) -> Node {
        self.make(Op::Truth(truth), &[])
    }

    pub(in crate::kernel) fn number(&self, number: impl Into<IBig>) -> Node {
        self.make(Op::Polynomial(Polynomial::constant(number)), &[])
    }

    pub(in crate::kernel) fn zero(&self, ty: &Type) -> Node {
        self.make(Op::Zero(ty.clone()), &[])
    }

    pub(in crate::kernel) fn apply(&self, function: Node, arguments: &[Node]) -> Node {
        arguments.iter().fold(function, |function, &argument| self.make(Op::Apply, &[function, argument]))
    }

    pub(in crate::kernel) fn lambda(&self, ty: &Type, body: impl FnOnce(Node) -> Node) -> Node {
        let variable = self.unknown(ty);
        self.bind(Op::Lambda, variable, body(variable))
    }

    pub(in crate::kernel) fn forall(&self, ty: &Type, body: impl FnOnce(Node) -> Node) -> Node {
        let variable = self.unknown(ty);
        self.bind(Op::Forall, variable, body(variable))
    }

    /// `∀i. i < bound → body i`
    pub(in crate::kernel) fn forall_below(&self, bound: Node, body: impl FnOnce(Node) -> Node) -> Node {
        self.forall(&Type::nat(), |i| self.implies(self.less(i, bound), body(i)))
    }

    pub(in crate::kernel) fn choose(&self, test: Node, yes: Node, no: Node) -> Node {
        self.make(Op::If, &[test, yes, no])
    }

    pub(in crate::kernel) fn binary(&self, operator: Operator, left: Node, right: Node) -> Node {
        self.make(Op::Binary(operator), &[left, right])
    }

    pub(in crate::kernel) fn implies(&self, premise: Node, conclusion: Node) -> Node {
        self.binary(Operator::Implies, premise, conclusion)
    }

    pub(in crate::kernel) fn not(&self, formula: Node) -> Node {
        self.implies(formula, self.truth(false))
    }

    /// Balanced, so that a long conjunction is not deep.
    pub(in crate::kernel) fn and(&self, formulas: &[Node]) -> Node {
        match formulas {
            [] => self.truth(true),
            [only] => *only,
            _ => {
                let (first, rest) = formulas.split_at(formulas.len() / 2);
                self.binary(Operator::And, self.and(first), self.and(rest))
            }
        }
    }

    pub(in crate::kernel) fn same(&self, left: Node, right: Node) -> Node {
        self.make(Op::Same, &[left, right])
    }

    pub(in crate::kernel) fn less(&self, left: Node, right: Node) -> Node {
        self.binary(Operator::Less, left, right)
    }

    pub(in crate::kernel) fn at_most(&self, left: Node, right: Node) -> Node {
        self.binary(Operator::LessOrEqual, left, right)
    }

    pub(in crate::kernel) fn is_positive(&self, number: Node) -> Node {
        self.less(self.number(0), number)
    }

    pub(in crate::kernel) fn plus(&self, left: Node, right: Node) -> Node {
        self.binary(Operator::Add, left, right)
    }

    pub(in crate::kernel) fn minus(&self, left: Node, right: Node) -> Node {
        self.binary(Operator::Subtract, left, right)
    }

    pub(in crate::kernel) fn times(&self, left: Node, right: Node) -> Node {
        self.binary(Operator::Multiply, left, right)
    }

    pub(in crate::kernel) fn size(&self, table: Node) -> Node {
        self.make(Op::Size, &[table])
    }

    pub(in crate::kernel) fn hat(&self, table: Node, key: Node) -> Node {
        self.make(Op::Hat, &[table, key])
    }

    /// Whether a sequence or a partial function is defined at `key`.
    pub(in crate::kernel) fn defines(&self, table: Node, key: Node) -> Node {
        self.try_make(Op::Member, &[table, key]).unwrap_or_else(|_| self.less(key, self.size(table)))
    }

    /// The number that a node is, if it is a numeral.
    pub fn numeral(&self, node: Node) -> Option<IBig> {
        match &self.form(node).op {
            Op::Polynomial(it) if it.varying_terms().is_empty() => Some(it.constant_term()),
            _ => None,
        }
    }

    /// A number as a polynomial. Whatever is not one is an atom.
    pub fn polynomial(&self, node: Node) -> Polynomial {
        match &self.form(node).op {
            Op::Polynomial(it) => it.clone(),
            _ => Polynomial::atom(node),
        }
    }
}

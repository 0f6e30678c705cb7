//! Symbolic evaluation, by value and never under a binder. A node and its value denote the same thing.

use super::Step;
use crate::core::{Operator, TypeKind};
use crate::kernel::{Node, Op, OrRefusal, Refusal};
use crate::limits::EVALUATION_DEPTH;
use crate::stack::deep;

impl Step<'_> {
    pub(super) fn evaluate(&self, node: Node) -> OrRefusal<Node> {
        if self.depth.get() == EVALUATION_DEPTH {
            return Err(Refusal::TooLarge);
        }
        self.depth.update(|depth| depth + 1);
        let value = deep(|| self.rewrite_until_stuck(node));
        self.depth.update(|depth| depth - 1);
        value
    }

    fn rewrite_until_stuck(&self, mut node: Node) -> OrRefusal<Node> {
        let mut passed = Vec::new();
        let value = loop {
            self.spend(1)?;
            if let Some(&value) = self.values.borrow().get(&node) {
                break value;
            }
            passed.push(node);
            match self.rewrite_once(node)? {
                Some(next) => node = next,
                None => break node,
            }
        };
        self.values.borrow_mut().extend(passed.into_iter().map(|node| (node, value)));
        Ok(value)
    }

    /// A connective is an `if`, which evaluates its test first. Anything else first evaluates all its parts.
    fn rewrite_once(&self, node: Node) -> OrRefusal<Option<Node>> {
        let form = self.form(node);
        Ok(match (&form.op, &form.parts[..]) {
            (Op::Binary(Operator::And), &[a, b]) => Some(self.choose(a, b, self.truth(false))),
            (Op::Binary(Operator::Or), &[a, b]) => Some(self.choose(a, self.truth(true), b)),
            (Op::Binary(Operator::Implies), &[a, b]) => Some(self.choose(a, b, self.truth(true))),
            (Op::If, &[test, yes, no]) => Some(self.conditional(test, yes, no)?).filter(|&next| next != node),
            (Op::Forall(ty), _) => self.cases_of(node, ty.kind()),
            (Op::Lambda(_) | Op::Exists(_), _) => None,
            (op, parts) => {
                let mut values = Vec::with_capacity(parts.len());
                for &part in parts {
                    values.push(self.evaluate(part)?);
                }
                if values == parts { self.equation(node, op, parts)? } else { Some(self.make(op.clone(), &values)) }
            }
        })
    }

    /// ```text
    /// if true then a else b = a         if c then a else a = a
    /// if false then a else b = b        if c then true else false = c
    /// if ¬c then a else b = if c then b else a
    /// ```
    fn conditional(&self, test: Node, yes: Node, no: Node) -> OrRefusal<Node> {
        let test = self.evaluate(test)?;
        if let Some(truth) = self.as_truth(test) {
            return Ok(if truth { yes } else { no });
        }
        let yes = self.evaluate(yes)?;
        let no = self.evaluate(no)?;
        Ok(match self.as_negation(test) {
            _ if yes == no => yes,
            _ if self.as_truth(yes) == Some(true) && self.as_truth(no) == Some(false) => test,
            Some(denied) => self.choose(denied, no, yes),
            None => self.choose(test, yes, no),
        })
    }

    /// ```text
    /// ∀b : Bool. A b  =  A false ∧ A true          ∀u : Unit. A u  =  A ()
    /// ```
    fn cases_of(&self, formula: Node, domain: &TypeKind) -> Option<Node> {
        match domain {
            TypeKind::Bool => Some(self.and(&[false, true].map(|it| self.instance(formula, self.truth(it))))),
            TypeKind::Unit => Some(self.instance(formula, self.make(Op::Unit, &[]))),
            _ => None,
        }
    }

    /// The right side of the equation for a node whose parts are values, or nothing if it is a value itself.
    fn equation(&self, node: Node, op: &Op, parts: &[Node]) -> OrRefusal<Option<Node>> {
        use Operator::{Concat, Equal, Merge, NotEqual, Update};
        Ok(match (op, parts) {
            (Op::Definition(id, types), _) => Some(self.unfold(*id, types)?),
            (Op::Zero(ty), _) => self.zero_of(ty),
            (observer, &[subject, ref rest @ ..]) if observer.is_observer() => self.observe(observer, subject, rest)?,

            (Op::Same | Op::Binary(Equal), &[a, b]) => self.compare(op, a, b)?,
            (Op::Binary(NotEqual), &[a, b]) => Some(self.not(self.binary(Equal, a, b))),
            (Op::Binary(operator @ (Concat | Merge | Update)), &[a, b]) => self.join(*operator, a, b),
            (Op::Binary(operator), &[a, b]) => self.calculate(*operator, a, b)?,
            (Op::Polynomial(polynomial), _) => super::arithmetic::only_atom(polynomial),
            (Op::NonNegative(polynomial), _) => self.inequality(polynomial),

            (Op::Rec, &[base, step, count]) => self.written_out(node, base, step, count)?,
            (Op::All, &[predicate, sequence]) => Some(self.all(node, predicate, sequence)?),
            (Op::Mu, &[bound, predicate]) => self.mu(node, bound, predicate)?,
            (Op::Search, &[predicate]) => self.exists(predicate),
            (Op::Bar(recursor), _) if self.may_compute(node) => Some(self.bar_equation(*recursor, parts)),
            _ => None,
        })
    }

    pub fn as_truth(&self, node: Node) -> Option<bool> {
        if let Op::Truth(truth) = self.form(node).op { Some(truth) } else { None }
    }

    /// The c of `if c then false else true`.
    pub(super) fn as_negation(&self, node: Node) -> Option<Node> {
        let form = self.form(node);
        let (Op::If, &[test, yes, no]) = (&form.op, &form.parts[..]) else { return None };
        (self.as_truth(yes) == Some(false) && self.as_truth(no) == Some(true)).then_some(test)
    }
}

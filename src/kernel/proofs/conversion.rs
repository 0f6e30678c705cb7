//! Formulas as nodes, and when two of them say the same: up to β, projections and definitions.

use super::{Formula, Shape};
use crate::core::{Operator, Quantifier, Type};
use crate::kernel::OrRefusal;
use crate::kernel::terms::{Graph, Node, Op, Scope};
use crate::stack::deep;
use rustc_hash::FxHashMap;

impl Graph<'_> {
    /// With `types` for its first type variables.
    pub(super) fn read_formula(&self, formula: &Formula, scope: &Scope, types: &[Type]) -> OrRefusal<Node> {
        deep(|| match formula.written() {
            Shape::Atom(term) if types.is_empty() => self.read(term, &Type::bool(), scope),
            Shape::Atom(term) => self.read(&term.map_types(&mut |ty| ty.instantiate(types)), &Type::bool(), scope),
            Shape::Named(_, meaning) => self.read_formula(meaning, scope, types),
            Shape::Connected(connective, left, right) => {
                let sides = [self.read_formula(left, scope, types)?, self.read_formula(right, scope, types)?];
                self.try_make(Op::Binary(*connective), &sides)
            }
            Shape::Quantified(quantifier, variable, ty, body) => {
                let ty = ty.instantiate(types);
                self.afford(&ty)?;
                let unknown = self.unknown(&ty);
                let body = self.read_formula(body, &scope.insert(variable.id, unknown), types)?;
                crate::kernel::require(self.ty(body) == Type::bool(), "a quantifier needs a formula")?;
                Ok(self.bind(if *quantifier == Quantifier::Forall { Op::Forall } else { Op::Exists }, unknown, body))
            }
        })
    }

    /// One step at the head, if there is one. `if a then false else true` becomes `a → false`, so `not a` is `¬a`.
    pub(super) fn head_step(&self, node: Node) -> OrRefusal<Option<Node>> {
        self.spend(1)?;
        let form = self.form(node);
        Ok(match (&form.op, &form.parts[..]) {
            (Op::Definition(id, types), _) => Some(self.unfold(*id, types)?),
            (Op::If, &[test, yes, no]) if yes == self.truth(false) && no == self.truth(true) => Some(self.not(test)),
            (Op::Apply | Op::Fst | Op::Snd, &[subject, ref arguments @ ..]) => {
                let inner = self.form(subject);
                match (&form.op, &inner.op) {
                    (Op::Apply, Op::Lambda(_)) => Some(self.instance(subject, arguments[0])),
                    (Op::Fst, Op::Pair) => Some(inner.parts[0]),
                    (Op::Snd, Op::Pair) => Some(inner.parts[1]),
                    _ => deep(|| self.head_step(subject))?
                        .map(|subject| self.make(form.op.clone(), &[&[subject], arguments].concat())),
                }
            }
            _ => None,
        })
    }

    pub(super) fn head_normal(&self, mut node: Node) -> OrRefusal<Node> {
        while let Some(next) = self.head_step(node)? {
            node = next;
        }
        Ok(node)
    }

    /// The two sides of a formula that is made by this connective.
    pub(super) fn sides(&self, formula: Node, connective: Operator) -> OrRefusal<[Node; 2]> {
        let form = self.form(self.head_normal(formula)?);
        crate::kernel::require(form.op == Op::Binary(connective), "a rule must fit its connective")?;
        Ok([form.parts[0], form.parts[1]])
    }

    pub(super) fn are_convertible(&self, a: Node, b: Node) -> OrRefusal<bool> {
        self.convertible(a, b, &mut FxHashMap::default())
    }

    /// Parts are compared first, so that a definition need not be unfolded to match itself.
    fn convertible(&self, a: Node, b: Node, known: &mut FxHashMap<(Node, Node), bool>) -> OrRefusal<bool> {
        self.spend(1)?;
        if a == b {
            return Ok(true);
        }
        if let Some(&answer) = known.get(&(a, b)) {
            return Ok(answer);
        }
        let answer = deep(|| {
            if self.have_convertible_parts(a, b, known)? {
                return Ok(true);
            }
            // The side that is not headed by a definition goes first: it may become the other.
            let (first, second) = if self.is_defined(a) { (b, a) } else { (a, b) };
            match self.head_step(first)? {
                Some(first) => self.convertible(first, second, known),
                None => self.head_step(second)?.map_or(Ok(false), |second| self.convertible(first, second, known)),
            }
        })?;
        known.insert((a, b), answer);
        Ok(answer)
    }

    fn have_convertible_parts(&self, a: Node, b: Node, known: &mut FxHashMap<(Node, Node), bool>) -> OrRefusal<bool> {
        let ours = self.form(a);
        let theirs = self.form(b);
        if ours.op != theirs.op || ours.parts.len() != theirs.parts.len() || self.ty(a) != self.ty(b) {
            return Ok(false);
        }
        if let Op::Lambda(ty) | Op::Forall(ty) | Op::Exists(ty) = &ours.op {
            let common = self.unknown(ty);
            return self.convertible(self.instance(a, common), self.instance(b, common), known);
        }
        for (&ours, &theirs) in ours.parts.iter().zip(&theirs.parts) {
            if self.ty(ours) != self.ty(theirs) || !self.convertible(ours, theirs, known)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_defined(&self, mut node: Node) -> bool {
        while self.form(node).op == Op::Apply {
            node = self.form(node).parts[0];
        }
        matches!(self.form(node).op, Op::Definition(..))
    }
}

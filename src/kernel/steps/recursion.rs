//! The equations of the recursors and the searches, and the limits on writing them out.

use super::Step;
use crate::core::{Operator, Recursor, Type, TypeKind};
use crate::kernel::terms::is_exact;
use crate::kernel::{Node, Op, OrRefusal, Polynomial};
use crate::limits::{COMPUTED_COUNT, EVALUATION_DEPTH, STEP_BUDGET, WRITTEN_OUT};

impl Step<'_> {
    /// Once this fails, recursions stay stuck. So a costly term leaves some budget for reasoning about it.
    fn has_room(&self) -> bool {
        self.steps() < STEP_BUDGET / 2 && self.depth.get() < EVALUATION_DEPTH / 2
    }

    pub(super) fn may_compute(&self, node: Node) -> bool {
        !self.has_unknown(node) && self.has_room()
    }

    /// `count`, if it is a numeral so small that `node` may be written out that many times.
    pub(super) fn few(&self, count: Node, node: Node) -> Option<usize> {
        let most = if self.has_unknown(node) { WRITTEN_OUT } else { COMPUTED_COUNT };
        usize::try_from(self.numeral(count)?).ok().filter(|&count| count == 0 || count <= most && self.has_room())
    }

    /// ```text
    /// rec base step 0 = base          rec base step (n + 1) = step n (rec base step n)
    /// ```
    pub(super) fn written_out(&self, node: Node, base: Node, step: Node, count: Node) -> OrRefusal<Option<Node>> {
        let count = self.polynomial(count);
        if count.terms().is_empty() {
            return Ok(Some(base));
        }
        let Some(times @ 1..) = self.few(self.number(count.constant_term()), node) else { return Ok(None) };
        let before = |steps: usize| self.sum_of(count.minus(&Polynomial::constant(steps)));
        let mut value = self.make(Op::Rec, &[base, step, before(times)]);
        for left in (1..=times).rev() {
            if !self.has_room() {
                return Ok(None);
            }
            value = self.evaluate(self.apply(step, &[before(left), value]))?;
        }
        Ok(Some(value))
    }

    /// ```text
    /// all P [m..<n] = ∀i < n. m <= i → P i          all P s = ∀i < size s. P (hat s i)
    /// ```
    pub(super) fn all(&self, node: Node, predicate: Node, sequence: Node) -> OrRefusal<Node> {
        let length = self.evaluate(self.size(sequence))?;
        let holds_at = |i: Node| self.apply(predicate, &[self.hat(sequence, i)]);
        if let Some(places) = self.candidates(node, length, |i| self.not(holds_at(i)))? {
            let conditions: Vec<Node> = places.iter().map(|&(_, fails)| self.not(fails)).collect();
            return Ok(self.and(&conditions));
        }
        let form = self.form(sequence);
        Ok(match (&form.op, &form.parts[..]) {
            (Op::Range, &[from, past]) => {
                self.forall_below(past, |i| self.implies(self.at_most(from, i), self.apply(predicate, &[i])))
            }
            _ => self.forall_below(length, holds_at),
        })
    }

    /// ```text
    /// mu n P = if P 0 then 0 else if P 1 then 1 else ... n
    /// ```
    pub(super) fn mu(&self, node: Node, bound: Node, predicate: Node) -> OrRefusal<Option<Node>> {
        let places = self.candidates(node, bound, |i| self.apply(predicate, &[i]))?;
        Ok(places.map(|places| places.iter().rfold(bound, |later, &(i, holds)| self.choose(holds, i, later))))
    }

    /// The places below `bound` that may be the first to pass `test`, each with the test's value, if they can be listed.
    fn candidates(&self, node: Node, bound: Node, test: impl Fn(Node) -> Node) -> OrRefusal<Option<Vec<(Node, Node)>>> {
        let Some(count) = self.numeral(bound) else { return Ok(None) };
        if self.has_unknown(node) && count > WRITTEN_OUT.into() {
            return Ok(None);
        }
        let mut places = Vec::new();
        for place in (0_usize..).take_while(|&place| count > place.into()) {
            if !self.has_room() {
                return Ok(None);
            }
            let place = self.number(place);
            let passes = self.evaluate(test(place))?;
            if self.as_truth(passes) != Some(false) {
                places.push((place, passes));
            }
            if self.as_truth(passes) == Some(true) {
                break;
            }
        }
        Ok(Some(places))
    }

    /// `exists P = ¬∀x. ¬P x`, a part of x at a time.
    pub(super) fn exists(&self, predicate: Node) -> Option<Node> {
        let holds = |x: Node| self.apply(predicate, &[x]);
        let some = |ty: &Type, body: &dyn Fn(Node) -> Node| self.make(Op::Search, &[self.lambda(ty, body)]);
        let domain = self.ty(predicate).parameter(0).clone();
        Some(match domain.kind() {
            _ if !is_exact(&domain) => return None,
            TypeKind::Product(first, second) => {
                some(first, &|a| some(second, &|b| holds(self.make(Op::Pair, &[a, b]))))
            }
            TypeKind::Sum(left, right) => self.binary(
                Operator::Or,
                some(left, &|a| holds(self.make(Op::Inl(right.clone()), &[a]))),
                some(right, &|b| holds(self.make(Op::Inr(left.clone()), &[b]))),
            ),
            TypeKind::Arrow(from, to) if *from == Type::bool() => {
                some(to, &|a| some(to, &|b| holds(self.lambda(from, |x| self.choose(x, a, b)))))
            }
            _ => self.not(self.forall(&domain, |x| self.not(holds(x)))),
        })
    }

    /// The right sides are those of `core/recursor.rs`.
    pub(super) fn bar_equation(&self, recursor: Recursor, arguments: &[Node]) -> Node {
        let (&state, parameters) = arguments.split_last().expect("a recursor has a state");
        let (key, value) = self.ty(state).keys_and_values();
        let again = |state: Node| self.make(Op::Bar(recursor), &[parameters, &[state]].concat());
        let continuation = |point: Node| {
            self.lambda(&value, |x| {
                if recursor.info().is_sequential {
                    again(self.binary(Operator::Concat, state, self.make(Op::Sequence(value.clone()), &[x])))
                } else {
                    again(self.binary(Operator::Merge, state, self.make(Op::Entry, &[point, x])))
                }
            })
        };
        let extended_by = |rest: &dyn Fn(Node) -> Node| {
            self.lambda(&key, |n| self.choose(self.defines(state, n), self.hat(state, n), rest(n)))
        };
        match (recursor, parameters) {
            (Recursor::Spector | Recursor::Symmetric, &[step, base, control]) => {
                let point = self.apply(control, &[self.lambda(&key, |n| self.hat(state, n))]);
                let extended = self.apply(step, &[state, continuation(point)]);
                self.choose(self.defines(state, point), self.apply(base, &[state]), extended)
            }
            (Recursor::Modified, &[step, outcome]) => {
                self.apply(outcome, &[extended_by(&|n| self.apply(step, &[state, continuation(n), n]))])
            }
            (Recursor::Bbc, &[selection, outcome]) => {
                self.apply(outcome, &[extended_by(&|n| self.apply(selection, &[n, continuation(n)]))])
            }
            _ => unreachable!("a recursor has all its parameters"),
        }
    }
}

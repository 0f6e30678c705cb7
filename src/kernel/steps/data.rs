//! The equations of functions, pairs, sums, sequences and partial functions: what each observer sees of each constructor.

use super::Step;
use crate::core::{Operator, Type, TypeKind};
use crate::kernel::{Node, Op, OrRefusal};
use crate::stack::deep;
use dashu_int::IBig;

/// A first-order value, in a form whose derived order is that of `dom`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank(IBig, Vec<Rank>);

impl Step<'_> {
    pub(super) fn zero_of(&self, ty: &Type) -> Option<Node> {
        Some(match ty.kind() {
            TypeKind::Nat => self.number(0),
            TypeKind::Bool => self.truth(false),
            TypeKind::Unit => self.make(Op::Unit, &[]),
            TypeKind::Product(first, second) => self.make(Op::Pair, &[self.zero(first), self.zero(second)]),
            TypeKind::Sum(left, right) => self.make(Op::Inl(right.clone()), &[self.zero(left)]),
            TypeKind::Seq(element) => self.make(Op::Sequence(element.clone()), &[]),
            TypeKind::Partial(..) => self.make(Op::Empty(ty.clone()), &[]),
            TypeKind::Arrow(parameter, result) => self.lambda(parameter, |_| self.zero(result)),
            TypeKind::Variable(_) | TypeKind::Alias(..) => return None,
        })
    }

    pub(super) fn observe(&self, observer: &Op, subject: Node, arguments: &[Node]) -> OrRefusal<Option<Node>> {
        let form = self.form(subject);
        let observed = |other: Node| self.make(observer.clone(), &[&[other], arguments].concat());
        Ok(match (observer, &form.op, &form.parts[..]) {
            (_, Op::If, &[test, yes, no]) => Some(self.choose(test, observed(yes), observed(no))),
            (Op::Apply, Op::Lambda(_), _) => Some(self.instance(subject, arguments[0])),
            (Op::Fst, Op::Pair, &[part, _]) | (Op::Snd, Op::Pair, &[_, part]) => Some(part),
            (Op::Left, Op::Inl(_), &[inner]) | (Op::Right, Op::Inr(_), &[inner]) => Some(inner),
            (Op::Left, Op::Inr(ty), _) | (Op::Right, Op::Inl(ty), _) => Some(self.zero(ty)),
            (Op::IsLeft, Op::Inl(_), _) => Some(self.truth(true)),
            (Op::IsLeft, Op::Inr(_), _) => Some(self.truth(false)),
            (Op::Size, ..) => self.size_of(subject),
            (Op::Hat, ..) => self.value_at(subject, arguments[0]),
            (Op::Member, ..) => self.membership(subject, arguments[0]),
            (Op::Dom, ..) => self.sorted_keys(subject)?,
            _ => None,
        })
    }

    /// ```text
    /// size [a, ..., z] is its length      size (s ++ t) = size s + size t      size {} = 0
    /// size [m..<n] = n - m                size (s @ t) = the greater size      size {k => x} = 1
    /// size (prefix f n) = n               size (dom u) = size u
    /// size (u @ {k => x}) = size ({k => x} @ u) = if member k u then size u else size u + 1
    /// ```
    fn size_of(&self, table: Node) -> Option<Node> {
        let form = self.form(table);
        let is_sequence = matches!(self.ty(table).kind(), TypeKind::Seq(_));
        Some(match (&form.op, &form.parts[..]) {
            (Op::Sequence(_) | Op::Empty(_), elements) => self.number(elements.len()),
            (Op::Range, &[from, past]) => self.minus(past, from),
            (Op::Prefix, &[_, length]) => length,
            (Op::Entry, _) => self.number(1),
            (Op::Dom, &[table]) => self.size(table),
            (Op::Binary(Operator::Concat), &[s, t]) => self.plus(self.size(s), self.size(t)),
            (Op::Binary(Operator::Merge), &[s, t]) if is_sequence => {
                self.plus(self.size(s), self.minus(self.size(t), self.size(s)))
            }
            (Op::Binary(Operator::Merge), &[u, v]) => {
                let (rest, entry) = [(u, v), (v, u)].into_iter().find(|&(_, it)| self.form(it).op == Op::Entry)?;
                let is_old = self.defines(rest, self.form(entry).parts[0]);
                self.plus(self.size(rest), self.choose(is_old, self.number(0), self.number(1)))
            }
            _ => return None,
        })
    }

    /// ```text
    /// hat (s ++ t) i = if i < size s then hat s i else hat t (i - size s)
    /// hat (u @ v) k = if u is defined at k then hat u k else hat v k
    /// ```
    /// Any other table gives its entry where it is defined, and `zero` elsewhere.
    fn value_at(&self, table: Node, key: Node) -> Option<Node> {
        let form = self.form(table);
        let zero = || self.zero(&self.ty(table).keys_and_values().1);
        let entry = match (&form.op, &form.parts[..]) {
            (Op::Binary(Operator::Concat), &[s, t]) => {
                let further = self.hat(t, self.minus(key, self.size(s)));
                return Some(self.choose(self.defines(s, key), self.hat(s, key), further));
            }
            (Op::Binary(Operator::Merge), &[u, v]) => {
                return Some(self.choose(self.defines(u, key), self.hat(u, key), self.hat(v, key)));
            }
            (Op::Sequence(_) | Op::Empty(_), []) => return Some(zero()),
            (Op::Sequence(_), elements) => self.element(elements, 0, key),
            (Op::Range, &[from, _]) => self.plus(from, key),
            (Op::Prefix, &[function, _]) => self.apply(function, &[key]),
            (Op::Entry, &[_, value]) => value,
            _ => return None,
        };
        Some(self.choose(self.defines(table, key), entry, zero()))
    }

    /// The element at `index`, if that is one of their places, which begin at `first`.
    fn element(&self, elements: &[Node], first: usize, index: Node) -> Node {
        let middle = first + elements.len() / 2;
        let (earlier, later) = elements.split_at(elements.len() / 2);
        match self.numeral(index) {
            _ if earlier.is_empty() => later[0],
            Some(place) if place < middle.into() => self.element(earlier, first, index),
            Some(_) => self.element(later, middle, index),
            None => self.choose(
                self.less(index, self.number(middle)),
                self.element(earlier, first, index),
                self.element(later, middle, index),
            ),
        }
    }

    /// ```text
    /// member k {} = false      member k {j => x} = j == k      member k (u @ v) = member k v ∨ member k u
    /// ```
    fn membership(&self, table: Node, key: Node) -> Option<Node> {
        let form = self.form(table);
        Some(match (&form.op, &form.parts[..]) {
            (Op::Empty(_), _) => self.truth(false),
            (Op::Entry, &[own, _]) => self.binary(Operator::Equal, own, key),
            (Op::Binary(Operator::Merge), &[u, v]) => {
                self.binary(Operator::Or, self.defines(v, key), self.defines(u, key))
            }
            _ => return None,
        })
    }

    /// ```text
    /// u <+> (k, x) = u @ {k => x}      u @ (v @ w) = (u @ v) @ w      [a, ...] ++ [b, ...] = [a, ..., b, ...]
    /// ```
    /// An empty table changes nothing, on either side.
    pub(super) fn join(&self, operator: Operator, left: Node, right: Node) -> Option<Node> {
        let ours = self.form(left);
        let theirs = self.form(right);
        let is_empty = |op: &Op, parts: &[Node]| matches!(op, Op::Sequence(_) | Op::Empty(_)) && parts.is_empty();
        Some(match (operator, &ours.op, &theirs.op) {
            (Operator::Update, ..) => {
                let entry = [Op::Fst, Op::Snd].map(|part| self.make(part, &[right]));
                self.binary(Operator::Merge, left, self.make(Op::Entry, &entry))
            }
            _ if is_empty(&ours.op, &ours.parts) => right,
            _ if is_empty(&theirs.op, &theirs.parts) => left,
            (Operator::Merge, _, Op::Binary(Operator::Merge)) => {
                self.binary(operator, self.binary(operator, left, theirs.parts[0]), theirs.parts[1])
            }
            (Operator::Concat, Op::Sequence(_), Op::Sequence(_)) => {
                self.make(ours.op.clone(), &[&ours.parts[..], &theirs.parts].concat())
            }
            _ => return None,
        })
    }

    /// The keys of a partial function that is made of entries alone. Some may be equal.
    pub(super) fn listed_keys(&self, table: Node) -> OrRefusal<Option<Vec<Node>>> {
        let mut keys = Vec::new();
        let mut waiting = vec![table];
        while let Some(table) = waiting.pop() {
            self.spend(1)?;
            let form = self.form(table);
            match form.op {
                Op::Empty(_) => {}
                Op::Entry => keys.push(form.parts[0]),
                Op::Binary(Operator::Merge) => waiting.extend(&form.parts),
                _ => return Ok(None),
            }
        }
        Ok(Some(keys))
    }

    /// `dom`, where every key is known.
    fn sorted_keys(&self, table: Node) -> OrRefusal<Option<Node>> {
        let Some(keys) = self.listed_keys(table)? else { return Ok(None) };
        let (ty, _) = self.ty(table).keys_and_values();
        let mut ranked = std::collections::BTreeMap::new();
        for key in keys {
            match self.rank(key) {
                Some(rank) if ty.is_first_order() => ranked.insert(rank, key),
                _ => return Ok(None),
            };
        }
        Ok(Some(self.make(Op::Sequence(ty), &ranked.into_values().collect::<Vec<_>>())))
    }

    fn rank(&self, value: Node) -> Option<Rank> {
        self.spend(1).ok()?;
        let form = self.form(value);
        let head = match form.op {
            Op::Truth(false) | Op::Unit | Op::Pair | Op::Inl(_) | Op::Sequence(_) => IBig::ZERO,
            Op::Truth(true) | Op::Inr(_) => IBig::ONE,
            _ => self.numeral(value)?,
        };
        Some(Rank(head, form.parts.iter().map(|&part| deep(|| self.rank(part))).collect::<Option<_>>()?))
    }
}

//! The equations of the two equalities: `Same`, which is identity, and `==`, which may see less.

use super::Step;
use crate::core::{Operator, TypeKind};
use crate::kernel::terms::is_exact;
use crate::kernel::{Node, Op, OrRefusal};

impl Step<'_> {
    /// Values are related if their parts are. `Same` is stuck where they have too many parts to write out.
    pub(super) fn compare(&self, relation: &Op, a: Node, b: Node) -> OrRefusal<Option<Node>> {
        let ty = self.ty(a);
        let related = |a: Node, b: Node| self.make(relation.clone(), &[a, b]);
        let parts_related = |part: Op| related(self.make(part.clone(), &[a]), self.make(part, &[b]));
        let is_left = |sum: Node| self.make(Op::IsLeft, &[sum]);
        let is_identity = *relation == Op::Same;
        Ok(Some(match ty.kind() {
            _ if a == b => self.truth(true),
            _ if !is_identity && is_exact(&ty) => self.same(a, b),
            _ if is_identity && a > b => self.same(b, a),
            TypeKind::Nat => self.and(&[self.at_most(a, b), self.at_most(b, a)]),
            TypeKind::Bool => self.choose(a, b, self.not(b)),
            TypeKind::Unit => self.truth(true),
            TypeKind::Product(..) => self.and(&[parts_related(Op::Fst), parts_related(Op::Snd)]),
            TypeKind::Sum(..) => self.choose(
                is_left(a),
                self.and(&[is_left(b), parts_related(Op::Left)]),
                self.and(&[self.not(is_left(b)), parts_related(Op::Right)]),
            ),
            _ if let Some([test, yes, no]) = self.as_if(a) => self.choose(test, related(yes, b), related(no, b)),
            _ if let Some([test, yes, no]) = self.as_if(b) => self.choose(test, related(a, yes), related(a, no)),
            _ if let Some(keys) = self.few_keys(a)?.or(self.few_keys(b)?) => {
                let entries = keys.into_iter().map(|key| self.agree_at(relation, a, b, key));
                let conditions: Vec<Node> = entries.collect();
                self.and(&[self.same(self.size(a), self.size(b)), self.and(&conditions)])
            }
            _ if is_identity => return Ok(None),
            // `exists` does not range over every value of a type that is not exact.
            TypeKind::Arrow(domain, _) if !is_exact(domain) => return Ok(None),
            _ => return Ok(self.pointwise(relation, a, b)),
        }))
    }

    fn as_if(&self, node: Node) -> Option<[Node; 3]> {
        let form = self.form(node);
        if form.op == Op::If { form.parts[..].try_into().ok() } else { None }
    }

    /// All the keys of a table, if they are few enough to list and their order tells nothing.
    fn few_keys(&self, table: Node) -> OrRefusal<Option<Vec<Node>>> {
        Ok(match self.ty(table).kind() {
            TypeKind::Seq(_) => {
                let length = self.few(self.evaluate(self.size(table))?, table);
                length.map(|length| (0..length).map(|index| self.number(index)).collect())
            }
            TypeKind::Partial(key, _) if key.is_first_order() => self.listed_keys(table)?,
            _ => None,
        })
    }

    /// Two tables are both defined at the key or neither is, and their values there are related.
    fn agree_at(&self, relation: &Op, a: Node, b: Node, key: Node) -> Node {
        let values = self.make(relation.clone(), &[self.hat(a, key), self.hat(b, key)]);
        self.and(&[self.same(self.defines(a, key), self.defines(b, key)), values])
    }

    /// ```text
    /// f ~ g   just if   ∀x. f x ~ g x
    /// s ~ t   just if   size s = size t ∧ ∀i < size s. hat s i ~ hat t i
    /// u ~ v   just if   ∀k. member k u = member k v ∧ hat u k ~ hat v k
    /// ```
    /// To be the same, partial functions whose keys may hold functions must also list them in one order.
    pub(super) fn pointwise(&self, relation: &Op, a: Node, b: Node) -> Option<Node> {
        let related = |a: Node, b: Node| self.make(relation.clone(), &[a, b]);
        Some(match self.ty(a).kind() {
            TypeKind::Arrow(domain, _) => self.forall(domain, |x| related(self.apply(a, &[x]), self.apply(b, &[x]))),
            TypeKind::Seq(_) => {
                let elements = self.forall_below(self.size(a), |i| related(self.hat(a, i), self.hat(b, i)));
                self.and(&[self.same(self.size(a), self.size(b)), elements])
            }
            TypeKind::Partial(key, _) => {
                let entries = self.forall(key, |k| self.agree_at(relation, a, b, k));
                if key.is_first_order() || *relation == Op::Binary(Operator::Equal) {
                    return Some(entries);
                }
                self.and(&[entries, self.same(self.make(Op::Dom, &[a]), self.make(Op::Dom, &[b]))])
            }
            _ => return None,
        })
    }
}

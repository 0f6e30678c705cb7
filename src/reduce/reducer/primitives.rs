//! The rules for the primitives.

use super::forms::Contraction;
use super::graph::{Closure, Environment, Kind, Node};
use super::{Halt, OrHalt, Reducer};
use crate::core::{Operator, Pattern, Primitive, Term, TermKind, Type, TypeKind, Variable};
use crate::reduce::rule::Rule;
use dashu_int::UBig;

impl Reducer<'_> {
    /// `function` is the primitive with all its arguments but the last.
    #[inline(never)]
    pub(super) fn contract_primitive(
        &mut self,
        primitive: Primitive,
        ty: &Type,
        function: &Node,
        arguments: &[Node],
    ) -> Contraction {
        let result = match (primitive, arguments) {
            (Primitive::Rec, [base, step, count]) => {
                let Some(previous) = self.predecessor(count)? else {
                    return Ok((Rule::Named("rec-zero"), base.clone()));
                };
                let result = self.applied(&self.applied(step, &previous), &self.applied(function, &previous));
                return Ok((Rule::Named("rec-succ"), result));
            }
            (Primitive::Fst | Primitive::Snd, [pair]) => {
                let Kind::Pair(first, second) = &*self.evaluate(pair)? else { unreachable!("it is a pair") };
                if primitive == Primitive::Fst { first.clone() } else { second.clone() }
            }
            (Primitive::Hat, [table, key]) => self.entry(table, key)?.unwrap_or_else(|| self.zero(ty.result_after(2))),
            (Primitive::Size, [table]) => {
                let size = super::data::size(&*self.evaluate(table)?);
                self.make(Kind::Number(size.into()))
            }
            (Primitive::Prefix, [stream, length]) => {
                let length = self.number(length)?;
                self.tabulate(&length, |this, index| this.applied(stream, &this.make(Kind::Number(index.into()))))?
            }
            (Primitive::Member, [key, table]) => {
                self.complete(key)?;
                let is_member = self.entry(table, key)?.is_some();
                self.make(Kind::Bool(is_member))
            }
            (Primitive::Dom, [table]) => {
                let keys = self.evaluate(table)?.parts().into_iter().step_by(2).cloned().collect();
                self.make(Kind::Sequence(keys))
            }
            (Primitive::Force, [first, second]) => self.complete(first).map(|()| second.clone())?,
            (Primitive::Exists, [predicate]) => {
                let compact = ty.parameter(0).parameter(0);
                let found = self.exists(compact, |this, element| this.truth(&this.applied(predicate, element)))?;
                self.make(Kind::Bool(found))
            }
            _ => unreachable!("the others are values or bar recursors"),
        };
        Ok((Rule::Named(primitive.info().name), result))
    }

    /// Nothing for 0. A sum such as `n + 2` has a predecessor even if `n` is a variable.
    fn predecessor(&mut self, count: &Node) -> OrHalt<Option<Node>> {
        match self.number(count) {
            Err(Halt::Stuck) => {}
            number => return Ok(less_one(&number?).map(|number| self.make(Kind::Number(number)))),
        }
        let Kind::Binary(Operator::Add, ty, left, right) = &*count.kind() else { return Err(Halt::Stuck) };
        let (unknown, known) = if matches!(*left.kind(), Kind::Number(_)) { (right, left) } else { (left, right) };
        let rest = less_one(&self.number(known)?).ok_or(Halt::Stuck)?;
        if rest.is_zero() {
            return Ok(Some(unknown.clone()));
        }
        let rest = self.make(Kind::Number(rest));
        Ok(Some(self.make(Kind::Binary(Operator::Add, ty.clone(), unknown.clone(), rest))))
    }

    /// `zero` spelt out, as far as its type is known and small.
    pub(super) fn zero(&self, ty: &Type) -> Node {
        const SMALL: usize = 20;
        let folded = |ty: &Type| Kind::Primitive(Primitive::Zero, ty.clone());
        let part = |ty: &Type| if ty.size() <= SMALL { self.zero(ty) } else { self.make(folded(ty)) };
        self.make(match ty.kind() {
            TypeKind::Nat => Kind::Number(UBig::ZERO),
            TypeKind::Bool => Kind::Bool(false),
            TypeKind::Unit => Kind::Unit,
            TypeKind::Seq(_) => Kind::Sequence(Vec::new()),
            TypeKind::Partial(..) => Kind::Table(ty.clone(), Vec::new()),
            TypeKind::Product(first, second) => Kind::Pair(part(first), part(second)),
            TypeKind::Sum(left, _) => return self.untyped(Primitive::Inl, &part(left)),
            TypeKind::Arrow(_, result) => Kind::Lambda(constant(part(result))),
            TypeKind::Variable(_) | TypeKind::Alias(..) => folded(ty),
        })
    }
}

fn less_one(number: &UBig) -> Option<UBig> {
    (!number.is_zero()).then(|| number - UBig::ONE)
}

/// `\_. value`
fn constant(value: Node) -> Closure {
    Closure {
        pattern: Pattern::Wildcard,
        body: Term::new(TermKind::Local(Variable { id: 0, name: "value".into() })),
        environment: Environment { locals: rpds::List::new().push_front((0, value)), ..Default::default() },
    }
}

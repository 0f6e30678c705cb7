//! The rules for each form of term.

use super::graph::{Kind, Node};
use super::instantiate::lambdas;
use super::{Grain, Halt, Licence, OrHalt, Reducer, shortcuts};
use crate::core::{DefinitionId, End, Operator, Primitive, Type, TypeKind};
use crate::evaluation::{Arithmetic, Calculation, Stop};
use crate::reduce::rule::Rule;
use dashu_int::UBig;

/// A rule, and what it makes of the redex.
pub type Contraction = OrHalt<(Rule, Node)>;

impl Reducer<'_> {
    pub(super) fn is_value(&self, node: &Node) -> bool {
        let (head, arguments) = node.spine();
        match &*head {
            Kind::Primitive(Primitive::Zero, ty) => matches!(ty.kind(), TypeKind::Variable(_)),
            Kind::Primitive(Primitive::Inl | Primitive::Inr, _) => true,
            Kind::Primitive(..) | Kind::Global(..) => arguments.len() < self.arity(&head),
            Kind::Lambda(_) | Kind::Chosen(..) => arguments.is_empty(),
            Kind::Number(_) | Kind::Bool(_) | Kind::Unit | Kind::Pair(..) | Kind::Sequence(_) | Kind::Table(..) => true,
            _ => false,
        }
    }

    /// The most arguments that one step gives to a function, or 0 if it must be reduced itself first.
    fn arity(&self, function: &Kind) -> usize {
        match function {
            Kind::Primitive(primitive, _) => primitive.arity(),
            Kind::Global(id, _) if self.grain == Grain::Blackboard => lambdas(&self.reduction.program[*id].term),
            Kind::Lambda(closure) if self.grain != Grain::Detail => 1 + lambdas(&closure.body),
            Kind::Lambda(_) | Kind::Chosen(..) => 1,
            _ => 0,
        }
    }

    /// Works out the step at a node that is not a value.
    pub(super) fn contract(&mut self, node: &Node) -> Contraction {
        match &*node.kind() {
            Kind::Apply(function, _) => self.contract_application(node, function),
            Kind::Binary(..) if self.is_on_blackboard(node) && shortcuts::is_arithmetic(node) => {
                Ok((Rule::Named("arithmetic"), self.calculate_whole(node)?))
            }
            Kind::Binary(operator, ty, left, right) => {
                Ok((Rule::Operator(*operator), self.operate(*operator, ty, left, right)?))
            }
            Kind::If(test, yes, no) => {
                let test = if self.is_on_blackboard(node) { &self.calculate_whole(test)? } else { test };
                let (name, branch) = if self.truth(test)? { ("if-true", yes) } else { ("if-false", no) };
                Ok((Rule::Named(name), branch.clone()))
            }
            Kind::Global(id, _) if self.reduction.folded.contains(id) => Err(Halt::Stuck),
            Kind::Global(id, types) => {
                let body = self.unfold(*id, types)?;
                Ok((self.unfolding(node, *id, &body).unwrap_or(Rule::Unseen), body))
            }
            other => self.contract_other(other),
        }
    }

    #[inline(never)]
    fn contract_other(&mut self, kind: &Kind) -> Contraction {
        Ok(match kind {
            Kind::Primitive(_, ty) => (Rule::Named("zero"), self.zero(ty)),
            Kind::Let(value, body) => (Rule::Named("let"), self.enter(body, std::slice::from_ref(value))?),
            Kind::Case(subject, arms) => {
                let (side, inner) = self.injection(subject)?;
                (Rule::Named(["case-inl", "case-inr"][side]), self.enter(&arms[side], &[inner])?)
            }
            Kind::Range(first, end, last) => {
                let first = self.number(first)?;
                let end = match end {
                    End::Included => self.number(last)? + UBig::ONE,
                    End::Excluded => self.number(last)?,
                };
                let length = if end < first { UBig::ZERO } else { end - &first };
                (Rule::Named("range"), self.tabulate(&length, |this, index| this.make(Kind::Number(&first + index)))?)
            }
            Kind::Entries(ty, entries) => {
                let table = self.extend(ty, Vec::new(), entries)?;
                let keys = |entries: &[(Node, Node)]| entries.iter().map(|(key, _)| key.address()).collect::<Vec<_>>();
                // Comparing keys that hold functions can make calls, which must be shown.
                let rule = if keys(&table) == keys(entries) && self.aside.calls.total() == 0 {
                    Rule::Unseen
                } else {
                    Rule::Named("keys in order")
                };
                (rule, self.make(Kind::Table(ty.clone(), table)))
            }
            Kind::Undecided(path, ty) => (Rule::Unseen, self.decide(path, ty)),
            _ => return Err(Halt::Stuck),
        })
    }

    /// The rule that unfolds a definition. A private or shadowed one has none: it is always printed unfolded.
    fn unfolding(&mut self, node: &Node, id: DefinitionId, body: &Node) -> Option<Rule> {
        let name = self.reduction.can_name(id).then(|| self.reduction.program[id].name.clone())?;
        Some(if self.keep_folded(node, body) { Rule::Unseen } else { Rule::Definition(name) })
    }

    fn contract_application(&mut self, node: &Node, function: &Node) -> Contraction {
        let (head, arguments) = loop {
            let (head, arguments) = node.spine();
            if arguments.len() <= self.arity(&head) {
                break (head, arguments);
            }
            self.step(function)?;
            if self.is_value(node) {
                let Kind::Apply(_, argument) = &*node.kind() else { unreachable!("it is an application") };
                return Ok((Rule::Unseen, self.applied(function, argument)));
            }
        };
        match &*head {
            Kind::Lambda(closure) if self.is_tidied(closure) => {
                Ok((Rule::Named("β"), self.enter_tidily(closure, &arguments[0])?))
            }
            Kind::Lambda(closure) => Ok((Rule::Named("β"), self.enter(closure, &arguments)?)),
            Kind::Primitive(Primitive::Bar(recursor), ty) => self.contract_recursor(node, *recursor, ty, &arguments),
            Kind::Primitive(primitive, ty) => self.contract_primitive(*primitive, ty, function, &arguments),
            Kind::Global(id, types) => self.contract_call(node, *id, types, &arguments),
            Kind::Chosen(path, ty, answers) => Ok((Rule::Unseen, self.answer(path, ty, *answers, &arguments[0])?)),
            _ => unreachable!("nothing else takes arguments"),
        }
    }

    /// A defined function with all its arguments.
    #[inline(never)]
    fn contract_call(&mut self, node: &Node, id: DefinitionId, types: &[Type], arguments: &[Node]) -> Contraction {
        let Kind::Lambda(closure) = &*self.unfold(id, types)?.kind() else { unreachable!("it has parameters") };
        let definition = &self.reduction.program[id];
        let body = self.enter(closure, arguments)?;
        if !definition.in_prelude {
            return Ok((self.unfolding(node, id, &body).unwrap_or(Rule::Named("β")), body));
        }
        if !self.is_aside(node) {
            self.pass_over(&body)?;
        } else if self.aside.licence != Licence::Anything {
            // Evaluate it before overwriting the call, so that the call keeps its name if the licence runs out.
            self.evaluate_aside(&body)?;
        }
        Ok((Rule::Prelude(definition.name.clone()), body))
    }

    pub(super) fn operate(&mut self, operator: Operator, ty: &Type, left: &Node, right: &Node) -> OrHalt<Node> {
        match operator {
            Operator::Implies => Ok(if self.truth(left)? { right.clone() } else { self.make(Kind::Bool(true)) }),
            Operator::Or | Operator::And => {
                let is_decided = self.truth(left)? == (operator == Operator::Or);
                Ok(if is_decided { left } else { right }.clone())
            }
            Operator::Equal | Operator::NotEqual => {
                let truth = self.equal(left, right, ty)? == (operator == Operator::Equal);
                Ok(self.make(Kind::Bool(truth)))
            }
            Operator::Concat | Operator::Merge | Operator::Update => self.join(operator, left, right),
            _ => {
                let left = self.number(left)?;
                let right = self.number(right)?;
                self.calculate(operator, left, right)
            }
        }
    }

    #[inline(never)]
    fn join(&mut self, operator: Operator, left: &Node, right: &Node) -> OrHalt<Node> {
        let kind = match (&*self.evaluate(left)?, &*self.evaluate(right)?) {
            (Kind::Sequence(first), Kind::Sequence(second)) => {
                let skipped = if operator == Operator::Merge { first.len().min(second.len()) } else { 0 };
                if (size_of_val(&first[..]) + size_of_val(&second[..])) as u64 > self.free_bytes() {
                    return Err(Stop::Memory.into());
                }
                Kind::Sequence([first, &second[skipped..]].concat())
            }
            (Kind::Table(ty, entries), Kind::Table(_, more)) => Kind::Table(ty.clone(), self.merge(ty, entries, more)?),
            (Kind::Table(ty, entries), Kind::Pair(key, value)) => {
                Kind::Table(ty.clone(), self.extend(ty, entries.clone(), &[(key.clone(), value.clone())])?)
            }
            _ => unreachable!("the operands have the operator's types"),
        };
        Ok(self.make(kind))
    }

    /// An operator on two numbers.
    #[inline(never)]
    pub(super) fn calculate(&mut self, operator: Operator, left: UBig, right: UBig) -> OrHalt<Node> {
        let kind = match operator {
            Operator::Equal => Kind::Bool(left == right),
            Operator::NotEqual => Kind::Bool(left != right),
            Operator::Less => Kind::Bool(left < right),
            Operator::LessOrEqual => Kind::Bool(left <= right),
            Operator::Greater => Kind::Bool(left > right),
            Operator::GreaterOrEqual => Kind::Bool(left >= right),
            _ => {
                // An operation on large numbers takes as long as many steps.
                if left.as_words().len() + right.as_words().len() > 100 || operator == Operator::Power {
                    self.watcher.check(self.progress)?;
                }
                let arithmetic = Arithmetic::of(operator).expect("the other operators on numbers compare");
                let calculation = Calculation::new(arithmetic, left, right, self.free_bytes())?;
                Kind::Number(calculation.perform(self.watcher, self.progress)?)
            }
        };
        Ok(self.make(kind))
    }

    pub(super) fn number(&mut self, node: &Node) -> OrHalt<UBig> {
        let Kind::Number(number) = &*self.evaluate(node)? else { unreachable!("it is a number") };
        Ok(number.clone())
    }

    pub(super) fn truth(&mut self, node: &Node) -> OrHalt<bool> {
        Ok(matches!(*self.evaluate(node)?, Kind::Bool(true)))
    }

    /// 0 for `inl a` or 1 for `inr a`, and `a`.
    pub(super) fn injection(&mut self, node: &Node) -> OrHalt<(usize, Node)> {
        let Kind::Apply(side, inner) = &*self.evaluate(node)? else { unreachable!("it is a sum") };
        Ok((usize::from(matches!(*side.kind(), Kind::Primitive(Primitive::Inr, _))), inner.clone()))
    }
}

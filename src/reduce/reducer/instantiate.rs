//! From terms to graphs.

use super::graph::{Closure, Environment, Kind, Node, Status};
use super::{OrHalt, Reducer};
use crate::core::{DefinitionId, Operator, Pattern, Primitive, Term, TermKind, Type, TypeKind};
use crate::evaluation::Stop;
use crate::limits::TYPE_SIZE;
use crate::stack::deep;

impl Environment {
    fn resolve(&self, ty: &Type) -> Type {
        if self.types.is_empty() { ty.clone() } else { ty.substitute(&|index| self.types[index].clone()) }
    }

    fn close(&self, pattern: &Pattern, body: &Term) -> Closure {
        Closure { pattern: pattern.clone(), body: body.clone(), environment: self.clone() }
    }
}

impl Reducer<'_> {
    pub(super) fn instantiate(&mut self, term: &Term, environment: &Environment) -> OrHalt<Node> {
        if let TermKind::Local(variable) = term.kind() {
            let (_, node) = environment.locals.iter().find(|(id, _)| *id == variable.id).expect("it is in scope");
            return Ok(node.clone());
        }
        let kind = self.nested(|this| this.instantiate_form(term, environment))?;
        match &kind {
            Kind::Binary(operator, ty, state, more) if environment.is_equation && is_ready(*operator, state, more) => {
                self.operate(*operator, ty, state, more)
            }
            Kind::Apply(function, argument) => match &*function.kind() {
                Kind::Lambda(closure) if self.is_tidied(closure) => self.enter_tidily(closure, argument),
                _ => Ok(self.make(kind)),
            },
            _ => Ok(self.make(kind)),
        }
    }

    fn instantiate_form(&mut self, term: &Term, environment: &Environment) -> OrHalt<Kind> {
        let mut part = |term| self.instantiate(term, environment);
        Ok(match term.kind() {
            TermKind::Local(_) => Kind::Link(part(term)?),
            TermKind::Global(id, types) => Kind::Global(*id, types.iter().map(|ty| environment.resolve(ty)).collect()),
            TermKind::Primitive(primitive, ty) => Kind::Primitive(*primitive, environment.resolve(ty)),
            TermKind::Number(number) => Kind::Number(number.clone()),
            TermKind::Bool(truth) => Kind::Bool(*truth),
            TermKind::Unit => Kind::Unit,
            TermKind::Lambda(pattern, body) => Kind::Lambda(environment.close(pattern, body)),
            TermKind::Apply(function, argument) => Kind::Apply(part(function)?, part(argument)?),
            TermKind::Let(pattern, value, body) => Kind::Let(part(value)?, environment.close(pattern, body)),
            TermKind::If(test, yes, no) => Kind::If(part(test)?, part(yes)?, part(no)?),
            TermKind::Case(subject, arms) => {
                Kind::Case(part(subject)?, arms.each_ref().map(|(bound, body)| environment.close(bound, body)).into())
            }
            TermKind::Pair(first, second) => Kind::Pair(part(first)?, part(second)?),
            TermKind::Sequence(elements) => Kind::Sequence(elements.iter().map(part).collect::<OrHalt<_>>()?),
            TermKind::Range(first, end, last) => Kind::Range(part(first)?, *end, part(last)?),
            TermKind::Partial(ty, entries) if entries.is_empty() => Kind::Table(environment.resolve(ty), Vec::new()),
            TermKind::Partial(ty, entries) => {
                let entries = entries.iter().map(|(key, value)| Ok((part(key)?, part(value)?)));
                Kind::Entries(environment.resolve(ty), entries.collect::<OrHalt<_>>()?)
            }
            TermKind::Binary(operator, ty, left, right) => {
                Kind::Binary(*operator, environment.resolve(ty), part(left)?, part(right)?)
            }
        })
    }

    /// The body of a closure, given a value for its binder and for each of the lambdas directly inside.
    pub(super) fn enter(&mut self, closure: &Closure, arguments: &[Node]) -> OrHalt<Node> {
        let mut environment = closure.environment.clone();
        let mut body = &closure.body;
        self.bind(&closure.pattern, &arguments[0], &mut environment);
        for argument in &arguments[1..] {
            let TermKind::Lambda(pattern, inner) = body.kind() else { unreachable!("there is a lambda for each") };
            self.bind(pattern, argument, &mut environment);
            body = inner;
        }
        self.instantiate(body, &environment)
    }

    fn bind(&self, pattern: &Pattern, value: &Node, environment: &mut Environment) {
        match pattern {
            Pattern::Wildcard => {}
            Pattern::Variable(variable) => environment.locals.push_front_mut((variable.id, value.clone())),
            Pattern::Pair(first, second) => {
                let parts = match &*value.kind() {
                    Kind::Pair(first, second) => [first.clone(), second.clone()],
                    _ => [Primitive::Fst, Primitive::Snd].map(|projection| self.untyped(projection, value)),
                };
                deep(|| self.bind(first, &parts[0], environment));
                deep(|| self.bind(second, &parts[1], environment));
            }
        }
    }

    /// An application of `fst`, `snd`, `inl` or `inr`, whose types nothing looks at.
    pub(super) fn untyped(&self, primitive: Primitive, argument: &Node) -> Node {
        self.applied(&self.make(Kind::Primitive(primitive, Type::new(TypeKind::Unit))), argument)
    }

    /// The right side of a definition. Unless it is a lambda, all its uses share one node.
    pub(super) fn unfold(&mut self, id: DefinitionId, types: &[Type]) -> OrHalt<Node> {
        // Types can double with each definition that passes them on.
        if types.iter().any(|ty| ty.size() > 100 * TYPE_SIZE) {
            return Err(Stop::Memory.into());
        }
        let mut instances = self.constants.get(&id).into_iter().flatten();
        if let Some((_, node)) = instances.find(|(known, _)| known == types) {
            return Ok(node.clone());
        }
        let term = &self.reduction.program[id].term;
        let node = self.instantiate(term, &Environment { types: types.into(), ..Default::default() })?;
        if lambdas(term) == 0 {
            self.constants.entry(id).or_default().push((types.to_vec(), node.clone()));
        }
        Ok(node)
    }
}

/// How many lambdas a term begins with.
pub fn lambdas(mut term: &Term) -> usize {
    let mut count = 0;
    while let TermKind::Lambda(_, body) = term.kind() {
        term = body;
        count += 1;
    }
    count
}

/// Whether `s ++ [x]` or `u <+> (n, x)` can be written as one literal without evaluating anything.
fn is_ready(operator: Operator, state: &Node, more: &Node) -> bool {
    match (operator, &*state.kind(), &*more.kind()) {
        (Operator::Concat, Kind::Sequence(_), Kind::Sequence(_)) => true,
        (Operator::Update, Kind::Table(ty, _), Kind::Pair(key, _)) => {
            key.status() == Status::Complete && super::data::key_type(ty).is_first_order()
        }
        _ => false,
    }
}

//! From the core language to nodes.
//!
//! `core` guesses the types that a term leaves out. A wrong guess cannot do harm, since each node is checked as it is made.

use super::{Graph, Node, Op};
use crate::core::{DefinitionId, End, Operator, Pattern, Primitive, Term, TermKind, Type, TypeKind, omitted_types};
use crate::kernel::{OrRefusal, Refusal, require};
use crate::stack::deep;

/// What the variables in scope stand for, by their ids.
pub type Scope = rpds::HashTrieMap<usize, Node>;

/// The types that a term leaves out, in the order in which it is read.
type Omitted = std::vec::IntoIter<Type>;

const UNTYPED: Refusal = Refusal::Invalid("a term must have the type that its place wants");

impl Graph<'_> {
    pub(in crate::kernel) fn read(&self, term: &Term, ty: &Type, scope: &Scope) -> OrRefusal<Node> {
        self.afford(ty)?;
        let type_of = |id: usize| scope.get(&id).map(|&node| self.ty(node));
        let omitted = omitted_types(term, ty, self.program, &type_of, &|steps| self.spend(steps).is_ok());
        let node = self.read_part(term, scope, &mut omitted.ok_or(Refusal::TooLarge)?.into_iter())?;
        if self.ty(node) == *ty { Ok(node) } else { Err(UNTYPED) }
    }

    /// The right side of a definition. Three of the prelude's are taken at their word, and not at their code.
    pub(in crate::kernel) fn unfold(&self, id: DefinitionId, types: &[Type]) -> OrRefusal<Node> {
        let definition = &self.program[id];
        let ty = definition.scheme.ty.instantiate(types);
        match &*definition.name {
            "all" if definition.in_prelude => self.curried(&ty, 2, &[], &|it| self.try_make(Op::All, it)),
            "mu" if definition.in_prelude => self.curried(&ty, 2, &[], &|it| self.try_make(Op::Mu, it)),
            "any" if definition.in_prelude => self.curried(&ty, 2, &[], &|it| {
                let fails = self.lambda(ty.parameter(0).parameter(0), |x| self.not(self.apply(it[0], &[x])));
                Ok(self.not(self.try_make(Op::All, &[fails, it[1]])?))
            }),
            _ => self.read(&definition.term.map_types(&mut |it| it.instantiate(types)), &ty, &Scope::new()),
        }
    }

    /// The scope in which the variables of `pattern` are the parts of `value`.
    pub(in crate::kernel) fn extend(&self, scope: &Scope, pattern: &Pattern, value: Node) -> OrRefusal<Scope> {
        match pattern {
            Pattern::Wildcard => Ok(scope.clone()),
            Pattern::Variable(variable) => Ok(scope.insert(variable.id, value)),
            Pattern::Pair(first, second) => deep(|| {
                let form = self.form(value);
                let parts = match form.op {
                    Op::Pair => [form.parts[0], form.parts[1]],
                    _ => [self.try_make(Op::Fst, &[value])?, self.try_make(Op::Snd, &[value])?],
                };
                self.extend(&self.extend(scope, first, parts[0])?, second, parts[1])
            }),
        }
    }

    fn read_part(&self, term: &Term, scope: &Scope, omitted: &mut Omitted) -> OrRefusal<Node> {
        self.spend(1)?;
        term.types().iter().try_for_each(|ty| self.afford(ty))?;
        let node = deep(|| self.read_form(term, scope, omitted))?;
        self.afford(&self.ty(node))?;
        Ok(node)
    }

    fn read_form(&self, term: &Term, scope: &Scope, omitted: &mut Omitted) -> OrRefusal<Node> {
        let mut read = |part: &Term| self.read_part(part, scope, omitted);
        match term.kind() {
            TermKind::Local(variable) => {
                scope.get(&variable.id).copied().ok_or(Refusal::Invalid("a variable must be in scope"))
            }
            TermKind::Global(id, types) => self.try_make(Op::Definition(*id, types.clone()), &[]),
            TermKind::Primitive(primitive, ty) => {
                let is_given = !term.types().is_empty();
                self.primitive(*primitive, &if is_given { ty.clone() } else { self.next(omitted)? })
            }
            TermKind::Number(number) => Ok(self.number(number.clone())),
            TermKind::Bool(truth) => Ok(self.truth(*truth)),
            TermKind::Unit => self.try_make(Op::Unit, &[]),
            TermKind::Lambda(pattern, body) => self.read_lambda(pattern, &self.next(omitted)?, body, scope, omitted),
            TermKind::Apply(function, argument) => self.try_make(Op::Apply, &[read(function)?, read(argument)?]),
            TermKind::Let(pattern, value, body) => self.read_let(pattern, read(value)?, body, scope, omitted),
            TermKind::If(test, yes, no) => self.try_make(Op::If, &[read(test)?, read(yes)?, read(no)?]),
            TermKind::Case(subject, [(x, on_left), (y, on_right)]) => {
                let sum = read(subject)?;
                let on_left = self.read_let(x, self.try_make(Op::Left, &[sum])?, on_left, scope, omitted)?;
                let on_right = self.read_let(y, self.try_make(Op::Right, &[sum])?, on_right, scope, omitted)?;
                self.try_make(Op::If, &[self.try_make(Op::IsLeft, &[sum])?, on_left, on_right])
            }
            TermKind::Pair(first, second) => self.try_make(Op::Pair, &[read(first)?, read(second)?]),
            TermKind::Sequence(elements) => {
                let elements: Vec<Node> = elements.iter().map(read).collect::<OrRefusal<_>>()?;
                self.try_make(Op::Sequence(self.next(omitted)?), &elements)
            }
            TermKind::Range(from, End::Excluded, to) => self.try_make(Op::Range, &[read(from)?, read(to)?]),
            TermKind::Range(from, End::Included, to) => {
                let from = read(from)?;
                let past = self.try_make(Op::Binary(Operator::Add), &[read(to)?, self.number(1)])?;
                self.try_make(Op::Range, &[from, past])
            }
            TermKind::Partial(ty, entries) => {
                entries.iter().try_fold(self.try_make(Op::Empty(ty.clone()), &[])?, |table, (key, value)| {
                    let entry = self.try_make(Op::Entry, &[read(key)?, read(value)?])?;
                    self.try_make(Op::Binary(Operator::Merge), &[table, entry])
                })
            }
            TermKind::Binary(operator, ty, left, right) => {
                let left = read(left)?;
                require(self.ty(left) == *ty, "an operator must have the type that it names")?;
                self.try_make(Op::Binary(*operator), &[left, read(right)?])
            }
        }
    }

    fn next(&self, omitted: &mut Omitted) -> OrRefusal<Type> {
        let ty = omitted.next().ok_or(UNTYPED)?;
        self.afford(&ty)?;
        Ok(ty)
    }

    fn read_lambda(&self, x: &Pattern, ty: &Type, body: &Term, scope: &Scope, rest: &mut Omitted) -> OrRefusal<Node> {
        let variable = self.unknown(ty);
        let body = self.read_part(body, &self.extend(scope, x, variable)?, rest)?;
        Ok(self.bind(Op::Lambda, variable, body))
    }

    /// The body with the value for the pattern. In a graph that copies nothing.
    fn read_let(&self, x: &Pattern, value: Node, body: &Term, scope: &Scope, rest: &mut Omitted) -> OrRefusal<Node> {
        self.read_part(body, &self.extend(scope, x, value)?, rest)
    }

    /// A primitive is the function that makes its node from its arguments.
    fn primitive(&self, primitive: Primitive, ty: &Type) -> OrRefusal<Node> {
        let node = self.curried(ty, primitive.arity(), &[], &|arguments| {
            let op = match (primitive, ty.result_after(arguments.len()).kind()) {
                (Primitive::Force, _) => return Ok(arguments[1]),
                (Primitive::Member, _) => return self.try_make(Op::Member, &[arguments[1], arguments[0]]),
                (Primitive::Inl, TypeKind::Sum(_, right)) => Op::Inl(right.clone()),
                (Primitive::Inr, TypeKind::Sum(left, _)) => Op::Inr(left.clone()),
                (Primitive::Inl | Primitive::Inr, _) => return Err(UNTYPED),
                (Primitive::Zero, _) => Op::Zero(ty.clone()),
                (Primitive::Fst, _) => Op::Fst,
                (Primitive::Snd, _) => Op::Snd,
                (Primitive::Rec, _) => Op::Rec,
                (Primitive::Hat, _) => Op::Hat,
                (Primitive::Size, _) => Op::Size,
                (Primitive::Prefix, _) => Op::Prefix,
                (Primitive::Dom, _) => Op::Dom,
                (Primitive::Exists, _) => Op::Search,
                (Primitive::Bar(recursor), _) => Op::Bar(recursor),
            };
            self.try_make(op, arguments)
        })?;
        if self.ty(node) == *ty { Ok(node) } else { Err(UNTYPED) }
    }

    /// `λx1 ... xn. body [given..., x1, ..., xn]`, for the first n parameters of `ty`.
    fn curried(
        &self,
        ty: &Type,
        count: usize,
        given: &[Node],
        body: &dyn Fn(&[Node]) -> OrRefusal<Node>,
    ) -> OrRefusal<Node> {
        if count == 0 {
            return body(given);
        }
        let TypeKind::Arrow(parameter, result) = ty.kind() else { return Err(UNTYPED) };
        let variable = self.unknown(parameter);
        let rest = self.curried(result, count - 1, &[given, &[variable]].concat(), body)?;
        Ok(self.bind(Op::Lambda, variable, rest))
    }
}

//! The plain evaluator: the language's meaning and cost, written as directly as possible: call by need, with closures and thunks.
//!
//! Start at `Evaluator::evaluate`. It shares no code with the machine or the reducer, which are both tested against it.

mod data;
mod primitives;
mod search;

use crate::core::{Calls, DefinitionId, End, Operator, Pattern, Program, Term, TermKind, Type, TypeKind};
use crate::stack::deep;
use dashu_int::UBig;
use rpds::HashTrieMap;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

const FUEL: usize = 20_000;

pub struct Answer {
    pub text: String,
    pub calls: Calls,
    pub has_searched: bool,
}

/// Evaluates a first-order term completely, unless that is too costly for a test.
pub fn answer(program: &Program, term: &Term) -> Option<Answer> {
    let evaluator = Evaluator {
        program,
        globals: RefCell::default(),
        calls: RefCell::default(),
        has_searched: Cell::new(false),
        fuel: Cell::new(FUEL),
    };
    // Dropping a chain of thunks recurses.
    let text = stacker::grow(16 << 20, || evaluator.text(&Environment::default().delay(term))).ok()?;
    Some(Answer { text, calls: evaluator.calls.into_inner(), has_searched: evaluator.has_searched.get() })
}

struct Evaluator<'a> {
    program: &'a Program,
    globals: RefCell<Vec<(DefinitionId, Thunk)>>,
    calls: RefCell<Calls>,
    has_searched: Cell<bool>,
    fuel: Cell<usize>,
}

struct TooCostly;

type OrAbort<T = Value> = Result<T, TooCostly>;
type Computation = dyn Fn(&Evaluator) -> OrAbort;
type Function = dyn Fn(&Evaluator, Thunk) -> OrAbort;

#[derive(Clone)]
enum Value {
    Number(UBig),
    Bool(bool),
    Unit,
    Pair(Thunk, Thunk),
    Sum {
        is_right: bool,
        inner: Thunk,
    },
    Sequence(Vec<Thunk>),
    /// In the order of `dom`.
    Partial(Vec<(Thunk, Thunk)>),
    Function(Rc<Function>),
}

#[derive(Clone)]
struct Thunk(Rc<(OnceCell<Value>, Box<Computation>)>);

fn later(compute: impl Fn(&Evaluator) -> OrAbort + 'static) -> Thunk {
    Thunk(Rc::new((OnceCell::new(), Box::new(compute))))
}

fn ready(value: Value) -> Thunk {
    later(move |_| Ok(value.clone()))
}

fn function(apply: impl Fn(&Evaluator, Thunk) -> OrAbort + 'static) -> Value {
    Value::Function(Rc::new(apply))
}

fn applied(function: &Thunk, argument: &Thunk) -> Thunk {
    let function = function.clone();
    let argument = argument.clone();
    later(move |evaluator| evaluator.apply(&function, argument.clone()))
}

#[derive(Clone, Default)]
struct Environment {
    locals: HashTrieMap<usize, Thunk>,
    types: Rc<[Type]>,
}

impl Environment {
    fn delay(&self, term: &Term) -> Thunk {
        let environment = self.clone();
        let term = term.clone();
        later(move |evaluator| evaluator.evaluate(&term, &environment))
    }

    fn bind(&self, pattern: &Pattern, value: Thunk) -> Environment {
        match pattern {
            Pattern::Wildcard => self.clone(),
            Pattern::Variable(variable) => {
                Environment { locals: self.locals.insert(variable.id, value), ..self.clone() }
            }
            Pattern::Pair(first, second) => self.bind(first, part(&value, 0)).bind(second, part(&value, 1)),
        }
    }

    fn resolve(&self, ty: &Type) -> Type {
        ty.substitute(&|index| self.types[index].clone())
    }
}

fn part(pair: &Thunk, index: usize) -> Thunk {
    let pair = pair.clone();
    later(move |evaluator| match evaluator.force(&pair)? {
        Value::Pair(first, second) => evaluator.force(&[first, second][index]),
        _ => unreachable!("it is a pair"),
    })
}

impl Evaluator<'_> {
    fn force(&self, thunk: &Thunk) -> OrAbort {
        self.fuel.set(self.fuel.get().checked_sub(1).ok_or(TooCostly)?);
        let (memory, compute) = &*thunk.0;
        if let Some(value) = memory.get() {
            return Ok(value.clone());
        }
        let value = deep(|| compute(self))?;
        Ok(memory.get_or_init(|| value).clone())
    }

    fn number(&self, thunk: &Thunk) -> OrAbort<UBig> {
        let Value::Number(number) = self.force(thunk)? else { unreachable!("it is a number") };
        Ok(number)
    }

    fn truth(&self, thunk: &Thunk) -> OrAbort<bool> {
        Ok(matches!(self.force(thunk)?, Value::Bool(true)))
    }

    fn apply(&self, function: &Thunk, argument: Thunk) -> OrAbort {
        let Value::Function(apply) = self.force(function)? else { unreachable!("it is a function") };
        deep(|| apply(self, argument))
    }

    fn evaluate(&self, term: &Term, environment: &Environment) -> OrAbort {
        let delay = |term| environment.delay(term);
        match term.kind() {
            TermKind::Local(variable) => self.force(&environment.locals[&variable.id]),
            TermKind::Global(id, types) => self.global(*id, types.iter().map(|ty| environment.resolve(ty)).collect()),
            TermKind::Primitive(primitive, ty) => {
                primitives::curried(self, *primitive, environment.resolve(ty), vec![])
            }
            TermKind::Number(number) => Ok(Value::Number(number.clone())),
            TermKind::Bool(truth) => Ok(Value::Bool(*truth)),
            TermKind::Unit => Ok(Value::Unit),
            TermKind::Lambda(pattern, body) => {
                let pattern = pattern.clone();
                let body = body.clone();
                let environment = environment.clone();
                Ok(function(move |evaluator, argument| {
                    evaluator.evaluate(&body, &environment.bind(&pattern, argument))
                }))
            }
            TermKind::Apply(function, argument) => self.apply(&delay(function), delay(argument)),
            TermKind::Let(pattern, value, body) => self.evaluate(body, &environment.bind(pattern, delay(value))),
            TermKind::If(test, yes, no) => self.evaluate(if self.truth(&delay(test))? { yes } else { no }, environment),
            TermKind::Case(subject, arms) => {
                let Value::Sum { is_right, inner } = self.force(&delay(subject))? else { unreachable!("it is a sum") };
                let (pattern, body) = &arms[usize::from(is_right)];
                self.evaluate(body, &environment.bind(pattern, inner))
            }
            TermKind::Pair(first, second) => Ok(Value::Pair(delay(first), delay(second))),
            TermKind::Sequence(elements) => Ok(Value::Sequence(elements.iter().map(delay).collect())),
            TermKind::Range(first, end, last) => {
                let included = usize::from(*end == End::Included);
                let numbers = small(&self.number(&delay(first))?)?..small(&self.number(&delay(last))?)? + included;
                Ok(Value::Sequence(numbers.map(|number| ready(Value::Number(number.into()))).collect()))
            }
            TermKind::Partial(ty, entries) => {
                let add = |u, (key, value)| self.merge(&u, vec![(key, value)], &environment.resolve(ty));
                entries
                    .iter()
                    .map(|(key, value)| (delay(key), delay(value)))
                    .try_fold(Vec::new(), add)
                    .map(Value::Partial)
            }
            TermKind::Binary(operator, ty, left, right) => {
                self.operate(*operator, &environment.resolve(ty), &delay(left), &delay(right))
            }
        }
    }

    /// A polymorphic definition is evaluated afresh at each use. The tests have only functions of that kind.
    fn global(&self, id: DefinitionId, types: Rc<[Type]>) -> OrAbort {
        let known = self.globals.borrow().iter().find(|(known, _)| *known == id).map(|(_, thunk)| thunk.clone());
        let is_shared = types.is_empty();
        let thunk = known.unwrap_or_else(|| {
            let thunk = Environment { types, ..Default::default() }.delay(&self.program[id].term);
            if is_shared {
                self.globals.borrow_mut().push((id, thunk.clone()));
            }
            thunk
        });
        self.force(&thunk)
    }

    fn operate(&self, operator: Operator, ty: &Type, left: &Thunk, right: &Thunk) -> OrAbort {
        use Value::{Bool, Number, Pair, Partial, Sequence};
        match operator {
            Operator::Implies => return Ok(Bool(!self.truth(left)? || self.truth(right)?)),
            Operator::Or => return Ok(Bool(self.truth(left)? || self.truth(right)?)),
            Operator::And => return Ok(Bool(self.truth(left)? && self.truth(right)?)),
            Operator::Equal => return Ok(Bool(self.equal(left, right, ty)?)),
            Operator::NotEqual => return Ok(Bool(!self.equal(left, right, ty)?)),
            _ => {}
        }
        Ok(match (operator, self.force(left)?, self.force(right)?) {
            (Operator::Concat, Sequence(s), Sequence(t)) => Sequence([s, t].concat()),
            (Operator::Merge, Sequence(s), Sequence(t)) => Sequence([&s, &t[s.len().min(t.len())..]].concat()),
            (Operator::Merge, Partial(u), Partial(v)) => Partial(self.merge(&u, v, ty)?),
            (Operator::Update, Partial(u), Pair(key, value)) => Partial(self.merge(&u, vec![(key, value)], ty)?),
            (_, Number(m), Number(n)) => match operator {
                Operator::Less => Bool(m < n),
                Operator::LessOrEqual => Bool(m <= n),
                Operator::Greater => Bool(m > n),
                Operator::GreaterOrEqual => Bool(m >= n),
                _ if m.as_words().len() > 20 => return Err(TooCostly),
                Operator::Add => Number(m + n),
                Operator::Subtract => Number(if m < n { UBig::ZERO } else { m - n }),
                Operator::Multiply => Number(m * n),
                Operator::Divide => Number(if n.is_zero() { n } else { m / n }),
                Operator::Remainder => Number(if n.is_zero() { m } else { m % n }),
                _ => Number(m.pow(small(&n)?)),
            },
            _ => unreachable!("the operands have the operator's types"),
        })
    }
}

fn small(number: &UBig) -> OrAbort<usize> {
    usize::try_from(number).ok().filter(|&number| number < 1_000).ok_or(TooCostly)
}

fn zero(ty: &Type) -> Value {
    match ty.kind() {
        TypeKind::Bool => Value::Bool(false),
        TypeKind::Unit => Value::Unit,
        TypeKind::Seq(_) => Value::Sequence(Vec::new()),
        TypeKind::Partial(..) => Value::Partial(Vec::new()),
        TypeKind::Product(first, second) => Value::Pair(ready(zero(first)), ready(zero(second))),
        TypeKind::Sum(left, _) => Value::Sum { is_right: false, inner: ready(zero(left)) },
        TypeKind::Arrow(_, result) => constant(zero(result)),
        _ => Value::Number(UBig::ZERO),
    }
}

fn constant(value: Value) -> Value {
    function(move |_, _| Ok(value.clone()))
}

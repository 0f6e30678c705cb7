//! The primitives, each by its equation.

use super::{Evaluator, OrAbort, Thunk, Value, applied, function, later, part, ready, small, zero};
use crate::core::{Primitive, Recursor, Type, TypeKind};
use dashu_int::UBig;

/// A primitive of type `ty` that has been given these arguments.
pub fn curried(evaluator: &Evaluator, primitive: Primitive, ty: Type, arguments: Vec<Thunk>) -> OrAbort {
    let again = || Again { primitive, ty: ty.clone(), arguments: arguments.clone() };
    match (primitive, &arguments[..]) {
        (Primitive::Zero, []) => Ok(zero(&ty)),
        (Primitive::Fst, [pair]) => evaluator.force(&part(pair, 0)),
        (Primitive::Snd, [pair]) => evaluator.force(&part(pair, 1)),
        (Primitive::Inl, [inner]) => Ok(Value::Sum { is_right: false, inner: inner.clone() }),
        (Primitive::Inr, [inner]) => Ok(Value::Sum { is_right: true, inner: inner.clone() }),
        (Primitive::Rec, [base, _, count]) if evaluator.number(count)?.is_zero() => evaluator.force(base),
        (Primitive::Rec, [_, step, count]) => {
            let previous = ready(Value::Number(evaluator.number(count)? - UBig::ONE));
            let again = again();
            evaluator.apply(&applied(step, &previous), later(move |evaluator| again.at(evaluator, previous.clone())))
        }
        (Primitive::Hat, [table, key]) => evaluator.apply(&hat(table, ty.parameter(0)), key.clone()),
        (Primitive::Size, [table]) => Ok(Value::Number(evaluator.size(table)?)),
        (Primitive::Prefix, [f, length]) => {
            let positions = (0..small(&evaluator.number(length)?)?).map(|index| ready(Value::Number(index.into())));
            Ok(Value::Sequence(positions.map(|position| applied(f, &position)).collect()))
        }
        (Primitive::Member, [key, table]) => evaluator.member(key, table, ty.parameter(1)).map(Value::Bool),
        (Primitive::Dom, [table]) => {
            let Value::Partial(entries) = evaluator.force(table)? else { unreachable!("it is a partial function") };
            Ok(Value::Sequence(entries.into_iter().map(|(key, _)| key).collect()))
        }
        (Primitive::Force, [first, second]) => evaluator.complete(first).and_then(|()| evaluator.force(second)),
        (Primitive::Exists, [predicate]) => {
            let holds = |element| evaluator.truth(&applied(predicate, &element));
            evaluator.exists(ty.parameter(0).parameter(0), &holds).map(Value::Bool)
        }
        (Primitive::Bar(recursor @ (Recursor::Spector | Recursor::Symmetric)), [step, base, control, state]) => {
            evaluator.calls.borrow_mut().add(recursor);
            let point = applied(control, &hat(state, ty.parameter(3)));
            let is_bar = if recursor.info().is_sequential {
                evaluator.number(&point)? < evaluator.size(state)?
            } else {
                evaluator.member(&point, state, ty.parameter(3))?
            };
            if is_bar {
                evaluator.apply(base, state.clone())
            } else {
                evaluator.apply(&applied(step, state), again().continuation(Some(point)))
            }
        }
        (Primitive::Bar(Recursor::Modified), [step, outcome, state]) => {
            evaluator.calls.borrow_mut().add(Recursor::Modified);
            let rest = applied(&applied(step, state), &again().continuation(None));
            evaluator.apply(outcome, over(state, ty.parameter(2), move |point| applied(&rest, point)))
        }
        (Primitive::Bar(Recursor::Bbc), [selection, outcome, state]) => {
            evaluator.calls.borrow_mut().add(Recursor::Bbc);
            let selection = selection.clone();
            let again = again();
            let rest = move |point: &Thunk| {
                applied(&applied(&selection, point), &again.clone().continuation(Some(point.clone())))
            };
            evaluator.apply(outcome, over(state, ty.parameter(2), rest))
        }
        _ => {
            assert!(arguments.len() < primitive.arity(), "{primitive:?} needs an equation here");
            Ok(function(move |evaluator, next| {
                curried(evaluator, primitive, ty.clone(), [&arguments[..], &[next]].concat())
            }))
        }
    }
}

/// A use of a recursor, to be made again with another last argument.
#[derive(Clone)]
struct Again {
    primitive: Primitive,
    ty: Type,
    arguments: Vec<Thunk>,
}

impl Again {
    fn at(&self, evaluator: &Evaluator, last: Thunk) -> OrAbort {
        let same = &self.arguments[..self.arguments.len() - 1];
        curried(evaluator, self.primitive, self.ty.clone(), [same, &[last]].concat())
    }

    /// `\x. R ... (s ++ [x])` or `\x. R ... (u <+> (key, x))`
    fn continuation(self, key: Option<Thunk>) -> Thunk {
        let last = self.arguments.len() - 1;
        ready(function(move |evaluator, x| {
            let state = self.arguments[last].clone();
            let ty = self.ty.parameter(last).clone();
            let key = key.clone();
            let extended = later(move |evaluator| match (evaluator.force(&state)?, &key) {
                (Value::Sequence(s), _) => Ok(Value::Sequence([s, vec![x.clone()]].concat())),
                (Value::Partial(u), Some(key)) => {
                    evaluator.merge(&u, vec![(key.clone(), x.clone())], &ty).map(Value::Partial)
                }
                _ => unreachable!("a state is a sequence or a partial function"),
            });
            self.at(evaluator, extended)
        }))
    }
}

/// The function that is `table` where that is defined, and `rest` elsewhere.
fn over(table: &Thunk, ty: &Type, rest: impl Fn(&Thunk) -> Thunk + 'static) -> Thunk {
    let table = table.clone();
    let ty = ty.clone();
    ready(function(move |evaluator, key| {
        if evaluator.member(&key, &table, &ty)? {
            evaluator.apply(&hat(&table, &ty), key)
        } else {
            evaluator.force(&rest(&key))
        }
    }))
}

fn hat(table: &Thunk, ty: &Type) -> Thunk {
    let table = table.clone();
    let ty = ty.clone();
    ready(function(move |evaluator, key| match evaluator.entry(&table, &key, &ty)? {
        Some(value) => evaluator.force(&value),
        None => Ok(zero(ty.kind().parts().last().expect("a table has a type of values"))),
    }))
}

impl Evaluator<'_> {
    fn size(&self, table: &Thunk) -> OrAbort<UBig> {
        match self.force(table)? {
            Value::Sequence(elements) => Ok(elements.len().into()),
            Value::Partial(entries) => Ok(entries.len().into()),
            _ => unreachable!("it is a sequence or a partial function"),
        }
    }

    fn member(&self, key: &Thunk, table: &Thunk, ty: &Type) -> OrAbort<bool> {
        self.complete(key)?;
        Ok(self.entry(table, key, ty)?.is_some())
    }

    fn entry(&self, table: &Thunk, key: &Thunk, ty: &Type) -> OrAbort<Option<Thunk>> {
        match (self.force(table)?, ty.kind()) {
            (Value::Sequence(elements), _) => {
                Ok(usize::try_from(self.number(key)?).ok().and_then(|index| elements.get(index).cloned()))
            }
            (Value::Partial(entries), TypeKind::Partial(key_type, _)) => self.find(&entries, key, key_type),
            _ => unreachable!("it is a sequence or a partial function"),
        }
    }
}

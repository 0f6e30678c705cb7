//! `exists`: the predicate runs on an element that is decided as it is read, once for each way to decide it.

use super::data::Entries;
use super::{Evaluator, OrAbort, Thunk, Value, function, later};
use crate::core::{Type, TypeKind};
use std::cell::RefCell;
use std::rc::Rc;

/// The bits that one run is to be given, and those that it has asked for so far.
#[derive(Default)]
struct Attempt {
    planned: Vec<bool>,
    given: RefCell<Vec<bool>>,
}

impl Attempt {
    fn next_bit(&self) -> bool {
        let bit = self.planned.get(self.given.borrow().len()) == Some(&true);
        self.given.borrow_mut().push(bit);
        bit
    }
}

impl Evaluator<'_> {
    pub(super) fn exists(&self, ty: &Type, holds: &dyn Fn(Thunk) -> OrAbort<bool>) -> OrAbort<bool> {
        self.has_searched.set(true);
        let mut attempt = Rc::new(Attempt::default());
        while !holds(undecided(&attempt, ty))? {
            let given = attempt.given.take();
            let Some(last_false) = given.iter().rposition(|bit| !bit) else { return Ok(false) };
            attempt = Rc::new(Attempt { planned: [&given[..last_false], &[true]].concat(), ..Attempt::default() });
        }
        Ok(true)
    }
}

fn undecided(attempt: &Rc<Attempt>, ty: &Type) -> Thunk {
    let attempt = attempt.clone();
    let ty = ty.clone();
    later(move |_| {
        Ok(match ty.kind() {
            TypeKind::Bool => Value::Bool(attempt.next_bit()),
            TypeKind::Product(first, second) => Value::Pair(undecided(&attempt, first), undecided(&attempt, second)),
            TypeKind::Sum(left, right) => {
                let is_right = attempt.next_bit();
                Value::Sum { is_right, inner: undecided(&attempt, if is_right { right } else { left }) }
            }
            TypeKind::Arrow(argument, result) => undecided_function(attempt.clone(), argument.clone(), result.clone()),
            _ => Value::Unit,
        })
    })
}

/// It remembers its value at each point, which must be first-order.
fn undecided_function(attempt: Rc<Attempt>, argument: Type, result: Type) -> Value {
    let answers = RefCell::new(Entries::new());
    function(move |evaluator, point| {
        evaluator.complete(&point)?;
        let known = evaluator.find(&answers.borrow(), &point, &argument)?;
        evaluator.force(&known.unwrap_or_else(|| {
            let answer = undecided(&attempt, &result);
            answers.borrow_mut().push((point, answer.clone()));
            answer
        }))
    })
}

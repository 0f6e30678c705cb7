//! `assert`, which says what went wrong: the conjunct that failed, and the sides of its comparison.

use super::Performance;
use crate::core::{Operator, Pattern, Term, TermKind, Type, Variable};
use crate::evaluation::Stop;
use crate::interpreter::host::Status;
use crate::interpreter::plan::Conjunct;
use crate::machine::{Held, Style};
use crate::source::Diagnostic;
use std::rc::Rc;

/// `==` stops at the first difference. These steps may go into the rest of a side, to show it.
const STEPS_TO_SHOW: i64 = 20_000_000;
const SIDE_WIDTH: usize = 200;

/// `\(left, right). left == right`, or the same with another operator.
fn comparison(operator: Operator, ty: &Type) -> Term {
    let variables = [0, 1].map(|id| Variable { id, name: "side".into() });
    let [first, second] = variables.clone().map(|variable| Rc::new(Pattern::Variable(variable)));
    let [left, right] = variables.map(|variable| Term::new(TermKind::Local(variable)));
    Term::new(TermKind::Lambda(
        Pattern::Pair(first, second),
        Term::new(TermKind::Binary(operator, ty.clone(), left, right)),
    ))
}

impl Performance<'_, '_> {
    pub fn assert(&mut self, conjuncts: &[Conjunct]) -> Result<Status, Stop> {
        for conjunct in conjuncts {
            if let Some(failure) = self.refute(conjunct)? {
                self.link.error(self.location.script(), failure);
                return Ok(Status::Failed);
            }
        }
        Ok(Status::Success)
    }

    fn refute(&mut self, conjunct: &Conjunct) -> Result<Option<Diagnostic>, Stop> {
        const TITLE: &str = "this assertion is false";
        let (machine, mut run) = self.machine();
        match conjunct {
            Conjunct::Holds(span, term) => {
                let truth = machine.evaluate(&mut run, term)?;
                Ok((!machine.is_true(truth)).then(|| Diagnostic::new(TITLE, *span, "this is false")))
            }
            Conjunct::Compares { operator, ty, sides: [(left_span, left), (right_span, right)] } => {
                let (left, right) = (machine.suspend(&mut run, left)?, machine.suspend(&mut run, right)?);
                let (test, both) = (machine.suspend(&mut run, &comparison(*operator, ty))?, machine.pair(left, right));
                let truth = machine.apply(&mut run, test, both)?;
                if machine.is_true(truth) {
                    return Ok(None);
                }
                let failure = Diagnostic::new(TITLE, *left_span, format!("the left side is {}", self.side(left, ty)?));
                Ok(Some(failure.label(*right_span, format!("the right side is {}", self.side(right, ty)?))))
            }
        }
    }

    fn side(&mut self, side: Held, ty: &Type) -> Result<String, Stop> {
        let (style, mut steps) = (Style { width: SIDE_WIDTH, ..self.style() }, STEPS_TO_SHOW);
        let (machine, mut run) = self.machine();
        machine.on_the_side(&mut steps, |machine| machine.complete(&mut run, side))?;
        Ok(machine.show(&mut run, side, ty, style)?.text)
    }
}

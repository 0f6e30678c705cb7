//! `assert`, which says what went wrong: the conjunct that failed, and the sides of its comparison.

use super::perform::Performance;
use super::{Event, Status};
use crate::core::{Operator, Pattern, Term, TermKind, Type, Variable};
use crate::machine::{Held, Stop, Style};
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::{Expr, ExprKind};
use std::rc::Rc;

/// `==` stops at the first difference. These steps may go into the rest of a side, to show it.
const STEPS_TO_SHOW: i64 = 20_000_000;
const SIDE_WIDTH: usize = 200;

/// One conjunct of an assertion.
pub enum Claim {
    Holds(Span, Term),
    Compares { operator: Operator, ty: Type, sides: [(Span, Term); 2] },
}

pub fn claims(expr: &Expr, term: &Term) -> Vec<Claim> {
    let (mut claims, mut waiting) = (Vec::new(), vec![(expr, term)]);
    while let Some((expr, term)) = waiting.pop() {
        match (&*expr.kind, term.kind()) {
            (ExprKind::Binary(Operator::And, _, left, right), TermKind::Binary(_, _, first, second)) => {
                waiting.extend([(right, second), (left, first)]);
            }
            (ExprKind::Binary(_, _, left, right), TermKind::Binary(operator, ty, first, second))
                if operator.is_comparison() =>
            {
                let sides = [(left.span, first.clone()), (right.span, second.clone())];
                claims.push(Claim::Compares { operator: *operator, ty: ty.clone(), sides });
            }
            _ => claims.push(Claim::Holds(expr.span, term.clone())),
        }
    }
    claims
}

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

impl Performance<'_> {
    pub fn assert(&mut self, claims: &[Claim]) -> Result<Status, Stop> {
        for claim in claims {
            if let Some(failure) = self.refute(claim)? {
                self.report(Event::Error(&failure));
                return Ok(Status::Failed);
            }
        }
        Ok(Status::Success)
    }

    fn refute(&mut self, claim: &Claim) -> Result<Option<Diagnostic>, Stop> {
        const TITLE: &str = "this assertion is false";
        let (machine, mut run) = self.machine();
        match claim {
            Claim::Holds(span, term) => {
                let truth = machine.evaluate(&mut run, term)?;
                Ok((!machine.is_true(truth)).then(|| Diagnostic::new(TITLE, *span, "this is false")))
            }
            Claim::Compares { operator, ty, sides: [(left_span, left), (right_span, right)] } => {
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

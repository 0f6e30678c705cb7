//! The numbers in a claim, and the values of its closed parts. A fault often lies at or beside one.

use super::choices::Choice;
use super::closed_parts::closed_parts;
use super::generate::choices_of;
use crate::core::{Term, TermKind, Type, TypeKind};
use crate::evaluation::Stop;
use crate::logic::Claim;
use crate::machine::{Machine, Run, Style};
use crate::types::{Context, Purpose, Scope};
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use std::collections::BTreeSet;

/// A closed part is evaluated in so much memory.
const MEMORY: u64 = 16 << 20;
/// The closed parts together may take the steps of so many tests.
const BUDGETS_IN_ALL: u64 = 10;
/// A longer value would make a counterexample that nobody can read, and tests that are slow.
const LONGEST_TEXT: usize = 5_000;
const MOST_BITS: usize = 16_384;

pub struct Constants {
    /// Those past 2, ascending.
    pub numbers: Vec<UBig>,
    /// The values of other types.
    pub values: Vec<(Type, Choice)>,
}

/// Those of the claim and of the definitions that it uses. A closed part may take `budget` steps.
pub fn constants(claim: &Claim, machine: &mut Machine, run: &mut Run, budget: u64) -> Result<Constants, Stop> {
    let mut numbers = BTreeSet::new();
    numbers.extend(super::subterms_used(&claim.verdict, run.program).filter_map(as_number));

    let mut values = Vec::new();
    let mut evaluator = Evaluator { machine, run, budget, steps_left: budget.saturating_mul(BUDGETS_IN_ALL) };
    for (term, ty) in closed_parts(claim, evaluator.run.program) {
        let value = if ty.is_first_order() { evaluator.evaluate(&term, &ty)? } else { Some(term) };
        let Some(value) = value else { continue };
        numbers.extend(value.subterms().filter_map(as_number));
        if let TermKind::Sequence(elements) = value.kind() {
            numbers.insert(elements.len().into());
        }
        if !matches!(ty.kind(), TypeKind::Nat) {
            values.push((ty.clone(), choices_of(&value, &ty)));
        }
    }

    numbers.retain(|number| *number > 2_u8.into() && number.bit_len() <= MOST_BITS);
    Ok(Constants { numbers: numbers.into_iter().collect(), values })
}

fn as_number(term: &Term) -> Option<UBig> {
    if let TermKind::Number(number) = term.kind() { Some(number.clone()) } else { None }
}

struct Evaluator<'a, 'run> {
    machine: &'a mut Machine,
    run: &'a mut Run<'run>,
    /// The steps for one term, and those left for all.
    budget: u64,
    steps_left: u64,
}

impl Evaluator<'_, '_> {
    /// The value of a closed first-order term as a literal, unless it is too costly or too long.
    /// The machine gives only text, so that is read back.
    fn evaluate(&mut self, term: &Term, ty: &Type) -> Result<Option<Term>, Stop> {
        let program = self.run.program;
        let run = &mut Run { program, supervisor: &mut *self.run.supervisor, memory: self.run.memory.min(MEMORY) };
        let allowed = self.budget.min(self.steps_left).min(i64::MAX as u64);
        let mut unused = allowed as i64;
        let shown = self.machine.on_the_side(&mut unused, |machine| {
            let value = machine.evaluate(run, term)?;
            machine.show(run, value, ty, Style { unicode: false, width: LONGEST_TEXT, samples: 0 })
        });
        self.machine.release();
        self.steps_left -= allowed - unused.max(0) as u64;

        let Some(shown) = shown?.filter(|shown| !shown.is_shortened) else { return Ok(None) };
        let literal = Context::new(&shown.text, program, &Scope::of_primitives()).whole_text(Purpose::Run);
        Ok(literal.map(|checked| checked.term))
    }
}

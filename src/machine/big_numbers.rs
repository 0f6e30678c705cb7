//! Arithmetic on the numbers that do not fit in a word, charged to the run's fuel.

use super::State;
use super::heap::{Header, Value, WORDS_PER_STEP};
use crate::evaluation::{Arithmetic, Calculation, Progress, Stop, Supervisor, decimal};

/// An operation of more steps than this is counted in advance too.
const SLOW: i64 = 1_000_000;

impl State {
    #[inline(never)]
    pub(super) fn calculate(
        &mut self,
        arithmetic: Arithmetic,
        left: Value,
        right: Value,
        supervisor: &mut dyn Supervisor,
    ) -> Result<Value, Stop> {
        let left = self.heap.load_number(left);
        let right = self.heap.load_number(right);
        let calculation = Calculation::new(arithmetic, left, right, self.memory_bytes())?;
        self.charge(calculation.limbs, calculation.is_linear, supervisor)?;
        Ok(self.heap.store_number(&calculation.perform(supervisor, self.progress)?))
    }

    pub(super) fn decimal(&mut self, number: Value, supervisor: &mut dyn Supervisor) -> Result<String, Stop> {
        self.charge(self.heap.limbs(number).len(), false, supervisor)?;
        decimal(self.heap.load_number(number), self.memory_bytes(), supervisor, self.progress)
    }

    fn memory_bytes(&self) -> u64 {
        8 * self.memory_words as u64
    }

    /// Refuses an operation beforehand if its result is too long for an object, or its cost is past the allowance.
    fn charge(&mut self, limbs: usize, is_linear: bool, supervisor: &mut dyn Supervisor) -> Result<(), Stop> {
        if limbs > Header::LARGEST_PAYLOAD {
            return Err(Stop::Memory);
        }
        let limbs = limbs as i64;
        let cost = if is_linear { limbs / WORDS_PER_STEP as i64 } else { limbs * limbs.min(1_000) / 8 };
        if self.allowance.is_some_and(|allowance| cost > allowance) {
            return Err(Stop::Allowance);
        }
        // A browser cannot stop a slow operation half-way, so a limit on steps must refuse it now.
        if cost > SLOW {
            supervisor.check(Progress { steps: cost.unsigned_abs(), ..self.progress })?;
        }
        self.fuel -= cost;
        Ok(())
    }
}

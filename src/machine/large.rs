//! Arithmetic on large numbers, where one step can outgrow any limit on time or memory.

use super::heap::{Header, Value};
use super::operation::Arithmetic;
use super::{Progress, State, Stop, Supervisor};
use crate::core::Operator;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

/// Up to this many limbs, any one operation takes a few milliseconds.
const QUICK_LIMBS: usize = 4_000;
/// The memory that an operation needs while it runs, as a multiple of its result.
const WORKING_SPACE: usize = 12;

impl State {
    #[inline(never)]
    pub(super) fn calculate(
        &mut self,
        arithmetic: Arithmetic,
        left: Value,
        right: Value,
        supervisor: &mut dyn Supervisor,
    ) -> Result<Value, Stop> {
        if let (Some(left), Some(right)) = (self.heap.load_wide(left), self.heap.load_wide(right))
            && let Some(result) = on_wide(arithmetic, left, right)
        {
            return Ok(self.heap.store_wide(result));
        }
        let (left, right) = (self.heap.load_number(left), self.heap.load_number(right));
        let limbs = working_limbs(arithmetic, &left, &right).ok_or(Stop::Memory)?;
        let is_linear = matches!(arithmetic, Arithmetic::Add | Arithmetic::Subtract)
            || left.bit_len().min(right.bit_len()) <= 128 && arithmetic != Arithmetic::Power;
        self.afford(limbs, is_linear)?;
        let work = move |abandoned: &AtomicBool| on_large(arithmetic, &left, &right, abandoned);
        let result = supervised(!is_linear && limbs > QUICK_LIMBS, work, supervisor, self.progress)?;
        Ok(self.heap.store_number(&result))
    }

    pub(super) fn decimal(&mut self, number: Value, supervisor: &mut dyn Supervisor) -> Result<String, Stop> {
        let limbs = self.heap.limbs(number).len();
        self.afford(limbs, false)?;
        let number = self.heap.load_number(number);
        supervised(limbs > QUICK_LIMBS, move |_| number.to_string(), supervisor, self.progress)
    }

    /// Refuses an operation beforehand if it would not fit in the memory or the allowance.
    fn afford(&mut self, limbs: usize, is_linear: bool) -> Result<(), Stop> {
        if limbs > Header::LARGEST_PAYLOAD.min(self.memory_words / WORKING_SPACE) {
            return Err(Stop::Memory);
        }
        let cost = if is_linear { limbs / 4 } else { limbs * limbs.min(1_000) / 8 } as i64;
        if self.allowance.is_some_and(|allowance| cost > allowance) {
            return Err(Stop::Allowance);
        }
        self.fuel -= cost;
        Ok(())
    }
}

/// Arithmetic for callers outside the machine, within `memory` bytes.
pub fn calculate(
    operator: Operator,
    left: UBig,
    right: UBig,
    memory: u64,
    supervisor: &mut dyn Supervisor,
) -> Result<UBig, Stop> {
    let arithmetic = match operator {
        Operator::Add => Arithmetic::Add,
        Operator::Subtract => Arithmetic::Subtract,
        Operator::Multiply => Arithmetic::Multiply,
        Operator::Divide => Arithmetic::Divide,
        Operator::Remainder => Arithmetic::Remainder,
        _ => Arithmetic::Power,
    };
    let fits = |&limbs: &usize| limbs as u64 <= memory / 8 / WORKING_SPACE as u64;
    let limbs = working_limbs(arithmetic, &left, &right).filter(fits).ok_or(Stop::Memory)?;
    let work = move |abandoned: &AtomicBool| on_large(arithmetic, &left, &right, abandoned);
    supervised(limbs > QUICK_LIMBS, work, supervisor, Progress::default())
}

/// The digits of a number, for callers outside the machine.
pub fn decimal(number: UBig, supervisor: &mut dyn Supervisor) -> Result<String, Stop> {
    supervised(number.as_words().len() > QUICK_LIMBS, move |_| number.to_string(), supervisor, Progress::default())
}

/// Slow work cannot be interrupted from inside, so it gets a thread, which is left to finish alone if the run stops.
fn supervised<T: Send + 'static>(
    is_slow: bool,
    work: impl FnOnce(&AtomicBool) -> T + Send + 'static,
    supervisor: &mut dyn Supervisor,
    progress: Progress,
) -> Result<T, Stop> {
    if !is_slow || cfg!(target_family = "wasm") {
        return Ok(work(&AtomicBool::new(false)));
    }
    let (abandoned, (sender, receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let flag = abandoned.clone();
    std::thread::Builder::new().spawn(move || drop(sender.send(work(&flag)))).map_err(|_| Stop::Memory)?;
    loop {
        match receiver.recv_timeout(Duration::from_millis(5)) {
            Ok(result) => return Ok(result),
            Err(mpsc::RecvTimeoutError::Disconnected) => return Err(Stop::Memory),
            Err(mpsc::RecvTimeoutError::Timeout) => {
                supervisor.check(progress).inspect_err(|_| abandoned.store(true, Ordering::Relaxed))?;
            }
        }
    }
}

fn on_wide(arithmetic: Arithmetic, left: u128, right: u128) -> Option<u128> {
    match arithmetic {
        Arithmetic::Add => left.checked_add(right),
        Arithmetic::Subtract => Some(left.saturating_sub(right)),
        Arithmetic::Multiply => left.checked_mul(right),
        Arithmetic::Divide => Some(left.checked_div(right).unwrap_or(0)),
        Arithmetic::Remainder => Some(left.checked_rem(right).unwrap_or(left)),
        Arithmetic::Power => left.checked_pow(right.try_into().ok()?),
    }
}

/// A bound on the limbs of the operands and the result.
fn working_limbs(arithmetic: Arithmetic, left: &UBig, right: &UBig) -> Option<usize> {
    let bits = match arithmetic {
        Arithmetic::Power if *left <= UBig::ONE => 1,
        Arithmetic::Power => (left - UBig::ONE).bit_len().checked_mul(right.try_into().ok()?)?,
        Arithmetic::Multiply => left.bit_len() + right.bit_len(),
        _ => left.bit_len().max(right.bit_len()),
    };
    Some(bits / 64 + 1)
}

fn on_large(arithmetic: Arithmetic, left: &UBig, right: &UBig, abandoned: &AtomicBool) -> UBig {
    match arithmetic {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract if left < right => UBig::ZERO,
        Arithmetic::Subtract => left - right,
        Arithmetic::Multiply => left * right,
        Arithmetic::Divide if right.is_zero() => UBig::ZERO,
        Arithmetic::Divide => left / right,
        Arithmetic::Remainder if right.is_zero() => left.clone(),
        Arithmetic::Remainder => left % right,
        Arithmetic::Power => power(left, right, abandoned),
    }
}

/// By squaring, so that abandoned work ends with the present multiplication.
fn power(base: &UBig, exponent: &UBig, abandoned: &AtomicBool) -> UBig {
    if *base <= UBig::ONE {
        return if exponent.is_zero() { UBig::ONE } else { base.clone() };
    }
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd = base >> twos;
    let bits = (0..exponent.bit_len()).rev().take_while(|_| !abandoned.load(Ordering::Relaxed));
    let odd_power = bits.fold(UBig::ONE, |power, bit| if exponent.bit(bit) { power.sqr() * &odd } else { power.sqr() });
    odd_power << (twos * usize::try_from(exponent).expect("the result's size was checked"))
}

//! Arithmetic on large numbers, where one step can outgrow any limit on time or memory.

use super::{Progress, Stop, Supervisor};
use crate::core::Operator;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

/// Up to this many limbs, any one operation takes a few milliseconds.
const QUICK_LIMBS: usize = 4_000;
/// The memory that an operation needs while it runs, as a multiple of its result.
const WORKING_SPACE: u64 = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

impl Arithmetic {
    /// The operation of an operator from numbers to a number.
    pub fn of(operator: Operator) -> Option<Arithmetic> {
        Some(match operator {
            Operator::Add => Arithmetic::Add,
            Operator::Subtract => Arithmetic::Subtract,
            Operator::Multiply => Arithmetic::Multiply,
            Operator::Divide => Arithmetic::Divide,
            Operator::Remainder => Arithmetic::Remainder,
            Operator::Power => Arithmetic::Power,
            _ => return None,
        })
    }
}

/// An operation that has been found to fit in memory.
pub struct Calculation {
    arithmetic: Arithmetic,
    operands: [UBig; 2],
    /// A bound on the 64-bit limbs of the operands and the result.
    pub limbs: usize,
    /// Whether it takes time in proportion to the limbs.
    pub is_linear: bool,
}

impl Calculation {
    /// Refuses an operation that would need more than `memory` bytes.
    pub fn new(arithmetic: Arithmetic, left: UBig, right: UBig, memory: u64) -> Result<Calculation, Stop> {
        let fits = |&limbs: &usize| limbs as u64 <= memory / 8 / WORKING_SPACE;
        let limbs = working_limbs(arithmetic, &left, &right).filter(fits).ok_or(Stop::Memory)?;
        let is_linear = match arithmetic {
            Arithmetic::Add | Arithmetic::Subtract => true,
            Arithmetic::Power => left <= UBig::ONE || right <= UBig::ONE,
            _ => left.bit_len().min(right.bit_len()) <= 128,
        };
        Ok(Calculation { arithmetic, operands: [left, right], limbs, is_linear })
    }

    pub fn perform(self, supervisor: &mut dyn Supervisor, progress: Progress) -> Result<UBig, Stop> {
        let Calculation { arithmetic, operands: [left, right], limbs, is_linear } = self;
        let work = move |abandoned: &AtomicBool| on_large(arithmetic, &left, &right, abandoned);
        supervised(!is_linear && limbs > QUICK_LIMBS, work, supervisor, progress)
    }
}

/// The digits of a number, if they can be found within `memory` bytes.
pub fn decimal(number: UBig, memory: u64, supervisor: &mut dyn Supervisor, progress: Progress) -> Result<String, Stop> {
    let limbs = number.bit_len().div_ceil(64);
    if limbs as u64 > memory / 8 / WORKING_SPACE {
        return Err(Stop::Memory);
    }
    supervised(limbs > QUICK_LIMBS, move |_| number.to_string(), supervisor, progress)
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
    let abandoned = Arc::new(AtomicBool::new(false));
    let (sender, receiver) = mpsc::channel();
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

fn working_limbs(arithmetic: Arithmetic, left: &UBig, right: &UBig) -> Option<usize> {
    let operand_bits = left.bit_len().max(right.bit_len());
    let result_bits = match arithmetic {
        Arithmetic::Power if *left > UBig::ONE => (left - UBig::ONE).bit_len().checked_mul(right.try_into().ok()?)?,
        Arithmetic::Multiply => left.bit_len() + right.bit_len(),
        _ => operand_bits,
    };
    Some(operand_bits.max(result_bits) / 64 + 1)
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

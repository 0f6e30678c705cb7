//! What the machine and the reducer share: how a run is supervised, large arithmetic, and the order of a search.

mod arithmetic;
mod search_path;

pub use arithmetic::{Arithmetic, Calculation, decimal};
pub use search_path::SearchPath;

use crate::core::Calls;

/// Why a run ended without a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Interrupted,
    Timeout,
    /// The steps allowed to the whole run are spent.
    Steps,
    Memory,
    /// The term is more than the compiler has registers or addresses for.
    TooLarge,
    /// The steps allowed to a side computation, such as sampling a function, are spent.
    Allowance,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    pub calls: Calls,
    /// The size of the latest call's sequence or partial function.
    pub depth: u64,
    /// The tests of a claim so far.
    pub tests: u64,
    /// The work since the last check, in a measure that is the same on every machine.
    pub steps: u64,
}

/// Is asked many times a second whether a run may go on.
pub trait Supervisor {
    fn check(&mut self, progress: Progress) -> Result<(), Stop>;
}

/// For work that is bounded by other means.
impl Supervisor for () {
    fn check(&mut self, _: Progress) -> Result<(), Stop> {
        Ok(())
    }
}

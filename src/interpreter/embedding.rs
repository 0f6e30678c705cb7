//! What the program that embeds an interpreter has set: limits, files and a way to cancel.
//!
//! Unlike the `settings`, no script can change any of it.

use super::script::Script;
use rustc_hash::FxHashMap;
use std::cell::Cell;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// Stops a run from another thread.
///
/// ```
/// let mut interpreter = barrec::Interpreter::new();
/// let canceller = interpreter.canceller();
/// std::thread::spawn(move || canceller.cancel());
/// assert_eq!(interpreter.run("long", "iterate (10 ^ 15) succ 0").status, barrec::Status::Interrupted);
/// assert_eq!(interpreter.run("short", "1 + 1").output, "2 : Nat\n");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Canceller(Arc<AtomicBool>);

impl Canceller {
    /// Ends the run under way, or else the next one, as [`Status::Interrupted`](crate::Status::Interrupted).
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    pub(super) fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }
}

pub struct Embedding {
    /// For each run, or each entry at a prompt.
    pub time: Option<Duration>,
    /// What this run and the following ones may take together.
    pub steps_left: Cell<u64>,
    /// In bytes.
    pub memory: u64,
    pub canceller: Canceller,
    /// Items are checked and settings changed, but nothing runs.
    pub is_dry: bool,
    /// Every theorem must be proved, whatever `:set strict` says.
    pub is_strict: bool,
    /// These come before the host's own.
    pub files: FxHashMap<PathBuf, Script>,
}

impl Default for Embedding {
    fn default() -> Embedding {
        Embedding {
            time: None,
            steps_left: Cell::new(u64::MAX),
            memory: crate::limits::DEFAULT_MEMORY,
            canceller: Canceller::default(),
            is_dry: false,
            is_strict: false,
            files: FxHashMap::default(),
        }
    }
}

/// The greatest limit up to `wanted` that a run can keep to without being refused memory, which would end the process.
///
/// WebAssembly never gives memory back, so there nothing is tried, and the embedder must choose a limit that fits.
pub fn obtainable_memory(wanted: u64) -> u64 {
    if cfg!(target_family = "wasm") {
        return wanted;
    }
    let mut limit = wanted;
    while limit > 0 && !has_room_for(limit) {
        limit = limit / 4 * 3;
    }
    limit
}

/// A vector that doubles reserves up to twice what it holds. So this reserves two and a half times the limit, and gives
/// it back untouched.
fn has_room_for(limit: u64) -> bool {
    let blocks = [limit, limit, limit / 2].map(reserve);
    blocks.iter().all(Option::is_some)
}

fn reserve(bytes: u64) -> Option<Vec<u8>> {
    let mut block = Vec::new();
    block.try_reserve_exact(bytes.try_into().ok()?).ok()?;
    Some(std::hint::black_box(block))
}

//! Recursion that cannot overflow the native stack.

/// Runs `work`, on a new stack segment if this one is nearly full.
///
/// Every function that recurses over a user's term or type goes through this.
#[inline]
pub fn deep<T>(work: impl FnOnce() -> T) -> T {
    const RED_ZONE: usize = 128 << 10;
    const SEGMENT: usize = 4 << 20;
    // A browser's own stack cannot grow. The playground catches its overflow, and starts again.
    if cfg!(target_family = "wasm") { work() } else { stacker::maybe_grow(RED_ZONE, SEGMENT, work) }
}

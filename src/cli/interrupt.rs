//! Ctrl-C.

use signal_hook::{consts::SIGINT, flag};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once};

static IS_INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on Ctrl-C is only noted. Outside the prompt a second one ends the process, in case it is stuck on its output.
pub fn catch(is_prompt: bool) {
    static HANDLER: Once = Once::new();
    // Should a handler be refused, Ctrl-C still ends the process.
    HANDLER.call_once(|| {
        if !is_prompt {
            _ = flag::register_conditional_default(SIGINT, IS_INTERRUPTED.clone());
        }
        _ = flag::register(SIGINT, IS_INTERRUPTED.clone());
    });
    IS_INTERRUPTED.fetch_and(!is_prompt, Ordering::Relaxed);
}

pub fn is_interrupted() -> bool {
    IS_INTERRUPTED.load(Ordering::Relaxed)
}

/// Tells whether Ctrl-C has been pressed, and forgets it.
pub fn take_interrupt() -> bool {
    IS_INTERRUPTED.swap(false, Ordering::Relaxed)
}

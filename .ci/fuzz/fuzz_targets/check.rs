//! Any text is accepted or explained by the lexer, parser and checker.

#![no_main]

use barrec::{Interpreter, Status};
use std::cell::RefCell;

// Checking the prelude costs more than most inputs.
thread_local!(static SHARED: RefCell<Interpreter> = RefCell::default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let outcome = SHARED.with_borrow_mut(|interpreter| interpreter.check("fuzz.t", &String::from_utf8_lossy(bytes)));
    assert_eq!(outcome.status == Status::Success, outcome.errors.is_empty());
});

//! Any text is accepted or explained by the lexer, parser and checker.

#![no_main]

use barrec::{Interpreter, Status};
use std::cell::RefCell;

/// Checking the prelude costs more than most inputs, but an interpreter grows with each check.
const CHECKS_EACH: usize = 500;

thread_local!(static SHARED: RefCell<(Interpreter, usize)> = RefCell::default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    SHARED.with_borrow_mut(|(interpreter, checks)| {
        *checks += 1;
        if checks.is_multiple_of(CHECKS_EACH) {
            *interpreter = Interpreter::new();
        }
        let outcome = interpreter.check("fuzz.t", &String::from_utf8_lossy(bytes));
        assert_eq!(outcome.status == Status::Success, outcome.errors.is_empty());
    });
});

//! Any text is accepted or explained by the lexer, parser and checker.

#![no_main]

use barrec::{Interpreter, Status};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let outcome = Interpreter::new().check("fuzz.t", &String::from_utf8_lossy(bytes));
    assert_eq!(outcome.status == Status::Success, outcome.errors.is_empty());
});

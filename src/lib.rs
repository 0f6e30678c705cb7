//! Gödel's System T with Spector's and symmetric bar recursion.
//!
//! [`Interpreter`] runs programs. The `barrec` command is built on it, behind the default feature `cli`.

// What only the command uses is still part of the crate without it.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod core;
mod interpreter;
mod limits;
mod machine;
mod rewrite;
mod source;
mod spelling;
mod stack;
mod syntax;
mod types;
mod view;

pub use interpreter::{Interpreter, Outcome, Status};

//! Gödel's System T with Spector's and symmetric bar recursion.
//!
//! [`Interpreter`] runs programs, under limits if need be, and makes an [`Analysis`] of a text for an editor.
//! A [`Host`] takes output as it comes, and supplies files. The `barrec` command is built on these, behind the default
//! feature `cli`.

// What only the command uses is still part of the crate without it.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod claims;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod core;
/// For the playground. It is no part of the promised interface.
#[doc(hidden)]
pub mod course;
/// Likewise.
#[doc(hidden)]
pub mod editing;
mod evaluation;
mod interpreter;
mod kernel;
mod limits;
mod logic;
mod machine;
mod print;
mod reduce;
mod search;
#[cfg(test)]
mod semantics;
mod source;
mod stack;
mod syntax;
#[cfg(test)]
mod testing;
mod types;
mod view;

pub use interpreter::{
    Analysis, Canceller, Description, Event, Host, Interpreter, Kind, Location, Outcome, Output, Picture, Problem,
    Progress, Screen, Script, Standing, Status,
};
pub use source::Position;

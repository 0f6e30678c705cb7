//! From text to the surface `tree`, one item at a time, so that a mistake in one item never hides those in the others.
//!
//! The `lexer` cuts the text into tokens, `layout` cuts those into items, and `keywords` marks the words that are keywords
//! by their place. `parse` then gives each item to the generated parser in `grammar`, whose longer actions are in `build`.
//! If that fails, `errors` says why, with advice from `habits` and `lookalikes`. For an editor, `repair` guesses the rest.

mod build;
pub mod commands;
pub mod errors;
mod fault;
mod grammar;
mod habits;
mod keywords;
pub mod layout;
pub mod lexer;
pub mod lookalikes;
pub mod operator;
mod parse;
mod repair;
pub mod token;
pub mod tree;
mod unfinished;

pub use grammar::parse_operator;
pub use parse::{is_unfinished, parse, parse_type};
pub use repair::repaired;
pub use unfinished::{Unfinished, has_hole};

//! From text to the surface tree: the lexer, the layout rule, then a parser for each item.

mod build;
pub mod commands;
pub mod errors;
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

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "generated code")]
    grammar,
    "/barrec.rs"
);

pub use parse::{Parsed, is_unfinished, parse, parse_operator, parse_type};
pub use repair::repaired;
pub use unfinished::{Unfinished, has_hole};

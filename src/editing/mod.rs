//! What the prompt, the language server and the playground offer while a person types.
//!
//! `hover` and `completion` put an [`Analysis`](crate::Analysis) into words, and `problems` does so for its errors.
//! `outline` lists a script's items, and `running` runs one. Nothing here knows a protocol or a terminal.

mod completion;
mod hover;
mod outline;
mod problems;
mod running;
mod symbols;

pub use crate::source::Severity;
pub use completion::{Candidate, Sort, candidates, complete};
pub use hover::{Hover, hover};
pub use outline::{Entry, outline};
pub use problems::{Fix, fixes, severity, summary};
pub use running::{declare, run_one};
pub use symbols::SYMBOLS;

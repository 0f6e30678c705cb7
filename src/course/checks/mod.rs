//! The file beside an exercise: for each goal, its hints, what it must use or avoid, and the claims that it must meet.
//!
//! `sections` reads the lines `-- key: value`, and `file` joins them with the items. `running` holds an answer to its
//! section, in a scope that has the student's goals and nothing else of theirs. `review` looks for the lecturer's own slips.

mod file;
mod review;
mod running;
mod sections;

pub use file::Checks;
pub use running::Answer;

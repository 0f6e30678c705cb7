//! Runs the `barrec` command as its users do, and checks its status and both streams.

mod claims;
mod encodings;
mod highlighting;
mod imports;
mod json;
mod language;
mod limits;
mod logic;
mod lsp;
mod manual;
mod messages;
mod piped;
mod proving;
mod rules;
mod running;
#[cfg(target_os = "linux")]
mod saving;
#[cfg(unix)]
mod terminal;
mod testing;
mod typed_back;

//! What the terminal can do, and short questions put to the person at it.

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use std::io::{self, Write};

pub fn is_dumb() -> bool {
    std::env::var_os("TERM").is_some_and(|name| name == "dumb")
}

pub fn takes_colour(stream: &impl RawStream) -> bool {
    stream.is_terminal() && !is_dumb() && AutoStream::choice(stream) != ColorChoice::Never
}

/// Writes text that may hold colour codes, which an old Windows console needs translated.
pub fn write(mut stream: impl RawStream + anstream::stream::AsLockedWrite, text: &str) -> io::Result<()> {
    if takes_colour(&stream) {
        AutoStream::always(stream).write_all(text.as_bytes())
    } else {
        stream.write_all(text.as_bytes())
    }
}

/// Puts a question, and gives the answer unless the person backs out.
pub fn ask(question: &str) -> Option<String> {
    rustyline::DefaultEditor::new().and_then(|mut editor| editor.readline(question)).ok()
}

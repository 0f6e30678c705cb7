//! What the terminal can do, and short questions put to the person at it.

use super::interrupt::take_interrupt;
use anstream::stream::{AsLockedWrite, RawStream};
use anstream::{AutoStream, ColorChoice};
use rustyline::error::ReadlineError;
use rustyline::{Behavior, Cmd, ColorMode, Config, DefaultEditor, KeyEvent};
use std::cell::Cell;
use std::io::{self, IsTerminal, Write, stderr, stdout};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// Whether it is one of those that rustyline does not edit on, such as the shell of Emacs.
pub fn is_dumb() -> bool {
    std::env::var("TERM").is_ok_and(|name| ["dumb", "emacs", "cons25"].contains(&&*name.to_lowercase()))
}

pub fn takes_colour(stream: &impl RawStream) -> bool {
    stream.is_terminal() && !is_dumb() && AutoStream::choice(stream) != ColorChoice::Never
}

/// Writes text that may hold colour codes, which an old Windows console needs translated.
pub fn write(mut stream: impl RawStream + AsLockedWrite, text: &str) -> io::Result<()> {
    if takes_colour(&stream) {
        AutoStream::always(stream).write_all(text.as_bytes())
    } else {
        stream.write_all(text.as_bytes())
    }
}

/// Lines are edited on the terminal even if the results go to a file.
pub fn editor_config() -> rustyline::config::Builder {
    let is_redirected = !stdout().is_terminal();
    let is_coloured = if is_redirected { takes_colour(&stderr()) } else { takes_colour(&stdout()) };
    (Config::builder().behavior(if is_redirected { Behavior::PreferTerm } else { Behavior::Stdio }))
        .color_mode(if is_coloured { ColorMode::Enabled } else { ColorMode::Disabled })
}

/// Puts a question, and gives the answer unless the person backs out.
pub fn ask(question: &str) -> Option<String> {
    ask_with_keys(question, &[])
}

pub fn wants_more() -> bool {
    let answer = ask_with_keys("-- Enter for more, q to stop -- ", &[('q', Cmd::Interrupt), (' ', Cmd::AcceptLine)]);
    answer.is_some_and(|answer| answer.trim().is_empty())
}

fn ask_with_keys(question: &str, keys: &[(char, Cmd)]) -> Option<String> {
    if is_dumb() {
        return read_plain_line(question).ok();
    }
    let mut editor = DefaultEditor::with_config(editor_config().build()).ok()?;
    for (key, command) in keys {
        editor.bind_sequence(KeyEvent::from(*key), command.clone());
    }
    editor.readline(question).ok()
}

/// A line from a dumb terminal, where Ctrl-C is a signal. A read would outlast that, so a thread does the reading.
pub fn read_plain_line(prompt: &str) -> rustyline::Result<String> {
    const POLL: Duration = Duration::from_millis(20);
    thread_local! {
        static LINES: Receiver<io::Result<String>> = lines_in_background();
        /// A line that was typed just after a Ctrl-C, and so begins the next entry.
        static HELD: Cell<Option<io::Result<String>>> = const { Cell::new(None) };
    }
    let show = |text| {
        if stdout().is_terminal() {
            write(stdout(), text).and_then(|()| stdout().flush())
        } else {
            write(stderr(), text)
        }
    };
    take_interrupt();
    show(prompt)?;
    loop {
        let read = HELD.take().or_else(|| LINES.with(|lines| lines.recv_timeout(POLL).ok()));
        if take_interrupt() {
            HELD.set(read);
            return Err(show("\n").map_or_else(Into::into, |()| ReadlineError::Interrupted));
        }
        match read.transpose()? {
            Some(line) if line.is_empty() => return Err(ReadlineError::Eof),
            Some(line) => return Ok(line.trim_end_matches(['\r', '\n']).to_owned()),
            None => {}
        }
    }
}

/// An empty line is Ctrl-D, after which a terminal can still be read.
fn lines_in_background() -> Receiver<io::Result<String>> {
    let (sender, receiver) = mpsc::sync_channel(0);
    let next_line = || {
        let mut line = String::new();
        io::stdin().read_line(&mut line).map(|_| line)
    };
    std::thread::spawn(move || while sender.send(next_line()).is_ok() {});
    receiver
}

//! Runs piped input item by item, as the prompt would.
//!
//! Whether an item is complete depends on the line after it. So input is gathered until it ends or pauses:
//! a file is read whole, and a program that waits for each answer gets it. A pause never changes a meaning.

use super::console::Console;
use super::files;
use super::interrupt::is_interrupted;
use crate::source::{Source, decode};
use crate::syntax::token::Token;
use crate::syntax::{is_unfinished, layout};
use crate::{Interpreter, Script, Status};
use std::io::Read;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

const PAUSE: Duration = Duration::from_millis(80);

type Chunks = Receiver<std::io::Result<Vec<u8>>>;

pub fn converse(console: &mut Console, interpreter: &mut Interpreter) -> Result<Status, String> {
    let chunks = read_in_background();
    let mut line = 1;
    let mut status = Status::Success;
    let mut waiting = String::new();
    let mut last_item = String::new();
    let mut has_ended = false;
    while !has_ended && !interpreter.has_quit() && !is_interrupted() {
        has_ended =
            read_until_pause(&chunks, &mut waiting).map_err(|why| format!("cannot read standard input: {why}"))?;
        let ready = if has_ended { waiting.len() } else { ready_length(&waiting) };
        let script = Script::of(Source::from_line(files::STANDARD_INPUT, &waiting[..ready], line));
        let mut joined = format!("{last_item}{}", script.text());
        let items = layout::split(&joined);
        if items.iter().any(|item| item.span().start < last_item.len() && last_item.len() < item.span().end) {
            return Err(format!("line {line} continues an item that ran when the input paused: send an item whole"));
        }
        last_item = joined.split_off(items.last().map_or(0, |item| line_start(&joined, item.span().start)));
        waiting.drain(..ready);
        line = script.source().line_number(script.text().len());
        status = status.max(interpreter.enter_each(&script, console));
    }
    Ok(if is_interrupted() { Status::Interrupted } else { status })
}

/// How much of `text` may run now. A last definition waits for its next line, since it has no answer to give.
fn ready_length(text: &str) -> usize {
    if !text.ends_with('\n') {
        return 0;
    }
    let Some(last) = layout::split(text).pop() else { return 0 };
    let waits = matches!(last.lexemes[0].token, Token::Def | Token::Private | Token::Type | Token::Formula)
        || is_unfinished(text);
    if !waits {
        text.len()
    } else if last.lexemes[0].starts_line {
        line_start(text, last.comments.first().unwrap_or(&last.span()).start)
    } else {
        0
    }
}

fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |end| end + 1)
}

/// Adds to `text`, up to a pause after a line. Tells whether the input has ended.
fn read_until_pause(chunks: &Chunks, text: &mut String) -> Result<bool, String> {
    let mut bytes = Vec::new();
    let has_ended = loop {
        match chunks.recv_timeout(PAUSE) {
            Ok(chunk) => bytes.extend(chunk.map_err(files::reason)?),
            Err(RecvTimeoutError::Timeout) if bytes.ends_with(b"\n") => break false,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break true,
        }
        files::check_size(text.len() + bytes.len())?;
        if is_interrupted() {
            return Ok(false);
        }
    };
    *text += &decode(&bytes);
    Ok(has_ended)
}

fn read_in_background() -> Chunks {
    let (sender, receiver) = mpsc::sync_channel(4);
    std::thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        loop {
            let chunk = match std::io::stdin().read(&mut buffer) {
                Ok(0) => return,
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => continue,
                read => read.map(|length| buffer[..length].to_vec()),
            };
            if sender.send(chunk).is_err() {
                return;
            }
        }
    });
    receiver
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_may_yet_grow_waits_with_its_documentation() {
        let ready = |text: &'static str| &text[..ready_length(text)];
        assert_eq!(ready("def a = 1\na\n"), "def a = 1\na\n");
        assert_eq!(ready("1\n-- Two.\ndef f = max 1\n"), "1\n");
        assert_eq!([ready("(1 +\n"), ready("1"), ready("-- Two.\n"), ready("1; def a = 1\n")], [""; 4]);
    }
}

//! Runs piped input item by item, as the prompt would.
//!
//! Whether an item is complete depends on the line after it. So input is gathered until it ends or pauses:
//! a file is read whole, and a program that waits for each answer gets it.

use super::console::Console;
use super::{files, watch};
use crate::interpreter::{Grouping, Interpreter, Script, Status};
use crate::source::{Source, decode};
use crate::syntax::is_unfinished;
use std::io::Read;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

const PAUSE: Duration = Duration::from_millis(80);

pub fn converse(console: &mut Console, interpreter: &mut Interpreter) -> Result<Status, String> {
    let (chunks, mut line, mut status) = (read_in_background(), 1, Status::Success);
    while !interpreter.has_quit && status != Status::Interrupted {
        let batch = next_batch(&chunks).map_err(|reason| format!("cannot read standard input: {reason}"))?;
        let Some(text) = batch else { break };
        let script = Script::new(Source::from_line(files::STANDARD_INPUT, &text, line));
        line = script.source.line_number(script.source.text.len());
        status = status.max(interpreter.enter(console, &script, Grouping::Item, Console::begin));
    }
    Ok(if watch::is_interrupted() { Status::Interrupted } else { status })
}

fn next_batch(chunks: &Receiver<std::io::Result<Vec<u8>>>) -> Result<Option<String>, String> {
    let (mut bytes, mut is_new) = (Vec::new(), false);
    while !watch::is_interrupted() {
        match chunks.recv_timeout(PAUSE) {
            Ok(chunk) => {
                bytes.extend(chunk.map_err(files::reason)?);
                files::check_size(&bytes)?;
                is_new = true;
            }
            Err(RecvTimeoutError::Timeout) => {
                let text = std::mem::take(&mut is_new).then(|| decode(&bytes));
                if text.as_ref().is_some_and(|text| text.ends_with('\n') && !is_unfinished(text)) {
                    return Ok(text);
                }
            }
            Err(RecvTimeoutError::Disconnected) => return Ok((!bytes.is_empty()).then(|| decode(&bytes))),
        }
    }
    Ok(None)
}

fn read_in_background() -> Receiver<std::io::Result<Vec<u8>>> {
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

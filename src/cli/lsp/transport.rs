//! Messages on the standard streams. `lsp-server`'s own reader stops at the first bad one, so the frames are read here.

use lsp_server::{ErrorCode, Message, Notification, Request};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::mpsc::{Receiver, channel};

/// Room for the largest script, with every character escaped. A longer message is skipped.
const LARGEST_MESSAGE: u64 = 8 * crate::limits::FILE_BYTES as u64;
const LONGEST_HEADER: u64 = 4_096;

/// If the client has gone, its end of the input closes too, and that ends the server.
pub fn send(message: impl Into<Message>) {
    _ = message.into().write(&mut io::stdout().lock());
}

pub fn notify<N: gen_lsp_types::Notification>(params: N::Params) {
    send(Notification::new(N::METHOD.into(), params));
}

/// Nothing depends on the client's answer, so it is not awaited.
pub fn request<R: gen_lsp_types::Request>(params: R::Params) {
    static NEXT_ID: AtomicI32 = AtomicI32::new(1);
    send(Request::new(NEXT_ID.fetch_add(1, Ordering::Relaxed).into(), R::METHOD.into(), params));
}

/// Reads messages on a thread of its own, until the input ends.
pub fn listen() -> Receiver<Message> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        while let Some(body) = next_body(&mut io::stdin().lock()) {
            if let Some(message) = decode_or_refuse(&body) {
                // It fails only once the server has ended.
                _ = sender.send(message);
            }
        }
    });
    receiver
}

fn decode_or_refuse(body: &[u8]) -> Option<Message> {
    let text = without_lone_surrogates(&String::from_utf8_lossy(body));
    let value: Value =
        serde_json::from_str(&text).inspect_err(|error| refuse(&Value::Null, ErrorCode::ParseError, error)).ok()?;
    let id = value["id"].clone();
    serde_json::from_value(value).inspect_err(|error| refuse(&id, ErrorCode::InvalidRequest, error)).ok()
}

/// `Response` cannot have a null id, which the answer to an unreadable message must.
fn refuse(id: &Value, code: ErrorCode, error: &serde_json::Error) {
    let error = json!({ "code": code as i32, "message": error.to_string() });
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    let mut output = io::stdout().lock();
    _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}

/// Gives nothing at the end of the input.
fn next_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let length = next_length(input)?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    Some(body)
}

/// Reads up to the blank line after a header with a length, and skips whatever else it meets.
fn next_length(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // The header may follow a skipped body, on the same line.
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse().ok().filter(|&number| number <= LARGEST_MESSAGE);
        } else if length.is_some() && line.trim().is_empty() {
            return length;
        }
    }
}

/// An editor's text may hold half of a surrogate pair, and a Rust string may not. U+FFFD has the same length in UTF-16.
fn without_lone_surrogates(json: &str) -> String {
    let mut mended = String::with_capacity(json.len());
    let mut rest = json;
    while let Some((before, after)) = rest.split_once('\\') {
        mended += before;
        let escape = &rest[before.len()..];
        rest = match escaped_unit(escape) {
            Some((0xd800..0xdc00, second)) if let Some((0xdc00..0xe000, after_pair)) = escaped_unit(second) => {
                mended += &escape[..escape.len() - after_pair.len()];
                after_pair
            }
            Some((0xd800..0xe000, after_half)) => {
                mended += "\\ufffd";
                after_half
            }
            // An escaped backslash begins no escape.
            _ if let Some(after_both) = after.strip_prefix('\\') => {
                mended += "\\\\";
                after_both
            }
            _ => {
                mended += "\\";
                after
            }
        };
    }
    mended + rest
}

/// The UTF-16 unit of a `\uXXXX` at the start of `text`, and what follows that.
fn escaped_unit(text: &str) -> Option<(u16, &str)> {
    let (digits, rest) = text.strip_prefix("\\u")?.split_at_checked(4)?;
    Some((u16::from_str_radix(digits, 16).ok()?, rest))
}

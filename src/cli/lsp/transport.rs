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

pub fn listen() -> Receiver<Message> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        while let Some(body) = next_body(&mut io::stdin().lock()) {
            let text = without_lone_surrogates(&String::from_utf8_lossy(&body));
            match serde_json::from_str::<Value>(&text).map(|value| (value["id"].clone(), serde_json::from_value(value)))
            {
                Ok((_, Ok(message))) => drop(sender.send(message)),
                Ok((id, Err(error))) => refuse(&id, ErrorCode::InvalidRequest, &error),
                Err(error) => refuse(&Value::Null, ErrorCode::ParseError, &error),
            }
        }
    });
    receiver
}

/// `Response` cannot have a null id, which the answer to an unreadable message must.
fn refuse(id: &Value, code: ErrorCode, error: &serde_json::Error) {
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": error.to_string() } })
        .to_string();
    let mut output = io::stdout().lock();
    _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}

/// Skips whatever is not a header with a length. Gives nothing at the end of the input.
fn next_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None::<u64>;
    let mut body = Vec::new();
    let length = loop {
        let mut line = Vec::new();
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once("content-length:"), length) {
            (Some((_, number)), _) => length = number.trim().parse().ok().filter(|&number| number <= LARGEST_MESSAGE),
            (None, Some(length)) if line.trim().is_empty() => break length,
            (None, _) => {}
        }
    };
    input.take(length).read_to_end(&mut body).ok().map(|_| body)
}

/// An editor's text may hold half of a surrogate pair, and a Rust string may not. U+FFFD has the same length in UTF-16.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(at) = rest.find('\\') {
        mended += &rest[..at];
        rest = &rest[at..];
        let (length, kept) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (12, &rest[..12]),
            (Some(0xd800..0xe000), _) => (6, "\\ufffd"),
            _ if rest.starts_with("\\\\") => (2, "\\\\"),
            _ => (1, "\\"),
        };
        mended += kept;
        rest = &rest[length..];
    }
    mended + rest
}

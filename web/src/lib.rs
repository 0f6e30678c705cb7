//! barrec in a web worker. `page/worker.js` is the other side, and `page/engine.js` describes the messages.
//!
//! A request is JSON that the worker writes into the inbox. Each reply is JSON that `emit` hands back as it comes.

mod page;
mod requests;

use requests::Service;
use serde_json::Value;
use std::cell::RefCell;

// The worker supplies both. `emit` only reads its bytes, and only during the call.
#[link(wasm_import_module = "worker")]
unsafe extern "C" {
    safe fn emit(start: *const u8, length: usize);
    safe fn milliseconds() -> f64;
}

thread_local! {
    static INBOX: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static SERVICE: RefCell<Service> = RefCell::default();
}

fn send(message: &Value) {
    let text = message.to_string();
    emit(text.as_ptr(), text.len());
}

/// Makes room for a request. No other symbol has this name, or the next.
#[unsafe(no_mangle)]
extern "C" fn barrec_inbox(length: usize) -> *mut u8 {
    INBOX.with_borrow_mut(|inbox| {
        inbox.resize(length, 0);
        inbox.as_mut_ptr()
    })
}

#[unsafe(no_mangle)]
extern "C" fn barrec_answer() {
    let request: Value = serde_json::from_slice(&INBOX.take()).unwrap_or_default();
    let result = SERVICE.with_borrow_mut(|service| service.answer(&request));
    send(&serde_json::json!({ "kind": "done", "result": result }));
}

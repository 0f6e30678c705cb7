//! An editor's side of the protocol.

use crate::support::{Folder, command};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};

pub struct Client {
    pub folder: Folder,
    pub server: Child,
    pub replies: BufReader<ChildStdout>,
    pub requests: u64,
    pub notifications: Vec<Value>,
}

impl Client {
    /// It takes every richer form of answer.
    pub fn new(files: &[(&str, &str)]) -> Client {
        let document = json!({
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } } },
        });
        Client::offering(json!({ "textDocument": document }), files)
    }

    pub fn offering(capabilities: Value, files: &[(&str, &str)]) -> Client {
        Client::start(Folder::with(files), json!({ "capabilities": capabilities }))
    }

    pub fn start(folder: Folder, opening: Value) -> Client {
        let mut command = command(&["lsp", "--timeout", "60"]);
        command.env("HOME", folder.path("")).env_remove("XDG_CACHE_HOME");
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let mut client = Client { folder, server, replies, requests: 0, notifications: Vec::new() };
        let started = client.ask("initialize", opening);
        assert_eq!(started["capabilities"]["hoverProvider"], true);
        client.tell("initialized", json!({}));
        client
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}", self.folder.path(name).display()).replace(' ', "%20")
    }

    pub fn send_text(&mut self, body: &str) {
        write!(self.server.stdin.as_ref().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    pub fn tell(&mut self, method: &str, params: Value) {
        self.send_text(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        (0..2).for_each(|_| _ = self.replies.read_line(&mut header).unwrap());
        let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    pub fn request(&mut self, method: &str, params: Value) -> u64 {
        self.requests += 1;
        self.send_text(
            &json!({ "jsonrpc": "2.0", "id": self.requests, "method": method, "params": params }).to_string(),
        );
        self.requests
    }

    /// The result, or else the error.
    pub fn reply(&mut self, id: u64) -> Value {
        loop {
            let message = self.receive();
            if message["id"] == id && message["method"].is_null() {
                return message.get("error").unwrap_or(&message["result"]).clone();
            }
            self.notifications.push(message);
        }
    }

    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let id = self.request(method, params);
        self.reply(id)
    }

    pub fn ask_at(&mut self, method: &str, name: &str, [line, character]: [u32; 2]) -> Value {
        let position = json!({ "line": line, "character": character });
        let range = json!({ "start": position, "end": position });
        let context = json!({ "diagnostics": [] });
        let params = json!({ "textDocument": { "uri": self.uri(name) }, "position": position, "range": range, "context": context });
        self.ask(&format!("textDocument/{method}"), params)
    }

    pub fn hover(&mut self, name: &str, place: [u32; 2]) -> String {
        self.ask_at("hover", name, place)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    pub fn open(&mut self, name: &str, text: &str) {
        let item = json!({ "uri": self.uri(name), "languageId": "barrec", "version": 1, "text": text });
        self.tell("textDocument/didOpen", json!({ "textDocument": item }));
    }

    /// The next that are published for a file.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        loop {
            let message = self.notifications.pop().unwrap_or_else(|| self.receive());
            if message["params"]["uri"] == self.uri(name) {
                return message["params"]["diagnostics"].as_array().unwrap().clone();
            }
        }
    }

    /// What the server has asked or told by this method, up to now.
    pub fn sent(&mut self, method: &str) -> Vec<Value> {
        self.ask("nonsense", Value::Null);
        self.notifications.iter().filter(|it| it["method"] == method).map(|it| it["params"].clone()).collect()
    }

    pub fn run(&mut self, name: &str, line: u32) -> u64 {
        let arguments = json!([self.uri(name), { "line": line, "character": 0 }]);
        self.request("workspace/executeCommand", json!({ "command": "barrec.run", "arguments": arguments }))
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop((self.server.kill(), self.server.wait()));
    }
}

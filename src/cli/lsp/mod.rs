//! `barrec lsp`: a language server on standard input and output.
//!
//! One thread reads messages, and this one answers them in order. A burst of edits is analysed once, when it pauses.
//! An item that is asked to run gets a thread of its own.

mod actions;
mod answers;
mod capabilities;
mod documents;
mod imports;
mod places;
mod running;
mod transport;
mod uris;

use super::arguments::Options;
use crate::Status;
use capabilities::{Client, Fixes};
use documents::Documents;
use gen_lsp_types::{ExecuteCommandParams, LspNotificationMethod as Told, LspRequestMethod as Asked};
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use running::Runs;
use serde_json::{Value, from_value, json};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;
use transport::send;

/// The command that runs an item. Its arguments are the document and a place in it.
const RUN: &str = "barrec.run";
/// The command that applies a quick fix. Its argument is the edit.
const FIX: &str = "barrec.fix";
/// How often an idle server looks at the imported files.
const POLLING_PERIOD: Duration = Duration::from_secs(1);

struct Server {
    client: Client,
    documents: Documents,
    runs: Runs,
    phase: Phase,
}

#[derive(PartialEq)]
enum Phase {
    Starting,
    Serving,
    ShutDown,
}

/// Why a request gets no result.
struct Refusal(ErrorCode, String);

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Refusal {
        Refusal(ErrorCode::InvalidParams, error.to_string())
    }
}

pub fn serve(options: &Options) -> Status {
    let mut server = Server {
        client: Client::default(),
        documents: Documents::new(),
        runs: Runs::new(options),
        phase: Phase::Starting,
    };
    let inbox = transport::listen();
    while let Some(message) = server.next_message(&inbox) {
        match message {
            Message::Notification(it) if it.method == Told::Exit.as_str() => break,
            Message::Notification(it) if server.phase == Phase::Serving => drop(survive(|| server.notice(it))),
            Message::Request(request) => {
                let id = request.id.clone();
                let fault = || Err(Refusal(ErrorCode::InternalError, "this met a fault in barrec".to_owned()));
                match survive(|| server.answer(request)).unwrap_or_else(fault) {
                    Ok(Some(result)) => send(Response::new_ok(id, result)),
                    Ok(None) => {}
                    Err(Refusal(code, reason)) => send(Response::new_err(id, code as i32, reason)),
                }
            }
            Message::Notification(_) | Message::Response(_) => {}
        }
    }
    if server.phase == Phase::ShutDown { Status::Success } else { Status::Failed }
}

/// A fault in one answer must not cost the editor its server.
fn survive<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

impl Server {
    /// Keeps the diagnostics up to date while it waits. Gives nothing once the client has gone.
    fn next_message(&mut self, inbox: &Receiver<Message>) -> Option<Message> {
        if let Ok(message) = inbox.try_recv() {
            return Some(message);
        }
        loop {
            if self.phase == Phase::Serving {
                self.documents.look_for_changed_imports();
                survive(|| self.documents.publish());
            }
            match inbox.recv_timeout(POLLING_PERIOD) {
                Err(RecvTimeoutError::Timeout) => {}
                received => return received.ok(),
            }
        }
    }

    /// Gives nothing if another thread will answer.
    fn answer(&mut self, Request { id, method, params }: Request) -> Result<Option<Value>, Refusal> {
        let client = self.client;
        let documents = &mut self.documents;
        documents.look_for_changed_imports();
        Ok(Some(match (&self.phase, Asked::from(&*method)) {
            (Phase::Starting, Asked::Initialize) => {
                self.phase = Phase::Serving;
                self.client = Client::new(&params["capabilities"]);
                documents.workspace = params["rootPath"].as_str().map(PathBuf::from).filter(|it| it.is_absolute());
                let about = json!({ "name": "barrec", "version": env!("CARGO_PKG_VERSION") });
                json!({ "capabilities": capabilities::offered_to(self.client), "serverInfo": about })
            }
            (Phase::Starting, _) => {
                return Err(Refusal(ErrorCode::ServerNotInitialized, "initialize first".to_owned()));
            }
            (Phase::ShutDown, _) => {
                return Err(Refusal(ErrorCode::InvalidRequest, "the server is shut down".to_owned()));
            }
            (_, Asked::Shutdown) => {
                documents.publish();
                self.phase = Phase::ShutDown;
                Value::Null
            }
            (_, Asked::TextDocumentHover) => json!(answers::hover(documents, client, from_value(params)?)),
            (_, Asked::TextDocumentDefinition) => json!(answers::definition(documents, from_value(params)?)),
            (_, Asked::TextDocumentCompletion) => json!(answers::completion(documents, from_value(params)?)),
            (_, Asked::TextDocumentDocumentSymbol) => json!(answers::outline(documents, client, from_value(params)?)),
            (_, Asked::TextDocumentCodeAction) => json!(actions::actions(documents, client, from_value(params)?)),
            (_, Asked::TextDocumentCodeLens) => json!(actions::lenses(documents, from_value(params)?)),
            (_, Asked::WorkspaceExecuteCommand) => {
                return self.execute(id, from_value(params)?);
            }
            _ => return Err(Refusal(ErrorCode::MethodNotFound, format!("barrec does not answer `{method}`"))),
        }))
    }

    fn execute(&mut self, id: RequestId, params: ExecuteCommandParams) -> Result<Option<Value>, Refusal> {
        let arguments = json!(params.arguments);
        match &*params.command {
            RUN => {
                let (uri, position) = from_value(arguments)?;
                self.runs.start(id, &self.documents, &uri, position);
                Ok(None)
            }
            FIX if self.client.fixes == Fixes::Command => {
                actions::apply(from_value(arguments[0].clone())?);
                Ok(Some(Value::Null))
            }
            _ => Err(Refusal(ErrorCode::InvalidParams, "there is no such command".to_owned())),
        }
    }

    fn notice(&mut self, Notification { method, params }: Notification) -> serde_json::Result<()> {
        match Told::from(&*method) {
            Told::Initialized if self.client.watches_files => imports::ask_to_watch(),
            Told::TextDocumentDidOpen => self.documents.open(from_value(params)?),
            Told::TextDocumentDidChange => self.documents.change(from_value(params)?),
            Told::TextDocumentDidClose => self.documents.close(from_value(params)?),
            Told::TextDocumentDidSave | Told::WorkspaceDidChangeWatchedFiles => {
                self.documents.forget_importers();
            }
            Told::CancelRequest => self.runs.cancel(&from_value(params["id"].clone())?),
            _ => {}
        }
        Ok(())
    }
}

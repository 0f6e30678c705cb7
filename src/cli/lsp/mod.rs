//! `barrec lsp`: a language server on standard input and output.
//!
//! One thread reads messages, and this one answers them in order. A burst of edits is analysed once, when it pauses.
//! An item that is asked to run gets a thread of its own.
//!
//! Start at `Server::serve_request`. `documents` has the open texts and their analyses. `answers`, `actions` and `diagnostics`
//! put what `editing` says of those into the protocol's terms, with the help of `places`, `paths` and `uris`.

mod actions;
mod answers;
mod capabilities;
mod diagnostics;
mod documents;
mod imports;
mod paths;
mod places;
mod running;
mod transport;
mod uris;

use super::arguments::Options;
use crate::Status;
use capabilities::{Client, Fixes};
use documents::Documents;
use gen_lsp_types::{
    DidCloseTextDocumentParams, ExecuteCommandParams, LspNotificationMethod as NotificationMethod,
    LspRequestMethod as RequestMethod,
};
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

enum Reply {
    Now(Value),
    /// Another thread will send it.
    Later,
}

/// Why a request gets no result.
struct Refusal {
    code: ErrorCode,
    reason: String,
}

impl Refusal {
    fn new(code: ErrorCode, reason: impl ToString) -> Refusal {
        Refusal { code, reason: reason.to_string() }
    }
}

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Refusal {
        Refusal::new(ErrorCode::InvalidParams, error)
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
            Message::Notification(notification) if notification.method == NotificationMethod::Exit.as_str() => break,
            Message::Notification(notification) => {
                // A notification gets no reply, even if it is malformed.
                survive(|| server.take_notice(notification));
            }
            Message::Request(request) => server.reply_to(request),
            Message::Response(_) => {}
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
                survive(|| diagnostics::publish_changed(&mut self.documents));
            }
            match inbox.recv_timeout(POLLING_PERIOD) {
                Err(RecvTimeoutError::Timeout) => {}
                received => return received.ok(),
            }
        }
    }

    fn reply_to(&mut self, request: Request) {
        let id = request.id.clone();
        match survive(|| self.answer(request)) {
            Some(Ok(Reply::Now(result))) => send(Response::new_ok(id, result)),
            Some(Ok(Reply::Later)) => {}
            Some(Err(Refusal { code, reason })) => send(Response::new_err(id, code as i32, reason)),
            None => {
                let reason = "this met a fault in barrec".to_owned();
                send(Response::new_err(id, ErrorCode::InternalError as i32, reason));
            }
        }
    }

    fn answer(&mut self, request: Request) -> Result<Reply, Refusal> {
        self.documents.look_for_changed_imports();
        match self.phase {
            Phase::Starting if request.method == RequestMethod::Initialize.as_str() => {
                Ok(Reply::Now(self.initialize(&request.params)))
            }
            Phase::Starting => Err(Refusal::new(ErrorCode::ServerNotInitialized, "initialize first")),
            Phase::Serving => self.serve_request(request),
            Phase::ShutDown => Err(Refusal::new(ErrorCode::InvalidRequest, "the server is shut down")),
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        self.phase = Phase::Serving;
        self.client = Client::new(&params["capabilities"]);
        self.documents.workspace = params["rootPath"].as_str().map(PathBuf::from).filter(|root| root.is_absolute());
        let about = json!({ "name": "barrec", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": capabilities::offered_to(self.client), "serverInfo": about })
    }

    fn serve_request(&mut self, Request { id, method, params }: Request) -> Result<Reply, Refusal> {
        use RequestMethod::*;
        let client = self.client;
        let documents = &mut self.documents;
        Ok(Reply::Now(match RequestMethod::from(&*method) {
            Shutdown => {
                diagnostics::publish_changed(documents);
                self.phase = Phase::ShutDown;
                Value::Null
            }
            TextDocumentHover => json!(answers::hover(documents, client, from_value(params)?)),
            TextDocumentDefinition => json!(answers::definition(documents, from_value(params)?)),
            TextDocumentCompletion => json!(answers::completion(documents, from_value(params)?)),
            TextDocumentDocumentSymbol => json!(answers::outline(documents, client, from_value(params)?)),
            TextDocumentCodeAction => json!(actions::actions(documents, client, from_value(params)?)),
            TextDocumentCodeLens => json!(actions::lenses(documents, from_value(params)?)),
            WorkspaceExecuteCommand => return self.execute(id, from_value(params)?),
            _ => return Err(Refusal::new(ErrorCode::MethodNotFound, format!("barrec does not answer `{method}`"))),
        }))
    }

    fn execute(&mut self, id: RequestId, params: ExecuteCommandParams) -> Result<Reply, Refusal> {
        let arguments = json!(params.arguments);
        match &*params.command {
            RUN => {
                let (uri, position) = from_value(arguments)?;
                self.runs.start(id, &self.documents, &uri, position);
                Ok(Reply::Later)
            }
            FIX if self.client.fixes == Fixes::Command => {
                actions::apply(from_value(arguments[0].clone())?);
                Ok(Reply::Now(Value::Null))
            }
            _ => Err(Refusal::new(ErrorCode::InvalidParams, "there is no such command")),
        }
    }

    fn take_notice(&mut self, Notification { method, params }: Notification) -> serde_json::Result<()> {
        use NotificationMethod::*;
        if self.phase != Phase::Serving {
            return Ok(());
        }
        match NotificationMethod::from(&*method) {
            Initialized if self.client.watches_files => imports::ask_to_watch(),
            TextDocumentDidOpen => self.documents.open(from_value(params)?),
            TextDocumentDidChange => self.documents.change(from_value(params)?),
            TextDocumentDidClose => {
                let DidCloseTextDocumentParams { text_document } = from_value(params)?;
                self.documents.close(&text_document.uri);
                diagnostics::withdraw(text_document.uri);
            }
            TextDocumentDidSave | WorkspaceDidChangeWatchedFiles => self.documents.forget_importers(),
            CancelRequest => self.runs.cancel(&from_value(params["id"].clone())?),
            _ => {}
        }
        Ok(())
    }
}

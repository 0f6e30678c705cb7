//! What the client has said that it can do, and what the server offers in return.

use super::{FIX, RUN};
use gen_lsp_types::*;
use serde_json::Value;

/// The default is a client that has said nothing.
#[derive(Clone, Copy, Default)]
pub struct Client {
    pub reads_markdown: bool,
    pub nests_symbols: bool,
    pub watches_files: bool,
    pub fixes: Fixes,
}

/// How a quick fix can reach the client.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Fixes {
    /// As a code action that holds its edit.
    Literal,
    /// As a command, on which the server asks for the edit.
    Command,
    #[default]
    Never,
}

impl Client {
    /// Reads only the fields that matter, so that an oddity among the hundreds of others costs nothing.
    pub fn new(capabilities: &Value) -> Client {
        let document = &capabilities["textDocument"];
        let workspace = &capabilities["workspace"];
        let mut formats = document["hover"]["contentFormat"].as_array().into_iter().flatten();
        let preferred = formats.find(|&format| format == "markdown" || format == "plaintext");
        let fixes = if document["codeAction"]["codeActionLiteralSupport"].is_object() {
            Fixes::Literal
        } else if workspace["applyEdit"] == true {
            Fixes::Command
        } else {
            Fixes::Never
        };
        Client {
            reads_markdown: preferred.is_some_and(|format| format == "markdown"),
            nests_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            watches_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            fixes,
        }
    }
}

pub fn offered_to(client: Client) -> ServerCapabilities {
    let mut commands = vec![RUN.to_owned()];
    if client.fixes == Fixes::Command {
        commands.push(FIX.to_owned());
    }
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::Incremental),
        save: Some(true.into()),
        ..Default::default()
    };
    ServerCapabilities {
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(true.into()),
        document_symbol_provider: Some(true.into()),
        code_action_provider: Some(true.into()),
        code_lens_provider: Some(CodeLensOptions::default()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec!["\\".to_owned(), ":".to_owned()]),
            ..Default::default()
        }),
        execute_command_provider: Some(ExecuteCommandOptions { commands, ..Default::default() }),
        ..Default::default()
    }
}

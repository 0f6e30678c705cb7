//! The texts that the editor has open, and their analyses, which are made when they are first needed.

use super::imports::{Files, Import};
use super::paths::file_of;
use super::places::{offset, range};
use super::uris::path_of;
use crate::cli::files;
use crate::source::{Source, normalise_line_ends};
use crate::{Analysis, Interpreter, Location, Script};
use gen_lsp_types::*;
use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Duration;

const ANALYSIS_LIMIT: Duration = Duration::from_secs(5);

pub struct Documents {
    /// It only analyses, so it never holds a definition.
    interpreter: Interpreter,
    open: HashMap<Uri, Document>,
    /// The folder that the editor has open.
    pub workspace: Option<PathBuf>,
}

pub struct Document {
    pub version: i32,
    pub script: Script,
    pub analysis: Option<Analysis>,
    /// The files that the analysis read.
    imports: Vec<Import>,
    /// The editor has the diagnostics of its present analysis.
    is_published: bool,
}

impl Document {
    fn forget_analysis(&mut self) {
        self.analysis = None;
        self.imports.clear();
        self.is_published = false;
    }
}

fn script_at(uri: &Uri, text: &str) -> Script {
    // A byte-order mark would be dropped, and every column of its line would shift.
    let text = match text.strip_prefix('\u{feff}') {
        Some(rest) => &format!(" {rest}"),
        None => text,
    };
    let Some(path) = path_of(uri) else { return Script::new(uri.as_ref(), text) };
    let mut source = Source::new(&path.display().to_string(), text);
    files::place_at(&mut source, &path);
    Script::of(source)
}

impl Documents {
    pub fn new() -> Documents {
        let mut interpreter = Interpreter::new();
        interpreter.set_time_limit(Some(ANALYSIS_LIMIT));
        Documents { interpreter, open: HashMap::new(), workspace: None }
    }

    pub fn open(&mut self, DidOpenTextDocumentParams { text_document: item }: DidOpenTextDocumentParams) {
        self.set(item.uri, item.version, &item.text);
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let uri = params.text_document.text_document_identifier.uri;
        let Some(mut text) = self.script(&uri).map(|script| script.text().to_owned()) else { return };
        for change in params.content_changes {
            match change {
                TextDocumentContentChangeEvent::TextDocumentContentChangePartial(part) => {
                    let start = offset(&text, part.range.start);
                    let end = offset(&text, part.range.end);
                    text.replace_range(start.min(end)..end.max(start), &normalise_line_ends(&part.text));
                }
                TextDocumentContentChangeEvent::TextDocumentContentChangeWholeDocument(whole) => {
                    text = normalise_line_ends(&whole.text);
                }
            }
        }
        self.set(uri, params.text_document.version, &text);
    }

    pub fn close(&mut self, uri: &Uri) {
        self.open.remove(uri);
        self.forget_importers();
    }

    fn set(&mut self, uri: Uri, version: i32, text: &str) {
        self.forget_importers();
        let script = script_at(&uri, text);
        self.open.insert(uri, Document { version, script, analysis: None, imports: Vec::new(), is_published: false });
    }

    /// Some file has changed, so what imports files must be analysed again.
    pub fn forget_importers(&mut self) {
        for document in self.open.values_mut().filter(|document| !document.imports.is_empty()) {
            document.forget_analysis();
        }
    }

    pub fn look_for_changed_imports(&mut self) {
        for document in self.open.values_mut().filter(|document| document.imports.iter().any(Import::has_changed)) {
            document.forget_analysis();
        }
    }

    pub fn get(&self, uri: &Uri) -> Option<&Document> {
        self.open.get(uri)
    }

    pub fn script(&self, uri: &Uri) -> Option<Script> {
        self.open.get(uri).map(|document| document.script.clone())
    }

    /// A host that reads the open documents as the editor has them.
    pub fn files(&self) -> Files {
        Files::new(self.open.values().map(|document| document.script.clone()).collect())
    }

    /// Makes sure that the document has an analysis, if it is open.
    pub fn analyse(&mut self, uri: &Uri) {
        let mut files = self.files();
        if let Some(document) = self.open.get_mut(uri)
            && document.analysis.is_none()
        {
            document.analysis = Some(self.interpreter.analyse(&document.script, &mut files));
            document.imports = files.read;
        }
    }

    pub fn analysis(&mut self, uri: &Uri) -> Option<(Script, &Analysis)> {
        self.analyse(uri);
        let document = self.get(uri)?;
        Some((document.script.clone(), document.analysis.as_ref()?))
    }

    /// An open document keeps the name that the editor gave it. Any other file is named as `asker` would reach it.
    pub fn locate(&self, location: &Location, asker: &Script) -> Option<gen_lsp_types::Location> {
        let uri = match self.open.iter().find(|(_, document)| document.script == *location.script()) {
            Some((uri, _)) => uri.clone(),
            None => file_of(location.script(), asker, self.workspace.as_deref())?,
        };
        Some(gen_lsp_types::Location::new(uri, range(location)))
    }

    /// The documents whose diagnostics are due. They count as published at once, so that a fault in one is not repeated.
    pub fn take_unpublished(&mut self) -> Vec<Uri> {
        let mut due = Vec::new();
        for (uri, document) in &mut self.open {
            if !document.is_published {
                document.is_published = true;
                due.push(uri.clone());
            }
        }
        due
    }
}

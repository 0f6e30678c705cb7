//! The texts that the editor has open, their analyses, and their diagnostics.

use super::imports::{Files, Import};
use super::places::{file_of, offset, range};
use super::transport::notify;
use super::uris::path_of;
use crate::cli::files;
use crate::editing::{self, Severity};
use crate::source::{Source, Span, normalise_line_ends};
use crate::{Analysis, Interpreter, Location, Problem, Script};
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

struct Document {
    version: i32,
    script: Script,
    analysis: Option<Analysis>,
    /// The files that the analysis read.
    imports: Vec<Import>,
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
    let path = path_of(uri);
    // A byte-order mark would be dropped, and every column of its line would shift.
    let text = text.strip_prefix('\u{feff}').map_or(text.into(), |rest| std::borrow::Cow::from(format!(" {rest}")));
    let mut source = Source::new(&path.as_ref().map_or(uri.to_string(), |path| path.display().to_string()), &text);
    if let Some(path) = path {
        files::place_at(&mut source, &path);
    }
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

    pub fn close(&mut self, DidCloseTextDocumentParams { text_document }: DidCloseTextDocumentParams) {
        self.open.remove(&text_document.uri);
        self.forget_importers();
        publish(text_document.uri, Vec::new(), None);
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

    pub fn script(&self, uri: &Uri) -> Option<Script> {
        self.open.get(uri).map(|document| document.script.clone())
    }

    pub fn files(&self) -> Files {
        Files::new(self.open.values().map(|document| document.script.clone()).collect())
    }

    pub fn analysis(&mut self, uri: &Uri) -> Option<(Script, &Analysis)> {
        let mut files = self.files();
        let document = self.open.get_mut(uri)?;
        if document.analysis.is_none() {
            document.analysis = Some(self.interpreter.analyse(&document.script, &mut files));
            document.imports = files.read;
        }
        Some((document.script.clone(), document.analysis.as_ref()?))
    }

    /// An open document keeps the name that the editor gave it.
    pub fn locate(&self, location: &Location, asker: &Script) -> Option<gen_lsp_types::Location> {
        let open = self.open.iter().find(|(_, document)| document.script == *location.script());
        let uri = open
            .map(|(uri, _)| uri.clone())
            .or_else(|| file_of(location.script(), asker, self.workspace.as_deref()))?;
        Some(gen_lsp_types::Location::new(uri, range(location)))
    }

    /// Sends the diagnostics of each document that has changed.
    pub fn publish(&mut self) {
        let is_due = |(_, document): &mut (&Uri, &mut Document)| !std::mem::replace(&mut document.is_published, true);
        let due: Vec<Uri> =
            self.open.iter_mut().filter_map(|mut entry| is_due(&mut entry).then(|| entry.0.clone())).collect();
        for uri in due {
            self.analysis(&uri);
            let Document { version, script, analysis: Some(analysis), .. } = &self.open[&uri] else { continue };
            let problems = analysis.problems().iter().chain(analysis.warnings());
            let diagnostics = problems.map(|problem| self.diagnostic(problem, script, analysis)).collect();
            publish(uri, diagnostics, Some(*version));
        }
    }

    /// A problem in another file is shown at the import that leads to it.
    pub fn diagnostic(&self, problem: &Problem, script: &Script, analysis: &Analysis) -> Diagnostic {
        let fault = problem.location();
        let labels = Vec::from_iter(problem.labels());
        let is_own = fault.script() == script;
        let heading =
            if is_own { String::new() } else { format!("in {}, line {}: ", fault.script().name(), fault.start().line) };
        let related = labels.iter().skip(usize::from(is_own)).filter_map(|(location, text)| {
            Some(DiagnosticRelatedInformation { location: self.locate(location, script)?, message: (*text).to_owned() })
        });
        let place =
            if is_own { fault } else { script.at(analysis.import_of(fault.script()).unwrap_or(Span::new(0, 0))) };
        Diagnostic {
            range: range(&place),
            severity: Some(if editing::severity(problem) == Severity::Warning {
                DiagnosticSeverity::Warning
            } else {
                DiagnosticSeverity::Error
            }),
            source: Some("barrec".to_owned()),
            message: (heading + &editing::summary(problem)).into(),
            related_information: Some(related.collect()),
            ..Default::default()
        }
    }
}

fn publish(uri: Uri, diagnostics: Vec<Diagnostic>, version: Option<i32>) {
    notify::<PublishDiagnosticsNotification>(PublishDiagnosticsParams { uri, diagnostics, version });
}

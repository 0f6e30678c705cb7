//! Tells the editor of the errors and warnings in its documents.

use super::documents::{Document, Documents};
use super::places::range;
use super::transport::notify;
use crate::editing::{self, Severity};
use crate::source::Span;
use crate::{Analysis, Problem, Script};
use gen_lsp_types::*;

/// Sends the diagnostics of each document that has changed.
pub fn publish_changed(documents: &mut Documents) {
    for uri in documents.take_unpublished() {
        documents.analyse(&uri);
        let Some(Document { version, script, analysis: Some(analysis), .. }) = documents.get(&uri) else { continue };
        let problems = analysis.problems().iter().chain(analysis.warnings());
        let diagnostics = problems.map(|problem| diagnostic(problem, script, analysis, documents)).collect();
        notify::<PublishDiagnosticsNotification>(PublishDiagnosticsParams {
            uri,
            diagnostics,
            version: Some(*version),
        });
    }
}

/// For a document that has been closed.
pub fn withdraw(uri: Uri) {
    notify::<PublishDiagnosticsNotification>(PublishDiagnosticsParams { uri, diagnostics: Vec::new(), version: None });
}

/// A problem in another file is shown at the import that leads to it.
fn diagnostic(problem: &Problem, script: &Script, analysis: &Analysis, documents: &Documents) -> Diagnostic {
    let mut place = problem.location();
    let mut message = editing::summary(problem);
    let mut labels = problem.labels();
    if place.script() == script {
        // The first label is at the diagnostic's own place, and needs no link.
        labels.next();
    } else {
        message = format!("in {}, line {}: {message}", place.script().name(), place.start().line);
        place = script.at(analysis.import_of(place.script()).unwrap_or(Span::new(0, 0)));
    }

    let related = labels.filter_map(|(location, text)| {
        Some(DiagnosticRelatedInformation { location: documents.locate(&location, script)?, message: text.to_owned() })
    });
    let severity = match editing::severity(problem) {
        Severity::Error | Severity::Hole => DiagnosticSeverity::Error,
        Severity::Warning => DiagnosticSeverity::Warning,
    };
    Diagnostic {
        range: range(&place),
        severity: Some(severity),
        source: Some("barrec".to_owned()),
        message: message.into(),
        related_information: Some(related.collect()),
        ..Default::default()
    }
}

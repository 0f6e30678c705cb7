//! What the editor may offer to do to a document: apply a quick fix, or run an item.

use super::capabilities::{Client, Fixes};
use super::documents::Documents;
use super::places::range;
use super::transport::request;
use super::{FIX, RUN};
use crate::editing::{self, Fix};
use gen_lsp_types::*;
use serde_json::json;

/// The fixes for the problems on these lines, and then the offer to run the item there.
pub fn actions(documents: &mut Documents, client: Client, params: CodeActionParams) -> Option<Vec<CodeActionResponse>> {
    let uri = &params.text_document.uri;
    let is_here = |found: Range| found.start.line <= params.range.end.line && params.range.start.line <= found.end.line;
    let (script, analysis) = documents.analysis(uri)?;
    let kinds = params.context.only.unwrap_or_default();
    let wants_all = kinds.is_empty() || kinds.contains(&CodeActionKind::Empty);

    let mut actions = Vec::new();
    if wants_all || kinds.contains(&CodeActionKind::QuickFix) {
        for problem in analysis.problems() {
            let location = problem.location();
            if *location.script() == script && is_here(range(&location)) {
                actions.extend(editing::fixes(problem).into_iter().filter_map(|fix| offer(client, uri, fix)));
            }
        }
    }
    if wants_all && let Some(item) = runnable(&script).find(|&item| is_here(item)) {
        actions.push(run_command("Run this item", uri, item).into());
    }
    Some(actions)
}

/// In the form that the client takes, if any.
fn offer(client: Client, uri: &Uri, Fix { title, location, text }: Fix) -> Option<CodeActionResponse> {
    let changes = [(uri.clone(), vec![TextEdit::new(range(&location), text)])];
    let edit = WorkspaceEdit { changes: Some(changes.into()), ..Default::default() };
    match client.fixes {
        Fixes::Literal => {
            let kind = Some(CodeActionKind::QuickFix);
            Some(CodeAction { title, kind, edit: Some(edit), ..Default::default() }.into())
        }
        Fixes::Command => Some(Command::new(title, None, FIX.to_owned(), Some(vec![json!(edit)])).into()),
        Fixes::Never => None,
    }
}

pub fn apply(edit: WorkspaceEdit) {
    request::<ApplyWorkspaceEditRequest>(ApplyWorkspaceEditParams { edit, ..Default::default() });
}

pub fn lenses(documents: &mut Documents, params: CodeLensParams) -> Option<Vec<CodeLens>> {
    let uri = &params.text_document.uri;
    let lens = |range| CodeLens { range, command: Some(run_command("Run", uri, range)), data: None };
    Some(runnable(&documents.script(uri)?).map(lens).collect())
}

/// The places of the items that can be run.
fn runnable(script: &crate::Script) -> impl Iterator<Item = Range> + use<> {
    editing::outline(script).into_iter().filter(|entry| entry.is_runnable).map(|entry| range(&entry.location))
}

fn run_command(title: &str, uri: &Uri, item: Range) -> Command {
    Command::new(title.to_owned(), None, RUN.to_owned(), Some(vec![json!(uri), json!(item.start)]))
}

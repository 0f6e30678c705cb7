//! The requests that only read a document. Each gives nothing for one that is not open.

use super::RUN;
use super::documents::Documents;
use super::places::{place, range};
use crate::Kind;
use crate::editing::{self, Entry, Sort};
use gen_lsp_types::*;
use serde_json::json;

pub fn hover(documents: &mut Documents, at: TextDocumentPositionParams) -> Option<Hover> {
    let (script, analysis) = documents.analysis(&at.text_document.uri)?;
    let editing::Hover { location, code, prose } = editing::hover(analysis, place(&script, at.position))?;
    let value = format!("{}\n\n{}", fenced(&code), crate::view::comment_as_markdown(&prose, fenced));
    let contents =
        Contents::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value: value.trim_end().to_owned() });
    Some(Hover { contents, range: Some(range(&location)) })
}

/// The fence is longer than any row of backticks inside it.
fn fenced(code: &str) -> String {
    let fence = "`".repeat(code.split(|character| character != '`').map(str::len).fold(2, usize::max) + 1);
    format!("{fence}barrec\n{code}\n{fence}")
}

pub fn definition(documents: &mut Documents, at: TextDocumentPositionParams) -> Option<Location> {
    let (script, analysis) = documents.analysis(&at.text_document.uri)?;
    let place = place(&script, at.position);
    let target = analysis.imported_at(place).or_else(|| analysis.describe(place)?.1.definition)?;
    documents.locate(&target)
}

pub fn completion(documents: &mut Documents, at: TextDocumentPositionParams) -> Option<Vec<CompletionItem>> {
    let (script, analysis) = documents.analysis(&at.text_document.uri)?;
    let (word, candidates) = editing::complete(analysis, &script, place(&script, at.position));
    let range = range(&word);
    let item = |(rank, editing::Candidate { label, detail, sort })| {
        let kind = match sort {
            Sort::Name(Kind::Type) => CompletionItemKind::Class,
            Sort::Name(Kind::Local | Kind::Proof) => CompletionItemKind::Variable,
            Sort::Name(_) => CompletionItemKind::Function,
            Sort::Word => CompletionItemKind::Keyword,
            Sort::Module => CompletionItemKind::Module,
            Sort::Symbol => CompletionItemKind::Text,
        };
        let edit = TextEdit::new(range, String::clone(if sort == Sort::Symbol { &detail } else { &label }));
        CompletionItem {
            filter_text: (sort == Sort::Symbol).then(|| label.clone()),
            label,
            kind: Some(kind),
            detail: Some(detail),
            sort_text: Some(format!("{rank:05}")),
            text_edit: Some(edit.into()),
            ..Default::default()
        }
    };
    Some((0_usize..).zip(candidates).map(item).collect())
}

pub fn outline(documents: &mut Documents, params: DocumentSymbolParams) -> Option<Vec<DocumentSymbol>> {
    let symbol = |Entry { location, name, .. }| {
        let (name, kind) = name?;
        #[expect(deprecated, reason = "the struct has no default, and one of its fields is deprecated")]
        Some(DocumentSymbol {
            name: name.text().to_owned(),
            kind: if kind == Kind::Type { SymbolKind::Class } else { SymbolKind::Function },
            detail: matches!(kind, Kind::Theorem | Kind::Formula).then(|| format!("{kind:?}").to_lowercase()),
            range: range(&location),
            selection_range: range(&name),
            tags: None,
            deprecated: None,
            children: None,
        })
    };
    Some(editing::outline(&documents.script(&params.text_document.uri)?).into_iter().filter_map(symbol).collect())
}

/// The fixes for the problems on these lines, and then the offer to run the item there.
pub fn actions(documents: &mut Documents, params: CodeActionParams) -> Option<Vec<CodeActionResponse>> {
    let (uri, asked) = (&params.text_document.uri, params.range);
    let is_here = |found: Range| found.start.line <= asked.end.line && asked.start.line <= found.end.line;
    let (script, analysis) = documents.analysis(uri)?;
    let problems =
        analysis.problems().iter().filter(|it| *it.location().script() == script && is_here(range(&it.location())));
    let fixes = problems.flat_map(editing::fixes).map(|fix| CodeAction {
        title: fix.title,
        kind: Some(CodeActionKind::QuickFix),
        edit: Some(edit_of(uri, TextEdit::new(range(&fix.location), fix.text))),
        ..Default::default()
    });
    let run = runnable(&script).find(|&item| is_here(item)).filter(|_| params.context.only.is_none());
    Some(fixes.map(Into::into).chain(run.map(|item| run_command("Run this item", uri, item).into())).collect())
}

fn edit_of(uri: &Uri, edit: TextEdit) -> WorkspaceEdit {
    WorkspaceEdit { changes: Some([(uri.clone(), vec![edit])].into()), ..Default::default() }
}

pub fn lenses(documents: &mut Documents, params: CodeLensParams) -> Option<Vec<CodeLens>> {
    let uri = &params.text_document.uri;
    let lens = |range| CodeLens { range, command: Some(run_command("Run", uri, range)), data: None };
    Some(runnable(&documents.script(uri)?).map(lens).collect())
}

fn runnable(script: &crate::Script) -> impl Iterator<Item = Range> + use<> {
    editing::outline(script).into_iter().filter(|entry| entry.is_runnable).map(|entry| range(&entry.location))
}

fn run_command(title: &str, uri: &Uri, item: Range) -> Command {
    Command::new(title.to_owned(), None, RUN.to_owned(), Some(vec![json!(uri), json!(item.start)]))
}

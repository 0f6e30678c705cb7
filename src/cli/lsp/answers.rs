//! The requests that only read a document. Each gives nothing for one that is not open.

use super::capabilities::Client;
use super::documents::Documents;
use super::places::{place, range};
use crate::Kind;
use crate::editing::{self, Candidate, Entry, Sort};
use crate::view::comment_as_markdown;
use gen_lsp_types::*;

pub fn hover(documents: &mut Documents, client: Client, params: TextDocumentPositionParams) -> Option<Hover> {
    let (script, analysis) = documents.analysis(&params.text_document.uri)?;
    let editing::Hover { location, code, prose } = editing::hover(analysis, place(&script, params.position))?;
    // Some editors show only the first line, so the type or the goal comes first.
    let (kind, text) = if client.reads_markdown {
        (MarkupKind::Markdown, format!("{}\n\n{}", fenced(&code), comment_as_markdown(&prose, fenced)))
    } else {
        (MarkupKind::PlainText, format!("{code}\n\n{prose}"))
    };
    let contents = MarkupContent { kind, value: text.trim_end().to_owned() };
    Some(Hover { contents: contents.into(), range: Some(range(&location)) })
}

/// The fence is longer than any row of backticks inside it.
fn fenced(code: &str) -> String {
    let longest_row = code.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat((longest_row + 1).max(3));
    format!("{fence}barrec\n{code}\n{fence}")
}

pub fn definition(documents: &mut Documents, params: TextDocumentPositionParams) -> Option<Location> {
    let (script, analysis) = documents.analysis(&params.text_document.uri)?;
    let place = place(&script, params.position);
    let target = match analysis.imported_at(place) {
        Some(module) => module,
        None => {
            let (_, description) = analysis.describe(place)?;
            description.definition?
        }
    };
    documents.locate(&target, &script)
}

pub fn completion(documents: &mut Documents, params: TextDocumentPositionParams) -> Option<Vec<CompletionItem>> {
    let (script, analysis) = documents.analysis(&params.text_document.uri)?;
    let (word, candidates) = editing::complete(analysis, &script, place(&script, params.position));
    let range = range(&word);
    Some(candidates.into_iter().enumerate().map(|(rank, candidate)| completion_item(candidate, rank, range)).collect())
}

/// `word` is the place of the text that it replaces.
fn completion_item(Candidate { label, detail, sort }: Candidate, rank: usize, word: Range) -> CompletionItem {
    let kind = match sort {
        Sort::Name(Kind::Type) => CompletionItemKind::Class,
        Sort::Name(Kind::Local | Kind::Proof) => CompletionItemKind::Variable,
        Sort::Name(Kind::Term | Kind::Value | Kind::Theorem | Kind::Formula) => CompletionItemKind::Function,
        Sort::Word => CompletionItemKind::Keyword,
        Sort::Module => CompletionItemKind::Module,
        Sort::Symbol => CompletionItemKind::Text,
    };
    let new_text = if sort == Sort::Symbol { detail.clone() } else { label.clone() };
    CompletionItem {
        // Without it, Neovim takes the list to be filtered already.
        filter_text: Some(label.clone()),
        label,
        kind: Some(kind),
        detail: Some(detail),
        sort_text: Some(format!("{rank:05}")),
        text_edit: Some(TextEdit::new(word, new_text).into()),
        ..Default::default()
    }
}

pub fn outline(
    documents: &mut Documents,
    client: Client,
    params: DocumentSymbolParams,
) -> Option<DocumentSymbolResponse> {
    let uri = params.text_document.uri;
    let symbols = editing::outline(&documents.script(&uri)?).into_iter().filter_map(symbol);
    if client.nests_symbols {
        return Some(Vec::from_iter(symbols).into());
    }
    let flat = |symbol: DocumentSymbol| {
        let about = BaseSymbolInformation::new(symbol.name, symbol.kind, None, None);
        SymbolInformation::new(None, Location::new(uri.clone(), symbol.range), about)
    };
    Some(Vec::from_iter(symbols.map(flat)).into())
}

fn symbol(Entry { location, name, .. }: Entry) -> Option<DocumentSymbol> {
    let (name, kind) = name?;
    let detail = match kind {
        Kind::Theorem => Some("theorem".to_owned()),
        Kind::Formula => Some("formula".to_owned()),
        Kind::Term | Kind::Local | Kind::Value | Kind::Type | Kind::Proof => None,
    };
    #[expect(deprecated, reason = "the struct has no default, and one of its fields is deprecated")]
    Some(DocumentSymbol {
        name: name.text().to_owned(),
        kind: if kind == Kind::Type { SymbolKind::Class } else { SymbolKind::Function },
        detail,
        range: range(&location),
        selection_range: range(&name),
        tags: None,
        deprecated: None,
        children: None,
    })
}

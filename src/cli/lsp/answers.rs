//! The requests that only read a document. Each gives nothing for one that is not open.

use super::capabilities::Client;
use super::documents::Documents;
use super::places::{place, range};
use crate::Kind;
use crate::editing::{self, Entry, Sort};
use gen_lsp_types::*;

pub fn hover(documents: &mut Documents, client: Client, at: TextDocumentPositionParams) -> Option<Hover> {
    let (script, analysis) = documents.analysis(&at.text_document.uri)?;
    let editing::Hover { location, code, prose } = editing::hover(analysis, place(&script, at.position))?;
    // Some editors show only the first line, so the type or the goal comes first.
    let (kind, text) = if client.reads_markdown {
        (MarkupKind::Markdown, format!("{}\n\n{}", fenced(&code), crate::view::comment_as_markdown(&prose, fenced)))
    } else {
        (MarkupKind::PlainText, format!("{code}\n\n{prose}"))
    };
    let contents = MarkupContent { kind, value: text.trim_end().to_owned() };
    Some(Hover { contents: contents.into(), range: Some(range(&location)) })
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
    documents.locate(&target, &script)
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
            // Without it, Neovim takes the list to be filtered already.
            filter_text: Some(label.clone()),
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
}

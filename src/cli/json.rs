//! `--json`: each event as one object. `docs/command-line.md` lists the fields.

use crate::core::Calls;
use crate::interpreter::{Event, Place};
use crate::source::{Diagnostic, Source, Span};
use crate::view::Table;
use serde_json::{Value, json};

pub fn event(place: Place, event: Event) -> String {
    let (kind, fields) = match event {
        Event::Value { value, ty, calls: None } => ("value", json!({ "value": value, "type": ty })),
        Event::Value { value, ty, calls: Some(calls) } => {
            ("value", json!({ "value": value, "type": ty, "calls": counts(calls) }))
        }
        Event::Type(ty) => ("type", json!({ "type": ty })),
        Event::Table(rows) => ("table", table(rows)),
        Event::Text(text) | Event::Remark(text) => ("text", json!({ "text": text })),
        Event::Error(diagnostic) => ("error", error(diagnostic, place.source)),
    };
    let span = if let Event::Error(diagnostic) = event { diagnostic.span() } else { place.span };
    joined([json!({ "kind": kind, "file": place.source.name }), range(place.source, span), fields]).to_string()
}

/// An object that has no place in a source.
pub fn bare(kind: &str, field: &str, text: &str) -> String {
    json!({ "kind": kind, field: text }).to_string()
}

fn joined(objects: impl IntoIterator<Item = Value>) -> Value {
    let fields =
        objects.into_iter().filter_map(|object| if let Value::Object(fields) = object { Some(fields) } else { None });
    Value::Object(fields.flatten().collect())
}

fn range(source: &Source, span: Span) -> Value {
    let (start, end) = (source.position(span.start), source.position(span.end));
    json!({ "line": start.line, "column": start.column, "end_line": end.line, "end_column": end.column })
}

fn counts(calls: Calls) -> Value {
    calls.iter().map(|(recursor, count)| (recursor.name(), count)).collect()
}

fn table(table: &Table) -> Value {
    let rows = table.rows.iter().map(|row| {
        let cells = row.cells.iter().map(|cell| json!({ "value": cell.value, "calls": counts(cell.calls) }));
        json!({ "label": row.label, "cells": cells.collect::<Value>() })
    });
    json!({ "variable": table.variable, "columns": table.columns, "rows": rows.collect::<Value>() })
}

fn error(diagnostic: &Diagnostic, source: &Source) -> Value {
    let labels =
        diagnostic.labels.iter().map(|label| joined([range(source, label.span), json!({ "text": label.text })]));
    json!({ "message": diagnostic.title, "labels": labels.collect::<Value>(), "notes": diagnostic.notes, "hints": diagnostic.hints })
}

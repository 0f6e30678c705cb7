//! Results and errors as JSON. `docs/command-line.md` lists the fields.

use super::event::{Content, Output, Problem};
use super::report::CheckReport;
use super::script::Location;
use super::standing::Standing;
use crate::source::Severity;
use crate::view::{Table, calls_as_json};
use serde_json::{Map, Value, json};

impl Output<'_> {
    /// The object that `barrec --json` prints for it.
    pub fn json(&self) -> String {
        let (kind, fields) = match self.content {
            Content::Value { value, ty, calls: None } => ("value", json!({ "value": value, "type": ty })),
            Content::Value { value, ty, calls: Some(calls) } => {
                ("value", json!({ "value": value, "type": ty, "calls": calls_as_json(calls) }))
            }
            Content::Type(ty) => ("type", json!({ "type": ty })),
            Content::Table(rows) => ("table", table(rows)),
            Content::Check(report) => ("check", check(report)),
            Content::Text(text) => ("text", json!({ "text": text })),
        };
        object(kind, &self.location, fields)
    }
}

impl Problem {
    /// The object that `barrec --json` prints for it.
    pub fn json(&self) -> String {
        let labels: Value =
            self.labels().map(|(place, text)| joined([range(&place), json!({ "text": text })])).collect();
        let fields =
            json!({ "message": self.message(), "labels": labels, "notes": self.notes(), "hints": self.hints() });
        let kind = match self.diagnostic.severity {
            Severity::Error | Severity::Hole => "error",
            Severity::Warning => "warning",
        };
        object(kind, &self.location(), fields)
    }
}

impl Standing {
    /// The object that `barrec --json` prints for it.
    pub fn json(&self) -> String {
        let fields = json!({
            "name": self.name,
            "status": self.verdict.words(),
            "rests_on": self.rests_on,
            "solvers": self.solvers,
            "axioms": self.axioms,
        });
        object("theorem", &self.location, fields)
    }
}

fn object(kind: &str, location: &Location, fields: Value) -> String {
    joined([json!({ "kind": kind, "file": location.script().name() }), range(location), fields]).to_string()
}

/// One object with the fields of all, in order.
fn joined(objects: impl IntoIterator<Item = Value>) -> Value {
    let mut all = Map::new();
    for object in objects {
        if let Value::Object(fields) = object {
            all.extend(fields);
        }
    }
    Value::Object(all)
}

fn range(location: &Location) -> Value {
    let start = location.start();
    let end = location.end();
    json!({ "line": start.line, "column": start.column, "end_line": end.line, "end_column": end.column })
}

fn check(report: &CheckReport) -> Value {
    let values =
        report.values.iter().map(|value| json!({ "name": *value.name, "type": value.ty, "value": value.term }));
    let types = report.types.iter().map(|(name, ty)| json!({ "name": **name, "type": ty }));
    let mut fields = json!({
        "verdict": report.verdict(),
        "decided": report.findings.is_decided(),
        "tests": report.findings.tests(),
        "passed": report.findings.passed,
        "premise_false": report.findings.premise_false,
        "out_of_budget": report.findings.out_of_budget,
        "values": values.collect::<Value>(),
    });
    if !report.types.is_empty() {
        fields["types"] = types.collect();
    }
    fields
}

fn table(table: &Table) -> Value {
    let rows = table.rows.iter().map(|row| {
        let cells = row.cells.iter().map(|cell| json!({ "value": cell.value, "calls": calls_as_json(cell.calls) }));
        json!({ "label": row.label, "cells": cells.collect::<Value>() })
    });
    json!({ "variable": table.variable, "columns": table.columns, "rows": rows.collect::<Value>() })
}

//! `--json`, whose fields are promised.

use crate::support::barrec;
use serde_json::{Value, json};

fn objects(text: &str) -> Vec<Value> {
    barrec(&["--json", "-e", text]).output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_result_is_one_object() {
    let [value, stats, ty, text, table] =
        objects("1 + 1\n:stats BR (\\_ p. p 0) size (\\_. 0) []\n:type succ\n:echo \"hi\"\n:table n in [1] => n")
            .try_into()
            .unwrap();
    let place = json!({ "kind": "value", "file": "-e", "line": 1, "column": 1, "end_line": 1, "end_column": 6, "value": "2", "type": "Nat" });
    assert_eq!(value, place);
    assert_eq!((&stats["value"], &stats["calls"]), (&json!("1"), &json!({ "BR": 2 })));
    assert_eq!((&ty["kind"], &ty["type"]), (&json!("type"), &json!("Nat -> Nat")));
    assert_eq!((&text["kind"], &text["text"]), (&json!("text"), &json!("\"hi\"")));
    assert_eq!((&table["variable"], &table["columns"]), (&json!("n"), &json!(["n"])));
    assert_eq!(table["rows"], json!([{ "label": "1", "cells": [{ "value": "1", "calls": {} }] }]));
}

#[test]
fn an_error_has_its_place_labels_and_hints() {
    let [error] = objects("def φ = 1\nφ + True").try_into().unwrap();
    let label = json!({ "line": 2, "column": 5, "end_line": 2, "end_column": 9, "text": "unknown name" });
    assert_eq!((&error["kind"], &error["line"], &error["column"]), (&json!("error"), &json!(2), &json!(5)));
    assert_eq!((&error["message"], &error["labels"]), (&json!("`True` is not defined"), &json!([label])));
    assert_eq!((&error["hints"], &error["notes"]), (&json!(["Write `true`, in lower case."]), &json!([])));
}

#[test]
fn an_unreadable_file_is_an_object_too() {
    let ran = barrec(&["--json", "missing.t"]);
    assert_eq!((ran.status, &serde_json::from_str::<Value>(&ran.output).unwrap()["kind"]), (2, &json!("error")));
}

#[test]
fn a_check_has_its_verdict_counts_and_values() {
    let [refuted, passed] = objects(":check ∀n. n < 3\n:check ∀b. b → b").try_into().unwrap();
    assert_eq!((&refuted["kind"], &refuted["verdict"]), (&json!("check"), &json!("counterexample")));
    assert_eq!(refuted["values"], json!([{ "name": "n", "type": "Nat", "value": "3" }]));
    assert_eq!((&passed["verdict"], &passed["decided"]), (&json!("no counterexample"), &json!(true)));
    assert_eq!(
        ["tests", "passed", "premise_false", "out_of_budget"].map(|count| &passed[count]),
        [2, 1, 1, 0].map(Value::from).each_ref()
    );
}

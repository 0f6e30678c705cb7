//! A tree as one web page that needs nothing else. `data.js` describes what the script is given.

use super::names::Names;
use super::panel::Panel;
use super::texts::Texts;
use super::{Folding, Tree, describe, points};
use crate::view::line::{clip, flatten};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

/// Each after those that it imports.
const MODULES: [&str; 8] = [
    include_str!("data.js"),
    include_str!("run.js"),
    include_str!("layout.js"),
    include_str!("camera.js"),
    include_str!("paint.js"),
    include_str!("details.js"),
    include_str!("pane.js"),
    include_str!("main.js"),
];
/// Numbered cells are drawn without gaps up to this one.
const DENSE: usize = 64;

impl Tree {
    pub(in crate::view) fn page(&self, folding: Folding) -> String {
        let term = flatten(&self.term);
        let mut texts = Texts::default();
        let mut names = self.names(folding);
        let runs: Vec<String> = self.panels().iter().map(|run| self.run_data(run, &mut texts, &mut names)).collect();
        let header = json!({ "term": term, "result": flatten(&self.result), "note": self.unrecorded_note() });
        let texts = Value::from_iter(texts.iter());
        let letters = json!(names.key());
        let data = format!(r#"{{"header":{header},"texts":{texts},"letters":{letters},"runs":[{}]}}"#, runs.join(","));
        format!(
            include_str!("page.html"),
            title = html_escape::encode_text(&clip(&term, 100)),
            style = include_str!("page.css"),
            // No `<` is left to end the element or to open a comment.
            data = data.replace('<', "\\u003c"),
            script = bundle(),
        )
    }

    fn run_data(&self, panel: &Panel, texts: &mut Texts, names: &mut Names) -> String {
        let points = points::of_calls(panel.ids.iter().map(|&id| &self.trace.calls[id]), DENSE);
        let cells: FxHashMap<&str, usize> = points.iter().map(String::as_str).zip(0..).collect();
        let mut calls = String::new();
        for &id in &panel.ids {
            let call = &self.trace.calls[id];
            let parent = call.parent.and_then(|parent| panel.ids.binary_search(&parent).ok());
            let mut added = Vec::new();
            for (point, value) in points::filled(call) {
                added.push([cells[&*point], texts.number(&names.label(value))]);
            }
            let reads: Vec<String> = describe::points_read(call).collect();
            let row = json!([
                id,
                parent,
                texts.number(call.recursor.name()),
                call.size,
                added,
                points::pointed_at(call).map(|point| cells[&*point]),
                texts.number(call.control.as_deref().unwrap_or_default()),
                texts.number(&reads.join("\n")),
                u8::from(call.is_bar),
                texts.number(&self.verdict(call).unwrap_or_default()),
                texts.number(&names.shorten(&call.result)),
            ]);
            calls += if calls.is_empty() { "" } else { "," };
            calls += &row.to_string();
        }
        let heading = json!(panel.heading);
        let rule = json!(panel.rule);
        let points = json!(points);
        let account = json!(panel.account.last().map_or("", String::as_str));
        format!(r#"{{"heading":{heading},"rule":{rule},"account":{account},"points":{points},"calls":[{calls}]}}"#)
    }
}

/// Joins the modules into one, where they need not import each other.
fn bundle() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines()).filter(|line| !line.starts_with("import "));
    lines.flat_map(|line| [line, "\n"]).collect()
}

//! The interpreter's host: it passes each event on to the page.

use crate::{milliseconds, send};
use barrec::{Event, Host, Location, Picture, Position, Problem, Progress, Screen, editing};
use serde_json::{Value, json};
use std::path::Path;
use std::time::Duration;

/// A page cannot lay out much more than this, so the rest of a run's output is dropped, and it says so.
const LONGEST_RESULT: usize = 50_000;
const MOST_BYTES: usize = 1_000_000;
const MOST_RESULTS: usize = 3_000;
const BETWEEN_REPORTS_MS: f64 = 100.0;

#[derive(Default)]
pub struct Page {
    is_prompt: bool,
    /// Those of this worker so far. The page asks for one by its index.
    pub pictures: Vec<Option<Picture>>,
    bytes: usize,
    results: usize,
    is_full: bool,
    reported: f64,
}

impl Page {
    pub fn begin(&mut self, is_prompt: bool) {
        // A tree may hold a million calls, so only the latest are kept for downloading.
        const KEPT: usize = 30;
        self.pictures.iter_mut().rev().skip(KEPT).for_each(|picture| *picture = None);
        *self = Page {
            is_prompt,
            pictures: std::mem::take(&mut self.pictures),
            reported: milliseconds(),
            ..Page::default()
        };
    }

    fn show(&mut self, kind: &str, location: Option<&Location>, text: &str) {
        let line = location.map(|location| location.end().line);
        let text = shortened(text);
        (self.bytes, self.results) = (self.bytes + text.len(), self.results + 1);
        if self.bytes <= MOST_BYTES && self.results <= MOST_RESULTS
            || kind == "problem" && self.results <= 2 * MOST_RESULTS
        {
            send(&json!({ "kind": kind, "line": line, "text": text }));
        } else if !std::mem::replace(&mut self.is_full, true) {
            send(&json!({ "kind": "remark", "line": line, "text": "The page shows no more of this run's output." }));
        }
    }
}

pub fn shortened(text: &str) -> String {
    match text.char_indices().nth(LONGEST_RESULT) {
        Some((end, _)) => {
            format!("{}... (the page leaves out {} characters)", &text[..end], text[end..].chars().count())
        }
        None => text.to_owned(),
    }
}

impl Host for Page {
    fn report(&mut self, event: Event) {
        match event {
            Event::Output(output) => self.show("output", Some(output.location()), &output.to_string()),
            Event::Problem(problem) => self.show("problem", Some(&problem.location()), &problem.to_string()),
            Event::Warning(warning) => self.show("warning", Some(&warning.location()), &warning.to_string()),
            Event::Remark(text) => self.show("remark", None, text),
            Event::Picture(picture) if !self.is_full => {
                let formats = picture.formats();
                let location = picture.location();
                let format = if formats.contains(&"html") { "html" } else { "svg" };
                let view = json!({ "format": format, "text": picture.export(format).ok() });
                let line = location.end().line;
                let title = location.text();
                let index = self.pictures.len();
                send(
                    &json!({ "kind": "picture", "line": line, "title": title, "index": index, "formats": formats, "view": view }),
                );
                self.pictures.push(Some(picture.clone()));
            }
            _ => {}
        }
    }

    fn keep_going(&mut self, Progress { calls, depth, tests, .. }: Progress) -> bool {
        let now = milliseconds();
        if now - self.reported > BETWEEN_REPORTS_MS {
            self.reported = now;
            send(&json!({ "kind": "progress", "calls": calls, "depth": depth, "tests": tests }));
        }
        true
    }

    fn write(&mut self, path: &Path, text: &str) -> Result<bool, String> {
        send(&json!({ "kind": "file", "name": path.file_name().unwrap_or_default().to_string_lossy(), "text": text }));
        Ok(true)
    }

    fn now(&self) -> Duration {
        Duration::from_secs_f64(milliseconds() / 1e3)
    }

    fn screen(&self) -> Screen {
        let mut screen = Screen::default();
        screen.is_prompt = self.is_prompt;
        screen
    }
}

/// A stretch of text, in the UTF-16 offsets that the editor counts.
pub fn stretch(location: &Location) -> Value {
    let offset = |Position { line, column }| {
        let mut lines = location.script().text().split_inclusive('\n');
        let before: usize = lines.by_ref().take(line - 1).map(|line| line.encode_utf16().count()).sum();
        before + lines.next().unwrap_or_default().chars().take(column - 1).map(char::len_utf16).sum::<usize>()
    };
    json!({ "from": offset(location.start()), "to": offset(location.end()) })
}

/// For the editor's underlines.
pub fn diagnostic(problem: &Problem) -> Value {
    let severity = match editing::severity(problem) {
        editing::Severity::Error => "error",
        editing::Severity::Hole => "info",
        editing::Severity::Warning => "warning",
    };
    let fixes = editing::fixes(problem)
        .into_iter()
        .map(|fix| json!({ "title": fix.title, "at": stretch(&fix.location), "text": fix.text }));
    let message = shortened(&editing::summary(problem));
    json!({ "at": stretch(&problem.location()), "severity": severity, "message": message, "fixes": fixes.collect::<Value>() })
}

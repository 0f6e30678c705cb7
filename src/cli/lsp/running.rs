//! Runs one item on request, on a thread of its own. A new run stops the one before, so that they cannot pile up.

use super::documents::Documents;
use super::places::place;
use super::survive;
use super::transport::{notify, send};
use crate::cli::arguments::Options;
use crate::editing::{self, Entry};
use crate::interpreter::Diverted;
use crate::source::crop;
use crate::{Canceller, Event, Host, Interpreter, Script, Status};
use gen_lsp_types::{MessageType, Position, ShowMessageNotification, ShowMessageParams, Uri};
use lsp_server::{RequestId, Response};
use serde_json::json;
use std::time::Duration;

const TIME_LIMIT: Duration = Duration::from_secs(10);
const MOST_CHARACTERS: usize = 20_000;
/// A text that is longer has more than enough characters.
const MOST_BYTES: usize = 4 * MOST_CHARACTERS;

pub struct Runs {
    options: Options,
    latest: Option<(RequestId, Canceller)>,
}

struct Answer {
    has_succeeded: bool,
    output: String,
}

impl Runs {
    pub fn new(options: &Options) -> Runs {
        Runs { options: Options { timeout: options.timeout.or(Some(TIME_LIMIT)), ..options.clone() }, latest: None }
    }

    pub fn cancel(&self, id: &RequestId) {
        if let Some((running, canceller)) = &self.latest
            && running == id
        {
            canceller.cancel();
        }
    }

    pub fn start(&mut self, id: RequestId, documents: &Documents, uri: &Uri, position: Position) {
        let Some(script) = documents.script(uri) else {
            Answer::failure("That document is not open.").send(id);
            return;
        };
        let Some(index) = item_at(&script, position) else {
            Answer::failure("There is no item here to run.").send(id);
            return;
        };

        let canceller = Canceller::default();
        if let Some((_, earlier)) = self.latest.replace((id.clone(), canceller.clone())) {
            earlier.cancel();
        }
        let options = self.options.clone();
        let mut files = documents.files();
        std::thread::spawn(move || {
            let mut interpreter = options.interpreter();
            interpreter.set_canceller(canceller);
            let answer = survive(|| run(interpreter, &script, index, &mut files));
            answer.unwrap_or_else(|| Answer::failure("This met a fault in barrec.")).send(id);
        });
    }
}

impl Answer {
    fn failure(reason: &str) -> Answer {
        Answer { has_succeeded: false, output: reason.to_owned() }
    }

    /// A failure is a result too, since editors show an error reply without its text.
    fn send(self, id: RequestId) {
        let kind = if self.has_succeeded { MessageType::Info } else { MessageType::Warning };
        notify::<ShowMessageNotification>(ShowMessageParams { kind, message: self.output.clone() });
        send(Response::new_ok(id, json!({ "succeeded": self.has_succeeded, "output": self.output })));
    }
}

/// The index of the item at the cursor.
fn item_at(script: &Script, position: Position) -> Option<usize> {
    let cursor = place(script, position);
    let items = editing::outline(script);
    let is_here = |item: &Entry| item.location.start() <= cursor && cursor.line <= item.location.end().line;
    // The cursor may also stand before the first item of its line.
    let is_on_line = |item: &Entry| item.location.start().line == cursor.line;
    items.iter().rposition(is_here).or_else(|| items.iter().position(is_on_line))
}

fn run(mut interpreter: Interpreter, script: &Script, index: usize, files: &mut dyn Host) -> Answer {
    let mut text = String::new();
    let mut host = Diverted::new(files, |_, event| {
        if text.len() > MOST_BYTES {
            return;
        }
        match event {
            Event::Output(output) => text += &format!("{output}\n"),
            Event::Problem(problem) | Event::Warning(problem) => text += &problem.to_string(),
            Event::Remark(_) | Event::Picture(_) | Event::Theorem(_) => {}
        }
    });
    // As at a prompt, a huge value is shortened, and a theorem says how it stands.
    host.screen.is_prompt = true;
    let status = editing::run_one(&mut interpreter, script, index, &mut host);
    let output =
        if text.is_empty() { "No fault was found.".to_owned() } else { crop(text.trim_end(), MOST_CHARACTERS) };
    Answer { has_succeeded: status == Status::Success, output }
}

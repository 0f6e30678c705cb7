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

pub struct Runs {
    options: Options,
    latest: Option<(RequestId, Canceller)>,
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
        let Some(script) = documents.script(uri) else { return answer(id, false, "That document is not open.") };
        let place = place(&script, position);
        let is_here = |item: &Entry| item.location.start() <= place && place.line <= item.location.end().line;
        let items = editing::outline(&script);
        // The cursor may also stand before the first item of its line.
        let on_line = || items.iter().position(|item| item.location.start().line == place.line);
        let Some(index) = items.iter().rposition(is_here).or_else(on_line) else {
            return answer(id, false, "There is no item here to run.");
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
            match survive(|| run(interpreter, &script, index, &mut files)) {
                Some((is_fine, output)) => answer(id, is_fine, &output),
                None => answer(id, false, "This met a fault in barrec."),
            }
        });
    }
}

/// A failure is a result too, since editors show an error reply without its text.
fn answer(id: RequestId, is_fine: bool, output: &str) {
    let kind = if is_fine { MessageType::Info } else { MessageType::Warning };
    notify::<ShowMessageNotification>(ShowMessageParams { kind, message: output.to_owned() });
    send(Response::new_ok(id, json!({ "succeeded": is_fine, "output": output })));
}

fn run(mut interpreter: Interpreter, script: &Script, index: usize, files: &mut dyn Host) -> (bool, String) {
    let mut text = String::new();
    let mut host = Diverted::new(files, |_, event| match event {
        _ if text.len() > 4 * MOST_CHARACTERS => {}
        Event::Output(output) => text += &format!("{output}\n"),
        Event::Problem(problem) | Event::Warning(problem) => text += &problem.to_string(),
        _ => {}
    });
    // As at a prompt, a huge value is shortened, and a theorem says how it stands.
    host.screen.is_prompt = true;
    let status = editing::run_one(&mut interpreter, script, index, &mut host);
    (
        status == Status::Success,
        if text.is_empty() { "No fault was found.".to_owned() } else { crop(text.trim_end(), MOST_CHARACTERS) },
    )
}

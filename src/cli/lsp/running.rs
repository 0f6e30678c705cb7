//! Runs one item on request, on a thread of its own. A new run stops the one before, so that they cannot pile up.

use super::documents::Documents;
use super::places::place;
use super::transport::{notify, send};
use super::{Refusal, survive};
use crate::cli::arguments::Options;
use crate::editing;
use crate::interpreter::Diverted;
use crate::source::crop;
use crate::{Canceller, Event, Host, Interpreter, Script, Status};
use gen_lsp_types::{MessageType, Position, ShowMessageNotification, ShowMessageParams, Uri};
use lsp_server::{ErrorCode, RequestId, Response};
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
        self.latest.iter().filter(|(running, _)| running == id).for_each(|(_, canceller)| canceller.cancel());
    }

    pub fn start(
        &mut self,
        id: RequestId,
        documents: &Documents,
        uri: &Uri,
        position: Position,
    ) -> Result<(), Refusal> {
        let refusal = |reason: &str| Refusal(ErrorCode::InvalidParams, reason.to_owned());
        let script = documents.script(uri).ok_or_else(|| refusal("that document is not open"))?;
        let (place, items) = (place(&script, position), editing::outline(&script));
        let index =
            items.iter().rposition(|item| item.location.start() <= place && place.line <= item.location.end().line);
        let index = index.ok_or_else(|| refusal("there is no item here to run"))?;

        let (canceller, options, mut files) = (Canceller::default(), self.options.clone(), documents.files());
        self.latest.replace((id.clone(), canceller.clone())).into_iter().for_each(|(_, earlier)| earlier.cancel());
        std::thread::spawn(move || {
            let mut interpreter = options.interpreter();
            interpreter.set_canceller(canceller);
            let ran = survive(|| run(interpreter, &script, index, &mut files));
            let (is_fine, message) = ran.unwrap_or((false, "This met a fault in barrec.".to_owned()));
            let kind = if is_fine { MessageType::Info } else { MessageType::Warning };
            notify::<ShowMessageNotification>(ShowMessageParams { kind, message: message.clone() });
            send(Response::new_ok(id, json!({ "succeeded": is_fine, "output": message })));
        });
        Ok(())
    }
}

fn run(mut interpreter: Interpreter, script: &Script, index: usize, files: &mut dyn Host) -> (bool, String) {
    let mut text = String::new();
    let mut host = Diverted::new(files, |_, event| match event {
        _ if text.len() > 4 * MOST_CHARACTERS => {}
        Event::Output(output) => text += &format!("{output}\n"),
        Event::Problem(problem) => text += &problem.to_string(),
        _ => {}
    });
    // As at a prompt, a huge value is shortened, and a theorem lists its tested steps.
    host.screen.is_prompt = true;
    let status = editing::run_one(&mut interpreter, script, index, &mut host);
    (
        status == Status::Success,
        if text.is_empty() { "No fault was found.".to_owned() } else { crop(text.trim_end(), MOST_CHARACTERS) },
    )
}

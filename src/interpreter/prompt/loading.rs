//! `:load` and `:reload`, which replay the journal against the files as they now are.

use super::{Journal, Origin, Prompt, Step};
use crate::interpreter::checking::{Accepted, Check};
use crate::interpreter::declaration::{Definitions, imported, own};
use crate::interpreter::host::Status;
use crate::interpreter::performing::perform;
use crate::interpreter::plan::Plan;
use crate::interpreter::script::Script;
use crate::source::plural;
use crate::syntax::tree::Item;
use crate::syntax::{Unfinished, has_hole, parse};
use crate::types::Scope;
use std::path::{Path, PathBuf};

/// What the steps so far give. The session takes it over only if all of them go through.
struct Replay {
    definitions: Definitions,
    scope: Scope,
    /// The last plan of each file.
    plans: Vec<(PathBuf, Plan)>,
    /// `Failed` once a file has had a hole.
    status: Status,
}

/// Why a replay ended early.
enum Abort {
    /// With a message that is yet to be reported.
    Unreadable(String),
    /// A check has failed or was stopped, and has said so.
    Reported(Status),
}

impl Prompt<'_> {
    /// Runs a file as a script, and brings all that it defines and imports into scope.
    pub fn load(&mut self, path: &Path) -> Result<Status, String> {
        let mut steps = self.journal.steps.clone();
        if steps.last().and_then(Step::file) != Some(path) {
            steps.push(Step { origin: Origin::Loaded(path.to_owned()), additions: Vec::new() });
        }
        // Loading a file again must also drop what has been deleted from it.
        let first = steps.iter().position(|step| step.file() == Some(path)).unwrap_or(0);

        // If the file checks, the new journal forgets this. One that cannot be read is not tried again.
        self.journal.failed = Some(path.to_owned());
        let outcome = self.rebuild(steps, first, |file| file == path);
        if outcome.is_err() {
            self.journal.failed = None;
        }
        outcome
    }

    pub(super) fn reload(&mut self) -> Result<Status, String> {
        if let Some(path) = self.journal.failed.clone() {
            return self.load(&path);
        }
        let has_loaded = self.journal.steps.iter().any(|step| step.file().is_some());
        let has_imported = imported(self.journal.additions()).any(|module| module.script.path().is_some());
        if !has_loaded && !has_imported {
            self.link.remark("No file has been loaded or imported.");
            return Ok(Status::Success);
        }
        self.rebuild(self.journal.steps.clone(), 0, |_| true)
    }

    /// Makes `steps` the journal, if those from `first` on check. Then runs the files that `should_run` picks.
    fn rebuild(
        &mut self,
        mut steps: Vec<Step>,
        first: usize,
        should_run: impl Fn(&Path) -> bool,
    ) -> Result<Status, String> {
        let Replay { definitions, scope, plans, mut status } = match self.replay(&mut steps, first) {
            Ok(replay) => replay,
            Err(Abort::Unreadable(message)) => return Err(message),
            Err(Abort::Reported(status)) => return Ok(status),
        };
        self.session.definitions = definitions;
        self.session.scope = scope;
        *self.journal = Journal { steps, failed: None };

        for (path, plan) in plans.iter().filter(|(path, _)| should_run(path)) {
            status = status.max(perform(self.session, &mut self.link, plan));
            // A `:quit` ends the script, not the prompt.
            self.session.has_quit = false;
            if self.link.host.screen().is_prompt {
                let count = plural(own(&plan.additions).count(), "definition");
                self.link.remark(&format!("Loaded {}: {count}.", path.display()));
            }
        }
        Ok(status)
    }

    fn replay(&mut self, steps: &mut [Step], first: usize) -> Result<Replay, Abort> {
        let definitions = self.session.definitions.clone();
        let scope = definitions.prelude.clone();
        let mut replay = Replay { definitions, scope, plans: Vec::new(), status: Status::Success };
        for (index, step) in steps.iter_mut().enumerate() {
            if index >= first {
                self.check_again(step, &mut replay)?;
            }
            for addition in &step.additions {
                addition.add_to(&mut replay.scope);
            }
        }
        Ok(replay)
    }

    fn check_again(&mut self, step: &mut Step, replay: &mut Replay) -> Result<(), Abort> {
        match &step.origin {
            Origin::Loaded(path) => {
                let unreadable = |reason| Abort::Unreadable(format!("cannot load `{}`: {reason}", path.display()));
                let script = self.link.read(path).map_err(unreadable)?;
                let Accepted { definitions, plan } = self.check_file(&script, replay).map_err(Abort::Reported)?;
                replay.definitions = definitions;
                step.additions = plan.additions.clone();
                replay.plans.retain(|(earlier, _)| earlier != path);
                replay.plans.push((path.clone(), plan));
            }
            Origin::Typed(script, items) => {
                let check = Check::new(&replay.definitions, &self.session.settings, &mut self.link);
                match check.items(script, items, replay.scope.clone()) {
                    Ok(Accepted { definitions, plan }) => {
                        replay.definitions = definitions;
                        step.additions = plan.additions;
                    }
                    Err(Status::Failed) => {
                        self.link.remark("That entry no longer checks, so it keeps its earlier meaning.");
                    }
                    Err(status) => return Err(Abort::Reported(status)),
                }
            }
        }
        Ok(())
    }

    /// A file with holes fails, but gives what does not depend on them, if nothing is wrong with that.
    fn check_file(&mut self, script: &Script, replay: &mut Replay) -> Result<Accepted, Status> {
        let definitions = &replay.definitions;
        let items: Vec<Item> = parse(script.text()).collect();
        let check = Check::new(definitions, &self.session.settings, &mut self.link);
        match check.items(script, &items, definitions.prelude.clone()) {
            Err(Status::Failed) if items.iter().any(|item| has_hole(item, script.text())) => {}
            outcome => return outcome,
        }

        replay.status = Status::Failed;
        // Its errors have just been reported.
        let check = Check::new(definitions, &self.session.settings, &mut self.link).quietly();
        let accepted = check.items(script, &finished_items(items, script.text()), definitions.prelude.clone())?;
        self.link.remark("What has a hole, or uses something that has, is left out.");
        Ok(accepted)
    }
}

/// Those that have no hole, and use nothing that has.
fn finished_items(items: Vec<Item>, text: &str) -> Vec<Item> {
    let mut unfinished = Unfinished::default();
    let mut finished = Vec::new();
    for item in items {
        unfinished.forget(&item);
        if unfinished.is_mentioned_by(&item, text) || has_hole(&item, text) {
            unfinished.add(&item);
        } else {
            finished.push(item);
        }
    }
    finished
}

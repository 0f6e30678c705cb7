//! Entries at the prompt, and the commands that load and forget definitions.

mod save;

pub use save::{check_picture_name, picture_text};

use super::checking::{self, Accepted, Check};
use super::declaration::{Addition, Definitions, own};
use super::host::Status;
use super::link::Link;
use super::performing::perform;
use super::plan::{Action, Plan};
use super::script::{Location, Script};
use super::session::Session;
use crate::source::{Diagnostic, Span, plural};
use crate::syntax::commands::PromptCommand;
use crate::syntax::tree::ItemKind;
use crate::syntax::{Parsed, Unfinished, has_hole, parse};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// How the prompt's scope came about, so that it can be saved, or built again from files that have changed.
#[derive(Default)]
pub struct Journal {
    steps: Vec<Step>,
    /// The file that the last `:load` failed on, which `:reload` tries again.
    failed: Option<PathBuf>,
}

#[derive(Clone)]
struct Step {
    origin: Origin,
    additions: Vec<Addition>,
}

#[derive(Clone)]
enum Origin {
    Typed(Script, Rc<[Parsed]>),
    Loaded(PathBuf),
}

/// Which items stand or fall together.
#[derive(Clone, Copy, PartialEq)]
pub enum Grouping {
    Entry,
    Item,
}

impl Journal {
    pub fn additions(&self) -> impl Iterator<Item = &Addition> {
        self.steps.iter().flat_map(|step| &step.additions)
    }
}

impl Step {
    fn file(&self) -> Option<&Path> {
        if let Origin::Loaded(path) = &self.origin { Some(path) } else { None }
    }
}

pub struct Prompt<'a> {
    pub session: &'a mut Session,
    pub journal: &'a mut Journal,
    pub link: Link<'a>,
}

impl Prompt<'_> {
    /// Runs what was typed or piped. Each group of items has the time limit to itself.
    pub fn enter(&mut self, script: &Script, grouping: Grouping) -> Status {
        let mut items = parse(script.text()).peekable();
        let mut status = Status::Success;
        self.session.has_quit = false;
        while let Some(first) = items.next().filter(|_| !self.session.has_quit) {
            self.link.restart_clock();
            let latest = if let ItemKind::AtPrompt(command, argument) = first.0.kind {
                self.obey(command, &script.at(first.0.span), argument)
            } else {
                // What follows a `:load` can be checked only after it.
                let joins =
                    |(item, _): &Parsed| grouping == Grouping::Entry && !matches!(item.kind, ItemKind::AtPrompt(..));
                let group = std::iter::once(first).chain(std::iter::from_fn(|| items.next_if(joins)));
                self.enter_group(script, group.collect()).unwrap_or_else(|rejected| rejected)
            };
            status = status.max(latest);
            if latest == Status::Interrupted || latest != Status::Success && grouping == Grouping::Entry {
                break;
            }
        }
        status
    }

    fn enter_group(&mut self, script: &Script, items: Rc<[Parsed]>) -> Result<Status, Status> {
        let check = Check::new(&self.session.definitions, &self.session.settings, &mut self.link);
        let Accepted { definitions, mut plan } = check.items(script, &items, self.session.scope.clone())?;
        (self.session.definitions, self.session.scope) = (definitions, plan.scope.clone());
        if self.link.host.screen().is_prompt {
            self.echo_definitions(&mut plan);
        }
        if !plan.additions.is_empty() {
            let origin = Origin::Typed(script.clone(), items);
            self.journal.steps.push(Step { origin, additions: plan.additions.clone() });
        }
        Ok(perform(self.session, &mut self.link, &plan))
    }

    fn echo_definitions(&self, plan: &mut Plan) {
        let mut echoes = Vec::new();
        for declaration in own(&plan.additions) {
            let signature = self.session.definitions.signature(declaration, self.session.settings.unicode);
            echoes.push((declaration.location.span, Action::Echo(signature)));
        }
        // The sort is stable, so a theorem's type comes before the report on its steps.
        plan.actions.splice(..0, echoes);
        plan.actions.sort_by_key(|(span, _)| span.start);
    }

    fn obey(&mut self, command: PromptCommand, item: &Location, argument: Span) -> Status {
        let path = Path::new(item.script().text()[argument.range()].trim_matches('"'));
        let obeyed = match command {
            PromptCommand::Load => self.load(path),
            PromptCommand::Reload => self.reload(),
            PromptCommand::Save => self.save(path),
            PromptCommand::Reset => {
                *self.session = Session::new(checking::prelude(), self.session.settings.clone());
                *self.journal = Journal::default();
                Ok(Status::Success)
            }
        };
        obeyed.unwrap_or_else(|problem| {
            let span = if argument.range().is_empty() { item.span } else { argument };
            self.link.error(item.script(), Diagnostic::new(problem, span, "nothing was changed"));
            Status::Unusable
        })
    }

    /// Runs a file as a script, and brings all that it defines and imports into scope.
    pub fn load(&mut self, path: &Path) -> Result<Status, String> {
        let mut steps = self.journal.steps.clone();
        if steps.last().is_none_or(|last| last.file() != Some(path)) {
            steps.push(Step { origin: Origin::Loaded(path.to_owned()), additions: Vec::new() });
        }
        // Loading a file again must also drop what has been deleted from it.
        let first = steps.iter().position(|step| step.file() == Some(path)).unwrap_or(0);
        self.journal.failed = Some(path.to_owned());
        let rebuilt = self.rebuild(steps, first, |file| file == path);
        self.journal.failed.take_if(|_| rebuilt.is_err());
        rebuilt
    }

    fn reload(&mut self) -> Result<Status, String> {
        if let Some(path) = self.journal.failed.clone() {
            return self.load(&path);
        }
        let is_file =
            |addition: &Addition| matches!(addition, Addition::Import(module) if module.script.path().is_some());
        if !self.journal.steps.iter().any(|step| step.file().is_some()) && !self.journal.additions().any(is_file) {
            self.link.remark("No file has been loaded or imported.");
            return Ok(Status::Success);
        }
        self.rebuild(self.journal.steps.clone(), 0, |_| true)
    }

    /// A file with holes fails, but gives what does not depend on them, if nothing is wrong with that.
    fn check_file(
        &mut self,
        script: &Script,
        definitions: &Definitions,
        status: &mut Status,
    ) -> Result<Accepted, Status> {
        let mut items: Vec<Parsed> = parse(script.text()).collect();
        match Check::new(definitions, &self.session.settings, &mut self.link).items(
            script,
            &items,
            definitions.prelude.clone(),
        ) {
            Err(Status::Failed) if items.iter().any(|(item, _)| has_hole(item, script.text())) => {
                *status = Status::Failed
            }
            checked => return checked,
        }
        let mut unfinished = Unfinished::default();
        items.retain(|(item, _)| {
            let is_unfinished = unfinished.holds_up(item, script.text()) || has_hole(item, script.text());
            is_unfinished.then(|| unfinished.add(item)).is_none()
        });
        // Its errors have just been reported.
        let check = Check::new(definitions, &self.session.settings, &mut self.link).quietly();
        let checked = check.items(script, &items, definitions.prelude.clone())?;
        self.link.remark("What has a hole, or uses something that has, is left out.");
        Ok(checked)
    }

    /// Checks the steps from `first` on against the files as they now are, then runs the files that are `wanted`.
    fn rebuild(
        &mut self,
        mut steps: Vec<Step>,
        first: usize,
        wanted: impl Fn(&Path) -> bool,
    ) -> Result<Status, String> {
        let mut definitions = self.session.definitions.clone();
        let mut status = Status::Success;
        let mut scope = definitions.prelude.clone();
        let mut plans = Vec::<(PathBuf, Plan)>::new();
        for (index, step) in steps.iter_mut().enumerate() {
            match &step.origin {
                _ if index < first => {}
                Origin::Loaded(path) => {
                    let script =
                        self.link.read(path).map_err(|reason| format!("cannot load `{}`: {reason}", path.display()))?;
                    let plan;
                    match self.check_file(&script, &definitions, &mut status) {
                        Ok(accepted) => (definitions, plan) = (accepted.definitions, accepted.plan),
                        Err(status) => return Ok(status),
                    }
                    step.additions = plan.additions.clone();
                    plans.retain(|(earlier, _)| earlier != path);
                    plans.extend(wanted(path).then(|| (path.clone(), plan)));
                }
                Origin::Typed(script, items) => {
                    match Check::new(&definitions, &self.session.settings, &mut self.link).items(
                        script,
                        items,
                        scope.clone(),
                    ) {
                        Ok(accepted) => (definitions, step.additions) = (accepted.definitions, accepted.plan.additions),
                        Err(Status::Failed) => {
                            self.link.remark("That entry no longer checks, so it keeps its earlier meaning.")
                        }
                        Err(status) => return Ok(status),
                    }
                }
            }
            step.additions.iter().for_each(|addition| addition.add_to(&mut scope));
        }
        (self.session.definitions, self.session.scope) = (definitions, scope);
        *self.journal = Journal { steps, failed: None };
        for (path, plan) in &plans {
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
}

//! Entries at the prompt, and the commands that load and forget definitions.

use super::check::{Check, Parsed, Plan};
use super::declaration::{Addition, own};
use super::{Event, Host, Interpreter, Place, Script, Status};
use crate::source::{Diagnostic, Span, plural};
use crate::syntax::commands::Command;
use crate::syntax::parse;
use crate::syntax::tree::ItemKind;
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

fn prompt_command((item, _): &Parsed) -> Option<(Command, Span)> {
    match item.kind {
        ItemKind::OnText(command, argument) if command.needs_prompt() => Some((command, argument)),
        _ => None,
    }
}

impl Interpreter {
    /// Runs what was typed or piped. `begin` is called before each group of items.
    pub(crate) fn enter<H: Host>(
        &mut self,
        host: &mut H,
        script: &Script,
        grouping: Grouping,
        begin: fn(&mut H),
    ) -> Status {
        let (mut items, mut status) = (parse(&script.source.text).peekable(), Status::Success);
        while let Some(first) = items.next().filter(|_| !self.has_quit) {
            begin(host);
            let latest = if let Some((command, argument)) = prompt_command(&first) {
                self.obey(host, command, Place { source: &script.source, span: first.0.span }, argument)
            } else {
                // What follows a `:load` can be checked only after it.
                let joins = |item: &Parsed| grouping == Grouping::Entry && prompt_command(item).is_none();
                let group = std::iter::once(first).chain(std::iter::from_fn(|| items.next_if(joins)));
                self.enter_group(host, script, group.collect())
            };
            status = status.max(latest);
            if latest == Status::Interrupted || latest != Status::Success && grouping == Grouping::Entry {
                break;
            }
        }
        status
    }

    fn enter_group(&mut self, host: &mut dyn Host, script: &Script, items: Rc<[Parsed]>) -> Status {
        let mut plan = match Check::new(&mut self.definitions, host).items(script, &items, self.scope.clone()) {
            Ok(plan) => plan,
            Err(status) => return status,
        };
        self.scope = plan.scope.clone();
        if host.screen().is_prompt {
            self.echo_definitions(&mut plan);
        }
        if !plan.additions.is_empty() {
            self.journal
                .steps
                .push(Step { origin: Origin::Typed(script.clone(), items), additions: plan.additions.clone() });
        }
        self.perform(host, &plan)
    }

    fn echo_definitions(&self, plan: &mut Plan) {
        for declaration in own(&plan.additions) {
            let signature = self.definitions.signature(declaration, self.settings.unicode);
            plan.actions.push((declaration.span, super::perform::Action::Echo(signature)));
        }
        plan.actions.sort_by_key(|(span, _)| span.start);
    }

    fn obey(&mut self, host: &mut dyn Host, command: Command, place: Place, argument: Span) -> Status {
        let path = Path::new(place.source.slice(argument).trim_matches('"'));
        let outcome = match command {
            Command::Load => self.load(host, path),
            Command::Reload => self.reload(host, place),
            Command::Save => self.save(host, place, path),
            _ => {
                *self = Interpreter::with_settings(self.settings.clone());
                Ok(Status::Success)
            }
        };
        outcome.unwrap_or_else(|problem| {
            let span = if argument.range().is_empty() { place.span } else { argument };
            host.report(place, Event::Error(&Diagnostic::new(problem, span, "nothing was changed")));
            Status::Unusable
        })
    }

    /// Runs a file as a script, and brings all that it defines and imports into scope.
    pub(crate) fn load(&mut self, host: &mut dyn Host, path: &Path) -> Result<Status, String> {
        let mut steps = self.journal.steps.clone();
        if steps.last().is_none_or(|last| last.file() != Some(path)) {
            steps.push(Step { origin: Origin::Loaded(path.to_owned()), additions: Vec::new() });
        }
        // Loading a file again must also drop what has been deleted from it.
        let first = steps.iter().position(|step| step.file() == Some(path)).unwrap_or(0);
        self.journal.failed = Some(path.to_owned());
        let outcome = self.rebuild(host, steps, first, |file| file == path);
        self.journal.failed.take_if(|_| outcome.is_err());
        outcome
    }

    fn reload(&mut self, host: &mut dyn Host, place: Place) -> Result<Status, String> {
        if let Some(path) = self.journal.failed.clone() {
            return self.load(host, &path);
        }
        let is_file = |addition: &Addition| matches!(addition, Addition::Import(module) if module.identity.is_some());
        if !self.journal.steps.iter().any(|step| step.file().is_some()) && !self.journal.additions().any(is_file) {
            host.report(place, Event::Remark("No file has been loaded or imported."));
            return Ok(Status::Success);
        }
        self.rebuild(host, self.journal.steps.clone(), 0, |_| true)
    }

    /// Checks the steps from `first` on against the files as they now are, then runs the files that are `wanted`.
    fn rebuild(
        &mut self,
        host: &mut dyn Host,
        mut steps: Vec<Step>,
        first: usize,
        wanted: impl Fn(&Path) -> bool,
    ) -> Result<Status, String> {
        let (mut scope, mut plans) = (self.definitions.prelude.clone(), Vec::<(PathBuf, Plan)>::new());
        for (index, step) in steps.iter_mut().enumerate() {
            match &step.origin {
                _ if index < first => {}
                Origin::Loaded(path) => {
                    let script =
                        host.read(path).map_err(|reason| format!("cannot load `{}`: {reason}", path.display()))?;
                    let prelude = self.definitions.prelude.clone();
                    let plan = match Check::new(&mut self.definitions, host).script(&script, prelude) {
                        Ok(plan) => plan,
                        Err(status) => return Ok(status),
                    };
                    step.additions = plan.additions.clone();
                    plans.retain(|(earlier, _)| earlier != path);
                    plans.extend(wanted(path).then(|| (path.clone(), plan)));
                }
                Origin::Typed(script, items) => {
                    match Check::new(&mut self.definitions, host).items(script, items, scope.clone()) {
                        Ok(plan) => step.additions = plan.additions,
                        Err(Status::Failed) => {
                            let place = Place { source: &script.source, span: items[0].0.span };
                            host.report(
                                place,
                                Event::Remark("That entry no longer checks, so it keeps its earlier meaning."),
                            );
                        }
                        Err(status) => return Ok(status),
                    }
                }
            }
            step.additions.iter().for_each(|addition| addition.add_to(&mut scope));
        }
        (self.scope, self.journal) = (scope, Journal { steps, failed: None });
        let mut status = Status::Success;
        for (path, plan) in &plans {
            status = status.max(self.perform(host, plan));
            // A `:quit` ends the script, not the prompt.
            self.has_quit = false;
            if host.screen().is_prompt {
                let remark =
                    format!("Loaded {}: {}.", path.display(), plural(own(&plan.additions).count(), "definition"));
                host.report(Place { source: &plan.source, span: Span::default() }, Event::Remark(&remark));
            }
        }
        Ok(status)
    }
}

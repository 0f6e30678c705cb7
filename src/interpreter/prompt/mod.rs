//! Entries at the prompt, and the commands that work only there.
//!
//! An entry is checked and performed as a script is. What it adds to the scope is also noted in the [`Journal`], which
//! `loading` replays when files have changed, and `save` writes out as a script.

mod loading;
mod save;

pub use save::{check_picture_name, picture_text};

use super::carry_out;
use super::checking::{self, Accepted, Check};
use super::declaration::{Addition, own};
use super::host::Status;
use super::link::Link;
use super::plan::Action;
use super::script::{Location, Script};
use super::session::Session;
use super::settings::Settings;
use crate::source::{Diagnostic, Span};
use crate::syntax::commands::PromptCommand;
use crate::syntax::parse;
use crate::syntax::tree::{Item, ItemKind};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// How the prompt's scope came about, so that it can be saved, or built again from files that have changed.
#[derive(Default)]
pub struct Journal {
    steps: Vec<Step>,
    /// The file that the last `:load` failed on, which `:reload` tries again.
    failed: Option<PathBuf>,
}

/// An entry that added to the scope, or a `:load`.
#[derive(Clone)]
struct Step {
    origin: Origin,
    additions: Vec<Addition>,
}

#[derive(Clone)]
enum Origin {
    Typed(Script, Rc<[Item]>),
    Loaded(PathBuf),
}

/// Which items stand or fall together.
#[derive(Clone, Copy, PartialEq)]
pub enum Grouping {
    /// All of an entry, as when it is typed.
    Entry,
    /// Each item alone, as when they are piped.
    Item,
}

impl Journal {
    pub fn additions(&self) -> impl Iterator<Item = &Addition> {
        self.steps.iter().flat_map(|step| &step.additions)
    }
}

impl Step {
    fn file(&self) -> Option<&Path> {
        match &self.origin {
            Origin::Loaded(path) => Some(path),
            Origin::Typed(..) => None,
        }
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
        while !self.session.has_quit
            && let Some(item) = items.next()
        {
            self.link.restart_clock();
            let latest = if let ItemKind::AtPrompt(command, argument) = item.kind {
                self.run_command(command, &script.at(item.span), argument)
            } else {
                let mut group = vec![item];
                // What follows a `:load` can be checked only after it.
                while grouping == Grouping::Entry
                    && let Some(next) = items.next_if(|next| !matches!(next.kind, ItemKind::AtPrompt(..)))
                {
                    group.push(next);
                }
                self.run_group(script, group.into())
            };
            status = status.max(latest);
            let goes_on = match grouping {
                Grouping::Entry => latest == Status::Success,
                Grouping::Item => latest != Status::Interrupted,
            };
            if !goes_on {
                break;
            }
        }
        status
    }

    fn run_group(&mut self, script: &Script, items: Rc<[Item]>) -> Status {
        let check = Check::new(&self.session.definitions, &self.session.settings, &mut self.link);
        let mut accepted = match check.items(script, &items, self.session.scope.clone()) {
            Ok(accepted) => accepted,
            Err(status) => return status,
        };
        if self.link.host.screen().is_prompt {
            echo_definitions(&mut accepted, &self.session.settings);
        }
        if !accepted.plan.additions.is_empty() {
            let origin = Origin::Typed(script.clone(), items);
            self.journal.steps.push(Step { origin, additions: accepted.plan.additions.clone() });
        }
        carry_out(self.session, &mut self.link, accepted)
    }

    fn run_command(&mut self, command: PromptCommand, item: &Location, argument: Span) -> Status {
        let path = Path::new(item.script().source().slice(argument).trim_matches('"'));
        let outcome = match command {
            PromptCommand::Load => self.load(path),
            PromptCommand::Reload => self.reload(),
            PromptCommand::Save => self.save(path),
            PromptCommand::Reset => {
                *self.session = Session::new(checking::prelude(), self.session.settings.clone());
                *self.journal = Journal::default();
                Ok(Status::Success)
            }
        };
        outcome.unwrap_or_else(|problem| {
            let span = if argument.range().is_empty() { item.span } else { argument };
            self.link.error(item.script(), Diagnostic::new(problem, span, "nothing was changed"));
            Status::Unusable
        })
    }
}

/// Makes the plan print the type of each name that it defines.
fn echo_definitions(Accepted { definitions, plan }: &mut Accepted, settings: &Settings) {
    let mut echoes = Vec::new();
    for declaration in own(&plan.additions) {
        echoes.push((declaration.location.span, Action::Echo(definitions.signature(declaration, settings.unicode))));
    }
    // The sort is stable, so a theorem's type comes before the report on its steps.
    plan.actions.splice(..0, echoes);
    plan.actions.sort_by_key(|(span, _)| span.start);
}

//! An exercise, as it is handed out.
//!
//! A goal is a definition or theorem with holes, together with the items given before it and the assertions after it.

use super::checks::Checks;
use super::goal::Goal;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::commands::TextCommand;
use crate::syntax::tree::{Item, ItemKind};
use crate::syntax::{Parsed, has_hole, parse};
use crate::{Host, Interpreter, Problem, Script, Status};

/// One file for a student to fill in.
pub struct Exercise {
    /// Such as `01-system-t.t`.
    pub file_name: String,
    /// The file as it is handed out.
    pub blank: Script,
    /// There is at least one.
    pub goals: Vec<Goal>,
    pub(super) parts: Vec<Part>,
    pub(super) checks: Checks,
}

/// An item of the file that is handed out.
pub(super) struct Part {
    pub parsed: Parsed,
    pub role: Role,
    /// The index of the goal that it belongs to.
    pub goal: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A definition with holes. All but its name is the student's to rewrite.
    Answer,
    /// A definition or an import that is given.
    Declaration,
    Setting,
    /// An assertion, a term or a command.
    Test,
}

impl Exercise {
    /// The error is a fault in one of the two scripts.
    pub fn new(file_name: &str, blank: Script, checks: Script) -> Result<Exercise, Problem> {
        let mut goals = Vec::new();
        let mut parts = Vec::new();
        for (item, error) in parse(blank.text()) {
            if let Some(error) = error {
                return Err(Problem::new(&blank, error));
            }
            let follows_its_goal = matches!(item.kind, ItemKind::Assert(_));
            let goal = if follows_its_goal { goals.len().saturating_sub(1) } else { goals.len() };
            let role = Role::of(&item, blank.text());
            if let (Role::Answer, Some((name, _))) = (role, item.kind.declared()) {
                goals.push(Goal { name: name.name.to_string(), task: item.documentation.clone(), hints: Vec::new() });
            }
            parts.push(Part { parsed: (item, None), role, goal });
        }
        let Some(last) = goals.len().checked_sub(1) else {
            let error = Diagnostic::new("this exercise has no goal", Span::new(0, 0), "in this file")
                .hint("A goal is a `def` or a `theorem` with a hole, such as `?step`.");
            return Err(Problem::new(&blank, error));
        };
        for part in &mut parts {
            part.goal = part.goal.min(last);
        }
        let checks = Checks::new(checks, &mut goals)?;
        Ok(Exercise { file_name: file_name.to_owned(), blank, goals, parts, checks })
    }

    /// Tells `host` of the faults in its checks that no answer could mend.
    pub fn review(&self, interpreter: Interpreter, host: &mut dyn Host) -> Status {
        self.checks.review(&self.goals, interpreter, host)
    }
}

impl Part {
    pub fn item(&self) -> &Item {
        &self.parsed.0
    }

    pub fn name(&self) -> Option<&Name> {
        self.item().kind.intended_name().map(|name| &name.name)
    }
}

impl Role {
    pub fn of(item: &Item, text: &str) -> Role {
        match item.kind {
            ItemKind::Def { .. } | ItemKind::Statement { .. } if has_hole(item, text) => Role::Answer,
            ItemKind::Def { .. } | ItemKind::Statement { .. } => Role::Declaration,
            ItemKind::Alias { .. } | ItemKind::Import(_) | ItemKind::Broken(_) => Role::Declaration,
            ItemKind::OnText(TextCommand::Set, _) => Role::Setting,
            _ => Role::Test,
        }
    }
}

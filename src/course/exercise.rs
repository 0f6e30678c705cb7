//! An exercise, as it is handed out.
//!
//! Each of its items is a *part*. A goal is a definition or theorem with holes, together with the items given before it
//! and the assertions after it.

use super::checks::Checks;
use super::goal::Goal;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::commands::TextCommand;
use crate::syntax::tree::{Item, ItemKind};
use crate::syntax::{has_hole, parse};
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
    pub item: Item,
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
    /// A `:set`.
    Setting,
    /// An assertion, a term or a command.
    Test,
}

impl Exercise {
    /// The error is a fault in one of the two scripts.
    pub fn new(file_name: &str, blank: Script, checks: Script) -> Result<Exercise, Problem> {
        let (mut goals, parts) = goals_and_parts(blank.text()).map_err(|error| Problem::new(&blank, error))?;
        let checks = Checks::new(checks, &goals)?;
        for (index, goal) in goals.iter_mut().enumerate() {
            goal.hints = checks.hints(index).to_vec();
        }
        Ok(Exercise { file_name: file_name.to_owned(), blank, goals, parts, checks })
    }

    /// Tells `host` of the faults in its checks that no answer could mend.
    pub fn review(&self, interpreter: Interpreter, host: &mut dyn Host) -> Status {
        self.checks.review(&self.goals, interpreter, host)
    }

    /// The indices of the parts with this role, in order.
    pub(super) fn parts_with(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.parts.len()).filter(move |&index| self.parts[index].role == role)
    }

    /// The index of the part that has a goal's holes.
    pub(super) fn answer_part(&self, goal: usize) -> usize {
        self.parts_with(Role::Answer).nth(goal).expect("each goal comes from an answer")
    }
}

/// The goals have no hints yet.
fn goals_and_parts(text: &str) -> Result<(Vec<Goal>, Vec<Part>), Diagnostic> {
    let mut goals = Vec::new();
    let mut parts = Vec::new();
    for item in parse(text) {
        if let Some(error) = item.syntax_error {
            return Err(error);
        }
        let next_goal = goals.len();
        let goal = if matches!(item.kind, ItemKind::Assert(_)) { next_goal.saturating_sub(1) } else { next_goal };
        let role = Role::of(&item, text);
        if role == Role::Answer
            && let Some(declared) = item.kind.intended_name()
        {
            goals.push(Goal { name: declared.name.to_string(), task: item.documentation.clone(), hints: Vec::new() });
        }
        parts.push(Part { item, role, goal });
    }

    if goals.is_empty() {
        return Err(Diagnostic::new("this exercise has no goal", Span::new(0, 0), "in this file")
            .hint("A goal is a `def` or a `theorem` with a hole, such as `?step`."));
    }
    // What is given after the last goal belongs to it too.
    for part in &mut parts {
        part.goal = part.goal.min(goals.len() - 1);
    }
    Ok((goals, parts))
}

impl Part {
    pub fn name(&self) -> Option<&Name> {
        self.item.kind.intended_name().map(|name| &name.name)
    }
}

impl Role {
    pub fn of(item: &Item, text: &str) -> Role {
        match item.kind {
            ItemKind::Def { .. } | ItemKind::Statement { .. } if has_hole(item, text) => Role::Answer,
            ItemKind::Def { .. } | ItemKind::Statement { .. } => Role::Declaration,
            ItemKind::Alias { .. } | ItemKind::Import(_) | ItemKind::Broken(_) => Role::Declaration,
            ItemKind::OnText(TextCommand::Set, _) => Role::Setting,
            ItemKind::Assert(_)
            | ItemKind::Term(_)
            | ItemKind::OnTerm(..)
            | ItemKind::OnFormula(..)
            | ItemKind::TypeOf(_)
            | ItemKind::Table { .. }
            | ItemKind::OnText(..)
            | ItemKind::AtPrompt(..) => Role::Test,
        }
    }

    /// Whether such a part brings names into scope.
    pub fn declares(self) -> bool {
        match self {
            Role::Answer | Role::Declaration => true,
            Role::Setting | Role::Test => false,
        }
    }
}

//! An exercise, and what it asks for.
//!
//! A goal is a definition or theorem with holes, together with the items given before it and the assertions after it.

use super::checks::Checks;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::lexer::lex;
use crate::syntax::token::Token;
use crate::syntax::tree::{Item, ItemKind};
use crate::syntax::{Parsed, has_hole, parse};
use crate::{Problem, Script};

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

/// A name that the student must define.
pub struct Goal {
    /// The name.
    pub name: String,
    /// The comment above the definition.
    pub task: String,
    /// Each gives more away than the one before.
    pub hints: Vec<String>,
}

/// An item that the student's file must keep.
pub(super) struct Part {
    pub span: Span,
    /// The index of the goal that it belongs to.
    pub goal: usize,
    /// For a definition with holes, its name. The rest of it is the student's to rewrite.
    open: Option<Name>,
}

impl Exercise {
    /// The error is a fault in one of the two scripts.
    pub fn new(file_name: &str, blank: Script, checks: Script) -> Result<Exercise, Problem> {
        let (mut goals, mut parts) = (Vec::new(), Vec::new());
        for (item, error) in parse(blank.text()) {
            error.map_or(Ok(()), |error| Err(Problem::new(&blank, error)))?;
            let open = defined_name(&item).filter(|_| has_hole(&item, blank.text())).cloned();
            let goal = goals.len().saturating_sub(usize::from(matches!(item.kind, ItemKind::Assert(_))));
            goals.extend(open.iter().map(|name| Goal {
                name: name.to_string(),
                task: item.documentation.clone(),
                hints: Vec::new(),
            }));
            parts.push(Part { span: item.span, goal, open });
        }
        let Some(last) = goals.len().checked_sub(1) else {
            let error = Diagnostic::new("this exercise has no goal", Span::new(0, 0), "in this file");
            return Err(Problem::new(
                &blank,
                error.hint("A goal is a `def` or a `theorem` with a hole, such as `?step`."),
            ));
        };
        parts.iter_mut().for_each(|part| part.goal = part.goal.min(last));
        let checks = Checks::new(checks, &mut goals)?;
        Ok(Exercise { file_name: file_name.to_owned(), blank, goals, parts, checks })
    }

    /// For each part, its index among the items of a student's `text`. They must come in order, with anything between them.
    pub(super) fn places_in(&self, items: &[Parsed], text: &str) -> Vec<Option<usize>> {
        let mut next = 0;
        let is = |part: &Part, item: &Item| match &part.open {
            Some(name) => defined_name(item) == Some(name),
            None => words(&self.blank.text()[part.span.range()]).eq(words(&text[item.span.range()])),
        };
        let find = |part: &Part| {
            next += items[next..].iter().position(|(item, _)| is(part, item))? + 1;
            Some(next - 1)
        };
        self.parts.iter().map(find).collect()
    }
}

fn defined_name(item: &Item) -> Option<&Name> {
    match &item.kind {
        ItemKind::Def { name, .. } | ItemKind::Statement { name, .. } => Some(&name.name),
        _ => None,
    }
}

/// What is left of an item without its spacing, its comments, and the choice between spellings such as `\` and `λ`.
fn words(text: &str) -> impl Iterator<Item = (Token, &str)> {
    lex(text).into_iter().filter(|lexeme| !lexeme.token.is_comment()).map(|lexeme| match lexeme.token {
        Token::Name | Token::Number => (lexeme.token, &text[lexeme.span.range()]),
        token => (token, ""),
    })
}

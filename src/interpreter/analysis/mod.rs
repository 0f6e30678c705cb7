//! What an editor asks about a text that is never run.
//!
//! The text is checked once, for its errors. A question about a place checks that one item again, with a probe, and
//! `description` puts what the probe finds into words.

mod description;

pub use description::Description;

use super::checking::{Check, Elaborated, elaborate};
use super::declaration::{Declaration, Definitions, Kind, imported, own};
use super::event::Problem;
use super::link::Link;
use super::plan::Plan;
use super::script::{Location, Script};
use super::session::Session;
use crate::core::Primitive;
use crate::logic::{Logic, Reading};
use crate::source::{Position, Span};
use crate::syntax::lexer::lex;
use crate::syntax::tree::{Item, ItemKind};
use crate::syntax::{parse, repaired};
use crate::types::{Binding, Context, Probe, Scope};
use description::describe_primitive;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A checked text, with or without errors.
///
/// ```
/// use barrec::{Interpreter, Position, Script};
///
/// // The bracket is never closed, and `oops` is not defined.
/// let script = Script::new("a.t", "def f count = (oops + succ count");
/// let analysis = Interpreter::new().analyse(&script, &mut ());
/// assert_eq!(analysis.problems()[0].message(), "this `(` is never closed");
///
/// let place = Position { line: 1, column: 30 };
/// let (found, count) = analysis.describe(place).unwrap();
/// assert_eq!((found.text(), &*count.ty), ("count", "Nat"));
/// assert_eq!(count.definition.unwrap().start().column, 7);
/// assert_eq!(analysis.names(place)[0].name.as_deref(), Some("count"));
/// ```
pub struct Analysis {
    pub(super) problems: Vec<Problem>,
    pub(super) warnings: Vec<Problem>,
    items: Vec<Item>,
    plan: Plan,
    definitions: Definitions,
    /// The scope before the first item.
    outer: Scope,
}

impl Analysis {
    pub(super) fn new(script: &Script, session: &Session, link: &mut Link) -> Analysis {
        let items: Vec<Item> = parse(script.text()).collect();
        let mut check =
            Check::new(&session.definitions, &session.settings, link).without_a_run().remembering(&session.judgements);
        let outer = session.scope.clone();
        let plan = check.plan(script, &items, outer.clone());
        Analysis { problems: Vec::new(), warnings: Vec::new(), items, plan, definitions: check.definitions, outer }
    }

    /// The errors in the text and in the files that it imports.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// The steps that are not proved, in the text and in the files that it imports.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// The smallest name or term at a place, and what it is.
    pub fn describe(&self, place: Position) -> Option<(Location, Description)> {
        let offset = self.plan.script.source().offset(place);
        let index = self.items.iter().rposition(|item| item.span.touches(offset))?;
        if let Some(declaration) = self.declared_by(index)
            && declaration.name_span.touches(offset)
            && let Some(description) = self.describe_declaration(declaration)
        {
            return Some((self.plan.script.at(declaration.name_span), description));
        }
        let scope = self.scope_before(index);
        let subject = self.probe(index, offset, &scope).finding.into_inner().subject?;
        Some((self.plan.script.at(subject.span), self.describe_subject(subject, &scope)))
    }

    /// The names that may be used at a place: the local ones, innermost first, and then the rest.
    pub fn names(&self, place: Position) -> Vec<Description> {
        let offset = self.plan.script.source().offset(place);
        let items_begun = self.items.partition_point(|item| item.span.start < offset);
        match items_begun.checked_sub(1) {
            Some(index) if self.reaches(index, offset) => self.names_within(index, offset),
            _ => self.global_names(&self.scope_before(items_begun)),
        }
    }

    fn names_within(&self, index: usize, offset: usize) -> Vec<Description> {
        let scope = self.scope_before(index);
        let found = self.probe(index, self.at_a_token(index, offset), &scope).finding.into_inner();
        let mut names: Vec<Description> =
            found.locals.into_iter().map(|local| self.describe_subject(local, &scope)).collect();
        // A local name hides a value, but no type.
        let mut globals = self.global_names(&scope);
        globals.retain(|global| global.kind == Kind::Type || names.iter().all(|local| local.name != global.name));
        names.extend(globals);
        names
    }

    /// The declarations, the latest first, and then the primitives.
    fn global_names(&self, scope: &Scope) -> Vec<Description> {
        let declarations = self.definitions.visible(scope).rev();
        let mut names: Vec<Description> =
            declarations.filter_map(|declaration| self.describe_declaration(declaration)).collect();
        for primitive in Primitive::all() {
            if scope.values.get(primitive.info().name) == Some(&Binding::Primitive(primitive)) {
                names.push(describe_primitive(primitive));
            }
        }
        names
    }

    /// The start of the module or file that is imported at a place.
    pub(crate) fn imported_at(&self, place: Position) -> Option<Location> {
        let offset = self.plan.script.source().offset(place);
        let (_, module) = self.plan.imports.iter().find(|(span, _)| span.touches(offset))?;
        Some(module.script.at(Span::new(0, 0)))
    }

    /// The first import that leads to `script`, directly or not.
    pub(crate) fn import_of(&self, script: &Script) -> Option<Span> {
        let mut seen = FxHashSet::default();
        for (span, module) in &self.plan.imports {
            let mut waiting = vec![module];
            while let Some(module) = waiting.pop() {
                if module.script == *script {
                    return Some(*span);
                }
                for inner in imported(&module.additions) {
                    if seen.insert(Rc::as_ptr(inner)) {
                        waiting.push(inner);
                    }
                }
            }
        }
        None
    }

    /// Whether what is typed at `offset` would belong to the item.
    fn reaches(&self, index: usize, offset: usize) -> bool {
        let item = &self.items[index];
        let gap = self.plan.script.text().get(item.span.end..offset).unwrap_or_default();
        // The start of a line begins a new item, unless this one may be unfinished.
        !gap.contains(';') && (item.syntax_error.is_some() || !gap.ends_with('\n'))
    }

    /// A place between tokens stands for the term after it, or else for the token before.
    fn at_a_token(&self, index: usize, offset: usize) -> usize {
        let item = &self.items[index];
        let start = item.span.start;
        let lexemes = lex(self.plan.script.source().slice(item.span));
        let (before, after) = lexemes.split_at(lexemes.partition_point(|lexeme| start + lexeme.span.end < offset));
        if let Some(next) = after.first()
            && next.token.begins_term()
        {
            return offset.max(start + next.span.start);
        }
        before.last().map_or(offset, |previous| start + previous.span.end)
    }

    fn additions_before(&self, index: usize) -> usize {
        self.plan.additions_before.get(index).copied().unwrap_or(self.plan.additions.len())
    }

    fn scope_before(&self, index: usize) -> Scope {
        let mut scope = self.outer.clone();
        for addition in &self.plan.additions[..self.additions_before(index)] {
            addition.add_to(&mut scope);
        }
        scope
    }

    fn declared_by(&self, index: usize) -> Option<&Rc<Declaration>> {
        own(&self.plan.additions[self.additions_before(index)..self.additions_before(index + 1)]).next()
    }

    /// Checks an item again, for what stands at `offset`. One with a syntax error is repaired first, if it can be.
    fn probe(&self, index: usize, offset: usize, scope: &Scope) -> Probe {
        let text = self.plan.script.text();
        let item = &self.items[index];
        let probe = Probe { offset, finding: Default::default() };
        let context = Context { probe: Some(&probe), ..Context::new(text, &self.definitions.program, scope) };
        let logic = Logic { context, statements: &self.definitions.statements, item: item.span };
        let mended = if let ItemKind::Broken(_) = item.kind { repaired(text, item.span) } else { None };
        // Only the probe's finding matters, so the results are dropped, and the kernel is not asked.
        if let Elaborated::Statement(written) = elaborate(mended.as_ref().unwrap_or(&item.kind), logic) {
            drop(logic.elaborate(written, Reading::Plain));
        }
        probe
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Interpreter;

    #[test]
    fn a_type_variable_hides_nothing_else_in_a_formula() {
        for word in ["assert", ":check", ":dialectica"] {
            let text = format!("{word} ∀x n. (x : X) == x && n + 1 > 0");
            let column = text.chars().count() - "+ 1 > 0".len() - 1;
            let analysis = Interpreter::new().analyse(&Script::new("a.t", &text), &mut ());
            let (found, description) = analysis.describe(Position { line: 1, column }).unwrap();
            assert_eq!((found.text(), &*description.ty), ("n", "Nat"), "{word}");
        }
    }
}

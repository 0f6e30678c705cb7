//! What an editor asks about a text that is never run.
//!
//! The text is checked once, for its errors. A question about a place checks that one item again, with a probe.

use super::checking::{Check, Elaborated, elaborate};
use super::declaration::{Addition, Declaration, Definitions, Kind, Meaning};
use super::event::Problem;
use super::link::Link;
use super::plan::Plan;
use super::script::{Location, Script};
use super::session::Session;
use crate::core::{Primitive, TypePrinter};
use crate::logic::{Logic, Reading};
use crate::source::{Position, Span};
use crate::syntax::lexer::lex;
use crate::syntax::tree::ItemKind;
use crate::syntax::{Parsed, parse, repaired};
use crate::types::{Binding, Context, Probe, Referent, Scope, Subject, primitive_scheme};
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
    items: Vec<Parsed>,
    plan: Plan,
    definitions: Definitions,
    /// The scope before the first item.
    outer: Scope,
}

/// What a name or a term is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// Nothing for a term that is not a name.
    pub name: Option<String>,
    /// What sort of thing it is.
    pub kind: Kind,
    /// Its type, or what an alias stands for. For a proof, the formula that it proves.
    pub ty: String,
    /// A theorem as it is written, without its proof; or a `formula` item.
    pub statement: Option<String>,
    /// The comment above its definition. For a theorem, also whether it is proved.
    pub documentation: String,
    /// The name in its definition or binder. A primitive has none.
    pub definition: Option<Location>,
}

impl Analysis {
    pub(super) fn new(script: &Script, session: &Session, link: &mut Link) -> Analysis {
        let items: Vec<Parsed> = parse(script.text()).collect();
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
        let index = self.items.iter().rposition(|(item, _)| item.span.touches(offset))?;
        if let Some(declaration) = self.declared_by(index).filter(|it| it.name_span.touches(offset))
            && let Some(description) = self.declared(declaration)
        {
            return Some((self.plan.script.at(declaration.name_span), description));
        }
        let scope = self.scope_before(index);
        let subject = self.probe(index, offset, &scope).finding.into_inner().subject?;
        Some((self.plan.script.at(subject.span), self.described(subject, &scope)))
    }

    /// The names that may be used at a place: the local ones, innermost first, and then the rest.
    pub fn names(&self, place: Position) -> Vec<Description> {
        let offset = self.plan.script.source().offset(place);
        let begun = self.items.partition_point(|(item, _)| item.span.start < offset);
        let within = begun.checked_sub(1).filter(|&index| self.reaches(index, offset));
        let scope = self.scope_before(within.unwrap_or(begun));
        let locals =
            within.map(|index| self.probe(index, self.at_a_token(index, offset), &scope).finding.take().locals);
        let mut names: Vec<Description> =
            locals.into_iter().flatten().map(|local| self.described(local, &scope)).collect();
        let is_in_scope = |it: &Primitive| scope.values.get(it.info().name) == Some(&Binding::Primitive(*it));
        let others = self.definitions.visible(&scope).rev().filter_map(|declaration| self.declared(declaration));
        let others = others.chain(Primitive::all().filter(is_in_scope).map(primitive));
        let unhidden: Vec<Description> = others
            .filter(|other| other.kind == Kind::Type || names.iter().all(|local| local.name != other.name))
            .collect();
        names.extend(unhidden);
        names
    }

    /// The start of the module or file that is imported at a place.
    pub(crate) fn imported_at(&self, place: Position) -> Option<Location> {
        let offset = self.plan.script.source().offset(place);
        self.plan
            .imports
            .iter()
            .find(|(span, _)| span.touches(offset))
            .map(|(_, module)| module.script.at(Span::new(0, 0)))
    }

    /// The first import that leads to `script`, directly or not.
    pub(crate) fn import_of(&self, script: &Script) -> Option<Span> {
        let mut waiting = Vec::from_iter(self.plan.imports.iter().rev().map(|(span, it)| (*span, it)));
        let mut seen = FxHashSet::default();
        while let Some((span, module)) = waiting.pop() {
            if module.script == *script {
                return Some(span);
            }
            let inner = module
                .additions
                .iter()
                .filter_map(|it| if let Addition::Import(inner) = it { Some(inner) } else { None });
            waiting.extend(inner.filter(|inner| seen.insert(Rc::as_ptr(inner))).map(|inner| (span, inner)));
        }
        None
    }

    /// Whether what is typed at `offset` would belong to the item.
    fn reaches(&self, index: usize, offset: usize) -> bool {
        let (item, error) = &self.items[index];
        let text = self.plan.script.text();
        let gap = text.get(item.span.end..offset).unwrap_or_default();
        !gap.contains(';') && (error.is_some() || !gap.ends_with('\n'))
    }

    /// A place between tokens stands for the term after it, or else for the token before.
    fn at_a_token(&self, index: usize, offset: usize) -> usize {
        let item = self.items[index].0.span;
        let lexemes = lex(&self.plan.script.text()[item.range()]);
        let (before, after) = lexemes.split_at(lexemes.partition_point(|lexeme| item.start + lexeme.span.end < offset));
        match (before.last(), after.first()) {
            (_, Some(next)) if next.token.begins_term() => offset.max(item.start + next.span.start),
            (Some(previous), _) => item.start + previous.span.end,
            _ => offset,
        }
    }

    fn additions_before(&self, index: usize) -> usize {
        self.plan.additions_before.get(index).copied().unwrap_or(self.plan.additions.len())
    }

    fn scope_before(&self, index: usize) -> Scope {
        let mut scope = self.outer.clone();
        self.plan.additions[..self.additions_before(index)].iter().for_each(|addition| addition.add_to(&mut scope));
        scope
    }

    fn declared_by(&self, index: usize) -> Option<&Declaration> {
        let added = &self.plan.additions[self.additions_before(index)..self.additions_before(index + 1)];
        super::declaration::own(added).next().map(|declaration| &**declaration)
    }

    fn probe(&self, index: usize, offset: usize, scope: &Scope) -> Probe {
        let text = self.plan.script.text();
        let item = &self.items[index].0;
        let probe = Probe { offset, finding: Default::default() };
        let context = Context { probe: Some(&probe), ..Context::new(text, &self.definitions.program, scope) };
        let logic = Logic { context, statements: &self.definitions.statements, item: item.span };
        let mended = if let ItemKind::Broken(_) = item.kind { repaired(text, item.span) } else { None };
        if let Elaborated::Statement(written) = elaborate(mended.as_ref().unwrap_or(&item.kind), logic) {
            drop(logic.elaborate(written, Reading::Plain));
        }
        probe
    }

    fn described(&self, Subject { ty, referent, statement, .. }: Subject<String>, scope: &Scope) -> Description {
        let bare = |name: Option<&str>, kind, binder: Option<Span>| Description {
            name: name.map(str::to_owned),
            kind: if statement.is_some() { Kind::Proof } else { kind },
            ty: statement.clone().unwrap_or(ty.clone()),
            statement: None,
            documentation: String::new(),
            definition: binder.map(|binder| self.plan.script.at(binder)),
        };
        let named = |name: &str, kind| {
            let alike = self.definitions.visible(scope).rev().filter(|declaration| *declaration.name == *name);
            let mut descriptions = alike.filter_map(|declaration| self.declared(declaration));
            descriptions
                .find(|it| (it.kind == Kind::Type) == (kind == Kind::Type))
                .unwrap_or_else(|| bare(Some(name), kind, None))
        };
        match referent {
            Referent::Nothing => bare(None, Kind::Term, None),
            Referent::Local(name, binder) => bare(Some(&name), Kind::Local, Some(binder)),
            Referent::Value(name) if let Some(&Binding::Primitive(it)) = scope.values.get(&name) => primitive(it),
            Referent::Value(name) => named(&name, Kind::Value),
            Referent::Alias(name) => named(&name, Kind::Type),
        }
    }

    /// Nothing for a rejected declaration.
    fn declared(&self, declaration: &Declaration) -> Option<Description> {
        let printer = TypePrinter::declared(false);
        let kind = declaration.kind;
        let ty = match &declaration.meaning {
            Meaning::Value(id) => printer.scheme(&self.definitions.program[*id].scheme),
            Meaning::Alias(Some(alias)) => printer.ty(&alias.ty, &alias.variables),
            Meaning::Alias(None) | Meaning::Broken => return None,
        };
        let standing = self.definitions.standing(declaration).map(|it| it.to_string()).unwrap_or_default();
        let paragraphs = std::iter::once(&*declaration.documentation).chain(standing.lines());
        let documentation = paragraphs.filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n\n");
        let name = Some(declaration.name.to_string());
        let statement = declaration.statement_text();
        let definition = Some(declaration.location.script().at(declaration.name_span));
        Some(Description { name, kind, ty, statement, documentation, definition })
    }
}

fn primitive(primitive: Primitive) -> Description {
    Description {
        name: Some(primitive.info().name.to_owned()),
        kind: Kind::Value,
        ty: TypePrinter::declared(false).scheme(&primitive_scheme(primitive)),
        statement: None,
        documentation: primitive.info().documentation.to_owned(),
        definition: None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Interpreter;

    #[test]
    fn a_check_with_a_type_variable_is_described_as_an_assertion_is() {
        for word in ["assert", ":check"] {
            let script = Script::new("a.t", &format!("{word} ∀(x : X) n. x == x && n + 1 > 0"));
            let analysis = Interpreter::new().analyse(&script, &mut ());
            let (found, description) = analysis.describe(Position { line: 1, column: 30 }).unwrap();
            assert_eq!((found.text(), &*description.ty), ("n", "Nat"), "{word}");
        }
    }
}

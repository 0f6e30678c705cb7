//! A [`Plan`] is a script that has been checked and not yet run: what `checking` makes, and `performing` takes.
//!
//! It has the names that the script adds to the scope, and an [`Action`] for each item that has something to do when it
//! runs. A `def` has none, since its value is computed when it is first needed.

use super::declaration::{Addition, Declaration, Module};
use super::script::Script;
use super::settings::Change;
use crate::core::{DefinitionId, Operator, Primitive, Scheme, Term, TermKind};
use crate::logic::{Basis, Claim, Interpretation, Word};
use crate::source::Span;
use crate::syntax::commands::{Command, TermCommand};
use crate::syntax::tree::{Expr, ExprKind};
use crate::types::{Checked, CheckedTable, Scope};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct Plan {
    pub script: Script,
    /// In order, each with the place of its item.
    pub actions: Vec<(Span, Action)>,
    pub additions: Vec<Addition>,
    /// For each item that was checked, how many additions came before it.
    pub additions_before: Vec<usize>,
    /// Each module that it imports, and the place where it is named.
    pub imports: Vec<(Span, Rc<Module>)>,
    /// The scope at its end.
    pub scope: Scope,
}

impl Plan {
    pub fn new(script: &Script, scope: Scope) -> Plan {
        Plan {
            script: script.clone(),
            actions: Vec::new(),
            additions: Vec::new(),
            additions_before: Vec::new(),
            imports: Vec::new(),
            scope,
        }
    }

    pub fn add(&mut self, addition: Addition) {
        addition.add_to(&mut self.scope);
        self.additions.push(addition);
    }
}

/// What an item does when it runs. One that prints terms keeps the scope at its item, to choose their names by.
pub enum Action {
    Evaluate(Checked),
    Assert(Assertion),
    /// An `assert` with a quantifier, and the place of its formula.
    AssertClaim(Claim, Span, Scope),
    Check(Claim, Scope),
    Dialectica(Interpretation, Scope),
    /// Tests the steps that are not proved, if there are any, and reports how the theorem stands.
    Theorem(Rc<Declaration>, Rc<Basis>, Scope),
    Program(DefinitionId, Scope),
    Type(Scheme),
    /// A command on a term, with the term's place.
    OnTerm {
        command: TermCommand,
        checked: Checked,
        span: Span,
        scope: Scope,
    },
    Table {
        checked: CheckedTable,
        variable: Span,
        headings: Vec<Span>,
    },
    Echo(String),
    Describe(Topic),
    Set(Change),
    Quit,
}

/// What `:doc`, `:browse`, `:help` or a bare `:set` describes.
pub enum Topic {
    Commands,
    Command(Command),
    Settings,
    Primitive(Primitive),
    Operator(Operator),
    /// A word of proofs, with how it is written and what it proves.
    Word(&'static Word),
    /// With the module to import it from, if it is not in scope.
    Declaration(Rc<Declaration>, Option<&'static str>),
    Module(Rc<Module>),
    /// The names in a scope that are not from the library.
    Own(Scope),
}

/// An assertion with no quantifier.
pub struct Assertion {
    pub term: Term,
    /// The places of the parts that a failure may point at, by their addresses.
    pub places: FxHashMap<usize, Span>,
}

impl Assertion {
    /// Walks `expr` and its core `term` together, as far as they have the same shape.
    pub fn new(expr: &Expr, term: Term) -> Assertion {
        let mut places = FxHashMap::default();
        let mut waiting = vec![(expr, &term)];
        while let Some((expr, term)) = waiting.pop() {
            places.insert(term.address(), expr.span);
            match (&*expr.kind, term.kind()) {
                (ExprKind::Binary(_, _, left, right), TermKind::Binary(_, _, first, second)) => {
                    waiting.extend([(left, first), (right, second)]);
                }
                (ExprKind::Let(_, _, body), TermKind::Let(_, _, inner)) => waiting.push((body, inner)),
                (ExprKind::Lambda(binders, body), TermKind::Lambda(_, inner)) if binders.len() == 1 => {
                    waiting.push((body, inner));
                }
                (ExprKind::Apply(_, arguments), _) => {
                    let (_, core_arguments) = term.spine();
                    waiting.extend(arguments.iter().rev().zip(core_arguments.into_iter().rev()));
                }
                _ => {}
            }
        }
        Assertion { term, places }
    }
}

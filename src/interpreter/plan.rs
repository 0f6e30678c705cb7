//! A checked script: what each item will do, and what it adds to the scope.

use super::declaration::{Addition, Declaration, Module};
use super::script::Script;
use super::settings::Change;
use crate::core::{Operator, Primitive, Scheme, Term, TermKind, Type};
use crate::source::Span;
use crate::syntax::commands::{Command, TermCommand};
use crate::syntax::tree::{Expr, ExprKind};
use crate::types::{Checked, CheckedTable, Scope};
use std::rc::Rc;

pub struct Plan {
    pub script: Script,
    pub actions: Vec<(Span, Action)>,
    pub additions: Vec<Addition>,
    /// For each item that was checked, how many additions came before it.
    pub additions_before: Vec<usize>,
    /// The scope at its end.
    pub scope: Scope,
}

impl Plan {
    pub fn new(script: &Script, scope: Scope) -> Plan {
        let (actions, additions, additions_before) = Default::default();
        Plan { script: script.clone(), actions, additions, additions_before, scope }
    }

    pub fn add(&mut self, addition: Addition) {
        addition.add_to(&mut self.scope);
        self.additions.push(addition);
    }
}

/// What an item does when it runs.
pub enum Action {
    Evaluate(Checked),
    Assert(Vec<Conjunct>),
    Type(Scheme),
    /// A command on a term, with the term's place and the names in scope there.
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

/// What can be asked about.
pub enum Topic {
    Commands,
    Command(Command),
    Settings,
    Primitive(Primitive),
    /// With the module to import it from, if it is not in scope.
    Declaration(Rc<Declaration>, Option<&'static str>),
    Module(Rc<Module>),
    /// The names in a scope that are not from the library.
    Own(Scope),
}

/// One conjunct of an assertion.
pub enum Conjunct {
    Holds(Span, Term),
    Compares { operator: Operator, ty: Type, sides: [(Span, Term); 2] },
}

pub fn conjuncts(expr: &Expr, term: &Term) -> Vec<Conjunct> {
    let (mut conjuncts, mut waiting) = (Vec::new(), vec![(expr, term)]);
    while let Some((expr, term)) = waiting.pop() {
        match (&*expr.kind, term.kind()) {
            (ExprKind::Binary(Operator::And, _, left, right), TermKind::Binary(_, _, first, second)) => {
                waiting.extend([(right, second), (left, first)]);
            }
            (ExprKind::Binary(_, _, left, right), TermKind::Binary(operator, ty, first, second))
                if operator.is_comparison() =>
            {
                let sides = [(left.span, first.clone()), (right.span, second.clone())];
                conjuncts.push(Conjunct::Compares { operator: *operator, ty: ty.clone(), sides });
            }
            _ => conjuncts.push(Conjunct::Holds(expr.span, term.clone())),
        }
    }
    conjuncts
}

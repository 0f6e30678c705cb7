//! Type inference, which also turns the surface tree into the core.
//!
//! Each item gets a fresh [`Checker`]. It pushes the expected type down the tree, so that an error lands on the
//! smallest wrong part, and carries on after one. Classes, defaults and holes are settled when the item ends.

mod annotation;
mod application;
mod classes;
mod continuation;
mod export;
mod expression;
mod item;
mod local_generality;
mod mismatch;
mod names;
mod open;
mod probe;
mod scope;
mod signature;
mod store;

#[cfg(test)]
pub use annotation::BUILT_IN;
pub use annotation::{Parameter, is_variable_name, parameters};
pub use export::Generalise;
pub use expression::chain_too_long;
pub use item::{Checked, CheckedTable, OrErrors, Purpose};
pub use open::Resolved;
pub use probe::{Probe, Referent, Subject};
pub use scope::{Alias, Binding, Rank, Scope};
pub use signature::{primitive_scheme, primitive_signature};

use crate::core::{Program, Variable};
use crate::source::{Diagnostic, Hint, Name, Span};
use rustc_hash::FxHashSet;
use store::{Store, Ty};

/// What an item is checked against.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// The source that the item's spans point into.
    pub text: &'a str,
    pub program: &'a Program,
    pub scope: &'a Scope,
    /// For a name that is not in scope, a hint about where it can be had.
    pub whereabouts: &'a dyn Fn(&str) -> Option<Hint>,
    /// The item is a formula, in which an unknown name may be meant as a variable.
    pub is_formula: bool,
    pub probe: Option<&'a Probe>,
    pub general_uses: Option<&'a local_generality::Uses>,
}

impl<'a> Context<'a> {
    pub fn new(text: &'a str, program: &'a Program, scope: &'a Scope) -> Self {
        Context { text, program, scope, whereabouts: &|_| None, is_formula: false, probe: None, general_uses: None }
    }
}

#[derive(Clone)]
struct Local {
    variable: Variable,
    /// Its binder.
    span: Span,
    ty: Ty,
    /// If it names a proof, what that proves.
    statement: Option<String>,
    /// It was misused once already, so further uses say nothing new.
    is_blamed: bool,
    /// The unknowns in its type that each use gets anew. There are none, except in `local_generality`.
    general: Vec<Ty>,
}

struct Hole {
    name: Name,
    span: Span,
    ty: Ty,
    /// Innermost first.
    locals: Vec<Local>,
}

pub struct Checker<'a> {
    pub context: Context<'a>,
    store: Store,
    locals: Vec<Local>,
    variables_made: usize,
    /// The type variables that the item names.
    rigid: Vec<(Name, Ty)>,
    obligations: Vec<classes::Obligation>,
    holes: Vec<Hole>,
    sighting: probe::Sighting,
    errors: Vec<Diagnostic>,
    /// Counts the mismatches that were held back as repeats, too.
    faults: usize,
    /// The origins that have drawn a mismatch, and the unknown names reported.
    blamed_origins: Vec<(Span, usize)>,
    unknown_names: Vec<Name>,
    /// The `def` being checked, and the `let`s whose right sides enclose this place.
    pub defining: Option<Name>,
    enclosing_lets: Vec<Name>,
    /// The recursor's parameter that encloses this place: "the step of `rec`".
    enclosing_role: Option<String>,
    steps: Vec<continuation::Step>,
    nesting: usize,
    operators: usize,
    /// A limit was passed, so the rest of the item is skipped.
    gave_up: bool,
}

impl<'a> Checker<'a> {
    pub fn new(context: Context<'a>) -> Self {
        Checker {
            context,
            store: Store::new(),
            locals: Vec::new(),
            variables_made: 0,
            rigid: Vec::new(),
            obligations: Vec::new(),
            holes: Vec::new(),
            sighting: Default::default(),
            errors: Vec::new(),
            faults: 0,
            blamed_origins: Vec::new(),
            unknown_names: Vec::new(),
            defining: None,
            enclosing_lets: Vec::new(),
            enclosing_role: None,
            steps: Vec::new(),
            nesting: 0,
            operators: 0,
            gave_up: false,
        }
    }

    /// Innermost first, without those that they hide.
    fn visible_locals(&self) -> impl Iterator<Item = &Local> {
        let mut seen = FxHashSet::default();
        self.locals.iter().rev().filter(move |local| seen.insert(&local.variable.name))
    }

    pub fn report(&mut self, error: Diagnostic) {
        self.faults += 1;
        if !self.gave_up {
            self.errors.push(error);
            self.gave_up = self.errors.len() > crate::limits::ERRORS;
        }
    }

    pub fn give_up(&mut self, error: Diagnostic) {
        self.report(error);
        self.gave_up = true;
    }

    /// Runs `check` some `levels` deeper, unless that passes the limit.
    fn nested<T>(&mut self, levels: usize, span: Span, check: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.descend(levels, span)?;
        let result = crate::stack::deep(|| check(self));
        self.ascend(levels);
        Some(result)
    }

    /// Goes some `levels` deeper, unless the item has passed a limit.
    pub fn descend(&mut self, levels: usize, span: Span) -> Option<()> {
        if self.nesting + levels > crate::limits::NESTING {
            self.give_up(crate::syntax::errors::too_deep(span));
        }
        (!self.gave_up && !self.store.is_exhausted()).then(|| self.nesting += levels)
    }

    pub fn ascend(&mut self, levels: usize) {
        self.nesting -= levels;
    }

    pub fn fault_count(&self) -> usize {
        self.faults
    }

    /// Whether anything has been wrong, reported or not.
    pub fn has_faults(&self) -> bool {
        self.faults > 0 || !self.holes.is_empty() || self.store.is_exhausted()
    }
}

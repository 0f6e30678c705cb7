//! Writes a formula of a proof that is still being checked.

use super::Printer;
use super::formula::{Formula, Quantifiers};
use super::hidden::hiding;
use super::types::add_variables;
use crate::core::{Scheme, Term, TermKind, Type, Variable};
use crate::limits::TYPE_SIZE;
use crate::source::Name;
use crate::types::Checker;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// The text that means the formula at the checker's place. `written` are the names that its item uses.
pub fn goal(
    checker: &mut Checker,
    term: Term,
    quantifiers: Quantifiers,
    written: &BTreeSet<Name>,
    unicode: bool,
) -> String {
    let local_names = checker.locals().map(|(variable, _)| &variable.name);
    let scope = hiding(checker.context.scope, local_names.chain(&checker.defining));
    let open = Formula { locals: locals_of(&term, checker), term, quantifiers, unknowns: Vec::new() };
    let scheme = &Scheme { variables: Vec::new(), ty: Type::bool() };
    let printer = Printer { program: checker.context.program, scope: &scope, unicode, memory: 1 << 20, scheme };
    let Some((mut formula, scheme)) = inferred_so_far(&open, checker) else {
        return printer.formula_without_types(&open).text;
    };
    let mut of_locals = BTreeSet::new();
    for (_, ty) in &formula.locals {
        add_variables(ty, &mut of_locals);
    }
    let is_unknown = |index: &usize| !of_locals.contains(index) && !written.contains(&scheme.variables[*index].name);
    formula.unknowns = (0..scheme.variables.len()).filter(is_unknown).collect();
    Printer { scheme: &scheme, ..printer }.formula(&formula).text
}

/// The checker's locals that the term uses, by the names that they have in it.
fn locals_of(term: &Term, checker: &Checker) -> Vec<(Variable, Type)> {
    let mut used = FxHashMap::default();
    for part in term.subterms() {
        if let TermKind::Local(variable) = part.kind() {
            used.insert(variable.id, variable);
        }
    }
    checker.locals().filter_map(|(variable, ty)| Some(((*used.get(&variable.id)?).clone(), ty))).collect()
}

/// The formula with what is known of its types, and the scheme of their variables. Nothing if one is too large.
fn inferred_so_far(open: &Formula, checker: &mut Checker) -> Option<(Formula, Scheme)> {
    let mut types = Vec::new();
    map_types(open, &mut |ty| {
        types.push(ty.clone());
        ty.clone()
    });
    let (known, variables) = checker.types_so_far(&types);
    if known.iter().any(|ty| ty.size() > TYPE_SIZE) {
        return None;
    }
    let mut known = known.into_iter();
    let formula = map_types(open, &mut |_| known.next().expect("the types come in the same order"));
    Some((formula, Scheme { variables, ty: Type::bool() }))
}

fn map_types(formula: &Formula, mut change: &mut dyn FnMut(&Type) -> Type) -> Formula {
    Formula {
        locals: formula.locals.iter().map(|(variable, ty)| (variable.clone(), change(ty))).collect(),
        quantifiers: formula
            .quantifiers
            .iter()
            .map(|(id, (quantifier, ty))| (*id, (*quantifier, change(ty))))
            .collect(),
        term: formula.term.map_types(&mut change),
        unknowns: Vec::new(),
    }
}

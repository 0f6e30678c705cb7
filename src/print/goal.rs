//! Writes a formula of a proof that is still being checked.

use super::Printer;
use super::formula::{Formula, Quantifiers};
use super::hidden::hiding;
use super::types::{WORDS, add_variables, names_in, parameters};
use crate::core::{Scheme, Term, TermKind, Type, Variable};
use crate::source::Name;
use crate::types::{Checker, Context, Purpose, Rank, Scope};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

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
    formula.locals.iter().for_each(|(_, ty)| add_variables(ty, &mut of_locals));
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

/// The formula with what is known of its types, and the scheme of their variables.
///
/// The checker tells its types only as text, which is read back here. That fails if a type is too long to show.
fn inferred_so_far(open: &Formula, checker: &mut Checker) -> Option<(Formula, Scheme)> {
    let mut types = Vec::new();
    map_types(open, &mut |ty| types.push_mut(ty.clone()).clone());
    let texts = checker.show_types(&types);
    let distinct: BTreeSet<&String> = texts.iter().collect();
    let binders: String = distinct.iter().map(|text| format!("(_ : {text}) ")).collect();
    let function = format!("\\{binders}_. ()");
    let mut scope = Scope::default();
    for name in names_in(&function).into_iter().filter(|name| !WORDS.contains(&&**name)) {
        if let Some(alias) = checker.context.scope.aliases.get(&name) {
            scope.aliases.insert(name, Rank::Own, alias.clone());
        }
    }
    let scheme = Context::new(&function, checker.context.program, &scope).whole_text(Purpose::ShowType)?.scheme;
    let known: BTreeMap<&String, &Type> = distinct.into_iter().zip(parameters(&scheme.ty)).collect();
    let mut known = texts.iter().map(|text| known[text].clone());
    let formula = map_types(open, &mut |_| known.next().expect("the types come in the same order"));
    // The text of an alias that has been defined again is read as some other type.
    let is_misread = |part: &Term| match (part.kind(), part.types()) {
        (TermKind::Primitive(primitive, _), [ty]) => parameters(ty).count() < primitive.arity(),
        _ => false,
    };
    let is_sound = !formula.term.subterms().any(is_misread);
    is_sound.then_some((formula, scheme))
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

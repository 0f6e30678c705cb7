//! The types at which a claim's type variables are tried.

use crate::core::{Classes, Primitive, Program, Term, TermKind, Type, TypeKind};
use crate::logic::Claim;
use crate::print::add_variables;
use crate::stack::deep;
use std::collections::BTreeSet;

/// At most so many assignments of types share the tests.
const MOST_ASSIGNMENTS: usize = 24;

pub struct Instances {
    /// Each has a type for every type variable. The first has the defaults.
    pub assignments: Vec<Vec<Type>>,
    /// No other assignment could change the claim's truth.
    pub is_complete: bool,
}

/// A type variable, and the types that it takes besides its default.
struct Variation {
    variable: usize,
    types: Vec<Type>,
}

pub fn instances(claim: &Claim, program: &Program) -> Instances {
    let relevant = relevant_variables(claim);
    let shows_order = !relevant.is_empty() && can_show_order(claim, program);
    let mut variations = Vec::new();
    for &variable in &relevant {
        variations
            .push(Variation { variable, types: other_types(claim.type_variables[variable].classes, shows_order) });
    }

    // All the variables change together, and then each alone.
    let defaults = claim.defaults();
    let together = vary(&defaults, &variations);
    let alone = variations.chunks(1).take(MOST_ASSIGNMENTS).flat_map(|variation| vary(&defaults, variation));
    let mut assignments = vec![defaults.clone()];
    for assignment in together.into_iter().chain(alone) {
        if assignments.len() < MOST_ASSIGNMENTS && !assignments.contains(&assignment) {
            assignments.push(assignment);
        }
    }
    Instances { assignments, is_complete: relevant.is_empty() }
}

/// By parametricity, a variable of no class matters only if there are values of it to choose.
fn relevant_variables(claim: &Claim) -> BTreeSet<usize> {
    let mut in_values = BTreeSet::new();
    for (_, ty) in &claim.variables {
        add_variables(ty, &mut in_values);
    }
    let mut used = claim.type_variables_used();
    used.retain(|variable| in_values.contains(variable) || claim.type_variables[*variable].classes.any());
    used
}

/// Takes these variables through their types in step. One that has fewer types than another starts again.
fn vary(defaults: &[Type], variations: &[Variation]) -> Vec<Vec<Type>> {
    let longest = variations.iter().map(|variation| variation.types.len()).max().unwrap_or(0);
    let mut assignments = vec![defaults.to_vec(); longest];
    for Variation { variable, types } in variations {
        for (assignment, ty) in assignments.iter_mut().zip(types.iter().cycle()) {
            assignment[*variable] = ty.clone();
        }
    }
    assignments
}

/// The types of a class, besides its default, at which a claim may fail though it holds at the default.
///
/// A search tells how many values a compact type has, so those come in many sizes. Nothing searches any other variable,
/// and `Nat` has room for all the values that one test can use. But numbers as keys do not keep their order of insertion.
fn other_types(classes: Classes, shows_order: bool) -> Vec<Type> {
    let unit = Type::tuple([]);
    let bits = |count| Type::tuple(vec![Type::bool(); count]);
    let function = Type::arrow(Type::bool(), Type::bool());
    if !classes.compact {
        return if classes.discrete && shows_order { vec![function] } else { Vec::new() };
    }
    let three = Type::new(TypeKind::Sum(unit.clone(), Type::bool()));
    let mut types = vec![unit, three, bits(2), function, bits(3), bits(5)];
    if !classes.discrete {
        types.push(Type::arrow(Type::nat(), Type::bool()));
    }
    types
}

/// Whether anything might ask for the keys of a partial function in their order.
fn can_show_order(claim: &Claim, program: &Program) -> bool {
    let is_dom = |part: &Term| matches!(part.kind(), TermKind::Primitive(Primitive::Dom, _));
    claim.variables.iter().any(|(_, ty)| holds_partial(ty)) || super::subterms_used(&claim.verdict, program).any(is_dom)
}

fn holds_partial(ty: &Type) -> bool {
    matches!(ty.kind(), TypeKind::Partial(..)) || deep(|| ty.kind().parts().any(holds_partial))
}

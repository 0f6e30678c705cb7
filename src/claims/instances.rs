//! The types at which a claim's type variables are tried.

use crate::core::{Classes, Primitive, Program, Term, TermKind, Type, TypeKind};
use crate::logic::Claim;
use crate::print::add_variables;
use crate::stack::deep;
use std::collections::BTreeSet;

/// So many choices of types share the tests.
const MOST_INSTANCES: usize = 24;

pub struct Instances {
    /// Each has a type for every type variable. The first has the defaults.
    pub choices: Vec<Vec<Type>>,
    /// No choice of types could change the claim's truth.
    pub are_all: bool,
}

pub fn instances(claim: &Claim, program: &Program) -> Instances {
    let mut of_values = BTreeSet::new();
    claim.variables.iter().for_each(|(_, ty)| add_variables(ty, &mut of_values));
    let mut used = claim.type_variables_used();
    // By parametricity, a variable of no class matters only if there are values of it to choose.
    used.retain(|index| of_values.contains(index) || claim.type_variables[*index].classes.any());
    let defaults = claim.defaults();
    let shows_order = !used.is_empty() && can_show_order(claim, program);
    let others: Vec<(usize, Vec<Type>)> =
        used.iter().map(|&index| (index, other_types(claim.type_variables[index].classes, shows_order))).collect();

    let mut choices = vec![defaults.clone()];
    let mut add = |changed: &[(usize, Vec<Type>)]| {
        for turn in 0..changed.iter().map(|(_, types)| types.len()).max().unwrap_or(0) {
            let mut choice = defaults.clone();
            for (index, types) in changed.iter().filter(|(_, types)| !types.is_empty()) {
                choice[*index] = types[turn % types.len()].clone();
            }
            if choices.len() < MOST_INSTANCES && !choices.contains(&choice) {
                choices.push(choice);
            }
        }
    };
    // All of them change together, and then each alone.
    add(&others);
    others.chunks(1).take(MOST_INSTANCES).for_each(add);
    Instances { choices, are_all: used.is_empty() }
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
        return Vec::from_iter((classes.discrete && shows_order).then_some(function));
    }
    let three = Type::new(TypeKind::Sum(unit.clone(), Type::bool()));
    let cantor = (!classes.discrete).then(|| Type::arrow(Type::nat(), Type::bool()));
    [unit, three, bits(2), function, bits(3), bits(5)].into_iter().chain(cantor).collect()
}

/// Whether anything might ask for the keys of a partial function in their order.
fn can_show_order(claim: &Claim, program: &Program) -> bool {
    let is_dom = |part: &Term| matches!(part.kind(), TermKind::Primitive(Primitive::Dom, _));
    claim.variables.iter().any(|(_, ty)| holds_partial(ty)) || super::parts_used(&claim.verdict, program).any(is_dom)
}

fn holds_partial(ty: &Type) -> bool {
    matches!(ty.kind(), TypeKind::Partial(..)) || deep(|| ty.kind().parts().any(holds_partial))
}

//! Writes a type so that it means the same in a scope, whose aliases may have taken its words.

use super::primed;
use crate::core::{Type, TypeKind, TypePrinter, TypeVariable};
use crate::source::Name;
use crate::stack::deep;
use crate::syntax::lexer::{lex, name_of};
use crate::syntax::token::Token;
use crate::types::Scope;
use std::collections::BTreeSet;

/// The built-in types that have a sign as well as a word.
pub const WORDS: [&str; 5] = ["Nat", "Bool", "Unit", "Seq", "Dagger"];

pub fn text(printer: TypePrinter, ty: &Type, variables: &[TypeVariable], scope: &Scope) -> String {
    let is_taken = |name: &str| scope.aliases.get(name).is_some();
    let unicode = WORDS.into_iter().any(is_taken) || printer.unicode && !["ℕ", "𝔹", "𝟙"].into_iter().any(is_taken);
    let aliases = printer.aliases && has_current_aliases(ty, scope);
    let mut variables = variables.to_vec();
    for index in 0..variables.len() {
        if is_taken(&variables[index].name) {
            let is_free = |name: &Name| !is_taken(name) && variables.iter().all(|other| other.name != *name);
            let free = (1..).map(|primes| primed(&variables[index].name, primes)).find(is_free);
            variables[index].name = free.expect("names never run out");
        }
    }
    TypePrinter { unicode, aliases, ..printer }.ty(ty, &variables)
}

/// Whether each alias that it shows still has that meaning.
fn has_current_aliases(ty: &Type, scope: &Scope) -> bool {
    let are_current = |part: &Type| deep(|| has_current_aliases(part, scope));
    let TypeKind::Alias(name, arguments, meaning) = ty.written() else { return ty.written().parts().all(are_current) };
    let Some(Some(alias)) = scope.aliases.get(name) else { return false };
    alias.variables.len() == arguments.len()
        && alias.ty.substitute(&|index| arguments[index].clone()) == *meaning
        && arguments.iter().all(are_current)
}

/// The names in a text, of terms and of types alike.
pub fn names_in(text: &str) -> BTreeSet<Name> {
    let names = lex(text).into_iter().filter(|lexeme| lexeme.token == Token::Name);
    names.map(|lexeme| name_of(&text[lexeme.span.range()])).collect()
}

/// Adds the indices of the type's variables.
pub fn add_variables(ty: &Type, found: &mut BTreeSet<usize>) {
    if let TypeKind::Variable(index) = ty.kind() {
        found.insert(*index);
    }
    for part in ty.kind().parts() {
        deep(|| add_variables(part, found));
    }
}

pub fn parameters(mut ty: &Type) -> impl Iterator<Item = &Type> {
    std::iter::from_fn(move || {
        let TypeKind::Arrow(parameter, result) = ty.kind() else { return None };
        ty = result;
        Some(parameter)
    })
}

//! Finds the places where a term's meaning depends on a type that inference would not recover.

use crate::core::{DefinitionId, Operator, Primitive, Program, Term, TermKind, Type, TypeKind};
use crate::stack::deep;
use std::mem::discriminant;

/// A use of something that behaves differently at different types.
pub struct Site {
    /// The address of the term to annotate, and its type.
    pub annotation: (usize, Type),
    /// The types that decide how it compares, searches, or reads a table.
    deciding: Vec<Type>,
    /// The type at which it may give `zero`.
    zero: Option<Type>,
}

impl Site {
    /// A quantifier over this type, or an argument that decides what an abbreviation's quantifiers range over.
    pub fn of_range(term: &Term, ty: &Type) -> Site {
        Site { annotation: (term.address(), ty.clone()), deciding: vec![ty.clone()], zero: None }
    }

    /// Whether a formula that is `reread` leaves out something that is known here.
    pub fn is_undecided_in(&self, reread: &Site, unknowns: &[usize]) -> bool {
        self.deciding.len() != reread.deciding.len()
            || self.deciding.iter().zip(&reread.deciding).any(|(ours, theirs)| !agree(ours, theirs, unknowns))
    }

    /// Whether it means something else where it is `reread`. An unknown `zero` shows only in a printed value.
    pub fn is_changed(&self, reread: &Site, is_printed: bool) -> bool {
        let is_known = |site: &Site| site.zero.as_ref().is_some_and(Type::is_first_order);
        self.deciding != reread.deciding || is_printed && is_known(self) && !is_known(reread)
    }
}

fn agree(ours: &Type, theirs: &Type, unknowns: &[usize]) -> bool {
    match ours.kind() {
        TypeKind::Variable(index) => unknowns.contains(index) || ours == theirs,
        kind => {
            discriminant(kind) == discriminant(theirs.kind())
                && kind.parts().zip(theirs.kind().parts()).all(|(ours, theirs)| deep(|| agree(ours, theirs, unknowns)))
        }
    }
}

/// From left to right. `has_quantifier` tells the abbreviations that have one.
pub fn sites(term: &Term, program: &Program, has_quantifier: &dyn Fn(DefinitionId) -> bool) -> Vec<Site> {
    let mut waiting = vec![(term, None)];
    let mut sites = Vec::new();
    while let Some((term, argument)) = waiting.pop() {
        if argument.is_none()
            && let (head, arguments) = term.spine()
            && let TermKind::Global(id, types) = head.kind()
            && has_quantifier(*id)
        {
            // Its name can take no annotation.
            let ty = program[*id].scheme.ty.substitute(&|index| types[index].clone());
            let parameters = super::types::parameters(&ty);
            sites.extend(arguments.iter().zip(parameters).map(|(argument, ty)| Site::of_range(argument, ty)));
            waiting.extend(arguments.into_iter().rev().map(|argument| (argument, None)));
            continue;
        }
        sites.extend(site(term, argument, program));
        match term.kind() {
            TermKind::Apply(function, argument) => waiting.extend([(argument, None), (function, Some(argument))]),
            _ => waiting.extend(term.scoped_parts().into_iter().rev().map(|(_, part)| (part, None))),
        }
    }
    sites
}

/// `argument` is what the term is applied to.
fn site(term: &Term, argument: Option<&Term>, program: &Program) -> Option<Site> {
    use Primitive::*;
    let on = |term: &Term, ty: &Type, deciding| Site { annotation: (term.address(), ty.clone()), deciding, zero: None };
    let on_argument = |ty: &Type, deciding| match argument {
        Some(argument) => on(argument, ty.parameter(0), deciding),
        None => on(term, ty, deciding),
    };
    Some(match term.kind() {
        TermKind::Binary(Operator::Equal | Operator::NotEqual, ty, left, _) => on(left, ty, vec![ty.clone()]),
        TermKind::Binary(Operator::Merge | Operator::Update, ty, left, _) => on(left, ty, keys(ty)),
        TermKind::Partial(ty, _) => on(term, ty, keys(ty)),
        TermKind::Primitive(Zero, ty) => Site { zero: Some(ty.clone()), ..on(term, ty, Vec::new()) },
        TermKind::Primitive(Hat, ty) => {
            Site { zero: Some(ty.result_after(2).clone()), ..on_argument(ty, keys(ty.parameter(0))) }
        }
        TermKind::Primitive(Size | Dom, ty) => on_argument(ty, keys(ty.parameter(0))),
        TermKind::Primitive(Member | Exists, ty) => on_argument(ty, vec![ty.parameter(0).clone()]),
        TermKind::Primitive(Bar(recursor), ty) => {
            let outcome = (!recursor.info().has_control).then(|| ty.result_after(recursor.parameters() + 1).clone());
            let deciding = [keys(ty.parameter(recursor.parameters())), Vec::from_iter(outcome)].concat();
            return (!deciding.is_empty()).then(|| on(term, ty, deciding));
        }
        TermKind::Global(id, types) if program[*id].scheme.variables.iter().any(|variable| variable.classes.any()) => {
            let scheme = &program[*id].scheme;
            let constrained = scheme.variables.iter().zip(types).filter(|(variable, _)| variable.classes.any());
            let deciding = constrained.map(|(_, ty)| ty.clone()).collect();
            on(term, &scheme.ty.substitute(&|index| types[index].clone()), deciding)
        }
        _ => return None,
    })
}

/// The type of a partial function's keys, or nothing for a sequence.
fn keys(table: &Type) -> Vec<Type> {
    match table.kind() {
        TypeKind::Partial(key, _) => vec![key.clone()],
        _ => Vec::new(),
    }
}

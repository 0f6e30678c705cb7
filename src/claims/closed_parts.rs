//! Finds the closed subterms of a claim whose values are worth trying, such as the `2 ^ 16` in `n != 2 ^ 16`.
//!
//! Core terms carry few types, so it finds only those whose type is plain from their head or from their place.

use crate::core::{Operator, Pattern, Program, Term, TermKind, Type, TypeKind};
use crate::evaluation::Arithmetic;
use crate::logic::Claim;
use crate::print::add_variables;
use crate::stack::deep;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// At most so many are found, each of at most this size.
const MOST_PARTS: usize = 100;
const LARGEST_PART: usize = 1_000;
/// The type of a longer application is not worked out.
const MOST_ARGUMENTS: usize = 12;

/// The depth of a binder in the term that is being searched.
type Level = usize;

/// The claim's own variables are bound outside the term.
const OUTSIDE: Level = 0;
const ROOT: Level = 1;
/// What a closed term depends on: it is deeper than any binder.
const CLOSED: Level = Level::MAX;

/// Those of the claim and of the definitions that it uses, apart from the prelude's. Each comes with its type.
pub fn closed_parts(claim: &Claim, program: &Program) -> Vec<(Term, Type)> {
    let mut finder = Finder { claim, program, levels: FxHashMap::default(), lets: Vec::new(), found: Vec::new() };
    finder.visit(&claim.verdict, None, ROOT);
    let mut visited = FxHashSet::default();
    for term in super::subterms_used(&claim.verdict, program) {
        if let TermKind::Global(id, _) = term.kind()
            && !program[*id].in_prelude
            && visited.insert(*id)
        {
            finder.levels.clear();
            finder.visit(&program[*id].term, None, ROOT);
        }
    }
    finder.found
}

struct Finder<'a> {
    claim: &'a Claim,
    program: &'a Program,
    /// Where each variable is bound, by its id.
    levels: FxHashMap<usize, Level>,
    /// The enclosing `let`s whose values are closed. Their variables count as closed.
    lets: Vec<(Pattern, Term)>,
    found: Vec<(Term, Type)>,
}

impl Finder<'_> {
    /// Gives the level of the term's outermost free variable. `expected` is the type that its place asks for, if known.
    fn visit(&mut self, term: &Term, expected: Option<Type>, level: Level) -> Level {
        let mut outermost = match term.kind() {
            TermKind::Local(variable) => self.levels.get(&variable.id).copied().unwrap_or(OUTSIDE),
            _ => CLOSED,
        };
        let outer_lets = self.lets.len();
        for (index, (binder, part)) in term.scoped_parts().into_iter().enumerate() {
            if let Some(pattern) = binder {
                match term.kind() {
                    // Of a `let`, only the value has been visited so far.
                    TermKind::Let(_, value, _) if outermost == CLOSED => {
                        self.lets.push((pattern.clone(), value.clone()));
                        self.bind(pattern, CLOSED);
                    }
                    _ => self.bind(pattern, level),
                }
            }
            let expected = self.type_of_part(term, index);
            let used = deep(|| self.visit(part, expected, level + 1));
            if used < level {
                outermost = outermost.min(used);
            }
        }
        self.lets.truncate(outer_lets);

        if outermost == CLOSED
            && self.found.len() < MOST_PARTS
            && let Some(ty) = expected.or_else(|| self.type_of(term))
            && self.is_useful(term, &ty)
        {
            self.add(term, ty);
        }
        outermost
    }

    fn bind(&mut self, pattern: &Pattern, level: Level) {
        for variable in pattern.variables() {
            self.levels.insert(variable.id, level);
        }
    }

    /// Whether a test could use its value, and would not come to it anyway.
    fn is_useful(&self, term: &Term, ty: &Type) -> bool {
        match ty.kind() {
            TypeKind::Nat => !matches!(term.kind(), TermKind::Number(_)),
            TypeKind::Bool | TypeKind::Unit => false,
            _ => self.claim.variables.iter().any(|(_, whole)| is_part_of(ty, whole)),
        }
    }

    /// Adds the term under its closed `let`s, unless that is large or has a type variable.
    fn add(&mut self, term: &Term, ty: Type) {
        if self.lets.len() >= LARGEST_PART {
            return;
        }
        let mut whole = term.clone();
        for (pattern, value) in self.lets.iter().rev() {
            whole = Term::let_in(pattern.clone(), value.clone(), whole);
        }
        let is_large = whole.subterms().nth(LARGEST_PART).is_some();
        if !is_large && !has_type_variable(&whole) {
            self.found.push((whole, ty));
        }
    }

    /// The type of a term, if its head tells it.
    fn type_of(&self, term: &Term) -> Option<Type> {
        let mut head = term;
        let mut arguments = 0;
        while let TermKind::Apply(function, _) = head.kind()
            && arguments < MOST_ARGUMENTS
        {
            head = function;
            arguments += 1;
        }
        let mut ty = match head.kind() {
            TermKind::Binary(operator, ..) if is_arithmetic(*operator) => Type::nat(),
            TermKind::Range(..) => Type::seq(Type::nat()),
            TermKind::Primitive(..) | TermKind::Partial(..) => head.types().first()?.clone(),
            TermKind::Global(id, types) => self.program[*id].scheme.ty.substitute(&|index| types[index].clone()),
            _ => return None,
        };
        for _ in 0..arguments {
            let TypeKind::Arrow(_, result) = ty.kind() else { return None };
            ty = result.clone();
        }
        Some(ty)
    }

    /// The type of an immediate part of a term, if its place tells it.
    fn type_of_part(&self, term: &Term, index: usize) -> Option<Type> {
        const ARGUMENT: usize = 1;
        match term.kind() {
            TermKind::Binary(Operator::Equal | Operator::NotEqual, ty, ..) => Some(ty.clone()),
            TermKind::Binary(operator, ..) if operator.is_comparison() || is_arithmetic(*operator) => Some(Type::nat()),
            TermKind::Apply(function, _) if index == ARGUMENT => match self.type_of(function)?.kind() {
                TypeKind::Arrow(parameter, _) => Some(parameter.clone()),
                _ => None,
            },
            _ => None,
        }
    }
}

fn is_arithmetic(operator: Operator) -> bool {
    Arithmetic::of(operator).is_some()
}

fn has_type_variable(term: &Term) -> bool {
    let mut variables = BTreeSet::new();
    for ty in term.subterms().flat_map(Term::types) {
        add_variables(ty, &mut variables);
    }
    !variables.is_empty()
}

fn is_part_of(ty: &Type, whole: &Type) -> bool {
    ty == whole || deep(|| whole.kind().parts().any(|part| is_part_of(ty, part)))
}

//! A definition's *ingredients* are the primitives, library names, words of proofs and constants that it uses.
//!
//! With them a course can require or forbid a name in an answer, and test the answer beyond its largest constant.

use super::declaration::Definitions;
use super::{Interpreter, library};
use crate::core::{Definition, DefinitionId, Operator, Pattern, Primitive, Term, TermKind};
use crate::logic::Word;
use crate::source::Name;
use crate::stack::deep;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeSet, VecDeque};

/// What a definition uses, directly or not. A `let` or a lemma that nothing needs adds nothing.
#[derive(Default)]
pub struct Ingredients {
    /// Each primitive, library name and word of proofs, with the nearest definition that uses it.
    pub names: FxHashMap<Name, Name>,
    /// The constants outside the library, such as `10 ^ 6`, as far as a word can hold them.
    pub numbers: BTreeSet<u64>,
    /// The definitions outside the library.
    own_definitions: BTreeSet<DefinitionId>,
}

impl Ingredients {
    /// Whether `name` could be among the names of some definition's ingredients.
    pub fn can_include(name: &str) -> bool {
        let is_primitive = Primitive::all().any(|primitive| primitive.info().name == name);
        is_primitive || Word::named(name).is_some() || library::declares(name)
    }
}

impl Interpreter {
    pub(crate) fn ingredients(&self, first: DefinitionId) -> Ingredients {
        let definitions = &self.session.definitions;
        let program = &definitions.program;
        let mut found = Ingredients::default();
        let mut waiting = VecDeque::from([first]);
        let mut seen = FxHashSet::default();
        while let Some(id) = waiting.pop_front() {
            let definition = &program[id];
            if !definition.in_library {
                found.own_definitions.insert(id);
                found.numbers.extend(constants_in(&definition.term));
            }
            let uses = Uses::of(id, definitions);
            let mut add_name = |name: Name| {
                found.names.entry(name).or_insert_with(|| definition.name.clone());
            };
            for word in uses.words {
                add_name(Name::from(word));
            }
            for used in uses.definitions {
                if program[used].in_library {
                    add_name(program[used].name.clone());
                }
                if seen.insert(used) {
                    waiting.push_back(used);
                }
            }
        }
        found
    }

    /// A copy of a definition, and of the student's others that it uses, in which some constants are replaced.
    pub(crate) fn with_other_numbers(&mut self, id: DefinitionId, others: &FxHashMap<u64, u64>) -> DefinitionId {
        let own = self.ingredients(id).own_definitions;
        let program = &mut self.session.definitions.program;
        let mut copies = FxHashMap::default();
        // A definition has a greater id than all that it uses.
        for original in own {
            let definition = &program[original];
            let (term, _) = with_constants(&definition.term, &mut |number| others.get(&number).copied());
            let copy = Definition {
                name: definition.name.clone(),
                scheme: definition.scheme.clone(),
                term: with_copies(&term, &copies),
                ..*definition
            };
            copies.insert(original, program.add(copy));
        }
        copies[&id]
    }
}

/// What one definition mentions directly, outside any binding that nothing needs.
#[derive(Default)]
struct Uses {
    /// Primitives, and words of proofs.
    words: BTreeSet<&'static str>,
    definitions: BTreeSet<DefinitionId>,
    variables: FxHashSet<usize>,
}

impl Uses {
    fn of(id: DefinitionId, definitions: &Definitions) -> Uses {
        let definition = &definitions.program[id];
        let mut uses = Uses::default();
        uses.visit(&definition.term);
        if let Some(basis) = definitions.basis(id) {
            uses.definitions.extend(&basis.reliance.theorems);
            if !definition.in_library {
                uses.words.extend(&basis.reliance.words);
            }
        }
        uses
    }

    fn visit(&mut self, term: &Term) {
        match term.kind() {
            TermKind::Local(variable) => {
                self.variables.insert(variable.id);
            }
            TermKind::Global(id, _) => {
                self.definitions.insert(*id);
            }
            TermKind::Primitive(primitive, _) => {
                self.words.insert(primitive.info().name);
            }
            TermKind::Let(pattern, value, body) => self.visit_binding(pattern, value, body),
            TermKind::Apply(function, value) if let TermKind::Lambda(pattern, body) = function.kind() => {
                self.visit_binding(pattern, value, body);
            }
            _ => {
                for (_, part) in term.scoped_parts() {
                    deep(|| self.visit(part));
                }
            }
        }
    }

    /// The value counts only if the body uses it.
    fn visit_binding(&mut self, pattern: &Pattern, value: &Term, body: &Term) {
        deep(|| self.visit(body));
        if pattern.variables().iter().any(|variable| self.variables.contains(&variable.id)) {
            deep(|| self.visit(value));
        }
    }
}

fn constants_in(term: &Term) -> Vec<u64> {
    let mut constants = Vec::new();
    with_constants(term, &mut |number| {
        constants.push(number);
        None
    });
    constants
}

/// Offers the value of each constant to `replace`, which may give another. A constant is a part made only of numerals,
/// `+`, `*` and `^`. Also gives the term's own value before any replacement, if it is a constant.
fn with_constants(term: &Term, replace: &mut dyn FnMut(u64) -> Option<u64>) -> (Term, Option<u64>) {
    let mut values = Vec::new();
    let kind = term.map_parts(|part| {
        let (part, value) = with_constants(part, replace);
        values.push(value);
        part
    });
    let value = match (&kind, &values[..]) {
        (TermKind::Number(number), _) => Some(number.try_into().unwrap_or(u64::MAX)),
        (TermKind::Binary(operator, ..), &[Some(left), Some(right)]) => match operator {
            Operator::Add => Some(left.saturating_add(right)),
            Operator::Multiply => Some(left.saturating_mul(right)),
            Operator::Power => Some(left.saturating_pow(right.try_into().unwrap_or(u32::MAX))),
            _ => None,
        },
        _ => None,
    };
    let replaced = match value.and_then(replace) {
        Some(other) => Term::number(other),
        None => Term::new(kind),
    };
    (replaced, value)
}

/// The term with each definition that has a copy replaced by that.
fn with_copies(term: &Term, copies: &FxHashMap<DefinitionId, DefinitionId>) -> Term {
    Term::new(match term.kind() {
        TermKind::Global(id, types) => TermKind::Global(*copies.get(id).unwrap_or(id), types.clone()),
        _ => term.map_parts(|part| with_copies(part, copies)),
    })
}

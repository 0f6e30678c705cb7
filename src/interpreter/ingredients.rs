//! What a definition is made of, for the checks of a course.

use super::{Interpreter, library};
use crate::core::{Definition, DefinitionId, Operator, Pattern, Primitive, Program, Term, TermKind};
use crate::logic::WORDS;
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
    own: BTreeSet<DefinitionId>,
}

impl Ingredients {
    pub fn can_include(name: &str) -> bool {
        let is_primitive = Primitive::all().any(|primitive| primitive.info().name == name);
        is_primitive || WORDS.iter().any(|word| word.name == name) || library::declares(name)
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
            let mut uses = Uses::default();
            uses.visit(&definition.term);
            if let Some(basis) = definitions.basis(id) {
                uses.definitions.extend(&basis.reliance.theorems);
                if !definition.in_library {
                    uses.words.extend(&basis.reliance.words);
                }
            }
            if !definition.in_library {
                found.own.insert(id);
                with_constants(&definition.term, &mut |number| {
                    found.numbers.insert(number);
                    None
                });
            }
            let from_library = uses.definitions.iter().map(|&used| &program[used]).filter(|used| used.in_library);
            for name in uses.words.into_iter().map(Name::from).chain(from_library.map(|used| used.name.clone())) {
                found.names.entry(name).or_insert_with(|| definition.name.clone());
            }
            waiting.extend(uses.definitions.into_iter().filter(|&used| seen.insert(used)));
        }
        found
    }

    /// A copy of a definition, and of the student's others that it uses, in which some constants are replaced.
    pub(crate) fn with_other_numbers(&mut self, id: DefinitionId, others: &FxHashMap<u64, u64>) -> DefinitionId {
        let own = self.ingredients(id).own;
        let program: &mut Program = &mut self.session.definitions.program;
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

/// What the live parts of a term mention.
#[derive(Default)]
struct Uses {
    words: BTreeSet<&'static str>,
    definitions: BTreeSet<DefinitionId>,
    variables: FxHashSet<usize>,
}

impl Uses {
    fn visit(&mut self, term: &Term) {
        match term.kind() {
            TermKind::Local(variable) => _ = self.variables.insert(variable.id),
            TermKind::Global(id, _) => _ = self.definitions.insert(*id),
            TermKind::Primitive(primitive, _) => _ = self.words.insert(primitive.info().name),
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

    fn visit_binding(&mut self, pattern: &Pattern, value: &Term, body: &Term) {
        deep(|| self.visit(body));
        if pattern.variables().iter().any(|variable| self.variables.contains(&variable.id)) {
            deep(|| self.visit(value));
        }
    }
}

/// Offers each part that is arithmetic on numerals to `replace`. Also gives the term's own value, if it is such a part.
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
    (value.and_then(replace).map_or_else(|| Term::new(kind), Term::number), value)
}

fn with_copies(term: &Term, copies: &FxHashMap<DefinitionId, DefinitionId>) -> Term {
    Term::new(match term.kind() {
        TermKind::Global(id, types) => TermKind::Global(*copies.get(id).unwrap_or(id), types.clone()),
        _ => term.map_parts(|part| with_copies(part, copies)),
    })
}

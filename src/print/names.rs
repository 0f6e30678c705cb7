//! Chooses a name for each variable: the user's own, unless that would capture something.

use crate::core::{Pattern, Program, Term, TermKind, Variable};
use crate::source::Name;
use crate::stack::deep;
use rustc_hash::{FxHashMap, FxHashSet};

/// Binders must have distinct ids.
#[derive(Default)]
pub struct Names {
    /// The variables that would hide something which is used in their scope.
    capturing: FxHashSet<usize>,
    /// Every name that the term mentions, and the new names of the binders around this place.
    taken: FxHashSet<Name>,
    /// For each of the user's names, the new ones around this place and how many primes they stand for.
    variants: FxHashMap<Name, Vec<(usize, Name)>>,
    renamed: FxHashMap<usize, Name>,
}

/// The ids of the binders around a place that have kept their names, by name, innermost last.
type Binders = FxHashMap<Name, Vec<usize>>;

impl Names {
    pub fn of(term: &Term, program: &Program) -> Names {
        let mut names = Names::default();
        names.survey(term, program, &mut Binders::default());
        names
    }

    fn survey(&mut self, term: &Term, program: &Program, binders: &mut Binders) {
        match term.kind() {
            TermKind::Local(variable) if self.capturing.contains(&variable.id) => {}
            TermKind::Local(variable) => self.mention(&variable.name, Some(variable.id), binders),
            TermKind::Global(id, _) => self.mention(&program[*id].name, None, binders),
            TermKind::Primitive(primitive, _) => self.mention(&primitive.info().name.into(), None, binders),
            _ => {}
        }
        for (pattern, part) in term.scoped_parts() {
            let bound = pattern.map(Pattern::variables).unwrap_or_default();
            for variable in &bound {
                self.taken.insert(variable.name.clone());
                binders.entry(variable.name.clone()).or_default().push(variable.id);
            }
            deep(|| self.survey(part, program, binders));
            for variable in bound.iter().rev() {
                binders.entry(variable.name.clone()).or_default().pop_if(|id| *id == variable.id);
            }
        }
    }

    /// Notes the binders that stand between a use of `name` and what it means.
    fn mention(&mut self, name: &Name, binder: Option<usize>, binders: &mut Binders) {
        self.taken.insert(name.clone());
        while let Some(id) = binders.get_mut(name).and_then(|ids| ids.pop_if(|id| Some(*id) != binder)) {
            self.capturing.insert(id);
        }
    }

    /// Brings the variables of a pattern into scope.
    pub fn enter(&mut self, pattern: &Pattern) {
        for Variable { id, name } in pattern.variables().into_iter().filter(|bound| self.capturing.contains(&bound.id))
        {
            let around = self.variants.entry(name.clone()).or_default();
            let variants =
                (around.last().map_or(1, |(primes, _)| primes + 1)..).map(|primes| (primes, primed(name, primes)));
            let (primes, new) = { variants }.find(|(_, new)| !self.taken.contains(new)).expect("names never run out");
            self.taken.insert(new.clone());
            self.renamed.insert(*id, new.clone());
            around.push((primes, new));
        }
    }

    pub fn leave(&mut self, pattern: &Pattern) {
        for variable in pattern.variables() {
            if let Some(new) = self.renamed.remove(&variable.id) {
                self.taken.remove(&new);
                self.variants.get_mut(&variable.name).and_then(Vec::pop);
            }
        }
    }

    pub fn get<'a>(&'a self, variable: &'a Variable) -> &'a str {
        self.renamed.get(&variable.id).unwrap_or(&variable.name)
    }
}

/// `x'`, `x''`, `x'3`, ...
pub fn primed(name: &str, primes: usize) -> Name {
    if primes <= 2 { format!("{name}{}", "'".repeat(primes)) } else { format!("{name}'{primes}") }.into()
}

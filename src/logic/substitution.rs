//! Substitution in terms, and the budget that keeps any proof from hanging the checker.

use crate::core::{Pattern, Primitive, Term, TermKind, Variable};
use crate::limits::PROOF_STEPS;
use crate::source::Name;
use crate::stack::deep;
use rustc_hash::FxHashMap;

/// Terms for variables, by their ids.
#[derive(Default)]
pub struct Substitution(FxHashMap<usize, Term>);

impl Substitution {
    pub fn of(pattern: &Pattern, value: &Term) -> Substitution {
        let mut substitution = Substitution::default();
        substitution.bind(pattern, value);
        substitution
    }

    /// Gives each variable of the pattern its part of the value.
    pub fn bind(&mut self, pattern: &Pattern, value: &Term) {
        match pattern {
            Pattern::Wildcard => {}
            Pattern::Variable(variable) => self.insert(variable, value.clone()),
            Pattern::Pair(first, second) => {
                let (left, right) = match value.kind() {
                    TermKind::Pair(left, right) => (left.clone(), right.clone()),
                    _ => (value.clone().under(Primitive::Fst), value.clone().under(Primitive::Snd)),
                };
                deep(|| self.bind(first, &left));
                deep(|| self.bind(second, &right));
            }
        }
    }

    pub fn insert(&mut self, variable: &Variable, value: Term) {
        self.0.insert(variable.id, value);
    }

    pub fn get(&self, variable: &Variable) -> Option<&Term> {
        self.0.get(&variable.id)
    }

    /// Each with the id of its variable.
    pub fn into_values(self) -> impl Iterator<Item = (usize, Term)> {
        self.0.into_iter()
    }
}

/// Makes the variables and the copies of one item, and counts the work.
#[derive(Default)]
pub struct Workspace {
    variables: usize,
    steps: usize,
}

impl Workspace {
    /// The type checker counts its variables up from 0, and this counts down.
    pub fn variable(&mut self, name: &Name) -> Variable {
        self.variables += 1;
        Variable { id: usize::MAX - self.variables, name: name.clone() }
    }

    /// Counts some work, for a caller that cannot stop. The next to [`spend`](Self::spend) will.
    pub fn charge(&mut self, steps: usize) {
        self.steps = self.steps.saturating_add(steps);
    }

    /// Counts some work, and gives nothing once the item has done too much.
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        self.charge(steps);
        self.unless_spent(())
    }

    /// What was made after the budget ran out is incomplete, so it is dropped.
    pub fn unless_spent<T>(&self, made: T) -> Option<T> {
        if self.is_spent() { None } else { Some(made) }
    }

    pub fn is_spent(&self) -> bool {
        self.steps > PROOF_STEPS
    }

    /// `term` under the substitution. Every binder is renamed, so nothing is captured, and no part is shared, so the
    /// work counted is the size of the result.
    pub fn copy(&mut self, term: &Term, substitution: &mut Substitution) -> Option<Term> {
        let copy = self.copy_within_budget(term, substitution);
        self.unless_spent(copy)
    }

    /// The same term, with binders of its own.
    pub fn fresh_copy(&mut self, term: &Term) -> Option<Term> {
        self.copy(term, &mut Substitution::default())
    }

    /// Once the budget is spent, the rest is left as it is.
    fn copy_within_budget(&mut self, term: &Term, substitution: &mut Substitution) -> Term {
        if self.spend(1).is_none() {
            return term.clone();
        }
        if let TermKind::Local(variable) = term.kind() {
            return match substitution.get(variable) {
                Some(value) => self.copy_within_budget(value, &mut Substitution::default()),
                None => term.clone(),
            };
        }
        let mut renamed = Vec::new();
        for (binder, _) in term.scoped_parts() {
            if let Some(binder) = binder {
                renamed.push(self.renamed(binder, substitution));
            }
        }
        let mut kind = term.map_parts(|part| self.copy_within_budget(part, substitution));
        for (binder, new) in binders_mut(&mut kind).into_iter().zip(renamed) {
            *binder = new;
        }
        Term::new(kind)
    }

    /// `let pattern = value in body`. The value is substituted only where that does not multiply its size.
    pub fn under_let(&mut self, pattern: &Pattern, value: &Term, body: &Term) -> Term {
        let mut substitution = Substitution::of(pattern, value);
        let uses = self.count_uses(&substitution, body);
        let are_words = substitution.0.values().all(|value| value.scoped_parts().is_empty());
        if uses <= 1 || are_words {
            return self.copy_within_budget(body, &mut substitution);
        }
        let kept = Term::let_in(pattern.clone(), value.clone(), body.clone());
        self.copy_within_budget(&kept, &mut Substitution::default())
    }

    /// How often the substitution's variables occur in the term.
    fn count_uses(&mut self, substitution: &Substitution, term: &Term) -> usize {
        let mut uses = 0;
        for part in term.subterms() {
            if self.spend(1).is_none() {
                break;
            }
            if let TermKind::Local(variable) = part.kind()
                && substitution.get(variable).is_some()
            {
                uses += 1;
            }
        }
        uses
    }

    /// A copy with new variables, which the substitution now puts for the old.
    pub fn renamed(&mut self, pattern: &Pattern, substitution: &mut Substitution) -> Pattern {
        match pattern {
            Pattern::Wildcard => Pattern::Wildcard,
            Pattern::Variable(old) => Pattern::Variable(self.rename(old, substitution)),
            Pattern::Pair(first, second) => {
                let first = deep(|| self.renamed(first, substitution));
                let second = deep(|| self.renamed(second, substitution));
                Pattern::tuple([first, second])
            }
        }
    }

    pub fn rename(&mut self, old: &Variable, substitution: &mut Substitution) -> Variable {
        let new = self.variable(&old.name);
        substitution.insert(old, Term::local(&new));
        new
    }
}

/// The patterns that a term binds itself, from left to right.
pub fn binders_mut(kind: &mut TermKind) -> Vec<&mut Pattern> {
    match kind {
        TermKind::Lambda(pattern, _) | TermKind::Let(pattern, ..) => vec![pattern],
        TermKind::Case(_, [(left, _), (right, _)]) => vec![left, right],
        _ => Vec::new(),
    }
}

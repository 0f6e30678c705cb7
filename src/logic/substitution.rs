//! Substitution in terms, and the budget that keeps any proof from hanging the checker.

use crate::core::{Pattern, Primitive, Term, TermKind, Variable};
use crate::limits::PROOF_STEPS;
use crate::source::Name;
use crate::stack::deep;
use rustc_hash::FxHashMap;

/// Terms for variables, by their ids.
#[derive(Default)]
pub struct Substitution(pub FxHashMap<usize, Term>);

impl Substitution {
    pub fn of(pattern: &Pattern, value: &Term) -> Substitution {
        let mut substitution = Substitution::default();
        substitution.bind(pattern, value);
        substitution
    }

    pub fn bind(&mut self, pattern: &Pattern, value: &Term) {
        match (pattern, value.kind()) {
            (Pattern::Wildcard, _) => {}
            (Pattern::Variable(variable), _) => _ = self.0.insert(variable.id, value.clone()),
            (Pattern::Pair(first, second), TermKind::Pair(left, right)) => deep(|| {
                self.bind(first, left);
                self.bind(second, right);
            }),
            (Pattern::Pair(..), _) => {
                self.bind(pattern, &Term::tuple([Primitive::Fst, Primitive::Snd].map(|part| value.clone().under(part))))
            }
        }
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

    fn copy_within_budget(&mut self, term: &Term, substitution: &mut Substitution) -> Term {
        if self.spend(1).is_none() {
            return term.clone();
        }
        if let TermKind::Local(variable) = term.kind() {
            return match substitution.0.get(&variable.id) {
                Some(value) => self.copy_within_budget(value, &mut Substitution::default()),
                None => term.clone(),
            };
        }
        let binders = term.scoped_parts().into_iter().filter_map(|(pattern, _)| pattern);
        let renamed: Vec<Pattern> = binders.map(|pattern| self.renamed(pattern, substitution)).collect();
        let mut kind = term.map_parts(|part| self.copy_within_budget(part, substitution));
        match &mut kind {
            TermKind::Lambda(pattern, _) | TermKind::Let(pattern, ..) => pattern.clone_from(&renamed[0]),
            TermKind::Case(_, arms) => arms.iter_mut().zip(renamed).for_each(|((pattern, _), new)| *pattern = new),
            _ => {}
        }
        Term::new(kind)
    }

    /// `let pattern = value in body`. The value is substituted only where that does not multiply its size.
    pub fn under_let(&mut self, pattern: &Pattern, value: &Term, body: &Term) -> Term {
        let mut substitution = Substitution::of(pattern, value);
        let is_bound = |part: &&Term| matches!(part.kind(), TermKind::Local(it) if substitution.0.contains_key(&it.id));
        let uses = body.subterms().take_while(|_| self.spend(1).is_some()).filter(is_bound).count();
        if uses <= 1 || substitution.0.values().all(|value| value.scoped_parts().is_empty()) {
            return self.copy_within_budget(body, &mut substitution);
        }
        let kept = Term::let_in(pattern.clone(), value.clone(), body.clone());
        self.copy_within_budget(&kept, &mut Substitution::default())
    }

    /// A copy with new variables, which the substitution now puts for the old.
    pub fn renamed(&mut self, pattern: &Pattern, substitution: &mut Substitution) -> Pattern {
        match pattern {
            Pattern::Wildcard => Pattern::Wildcard,
            Pattern::Variable(old) => Pattern::Variable(self.rename(old, substitution)),
            Pattern::Pair(first, second) => {
                Pattern::tuple([first, second].map(|part| deep(|| self.renamed(part, substitution))))
            }
        }
    }

    pub fn rename(&mut self, old: &Variable, substitution: &mut Substitution) -> Variable {
        let new = self.variable(&old.name);
        substitution.0.insert(old.id, Term::local(&new));
        new
    }
}

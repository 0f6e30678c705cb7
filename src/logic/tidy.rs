//! Makes an extracted program fit to read: what is unused is dropped, and what is used once is inlined.
//!
//! No work is ever copied, or moved under a `λ`, so the result shares all that the program did.

use super::extraction::SOLVER_ARGUMENTS;
use super::substitution::{Substitution, Workspace};
use crate::core::{Pattern, Primitive, Term, TermKind, Variable};
use crate::stack::deep;
use rustc_hash::FxHashMap;

/// Each round may uncover more to do. A program that needs more is left as it then is.
const MOST_ROUNDS: usize = 60;

pub fn tidied(program: &Term) -> Term {
    let mut workspace = Workspace::default();
    let Some(mut term) = workspace.copy(program, &mut Substitution::default()) else { return program.clone() };
    for _ in 0..MOST_ROUNDS {
        let mut round = Round {
            workspace: &mut workspace,
            uses: FxHashMap::default(),
            inlined: FxHashMap::default(),
            has_changed: false,
        };
        round.count(&term, 0);
        term = round.tidy(&term);
        if !round.has_changed {
            break;
        }
    }
    term
}

struct Uses {
    /// How many lambdas enclose its binder.
    depth: usize,
    count: usize,
    is_under_lambda: bool,
}

struct Round<'a> {
    workspace: &'a mut Workspace,
    /// By the ids of the variables, as they were when the round began.
    uses: FxHashMap<usize, Uses>,
    inlined: FxHashMap<usize, Term>,
    has_changed: bool,
}

impl Round<'_> {
    fn count(&mut self, term: &Term, depth: usize) {
        if let TermKind::Local(variable) = term.kind()
            && let Some(uses) = self.uses.get_mut(&variable.id)
        {
            uses.count += 1;
            uses.is_under_lambda |= depth > uses.depth;
        }
        let depth = depth + usize::from(matches!(term.kind(), TermKind::Lambda(..)));
        for (pattern, part) in term.scoped_parts() {
            for variable in pattern.map(Pattern::variables).unwrap_or_default() {
                self.uses.insert(variable.id, Uses { depth, count: 0, is_under_lambda: false });
            }
            deep(|| self.count(part, depth));
        }
    }

    fn tidy(&mut self, term: &Term) -> Term {
        let mut kind = match term.kind() {
            TermKind::Local(variable) => {
                let Some(value) = self.inlined.get(&variable.id) else { return term.clone() };
                // Each copy needs binders of its own.
                let is_copied = self.uses[&variable.id].count > 1;
                let copy = is_copied.then(|| self.workspace.copy(value, &mut Substitution::default())).flatten();
                return copy.unwrap_or_else(|| value.clone());
            }
            TermKind::Let(pattern, value, body) => {
                let pattern = self.pruned(pattern);
                let value = if let Pattern::Wildcard = pattern { value.clone() } else { deep(|| self.tidy(value)) };
                let mut lets = Vec::new();
                self.bind(&pattern, value, &mut lets);
                let body = deep(|| self.tidy(body));
                return lets
                    .into_iter()
                    .rfold(body, |body, (pattern, value)| self.simplified(Term::let_in(pattern, value, body)));
            }
            _ => term.map_parts(|part| self.tidy(part)),
        };
        match &mut kind {
            TermKind::Lambda(pattern, _) => *pattern = self.pruned(pattern),
            TermKind::Case(_, arms) => arms.iter_mut().for_each(|(pattern, _)| *pattern = self.pruned(pattern)),
            _ => {}
        }
        self.simplified(Term::new(kind))
    }

    /// With `_` for what is not used.
    fn pruned(&self, pattern: &Pattern) -> Pattern {
        match pattern {
            Pattern::Variable(variable) if self.uses[&variable.id].count == 0 => Pattern::Wildcard,
            Pattern::Pair(first, second) => match [first, second].map(|part| deep(|| self.pruned(part))) {
                [Pattern::Wildcard, Pattern::Wildcard] => Pattern::Wildcard,
                parts => Pattern::tuple(parts),
            },
            _ => pattern.clone(),
        }
    }

    /// Inlines the value, or adds to `lets` what must stay.
    fn bind(&mut self, pattern: &Pattern, value: Term, lets: &mut Vec<(Pattern, Term)>) {
        match (pattern, value.kind()) {
            (Pattern::Wildcard, _) => {}
            (Pattern::Variable(variable), _) if self.may_inline(variable, &value) => {
                _ = self.inlined.insert(variable.id, value)
            }
            (_, TermKind::Let(inner, first, rest)) => {
                lets.push((inner.clone(), first.clone()));
                deep(|| self.bind(pattern, rest.clone(), lets));
            }
            (Pattern::Pair(x, y), TermKind::Pair(first, second)) => deep(|| {
                self.bind(x, first.clone(), lets);
                self.bind(y, second.clone(), lets);
            }),
            (Pattern::Pair(..), TermKind::If(..) | TermKind::Case(..)) if has_wildcard(pattern) => {
                let narrowed = self.in_branches(&value, |round, branch| round.parts_named(pattern, branch));
                lets.push((Pattern::tuple(pattern.variables().into_iter().map(Pattern::from)), narrowed));
            }
            (Pattern::Pair(x, y), _) if let Some((part, projection)) = only_side(x, y) => {
                self.bind(part, value.under(projection), lets)
            }
            _ => return lets.push((pattern.clone(), value)),
        }
        self.has_changed = true;
    }

    fn may_inline(&self, variable: &Variable, value: &Term) -> bool {
        let uses = &self.uses[&variable.id];
        let is_function = matches!(value.kind(), TermKind::Lambda(..));
        let is_word = value.scoped_parts().is_empty() && !matches!(value.kind(), TermKind::Global(..));
        let is_used_once = uses.count == 1 && (is_function || !uses.is_under_lambda);
        !SOLVER_ARGUMENTS.contains(&&*variable.name) && (is_word || is_used_once || is_function && only_packs(value))
    }

    /// `let pattern = value in` the tuple of the pattern's variables, under new names.
    fn parts_named(&mut self, pattern: &Pattern, value: &Term) -> Term {
        let pattern = self.workspace.renamed(pattern, &mut Substitution::default());
        let parts = Term::tuple(pattern.variables().into_iter().map(Term::local));
        Term::let_in(pattern, value.clone(), parts)
    }

    /// Changes the two branches of an `if` or a `case`.
    fn in_branches(&mut self, choice: &Term, mut change: impl FnMut(&mut Self, &Term) -> Term) -> Term {
        let mut is_test = true;
        Term::new(choice.map_parts(|part| if std::mem::take(&mut is_test) { part.clone() } else { change(self, part) }))
    }

    fn simplified(&mut self, term: Term) -> Term {
        let simpler = self.simpler(&term);
        self.has_changed |= simpler.is_some();
        simpler.unwrap_or(term)
    }

    fn simpler(&mut self, term: &Term) -> Option<Term> {
        use TermKind::*;
        Some(match term.kind() {
            Apply(function, argument) => match (function.kind(), argument.kind()) {
                (Lambda(x, body), _) => Term::let_in(x.clone(), argument.clone(), body.clone()),
                (Let(x, value, body), _) => {
                    Term::let_in(x.clone(), value.clone(), body.clone().apply([argument.clone()]))
                }
                (Primitive(part, _), Pair(first, _)) if *part == crate::core::Primitive::Fst => first.clone(),
                (Primitive(part, _), Pair(_, second)) if *part == crate::core::Primitive::Snd => second.clone(),
                (_, Let(x, value, body)) if is_projection(function) => {
                    Term::let_in(x.clone(), value.clone(), function.clone().apply([body.clone()]))
                }
                (_, If(..) | Case(..)) if is_projection(function) => {
                    self.in_branches(argument, |_, branch| function.clone().apply([branch.clone()]))
                }
                _ => return None,
            },
            Lambda(x, body) if let Apply(function, argument) = body.kind() => {
                let is_name = matches!(function.kind(), Local(_) | Global(..)) && !is_built_from(function, x);
                return (is_name && is_built_from(argument, x) && matches!(x, Pattern::Variable(_)))
                    .then(|| function.clone());
            }
            Let(x, value, body) if is_built_from(body, x) && !is_part_of_problem(x) => value.clone(),
            If(_, yes, no) if matches!((yes.kind(), no.kind()), (Local(x), Local(y)) if x.id == y.id) => yes.clone(),
            Case(subject, arms) => match subject.kind() {
                Let(x, value, body) => {
                    Term::let_in(x.clone(), value.clone(), Term::new(Case(body.clone(), arms.clone())))
                }
                If(test, yes, no) if side_of(yes)?.0 != side_of(no)?.0 => {
                    Term::choose(test.clone(), arm_for(yes, arms)?, arm_for(no, arms)?)
                }
                _ => arm_for(subject, arms)?,
            },
            _ => return None,
        })
    }
}

/// A small function that makes a tuple. Each of its calls needs only a part or two, so they are shorter without it.
fn only_packs(function: &Term) -> bool {
    const SMALL: usize = 20;
    let mut body = function;
    while let TermKind::Lambda(_, inner) = body.kind() {
        body = inner;
    }
    matches!(body.kind(), TermKind::Pair(..)) && function.subterms().nth(SMALL).is_none()
}

fn is_part_of_problem(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Variable(variable) if SOLVER_ARGUMENTS.contains(&&*variable.name))
}

fn is_projection(term: &Term) -> bool {
    matches!(term.kind(), TermKind::Primitive(Primitive::Fst | Primitive::Snd, _))
}

fn has_wildcard(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Pair(first, second) => deep(|| has_wildcard(first) || has_wildcard(second)),
        _ => matches!(pattern, Pattern::Wildcard),
    }
}

/// The x of `(x, _)` or `(_, x)`, and the projection that gives it.
fn only_side<'p>(first: &'p Pattern, second: &'p Pattern) -> Option<(&'p Pattern, Primitive)> {
    match (first, second) {
        (Pattern::Variable(_), Pattern::Wildcard) => Some((first, Primitive::Fst)),
        (Pattern::Wildcard, Pattern::Variable(_)) => Some((second, Primitive::Snd)),
        _ => None,
    }
}

/// Whether the term just puts together what the pattern takes apart.
fn is_built_from(term: &Term, pattern: &Pattern) -> bool {
    match (term.kind(), pattern) {
        (TermKind::Local(used), Pattern::Variable(bound)) => used.id == bound.id,
        (TermKind::Pair(a, b), Pattern::Pair(x, y)) => deep(|| is_built_from(a, x) && is_built_from(b, y)),
        _ => false,
    }
}

/// For `inl a` or `inr a`, the place of its arm, and a.
fn side_of(sum: &Term) -> Option<(usize, &Term)> {
    let TermKind::Apply(injection, inner) = sum.kind() else { return None };
    match injection.kind() {
        TermKind::Primitive(Primitive::Inl, _) => Some((0, inner)),
        TermKind::Primitive(Primitive::Inr, _) => Some((1, inner)),
        _ => None,
    }
}

fn arm_for(sum: &Term, arms: &[(Pattern, Term); 2]) -> Option<Term> {
    let (side, inner) = side_of(sum)?;
    let (pattern, body) = arms[side].clone();
    Some(Term::let_in(pattern, inner.clone(), body))
}

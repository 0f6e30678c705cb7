//! Makes an extracted program fit to read: what is unused is dropped, and what is used once is inlined.
//!
//! No work is ever copied, or moved under a `λ`, so the result shares all that the program did.

use super::builder::Lets;
use super::extraction::SOLVER_ARGUMENTS;
use super::proof::Side;
use super::substitution::{Substitution, Workspace, binders_mut};
use crate::core::{Pattern, Primitive, Term, TermKind, Variable};
use crate::stack::deep;
use rustc_hash::FxHashMap;

/// Each round may uncover more to do. A program that needs more is left as it then is.
const MOST_ROUNDS: usize = 60;

pub fn tidied(program: &Term) -> Term {
    let mut workspace = Workspace::default();
    let Some(mut term) = workspace.fresh_copy(program) else { return program.clone() };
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

/// One pass over the program.
struct Round<'a> {
    workspace: &'a mut Workspace,
    /// By the ids of the variables, as they were when the round began.
    uses: FxHashMap<usize, Uses>,
    inlined: FxHashMap<usize, Term>,
    has_changed: bool,
}

impl Round<'_> {
    /// Counts the uses of each variable that `term` binds. It is under `depth` lambdas.
    fn count(&mut self, term: &Term, depth: usize) {
        if let TermKind::Local(variable) = term.kind()
            && let Some(uses) = self.uses.get_mut(&variable.id)
        {
            uses.count += 1;
            uses.is_under_lambda |= depth > uses.depth;
        }
        let depth = if let TermKind::Lambda(..) = term.kind() { depth + 1 } else { depth };
        for (pattern, part) in term.scoped_parts() {
            for variable in pattern.map(Pattern::variables).unwrap_or_default() {
                self.uses.insert(variable.id, Uses { depth, count: 0, is_under_lambda: false });
            }
            deep(|| self.count(part, depth));
        }
    }

    fn tidy(&mut self, term: &Term) -> Term {
        match term.kind() {
            TermKind::Local(variable) => self.value_of(variable).unwrap_or_else(|| term.clone()),
            TermKind::Let(pattern, value, body) => self.tidy_let(pattern, value, body),
            _ => {
                let mut kind = term.map_parts(|part| self.tidy(part));
                for binder in binders_mut(&mut kind) {
                    *binder = self.pruned(binder);
                }
                self.simplified(Term::new(kind))
            }
        }
    }

    /// Nothing unless the variable is being inlined.
    fn value_of(&mut self, variable: &Variable) -> Option<Term> {
        let value = self.inlined.get(&variable.id)?;
        // Each copy needs binders of its own.
        if self.uses[&variable.id].count > 1
            && let Some(copy) = self.workspace.fresh_copy(value)
        {
            return Some(copy);
        }
        Some(value.clone())
    }

    fn tidy_let(&mut self, pattern: &Pattern, value: &Term, body: &Term) -> Term {
        let pattern = self.pruned(pattern);
        let value = if let Pattern::Wildcard = pattern { value.clone() } else { deep(|| self.tidy(value)) };
        let mut kept = Lets::new();
        self.bind(&pattern, value, &mut kept);
        let mut term = deep(|| self.tidy(body));
        for (pattern, value) in kept.into_iter().rev() {
            term = self.simplified(Term::let_in(pattern, value, term));
        }
        term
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
    fn bind(&mut self, pattern: &Pattern, value: Term, lets: &mut Lets) {
        match (pattern, value.kind()) {
            (Pattern::Wildcard, _) => {}
            (Pattern::Variable(variable), _) if self.may_inline(variable, &value) => {
                self.inlined.insert(variable.id, value);
            }
            // `let x = (let y = a in b)` is `let y = a in let x = b`.
            (_, TermKind::Let(inner, first, rest)) => {
                lets.push((inner.clone(), first.clone()));
                deep(|| self.bind(pattern, rest.clone(), lets));
            }
            (Pattern::Pair(x, y), TermKind::Pair(first, second)) => deep(|| {
                self.bind(x, first.clone(), lets);
                self.bind(y, second.clone(), lets);
            }),
            // Each branch gives only the parts that are used.
            (Pattern::Pair(..), TermKind::If(..) | TermKind::Case(..)) if has_wildcard(pattern) => {
                let narrowed = self.in_branches(&value, |round, branch| round.parts_named(pattern, branch));
                lets.push((Pattern::tuple(pattern.variables().into_iter().map(Pattern::from)), narrowed));
            }
            (Pattern::Pair(x, y), _) if let Some((part, projection)) = only_side(x, y) => {
                self.bind(part, value.under(projection), lets)
            }
            _ => {
                lets.push((pattern.clone(), value));
                return;
            }
        }
        self.has_changed = true;
    }

    fn may_inline(&self, variable: &Variable, value: &Term) -> bool {
        if is_solver_argument(variable) {
            return false;
        }
        let uses = &self.uses[&variable.id];
        let is_function = matches!(value.kind(), TermKind::Lambda(..));
        let is_word = value.scoped_parts().is_empty() && !matches!(value.kind(), TermKind::Global(..));
        let is_used_once = uses.count == 1 && (is_function || !uses.is_under_lambda);
        is_word || is_used_once || is_function && only_packs(value)
    }

    /// `let pattern = value in` the tuple of the pattern's variables, under new names.
    fn parts_named(&mut self, pattern: &Pattern, value: &Term) -> Term {
        let pattern = self.workspace.renamed(pattern, &mut Substitution::default());
        let parts = Term::tuple(pattern.variables().into_iter().map(Term::local));
        Term::let_in(pattern, value.clone(), parts)
    }

    /// Changes the two branches of an `if` or a `case`.
    fn in_branches(&mut self, choice: &Term, mut change: impl FnMut(&mut Self, &Term) -> Term) -> Term {
        match choice.kind() {
            TermKind::If(test, yes, no) => Term::choose(test.clone(), change(self, yes), change(self, no)),
            TermKind::Case(subject, arms) => {
                let arms = arms.each_ref().map(|(pattern, body)| (pattern.clone(), change(self, body)));
                Term::new(TermKind::Case(subject.clone(), arms))
            }
            _ => unreachable!("nothing else has branches"),
        }
    }

    fn simplified(&mut self, term: Term) -> Term {
        let Some(simpler) = self.simpler(&term) else { return term };
        self.has_changed = true;
        simpler
    }

    /// The result of one rewrite at the root, if any fits.
    fn simpler(&mut self, term: &Term) -> Option<Term> {
        match term.kind() {
            TermKind::Apply(function, argument) => self.simpler_application(function, argument),
            TermKind::Lambda(Pattern::Variable(parameter), body) => eta_reduced(parameter, body),
            // `let x = a in x` is a.
            TermKind::Let(pattern, value, body) if is_built_from(body, pattern) => match pattern {
                Pattern::Variable(variable) if is_solver_argument(variable) => None,
                _ => Some(value.clone()),
            },
            // `if b then x else x` is x.
            TermKind::If(_, yes, no) => match (yes.kind(), no.kind()) {
                (TermKind::Local(x), TermKind::Local(y)) if x.id == y.id => Some(yes.clone()),
                _ => None,
            },
            TermKind::Case(subject, arms) => simpler_case(subject, arms),
            _ => None,
        }
    }

    fn simpler_application(&mut self, function: &Term, argument: &Term) -> Option<Term> {
        match function.kind() {
            TermKind::Lambda(pattern, body) => Some(Term::let_in(pattern.clone(), argument.clone(), body.clone())),
            TermKind::Let(pattern, value, body) => {
                Some(Term::let_in(pattern.clone(), value.clone(), body.clone().apply([argument.clone()])))
            }
            TermKind::Primitive(projection @ (Primitive::Fst | Primitive::Snd), _) => {
                let project = |pair: &Term| function.clone().apply([pair.clone()]);
                match argument.kind() {
                    TermKind::Pair(first, _) if *projection == Primitive::Fst => Some(first.clone()),
                    TermKind::Pair(_, second) => Some(second.clone()),
                    TermKind::Let(pattern, value, body) => {
                        Some(Term::let_in(pattern.clone(), value.clone(), project(body)))
                    }
                    TermKind::If(..) | TermKind::Case(..) => {
                        Some(self.in_branches(argument, |_, branch| project(branch)))
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

/// `λx. f x` is f, if that is another name.
fn eta_reduced(parameter: &Variable, body: &Term) -> Option<Term> {
    let TermKind::Apply(function, argument) = body.kind() else { return None };
    let is_name = matches!(function.kind(), TermKind::Local(_) | TermKind::Global(..));
    (is_name && !function.is_variable(parameter) && argument.is_variable(parameter)).then(|| function.clone())
}

/// A `case` whose subject shows its side.
fn simpler_case(subject: &Term, arms: &[(Pattern, Term); 2]) -> Option<Term> {
    let arm_for = |(side, contents): (Side, &Term)| {
        let (pattern, body) = side.of(arms.each_ref());
        Term::let_in(pattern.clone(), contents.clone(), body.clone())
    };
    match subject.kind() {
        TermKind::Let(pattern, value, body) => {
            let inner = Term::new(TermKind::Case(body.clone(), arms.clone()));
            Some(Term::let_in(pattern.clone(), value.clone(), inner))
        }
        TermKind::If(test, yes, no) => {
            let yes @ (side_if_yes, _) = as_injection(yes)?;
            let no @ (side_if_no, _) = as_injection(no)?;
            // With one side in both branches, its arm would be copied.
            (side_if_yes != side_if_no).then(|| Term::choose(test.clone(), arm_for(yes), arm_for(no)))
        }
        _ => as_injection(subject).map(arm_for),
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

/// These keep their names, so that a reader sees what each solver is given.
fn is_solver_argument(variable: &Variable) -> bool {
    SOLVER_ARGUMENTS.contains(&&*variable.name)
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

/// For `inl a` or `inr a`, the side and a.
fn as_injection(sum: &Term) -> Option<(Side, &Term)> {
    let TermKind::Apply(injection, contents) = sum.kind() else { return None };
    match injection.kind() {
        TermKind::Primitive(Primitive::Inl, _) => Some((Side::Left, contents)),
        TermKind::Primitive(Primitive::Inr, _) => Some((Side::Right, contents)),
        _ => None,
    }
}

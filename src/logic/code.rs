//! Writes programs that pass lists of values around, as a block of lazy `let`s.

use super::substitution::{DistinctNames, Supply};
use crate::core::{Pattern, Primitive, Term, TermKind, Type, Variable};
use crate::source::Name;

/// One value of a list, with a name to give its variable.
#[derive(Clone)]
pub struct Slot {
    pub name: Name,
    pub ty: Type,
}

impl Slot {
    pub fn tuple(slots: &[Slot]) -> Type {
        Type::tuple(slots.iter().map(|slot| slot.ty.clone()))
    }
}

/// The list `S ⇒ T`: T itself if S is empty, nothing if T is, and otherwise one curried function to the tuple of T.
/// A function that gives `x` and `y` is called `x_y_of`.
pub fn arrow(from: &[Slot], to: &[Slot]) -> Vec<Slot> {
    if from.is_empty() || to.is_empty() {
        return to.to_vec();
    }
    let stems: String =
        to.iter().take(3).map(|slot| format!("{}_", slot.name.split('_').next().unwrap_or_default())).collect();
    let ty = Type::curried(from.iter().map(|slot| slot.ty.clone()), Slot::tuple(to));
    vec![Slot { name: format!("{stems}of").into(), ty }]
}

pub type Lets = Vec<(Pattern, Term)>;

pub struct Code<'a> {
    pub supply: &'a mut Supply,
    lets: Lets,
    /// For code that is only to be read: all its names differ, and short terms are repeated in place of a `let`.
    for_reading: Option<DistinctNames>,
}

impl<'a> Code<'a> {
    pub fn new(supply: &'a mut Supply) -> Code<'a> {
        Code { supply, lets: Lets::new(), for_reading: None }
    }

    pub fn for_reading(supply: &'a mut Supply, names: DistinctNames) -> Code<'a> {
        Code { for_reading: Some(names), ..Code::new(supply) }
    }

    pub fn variable(&mut self, name: &Name) -> Variable {
        let name = self.for_reading.as_mut().map_or_else(|| name.clone(), |taken| taken.of(name));
        self.supply.variable(&name)
    }

    /// A new variable for each slot, as binders and as terms.
    pub fn parameters(&mut self, slots: &[Slot]) -> (Vec<Pattern>, Vec<Term>) {
        _ = self.supply.spend(slots.len());
        slots.iter().map(|slot| self.variable(&slot.name)).map(|it| (Pattern::from(&it), Term::local(&it))).unzip()
    }

    pub fn bind(&mut self, pattern: impl Into<Pattern>, value: Term) {
        self.lets.push((pattern.into(), value));
    }

    /// Names a value, so that it can be used twice and is evaluated once.
    pub fn share(&mut self, name: &Name, value: Term) -> Term {
        const SHORT: usize = 16;
        let is_short = self.for_reading.is_some() && value.subterms().nth(SHORT).is_none();
        if is_short || matches!(value.kind(), TermKind::Local(_)) {
            return value;
        }
        let variable = self.variable(name);
        self.bind(&variable, value);
        Term::local(&variable)
    }

    /// Names the parts of a tuple.
    pub fn split(&mut self, slots: &[Slot], tuple: Term) -> Vec<Term> {
        match slots {
            [] => Vec::new(),
            [only] => vec![self.share(&only.name, tuple)],
            _ => {
                let (patterns, parts) = self.parameters(slots);
                self.bind(Pattern::tuple(patterns), tuple);
                parts
            }
        }
    }

    /// Any values, for where none matter.
    pub fn zeros(&mut self, slots: &[Slot]) -> Vec<Term> {
        _ = self.supply.spend(slots.iter().map(|slot| slot.ty.size()).sum());
        slots.iter().map(|slot| Term::primitive(Primitive::Zero, slot.ty.clone())).collect()
    }

    /// Applies a value of `S ⇒ T` to one of S.
    pub fn play(&mut self, function: &[Term], arguments: &[Term], results: &[Slot]) -> Vec<Term> {
        if arguments.is_empty() || results.is_empty() {
            return function.to_vec();
        }
        self.split(results, function[0].clone().apply(arguments.to_vec()))
    }

    /// Makes a value of `S ⇒ T`. The inverse of [`Code::play`].
    pub fn function(
        &mut self,
        from: &[Slot],
        to: &[Slot],
        body: impl FnOnce(&mut Self, &[Term]) -> Option<Vec<Term>>,
    ) -> Option<Vec<Term>> {
        match &arrow(from, to)[..] {
            [] => Some(Vec::new()),
            [slot] if !from.is_empty() => {
                let function = self.lambda(from, |code, arguments| body(code, arguments).map(Term::tuple))?;
                Some(vec![self.share(&slot.name, function)])
            }
            _ => body(self, &[]),
        }
    }

    pub fn lambda(&mut self, from: &[Slot], body: impl FnOnce(&mut Self, &[Term]) -> Option<Term>) -> Option<Term> {
        let (patterns, arguments) = self.parameters(from);
        Some(Term::lambdas(patterns, self.scoped(|code| body(code, &arguments))?))
    }

    /// A term with the `let`s that were made for it.
    pub fn scoped(&mut self, write: impl FnOnce(&mut Self) -> Option<Term>) -> Option<Term> {
        self.apart(write).map(|(lets, term)| under(lets, term))
    }

    /// Runs `write` on a block of its own, and gives that too.
    pub fn apart<T>(&mut self, write: impl FnOnce(&mut Self) -> Option<T>) -> Option<(Lets, T)> {
        let outer = std::mem::take(&mut self.lets);
        let written = write(self);
        Some((std::mem::replace(&mut self.lets, outer), written?))
    }
}

pub fn under(lets: Lets, body: Term) -> Term {
    lets.into_iter().rfold(body, |body, (pattern, value)| Term::let_in(pattern, value, body))
}

/// `prefix (λi. fst (picks i)) count`: the values of type `ty` that a dependent choice has made.
pub fn choices_so_far(ty: &Type, picks: &Term, count: &Term, supply: &mut Supply) -> Term {
    let i = supply.variable(&"i".into());
    let value = picks.clone().apply([Term::local(&i)]).under(Primitive::Fst);
    Term::prefix(ty, Term::lambda(&i, value), count.clone())
}

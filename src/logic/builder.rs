//! Writes programs that pass lists of values around, as a block of lazy `let`s.

use super::substitution::{DistinctNames, Workspace};
use crate::core::{Pattern, Primitive, Term, TermKind, Type, Variable};
use crate::source::Name;

/// One value of a list, with a name to give its variable.
#[derive(Clone)]
pub struct Component {
    pub name: Name,
    pub ty: Type,
}

impl Component {
    pub fn tuple(components: &[Component]) -> Type {
        Type::tuple(components.iter().map(|component| component.ty.clone()))
    }
}

/// The list `S ⇒ T`: T itself if S is empty, nothing if T is, and otherwise one curried function to the tuple of T.
/// A function that gives `x` and `y` is called `x_y_of`.
pub fn arrow(from: &[Component], to: &[Component]) -> Vec<Component> {
    if from.is_empty() || to.is_empty() {
        return to.to_vec();
    }
    let stems: String = to
        .iter()
        .take(3)
        .map(|component| format!("{}_", component.name.split('_').next().unwrap_or_default()))
        .collect();
    let ty = Type::curried(from.iter().map(|component| component.ty.clone()), Component::tuple(to));
    vec![Component { name: format!("{stems}of").into(), ty }]
}

pub type Lets = Vec<(Pattern, Term)>;

pub struct Builder<'a> {
    pub workspace: &'a mut Workspace,
    lets: Lets,
    /// For code that is only to be read: all its names differ, and short terms are repeated in place of a `let`.
    for_reading: Option<DistinctNames>,
}

impl<'a> Builder<'a> {
    pub fn new(workspace: &'a mut Workspace) -> Builder<'a> {
        Builder { workspace, lets: Lets::new(), for_reading: None }
    }

    pub fn for_reading(workspace: &'a mut Workspace, names: DistinctNames) -> Builder<'a> {
        Builder { for_reading: Some(names), ..Builder::new(workspace) }
    }

    pub fn variable(&mut self, name: &Name) -> Variable {
        let name = self.for_reading.as_mut().map_or_else(|| name.clone(), |taken| taken.of(name));
        self.workspace.variable(&name)
    }

    /// A new variable for each component, as binders and as terms.
    pub fn parameters(&mut self, components: &[Component]) -> (Vec<Pattern>, Vec<Term>) {
        _ = self.workspace.spend(components.len());
        components
            .iter()
            .map(|component| self.variable(&component.name))
            .map(|it| (Pattern::from(&it), Term::local(&it)))
            .unzip()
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
    pub fn split(&mut self, components: &[Component], tuple: Term) -> Vec<Term> {
        match components {
            [] => Vec::new(),
            [only] => vec![self.share(&only.name, tuple)],
            _ => {
                let (patterns, parts) = self.parameters(components);
                self.bind(Pattern::tuple(patterns), tuple);
                parts
            }
        }
    }

    /// Any values, for where none matter.
    pub fn zeros(&mut self, components: &[Component]) -> Vec<Term> {
        _ = self.workspace.spend(components.iter().map(|component| component.ty.size()).sum());
        components.iter().map(|component| Term::primitive(Primitive::Zero, component.ty.clone())).collect()
    }

    /// Applies a value of `S ⇒ T` to one of S.
    pub fn play(&mut self, function: &[Term], arguments: &[Term], results: &[Component]) -> Vec<Term> {
        if arguments.is_empty() || results.is_empty() {
            return function.to_vec();
        }
        self.split(results, function[0].clone().apply(arguments.to_vec()))
    }

    /// Makes a value of `S ⇒ T`. The inverse of [`Builder::play`].
    pub fn function(
        &mut self,
        from: &[Component],
        to: &[Component],
        body: impl FnOnce(&mut Self, &[Term]) -> Option<Vec<Term>>,
    ) -> Option<Vec<Term>> {
        match &arrow(from, to)[..] {
            [] => Some(Vec::new()),
            [component] if !from.is_empty() => {
                let function = self.lambda(from, |builder, arguments| body(builder, arguments).map(Term::tuple))?;
                Some(vec![self.share(&component.name, function)])
            }
            _ => body(self, &[]),
        }
    }

    pub fn lambda(
        &mut self,
        from: &[Component],
        body: impl FnOnce(&mut Self, &[Term]) -> Option<Term>,
    ) -> Option<Term> {
        let (patterns, arguments) = self.parameters(from);
        Some(Term::lambdas(patterns, self.scoped(|builder| body(builder, &arguments))?))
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
pub fn choices_so_far(ty: &Type, picks: &Term, count: &Term, workspace: &mut Workspace) -> Term {
    let i = workspace.variable(&"i".into());
    let value = picks.clone().apply([Term::local(&i)]).under(Primitive::Fst);
    Term::prefix(ty, Term::lambda(&i, value), count.clone())
}

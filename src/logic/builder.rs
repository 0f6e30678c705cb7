//! Writes programs that pass lists of values around, as a block of lazy `let`s.
//!
//! A function here gives `None` once the [`Workspace`] has spent its budget.

use super::names::DistinctNames;
use super::substitution::Workspace;
use crate::core::{Pattern, Primitive, Term, TermKind, Type, Variable};
use crate::source::Name;

/// The type of one value in a list, with a name to give its variable.
#[derive(Clone)]
pub struct Component {
    pub name: Name,
    pub ty: Type,
}

impl Component {
    pub fn new(name: &str, ty: Type) -> Component {
        Component { name: name.into(), ty }
    }

    pub fn tuple(components: &[Component]) -> Type {
        Type::tuple(components.iter().map(|component| component.ty.clone()))
    }

    pub fn curried(parameters: &[Component], result: Type) -> Type {
        Type::curried(parameters.iter().map(|parameter| parameter.ty.clone()), result)
    }

    /// The `x` of `x_y_of`.
    fn stem(&self) -> &str {
        self.name.split('_').next().unwrap_or_default()
    }
}

/// The list `S ⇒ T`: T itself if S is empty, nothing if T is, and otherwise one curried function to the tuple of T.
/// A function that gives `x` and `y` is called `x_y_of`.
pub fn arrow(from: &[Component], to: &[Component]) -> Vec<Component> {
    const STEMS_IN_A_NAME: usize = 3;
    if from.is_empty() || to.is_empty() {
        return to.to_vec();
    }
    let stems: Vec<&str> = to.iter().take(STEMS_IN_A_NAME).map(Component::stem).collect();
    let name = format!("{}_of", stems.join("_"));
    vec![Component::new(&name, Component::curried(from, Component::tuple(to)))]
}

/// The outermost first.
pub type Lets = Vec<(Pattern, Term)>;

/// A result, with the `let`s that were made for it.
pub struct Block<T> {
    lets: Lets,
    pub result: T,
}

impl<T> Block<T> {
    /// The `let`s, around the term that `body` makes of the result.
    pub fn into_term(self, body: impl FnOnce(T) -> Term) -> Term {
        self.lets.into_iter().rfold(body(self.result), |body, (pattern, value)| Term::let_in(pattern, value, body))
    }
}

pub struct Builder<'a> {
    pub workspace: &'a mut Workspace,
    /// Those of the block that is being written.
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
        match &mut self.for_reading {
            Some(names) => self.workspace.variable(&names.take_variant(name)),
            None => self.workspace.variable(name),
        }
    }

    /// A new variable for each component, as binders and as terms.
    pub fn parameters(&mut self, components: &[Component]) -> (Vec<Pattern>, Vec<Term>) {
        self.workspace.charge(components.len());
        let mut patterns = Vec::new();
        let mut terms = Vec::new();
        for component in components {
            let variable = self.variable(&component.name);
            patterns.push(Pattern::from(&variable));
            terms.push(Term::local(&variable));
        }
        (patterns, terms)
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
        self.workspace.charge(components.iter().map(|component| component.ty.size()).sum());
        components.iter().map(|component| Term::primitive(Primitive::Zero, component.ty.clone())).collect()
    }

    /// Applies a value of `S ⇒ T` to one of S. `results` is T.
    pub fn play(&mut self, function: &[Term], arguments: &[Term], results: &[Component]) -> Vec<Term> {
        if arguments.is_empty() || results.is_empty() {
            return function.to_vec();
        }
        self.split(results, function[0].clone().apply(arguments.to_vec()))
    }

    /// Makes a value of `from ⇒ to`. The inverse of [`Builder::play`].
    pub fn function(
        &mut self,
        from: &[Component],
        to: &[Component],
        body: impl FnOnce(&mut Self, &[Term]) -> Option<Vec<Term>>,
    ) -> Option<Vec<Term>> {
        if to.is_empty() {
            return Some(Vec::new());
        }
        if from.is_empty() {
            return body(self, &[]);
        }
        let function = self.lambda(from, |builder, arguments| body(builder, arguments).map(Term::tuple))?;
        Some(self.split(&arrow(from, to), function))
    }

    pub fn lambda(
        &mut self,
        from: &[Component],
        body: impl FnOnce(&mut Self, &[Term]) -> Option<Term>,
    ) -> Option<Term> {
        let (patterns, arguments) = self.parameters(from);
        let body = self.scoped(|builder| body(builder, &arguments))?;
        Some(Term::lambdas(patterns, body))
    }

    /// A term under the `let`s that were made for it.
    pub fn scoped(&mut self, write: impl FnOnce(&mut Self) -> Option<Term>) -> Option<Term> {
        Some(self.block(write)?.into_term(|term| term))
    }

    /// Runs `write` on a block of its own.
    pub fn block<T>(&mut self, write: impl FnOnce(&mut Self) -> Option<T>) -> Option<Block<T>> {
        let outer = std::mem::take(&mut self.lets);
        let result = write(self);
        let lets = std::mem::replace(&mut self.lets, outer);
        Some(Block { lets, result: result? })
    }
}

/// `prefix (λi. fst (picks i)) count`: the values of type `ty` that a dependent choice has made.
pub fn choices_so_far(ty: &Type, picks: &Term, count: &Term, workspace: &mut Workspace) -> Term {
    let i = workspace.variable(&"i".into());
    let value = picks.clone().apply([Term::local(&i)]).under(Primitive::Fst);
    Term::prefix(ty, Term::lambda(&i, value), count.clone())
}

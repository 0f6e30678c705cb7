//! Makes a value of any type, as a term.
//!
//! A function is a finite decision tree: it asks a `question` about an argument, and then returns the answer, calculates
//! with it or branches on it. To question a function it applies it, to a value that is made in the same way. So this
//! works at every order.
//!
//! Every decision is kept in a [`Choice`]. [`draw`] makes the decisions at random and records them, [`replay`] follows a
//! record, and `encode` writes the record for a given value.

mod encode;
mod forms;
mod question;

pub use encode::{choices_of, simplest_tables};

use super::choices::{Choice, ChoiceKind};
use super::patterns;
use super::scales::Flavour;
use super::source::{Position, Source};
use crate::core::{Term, Type, TypeKind, Variable};
use crate::stack::deep;

/// Once a test has made this many values, the rest are the simplest.
const MOST_VALUES: usize = 400;

/// How much further a value may nest. It limits only what is drawn, so a replay may pass any.
type Depth = i32;

/// The least depth at which each form is drawn.
const BRANCH_DEPTH: Depth = 1;
const CALCULATION_DEPTH: Depth = 0;
const ANSWER_DEPTH: Depth = -1;

/// The forms of a value that is not a lambda. The earlier are simpler.
#[derive(Clone, Copy, PartialEq)]
enum ValueForm {
    /// `3`, `(a, b)`, `[a, b]`
    Literal,
    /// `g 0`, for an argument `g`.
    Answer,
    /// `if g 0 == 1 then a else b`
    Branch,
    /// `g 0 + a`
    Calculation,
    /// `prefix (\k. a) 100`
    Table,
}

impl ValueForm {
    const ALL: [ValueForm; 5] =
        [ValueForm::Literal, ValueForm::Answer, ValueForm::Branch, ValueForm::Calculation, ValueForm::Table];
}

pub struct Made {
    pub values: Vec<Term>,
    /// About how many parts of terms were built, and of types looked through.
    pub work: u64,
}

/// A random value of each type. The decisions are recorded in `choices`.
pub fn draw(types: &[Type], choices: &mut Choice, source: Source) -> Made {
    make(types, choices, Some(source))
}

/// The value of each type that `choices` describe. It leaves in them just what was used.
pub fn replay(types: &[Type], choices: &mut Choice) -> Made {
    make(types, choices, None)
}

fn make(types: &[Type], choices: &mut Choice, source: Option<Source>) -> Made {
    let mut generator = Generator { source, scope: Vec::new(), values_made: 0, variables_made: 0, work: 0 };
    let mut values = Vec::new();
    for (index, ty) in types.iter().enumerate() {
        values.push(generator.next_value(ty, &types[..index], choices));
    }
    choices.prune();
    Made { values, work: generator.work }
}

struct Generator<'a> {
    /// Without one, the choices are replayed.
    source: Option<Source<'a>>,
    /// The arguments of the functions that enclose this place.
    scope: Vec<(Variable, Type)>,
    values_made: usize,
    variables_made: usize,
    work: u64,
}

impl Generator<'_> {
    /// The value of a variable of the claim, after those of the `earlier` types. `choices` has a part for each.
    fn next_value(&mut self, ty: &Type, earlier: &[Type], choices: &mut Choice) -> Term {
        let index = earlier.len();
        let Some(source) = &mut self.source else { return self.value(ty, choices.part(index), 0) };
        let is_patterned = source.scale.flavour == Flavour::Patterned;

        // Many premises want two values to be equal, or nearly so.
        let odds_of_copy = if is_patterned { 2 } else { 12 };
        if let Some(original) = earlier.iter().rposition(|other| other == ty)
            && source.random.one_in(odds_of_copy)
        {
            *choices.part(index) = choices.part(original).clone();
            if is_patterned && !source.random.one_in(4) {
                patterns::vary(choices.part(index), source.random);
            }
            return self.replay_value(ty, choices.part(index));
        }

        let depth = source.scale.depth;
        let value = self.value(ty, choices.part(index), depth);
        if is_patterned
            && !matches!(ty.kind(), TypeKind::Arrow(..))
            && let Some(source) = &mut self.source
        {
            patterns::impose(choices.part(index), source.random);
            return self.replay_value(ty, choices.part(index));
        }
        value
    }

    /// The value of choices that have been made already. It does not count towards [`MOST_VALUES`].
    fn replay_value(&mut self, ty: &Type, choice: &mut Choice) -> Term {
        let source = self.source.take();
        let values_made = self.values_made;
        let value = self.value(ty, choice, 0);
        self.source = source;
        self.values_made = values_made;
        value
    }

    fn value(&mut self, ty: &Type, choice: &mut Choice, depth: Depth) -> Term {
        self.work += 1;
        if let Some(term) = self.reuse_closed_term(ty, choice) {
            return term;
        }
        if let TypeKind::Arrow(parameter, result) = ty.kind() {
            let (variable, body) = self.with_variable(parameter, |this| deep(|| this.value(result, choice, depth)));
            return Term::lambda(&variable, body);
        }

        self.values_made += 1;
        let can_tabulate = self.position() == Position::Outermost && has_numbers_as_keys(ty);
        let can_ask = self.position() == Position::InFunction && self.values_made < MOST_VALUES;
        let form = self.choose(choice, &ValueForm::ALL, |source| match source.random.below(20) {
            _ if can_tabulate && source.scale.flavour == Flavour::Long && depth >= BRANCH_DEPTH => ValueForm::Table,
            0..14 if can_ask && depth >= BRANCH_DEPTH => ValueForm::Branch,
            14..17 if can_ask && depth >= CALCULATION_DEPTH && source.is_rich() => ValueForm::Calculation,
            14.. if can_ask && depth >= ANSWER_DEPTH => ValueForm::Answer,
            _ => ValueForm::Literal,
        });
        let made = deep(|| match form {
            ValueForm::Answer => self.question(Some(ty), choice.part(0), depth).map(|question| question.term),
            ValueForm::Branch => self.branch(ty, choice, depth),
            ValueForm::Calculation if matches!(ty.kind(), TypeKind::Nat) => self.calculation(choice, depth),
            ValueForm::Table if can_tabulate => Some(self.table(ty, choice, depth)),
            ValueForm::Literal | ValueForm::Calculation | ValueForm::Table => None,
        });
        // A form that does not suit the type or the scope gives way to a literal.
        made.unwrap_or_else(|| {
            choice.value = (ValueForm::Literal as usize).into();
            deep(|| self.literal(ty, choice, depth))
        })
    }

    /// Outside any function, a value may be a closed part of the claim, or the term that its choice was given.
    fn reuse_closed_term(&mut self, ty: &Type, choice: &mut Choice) -> Option<Term> {
        if self.position() == Position::InFunction {
            choice.given = None;
            return None;
        }
        if let Some(source) = &mut self.source
            && let Some(closed_part) = source.closed_part(ty)
        {
            *choice = closed_part;
            return Some(self.replay_value(ty, choice));
        }
        let (term, given_type) = choice.given.as_ref()?;
        if given_type != ty {
            choice.given = None;
            return None;
        }
        self.work += term.subterms().count() as u64;
        Some(term.clone())
    }

    fn position(&self) -> Position {
        if self.scope.is_empty() { Position::Outermost } else { Position::InFunction }
    }

    /// A new variable, and the term that `make_body` makes with it in scope.
    fn with_variable(&mut self, ty: &Type, make_body: impl FnOnce(&mut Self) -> Term) -> (Variable, Term) {
        let names = usual_names(ty);
        let is_free = |name: &str| self.scope.iter().all(|(outer, _)| *outer.name != *name);
        let name = names.iter().copied().find(|name| is_free(name)).unwrap_or(names[0]);
        let variable = self.new_variable(name);
        self.scope.push((variable.clone(), ty.clone()));
        let body = make_body(self);
        self.scope.pop();
        (variable, body)
    }

    fn new_variable(&mut self, name: &str) -> Variable {
        self.variables_made += 1;
        Variable { id: self.variables_made, name: name.into() }
    }

    /// One of the alternatives, each as likely as any other. The earlier are simpler.
    fn choose_any<'t, T>(&mut self, choice: &mut Choice, alternatives: &'t [T]) -> &'t T {
        let count = alternatives.len();
        &alternatives[self.choose_index(choice, count, |source| source.random.below(count as u64) as usize)]
    }

    /// The alternative that `draw` gives, or the first if it gives something else.
    fn choose<T: Copy + PartialEq>(
        &mut self,
        choice: &mut Choice,
        alternatives: &[T],
        draw: impl FnOnce(&mut Source) -> T,
    ) -> T {
        let index = self.choose_index(choice, alternatives.len(), |source| {
            let drawn = draw(source);
            alternatives.iter().position(|alternative| *alternative == drawn).unwrap_or(0)
        });
        alternatives[index]
    }

    /// Draws or replays an index below `count`, and records it.
    fn choose_index(&mut self, choice: &mut Choice, count: usize, draw: impl FnOnce(&mut Source) -> usize) -> usize {
        let index = match &mut self.source {
            Some(source) => draw(source),
            None => &choice.value % count,
        };
        choice.value = index.into();
        choice.kind = ChoiceKind::Alternative;
        index
    }
}

fn usual_names(ty: &Type) -> &'static [&'static str] {
    match ty.kind() {
        TypeKind::Nat => &["k", "m", "j", "i"],
        TypeKind::Bool => &["b", "c", "d"],
        TypeKind::Seq(_) => &["s", "t"],
        TypeKind::Partial(..) => &["u", "v"],
        TypeKind::Arrow(..) => &["g", "h", "p"],
        _ => &["x", "y", "z"],
    }
}

fn has_numbers_as_keys(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Seq(_) => true,
        TypeKind::Partial(key, _) => matches!(key.kind(), TypeKind::Nat),
        _ => false,
    }
}

//! Makes a value of any type, as a term.
//!
//! A function is a finite dialogue with its arguments: it questions them, branches on what it is told, and may give that
//! back. To question a function it applies it, to a value that is made in the same way. So this works at every order.

use super::choices::Choice;
use super::random::Random;
use crate::core::{Operator, Pattern, Primitive, Term, TermKind, Type, TypeKind, Variable};
use crate::stack::deep;

/// How large the values of one test may be.
#[derive(Clone, Copy)]
pub struct Scale {
    /// Numbers are below this, and inside a function below the next.
    pub numbers: u64,
    pub inner_numbers: u64,
    pub length: u64,
    /// How many questions a function may ask in a row.
    pub depth: i32,
    /// Whether a function may calculate, and numbers may come from the claim itself.
    pub is_rich: bool,
}

/// Where new choices come from.
pub struct Source<'a> {
    pub random: &'a mut Random,
    pub scale: Scale,
    /// The numbers written in the claim, and in what it uses.
    pub constants: &'a [u64],
}

/// The ways to make a value.
const LITERAL: u64 = 0;
const TOLD: u64 = 1;
const BRANCH: u64 = 2;
const CALCULATED: u64 = 3;

/// Once a test has made this many values, the rest are the simplest.
const MOST_VALUES: usize = 400;

pub struct Generator<'a> {
    /// Without one, the choices are replayed.
    source: Option<Source<'a>>,
    /// The arguments of the functions that enclose this place.
    scope: Vec<(Variable, Type)>,
    numbers: Vec<u64>,
    values_made: usize,
    variables_made: usize,
}

impl<'a> Generator<'a> {
    /// A value of each type. With a source it records its choices, and without one it follows them.
    pub fn values(types: &[Type], choices: &mut Choice, source: Option<Source<'a>>) -> Vec<Term> {
        let depth = source.as_ref().map_or(0, |source| source.scale.depth);
        let mut generator =
            Generator { source, scope: Vec::new(), numbers: Vec::new(), values_made: 0, variables_made: 0 };
        let mut values = Vec::new();
        for (index, ty) in types.iter().enumerate() {
            // Many premises want two values to be equal.
            let twin = types[..index].iter().rposition(|earlier| earlier == ty);
            let Some(twin) = twin.filter(|_| generator.source.as_mut().is_some_and(|source| source.random.one_in(12)))
            else {
                values.push(generator.value(ty, choices.part(index), depth));
                continue;
            };
            *choices.part(index) = choices.part(twin).clone();
            let source = generator.source.take();
            values.push(generator.value(ty, choices.part(index), depth));
            generator.source = source;
        }
        choices.prune();
        values
    }

    /// One of `count` alternatives.
    fn choose(&mut self, choice: &mut Choice, count: u64, draw: impl FnOnce(&mut Source) -> u64) -> u64 {
        choice.value = self.source.as_mut().map_or(choice.value, draw) % count;
        choice.is_number = false;
        choice.value
    }

    fn any_of(&mut self, choice: &mut Choice, count: usize) -> usize {
        self.choose(choice, count as u64, |source| source.random.below(count as u64)) as usize
    }

    fn value(&mut self, ty: &Type, choice: &mut Choice, depth: i32) -> Term {
        if let TypeKind::Arrow(parameter, result) = ty.kind() {
            let (pattern, body) = self.under(parameter, |this| deep(|| this.value(result, choice, depth)));
            return Term::lambda(pattern, body);
        }
        self.values_made += 1;
        let can_ask = !self.scope.is_empty() && self.values_made < MOST_VALUES;
        let form = self.choose(choice, 4, |source| match (depth, source.random.below(20)) {
            _ if !can_ask => LITERAL,
            (1.., 0..14) => BRANCH,
            (0.., 14..17) if source.scale.is_rich => CALCULATED,
            (-1.., 14..) => TOLD,
            _ => LITERAL,
        });
        let made = deep(|| match form {
            TOLD => self.question(Some(ty), choice.part(0), depth).map(|(answer, _)| answer),
            BRANCH => self.branch(ty, choice, depth),
            CALCULATED if matches!(ty.kind(), TypeKind::Nat) => self.calculated(choice, depth),
            _ => None,
        });
        made.unwrap_or_else(|| {
            choice.value = LITERAL;
            deep(|| self.literal(ty, choice, depth))
        })
    }

    /// Runs `write` with a new variable in scope.
    fn under(&mut self, ty: &Type, write: impl FnOnce(&mut Self) -> Term) -> (Pattern, Term) {
        let names: &[&str] = match ty.kind() {
            TypeKind::Nat => &["k", "m", "j", "i"],
            TypeKind::Bool => &["b", "c", "d"],
            TypeKind::Seq(_) => &["s", "t"],
            TypeKind::Partial(..) => &["u", "v"],
            TypeKind::Arrow(..) => &["g", "h", "p"],
            _ => &["x", "y", "z"],
        };
        let name =
            names.iter().find(|name| self.scope.iter().all(|(outer, _)| *outer.name != ***name)).unwrap_or(&names[0]);
        self.variables_made += 1;
        self.scope.push((Variable { id: self.variables_made, name: (*name).into() }, ty.clone()));
        let (body, (variable, _)) = (write(self), self.scope.pop().expect("it has just been pushed"));
        (Pattern::Variable(variable), body)
    }

    fn literal(&mut self, ty: &Type, choice: &mut Choice, depth: i32) -> Term {
        match ty.kind() {
            TypeKind::Nat => Term::number(self.number(choice.part(0))),
            TypeKind::Bool => Term::truth(self.any_of(choice.part(0), 2) == 1),
            TypeKind::Product(first, second) => {
                Term::tuple([self.value(first, choice.part(0), depth), self.value(second, choice.part(1), depth)])
            }
            TypeKind::Sum(left, right) => {
                let (side, injection) =
                    [(left, Primitive::Inl), (right, Primitive::Inr)][self.any_of(choice.part(0), 2)];
                self.value(side, choice.part(1), depth).under(injection)
            }
            TypeKind::Seq(element) => {
                let elements = (0..self.length(choice)).map(|index| self.value(element, choice.part(index), depth - 1));
                Term::new(TermKind::Sequence(elements.collect()))
            }
            TypeKind::Partial(key, value) => {
                let length = self.length(choice);
                let entry = |index| {
                    (
                        self.value(key, choice.part(index).part(0), depth - 1),
                        self.value(value, choice.part(index).part(1), depth - 1),
                    )
                };
                Term::new(TermKind::Partial(ty.clone(), (0..length).map(entry).collect()))
            }
            _ => Term::tuple([]),
        }
    }

    /// A list has an element for each part of its choice.
    fn length(&mut self, choice: &Choice) -> usize {
        let Some(Source { random, scale, .. }) = &mut self.source else { return choice.parts.len() };
        let longest = if self.scope.is_empty() { scale.length } else { scale.length.min(3) };
        (random.below(longest + 1) as usize).min(MOST_VALUES.saturating_sub(self.values_made))
    }

    fn number(&mut self, choice: &mut Choice) -> u64 {
        if let Some(Source { random, scale, constants }) = &mut self.source {
            let near = |number: u64, random: &mut Random| number.saturating_add_signed(random.pick(&[0, 0, 1, -1]));
            choice.value = match if self.scope.is_empty() { scale.numbers } else { scale.inner_numbers } {
                _ if scale.is_rich && !constants.is_empty() && random.one_in(10) => {
                    near(random.pick(constants), random)
                }
                _ if scale.is_rich && !self.numbers.is_empty() && random.one_in(5) => {
                    near(random.pick(&self.numbers), random)
                }
                // Any number of digits is as likely as any other.
                u64::MAX => random.below(u64::MAX) >> random.below(64),
                bound => random.below(bound),
            };
            self.numbers.push(choice.value);
        }
        choice.is_number = true;
        choice.value
    }

    /// Asks a question, and goes on by the answer.
    fn branch(&mut self, ty: &Type, choice: &mut Choice, depth: i32) -> Option<Term> {
        let (answer, answer_type) = self.question(None, choice.part(0), depth)?;
        let test = match answer_type.kind() {
            TypeKind::Sum(left, right) => {
                let arms = [(1, left), (2, right)]
                    .map(|(index, side)| self.under(side, |this| this.value(ty, choice.part(index), depth - 1)));
                return Some(Term::new(TermKind::Case(answer, arms)));
            }
            TypeKind::Bool => answer,
            kind => {
                let (test, ways) = (choice.part(3), if matches!(kind, TypeKind::Nat) { 3 } else { 1 });
                let way = self.choose(test, ways, |source| {
                    source.random.pick(&[0, 0, 0, 1, 1, if source.scale.is_rich { 2 } else { 0 }])
                });
                let (left, right) = match way {
                    2 => (Term::binary(Operator::Remainder, &answer_type, answer, Term::number(2)), Term::number(0)),
                    _ => (answer, self.value(&answer_type, test.part(0), -1)),
                };
                Term::binary(if way == 1 { Operator::Less } else { Operator::Equal }, &answer_type, left, right)
            }
        };
        Some(Term::choose(test, self.value(ty, choice.part(1), depth - 1), self.value(ty, choice.part(2), depth - 1)))
    }

    fn calculated(&mut self, choice: &mut Choice, depth: i32) -> Option<Term> {
        use Operator::{Add, Divide, Multiply, Remainder, Subtract};
        let (told, nat) = self.question(Some(&Type::nat()), choice.part(0), depth)?;
        let other = self.value(&nat, choice.part(1), depth - 1);
        Some(match self.any_of(choice.part(2), 7) {
            6 => Term::binary(Subtract, &nat, other, told),
            way => Term::binary([Add, Add, Subtract, Multiply, Remainder, Divide][way], &nat, told, other),
        })
    }

    /// Takes an argument apart until it has the `wanted` type, or else one that can be branched on.
    fn question(&mut self, wanted: Option<&Type>, choice: &mut Choice, depth: i32) -> Option<(Term, Type)> {
        let mut informants = self.scope.iter().rev().filter(|(_, ty)| can_tell(ty, wanted));
        let count = Some(informants.clone().count()).filter(|&count| count > 0)?;
        choice.value =
            self.source.as_mut().map_or(choice.value, |source| source.random.below(count as u64)) % count as u64;
        let (mut term, mut ty) = informants.nth(choice.value as usize).map(|(it, ty)| (Term::local(it), ty.clone()))?;
        for index in 0.. {
            let (step, whole) = (choice.part(index), ty.clone());
            let argument_depth = (depth - 2).min(1);
            (term, ty) = match whole.kind() {
                _ if wanted == Some(&whole) => break,
                TypeKind::Arrow(parameter, result) => {
                    (term.apply([self.value(parameter, step, argument_depth)]), result.clone())
                }
                TypeKind::Product(first, second) => {
                    let mut sides = vec![(Primitive::Fst, first), (Primitive::Snd, second)];
                    sides.retain(|(_, side)| can_tell(side, wanted));
                    let (projection, side) = sides[self.any_of(step, sides.len())];
                    (term.under(projection), side.clone())
                }
                TypeKind::Seq(_) | TypeKind::Partial(..) => {
                    let mut ways = readings(&whole);
                    ways.retain(|(_, told)| can_tell(told, wanted));
                    // One way more: to compare it whole.
                    let count = ways.len() + usize::from(wanted.is_none() && whole.is_first_order());
                    let Some((way, told)) = ways.get(self.any_of(step, count)).cloned() else { break };
                    let mut key = || self.value(&whole.keys_and_values().0, step.part(0), argument_depth);
                    let primitive = |parameters: &[&Type]| {
                        Term::primitive(way, Type::curried(parameters.iter().copied().cloned(), told.clone()))
                    };
                    let read = match way {
                        Primitive::Hat => Term::hat(&whole, term, key()),
                        Primitive::Member => primitive(&[&whole.keys_and_values().0, &whole]).apply([key(), term]),
                        _ => primitive(&[&whole]).apply([term]),
                    };
                    (read, told)
                }
                _ => break,
            };
        }
        Some((term, ty))
    }
}

/// The primitives that read a sequence or a partial function, with the type that each gives.
fn readings(table: &Type) -> Vec<(Primitive, Type)> {
    let (keys, values) = table.keys_and_values();
    let mut ways = vec![(Primitive::Hat, values), (Primitive::Size, Type::nat())];
    if matches!(table.kind(), TypeKind::Partial(..)) {
        ways.extend([(Primitive::Member, Type::bool()), (Primitive::Dom, Type::new(TypeKind::Seq(keys)))]);
    }
    ways
}

/// Whether a question to a value of type `ty` can have an answer of the `wanted` type, or any answer.
fn can_tell(ty: &Type, wanted: Option<&Type>) -> bool {
    wanted == Some(ty)
        || deep(|| match ty.kind() {
            TypeKind::Arrow(_, result) => can_tell(result, wanted),
            TypeKind::Product(first, second) => can_tell(first, wanted) || can_tell(second, wanted),
            TypeKind::Seq(_) | TypeKind::Partial(..) => readings(ty).iter().any(|(_, told)| can_tell(told, wanted)),
            TypeKind::Unit => false,
            _ => wanted.is_none(),
        })
}

/// The term with `_` for each binder that is not used.
pub fn tidied(term: &Term) -> Term {
    let is_used = |variable: &Variable, body: &Term| {
        body.subterms().any(|part| matches!(part.kind(), TermKind::Local(it) if it == variable))
    };
    let tidy = |pattern: &mut Pattern, body: &Term| {
        if matches!(pattern, Pattern::Variable(variable) if !is_used(variable, body)) {
            *pattern = Pattern::Wildcard;
        }
    };
    let mut kind = term.map_parts(tidied);
    match &mut kind {
        TermKind::Lambda(pattern, body) => tidy(pattern, body),
        TermKind::Case(_, arms) => arms.iter_mut().for_each(|(pattern, body)| tidy(pattern, body)),
        _ => {}
    }
    Term::new(kind)
}

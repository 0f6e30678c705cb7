//! Makes a value of any type, as a term.
//!
//! A function is a finite dialogue with its arguments: it questions them, branches on what it is told, and may give that
//! back. To question a function it applies it, to a value that is made in the same way. So this works at every order.

use super::choices::{Choice, ChoiceKind};
use super::patterns;
use super::source::{Flavour, LONGEST, Source};
use crate::core::{Operator, Pattern, Primitive, Term, TermKind, Type, TypeKind, Variable};
use crate::stack::deep;
use dashu_int::UBig;

/// The ways to make a value.
const LITERAL: u64 = 0;
const TOLD: u64 = 1;
const BRANCH: u64 = 2;
const CALCULATED: u64 = 3;
const TABULATED: u64 = 4;

/// Once a test has made this many values, the rest are the simplest.
const MOST_VALUES: usize = 400;
/// Looking through so many parts of a type is as much work as making one part of a term.
const TYPE_PARTS_PER_TERM: u64 = 16;

pub struct Generator<'a> {
    /// Without one, the choices are replayed.
    source: Option<Source<'a>>,
    /// The arguments of the functions that enclose this place.
    scope: Vec<(Variable, Type)>,
    values_made: usize,
    variables_made: usize,
    work: u64,
}

pub struct Made {
    pub values: Vec<Term>,
    /// About how many parts of terms were built, and of types looked through.
    pub work: u64,
}

impl<'a> Generator<'a> {
    /// A value of each type. With a source it records its choices, and without one it follows them.
    pub fn values(types: &[Type], choices: &mut Choice, source: Option<Source<'a>>) -> Made {
        let mut generator = Generator { source, scope: Vec::new(), values_made: 0, variables_made: 0, work: 0 };
        let values = (0..types.len()).map(|index| generator.last_of(&types[..=index], choices)).collect();
        choices.prune();
        Made { values, work: generator.work }
    }

    /// A value of the last type, when those of the others have been made.
    fn last_of(&mut self, types: &[Type], choices: &mut Choice) -> Term {
        let index = types.len() - 1;
        let ty = &types[index];
        let Some(source) = &mut self.source else { return self.value(ty, choices.part(index), 0) };
        let is_patterned = source.scale.flavour == Flavour::Patterned;
        // Many premises want two values to be equal, or nearly so.
        let twin = types[..index].iter().rposition(|earlier| earlier == ty);
        if let Some(twin) = twin.filter(|_| source.random.one_in(if is_patterned { 2 } else { 12 })) {
            *choices.part(index) = choices.part(twin).clone();
            if is_patterned && !source.random.one_in(4) {
                patterns::vary(choices.part(index), source.random);
            }
            return self.replayed(ty, choices.part(index));
        }
        let depth = source.scale.depth;
        let value = self.value(ty, choices.part(index), depth);
        match &mut self.source {
            Some(source) if is_patterned && !matches!(ty.kind(), TypeKind::Arrow(..)) => {
                patterns::impose(choices.part(index), source.random);
                self.replayed(ty, choices.part(index))
            }
            _ => value,
        }
    }

    /// The value of choices that have been made already.
    fn replayed(&mut self, ty: &Type, choice: &mut Choice) -> Term {
        let source = self.source.take();
        let values_made = self.values_made;
        let value = self.value(ty, choice, 0);
        self.source = source;
        self.values_made = values_made;
        value
    }

    /// One of `count` alternatives.
    fn choose(&mut self, choice: &mut Choice, count: u64, draw: impl FnOnce(&mut Source) -> u64) -> u64 {
        let chosen = self.source.as_mut().map_or_else(|| &choice.value % count, draw) % count;
        choice.value = chosen.into();
        choice.kind = ChoiceKind::Alternative;
        chosen
    }

    fn any_of(&mut self, choice: &mut Choice, count: usize) -> usize {
        self.choose(choice, count as u64, |source| source.random.below(count as u64)) as usize
    }

    fn value(&mut self, ty: &Type, choice: &mut Choice, depth: i32) -> Term {
        self.work += 1;
        let is_outermost = self.scope.is_empty();
        if let Some(known) = self.source.as_mut().filter(|_| is_outermost).and_then(|source| source.closed_part(ty)) {
            *choice = known;
            return self.replayed(ty, choice);
        }
        choice.given.take_if(|(_, own)| own != ty || !is_outermost);
        if let Some((term, _)) = &choice.given {
            self.work += term.subterms().count() as u64;
            return term.clone();
        }
        if let TypeKind::Arrow(parameter, result) = ty.kind() {
            let (pattern, body) = self.under(parameter, |this| deep(|| this.value(result, choice, depth)));
            return Term::lambda(pattern, body);
        }
        self.values_made += 1;
        let can_tabulate = is_outermost && has_numbers_as_keys(ty);
        let can_ask = !is_outermost && self.values_made < MOST_VALUES;
        let form = self.choose(choice, 5, |source| match (depth, source.random.below(20)) {
            (1.., _) if can_tabulate && source.scale.flavour == Flavour::Long => TABULATED,
            _ if !can_ask => LITERAL,
            (1.., 0..14) => BRANCH,
            (0.., 14..17) if source.is_rich() => CALCULATED,
            (-1.., 14..) => TOLD,
            _ => LITERAL,
        });
        let made = deep(|| match form {
            TOLD => self.question(Some(ty), choice.part(0), depth).map(|(answer, _)| answer),
            BRANCH => self.branch(ty, choice, depth),
            CALCULATED if matches!(ty.kind(), TypeKind::Nat) => self.calculated(choice, depth),
            TABULATED if can_tabulate => Some(self.tabulated(ty, choice, depth)),
            _ => None,
        });
        made.unwrap_or_else(|| {
            choice.value = LITERAL.into();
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
        let body = write(self);
        let (variable, _) = self.scope.pop().expect("it has just been pushed");
        (Pattern::Variable(variable), body)
    }

    fn literal(&mut self, ty: &Type, choice: &mut Choice, depth: i32) -> Term {
        match ty.kind() {
            TypeKind::Nat => Term::new(TermKind::Number(self.number(choice.part(0)))),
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
    fn length(&mut self, choice: &mut Choice) -> usize {
        choice.kind = ChoiceKind::List;
        let Some(source) = &mut self.source else { return choice.parts.len() };
        (source.length(!self.scope.is_empty()) as usize).min(MOST_VALUES.saturating_sub(self.values_made))
    }

    fn number(&mut self, choice: &mut Choice) -> UBig {
        if let Some(source) = &mut self.source {
            choice.value = source.number(!self.scope.is_empty());
        }
        choice.kind = ChoiceKind::Number;
        choice.value.clone()
    }

    /// The first values of a function, which is a short term however many they are.
    fn tabulated(&mut self, ty: &Type, choice: &mut Choice, depth: i32) -> Term {
        let count = choice.part(0);
        let wanted = self.source.as_mut().map_or(count.value.clone(), |source| source.length(false).into());
        count.value = wanted.min(LONGEST.into());
        count.kind = ChoiceKind::Number;
        let length = Term::new(TermKind::Number(count.value.clone()));
        let (nat, element) = ty.keys_and_values();
        let depth = self.source.as_mut().map_or(depth, |source| source.random.pick(&[-1, 0, 0, 1, depth]));
        let (index, value) = self.under(&nat, |this| this.value(&element, choice.part(1), depth));
        if matches!(ty.kind(), TypeKind::Seq(_)) {
            let prefix = Type::curried([Type::arrow(nat.clone(), element), nat], ty.clone());
            return Term::primitive(Primitive::Prefix, prefix).apply([Term::lambda(index, value), length]);
        }
        let key = Term::local(index.variables()[0]);
        self.variables_made += 1;
        let table = Variable { id: self.variables_made, name: "table".into() };
        let extended = Term::binary(Operator::Update, ty, Term::local(&table), Term::tuple([key, value]));
        let step = Type::curried([nat.clone(), ty.clone()], ty.clone());
        Term::primitive(Primitive::Rec, Type::curried([ty.clone(), step, nat], ty.clone())).apply([
            Term::new(TermKind::Partial(ty.clone(), Vec::new())),
            Term::lambda(index, Term::lambda(&table, extended)),
            length,
        ])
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
                let test = choice.part(3);
                let ways = if matches!(kind, TypeKind::Nat) { 3 } else { 1 };
                let way = self.choose(test, ways, |source| {
                    source.random.pick(&[0, 0, 0, 1, 1, if source.is_rich() { 2 } else { 0 }])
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
        let mut informants = self.scope.clone();
        self.work += informants.iter().map(|(_, ty)| ty.size() as u64).sum::<u64>() / TYPE_PARTS_PER_TERM;
        informants.retain(|(_, ty)| can_tell(ty, wanted));
        let innermost = informants.len().checked_sub(1)?;
        let (variable, mut ty) = informants.swap_remove(innermost - self.any_of(choice, innermost + 1));
        let mut term = Term::local(&variable);
        for index in 0.. {
            let step = choice.part(index);
            let whole = ty.clone();
            let argument_depth = (depth - 2).min(1);
            self.work += 1;
            (term, ty) = match whole.kind() {
                _ if is_wanted(&whole, wanted) => break,
                TypeKind::Arrow(parameter, result) => {
                    (term.apply([self.value(parameter, step, argument_depth)]), result.clone())
                }
                TypeKind::Product(..) => self.component(term, &whole, wanted, step),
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

    /// One of the components of a tuple that can tell what is `wanted`. The last is as likely as the first.
    fn component(&mut self, tuple: Term, ty: &Type, wanted: Option<&Type>, choice: &mut Choice) -> (Term, Type) {
        let mut components = Vec::new();
        let mut rest = ty;
        while let TypeKind::Product(first, second) = rest.kind()
            && !is_wanted(rest, wanted)
        {
            components.push(first);
            rest = second;
        }
        components.push(rest);
        let telling: Vec<usize> = (0..components.len()).filter(|&index| can_tell(components[index], wanted)).collect();
        let index = telling[self.any_of(choice, telling.len())];
        self.work += 2 * index as u64;
        let rest = (0..index).fold(tuple, |tuple, _| tuple.under(Primitive::Snd));
        (if index + 1 == components.len() { rest } else { rest.under(Primitive::Fst) }, components[index].clone())
    }
}

fn has_numbers_as_keys(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Partial(key, _) => matches!(key.kind(), TypeKind::Nat),
        kind => matches!(kind, TypeKind::Seq(_)),
    }
}

/// A claim's types have no aliases, so their sizes tell most of them apart at once.
fn is_wanted(ty: &Type, wanted: Option<&Type>) -> bool {
    wanted.is_some_and(|wanted| wanted.size() == ty.size() && wanted == ty)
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
    is_wanted(ty, wanted)
        || deep(|| match ty.kind() {
            TypeKind::Arrow(_, result) => can_tell(result, wanted),
            TypeKind::Product(first, second) => can_tell(first, wanted) || can_tell(second, wanted),
            TypeKind::Seq(_) | TypeKind::Partial(..) => readings(ty).iter().any(|(_, told)| can_tell(told, wanted)),
            TypeKind::Unit => false,
            _ => wanted.is_none(),
        })
}

/// The choices for so many of the simplest elements, and for so many that are their own indices.
pub fn simplest_tables(length: usize) -> [Choice; 2] {
    let chosen = |value: u64| Choice::default().with_value(value.into());
    [LITERAL, TOLD].map(|element| chosen(TABULATED).with_parts(vec![chosen(length as u64), chosen(element)]))
}

/// The choices that make a closed term again. What is not a literal is kept whole.
pub fn choices_of(term: &Term, ty: &Type) -> Choice {
    let of = |term, ty| deep(|| choices_of(term, ty));
    let literal = |parts| Choice::default().with_parts(parts);
    let chosen = |value| Choice::default().with_value(value);
    match (term.kind(), ty.kind()) {
        (TermKind::Unit, _) => literal(Vec::new()),
        (TermKind::Number(number), _) => literal(vec![chosen(number.clone())]),
        (TermKind::Bool(truth), _) => literal(vec![chosen(u8::from(*truth).into())]),
        (TermKind::Pair(first, second), TypeKind::Product(left, right)) => {
            literal(vec![of(first, left), of(second, right)])
        }
        (TermKind::Apply(head, inner), TypeKind::Sum(left, right))
            if let TermKind::Primitive(side @ (Primitive::Inl | Primitive::Inr), _) = head.kind() =>
        {
            let is_right = *side == Primitive::Inr;
            literal(vec![chosen(u8::from(is_right).into()), of(inner, if is_right { right } else { left })])
        }
        (TermKind::Sequence(elements), TypeKind::Seq(element)) => {
            literal(elements.iter().map(|it| of(it, element)).collect())
        }
        (TermKind::Partial(_, entries), TypeKind::Partial(keys, values)) => {
            literal(entries.iter().map(|(key, value)| literal(vec![of(key, keys), of(value, values)])).collect())
        }
        _ => {
            let mut whole = Choice::default();
            whole.given = Some((term.clone(), ty.clone()));
            whole
        }
    }
}

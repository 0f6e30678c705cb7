//! The questions that a function asks of its arguments, such as `fst (g 0)` or `size s`.
//!
//! Throughout, `wanted` is the type that the answer must have. Without one, any answer will do that can be branched on.

use super::{BRANCH_DEPTH, Depth, Generator};
use crate::claims::choices::Choice;
use crate::core::{Primitive, Term, Type, TypeKind};
use crate::stack::deep;

/// Looking through so many parts of a type is as much work as making one part of a term.
const TYPE_PARTS_PER_TERM: u64 = 16;

/// A term that reads part of an argument, and the type of its answer.
pub struct Question {
    pub term: Term,
    pub ty: Type,
}

/// The ways to read a sequence or a partial function.
#[derive(Clone, Copy)]
enum Reading {
    Hat,
    Size,
    Member,
    Dom,
    /// It is left whole, to be compared.
    Whole,
}

impl Generator<'_> {
    /// Takes an argument apart until it has the wanted type. The choice tells which argument, and has a part for each step.
    pub(super) fn question(&mut self, wanted: Option<&Type>, choice: &mut Choice, depth: Depth) -> Option<Question> {
        let mut question = self.choose_argument(wanted, choice)?;
        let argument_depth = (depth - 2).min(BRANCH_DEPTH);
        for step in 0.. {
            self.work += 1;
            match self.take_apart(&question, wanted, choice.part(step), argument_depth) {
                Some(further) => question = further,
                None => break,
            }
        }
        Some(question)
    }

    /// One of the variables in scope that can give the answer. The innermost is the simplest.
    fn choose_argument(&mut self, wanted: Option<&Type>, choice: &mut Choice) -> Option<Question> {
        let type_parts: u64 = self.scope.iter().map(|(_, ty)| ty.size() as u64).sum();
        self.work += type_parts / TYPE_PARTS_PER_TERM;
        let candidates: Vec<_> = self.scope.iter().rev().filter(|(_, ty)| can_answer(ty, wanted)).cloned().collect();
        if candidates.is_empty() {
            return None;
        }
        let (variable, ty) = self.choose_any(choice, &candidates);
        Some(Question { term: Term::local(variable), ty: ty.clone() })
    }

    /// The question one step further, unless it is complete. `depth` is for an argument or a key that the step needs.
    fn take_apart(
        &mut self,
        whole: &Question,
        wanted: Option<&Type>,
        choice: &mut Choice,
        depth: Depth,
    ) -> Option<Question> {
        if is_wanted(&whole.ty, wanted) {
            return None;
        }
        match whole.ty.kind() {
            TypeKind::Arrow(parameter, result) => {
                let argument = self.value(parameter, choice, depth);
                Some(Question { term: whole.term.clone().apply([argument]), ty: result.clone() })
            }
            TypeKind::Product(..) => Some(self.component(whole, wanted, choice)),
            TypeKind::Seq(_) | TypeKind::Partial(..) => self.read_table(whole, wanted, choice, depth),
            _ => None,
        }
    }

    /// One of the components of a tuple that can give the answer. The last is as likely as the first.
    fn component(&mut self, tuple: &Question, wanted: Option<&Type>, choice: &mut Choice) -> Question {
        let mut components = Vec::new();
        let mut rest = &tuple.ty;
        while let TypeKind::Product(first, second) = rest.kind()
            && !is_wanted(rest, wanted)
        {
            components.push(first);
            rest = second;
        }
        components.push(rest);

        let candidates: Vec<usize> =
            (0..components.len()).filter(|&index| can_answer(components[index], wanted)).collect();
        let index = *self.choose_any(choice, &candidates);
        self.work += 2 * index as u64;

        let mut term = tuple.term.clone();
        for _ in 0..index {
            term = term.under(Primitive::Snd);
        }
        if index + 1 < components.len() {
            term = term.under(Primitive::Fst);
        }
        Question { term, ty: components[index].clone() }
    }

    /// Reads a sequence or a partial function, unless it chooses to leave that whole.
    fn read_table(
        &mut self,
        table: &Question,
        wanted: Option<&Type>,
        choice: &mut Choice,
        depth: Depth,
    ) -> Option<Question> {
        let mut candidates = readings(&table.ty);
        candidates.retain(|(_, result)| can_answer(result, wanted));
        if wanted.is_none() && table.ty.is_first_order() {
            candidates.push((Reading::Whole, table.ty.clone()));
        }
        let (reading, result) = self.choose_any(choice, &candidates).clone();

        let Question { term: table, ty } = table;
        let (keys, _) = ty.keys_and_values();
        let term = match reading {
            Reading::Hat => Term::hat(ty, table.clone(), self.value(&keys, choice.part(0), depth)),
            Reading::Size => Term::size(ty, table.clone()),
            Reading::Member => {
                let key = self.value(&keys, choice.part(0), depth);
                let member = Term::primitive(Primitive::Member, Type::curried([keys, ty.clone()], Type::bool()));
                member.apply([key, table.clone()])
            }
            Reading::Dom => {
                Term::primitive(Primitive::Dom, Type::arrow(ty.clone(), result.clone())).apply([table.clone()])
            }
            Reading::Whole => return None,
        };
        Some(Question { term, ty: result })
    }
}

/// The primitives that read a sequence or a partial function of this type, with the type that each gives.
fn readings(table: &Type) -> Vec<(Reading, Type)> {
    let (keys, values) = table.keys_and_values();
    let mut readings = vec![(Reading::Hat, values), (Reading::Size, Type::nat())];
    if let TypeKind::Partial(..) = table.kind() {
        readings.extend([(Reading::Member, Type::bool()), (Reading::Dom, Type::seq(keys))]);
    }
    readings
}

/// Whether some question to a value of type `ty` has a wanted answer.
fn can_answer(ty: &Type, wanted: Option<&Type>) -> bool {
    if is_wanted(ty, wanted) {
        return true;
    }
    deep(|| match ty.kind() {
        TypeKind::Arrow(_, result) => can_answer(result, wanted),
        TypeKind::Product(first, second) => can_answer(first, wanted) || can_answer(second, wanted),
        TypeKind::Seq(_) | TypeKind::Partial(..) => readings(ty).iter().any(|(_, result)| can_answer(result, wanted)),
        TypeKind::Unit => false,
        _ => wanted.is_none(),
    })
}

/// A claim's types have no aliases, so their sizes tell most of them apart at once.
fn is_wanted(ty: &Type, wanted: Option<&Type>) -> bool {
    wanted.is_some_and(|wanted| wanted.size() == ty.size() && wanted == ty)
}

//! Makes a value of each form. The decisions inside a value go in the numbered parts of its choice.

use super::question::Question;
use super::{ANSWER_DEPTH, BRANCH_DEPTH, CALCULATION_DEPTH, Depth, Generator, MOST_VALUES};
use crate::claims::choices::{Choice, ChoiceKind};
use crate::claims::source::{LONGEST_TABLE, Position};
use crate::core::{Operator, Primitive, Term, TermKind, Type, TypeKind};
use dashu_int::UBig;

/// What a branch asks of an answer that is not a truth value or a sum.
#[derive(Clone, Copy, PartialEq)]
enum Condition {
    Equal,
    Less,
    Even,
}

/// On which side of an operator a calculation puts the answer.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

/// Addition is here twice, to be drawn twice as often.
const CALCULATIONS: [(Operator, Side); 7] = [
    (Operator::Add, Side::Left),
    (Operator::Add, Side::Left),
    (Operator::Subtract, Side::Left),
    (Operator::Multiply, Side::Left),
    (Operator::Remainder, Side::Left),
    (Operator::Divide, Side::Left),
    (Operator::Subtract, Side::Right),
];

impl Generator<'_> {
    /// [`super::choices_of`] is its inverse, and must agree on the parts.
    pub(super) fn literal(&mut self, ty: &Type, choice: &mut Choice, depth: Depth) -> Term {
        match ty.kind() {
            TypeKind::Nat => Term::new(TermKind::Number(self.number(choice.part(0)))),
            TypeKind::Bool => Term::truth(*self.choose_any(choice.part(0), &[false, true])),
            TypeKind::Product(first, second) => {
                Term::tuple([self.value(first, choice.part(0), depth), self.value(second, choice.part(1), depth)])
            }
            TypeKind::Sum(left, right) => {
                let (injection, inner) =
                    *self.choose_any(choice.part(0), &[(Primitive::Inl, left), (Primitive::Inr, right)]);
                self.value(inner, choice.part(1), depth).under(injection)
            }
            TypeKind::Seq(element) => {
                let mut elements = Vec::new();
                for index in 0..self.length(choice) {
                    elements.push(self.value(element, choice.part(index), depth - 1));
                }
                Term::new(TermKind::Sequence(elements))
            }
            TypeKind::Partial(keys, values) => {
                let mut entries = Vec::new();
                for index in 0..self.length(choice) {
                    let entry = choice.part(index);
                    let key = self.value(keys, entry.part(0), depth - 1);
                    let value = self.value(values, entry.part(1), depth - 1);
                    entries.push((key, value));
                }
                Term::new(TermKind::Partial(ty.clone(), entries))
            }
            _ => Term::tuple([]),
        }
    }

    fn number(&mut self, choice: &mut Choice) -> UBig {
        let position = self.position();
        if let Some(source) = &mut self.source {
            choice.value = source.number(position);
        }
        choice.kind = ChoiceKind::Number;
        choice.value.clone()
    }

    /// A list has an element for each part of its choice.
    fn length(&mut self, choice: &mut Choice) -> usize {
        choice.kind = ChoiceKind::List;
        let position = self.position();
        let Some(source) = &mut self.source else { return choice.parts.len() };
        let room = MOST_VALUES.saturating_sub(self.values_made);
        room.min(source.length(position) as usize)
    }

    /// The first values of a function, which is a short term however many they are.
    /// The parts are the length and the function's body.
    pub(super) fn table(&mut self, ty: &Type, choice: &mut Choice, depth: Depth) -> Term {
        let length = Term::new(TermKind::Number(self.table_length(choice.part(0))));
        let depth = match &mut self.source {
            Some(source) => {
                source.random.pick(&[ANSWER_DEPTH, CALCULATION_DEPTH, CALCULATION_DEPTH, BRANCH_DEPTH, depth])
            }
            None => depth,
        };
        let (nat, element) = ty.keys_and_values();
        let (index, value) = self.with_variable(&nat, |this| this.value(&element, choice.part(1), depth));
        if let TypeKind::Seq(_) = ty.kind() {
            return Term::prefix(&element, Term::lambda(&index, value), length);
        }

        // `rec {} (\index table. table <+> (index, value)) length`
        let table = self.new_variable("table");
        let entry = Term::tuple([Term::local(&index), value]);
        let extended = Term::binary(Operator::Update, ty, Term::local(&table), entry);
        let empty = Term::new(TermKind::Partial(ty.clone(), Vec::new()));
        let step = Term::lambda(&index, Term::lambda(&table, extended));
        let step_type = Type::curried([nat.clone(), ty.clone()], ty.clone());
        let rec_type = Type::curried([ty.clone(), step_type, nat], ty.clone());
        Term::primitive(Primitive::Rec, rec_type).apply([empty, step, length])
    }

    fn table_length(&mut self, choice: &mut Choice) -> UBig {
        let length = match &mut self.source {
            Some(source) => source.length(Position::Outermost).into(),
            None => choice.value.clone(),
        };
        choice.value = length.min(LONGEST_TABLE.into());
        choice.kind = ChoiceKind::Number;
        choice.value.clone()
    }

    /// Asks a question, and goes on by the answer. The parts are the question, the two arms and the condition.
    pub(super) fn branch(&mut self, ty: &Type, choice: &mut Choice, depth: Depth) -> Option<Term> {
        let question = self.question(None, choice.part(0), depth)?;
        let condition = match question.ty.kind() {
            TypeKind::Sum(left, right) => {
                let (in_left, first) = self.with_variable(left, |this| this.value(ty, choice.part(1), depth - 1));
                let (in_right, second) = self.with_variable(right, |this| this.value(ty, choice.part(2), depth - 1));
                let arms = [((&in_left).into(), first), ((&in_right).into(), second)];
                return Some(Term::new(TermKind::Case(question.term, arms)));
            }
            TypeKind::Bool => question.term,
            _ => self.condition(question, choice.part(3)),
        };
        let yes = self.value(ty, choice.part(1), depth - 1);
        let no = self.value(ty, choice.part(2), depth - 1);
        Some(Term::choose(condition, yes, no))
    }

    fn condition(&mut self, Question { term, ty }: Question, choice: &mut Choice) -> Term {
        use Condition::{Equal, Even, Less};
        let possible: &[Condition] = if matches!(ty.kind(), TypeKind::Nat) { &[Equal, Less, Even] } else { &[Equal] };
        let condition = self.choose(choice, possible, |source| {
            let rarest = if source.is_rich() { Even } else { Equal };
            source.random.pick(&[Equal, Equal, Equal, Less, Less, rarest])
        });
        match condition {
            Equal => Term::binary(Operator::Equal, &ty, term, self.value(&ty, choice.part(0), ANSWER_DEPTH)),
            Less => Term::binary(Operator::Less, &ty, term, self.value(&ty, choice.part(0), ANSWER_DEPTH)),
            Even => {
                let remainder = Term::binary(Operator::Remainder, &ty, term, Term::number(2));
                Term::binary(Operator::Equal, &ty, remainder, Term::number(0))
            }
        }
    }

    /// Arithmetic on an answer. The parts are the question, the other operand and the operator.
    pub(super) fn calculation(&mut self, choice: &mut Choice, depth: Depth) -> Option<Term> {
        let nat = Type::nat();
        let answer = self.question(Some(&nat), choice.part(0), depth)?.term;
        let other = self.value(&nat, choice.part(1), depth - 1);
        let (operator, side) = *self.choose_any(choice.part(2), &CALCULATIONS);
        Some(match side {
            Side::Left => Term::binary(operator, &nat, answer, other),
            Side::Right => Term::binary(operator, &nat, other, answer),
        })
    }
}

//! The program of a choice: a call of its solver.

use super::Context;
use super::reply::Reply;
use crate::core::{Choice, Term, Type};
use crate::logic::code::{Code, Slot, arrow, choices_so_far};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::Proof;

/// For `∀n. ∃x. A`, the slots that make the types of its solver.
pub struct ChoiceSlots {
    /// That of `n`, which ε is asked about.
    pub point: Slot,
    /// The argument of the choice function.
    index: Slot,
    value: Slot,
    strategy: Vec<Slot>,
    /// What ε gives: `x`, and a strategy for `A`.
    pub pick: Vec<Slot>,
    /// A challenge to `A`, which is the outcome.
    pub objection: Vec<Slot>,
    answer: Vec<Slot>,
}

impl Code<'_> {
    /// Spector's equations. The premise's strategy is ε. The challenge to the conclusion, given a choice function, names
    /// a point, which is φ, and a challenge there, which is q. The solver's n and p then challenge the premise.
    pub(super) fn choice(
        &mut self,
        kind: Choice,
        solver: &Term,
        premise: &Proof,
        counter: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let slots = self.choice_in(kind, &premise.formula)?;
        let ChoiceSlots { point, index, pick, objection, .. } = &slots;
        let (routine, _) = self.compile(premise, context)?;
        let p = Slot { name: "p".into(), ty: Type::arrow(Slot::tuple(pick), Slot::tuple(objection)) };
        let table = Slot { name: "f".into(), ty: Type::arrow(index.ty.clone(), Slot::tuple(pick)) };
        let at_index = [std::slice::from_ref(index), objection].concat();
        let offered = &pick[..1 + slots.strategy.len()];
        let as_pick =
            |parts: &[Term]| Term::tuple([parts, &vec![Term::tuple([]); pick.len() - offered.len()]].concat());

        let challenge_premise = |code: &mut Self, point: &Term, p: &Term| {
            let counter = code
                .function(offered, objection, |code, it| Some(code.split(objection, p.clone().apply([as_pick(it)]))))?;
            Some(code.call(&routine, &[vec![point.clone()], counter].concat()))
        };
        let epsilon = self.lambda(&[point.clone(), p.clone()], |code, it| {
            Some(as_pick(&challenge_premise(code, &it[0], &it[1])?.answer))
        })?;
        let mut part_of_counter = |range: std::ops::Range<usize>| {
            self.lambda(std::slice::from_ref(&table), |code, table| {
                let offer = code.offer_of_table(&slots, &table[0])?;
                Some(Term::tuple(code.play(counter, &offer, &at_index)[range].to_vec()))
            })
        };
        let problem = [epsilon, part_of_counter(1..at_index.len())?, part_of_counter(0..1)?];
        let problem: Vec<Term> =
            PROBLEM.iter().zip(problem).map(|(&name, part)| self.share(&name.into(), part)).collect();
        let solution = self.split(&[table, p, index.clone()], solver.clone().apply(problem));
        let [table, p, n] = &solution[..] else { unreachable!("a solution has three parts") };
        let asked = match kind {
            Choice::Independent => n.clone(),
            Choice::Dependent => {
                let so_far = choices_so_far(&slots.value.ty, table, n, self.supply);
                self.share(&point.name, so_far)
            }
        };
        Some(challenge_premise(self, &asked, p)?.with_answer(self.offer_of_table(&slots, table)?))
    }

    /// A table of picks, as the two parts of an answer to `∃f. ∀n. A`.
    fn offer_of_table(&mut self, slots: &ChoiceSlots, table: &Term) -> Option<Vec<Term>> {
        let index = std::slice::from_ref(&slots.index);
        let row = |code: &mut Self, n: &Term| code.split(&slots.pick, table.clone().apply([n.clone()]));
        let f = self.function(index, &slots.pick[..1], |code, n| Some(row(code, &n[0])[..1].to_vec()))?;
        let strategy = self.function(&[index, &slots.objection].concat(), &slots.answer, |code, it| {
            let row = row(code, &it[0]);
            Some(code.play(&row[1..], &it[1..], &slots.answer))
        })?;
        Some([f, strategy].concat())
    }

    pub fn choice_in(&mut self, kind: Choice, premise: &Formula) -> Option<ChoiceSlots> {
        let Shape::Quantified(_, n, asked, exists) = premise.shape() else {
            unreachable!("the checker has seen `∀`")
        };
        let Shape::Quantified(_, x, range, body) = exists.shape() else { unreachable!("the checker has seen `∃`") };
        let game = self.game(body)?;
        let point = Slot { name: n.name.clone(), ty: asked.clone() };
        let value = Slot { name: x.name.clone(), ty: range.clone() };
        let strategy = arrow(&game.challenge, &game.answer);
        let mut pick = [std::slice::from_ref(&value), &strategy].concat();
        let mut index = point.clone();
        if kind == Choice::Dependent {
            index = Slot { name: "n".into(), ty: Type::nat() };
            // A dependent solver always picks a pair.
            pick.resize(pick.len().max(2), Slot { name: "w".into(), ty: Type::tuple([]) });
        }
        Some(ChoiceSlots { point, index, value, strategy, pick, objection: game.challenge, answer: game.answer })
    }
}

/// The names of a solver's arguments.
pub const PROBLEM: [&str; 3] = ["ε", "q", "φ"];

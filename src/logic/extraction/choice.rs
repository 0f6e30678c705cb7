//! The program of a choice: a call of its solver.

use super::Context;
use super::reply::Reply;
use crate::core::{Choice, Term, Type};
use crate::logic::builder::{Builder, Component, arrow, choices_so_far};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::Proof;

/// For `∀n. ∃x. A`, the components that make the types of its solver.
pub struct ChoiceComponents {
    /// That of `n`, which ε is asked about.
    pub point: Component,
    /// The argument of the choice function.
    index: Component,
    value: Component,
    strategy: Vec<Component>,
    /// What ε gives: `x`, and a strategy for `A`.
    pub pick: Vec<Component>,
    /// A challenge to `A`, which is the outcome.
    pub objection: Vec<Component>,
    answer: Vec<Component>,
}

impl Builder<'_> {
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
        let components = self.choice_in(kind, &premise.formula)?;
        let ChoiceComponents { point, index, pick, objection, .. } = &components;
        let (routine, _) = self.compile(premise, context)?;
        let p = Component { name: "p".into(), ty: Type::arrow(Component::tuple(pick), Component::tuple(objection)) };
        let table = Component { name: "f".into(), ty: Type::arrow(index.ty.clone(), Component::tuple(pick)) };
        let at_index = [std::slice::from_ref(index), objection].concat();
        let offered = &pick[..1 + components.strategy.len()];
        let as_pick =
            |parts: &[Term]| Term::tuple([parts, &vec![Term::tuple([]); pick.len() - offered.len()]].concat());

        let challenge_premise = |builder: &mut Self, point: &Term, p: &Term| {
            let counter = builder.function(offered, objection, |builder, it| {
                Some(builder.split(objection, p.clone().apply([as_pick(it)])))
            })?;
            Some(builder.call(&routine, &[vec![point.clone()], counter].concat()))
        };
        let epsilon = self.lambda(&[point.clone(), p.clone()], |builder, it| {
            Some(as_pick(&challenge_premise(builder, &it[0], &it[1])?.answer))
        })?;
        let mut part_of_counter = |range: std::ops::Range<usize>| {
            self.lambda(std::slice::from_ref(&table), |builder, table| {
                let offer = builder.offer_of_table(&components, &table[0])?;
                Some(Term::tuple(builder.play(counter, &offer, &at_index)[range].to_vec()))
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
                let so_far = choices_so_far(&components.value.ty, table, n, self.workspace);
                self.share(&point.name, so_far)
            }
        };
        Some(challenge_premise(self, &asked, p)?.with_answer(self.offer_of_table(&components, table)?))
    }

    /// A table of picks, as the two parts of an answer to `∃f. ∀n. A`.
    fn offer_of_table(&mut self, components: &ChoiceComponents, table: &Term) -> Option<Vec<Term>> {
        let index = std::slice::from_ref(&components.index);
        let row = |builder: &mut Self, n: &Term| builder.split(&components.pick, table.clone().apply([n.clone()]));
        let f = self.function(index, &components.pick[..1], |builder, n| Some(row(builder, &n[0])[..1].to_vec()))?;
        let strategy = self.function(&[index, &components.objection].concat(), &components.answer, |builder, it| {
            let row = row(builder, &it[0]);
            Some(builder.play(&row[1..], &it[1..], &components.answer))
        })?;
        Some([f, strategy].concat())
    }

    pub fn choice_in(&mut self, kind: Choice, premise: &Formula) -> Option<ChoiceComponents> {
        let Shape::Quantified(_, n, asked, exists) = premise.shape() else {
            unreachable!("the checker has seen `∀`")
        };
        let Shape::Quantified(_, x, range, body) = exists.shape() else { unreachable!("the checker has seen `∃`") };
        let game = self.game(body)?;
        let point = Component { name: n.name.clone(), ty: asked.clone() };
        let value = Component { name: x.name.clone(), ty: range.clone() };
        let strategy = arrow(&game.challenge, &game.answer);
        let mut pick = [std::slice::from_ref(&value), &strategy].concat();
        let mut index = point.clone();
        if kind == Choice::Dependent {
            index = Component { name: "n".into(), ty: Type::nat() };
            // A dependent solver always picks a pair.
            pick.resize(pick.len().max(2), Component { name: "w".into(), ty: Type::tuple([]) });
        }
        Some(ChoiceComponents { point, index, value, strategy, pick, objection: game.challenge, answer: game.answer })
    }
}

/// The names of a solver's arguments.
pub const PROBLEM: [&str; 3] = ["ε", "q", "φ"];

//! The rules of choice. Each becomes a call of its solver.

use super::reply::{Context, Reply, Routine};
use crate::core::{Choice, Term, Type};
use crate::logic::builder::{Builder, Component, choices_so_far};
use crate::logic::formula::{Formula, Shape};
use crate::logic::game::Game;
use crate::logic::proof::Proof;
use std::slice::from_ref;

/// The names of a solver's arguments.
pub const SOLVER_ARGUMENTS: [&str; 3] = ["ε", "q", "φ"];

/// What the types of a solver are made from, for a choice from `∀n. ∃z. A`.
pub struct ChoiceTypes {
    kind: Choice,
    /// The n, which ε is asked about. In a dependent choice it is the sequence of the choices so far.
    point: Component,
    /// The argument of the choice function.
    index: Component,
    /// The z.
    value: Component,
    /// That of A. A challenge in it is the solver's outcome.
    game: Game,
}

impl ChoiceTypes {
    pub fn solver(&self) -> Type {
        self.kind.solver(&self.point.ty, &Component::tuple(&self.pick()), &Component::tuple(&self.game.challenge))
    }

    /// An answer to `∃z. A`: a value, and a strategy for A.
    fn offer(&self) -> Vec<Component> {
        [vec![self.value.clone()], self.game.strategy()].concat()
    }

    /// A dependent solver always picks a pair, so an offer with no strategy has `()` added.
    fn is_padded(&self) -> bool {
        self.kind == Choice::Dependent && self.game.answer.is_empty()
    }

    /// What ε gives.
    fn pick(&self) -> Vec<Component> {
        let mut pick = self.offer();
        if self.is_padded() {
            pick.push(Component::new("w", Type::tuple([])));
        }
        pick
    }

    fn pick_of(&self, offer: &[Term]) -> Term {
        let mut pick = offer.to_vec();
        if self.is_padded() {
            pick.push(Term::tuple([]));
        }
        Term::tuple(pick)
    }

    /// The solver's f, which has a pick for each index.
    fn table(&self) -> Component {
        Component::new("f", Type::arrow(self.index.ty.clone(), Component::tuple(&self.pick())))
    }

    /// The solver's p, which has an outcome for each pick.
    fn continuation(&self) -> Component {
        Component::new("p", Type::arrow(Component::tuple(&self.pick()), Component::tuple(&self.game.challenge)))
    }

    /// A challenge to `∀n. A`.
    fn challenge_at_index(&self) -> Vec<Component> {
        [from_ref(&self.index), &self.game.challenge].concat()
    }
}

impl Builder<'_> {
    /// ```text
    /// ⟦choice solve M⟧ c = offer f ; C
    ///   where ε n p      = the answer of ⟦M⟧ (n, p)
    ///         (φ f, q f) = c (offer f)
    ///         (f, p, n)  = solve ε q φ
    ///         ⟦M⟧ (n, p) = _ ; C
    /// ```
    ///
    /// By Spector's equations, the matrix of the premise at `(n, p)` is that of the conclusion at c.
    /// In a dependent choice M is given the choices before n, in place of n.
    pub(super) fn choice(
        &mut self,
        kind: Choice,
        solver: &Term,
        premise: &Proof,
        counter: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let types = self.choice_types(kind, &premise.formula)?;
        let (premise, _) = self.compile(premise, context)?;

        let epsilon = self.lambda(&[types.point.clone(), types.continuation()], |builder, arguments| {
            let [point, p] = arguments else { unreachable!("it has these parameters") };
            let reply = builder.challenge_premise(&types, &premise, point, p)?;
            Some(types.pick_of(&reply.answer))
        })?;
        let q = self.counter_on_tables(&types, counter, |_, outcome| Term::tuple(outcome.to_vec()))?;
        let phi = self.counter_on_tables(&types, counter, |index, _| index.clone())?;

        let mut call = solver.clone();
        for (name, argument) in SOLVER_ARGUMENTS.into_iter().zip([epsilon, q, phi]) {
            call = call.apply([self.share(&name.into(), argument)]);
        }
        let solution = self.split(&[types.table(), types.continuation(), types.index.clone()], call);
        let [f, p, n] = &solution[..] else { unreachable!("a solution has three parts") };

        let point = match kind {
            Choice::Independent => n.clone(),
            Choice::Dependent => {
                let so_far = choices_so_far(&types.value.ty, f, n, self.workspace);
                self.share(&types.point.name, so_far)
            }
        };
        let reply = self.challenge_premise(&types, &premise, &point, p)?;
        Some(reply.with_answer(self.offer_of_table(&types, f)?))
    }

    /// `⟦M⟧ (point, p)`. The counter that M takes is p, curried.
    fn challenge_premise(&mut self, types: &ChoiceTypes, premise: &Routine, point: &Term, p: &Term) -> Option<Reply> {
        let outcome = &types.game.challenge;
        let counter = self.function(&types.offer(), outcome, |builder, offer| {
            Some(builder.split(outcome, p.clone().apply([types.pick_of(offer)])))
        })?;
        Some(self.call(premise, &[from_ref(point), &counter].concat()))
    }

    /// `λf. select n v`, where `(n, v) = counter (offer f)`.
    fn counter_on_tables(
        &mut self,
        types: &ChoiceTypes,
        counter: &[Term],
        select: impl FnOnce(&Term, &[Term]) -> Term,
    ) -> Option<Term> {
        self.lambda(&[types.table()], |builder, arguments| {
            let [f] = arguments else { unreachable!("it has this parameter") };
            let offer = builder.offer_of_table(types, f)?;
            let challenge = builder.play(counter, &offer, &types.challenge_at_index());
            let (index, outcome) = challenge.split_first()?;
            Some(select(index, outcome))
        })
    }

    /// `offer f = (λn. fst (f n), λn u. snd (f n) u)`: a table of picks, as an answer to `∃g. ∀n. A`.
    fn offer_of_table(&mut self, types: &ChoiceTypes, f: &Term) -> Option<Vec<Term>> {
        let pick_at = |builder: &mut Self, index: &Term| {
            let mut strategy = builder.split(&types.pick(), f.clone().apply([index.clone()]));
            let value = strategy.remove(0);
            (value, strategy)
        };
        let function = self.function(from_ref(&types.index), from_ref(&types.value), |builder, arguments| {
            let (value, _) = pick_at(builder, arguments.first()?);
            Some(vec![value])
        })?;
        let strategy = self.function(&types.challenge_at_index(), &types.game.answer, |builder, arguments| {
            let (index, challenge) = arguments.split_first()?;
            let (_, strategy) = pick_at(builder, index);
            Some(builder.play(&strategy, challenge, &types.game.answer))
        })?;
        Some([function, strategy].concat())
    }

    pub fn choice_types(&mut self, kind: Choice, premise: &Formula) -> Option<ChoiceTypes> {
        let Shape::Quantified(_, n, domain, existence) = premise.shape() else {
            unreachable!("the checker has seen `∀`")
        };
        let Shape::Quantified(_, z, range, body) = existence.shape() else {
            unreachable!("the checker has seen `∃`")
        };
        let point = Component::new(&n.name, domain.clone());
        let index = match kind {
            Choice::Independent => point.clone(),
            Choice::Dependent => Component::new("n", Type::nat()),
        };
        let value = Component::new(&z.name, range.clone());
        Some(ChoiceTypes { kind, point, index, value, game: self.game(body)? })
    }
}

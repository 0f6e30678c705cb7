//! The rules for falsity and classical logic: `absurd`, `contradiction` and `excludedMiddle`.
//!
//! `¬A` is `A → false`. So a challenge to it is a strategy for A, and a strategy for it is a counter to A.

use super::reply::{Context, Reply};
use crate::core::{Primitive, Term};
use crate::logic::builder::Builder;
use crate::logic::formula::Formula;
use crate::logic::game::SIDE;
use crate::logic::proof::Proof;

impl Builder<'_> {
    /// `⟦absurd M⟧ u = zero ; C`, where `⟦M⟧ () = () ; C`.
    pub(super) fn absurd(&mut self, falsity: &Proof, goal: &Formula, context: &Context) -> Option<Reply> {
        let game = self.game(goal)?;
        let reply = self.extract(falsity, &[], context)?;
        Some(reply.with_answer(self.zeros(&game.answer)))
    }

    /// `⟦contradiction M⟧ u = w u ; C`, where `⟦M⟧ (λ_. u) = w ; C`.
    pub(super) fn contradiction(
        &mut self,
        refutation: &Proof,
        goal: &Formula,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let game = self.game(goal)?;
        let constant_counter = self.function(&game.strategy(), &game.challenge, |_, _| Some(challenge.to_vec()))?;
        let reply = self.extract(refutation, &constant_counter, context)?;
        let strategy = &reply.answer;
        let answer = self.play(strategy, challenge, &game.answer);
        Some(reply.with_answer(answer))
    }

    /// ```text
    /// ⟦excludedMiddle (A)⟧ (c, c') = if w wins c w then inl w else inr c
    ///   where w = c' c
    /// ```
    ///
    /// If w loses the challenge `c w` to A, then c wins the challenge w to `¬A`, which is the one that c' chooses for it.
    pub(super) fn excluded_middle(&mut self, formula: &Formula, counters: &[Term]) -> Option<Reply> {
        if formula.as_atom().is_some() {
            return Some(Reply::default());
        }
        let game = self.game(formula)?;
        let (counter, counter_to_negation) = counters.split_at(game.counter().len());
        let strategy = self.play(counter_to_negation, counter, &game.strategy());
        let challenge = self.play(counter, &strategy, &game.challenge);
        let wins = self.wins(formula, &strategy, &challenge)?;

        let left = Term::tuple(strategy).under(Primitive::Inl);
        let right = Term::tuple(counter.to_vec()).under(Primitive::Inr);
        let side = self.share(&SIDE.into(), Term::choose(wins, left, right));
        Some(Reply::of(vec![side]))
    }
}

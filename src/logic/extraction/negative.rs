//! The rules for `∀`, `→` and `∧`. They only pass the parts of a challenge and an answer along.

use super::reply::{Context, Reply};
use super::{bound_name, places};
use crate::core::{Pattern, Term};
use crate::logic::builder::Builder;
use crate::logic::formula::Formula;
use crate::logic::proof::{Hypothesis, Proof, Side};

impl Builder<'_> {
    /// `⟦λz. M⟧ (z, u) = ⟦M⟧ u`
    pub(super) fn forall_introduction(
        &mut self,
        pattern: &Pattern,
        body: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let (value, challenge) = challenge.split_first().expect("a challenge to `∀` begins with a value");
        self.bind(pattern.clone(), value.clone());
        self.extract(body, challenge, context)
    }

    /// `⟦M t⟧ u = ⟦M⟧ (t, u)`
    pub(super) fn forall_elimination(
        &mut self,
        general: &Proof,
        term: &Term,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let value = self.share(&bound_name(&general.formula), term.clone());
        self.extract(general, &[&[value], challenge].concat(), context)
    }

    /// ```text
    /// ⟦λh. M⟧ (w, u) = (v, x) ; C
    ///   where h holds w
    ///         ⟦M⟧ u = x ; C, h ↦ v
    /// ```
    pub(super) fn implies_introduction(
        &mut self,
        hypothesis: &Hypothesis,
        body: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let premise = self.game(&hypothesis.formula)?;
        let (strategy, challenge) = challenge.split_at(premise.strategy().len());
        let context = self.assuming(hypothesis, strategy, context)?;
        let mut reply = self.extract(body, challenge, &context)?;
        let to_premise = self.discharge(&mut reply, hypothesis)?;
        reply.answer = [to_premise, reply.answer].concat();
        Some(reply)
    }

    /// ```text
    /// ⟦M N⟧ u = x ; C ⊔ D
    ///   where ⟦M⟧ (strategy N, u) = (v, x) ; C
    ///         ⟦N⟧ v = _ ; D
    /// ```
    pub(super) fn implies_elimination(
        &mut self,
        implication: &Proof,
        premise: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let (routine, strategy) = self.compile(premise, context)?;
        let mut reply = self.extract(implication, &[&strategy, challenge].concat(), context)?;
        let to_premise = reply.take_first(&self.game(&premise.formula)?.challenge);
        let of_premise = self.call(&routine, &to_premise);
        self.contract(reply, of_premise)
    }

    /// `⟦(M, N)⟧ (u, v) = (x, y) ; C ⊔ D`, where `⟦M⟧ u = x ; C` and `⟦N⟧ v = y ; D`.
    pub(super) fn and_introduction(
        &mut self,
        [left, right]: &[Proof; 2],
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let (to_left, to_right) = challenge.split_at(self.game(&left.formula)?.challenge.len());
        let mut reply = self.extract(left, to_left, context)?;
        let of_right = self.extract(right, to_right, context)?;
        reply.answer.extend_from_slice(&of_right.answer);
        self.contract(reply, of_right)
    }

    /// `⟦the left side of M⟧ u = x ; C`, where `⟦M⟧ (u, zero) = (x, _) ; C`. Likewise on the right.
    pub(super) fn and_elimination(
        &mut self,
        side: Side,
        conjunction: &Proof,
        goal: &Formula,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let whole = self.game(&conjunction.formula)?;
        let mut to_both = self.zeros(&whole.challenge);
        to_both[places(side, challenge.len(), whole.challenge.len())].clone_from_slice(challenge);
        let reply = self.extract(conjunction, &to_both, context)?;

        let part = self.game(goal)?;
        let answer = reply.answer[places(side, part.answer.len(), reply.answer.len())].to_vec();
        Some(reply.with_answer(answer))
    }
}

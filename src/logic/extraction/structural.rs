//! The rules that are about no connective: hypotheses, earlier theorems, steps, lemmas, `let` and `if`.

use super::reply::{Challenge, Context, Reply, Routine};
use crate::core::{Pattern, Term};
use crate::logic::builder::Builder;
use crate::logic::formula::Formula;
use crate::logic::proof::{Hypothesis, Proof};

impl Builder<'_> {
    /// `⟦h⟧ u = w u ; h ↦ u`, where h holds the strategy w.
    pub(super) fn hypothesis(
        &mut self,
        hypothesis: &Hypothesis,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let id = hypothesis.variable.id;
        let assumed = &context[&id];
        let game = self.game(&hypothesis.formula)?;
        let mut reply = Reply::of(self.play(&assumed.strategy, challenge, &game.answer));
        if !challenge.is_empty() {
            reply.challenges.insert(id, Challenge { to: assumed.clone(), values: challenge.to_vec() });
        }
        Some(reply)
    }

    /// `⟦realiser t⟧ u = t u`, with no challenges. Likewise for an earlier theorem, whose name is its program.
    pub(super) fn given_program(&mut self, program: Term, goal: &Formula, challenge: &[Term]) -> Option<Reply> {
        let game = self.game(goal)?;
        let answer = self.split(&game.answer, program.apply(challenge.to_vec()));
        Some(Reply::of(answer))
    }

    /// `⟦clearly M1 ... Mk⟧ () = () ; C1 ⊔ ... ⊔ Ck`, where `⟦Mi⟧ () = () ; Ci`.
    pub(super) fn step(&mut self, premises: &[Proof], context: &Context) -> Option<Reply> {
        let mut reply = Reply::default();
        for premise in premises {
            let of_premise = self.extract(premise, &[], context)?;
            reply = self.contract(reply, of_premise)?;
        }
        Some(reply)
    }

    /// ```text
    /// ⟦have h = M in N⟧ u = x ; C ⊔ D
    ///   where h holds strategy M
    ///         ⟦N⟧ u = x ; C, h ↦ v
    ///         ⟦M⟧ v = _ ; D
    /// ```
    pub(super) fn lemma(
        &mut self,
        lemma: &Proof,
        hypothesis: &Hypothesis,
        body: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let (routine, strategy) = self.compile(lemma, context)?;
        let context = self.assuming(hypothesis, &strategy, context)?;
        let mut reply = self.extract(body, challenge, &context)?;
        let of_lemma = match (reply.challenges.remove(&hypothesis.variable.id), &routine) {
            (Some(to_lemma), _) => self.call(&routine, &to_lemma.values),
            // With no challenge to record its use by, it may have been used by any `clearly`.
            (None, Routine::Constant(of_lemma)) => of_lemma.clone(),
            (None, Routine::Function(..)) => Reply::default(),
        };
        self.contract(reply, of_lemma)
    }

    /// `⟦let z = t in M⟧ u = let z = t in ⟦M⟧ u`
    pub(super) fn definition(
        &mut self,
        pattern: &Pattern,
        value: &Term,
        body: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        self.bind(pattern.clone(), value.clone());
        self.extract(body, challenge, context)
    }

    /// `⟦if b then M else N⟧ u = if b then ⟦M⟧ u else ⟦N⟧ u`
    pub(super) fn conditional(
        &mut self,
        test: &Term,
        [yes, no]: &[Proof; 2],
        goal: &Formula,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let yes = self.block(|builder| builder.extract(yes, challenge, context))?;
        let no = self.block(|builder| builder.extract(no, challenge, context))?;
        let answer = self.game(goal)?.answer;
        Some(self.either(&answer, [yes, no], |[yes, no]| Term::choose(test.clone(), yes, no)))
    }
}

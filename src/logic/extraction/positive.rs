//! The rules for `∃` and `∨`.
//!
//! The answer to either is an *offer*: a strategy, with a witness or a side. The challenge is a counter, which sees the
//! offer before it challenges the strategy. Where one of them is taken apart, the rest of the proof is that counter.

use super::reply::{Context, Reply, Routine};
use super::{bound_name, places};
use crate::core::{Pattern, Primitive, Term, TermKind};
use crate::logic::builder::{Block, Builder, Component};
use crate::logic::formula::Formula;
use crate::logic::proof::{Hypothesis, Proof, Side};

/// The rest of a proof, with its names for the parts of an offer: `(z, h) => N`, or for a side of `∨` just `h => N`.
#[derive(Clone, Copy)]
pub struct Arm<'a> {
    pub witness: Option<&'a Pattern>,
    pub hypothesis: &'a Hypothesis,
    pub body: &'a Proof,
}

/// One arm of a `case`, compiled.
struct Branch {
    counter: Vec<Term>,
    /// Binds the strategy that is offered.
    pattern: Pattern,
    reply: Block<Reply>,
}

impl Builder<'_> {
    /// `⟦(t, M)⟧ c = (t, w) ; C`, where `w = strategy M` and `⟦M⟧ (c t w) = _ ; C`.
    pub(super) fn exists_introduction(
        &mut self,
        witness: &Term,
        body: &Proof,
        goal: &Formula,
        counter: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let witness = self.share(&bound_name(goal), witness.clone());
        self.offer(Some(witness), body, counter, context)
    }

    /// `⟦inl M⟧ (c, _) = inl w ; C`, where `w = strategy M` and `⟦M⟧ (c w) = _ ; C`. Likewise for `inr`.
    pub(super) fn or_introduction(
        &mut self,
        side: Side,
        disjunct: &Proof,
        goal: &Formula,
        counters: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let width = self.game(&disjunct.formula)?.counter().len();
        let counter = &counters[places(side, width, counters.len())];
        let reply = self.offer(None, disjunct, counter, context)?;

        let injection = side.of([Primitive::Inl, Primitive::Inr]);
        let tagged = Term::tuple(reply.answer.clone()).under(injection);
        let answer = self.game(goal)?.answer;
        Some(reply.with_answer(self.split(&answer, tagged)))
    }

    /// Offers the strategy of `body`, after any `witness`, and meets the challenge that the counter chooses for it.
    fn offer(&mut self, witness: Option<Term>, body: &Proof, counter: &[Term], context: &Context) -> Option<Reply> {
        let (routine, strategy) = self.compile(body, context)?;
        let offer: Vec<Term> = witness.into_iter().chain(strategy).collect();
        let game = self.game(&body.formula)?;
        let challenge = self.play(counter, &offer, &game.challenge);
        Some(self.call(&routine, &challenge).with_answer(offer))
    }

    /// ```text
    /// ⟦let (z, h) = M in N⟧ u = x ; C ⊔ D
    ///   where respond z w = ⟦λh. N⟧ (w, u)
    ///         c z w       = v, where respond z w = (v, _) ; _
    ///         ⟦M⟧ c       = (t, w) ; D
    ///         respond t w = (_, x) ; C
    /// ```
    pub(super) fn exists_elimination(
        &mut self,
        subject: &Proof,
        arm: Arm,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let mut offer = self.game(&subject.formula)?.answer;
        if let Some(variable) = arm.witness?.variables().first() {
            offer[0].name = variable.name.clone();
        }
        let (respond, counter) = self.responder(arm, &offer, challenge, context)?;
        let of_subject = self.extract(subject, &counter, context)?;
        let reply = self.accept(arm, &respond, &of_subject.answer)?;
        self.contract(reply, of_subject)
    }

    /// ```text
    /// ⟦case M of inl h => N | inr h' => N'⟧ u = x ; C ⊔ D
    ///   where respond w     = ⟦λh. N⟧ (w, u)                       and respond' likewise
    ///         c w           = v, where respond w = (v, _) ; _      and c' likewise
    ///         ⟦M⟧ (c, c')   = side ; D
    ///         (_, x) ; C    = case side of inl w => respond w | inr w => respond' w
    /// ```
    pub(super) fn or_elimination(
        &mut self,
        subject: &Proof,
        [left_arm, right_arm]: [Arm; 2],
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let left = self.branch(left_arm, challenge, context)?;
        let right = self.branch(right_arm, challenge, context)?;
        let of_subject = self.extract(subject, &[left.counter, right.counter].concat(), context)?;

        let answer = self.game(&left_arm.body.formula)?.answer;
        let replies = [left.reply, right.reply];
        let reply = if let [side] = &of_subject.answer[..] {
            self.either(&answer, replies, |[on_left, on_right]| {
                Term::new(TermKind::Case(side.clone(), [(left.pattern, on_left), (right.pattern, on_right)]))
            })
        } else {
            // A disjunction with no quantifier has no answer, but can be decided.
            let is_left = self.matrix(&left_arm.hypothesis.formula, &[], &[])?;
            self.either(&answer, replies, |[on_left, on_right]| Term::choose(is_left, on_left, on_right))
        };
        self.contract(reply, of_subject)
    }

    fn branch(&mut self, arm: Arm, challenge: &[Term], context: &Context) -> Option<Branch> {
        let offer = self.game(&arm.hypothesis.formula)?.strategy();
        let (respond, counter) = self.responder(arm, &offer, challenge, context)?;
        let (patterns, offered) = self.parameters(&offer);
        let reply = self.block(|builder| builder.accept(arm, &respond, &offered))?;
        Some(Branch { counter, pattern: Pattern::tuple(patterns), reply })
    }

    /// The `respond` and the c of the equations above.
    fn responder(
        &mut self,
        arm: Arm,
        offer: &[Component],
        challenge: &[Term],
        context: &Context,
    ) -> Option<(Routine, Vec<Term>)> {
        let to_offer = self.game(&arm.hypothesis.formula)?.challenge;
        let response = [to_offer.clone(), self.game(&arm.body.formula)?.answer].concat();
        let respond = self.routine(offer, &response, |builder, offered| {
            let mut strategy = offered;
            if let Some(witness) = arm.witness {
                builder.bind(witness.clone(), strategy.split_off_first()?.clone());
            }
            builder.implies_introduction(arm.hypothesis, arm.body, &[strategy, challenge].concat(), context)
        })?;
        let counter = self.function(offer, &to_offer, |builder, offered| {
            Some(builder.call(&respond, offered).take_first(&to_offer))
        })?;
        Some((respond, counter))
    }

    /// The response to the offer that was made, without the challenge to it.
    fn accept(&mut self, arm: Arm, respond: &Routine, offered: &[Term]) -> Option<Reply> {
        let mut reply = self.call(respond, offered);
        reply.take_first(&self.game(&arm.hypothesis.formula)?.challenge);
        Some(reply)
    }
}

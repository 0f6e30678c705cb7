//! The programs for the axioms: excluded middle, proof by contradiction, induction and descent.

use super::Context;
use super::reply::{Layout, Reply, Routine};
use crate::core::{Operator, Primitive, Term, Type};
use crate::logic::builder::{Builder, Component};
use crate::logic::formula::Formula;
use crate::logic::proof::Proof;

impl Builder<'_> {
    /// A bluff. The counter to `A` is itself a strategy for `¬A`. Offer it, unless the opponent's reply to it wins `A`.
    pub(super) fn excluded_middle(&mut self, formula: &Formula, challenge: &[Term]) -> Option<Reply> {
        if formula.as_atom().is_some() {
            return Some(Reply::default());
        }
        let game = self.game(formula)?;
        let (counter, reply_to_counter) = challenge.split_at(game.counter().len());
        let strategy = self.play(reply_to_counter, counter, &game.strategy());
        let objection = self.play(counter, &strategy, &game.challenge);
        let wins = self.wins(formula, &strategy, &objection)?;
        let yes = Term::tuple(strategy).under(Primitive::Inl);
        let no = Term::tuple(counter.to_vec()).under(Primitive::Inr);
        Some(Reply::of(vec![self.share(&"side".into(), Term::choose(wins, yes, no))]))
    }

    /// `¬A` always plays the present challenge. The refutation answers that with a strategy for `A`, which is played.
    pub(super) fn contradiction(
        &mut self,
        refutation: &Proof,
        proof: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let game = self.game(&proof.formula)?;
        let stubborn = self.function(&game.strategy(), &game.challenge, |_, _| Some(challenge.to_vec()))?;
        let reply = self.extract(refutation, &stubborn, context)?;
        let answer = self.play(&reply.answer, challenge, &game.answer);
        Some(reply.with_answer(answer))
    }

    /// One `rec`, whose value at n is the routine for `A n`: its strategy, and its challenges to the other hypotheses.
    pub(super) fn induction(
        &mut self,
        base: &Proof,
        step: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let game = self.game(&base.formula)?;
        let name = self.challenge_to(step)?[0].name.clone();
        let (base, _) = self.compile(base, context)?;
        let (step, _) = self.compile(step, context)?;
        let layout = Layout::of(&game.answer, &[base.sample(), step.sample()]);
        let state = Type::curried(
            game.challenge.iter().map(|component| component.ty.clone()),
            Component::tuple(&layout.components()),
        );

        let at_zero = self.lambda(&game.challenge, |builder, challenge| {
            let reply = builder.call(&base, challenge);
            Some(builder.pack(&layout, reply))
        })?;
        let parameters = [Component { name, ty: Type::nat() }, Component { name: "earlier".into(), ty: state.clone() }];
        let at_successor = self.lambda(&[&parameters, &game.challenge[..]].concat(), |builder, arguments| {
            let [n, earlier, challenge @ ..] = arguments else { unreachable!("it has these parameters") };
            let earlier = Routine::Function(earlier.clone(), layout.clone());
            let strategy = builder
                .function(&game.challenge, &game.answer, |builder, it| Some(builder.call(&earlier, it).answer))?;
            let mut reply = builder.call(&step, &[std::slice::from_ref(n), &strategy, challenge].concat());
            let objection: Vec<Term> = reply.answer.drain(..game.challenge.len()).collect();
            let defence = builder.call(&earlier, &objection);
            builder.contract(reply, defence).map(|reply| builder.pack(&layout, reply))
        })?;

        Some(self.unpack(&layout, rec(&state).apply([at_zero, at_successor]).apply(challenge.to_vec())))
    }

    /// One `rec`, whose value at k is the routine for `A x` wherever `m x < k`. It is lazy, so only the descents are run.
    ///
    /// ```text
    /// routine (k + 1) x u = step x (λy v. if m y < m x then routine k y v else zero) u
    /// ```
    pub(super) fn descent(
        &mut self,
        measure: &Term,
        step: &Proof,
        whole: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let mut game = self.game(&whole.formula)?;
        game.challenge[0].name = self.challenge_to(step)?[0].name.clone();
        let measure = self.share(&"measure".into(), measure.clone());
        let size_of = |challenge: &[Term]| measure.clone().apply([challenge[0].clone()]);
        let (step, _) = self.compile(step, context)?;
        let layout = Layout::of(&game.answer, &[step.sample()]);
        let result = Component::tuple(&layout.components());
        let state = Type::curried(game.challenge.iter().map(|component| component.ty.clone()), result.clone());

        let parameters =
            [Component { name: "_".into(), ty: Type::nat() }, Component { name: "earlier".into(), ty: state.clone() }];
        let at_successor = self.lambda(&[&parameters, &game.challenge[..]].concat(), |builder, arguments| {
            let [_, earlier, challenge @ ..] = arguments else { unreachable!("it has these parameters") };
            let size = builder.share(&"size".into(), size_of(challenge));
            let guarded = builder.lambda(&game.challenge, |_, it| {
                let is_smaller = Term::binary(Operator::Less, &Type::nat(), size_of(it), size);
                let nothing = Term::primitive(Primitive::Zero, result.clone());
                Some(Term::choose(is_smaller, earlier.clone().apply(it.to_vec()), nothing))
            })?;
            let smaller = Routine::Function(builder.share(&"smaller".into(), guarded), layout.clone());
            let strategy = builder
                .function(&game.challenge, &game.answer, |builder, it| Some(builder.call(&smaller, it).answer))?;
            let mut reply = builder.call(&step, &[&challenge[..1], &strategy, &challenge[1..]].concat());
            let objection: Vec<Term> = reply.answer.drain(..game.challenge.len()).collect();
            let defence = builder.call(&smaller, &objection);
            builder.contract(reply, defence).map(|reply| builder.pack(&layout, reply))
        })?;

        let bound = Term::binary(Operator::Add, &Type::nat(), size_of(challenge), Term::number(1));
        let routine = rec(&state).apply([Term::primitive(Primitive::Zero, state), at_successor, bound]);
        Some(self.unpack(&layout, routine.apply(challenge.to_vec())))
    }
}

fn rec(state: &Type) -> Term {
    let step = Type::curried([Type::nat(), state.clone()], state.clone());
    Term::primitive(Primitive::Rec, Type::curried([state.clone(), step, Type::nat()], state.clone()))
}

//! The rules `induction` and `descent`. Each becomes one `rec`, whose values are routines.

use super::reply::{Context, Layout, Reply, Routine};
use crate::core::{Operator, Primitive, Term, Type};
use crate::logic::builder::{Builder, Component};
use crate::logic::formula::Formula;
use crate::logic::game::Game;
use crate::logic::proof::Proof;

/// What the cases of one recursion share.
struct Recursion {
    /// That of the induction hypothesis.
    game: Game,
    /// That of every reply, so that the `rec` has one type.
    layout: Layout,
    step: Routine,
}

impl Recursion {
    fn reply_type(&self) -> Type {
        Component::tuple(&self.layout.components())
    }

    fn routine_type(&self) -> Type {
        Component::curried(&self.game.challenge, self.reply_type())
    }

    /// Those of the function that `rec` takes: a number, the routine for it, and a challenge to the next.
    fn parameters_of_step(&self, number: &str) -> Vec<Component> {
        let mut parameters = vec![Component::new(number, Type::nat()), Component::new("earlier", self.routine_type())];
        parameters.extend_from_slice(&self.game.challenge);
        parameters
    }

    fn rec(&self) -> Term {
        let state = self.routine_type();
        let step = Type::curried([Type::nat(), state.clone()], state.clone());
        Term::primitive(Primitive::Rec, Type::curried([state.clone(), step, Type::nat()], state))
    }
}

impl Builder<'_> {
    /// ```text
    /// ⟦induction M N⟧ (n, u) = routine n u
    ///   where routine 0 u       = ⟦M⟧ u
    ///         routine (n + 1) u = ⟦N n earlier⟧ u, where ⟦earlier⟧ = routine n
    /// ```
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
        let layout = Layout::of_routines(&game.answer, &[&base, &step]);
        let recursion = Recursion { game, layout, step };

        let at_zero = self.lambda(&recursion.game.challenge, |builder, challenge| {
            let reply = builder.call(&base, challenge);
            Some(builder.pack(&recursion.layout, reply))
        })?;
        let at_successor = self.lambda(&recursion.parameters_of_step(&name), |builder, arguments| {
            let [n, earlier, challenge @ ..] = arguments else { unreachable!("it has these parameters") };
            builder.take_step(&recursion, n, earlier.clone(), challenge)
        })?;

        let routines = recursion.rec().apply([at_zero, at_successor]);
        Some(self.unpack(&recursion.layout, routines.apply(challenge.to_vec())))
    }

    /// ```text
    /// ⟦descent m N⟧ (z, u) = routine (m z + 1) z u
    ///   where routine 0           = zero
    ///         routine (k + 1) z u = ⟦N z smaller⟧ u
    ///           where ⟦smaller⟧ (z', v) = if m z' < m z then routine k z' v else zero
    /// ```
    ///
    /// `routine k` is right wherever `m z < k`. The `rec` is lazy, so only the descents are run.
    pub(super) fn descent(
        &mut self,
        measure: &Term,
        step: &Proof,
        goal: &Formula,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let mut game = self.game(goal)?;
        game.challenge[0].name = self.challenge_to(step)?[0].name.clone();
        let measure = self.share(&"measure".into(), measure.clone());
        let size_of = |point: &Term| measure.clone().apply([point.clone()]);
        let (step, _) = self.compile(step, context)?;
        let layout = Layout::of_routines(&game.answer, &[&step]);
        let recursion = Recursion { game, layout, step };

        let at_zero = Term::primitive(Primitive::Zero, recursion.routine_type());
        let at_successor = self.lambda(&recursion.parameters_of_step("_"), |builder, arguments| {
            let [_, earlier, point, challenge @ ..] = arguments else { unreachable!("it has these parameters") };
            let size = builder.share(&"size".into(), size_of(point));
            let smaller = builder.lambda(&recursion.game.challenge, |_, asked| {
                let is_smaller = Term::binary(Operator::Less, &Type::nat(), size_of(&asked[0]), size);
                let zero = Term::primitive(Primitive::Zero, recursion.reply_type());
                Some(Term::choose(is_smaller, earlier.clone().apply(asked.to_vec()), zero))
            })?;
            let smaller = builder.share(&"smaller".into(), smaller);
            builder.take_step(&recursion, point, smaller, challenge)
        })?;

        let bound = Term::binary(Operator::Add, &Type::nat(), size_of(&challenge[0]), Term::number(1));
        let routine = recursion.rec().apply([at_zero, at_successor, bound]);
        Some(self.unpack(&recursion.layout, routine.apply(challenge.to_vec())))
    }

    /// `⟦N point earlier⟧ challenge` as a tuple, by the rules for `∀` and `→`. N is the recursion's step.
    fn take_step(&mut self, recursion: &Recursion, point: &Term, earlier: Term, challenge: &[Term]) -> Option<Term> {
        let Recursion { game, layout, step } = recursion;
        let earlier = Routine::Function(earlier, layout.clone());
        let strategy = self.strategy_of(&earlier, &game.challenge, &game.answer)?;
        let mut reply = self.call(step, &[std::slice::from_ref(point), &strategy, challenge].concat());
        let to_earlier = reply.take_first(&game.challenge);
        let of_earlier = self.call(&earlier, &to_earlier);
        let reply = self.contract(reply, of_earlier)?;
        Some(self.pack(layout, reply))
    }
}

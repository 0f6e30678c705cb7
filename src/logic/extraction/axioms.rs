//! The programs for the axioms: excluded middle, proof by contradiction, induction and choice.

use super::Context;
use super::reply::{Layout, Reply, Routine};
use crate::core::{Primitive, Term, Type};
use crate::logic::code::{Code, Slot, arrow};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::Proof;

impl Code<'_> {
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
        let (yes, no) =
            (Term::tuple(strategy).under(Primitive::Inl), Term::tuple(counter.to_vec()).under(Primitive::Inr));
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
        let (game, name) = (self.game(&base.formula)?, self.challenge_to(step)?[0].name.clone());
        let ((base, _), (step, _)) = (self.compile(base, context)?, self.compile(step, context)?);
        let layout = Layout::of(&game.answer, &[base.sample(), step.sample()]);
        let state = Type::curried(game.challenge.iter().map(|slot| slot.ty.clone()), Slot::tuple(&layout.slots()));

        let at_zero = self.lambda(&game.challenge, |code, challenge| {
            let reply = code.call(&base, challenge);
            Some(code.pack(&layout, reply))
        })?;
        let parameters = [Slot { name, ty: Type::nat() }, Slot { name: "earlier".into(), ty: state.clone() }];
        let at_successor = self.lambda(&[&parameters, &game.challenge[..]].concat(), |code, arguments| {
            let [n, earlier, challenge @ ..] = arguments else { unreachable!("it has these parameters") };
            let earlier = Routine::Function(earlier.clone(), layout.clone());
            let strategy =
                code.function(&game.challenge, &game.answer, |code, it| Some(code.call(&earlier, it).answer))?;
            let mut reply = code.call(&step, &[std::slice::from_ref(n), &strategy, challenge].concat());
            let objection: Vec<Term> = reply.answer.drain(..game.challenge.len()).collect();
            let defence = code.call(&earlier, &objection);
            code.contract(reply, defence).map(|reply| code.pack(&layout, reply))
        })?;

        let step_type = Type::curried([Type::nat(), state.clone()], state.clone());
        let rec = Term::primitive(Primitive::Rec, Type::curried([state.clone(), step_type, Type::nat()], state));
        Some(self.unpack(&layout, rec.apply([at_zero, at_successor]).apply(challenge.to_vec())))
    }

    /// Spector's equations. The premise's strategy is ε. The challenge to the conclusion, given a choice function, names
    /// a point, which is φ, and a challenge there, which is q. The solver's n and p then challenge the premise.
    pub(super) fn choice(
        &mut self,
        solver: &Term,
        premise: &Proof,
        counter: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let Choice { point, value, pick, objection, answer } = self.choice_in(&premise.formula)?;
        let (routine, _) = self.compile(premise, context)?;
        let slot = |name: &str, ty| Slot { name: name.into(), ty };
        let p = slot("p", Type::arrow(Slot::tuple(&pick), Slot::tuple(&objection)));
        let table = slot("f", Type::arrow(point.ty.clone(), Slot::tuple(&pick)));
        let at_point = [std::slice::from_ref(&point), &objection].concat();

        let challenge_premise = |code: &mut Self, n: &Term, p: &Term| {
            let counter = code.function(&pick, &objection, |code, it| {
                Some(code.split(&objection, p.clone().apply([Term::tuple(it.to_vec())])))
            })?;
            Some(code.call(&routine, &[vec![n.clone()], counter].concat()))
        };
        // A table of picks, as the two parts of an answer to `∃f. ∀n. A`.
        let offer = |code: &mut Self, table: &Term| {
            let row = |code: &mut Self, n: &Term| code.split(&pick, table.clone().apply([n.clone()]));
            let f = code.function(std::slice::from_ref(&point), std::slice::from_ref(&value), |code, n| {
                Some(row(code, &n[0])[..1].to_vec())
            })?;
            let strategy = code.function(&at_point, &answer, |code, it| {
                let row = row(code, &it[0]);
                Some(code.play(&row[1..], &it[1..], &answer))
            })?;
            Some([f, strategy].concat())
        };
        let epsilon = self.lambda(&[point.clone(), p.clone()], |code, it| {
            Some(Term::tuple(challenge_premise(code, &it[0], &it[1])?.answer))
        })?;
        let mut part_of_counter = |range: std::ops::Range<usize>| {
            self.lambda(std::slice::from_ref(&table), |code, table| {
                let offer = offer(code, &table[0])?;
                Some(Term::tuple(code.play(counter, &offer, &at_point)[range].to_vec()))
            })
        };
        let (q, phi) = (part_of_counter(1..at_point.len())?, part_of_counter(0..1)?);
        let solution = self.split(&[table, p, point.clone()], solver.clone().apply([epsilon, q, phi]));
        Some(challenge_premise(self, &solution[2], &solution[1])?.with_answer(offer(self, &solution[0])?))
    }

    /// The lists in `∀n. ∃x. A`.
    pub fn choice_in(&mut self, premise: &Formula) -> Option<Choice> {
        let Shape::Quantified(_, n, point, exists) = premise.shape() else {
            unreachable!("the checker has seen `∀`")
        };
        let Shape::Quantified(_, x, value, body) = exists.shape() else { unreachable!("the checker has seen `∃`") };
        let (game, value) = (self.game(body)?, Slot { name: x.name.clone(), ty: value.clone() });
        let pick = [vec![value.clone()], arrow(&game.challenge, &game.answer)].concat();
        Some(Choice {
            point: Slot { name: n.name.clone(), ty: point.clone() },
            value,
            pick,
            objection: game.challenge,
            answer: game.answer,
        })
    }
}

/// For `∀n. ∃x. A`, the slots that make the D, X and Y of `Solver D X Y`.
pub struct Choice {
    /// D is that of `n`.
    pub point: Slot,
    pub value: Slot,
    /// X is the tuple of these: `x`, and a strategy for `A`.
    pub pick: Vec<Slot>,
    /// Y is the tuple of these: a challenge to `A`.
    pub objection: Vec<Slot>,
    answer: Vec<Slot>,
}

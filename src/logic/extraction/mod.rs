//! From a proof to a program, a rule at a time.
//!
//! The code of a proof takes a challenge to its formula, and gives a [`Reply`]: an answer, and a challenge to each
//! hypothesis that it used. A hypothesis is a variable that holds a strategy. Each subproof is compiled once, so the code
//! stays polynomial in the proof, and laziness drops the parts of a reply that nobody reads.

mod axioms;
mod choice;
mod reply;

pub use choice::PROBLEM;

use super::builder::{Builder, Component};
use super::formula::Shape;
use super::proof::{Hypothesis, Proof, Rule, Side};
use crate::core::{Pattern, Primitive, Term, TermKind};
use reply::{Assumed, Reply, Routine};
use std::rc::Rc;

/// The hypotheses in scope, by their ids.
type Context = rpds::HashTrieMap<usize, Rc<Assumed>>;

impl Builder<'_> {
    /// The function from the challenge to the tuple of the answer.
    pub fn program(&mut self, proof: &Proof) -> Option<Term> {
        let challenge = self.challenge_to(proof)?;
        self.lambda(&challenge, |builder, challenge| {
            Some(Term::tuple(builder.extract(proof, challenge, &Context::new())?.answer))
        })
    }

    fn extract(&mut self, proof: &Proof, challenge: &[Term], context: &Context) -> Option<Reply> {
        self.workspace.spend(1 + challenge.len() / 8)?;
        crate::stack::deep(|| match &*proof.rule {
            Rule::Hypothesis(hypothesis) => self.hypothesis(hypothesis, challenge, context),
            Rule::Theorem(id, types, arguments) => {
                let theorem = Term::new(TermKind::Global(*id, types.clone()));
                self.run(theorem.apply(arguments.iter().map(|it| it.term.clone())), proof, challenge)
            }
            Rule::Realiser(_, program, _) => self.run(program.clone(), proof, challenge),
            Rule::Clearly(_, premises) | Rule::Presumably(_, premises) => {
                premises.iter().try_fold(Reply::default(), |all, premise| {
                    let reply = self.extract(premise, &[], context)?;
                    self.contract(all, reply)
                })
            }
            Rule::Lemma(lemma, hypothesis, body) => self.lemma(lemma, hypothesis, body, challenge, context),
            Rule::Weakening(stronger, ..) => self.extract(stronger, challenge, context),
            Rule::Define(pattern, _, value, body) => {
                self.bind(pattern.clone(), value.clone());
                self.extract(body, challenge, context)
            }
            Rule::If(test, [yes, no]) => {
                let mut branch = |proof| self.apart(|builder| builder.extract(proof, challenge, context));
                let branches = [branch(yes)?, branch(no)?];
                let answer = self.game(&proof.formula)?.answer;
                Some(self.either(&answer, branches, |[yes, no]| Term::choose(test.clone(), yes, no)))
            }

            Rule::ForallIntroduction(pattern, body) => {
                self.bind(pattern.clone(), challenge[0].clone());
                self.extract(body, &challenge[1..], context)
            }
            Rule::ForallElimination(general, instance) => {
                let instance = self.share(&bound_name(general), instance.clone());
                self.extract(general, &[&[instance], challenge].concat(), context)
            }
            Rule::ExistsIntroduction(witness, body) => {
                let witness = self.share(&bound_name(proof), witness.clone());
                self.offer(vec![witness], body, challenge, context)
            }
            Rule::ExistsElimination(subject, witness, hypothesis, body) => {
                self.open(subject, (witness, hypothesis, body), challenge, context)
            }
            Rule::ImpliesIntroduction(hypothesis, body) => self.assume(hypothesis, body, challenge, context),
            Rule::ImpliesElimination(implication, premise) => {
                self.modus_ponens(implication, premise, challenge, context)
            }
            Rule::AndIntroduction(both) => self.both(both, challenge, context),
            Rule::AndElimination(side, conjunction) => self.conjunct(*side, conjunction, proof, challenge, context),
            Rule::OrIntroduction(side, disjunct) => self.inject(*side, disjunct, proof, challenge, context),
            Rule::OrElimination(subject, arms) => self.cases(subject, arms, challenge, context),

            Rule::Absurd(falsity) => {
                let answer = self.game(&proof.formula)?.answer;
                Some(self.extract(falsity, &[], context)?.with_answer(self.zeros(&answer)))
            }
            Rule::Contradiction(refutation) => self.contradiction(refutation, proof, challenge, context),
            Rule::ExcludedMiddle(formula) => self.excluded_middle(formula, challenge),
            Rule::Induction(base, step) => self.induction(base, step, challenge, context),
            Rule::Descent(measure, step) => self.descent(measure, step, proof, challenge, context),
            Rule::Choice(kind, solver, premise) => self.choice(*kind, &solver.term, premise, challenge, context),
        })
    }

    /// A program that is given, and needs no hypothesis.
    fn run(&mut self, program: Term, proof: &Proof, challenge: &[Term]) -> Option<Reply> {
        let answer = self.game(&proof.formula)?.answer;
        Some(Reply::of(self.split(&answer, program.apply(challenge.to_vec()))))
    }

    /// The components of the challenge, under the names that the proof gives them.
    fn challenge_to(&mut self, mut proof: &Proof) -> Option<Vec<Component>> {
        let mut components = self.game(&proof.formula)?.challenge;
        let mut next = 0;
        loop {
            let (variable, width, body) = match &*proof.rule {
                Rule::ForallIntroduction(Pattern::Variable(variable), body) => (variable, 1, body),
                Rule::ImpliesIntroduction(assumed, body) => {
                    (&assumed.variable, self.game(&assumed.formula)?.strategy().len(), body)
                }
                _ => return Some(components),
            };
            if width == 1 && !variable.name.starts_with('_') {
                components[next].name = variable.name.clone();
            }
            (proof, next) = (body, next + width);
        }
    }

    /// The proof as a routine, and the strategy that plays its answers.
    fn compile(&mut self, proof: &Proof, context: &Context) -> Option<(Routine, Vec<Term>)> {
        let challenge = self.challenge_to(proof)?;
        let answer = self.game(&proof.formula)?.answer;
        let routine =
            self.routine(&challenge, &answer, |builder, challenge| builder.extract(proof, challenge, context))?;
        let strategy = match &routine {
            Routine::Function(function, layout) if layout.hypotheses.is_empty() && !answer.is_empty() => {
                vec![function.clone()]
            }
            _ => {
                self.function(&challenge, &answer, |builder, challenge| Some(builder.call(&routine, challenge).answer))?
            }
        };
        Some((routine, strategy))
    }

    fn assuming(&mut self, hypothesis: &Hypothesis, strategy: &[Term], context: &Context) -> Option<Context> {
        let formula = hypothesis.formula.clone();
        let challenge = self.game(&hypothesis.formula)?.challenge;
        Some(
            context
                .insert(hypothesis.variable.id, Rc::new(Assumed { formula, strategy: strategy.to_vec(), challenge })),
        )
    }

    /// The hypothesis plays its strategy, and is blamed if that loses.
    fn hypothesis(&mut self, hypothesis: &Hypothesis, challenge: &[Term], context: &Context) -> Option<Reply> {
        let id = hypothesis.variable.id;
        let answer = self.game(&hypothesis.formula)?.answer;
        let mut reply = Reply::of(self.play(&context[&id].strategy, challenge, &answer));
        reply.challenges.extend((!challenge.is_empty()).then(|| (id, (context[&id].clone(), challenge.to_vec()))));
        Some(reply)
    }

    /// The challenge begins with a strategy for the hypothesis, and the answer with the challenge to it.
    fn assume(
        &mut self,
        hypothesis: &Hypothesis,
        body: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let (strategy, challenge) = challenge.split_at(self.game(&hypothesis.formula)?.strategy().len());
        let context = self.assuming(hypothesis, strategy, context)?;
        let mut reply = self.extract(body, challenge, &context)?;
        reply.answer = [self.discharge(&mut reply, hypothesis)?, reply.answer.clone()].concat();
        Some(reply)
    }

    /// The premise's strategy goes in, and the challenge to it that comes out is passed on to its proof.
    fn modus_ponens(
        &mut self,
        implication: &Proof,
        premise: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let (routine, strategy) = self.compile(premise, context)?;
        let mut reply = self.extract(implication, &[&strategy, challenge].concat(), context)?;
        let objection: Vec<Term> = reply.answer.drain(..self.game(&premise.formula)?.challenge.len()).collect();
        let defence = self.call(&routine, &objection);
        self.contract(reply, defence)
    }

    fn lemma(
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
        let defence = match (reply.challenges.remove(&hypothesis.variable.id), &routine) {
            (Some((_, objection)), _) => self.call(&routine, &objection),
            // With no challenge to record its use by, it may have been used by any `clearly`.
            (None, Routine::Constant(defence)) => defence.clone(),
            (None, Routine::Function(..)) => Reply::default(),
        };
        self.contract(reply, defence)
    }

    fn both(&mut self, [left, right]: &[Proof; 2], challenge: &[Term], context: &Context) -> Option<Reply> {
        let (first, second) = challenge.split_at(self.game(&left.formula)?.challenge.len());
        let mut first = self.extract(left, first, context)?;
        let second = self.extract(right, second, context)?;
        first.answer.extend_from_slice(&second.answer);
        self.contract(first, second)
    }

    /// The other side is given any challenge, and its answer is dropped.
    fn conjunct(
        &mut self,
        side: Side,
        whole: &Proof,
        part: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let components = self.game(&whole.formula)?.challenge;
        let mut padded = self.zeros(&components);
        padded[places(side, challenge.len(), components.len())].clone_from_slice(challenge);
        let reply = self.extract(whole, &padded, context)?;
        let answer = reply.answer[places(side, self.game(&part.formula)?.answer.len(), reply.answer.len())].to_vec();
        Some(reply.with_answer(answer))
    }

    /// Answers with any `witness` and the strategy of `body`. The `counter` sees them, and chooses the body's challenge.
    fn offer(&mut self, witness: Vec<Term>, body: &Proof, counter: &[Term], context: &Context) -> Option<Reply> {
        let (routine, strategy) = self.compile(body, context)?;
        let challenge = self.game(&body.formula)?.challenge;
        let answer = [witness, strategy].concat();
        let challenge = self.play(counter, &answer, &challenge);
        Some(self.call(&routine, &challenge).with_answer(answer))
    }

    fn inject(
        &mut self,
        side: Side,
        disjunct: &Proof,
        whole: &Proof,
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let width = self.game(&disjunct.formula)?.counter().len();
        let reply = self.offer(Vec::new(), disjunct, &challenge[places(side, width, challenge.len())], context)?;
        let tagged = Term::tuple(reply.answer.clone()).under(side.of([Primitive::Inl, Primitive::Inr]));
        let answer = self.game(&whole.formula)?.answer;
        Some(reply.with_answer(self.split(&answer, tagged)))
    }

    /// The rest of a proof, as a routine of what an `∃` or `∨` will offer, with its challenge to that put before its answer.
    /// Also gives the counter that this makes: the rest of the proof is the offer's opponent.
    fn await_offer(
        &mut self,
        offer: &[Component],
        (witness, hypothesis, body): (Option<&Pattern>, &Hypothesis, &Proof),
        challenge: &[Term],
        context: &Context,
    ) -> Option<(Routine, Vec<Term>)> {
        let objection = self.game(&hypothesis.formula)?.challenge;
        let answer = [objection.clone(), self.game(&body.formula)?.answer].concat();
        let routine = self.routine(offer, &answer, |builder, offer| {
            let (value, strategy) = offer.split_at(usize::from(witness.is_some()));
            witness.into_iter().for_each(|witness| builder.bind(witness.clone(), value[0].clone()));
            builder.assume(hypothesis, body, &[strategy, challenge].concat(), context)
        })?;
        let counter = self.function(offer, &objection, |builder, offer| {
            Some(builder.call(&routine, offer).answer[..objection.len()].to_vec())
        })?;
        Some((routine, counter))
    }

    /// Runs an awaiting routine on the offer that was made.
    fn take_offer(&mut self, routine: &Routine, offer: &[Term], hypothesis: &Hypothesis) -> Option<Reply> {
        let mut reply = self.call(routine, offer);
        reply.answer.drain(..self.game(&hypothesis.formula)?.challenge.len());
        Some(reply)
    }

    fn open(
        &mut self,
        subject: &Proof,
        (witness, hypothesis, body): (&Pattern, &Hypothesis, &Proof),
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let mut offer = self.game(&subject.formula)?.answer;
        witness.variables().first().into_iter().for_each(|variable| offer[0].name = variable.name.clone());
        let (routine, counter) = self.await_offer(&offer, (Some(witness), hypothesis, body), challenge, context)?;
        let offered = self.extract(subject, &counter, context)?;
        let reply = self.take_offer(&routine, &offered.answer, hypothesis)?;
        self.contract(reply, offered)
    }

    fn cases(
        &mut self,
        subject: &Proof,
        arms: &[(Hypothesis, Proof); 2],
        challenge: &[Term],
        context: &Context,
    ) -> Option<Reply> {
        let mut arm = |(hypothesis, body): &(Hypothesis, Proof)| {
            let offer = self.game(&hypothesis.formula)?.strategy();
            let (routine, counter) = self.await_offer(&offer, (None, hypothesis, body), challenge, context)?;
            let (patterns, offer) = self.parameters(&offer);
            Some((
                counter,
                Pattern::tuple(patterns),
                self.apart(|builder| builder.take_offer(&routine, &offer, hypothesis))?,
            ))
        };
        let (left_counter, left, on_left) = arm(&arms[0])?;
        let (right_counter, right, on_right) = arm(&arms[1])?;
        let offered = self.extract(subject, &[left_counter, right_counter].concat(), context)?;
        let answer = self.game(&arms[0].1.formula)?.answer;
        let reply = match &offered.answer[..] {
            [side] => self.either(&answer, [on_left, on_right], |[yes, no]| {
                Term::new(TermKind::Case(side.clone(), [(left, yes), (right, no)]))
            }),
            // A disjunction with no quantifier says nothing, but can be decided.
            _ => {
                let test = self.matrix(&arms[0].0.formula, &[], &[])?;
                self.either(&answer, [on_left, on_right], |[yes, no]| Term::choose(test, yes, no))
            }
        };
        self.contract(reply, offered)
    }
}

/// The name of the variable that the proof's formula quantifies.
fn bound_name(proof: &Proof) -> crate::source::Name {
    if let Shape::Quantified(_, variable, ..) = proof.formula.shape() { variable.name.clone() } else { "x".into() }
}

/// Where one side's `count` values are in the list of both sides', which has `total`.
fn places(side: Side, count: usize, total: usize) -> std::ops::Range<usize> {
    side.of([0..count, total - count..total])
}

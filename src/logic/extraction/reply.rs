//! What the code of a proof gives back, and how several such replies become one.

use crate::core::Term;
use crate::logic::builder::{Block, Builder, Component};
use crate::logic::formula::Formula;
use crate::logic::proof::Hypothesis;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The hypotheses in scope, by their ids.
pub type Context = rpds::HashTrieMap<usize, Rc<Assumed>>;

/// A hypothesis in the code.
pub struct Assumed {
    formula: Formula,
    /// The variables that hold its strategy.
    pub strategy: Vec<Term>,
    /// The components of a challenge to it.
    challenge: Vec<Component>,
}

/// `h ↦ v`
#[derive(Clone)]
pub struct Challenge {
    pub to: Rc<Assumed>,
    pub values: Vec<Term>,
}

/// `x ; C`. If each hypothesis wins its challenge here, the answer makes the matrix hold.
///
/// A hypothesis whose challenge is the empty list is never listed. It has just one challenge, and is taken to win it.
#[derive(Clone, Default)]
pub struct Reply {
    pub answer: Vec<Term>,
    /// By the id of the hypothesis.
    pub challenges: BTreeMap<usize, Challenge>,
}

/// The order of the parts when a reply travels as one tuple: the answer, then the challenges.
#[derive(Clone)]
pub struct Layout {
    answer: Vec<Component>,
    pub hypotheses: BTreeMap<usize, Rc<Assumed>>,
}

/// A proof compiled once, to be called with any challenge.
pub enum Routine {
    /// It has no parameters.
    Constant(Reply),
    /// It gives its reply as a tuple.
    Function(Term, Layout),
}

impl Reply {
    pub fn of(answer: Vec<Term>) -> Reply {
        Reply { answer, challenges: BTreeMap::new() }
    }

    pub fn with_answer(self, answer: Vec<Term>) -> Reply {
        Reply { answer, ..self }
    }

    /// Removes the values of these components from the front of the answer.
    pub fn take_first(&mut self, components: &[Component]) -> Vec<Term> {
        self.answer.drain(..components.len()).collect()
    }

    fn hypotheses(&self) -> impl Iterator<Item = (usize, Rc<Assumed>)> {
        self.challenges.iter().map(|(&id, challenge)| (id, challenge.to.clone()))
    }
}

impl Layout {
    /// One that any of these replies fits in.
    fn of_replies(answer: &[Component], replies: &[&Reply]) -> Layout {
        let hypotheses = replies.iter().flat_map(|reply| reply.hypotheses()).collect();
        Layout { answer: answer.to_vec(), hypotheses }
    }

    /// One with room for the challenges that any of these routines makes.
    pub fn of_routines(answer: &[Component], routines: &[&Routine]) -> Layout {
        let mut hypotheses = BTreeMap::new();
        for routine in routines {
            match routine {
                Routine::Constant(reply) => hypotheses.extend(reply.hypotheses()),
                Routine::Function(_, layout) => hypotheses.extend(layout.hypotheses.clone()),
            }
        }
        Layout { answer: answer.to_vec(), hypotheses }
    }

    pub fn components(&self) -> Vec<Component> {
        let challenges = self.hypotheses.values().flat_map(|assumed| &assumed.challenge);
        self.answer.iter().chain(challenges).cloned().collect()
    }
}

impl Builder<'_> {
    /// The context in which `hypothesis` holds `strategy`.
    pub fn assuming(&mut self, hypothesis: &Hypothesis, strategy: &[Term], context: &Context) -> Option<Context> {
        let assumed = Assumed {
            formula: hypothesis.formula.clone(),
            strategy: strategy.to_vec(),
            challenge: self.game(&hypothesis.formula)?.challenge,
        };
        Some(context.insert(hypothesis.variable.id, Rc::new(assumed)))
    }

    /// Takes the challenge to a hypothesis out of a reply, as it goes out of scope. If it was not used, any will do.
    pub fn discharge(&mut self, reply: &mut Reply, hypothesis: &Hypothesis) -> Option<Vec<Term>> {
        if let Some(challenge) = reply.challenges.remove(&hypothesis.variable.id) {
            return Some(challenge.values);
        }
        let game = self.game(&hypothesis.formula)?;
        Some(self.zeros(&game.challenge))
    }

    /// Contraction: `first` with the challenges of `second` too.
    ///
    /// ```text
    /// (h ↦ u) ⊔ (h ↦ v) = h ↦ if h wins u then v else u
    /// ```
    ///
    /// So the hypothesis wins the challenge that is passed on only if it wins both.
    pub fn contract(&mut self, mut first: Reply, second: Reply) -> Option<Reply> {
        self.workspace.spend(second.challenges.len())?;
        for (id, mut challenge) in second.challenges {
            if let Some(earlier) = first.challenges.remove(&id) {
                let assumed = &earlier.to;
                let wins = self.wins(&assumed.formula, &assumed.strategy, &earlier.values)?;
                let chosen = Term::choose(wins, Term::tuple(challenge.values), Term::tuple(earlier.values));
                challenge.values = self.split(&assumed.challenge, chosen);
            }
            first.challenges.insert(id, challenge);
        }
        Some(first)
    }

    /// One of two replies. `select` makes the `if` or `case` from the two tuples.
    pub fn either(
        &mut self,
        answer: &[Component],
        branches: [Block<Reply>; 2],
        select: impl FnOnce([Term; 2]) -> Term,
    ) -> Reply {
        let layout = Layout::of_replies(answer, &branches.each_ref().map(|branch| &branch.result));
        let tuples = branches.map(|branch| branch.into_term(|reply| self.pack(&layout, reply)));
        self.unpack(&layout, select(tuples))
    }

    pub fn routine(
        &mut self,
        parameters: &[Component],
        answer: &[Component],
        write_body: impl FnOnce(&mut Self, &[Term]) -> Option<Reply>,
    ) -> Option<Routine> {
        if parameters.is_empty() {
            return write_body(self, &[]).map(Routine::Constant);
        }
        let (patterns, arguments) = self.parameters(parameters);
        let body = self.block(|builder| write_body(builder, &arguments))?;
        let layout = Layout::of_replies(answer, &[&body.result]);
        let function = Term::lambdas(patterns, body.into_term(|reply| self.pack(&layout, reply)));
        Some(Routine::Function(self.share(&"respond".into(), function), layout))
    }

    pub fn call(&mut self, routine: &Routine, arguments: &[Term]) -> Reply {
        match routine {
            Routine::Constant(reply) => reply.clone(),
            Routine::Function(function, layout) => self.unpack(layout, function.clone().apply(arguments.to_vec())),
        }
    }

    /// The strategy that gives the routine's answers, and forgets its challenges.
    pub fn strategy_of(
        &mut self,
        routine: &Routine,
        challenge: &[Component],
        answer: &[Component],
    ) -> Option<Vec<Term>> {
        self.function(challenge, answer, |builder, given| Some(builder.call(routine, given).answer))
    }

    /// A reply as one tuple. A hypothesis that it does not challenge is given zeros.
    pub fn pack(&mut self, layout: &Layout, mut reply: Reply) -> Term {
        let mut parts = reply.answer;
        for (id, assumed) in &layout.hypotheses {
            match reply.challenges.remove(id) {
                Some(challenge) => parts.extend(challenge.values),
                None => parts.extend(self.zeros(&assumed.challenge)),
            }
        }
        Term::tuple(parts)
    }

    pub fn unpack(&mut self, layout: &Layout, tuple: Term) -> Reply {
        let mut parts = self.split(&layout.components(), tuple).into_iter();
        let mut reply = Reply::of(parts.by_ref().take(layout.answer.len()).collect());
        for (&id, assumed) in &layout.hypotheses {
            let values = parts.by_ref().take(assumed.challenge.len()).collect();
            reply.challenges.insert(id, Challenge { to: assumed.clone(), values });
        }
        reply
    }
}

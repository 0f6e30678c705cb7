//! What the code of a proof gives back, and how several such replies become one.

use crate::core::Term;
use crate::logic::builder::{Builder, Component, Lets, under};
use crate::logic::formula::Formula;
use crate::logic::proof::Hypothesis;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A hypothesis in the code: the variables that hold its strategy.
pub struct Assumed {
    pub formula: Formula,
    pub strategy: Vec<Term>,
    pub challenge: Vec<Component>,
}

/// If each hypothesis wins its challenge here, the answer makes the matrix hold.
///
/// A hypothesis whose challenge is the empty list is never listed. It has just one challenge, and is taken to win it.
#[derive(Clone, Default)]
pub struct Reply {
    pub answer: Vec<Term>,
    /// By the id of the hypothesis.
    pub challenges: BTreeMap<usize, (Rc<Assumed>, Vec<Term>)>,
}

/// The order of the parts when a reply travels as one tuple: the answer, then the challenges.
#[derive(Clone)]
pub struct Layout {
    pub answer: Vec<Component>,
    pub hypotheses: BTreeMap<usize, Rc<Assumed>>,
}

/// A proof compiled once, to be called with any challenge.
pub enum Routine {
    /// It has no parameters.
    Constant(Reply),
    Function(Term, Layout),
}

impl Reply {
    pub fn of(answer: Vec<Term>) -> Reply {
        Reply { answer, ..Reply::default() }
    }

    pub fn with_answer(self, answer: Vec<Term>) -> Reply {
        Reply { answer, ..self }
    }
}

impl Layout {
    /// One that any of these replies fits in.
    pub fn of<'r>(answer: &[Component], replies: impl IntoIterator<Item = &'r Reply>) -> Layout {
        let challenged = replies.into_iter().flat_map(|reply| &reply.challenges);
        Layout {
            answer: answer.to_vec(),
            hypotheses: challenged.map(|(id, (assumed, _))| (*id, assumed.clone())).collect(),
        }
    }

    pub fn components(&self) -> Vec<Component> {
        self.answer.iter().chain(self.hypotheses.values().flat_map(|assumed| &assumed.challenge)).cloned().collect()
    }
}

impl Routine {
    /// A reply that challenges the same hypotheses as any that it gives, and is good for nothing else.
    pub fn sample(&self) -> Reply {
        match self {
            Routine::Constant(reply) => reply.clone(),
            Routine::Function(_, layout) => {
                let challenges = layout.hypotheses.iter().map(|(id, assumed)| (*id, (assumed.clone(), Vec::new())));
                Reply { answer: Vec::new(), challenges: challenges.collect() }
            }
        }
    }
}

impl Builder<'_> {
    pub fn pack(&mut self, layout: &Layout, mut reply: Reply) -> Term {
        for (id, assumed) in &layout.hypotheses {
            let challenge = reply.challenges.remove(id).map(|(_, challenge)| challenge);
            reply.answer.extend(challenge.unwrap_or_else(|| self.zeros(&assumed.challenge)));
        }
        Term::tuple(reply.answer)
    }

    pub fn unpack(&mut self, layout: &Layout, tuple: Term) -> Reply {
        let mut parts = self.split(&layout.components(), tuple).into_iter();
        let mut next = |components: &[Component]| parts.by_ref().take(components.len()).collect();
        let answer = next(&layout.answer);
        let challenges =
            layout.hypotheses.iter().map(|(id, assumed)| (*id, (assumed.clone(), next(&assumed.challenge))));
        Reply { answer, challenges: challenges.collect() }
    }

    pub fn routine(
        &mut self,
        parameters: &[Component],
        answer: &[Component],
        body: impl FnOnce(&mut Self, &[Term]) -> Option<Reply>,
    ) -> Option<Routine> {
        if parameters.is_empty() {
            return body(self, &[]).map(Routine::Constant);
        }
        let (patterns, arguments) = self.parameters(parameters);
        let (lets, reply) = self.apart(|builder| body(builder, &arguments))?;
        let layout = Layout::of(answer, [&reply]);
        let function = Term::lambdas(patterns, under(lets, self.pack(&layout, reply)));
        Some(Routine::Function(self.share(&"respond".into(), function), layout))
    }

    pub fn call(&mut self, routine: &Routine, arguments: &[Term]) -> Reply {
        match routine {
            Routine::Constant(reply) => reply.clone(),
            Routine::Function(function, layout) => self.unpack(layout, function.clone().apply(arguments.to_vec())),
        }
    }

    /// One of two replies. `select` makes the `if` or `case` from the two tuples.
    pub fn either(
        &mut self,
        answer: &[Component],
        branches: [(Lets, Reply); 2],
        select: impl FnOnce([Term; 2]) -> Term,
    ) -> Reply {
        let layout = Layout::of(answer, branches.iter().map(|(_, reply)| reply));
        let tuples = branches.map(|(lets, reply)| under(lets, self.pack(&layout, reply)));
        self.unpack(&layout, select(tuples))
    }

    /// Contraction: `first` with the challenges of `second` too.
    ///
    /// Where both challenge one hypothesis, only one challenge can be passed on. If the hypothesis loses the first, that
    /// one is; if it wins, the second. So it wins the one passed on only if it wins both.
    pub fn contract(&mut self, mut first: Reply, second: Reply) -> Option<Reply> {
        self.workspace.spend(second.challenges.len())?;
        for (id, (assumed, later)) in second.challenges {
            let challenge = match first.challenges.remove(&id) {
                None => later,
                Some((_, earlier)) => {
                    let wins = self.wins(&assumed.formula, &assumed.strategy, &earlier)?;
                    self.split(&assumed.challenge, Term::choose(wins, Term::tuple(later), Term::tuple(earlier)))
                }
            };
            first.challenges.insert(id, (assumed, challenge));
        }
        Some(first)
    }

    /// Takes the challenge to a hypothesis out of a reply, as the hypothesis goes out of scope.
    pub fn discharge(&mut self, reply: &mut Reply, hypothesis: &Hypothesis) -> Option<Vec<Term>> {
        match reply.challenges.remove(&hypothesis.variable.id) {
            Some((_, challenge)) => Some(challenge),
            None => self.game(&hypothesis.formula).map(|game| self.zeros(&game.challenge)),
        }
    }
}

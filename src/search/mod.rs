//! Finds the certificate of a step, or else values that may refute it. The kernel trusts nothing here.
//!
//! The `solver` decides linear arithmetic under `if`s, and takes every stuck node for a variable. When it finds a `model`,
//! `laws` picks out those of the kernel's laws that the model may break, and the solver tries again with them.
//! The last model is the `suggestion`. All the work is counted in steps, so every machine proves the same.

mod laws;
mod model;
mod relevance;
mod solver;
mod suggestion;

use crate::core::Term;
use crate::kernel::{Certificate, Law, Node, Op, Refusal, Step};
use laws::{Proposal, Proposer};
use model::Model;
use relevance::Relevant;
use rustc_hash::FxHashMap;
use solver::Solver;

/// So many of the latest facts are tried before all the rest.
const NEAR_FACTS: usize = 12;

/// The rest of the kernel's budget is kept for reading the last model.
const BUDGET: usize = crate::limits::STEP_BUDGET / 10 * 9;

/// What the search saw of a step that it could not prove.
#[derive(Clone, Default)]
pub struct Failure {
    pub is_out_of_budget: bool,
    /// The kernel refused a term. A definition that uses a rejected one has a stand-in of the wrong type.
    pub is_ill_typed: bool,
    /// The model gives a value to a recursion that its equations do not settle.
    pub has_recursion: bool,
    /// The model gives a product of unknowns a wrong value.
    pub has_product: bool,
    /// The model breaks no law that the search knows.
    pub is_model_lawful: bool,
    /// Values for the variables of the proof, by their ids. Type variables are at their defaults.
    pub values: FxHashMap<usize, Term>,
}

/// Why the search stops short of a model.
#[derive(Debug)]
enum End {
    Contradiction,
    OutOfBudget,
    IllTyped,
}

impl From<Refusal> for End {
    fn from(refusal: Refusal) -> End {
        match refusal {
            Refusal::TooLarge => End::OutOfBudget,
            Refusal::Invalid(_) => End::IllTyped,
        }
    }
}

pub fn prove(step: &Step) -> Result<Certificate, Failure> {
    let mut search = Search {
        step,
        solver: Solver::new(step, BUDGET),
        proposer: Proposer::default(),
        lemmas: Vec::new(),
        generations: FxHashMap::default(),
        last: None,
    };
    let mut failure = match search.saturate() {
        Err(End::Contradiction) => return Ok(search.solver.into_certificate()),
        Err(End::OutOfBudget) => Failure { is_out_of_budget: true, ..Failure::default() },
        Err(End::IllTyped) => Failure { is_ill_typed: true, ..Failure::default() },
        Ok(is_model_lawful) => Failure { is_model_lawful, ..Failure::default() },
    };
    if let Some((model, relevant)) = &search.last {
        let is_recursion = |&node: &Node| {
            matches!(step.form(node).op, Op::Rec | Op::Bar(_) | Op::Binary(crate::core::Operator::Power))
        };
        failure.has_recursion = relevant.nodes.keys().any(is_recursion);
        failure.has_product = relevant.products.iter().any(|product| model.is_wrong_about(product));
        failure.values = suggestion::values(model, relevant);
    }
    Err(failure)
}

/// A law that the solver has been told.
struct Lemma {
    formula: Node,
    /// It matters only in a model in which all these do.
    triggers: Vec<Node>,
    generation: usize,
}

struct Search<'a> {
    step: &'a Step<'a>,
    solver: Solver<'a>,
    proposer: Proposer,
    lemmas: Vec<Lemma>,
    /// How far each node is from the step's own: the weights of the laws that led to it.
    generations: FxHashMap<Node, usize>,
    last: Option<(Model<'a>, Relevant)>,
}

impl Search<'_> {
    /// Ends once no law is worth adding, and tells whether none is left at all.
    fn saturate(&mut self) -> Result<bool, End> {
        let count = self.step.fact_count();
        let near = count.saturating_sub(NEAR_FACTS);
        self.assume(near..count)?;
        if near > 0 {
            self.refine(1)?;
            self.assume(0..near)?;
        }
        self.refine(laws::LAST_GENERATION)
    }

    fn assume(&mut self, facts: std::ops::Range<usize>) -> Result<(), End> {
        facts.rev().try_for_each(|index| self.add(Proposal::new(Law::Fact(index), &[], 0)))
    }

    fn refine(&mut self, last_generation: usize) -> Result<bool, End> {
        loop {
            self.solver.solve()?;
            let model = self.solver.model();
            let relevant = Relevant::of(&model, &self.lemmas, &mut self.generations)?;
            let (model, relevant) = self.last.insert((model, relevant));
            let proposals = self.proposer.next(model, relevant)?;
            match proposals.first() {
                None => return Ok(true),
                Some(first) if first.generation > last_generation => return Ok(false),
                Some(_) => proposals.into_iter().try_for_each(|proposal| self.add(proposal))?,
            }
        }
    }

    fn add(&mut self, proposal: Proposal) -> Result<(), End> {
        let formula = self.proposer.adopt(self.step, &proposal)?;
        self.lemmas.push(Lemma { formula, triggers: proposal.triggers, generation: proposal.generation });
        self.solver.assert(proposal.law, formula)
    }
}

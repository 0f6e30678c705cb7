//! Chooses the laws to add next.
//!
//! A law that may lead to no end of others has a weight. Its generation is that of the nodes that suggest it, plus its weight.
//! Laws of no weight come first, and then those of the earliest generation.

mod equalities;
mod instances;
mod products;

use super::End;
use super::model::Model;
use super::relevance::{Relevant, is_application};
use crate::core::{Operator, TypeKind};
use crate::kernel::{Law, Node, Op, Step};
use rustc_hash::{FxHashMap, FxHashSet};

pub const LAST_GENERATION: usize = 5;

pub struct Proposal {
    pub law: Law,
    /// The nodes that suggest it.
    pub triggers: Vec<Node>,
    pub generation: usize,
}

impl Proposal {
    pub fn new(law: Law, triggers: &[Node], generation: usize) -> Proposal {
        Proposal { law, triggers: triggers.to_vec(), generation }
    }
}

#[derive(Default)]
pub struct Proposer {
    formulas: FxHashMap<Law, Node>,
    /// Each law that has been added, with the triggers of each time that it was.
    adopted: FxHashMap<Law, Vec<Vec<Node>>>,
    patterns: FxHashMap<Node, instances::Patterns>,
    tangent_rounds: usize,
}

/// The proposals that one model gives.
struct Round<'a> {
    step: &'a Step<'a>,
    model: &'a Model<'a>,
    relevant: &'a Relevant,
    proposer: &'a mut Proposer,
    applications: Vec<Node>,
    proposals: Vec<Proposal>,
}

impl Proposer {
    pub fn next(&mut self, model: &Model, relevant: &Relevant) -> Result<Vec<Proposal>, End> {
        let step = model.step;
        let applications = relevant.nodes.keys().copied().filter(|&node| is_application(step, node)).collect();
        let mut round = Round { step, model, relevant, proposer: self, applications, proposals: Vec::new() };
        round.meanings(|weight| weight == 0)?;
        round.congruences()?;
        round.equalities()?;
        if !round.proposals.is_empty() {
            return Ok(round.earliest_generation());
        }
        round.meanings(|weight| weight > 0)?;
        round.speculative_congruences()?;
        round.known_counts()?;
        round.instances()?;
        round.products()?;
        round.earliest_unsettled()
    }

    /// Notes that the law is added, and gives its formula.
    pub fn adopt(&mut self, step: &Step, proposal: &Proposal) -> Result<Node, End> {
        self.adopted.entry(proposal.law.clone()).or_default().push(proposal.triggers.clone());
        self.formula(step, &proposal.law)
    }

    fn formula(&mut self, step: &Step, law: &Law) -> Result<Node, End> {
        if let Some(&known) = self.formulas.get(law) {
            return Ok(known);
        }
        let formula = step.law(law)?;
        self.formulas.insert(law.clone(), formula);
        Ok(formula)
    }
}

impl Round<'_> {
    fn is_active(&self, law: &Law) -> bool {
        let are_relevant = |triggers: &Vec<Node>| triggers.iter().all(|it| self.relevant.nodes.contains_key(it));
        self.proposer.adopted.get(law).is_some_and(|times| times.iter().any(are_relevant))
    }

    fn propose(&mut self, law: Law, triggers: &[Node], weight: usize) -> Result<(), End> {
        self.step.spend(2)?;
        if !self.is_active(&law) {
            self.proposals.push(Proposal::new(law, triggers, self.relevant.generation(triggers) + weight));
        }
        Ok(())
    }

    /// Laws of no weight all go in at once. They make nothing later than the nodes that suggest them.
    fn earliest_generation(mut self) -> Vec<Proposal> {
        self.proposals.sort_by_key(|proposal| proposal.generation);
        self.proposals
    }

    fn earliest_unsettled(mut self) -> Result<Vec<Proposal>, End> {
        self.proposals.sort_by_key(|proposal| proposal.generation);
        let mut chosen: Vec<Proposal> = Vec::new();
        let mut seen = FxHashSet::default();
        for proposal in self.proposals {
            let is_enough = |first: &Proposal| first.generation < proposal.generation.max(1);
            if chosen.first().is_some_and(|first| is_enough(first) || first.generation > LAST_GENERATION) {
                break;
            }
            let formula = self.proposer.formula(self.step, &proposal.law)?;
            if seen.insert(formula) && !self.relevant.settles(self.model, formula)? {
                chosen.push(proposal);
            }
        }
        Ok(chosen)
    }

    /// The meaning of each stuck node, and the witness of each false `∀`.
    fn meanings(&mut self, is_wanted: impl Fn(usize) -> bool) -> Result<(), End> {
        for &node in self.relevant.nodes.keys() {
            let form = self.step.form(node);
            let is_number = |node: Node| matches!(self.step.ty(node).kind(), TypeKind::Nat);
            let (law, weight) = match form.op {
                Op::Forall(_) if !self.model.truth(node) => (Law::Witness(node), 0),
                Op::If if is_number(node) => (Law::Meaning(node), 0),
                Op::Binary(Operator::Subtract | Operator::Divide | Operator::Remainder) => (Law::Meaning(node), 0),
                Op::Hat | Op::Mu => (Law::Meaning(node), 0),
                Op::Binary(Operator::Power) | Op::Rec | Op::Dom => (Law::Meaning(node), 1),
                Op::Member if self.model.truth(node) => (Law::Meaning(node), 1),
                Op::Size if matches!(self.step.ty(form.parts[0]).kind(), TypeKind::Partial(..)) => {
                    (Law::Meaning(node), 1)
                }
                Op::Bar(_) => (Law::Meaning(node), 2),
                _ => continue,
            };
            if is_wanted(weight) {
                self.propose(law, &[node], weight)?;
            }
        }
        Ok(())
    }
}

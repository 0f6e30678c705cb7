//! The check of one step: that some facts, the last of which denies the goal, contradict each other.
//!
//! `evaluation` rewrites a closed node by the equations in `arithmetic`, `data`, `equality` and `recursion`. What is left
//! is `if`s over inequalities and over *stuck* nodes, which no equation fits. `laws` says what is true of those.
//! A `certificate` names the laws that it needs, and derives the empty clause from them.

mod arithmetic;
mod certificate;
mod data;
mod equality;
mod evaluation;
mod laws;
mod recursion;

pub use certificate::{Certificate, Inference, Literal};
pub use laws::Law;

use super::OrRefusal;
use super::terms::{Graph, Node, Op, Scope};
use crate::limits::STEP_BUDGET;
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

pub struct Step<'a> {
    graph: &'a Graph<'a>,
    facts: Vec<Node>,
    scope: &'a Scope,
    values: RefCell<FxHashMap<Node, Node>>,
    /// How many evaluations are under way.
    depth: Cell<usize>,
}

/// Whether `search` finds a certificate, and that holds, of `facts ⊢ goal`.
pub fn is_proved(
    graph: &Graph,
    scope: &Scope,
    facts: &[Node],
    goal: Node,
    search: impl FnOnce(&Step) -> Option<Certificate>,
) -> bool {
    graph.briefly(|| {
        let facts = [facts, &[graph.not(goal)]].concat();
        let step = Step { graph, facts, scope, values: RefCell::default(), depth: Cell::new(0) };
        let certificate = graph.with_budget(STEP_BUDGET, || search(&step));
        certificate.is_some_and(|certificate| graph.with_budget(STEP_BUDGET, || step.check(&certificate)).is_ok())
    })
}

impl Step<'_> {
    pub fn fact_count(&self) -> usize {
        self.facts.len()
    }

    /// The unknowns of the proof that are in scope, by their ids.
    pub fn variables(&self) -> BTreeMap<usize, Node> {
        let unknowns = self.scope.iter().filter(|&(_, &node)| matches!(self.form(node).op, Op::Unknown(_)));
        unknowns.map(|(&id, &node)| (id, node)).collect()
    }

    /// The value of a new node. It is how a search makes terms for instances, and looks into values.
    pub fn value_of(&self, op: Op, parts: &[Node]) -> OrRefusal<Node> {
        self.require_closed(parts.iter().copied())?;
        match &op {
            Op::Witness(formula) => self.require_closed([*formula])?,
            Op::Polynomial(it) | Op::NonNegative(it) => self.require_closed(it.atoms())?,
            _ => {}
        }
        let node = self.try_make(op, parts)?;
        self.require_closed([node])?;
        self.evaluate(node)
    }
}

impl<'a> std::ops::Deref for Step<'a> {
    type Target = Graph<'a>;

    fn deref(&self) -> &Graph<'a> {
        self.graph
    }
}

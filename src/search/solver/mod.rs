//! Satisfiability of `if`s over linear inequalities in natural numbers, with a reason logged for every clause.
//!
//! `learning` is conflict-driven clause learning. `simplex` solves the inequalities in the rationals, and `lattice` finds
//! a way to split on a solution that is not whole. This file turns nodes into variables and clauses.

mod lattice;
mod learning;
mod simplex;

use super::End;
use super::model::Model;
use crate::kernel::{Certificate, Inference, Law, Literal, Node, Op, Polynomial, Step};
use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;
use simplex::Simplex;
use std::collections::{BTreeMap, BTreeSet};

/// A variable's place, and a truth value for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Lit(usize);

impl Lit {
    fn new(variable: usize, is_true: bool) -> Lit {
        Lit(2 * variable + usize::from(is_true))
    }

    fn variable(self) -> usize {
        self.0 / 2
    }

    fn is_true(self) -> bool {
        self.0 % 2 == 1
    }

    fn negated(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

struct Variable {
    node: Node,
    value: Option<bool>,
    /// The value that it last had.
    phase: bool,
    level: usize,
    /// The clause that forced it. At level 0 that is a unit clause.
    reason: usize,
    /// The greatest is decided first.
    priority: usize,
    /// For an inequality: it says that this column of the simplex is at least this.
    threshold: Option<(usize, IBig)>,
}

pub struct Solver<'a> {
    step: &'a Step<'a>,
    budget: usize,
    variables: Vec<Variable>,
    places: FxHashMap<Node, usize>,
    /// So many variables have their defining clauses.
    defined: usize,
    /// Each clause has the place of its inference.
    clauses: Vec<Vec<Lit>>,
    inferences: Vec<Inference>,
    /// For each literal, the clauses that have it as one of their first two.
    watchers: Vec<Vec<usize>>,
    trail: Vec<Lit>,
    /// Where on the trail each level of decision begins.
    levels: Vec<usize>,
    propagated: usize,
    /// Holds every unassigned variable, by its priority.
    undecided: BTreeSet<(usize, usize)>,
    clock: usize,
    simplex: Simplex,
    /// For each column, its inequalities by their thresholds.
    thresholds: FxHashMap<usize, BTreeMap<IBig, usize>>,
    splits: usize,
}

impl<'a> Solver<'a> {
    pub fn new(step: &'a Step<'a>, budget: usize) -> Solver<'a> {
        Solver {
            step,
            budget,
            variables: Vec::new(),
            places: FxHashMap::default(),
            defined: 0,
            clauses: Vec::new(),
            inferences: Vec::new(),
            watchers: Vec::new(),
            trail: Vec::new(),
            levels: Vec::new(),
            propagated: 0,
            undecided: BTreeSet::new(),
            clock: 0,
            simplex: Simplex::default(),
            thresholds: FxHashMap::default(),
            splits: 0,
        }
    }

    /// `formula` is what the law states.
    pub fn assert(&mut self, law: Law, formula: Node) -> Result<(), End> {
        self.backtrack(0);
        self.add_clause(&[self.step.literal(formula)], Inference::Law(law))?;
        self.define_new_variables()
    }

    /// Finds a model in whole numbers.
    pub fn solve(&mut self) -> Result<(), End> {
        loop {
            self.satisfy()?;
            self.splits += 1;
            let split = lattice::split(&self.simplex, self.splits);
            self.spend(0)?;
            let Some(inequality) = split else { return Ok(()) };
            self.backtrack(0);
            let node = self.step.value_of(Op::NonNegative(inequality), &[])?;
            self.lit(self.step.literal(node));
            self.define_new_variables()?;
        }
    }

    pub fn model(&self) -> Model<'a> {
        let truths = self.variables.iter().filter_map(|variable| Some((variable.node, variable.value?)));
        Model::new(self.step, truths.collect(), self.simplex.whole_values())
    }

    /// The inferences that lead to the last, which is the empty clause.
    pub fn into_certificate(self) -> Certificate {
        let mut is_needed = vec![false; self.inferences.len()];
        is_needed[self.inferences.len() - 1] = true;
        for (place, inference) in self.inferences.iter().enumerate().rev() {
            if is_needed[place]
                && let Inference::Propagation(_, premises) = inference
            {
                for &premise in premises {
                    is_needed[premise] = true;
                }
            }
        }
        let mut certificate = Certificate::new();
        let mut new_places = Vec::new();
        for (mut inference, is_needed) in self.inferences.into_iter().zip(is_needed) {
            new_places.push(certificate.len());
            if let Inference::Propagation(_, premises) = &mut inference {
                for premise in premises {
                    *premise = new_places[*premise];
                }
            }
            if is_needed {
                certificate.push(inference);
            }
        }
        certificate
    }

    fn spend(&mut self, steps: usize) -> Result<(), End> {
        self.step.spend(steps + self.simplex.work.take())?;
        if self.step.steps() <= self.budget { Ok(()) } else { Err(End::OutOfBudget) }
    }

    fn lit(&mut self, literal: Literal) -> Lit {
        let place = *self.places.entry(literal.node).or_insert(self.variables.len());
        if place == self.variables.len() {
            let node = literal.node;
            self.variables.push(Variable {
                node,
                value: None,
                phase: false,
                level: 0,
                reason: 0,
                priority: 0,
                threshold: None,
            });
            self.watchers.extend([Vec::new(), Vec::new()]);
            self.undecided.insert((0, place));
        }
        Lit::new(place, literal.is_true)
    }

    fn literal(&self, lit: Lit) -> Literal {
        Literal { node: self.variables[lit.variable()].node, is_true: lit.is_true() }
    }

    /// An `if` follows from its parts, so only atoms are worth deciding at first.
    fn define_new_variables(&mut self) -> Result<(), End> {
        while let Some(node) = self.variables.get(self.defined).map(|variable| variable.node) {
            let place = self.defined;
            self.defined += 1;
            self.spend(8)?;
            match &self.step.form(node).op {
                Op::Truth(_) => self.add_clause(&[Literal { node, is_true: true }], Inference::Truth)?,
                Op::If => {
                    for (index, clause) in self.step.branch_clauses(node).iter().flatten().enumerate() {
                        self.add_clause(clause, Inference::Branch(node, index))?;
                    }
                }
                Op::NonNegative(polynomial) => {
                    self.promote(place);
                    self.define_inequality(place, polynomial)?;
                }
                _ => self.promote(place),
            }
        }
        Ok(())
    }

    /// Clauses put the inequalities of one column in order, so the simplex never meets two that clash.
    fn define_inequality(&mut self, place: usize, polynomial: &Polynomial) -> Result<(), End> {
        let threshold = -polynomial.constant_term();
        let column = self.simplex.column(&Polynomial::from_terms(polynomial.varying_terms().iter().cloned()));
        let others = self.thresholds.entry(column).or_default();
        let weaker = others.range(..&threshold).next_back().map(|(_, &weaker)| (place, weaker));
        let stronger = others.range(&threshold..).next().map(|(_, &stronger)| (stronger, place));
        others.insert(threshold.clone(), place);
        // A split is first tried on the side of 0, so that it does not run off to infinity.
        self.variables[place].phase = threshold <= IBig::ZERO;
        self.variables[place].threshold = Some((column, threshold));
        for (strong, weak) in weaker.into_iter().chain(stronger) {
            let clash = [Lit::new(strong, true), Lit::new(weak, false)].map(|lit| self.literal(lit));
            let inference = Inference::Farkas(clash.iter().map(|&literal| (literal, UBig::ONE)).collect());
            self.add_clause(&clash.map(Literal::negated), inference)?;
        }
        Ok(())
    }
}

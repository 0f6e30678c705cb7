//! Theorems, and the one function that makes them.

mod conversion;
mod formula;
mod game;
mod proof;
mod rules;
mod solvers;

pub use formula::{Formula, Shape};
pub use proof::{Argument, Hypothesis, Proof, Rule, Side, StepName};

use super::terms::{Graph, Node, Scope};
use super::{Certificate, OrRefusal, Refusal, Step};
use crate::core::{DefinitionId, Pattern, Program, Type, TypeVariable};
use crate::limits::PROOF_STEPS;
use std::collections::{BTreeMap, BTreeSet};

/// That the formula holds for all types of the variables' classes, and all values of the binders.
#[derive(Clone)]
pub struct Statement {
    pub type_variables: Vec<TypeVariable>,
    pub binders: Vec<(Pattern, Type)>,
    pub formula: Formula,
}

/// A statement, and all that stands between it and a proof. Only [`check`] makes one.
pub struct Theorem {
    statement: Statement,
    basis: Basis,
}

#[derive(Default)]
struct Basis {
    gaps: Vec<Gap>,
    axioms: BTreeSet<DefinitionId>,
    solvers: BTreeSet<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gap {
    /// A step with no valid certificate.
    Step(StepName),
    /// A term that is not known to solve Spector's equations.
    Solver(StepName),
    /// A theorem that has gaps of its own.
    Theorem(DefinitionId),
    /// A theorem or an axiom that takes `==` for identity, at a type where it is not.
    Inexact(DefinitionId),
    /// The proof is wrong, or too large to check.
    Refused(Refusal),
}

impl Theorem {
    pub fn is_proved(&self) -> bool {
        self.basis.gaps.is_empty()
    }

    pub fn gaps(&self) -> &[Gap] {
        &self.basis.gaps
    }

    /// The library's solvers that it uses, itself or through other theorems.
    pub fn axioms(&self) -> &BTreeSet<DefinitionId> {
        &self.basis.axioms
    }

    /// The ids of those of its binders' variables that it assumes to be solvers.
    pub fn solvers(&self) -> &BTreeSet<usize> {
        &self.basis.solvers
    }
}

/// What the kernel asks of the world outside. No answer can make it accept a false statement.
pub trait Oracle {
    fn certificate(&mut self, name: StepName, step: &Step) -> Option<Certificate>;
}

/// The theorems about `program` so far.
pub type Theorems<'a> = &'a dyn Fn(DefinitionId) -> Option<&'a Theorem>;

pub fn check<'a>(
    statement: Statement,
    proof: &Proof,
    program: &'a Program,
    theorems: Theorems<'a>,
    oracle: &mut dyn Oracle,
) -> Theorem {
    let graph = Graph::new(program, &statement.type_variables, PROOF_STEPS);
    let theorems = &|id| theorems(id);
    let mut checker = Checker { graph: &graph, theorems, oracle, binders: BTreeMap::new(), basis: Basis::default() };
    if let Err(refusal) = checker.theorem(&statement, proof) {
        checker.basis.gaps.push(Gap::Refused(refusal));
    }
    let basis = checker.basis;
    Theorem { statement, basis }
}

struct Checker<'a> {
    graph: &'a Graph<'a>,
    theorems: Theorems<'a>,
    oracle: &'a mut dyn Oracle,
    /// The unknowns that stand for the theorem's binders, each with the id of its variable.
    binders: BTreeMap<Node, usize>,
    basis: Basis,
}

/// The Γ of the rules.
#[derive(Clone, Default)]
struct Context {
    scope: Scope,
    /// By the ids of their names.
    hypotheses: rpds::HashTrieMap<usize, Node>,
    /// The hypotheses that have no quantifier, and the tests of enclosing `if`s.
    facts: rpds::Vector<Node>,
}

impl Checker<'_> {
    fn theorem(&mut self, statement: &Statement, proof: &Proof) -> OrRefusal<()> {
        let mut context = Context::default();
        for (pattern, ty) in &statement.binders {
            context = self.introduce(&context, pattern, ty)?.0;
        }
        self.binders = context.scope.iter().map(|(&id, &unknown)| (unknown, id)).collect();
        let goal = self.graph.read_formula(&statement.formula, &context.scope, &[])?;
        self.check(&context, proof, goal)
    }

    fn note(&mut self, gap: Gap) {
        self.basis.gaps.push(gap);
    }
}

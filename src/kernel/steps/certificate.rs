//! Certificates: a list of clauses, each true for a reason that is quick to check. The last is the empty clause.

use super::{Law, Step};
use crate::kernel::{Node, Op, OrRefusal, Polynomial, Refusal, require};
use dashu_int::UBig;
use rustc_hash::FxHashSet;

/// That a node of type `Bool` has a truth value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub node: Node,
    pub is_true: bool,
}

/// That one of the literals holds.
pub type Clause = Vec<Literal>;

#[derive(Clone, Debug)]
pub enum Inference {
    Truth,
    Law(Law),
    /// One of the clauses of an `if`, by its place.
    Branch(Node, usize),
    /// Inequalities that cannot all hold, each with its multiplier.
    Farkas(Vec<(Literal, UBig)>),
    /// A clause, and the earlier ones that it follows from, by their places.
    Propagation(Clause, Vec<usize>),
}

pub type Certificate = Vec<Inference>;

impl Literal {
    pub fn negated(self) -> Literal {
        Literal { node: self.node, is_true: !self.is_true }
    }
}

impl Step<'_> {
    pub(super) fn check(&self, certificate: &Certificate) -> OrRefusal<()> {
        let mut clauses: Vec<Clause> = Vec::new();
        for inference in certificate {
            let clause = match inference {
                Inference::Truth => vec![self.literal(self.truth(true))],
                Inference::Law(law) => vec![self.literal(self.law(law)?)],
                Inference::Branch(node, place) => self.branch(*node, *place)?,
                Inference::Farkas(inequalities) => self.farkas(inequalities)?,
                Inference::Propagation(clause, premises) => propagation(clause, premises, &clauses)?,
            };
            clauses.push(clause);
        }
        require(clauses.last().is_some_and(Vec::is_empty), "a certificate must end in the empty clause")
    }

    /// That `node` is true. A negation is no atom of its own.
    pub fn literal(&self, node: Node) -> Literal {
        match self.as_negation(node) {
            Some(denied) => Literal { node: denied, is_true: false },
            None if self.as_truth(node) == Some(false) => Literal { node: self.truth(true), is_true: false },
            None => Literal { node, is_true: true },
        }
    }

    /// For n = `if c then a else b`, at `Bool`:
    /// ```text
    /// c ∧ a → n        ¬c ∧ b → n        a ∧ b → n
    /// c ∧ ¬a → ¬n      ¬c ∧ ¬b → ¬n      ¬a ∧ ¬b → ¬n
    /// ```
    pub fn branch_clauses(&self, node: Node) -> Option<[[Literal; 3]; 6]> {
        let form = self.form(node);
        let (Op::If, &[test, yes, no]) = (&form.op, &form.parts[..]) else { return None };
        let [n, c, a, b] = [node, test, yes, no].map(|it| self.literal(it));
        let [not_n, not_c, not_a, not_b] = [n, c, a, b].map(Literal::negated);
        let clauses =
            [[not_c, not_a, n], [c, not_b, n], [not_a, not_b, n], [not_c, a, not_n], [c, b, not_n], [a, b, not_n]];
        (self.ty(node) == self.ty(test)).then_some(clauses)
    }

    fn branch(&self, node: Node, place: usize) -> OrRefusal<Clause> {
        self.require_closed([node])?;
        let clause = self.branch_clauses(node).and_then(|clauses| clauses.get(place).copied());
        clause.map(Vec::from).ok_or(Refusal::Invalid("a branch must be one of an `if`"))
    }

    /// The polynomial that is not negative if the literal holds.
    pub fn as_inequality(&self, literal: Literal) -> Option<Polynomial> {
        let Op::NonNegative(polynomial) = &self.form(literal.node).op else { return None };
        Some(if literal.is_true { polynomial.clone() } else { polynomial.complement() })
    }

    /// If a sum of multiples of polynomials is always negative, so is one of them.
    fn farkas(&self, inequalities: &[(Literal, UBig)]) -> OrRefusal<Clause> {
        self.require_closed(inequalities.iter().map(|(literal, _)| literal.node))?;
        let mut terms = Vec::new();
        for (literal, multiplier) in inequalities {
            let polynomial = self.as_inequality(*literal).ok_or(Refusal::Invalid("only inequalities can be added"))?;
            terms.extend_from_slice(polynomial.scaled(&multiplier.clone().into()).terms());
        }
        require(Polynomial::from_terms(terms).complement().is_never_negative(), "a sum must be always negative")?;
        Ok(inequalities.iter().map(|(literal, _)| literal.negated()).collect())
    }
}

/// Reverse unit propagation. Suppose that the clause is false. Then each premise in turn has one literal left that can be
/// true, and so it is; until one has none.
fn propagation(clause: &Clause, premises: &[usize], earlier: &[Clause]) -> OrRefusal<Clause> {
    let mut false_literals: FxHashSet<Literal> = clause.iter().copied().collect();
    for &place in premises {
        let premise = earlier.get(place).ok_or(Refusal::Invalid("a premise must come earlier"))?;
        let mut open = premise.iter().filter(|literal| !false_literals.contains(literal));
        let Some(&forced) = open.next() else { return Ok(clause.clone()) };
        require(open.all(|&other| other == forced), "a premise must force a literal")?;
        false_literals.insert(forced.negated());
    }
    Err(Refusal::Invalid("the premises must end in a conflict"))
}

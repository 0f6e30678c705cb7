//! The nodes that a model needs in order to satisfy the step. Laws are sought for these alone.

use super::model::Model;
use super::{End, Lemma};
use crate::core::{Operator, TypeKind};
use crate::kernel::{Monomial, Node, Op, Step};
use dashu_int::IBig;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

#[derive(Default)]
pub struct Relevant {
    /// Each with its generation.
    pub nodes: IndexMap<Node, usize, FxBuildHasher>,
    /// The monomials of more than one factor.
    pub products: IndexSet<Monomial, FxBuildHasher>,
    /// A union-find of the values that true atoms say are the same.
    parents: FxHashMap<Node, Node>,
}

/// What a model makes of a leaf. Functions and tables differ unless it says that they are the same.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Value {
    Truth(bool),
    Number(IBig),
    Class(Node),
}

impl Relevant {
    pub fn of(model: &Model, lemmas: &[Lemma], generations: &mut FxHashMap<Node, usize>) -> Result<Relevant, End> {
        let mut relevant = Relevant::default();
        let mut dormant: Vec<&Lemma> = lemmas.iter().collect();
        loop {
            model.step.spend(dormant.len() / 4)?;
            let count = dormant.len();
            for lemma in std::mem::take(&mut dormant) {
                if lemma.triggers.iter().all(|trigger| relevant.nodes.contains_key(trigger)) {
                    relevant.add(model, lemma, generations)?;
                } else {
                    dormant.push(lemma);
                }
            }
            if dormant.len() == count {
                return Ok(relevant);
            }
        }
    }

    fn add(&mut self, model: &Model, lemma: &Lemma, generations: &mut FxHashMap<Node, usize>) -> Result<(), End> {
        let mut waiting = vec![lemma.formula];
        while let Some(node) = waiting.pop() {
            if self.nodes.contains_key(&node) {
                continue;
            }
            self.nodes.insert(node, *generations.entry(node).or_insert(lemma.generation));
            waiting.extend(self.grounds(model, node)?);
            let form = model.step.form(node);
            if let Some(polynomial) = form.op.polynomial() {
                self.products.extend(polynomial.terms().iter().map(|term| &term.0).filter(|it| it.len() > 1).cloned());
            }
            if form.op == Op::Same && model.truth(node) {
                self.unite(form.parts[0], form.parts[1]);
            }
        }
        Ok(())
    }

    /// The nodes that the value of `node` rests on.
    fn grounds(&self, model: &Model, node: Node) -> Result<Vec<Node>, End> {
        let step = model.step;
        step.spend(3)?;
        let form = step.form(node);
        Ok(match (&form.op, &form.parts[..]) {
            (Op::Polynomial(it) | Op::NonNegative(it), _) => it.atoms().collect(),
            (Op::If, &[test, yes, no]) => {
                // One true disjunct is enough, and one false conjunct.
                let is_deciding = |branch: Node| step.as_truth(branch).is_some_and(|it| it == model.truth(node));
                let other = if is_deciding(yes) { Some(no) } else { is_deciding(no).then_some(yes) };
                let taken = model.branch(node);
                match other.filter(|&other| model.truth(other) == model.truth(node)) {
                    Some(other) if other == taken || self.nodes.contains_key(&other) => vec![other],
                    _ => vec![test, taken],
                }
            }
            (Op::Fst | Op::Snd | Op::IsLeft | Op::Left | Op::Right | Op::Same, parts) => parts.to_vec(),
            (_, parts) if is_application(step, node) => {
                let leaves: Vec<Vec<Node>> = parts.iter().map(|&part| model.leaves(part)).collect::<Result<_, _>>()?;
                leaves.concat()
            }
            _ => Vec::new(),
        })
    }

    /// Whether the formula is true, on grounds that are all relevant already. It can then add nothing.
    pub fn settles(&self, model: &Model, formula: Node) -> Result<bool, End> {
        let mut seen = IndexSet::<Node, FxBuildHasher>::from_iter([formula]);
        let mut next = 0;
        while let Some(&node) = seen.get_index(next) {
            next += 1;
            if self.nodes.contains_key(&node) {
                continue;
            }
            let is_derived = match &model.step.form(node).op {
                Op::NonNegative(it) => it.terms().iter().all(|(it, _)| it.len() < 2 || self.products.contains(it)),
                Op::Truth(_) => true,
                Op::If => matches!(model.step.ty(node).kind(), TypeKind::Bool),
                _ => false,
            };
            if !is_derived {
                return Ok(false);
            }
            seen.extend(self.grounds(model, node)?);
        }
        Ok(model.truth(formula))
    }

    fn unite(&mut self, a: Node, b: Node) {
        let a = self.root(a);
        let b = self.root(b);
        if a != b {
            self.parents.insert(a.max(b), a.min(b));
        }
    }

    pub fn root(&self, mut node: Node) -> Node {
        while let Some(&parent) = self.parents.get(&node) {
            node = parent;
        }
        node
    }

    /// The values of the leaves of these nodes.
    pub fn values(&self, model: &Model, nodes: &[Node]) -> Result<Vec<Value>, End> {
        let mut values = Vec::new();
        for &node in nodes {
            for mut leaf in model.leaves(node)? {
                model.step.spend(2)?;
                values.push(match model.step.ty(leaf).kind() {
                    TypeKind::Bool => Value::Truth(model.truth(leaf)),
                    TypeKind::Nat => Value::Number(model.number(leaf)),
                    _ => {
                        while model.step.form(leaf).op == Op::If {
                            leaf = model.branch(leaf);
                        }
                        Value::Class(self.root(leaf))
                    }
                });
            }
        }
        Ok(values)
    }

    pub fn generation(&self, nodes: &[Node]) -> usize {
        nodes.iter().filter_map(|node| self.nodes.get(node)).copied().max().unwrap_or(0)
    }
}

/// Whether a value is an operation that is stuck, which the solver takes for an unknown function of its parts.
pub fn is_application(step: &Step, node: Node) -> bool {
    match step.form(node).op {
        Op::Binary(operator) => !matches!(operator, Operator::Concat | Operator::Merge),
        Op::Apply | Op::Size | Op::Hat | Op::Member | Op::Dom | Op::Rec | Op::Bar(_) | Op::Search | Op::Mu => true,
        _ => false,
    }
}

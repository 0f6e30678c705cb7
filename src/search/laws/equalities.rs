//! The laws of equality that a model breaks: congruence, transitivity and extensionality.

use super::{End, LAST_GENERATION, Round};
use crate::core::{Operator, Type, TypeKind};
use crate::kernel::{Law, Literal, Node, Op, Polynomial};
use crate::limits::WRITTEN_OUT;
use crate::search::relevance::Value;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::VecDeque;
use std::collections::hash_map::Entry;

/// An operation, the types of its parts, and what the model makes of their leaves.
type Call = (Op, Vec<Type>, Vec<Value>);

/// Applications whose arguments agree, each with the value of its result.
type Group = Vec<(Node, Vec<Value>)>;

impl Round<'_> {
    /// Applications whose arguments the model makes equal, and their results not.
    pub(super) fn congruences(&mut self) -> Result<(), End> {
        for group in self.grouped(|_, _, _| true)? {
            let (first, result) = &group[0];
            for (other, _) in group.iter().filter(|(_, other)| other != result) {
                self.propose(Law::Congruence(*first, self.step.form(*other).parts.clone()), &[*first, *other], 0)?;
            }
        }
        Ok(())
    }

    /// The same, where functions or tables among the arguments are not known to be equal, but may turn out so.
    pub(super) fn speculative_congruences(&mut self) -> Result<(), End> {
        let step = self.step;
        let must_agree = |op: &Op, place: usize, value: &Value| match value {
            _ if place == 0 && matches!(op, Op::Apply | Op::Hat | Op::Member) => true,
            Value::Class(class) => match step.ty(*class).kind() {
                TypeKind::Seq(_) => *op == Op::Size,
                kind => matches!(kind, TypeKind::Variable(_)),
            },
            _ => true,
        };
        for group in self.grouped(must_agree)? {
            for (place, (first, result)) in group.iter().enumerate() {
                for (other, _) in group[place + 1..].iter().filter(|(_, other)| other != result) {
                    self.propose(Law::Congruence(*first, self.step.form(*other).parts.clone()), &[*first, *other], 1)?;
                }
            }
        }
        Ok(())
    }

    /// A recursion is written out, and a power split up, once its count is a sum or a numeral. So this tries the count that
    /// one of the step's own inequalities gives it, and at last the model's.
    pub(super) fn known_counts(&mut self) -> Result<(), End> {
        for node in self.applications.clone() {
            let form = self.step.form(node);
            let place = match form.op {
                Op::Rec => 2,
                Op::Binary(Operator::Power) => 1,
                _ => continue,
            };
            let count = self.step.polynomial(form.parts[place]);
            let value = self.model.sum(&count);
            let mut counts = self.equal_sums(&count)?.into_iter().map(|sum| (sum, 2)).collect::<Vec<_>>();
            if value <= WRITTEN_OUT.into() {
                counts.push((Polynomial::constant(value), LAST_GENERATION));
            }
            for (count, weight) in counts {
                let mut parts = form.parts.clone();
                parts[place] = self.step.value_of(Op::Polynomial(count), &[])?;
                self.propose(Law::Congruence(node, parts), &[node], weight)?;
            }
        }
        Ok(())
    }

    /// What `count` equals by an inequality of the step that the model makes tight.
    fn equal_sums(&self, count: &Polynomial) -> Result<Vec<Polynomial>, End> {
        self.step.spend(self.relevant.nodes.len() / 2)?;
        let own = self.relevant.nodes.iter().filter(|&(_, &generation)| generation == 0);
        let inequalities =
            own.filter_map(|(&node, _)| self.step.as_inequality(Literal { node, is_true: self.model.truth(node) }));
        let tight = inequalities.filter(|inequality| self.model.sum(inequality).is_zero());
        let is_other =
            |sum: &Polynomial| sum.is_never_negative() && !sum.atoms().any(|it| count.atoms().any(|own| own == it));
        Ok(tight.flat_map(|zero| [count.plus(&zero), count.minus(&zero)]).filter(is_other).collect())
    }

    /// The applications, with the values of their results, by the values of those arguments that must agree.
    fn grouped(&self, must_agree: impl Fn(&Op, usize, &Value) -> bool) -> Result<Vec<Group>, End> {
        let mut groups = IndexMap::<Call, Vec<Node>, FxBuildHasher>::default();
        for &node in &self.applications {
            let form = self.step.form(node);
            if form.op == Op::Binary(Operator::Subtract) {
                continue;
            }
            let values = self.relevant.values(self.model, &form.parts)?.into_iter().enumerate();
            let agreeing = values.filter(|(place, value)| must_agree(&form.op, *place, value)).map(|(_, value)| value);
            let types = form.parts.iter().map(|&part| self.step.ty(part)).collect();
            groups.entry((form.op.clone(), types, agreeing.collect())).or_default().push(node);
        }
        let with_result = |node: Node| Ok((node, self.relevant.values(self.model, &[node])?));
        let several = groups.into_values().filter(|group| group.len() > 1);
        several.map(|group| group.into_iter().map(with_result).collect()).collect()
    }

    /// Values that are said to differ must be unconnected, and differ somewhere. What is said to be the same as a value that
    /// is built must agree with it everywhere.
    pub(super) fn equalities(&mut self) -> Result<(), End> {
        let atoms: Vec<Node> =
            self.relevant.nodes.keys().copied().filter(|&it| self.step.form(it).op == Op::Same).collect();
        for &atom in &atoms {
            let [a, b] = self.sides(atom);
            let is_true = self.model.truth(atom);
            if !is_true && self.relevant.root(a) == self.relevant.root(b) {
                for link in self.path(a, b, &atoms)?.windows(2).skip(1) {
                    self.propose(Law::Transitivity(a, link[0], link[1]), &[atom], 0)?;
                }
            } else if (!is_true || self.is_built(a) || self.is_built(b))
                && !matches!(self.step.ty(a).kind(), TypeKind::Variable(_))
            {
                self.propose(Law::Extensionality(a, b), &[atom], 0)?;
            }
        }
        Ok(())
    }

    fn sides(&self, atom: Node) -> [Node; 2] {
        let parts = &self.step.form(atom).parts;
        [parts[0], parts[1]]
    }

    fn is_built(&self, node: Node) -> bool {
        use Op::*;
        matches!(self.step.form(node).op, Lambda(_) | Sequence(_) | Range | Prefix | Empty(_) | Entry | Dom | Binary(_))
    }

    /// A shortest chain of true atoms that connects two values of one class.
    fn path(&self, from: Node, to: Node, atoms: &[Node]) -> Result<Vec<Node>, End> {
        let links: Vec<[Node; 2]> =
            atoms.iter().filter(|&&it| self.model.truth(it)).map(|&it| self.sides(it)).collect();
        let mut towards_end = FxHashMap::from_iter([(to, to)]);
        let mut waiting = VecDeque::from([to]);
        while let Some(reached) = waiting.pop_front() {
            self.step.spend(1 + links.len() / 8)?;
            for &[a, b] in links.iter().filter(|link| link.contains(&reached)) {
                let other = if a == reached { b } else { a };
                if let Entry::Vacant(unreached) = towards_end.entry(other) {
                    unreached.insert(reached);
                    waiting.push_back(other);
                }
            }
        }
        Ok(std::iter::successors(Some(from), |&node| (node != to).then(|| towards_end[&node])).collect())
    }
}

//! What one would not write out on a blackboard: arithmetic, and the inside of the prelude's functions.

use super::graph::{Kind, Node};
use super::{Halt, Licence, Outcome, Reducer};
use crate::core::TypeKind;
use crate::machine::Stop;
use dashu_int::UBig;
use rustc_hash::{FxHashMap, FxHashSet};

/// The ticks that may be spent on tidying the result of one step.
const TIDYING: u64 = 1_000_000;

/// Whether the node is an operator on numbers.
pub fn is_arithmetic(node: &Node) -> bool {
    matches!(&*node.kind(), Kind::Binary(_, ty, ..) if matches!(ty.kind(), TypeKind::Nat))
}

/// The values of shared parts, by address. Each node is kept so that its address is not used again.
type Known = FxHashMap<usize, (Node, Node)>;

impl Reducer<'_> {
    /// The value of a whole arithmetical expression. Its operands are reduced only until they are arithmetic too.
    #[inline(never)]
    pub(super) fn calculate_whole(&mut self, node: &Node) -> Outcome<Node> {
        let mut known = Known::default();
        let value = self.calculate_sharing(node, &mut known)?;
        self.inner_results = known.into_values().filter(|(part, _)| is_arithmetic(part)).collect();
        Ok(value)
    }

    fn calculate_sharing(&mut self, node: &Node, known: &mut Known) -> Outcome<Node> {
        let Kind::Binary(operator, _, left, right) = &*node.kind() else { unreachable!("it is arithmetic") };
        let (left, right) = (self.operand(left, known)?, self.operand(right, known)?);
        self.calculate(*operator, left, right)
    }

    fn operand(&mut self, node: &Node, known: &mut Known) -> Outcome<UBig> {
        while !is_arithmetic(node) && self.step(node)? {}
        if !is_arithmetic(node) {
            return self.number(node);
        }
        if !known.contains_key(&node.address()) {
            let value = self.nested(|this| this.calculate_sharing(node, known))?;
            known.insert(node.address(), (node.target(), value));
        }
        self.number(&known[&node.address()].1)
    }

    /// Reduces the body of a function of the prelude as far as it can without calling a bar recursor.
    pub(super) fn pass_over(&mut self, body: &Node) -> Outcome<()> {
        self.aside.licence = Licence::NoCalls;
        let outcome = self.evaluate_aside(body).or_else(deferred).and_then(|()| {
            self.aside.licence = Licence::Speculate { until: self.ticks + TIDYING };
            self.tidy(body, &mut FxHashSet::default()).or_else(deferred)
        });
        self.aside.licence = Licence::Anything;
        outcome
    }

    /// Reduces a node until it is a value or a part of the term in view.
    pub(super) fn evaluate_aside(&mut self, node: &Node) -> Outcome<()> {
        while self.is_aside(node) && self.step(node)? {}
        Ok(())
    }

    /// Evaluates the lazy parts that this step made, so that `map succ [1, 2]` gives `[2, 3]`.
    fn tidy(&mut self, node: &Node, seen: &mut FxHashSet<usize>) -> Outcome<()> {
        if !self.is_aside(node) || seen.contains(&node.address()) {
            return Ok(());
        }
        match self.evaluate_aside(node) {
            Ok(()) | Err(Halt::Deferred | Halt::Stopped(Stop::Memory)) => {}
            halted => return halted,
        }
        if !self.is_aside(node) || !seen.insert(node.address()) {
            return Ok(());
        }
        self.nested(|this| node.kind().parts().into_iter().try_for_each(|part| this.tidy(part, seen)))
    }
}

fn deferred(halt: Halt) -> Outcome<()> {
    if matches!(halt, Halt::Deferred) { Ok(()) } else { Err(halt) }
}

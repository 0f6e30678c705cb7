//! What one would not write out on a blackboard: arithmetic, the inside of the prelude's functions, and the
//! bookkeeping in the recursors' equations. None of it calls a bar recursor.

use super::graph::{Closure, Kind, Node};
use super::{Grain, Halt, Licence, OrHalt, Reducer};
use crate::core::{Primitive, TypeKind};
use crate::evaluation::Stop;
use rustc_hash::{FxHashMap, FxHashSet};

/// The ticks that may be spent on tidying the result of a function of the prelude, and on an equation's bookkeeping.
const TIDYING: u64 = 1_000_000;
const BOOKKEEPING: u64 = 200;

/// Whether the node is an operator on numbers, or the size of a literal.
pub fn is_arithmetic(node: &Node) -> bool {
    match &*node.kind() {
        Kind::Binary(_, ty, ..) => matches!(ty.kind(), TypeKind::Nat),
        Kind::Apply(function, table) => {
            matches!(*function.kind(), Kind::Primitive(Primitive::Size, _))
                && matches!(*table.kind(), Kind::Sequence(_) | Kind::Table(..))
        }
        _ => false,
    }
}

/// Whether the node is arithmetic on literals throughout, no deeper than `depth`.
fn is_simple_arithmetic(node: &Node, depth: usize) -> bool {
    match &*node.kind() {
        Kind::Number(_) => true,
        Kind::Binary(_, _, left, right) => {
            is_arithmetic(node) && depth > 0 && [left, right].iter().all(|part| is_simple_arithmetic(part, depth - 1))
        }
        _ => is_arithmetic(node),
    }
}

/// The values of the parts of an arithmetical expression, by address.
type Known = FxHashMap<usize, (Node, Node)>;

impl Reducer<'_> {
    pub(super) fn is_on_blackboard(&self, node: &Node) -> bool {
        self.grain == Grain::Blackboard && !self.is_aside(node)
    }

    /// The value of a node. Its arithmetic is all done in the present step; any other redex in it is shown first.
    #[inline(never)]
    pub(super) fn calculate_whole(&mut self, node: &Node) -> OrHalt<Node> {
        let mut known = Known::default();
        let value = self.calculate_part(node, &mut known)?;
        self.inner_results = known.into_values().filter(|(part, _)| is_arithmetic(part)).collect();
        Ok(value)
    }

    fn calculate_part(&mut self, node: &Node, known: &mut Known) -> OrHalt<Node> {
        while !is_arithmetic(node) {
            if !self.step(node)? {
                return Ok(node.clone());
            }
        }
        if let Some((_, value)) = known.get(&node.address()) {
            return Ok(value.clone());
        }
        let value = self.nested(|this| match &*node.kind() {
            Kind::Binary(operator, ty, left, right) => {
                let left = this.calculate_part(left, known)?;
                let right = this.calculate_part(right, known)?;
                this.operate(*operator, ty, &left, &right)
            }
            _ => this.contract(node).map(|(_, size)| size),
        })?;
        known.insert(node.address(), (node.target(), value.clone()));
        Ok(value)
    }

    /// Whether a function is a recursor's continuation or extension, which is applied without a step of its own.
    pub(super) fn is_tidied(&self, closure: &Closure) -> bool {
        self.grain == Grain::Blackboard && closure.environment.is_equation
    }

    /// So `p (size s + 1)` reads `BR step base φ [1]`, and not `(\x. BR step base φ [x]) (size [] + 1)`.
    pub(super) fn enter_tidily(&mut self, closure: &Closure, argument: &Node) -> OrHalt<Node> {
        if is_simple_arithmetic(argument, 4) {
            self.speculate(BOOKKEEPING, |this| this.evaluate_aside(argument))?;
        }
        let body = self.enter(closure, std::slice::from_ref(argument))?;
        if matches!(*body.kind(), Kind::If(..)) {
            self.speculate(BOOKKEEPING, |this| this.step(&body).map(drop))?;
        }
        Ok(body)
    }

    /// Reduces the body of a function of the prelude as far as it can without calling a bar recursor.
    pub(super) fn pass_over(&mut self, body: &Node) -> OrHalt<()> {
        self.aside.licence = Licence::NoCalls;
        let outcome = self.evaluate_aside(body);
        self.aside.licence = Licence::Anything;
        match outcome {
            Ok(()) | Err(Halt::Deferred) => self.speculate(TIDYING, |this| this.tidy(body, &mut FxHashSet::default())),
            halted => halted,
        }
    }

    /// Reduces a node until it is a value or a part of the term in view.
    pub(super) fn evaluate_aside(&mut self, node: &Node) -> OrHalt<()> {
        while self.is_aside(node) && self.step(node)? {}
        Ok(())
    }

    /// Evaluates the lazy parts that this step made, so that `map succ [1, 2]` gives `[2, 3]`.
    fn tidy(&mut self, node: &Node, seen: &mut FxHashSet<usize>) -> OrHalt<()> {
        if seen.contains(&node.address()) {
            return Ok(());
        }
        excused(self.evaluate_aside(node))?;
        if !self.is_aside(node) || !seen.insert(node.address()) {
            return Ok(());
        }
        self.nested(|this| node.kind().parts().into_iter().try_for_each(|part| this.tidy(part, seen)))
    }

    /// Does as much as is cheap of some work that nothing needs yet.
    fn speculate(&mut self, ticks: u64, work: impl FnOnce(&mut Self) -> OrHalt<()>) -> OrHalt<()> {
        let outer = std::mem::replace(&mut self.aside.licence, Licence::Speculate { until: self.ticks + ticks });
        let outcome = work(self);
        self.aside.licence = outer;
        excused(outcome)
    }
}

/// Work that nothing needs may be given up.
fn excused(outcome: OrHalt<()>) -> OrHalt<()> {
    match outcome {
        Err(Halt::Deferred | Halt::Stuck | Halt::Stopped(Stop::Memory)) => Ok(()),
        outcome => outcome,
    }
}

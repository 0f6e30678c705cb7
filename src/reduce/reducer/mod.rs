//! Call-by-need reduction, one step at a time.
//!
//! A term is a `graph`, and a step overwrites its redex with the result, so that all uses share it.
//!
//! One printed step may stand for many: `BR-extend` includes running the control. The nodes of the printed term are
//! *in view*. The nodes that a step makes for its own work are *aside*, and their reductions are not shown. If that
//! work needs the value of a node in view, as when the control reads an unevaluated element, the reductions of that
//! node are shown first, as steps of their own.

mod branches;
mod data;
mod folding;
mod forms;
mod graph;
mod instantiate;
mod primitives;
mod readback;
mod recursors;
mod search;
mod shortcuts;

pub use readback::View;

use super::Reduction;
use super::rule::Rule;
use crate::core::{Calls, DefinitionId, Recursor, Term, Type};
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::stack::deep;
use crate::types::Checked;
use dashu_int::UBig;
use graph::{Entries, Kind, Ledger, Node, Status};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The native stack that one level of evaluation takes.
const FRAME_BYTES: usize = 1_200;
const TICKS_PER_CHECK: u64 = 1 << 10;
/// A tick takes about as long as this many steps of the machine.
const STEPS_PER_TICK: u64 = 20;
const HUGE_BYTES: usize = 16 << 10;

/// How much one step does.
#[derive(Clone, Copy, PartialEq)]
pub enum Grain {
    /// As little as it can.
    Detail,
    /// What one would write as a line on a blackboard.
    Blackboard,
    /// No step is shown.
    Unwatched,
}

/// Why a node has no value.
pub enum Halt {
    Stopped(Stop),
    /// It needs the value of a variable.
    Stuck,
    /// The [`Licence`] forbids a step that it needs. That step will be made, and shown, later.
    Deferred,
    /// The watcher wants no more steps.
    Enough,
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Halt {
        Halt::Stopped(stop)
    }
}

pub type OrHalt<T> = Result<T, Halt>;

/// A step that is about to be made.
pub struct Step {
    /// The term with its redex marked.
    pub view: View,
    pub rule: Rule,
    /// The recursors' calls that were made on the way, and have no step of their own.
    pub calls_inside: Calls,
}

pub trait Watcher: Supervisor {
    fn watch(&mut self, _: Step) -> OrHalt<()> {
        Ok(())
    }
}

/// Which reductions may happen without being shown.
#[derive(Clone, Copy, Default, PartialEq)]
enum Licence {
    #[default]
    Anything,
    /// Any but a call of a bar recursor, which deserves a line of its own.
    NoCalls,
    /// For work that only tidies the output: no calls, no change to a node in view, and it gives up once the
    /// count of ticks passes `until`.
    Speculate { until: u64 },
}

/// The hidden work of the step that will be shown next.
#[derive(Clone, Copy, Default)]
struct Aside {
    /// The stamp on the nodes that this work makes, which tells them from those in view.
    maker: u64,
    licence: Licence,
    calls: Calls,
}

pub struct Reducer<'a> {
    reduction: Reduction<'a>,
    watcher: &'a mut dyn Watcher,
    grain: Grain,
    ledger: Ledger,
    aside: Aside,
    /// The nodes in view that are being worked on, from the whole term inwards.
    path: Vec<Node>,
    /// In the one step from `(1 + 2) * 3` to 9, the part `1 + 2` with its value 3. Another use of that part must
    /// become 3 in the same step.
    inner_results: Vec<(Node, Node)>,
    folds: Vec<folding::Fold>,
    /// The definitions that are not functions, which are evaluated only once.
    constants: FxHashMap<DefinitionId, Vec<(Vec<Type>, Node)>>,
    equations: FxHashMap<Recursor, Checked>,
    /// For each function that an `exists` under way is trying, the points decided so far.
    answers: Vec<Entries>,
    searches: usize,
    /// How many binders have been entered, and how many of them enclose this place.
    variables_made: usize,
    binders: usize,
    progress: Progress,
    /// A measure of the work done: one for each node visited.
    ticks: u64,
    depth: usize,
    /// The bytes of the term that is being read back.
    output_bytes: usize,
}

impl<'a> Reducer<'a> {
    pub fn new(reduction: Reduction<'a>, watcher: &'a mut dyn Watcher, grain: Grain) -> Reducer<'a> {
        Reducer {
            reduction,
            watcher,
            grain,
            ledger: Ledger::default(),
            aside: Aside::default(),
            path: Vec::new(),
            inner_results: Vec::new(),
            folds: Vec::new(),
            constants: FxHashMap::default(),
            equations: FxHashMap::default(),
            answers: Vec::new(),
            searches: 0,
            variables_made: 0,
            binders: 0,
            progress: Progress::default(),
            ticks: 0,
            depth: 0,
            output_bytes: 0,
        }
    }

    /// Evaluates `term` completely, showing each step to the watcher, and gives the result.
    pub fn calculation(&mut self, term: &Term) -> OrHalt<View> {
        let whole = self.instantiate(term, &Default::default())?;
        self.path.push(whole.clone());
        self.aside.maker = u64::MAX;
        self.complete(&whole)?;
        self.view(&whole, &Default::default())
    }

    /// Reduces a node until its outermost form is settled.
    fn evaluate(&mut self, node: &Node) -> OrHalt<Rc<Kind>> {
        while self.step(node)? {}
        self.kind_of(node)
    }

    /// The form of a node. Copying or comparing a huge one takes as long as many ticks, so the watcher is asked first.
    fn kind_of(&mut self, node: &Node) -> OrHalt<Rc<Kind>> {
        let kind = node.kind();
        if kind.bytes() > HUGE_BYTES {
            self.watcher.check(self.progress)?;
        }
        Ok(kind)
    }

    /// Makes one step at the node itself, after those that it needs below. Gives `false` for a value.
    fn step(&mut self, node: &Node) -> OrHalt<bool> {
        if self.is_value(node) {
            return Ok(false);
        }
        if node.status() == Status::Stuck {
            return Err(Halt::Stuck);
        }
        let outcome = self.nested(|this| {
            if this.is_aside(node) {
                this.contract(node).map(|(_, result)| result)
            } else {
                this.contract_in_view(node)
            }
        });
        if matches!(outcome, Err(Halt::Stuck)) {
            if self.grain == Grain::Unwatched
                && self.searches == 0
                && let Some(choice) = self.commuted(node)?
            {
                node.overwrite(choice);
            }
            node.set_status(Status::Stuck);
        }
        node.overwrite(outcome?);
        Ok(true)
    }

    #[inline(never)]
    fn contract_in_view(&mut self, node: &Node) -> OrHalt<Node> {
        if self.is_speculating() {
            return Err(Halt::Deferred);
        }
        let outer = std::mem::replace(&mut self.aside, Aside { maker: self.ticks, ..Aside::default() });
        self.path.push(node.clone());
        let outcome = self.contract(node).and_then(|(rule, result)| self.show(rule).map(|()| result));
        for (part, value) in self.inner_results.drain(..) {
            part.overwrite(value);
        }
        self.path.pop();
        self.aside = outer;
        outcome
    }

    #[inline(never)]
    fn show(&mut self, rule: Rule) -> OrHalt<()> {
        if matches!(rule, Rule::Unseen) {
            return Ok(());
        }
        let Some(view) = self.view_of_redex()? else { return Ok(()) };
        self.watcher.watch(Step { view, rule, calls_inside: self.aside.calls })
    }

    fn is_aside(&self, node: &Node) -> bool {
        node.maker() == self.aside.maker
    }

    fn is_speculating(&self) -> bool {
        matches!(self.aside.licence, Licence::Speculate { .. })
    }

    /// Runs `work` one level deeper, if the limits allow.
    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> OrHalt<T>) -> OrHalt<T> {
        self.tick()?;
        self.depth += 1;
        let outcome = deep(|| work(self));
        self.depth -= 1;
        outcome
    }

    fn tick(&mut self) -> OrHalt<()> {
        self.ticks += 1;
        if self.ticks.is_multiple_of(TICKS_PER_CHECK) {
            self.watcher.check(Progress { steps: TICKS_PER_CHECK * STEPS_PER_TICK, ..self.progress })?;
        }
        match self.aside.licence {
            Licence::Speculate { until } if self.ticks > until => Err(Halt::Deferred),
            _ if self.free_bytes() == 0 => Err(Stop::Memory.into()),
            _ => Ok(()),
        }
    }

    fn free_bytes(&self) -> u64 {
        const WHILE_SPECULATING: u64 = 1 << 20;
        let used = self.ledger.bytes() + self.depth * FRAME_BYTES + self.output_bytes;
        let free = self.reduction.memory.saturating_sub(used as u64);
        if self.is_speculating() { free.min(WHILE_SPECULATING) } else { free }
    }

    /// A sequence of `length` elements, each made from its position. One that cannot fit is refused at once.
    fn tabulate(&mut self, length: &UBig, element: impl Fn(&Self, usize) -> Node) -> OrHalt<Node> {
        let fits = |&length: &usize| length as u64 <= self.free_bytes() / Node::BYTES as u64;
        let length = usize::try_from(length).ok().filter(fits).ok_or(Stop::Memory)?;
        let elements = (0..length).map(|index| self.tick().map(|()| element(self, index))).collect::<OrHalt<_>>()?;
        Ok(self.make(Kind::Sequence(elements)))
    }

    fn make(&self, kind: Kind) -> Node {
        self.ledger.node(kind, self.aside.maker)
    }

    fn applied(&self, function: &Node, argument: &Node) -> Node {
        self.make(Kind::Apply(function.clone(), argument.clone()))
    }
}

//! Call-by-need reduction, one step at a time.
//!
//! A term is a `graph`. To step a node is to work out what it reduces to, and then overwrite it. That work is done
//! aside, on new nodes, which is how one step can hold a whole bar test or a function of the prelude. When the work
//! needs the value of an older node, that node is part of the term in view, so its steps are shown first.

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

use super::Setting;
use super::rule::Rule;
use crate::core::{Calls, DefinitionId, Recursor, Term, Type};
use crate::machine::{Progress, Stop, Supervisor};
use crate::stack::deep;
use crate::types::Checked;
use dashu_int::UBig;
use graph::{Entries, Kind, Ledger, Node, Status};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The native stack that one level of evaluation takes.
const FRAME_BYTES: usize = 1_200;
const TICKS_PER_CHECK: u64 = 1 << 10;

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
    /// It needs a step that is left for later, to be made in view.
    Deferred,
    /// The watcher wants no more steps.
    Enough,
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Halt {
        Halt::Stopped(stop)
    }
}

pub type Outcome<T> = Result<T, Halt>;

/// A step that is about to be made.
pub struct Step {
    /// The term with its redex marked.
    pub view: View,
    pub rule: Rule,
    /// The recursors' calls that were made on the way, and have no step of their own.
    pub calls_inside: Calls,
}

pub trait Watcher: Supervisor {
    fn watch(&mut self, _: Step) -> Outcome<()> {
        Ok(())
    }
}

/// What a step may do aside.
#[derive(Clone, Copy, Default, PartialEq)]
enum Licence {
    #[default]
    Anything,
    /// It leaves the recursors' calls to be made in view.
    NoCalls,
    /// Nor may it touch the term in view, or go on past this tick, since nothing needs the result yet.
    Speculate { until: u64 },
}

/// The work on the innermost step in view.
#[derive(Clone, Copy, Default)]
struct Aside {
    /// It marks the nodes that this work makes.
    maker: u64,
    licence: Licence,
    calls: Calls,
}

pub struct Reducer<'a> {
    setting: Setting<'a>,
    watcher: &'a mut dyn Watcher,
    grain: Grain,
    ledger: Ledger,
    aside: Aside,
    /// The nodes in view that are being worked on, from the whole term inwards.
    path: Vec<Node>,
    /// The parts of an arithmetical redex, with their values. They may be shared with other places in the term.
    inner_results: Vec<(Node, Node)>,
    folds: Vec<folding::Fold>,
    /// The definitions that are not functions, which are evaluated only once.
    constants: FxHashMap<DefinitionId, Vec<(Vec<Type>, Node)>>,
    equations: FxHashMap<Recursor, Checked>,
    /// The values so far of each function that the running searches have chosen.
    answers: Vec<Entries>,
    searches: usize,
    /// How many binders have been entered, and how many of them enclose this place.
    variables_made: usize,
    binders: usize,
    progress: Progress,
    ticks: u64,
    depth: usize,
    /// The bytes of the term that is being read back.
    output_bytes: usize,
}

impl<'a> Reducer<'a> {
    pub fn new(setting: Setting<'a>, watcher: &'a mut dyn Watcher, grain: Grain) -> Reducer<'a> {
        Reducer {
            setting,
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
    pub fn calculation(&mut self, term: &Term) -> Outcome<View> {
        let whole = self.instantiate(term, &Default::default())?;
        self.path.push(whole.clone());
        self.aside.maker = u64::MAX;
        self.complete(&whole)?;
        self.view(&whole, &Default::default())
    }

    /// Reduces a node until its outermost form is settled.
    fn evaluate(&mut self, node: &Node) -> Outcome<Rc<Kind>> {
        while self.step(node)? {}
        Ok(node.kind())
    }

    /// Makes one step at the node itself, after those that it needs below. Gives `false` for a value.
    fn step(&mut self, node: &Node) -> Outcome<bool> {
        if self.is_value(node) {
            return Ok(false);
        }
        if node.status() == Status::Stuck {
            return Err(Halt::Stuck);
        }
        let outcome = self.nested(|this| match this.is_aside(node) {
            true => this.contract(node).map(|(_, result)| result),
            false => this.contract_in_view(node),
        });
        if matches!(outcome, Err(Halt::Stuck)) {
            node.set_status(Status::Stuck);
        }
        node.overwrite(outcome?);
        Ok(true)
    }

    #[inline(never)]
    fn contract_in_view(&mut self, node: &Node) -> Outcome<Node> {
        if self.is_speculating() {
            return Err(Halt::Deferred);
        }
        let outer = std::mem::replace(&mut self.aside, Aside { maker: self.ticks, ..Aside::default() });
        self.path.push(node.clone());
        let outcome = self.contract(node).and_then(|(rule, result)| self.show(rule).map(|()| result));
        self.inner_results.drain(..).for_each(|(part, value)| part.overwrite(value));
        self.path.pop();
        self.aside = outer;
        outcome
    }

    #[inline(never)]
    fn show(&mut self, rule: Rule) -> Outcome<()> {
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
    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.tick()?;
        self.depth += 1;
        let outcome = deep(|| work(self));
        self.depth -= 1;
        outcome
    }

    fn tick(&mut self) -> Outcome<()> {
        self.ticks += 1;
        if self.ticks.is_multiple_of(TICKS_PER_CHECK) {
            self.watcher.check(self.progress)?;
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
        let free = self.setting.memory.saturating_sub(used as u64);
        if self.is_speculating() { free.min(WHILE_SPECULATING) } else { free }
    }

    /// A sequence of `length` elements, each made from its position. One that cannot fit is refused at once.
    fn tabulate(&mut self, length: &UBig, element: impl Fn(&Self, usize) -> Node) -> Outcome<Node> {
        let fits = |&length: &usize| length as u64 <= self.free_bytes() / Node::BYTES as u64;
        let length = usize::try_from(length).ok().filter(fits).ok_or(Stop::Memory)?;
        let elements = (0..length).map(|index| self.tick().map(|()| element(self, index))).collect::<Outcome<_>>()?;
        Ok(self.make(Kind::Sequence(elements)))
    }

    fn make(&self, kind: Kind) -> Node {
        self.ledger.node(kind, self.aside.maker)
    }

    fn applied(&self, function: &Node, argument: &Node) -> Node {
        self.make(Kind::Apply(function.clone(), argument.clone()))
    }
}

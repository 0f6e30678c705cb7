//! A call-by-need machine.
//!
//! # The model
//!
//! `compile` turns a term into instructions on registers (`code`), and `execute` runs them. A value is one word:
//! a small number, or the address of an object on the `heap`. What is put off is a thunk, an object that holds code
//! and the variables that it uses. An instruction that needs a thunk's value runs it, overwrites it with the result,
//! and starts again.
//!
//! Frames lie on a `stack` that is an ordinary vector, so depth is bounded only by memory. Every few thousand steps the
//! run returns to `drive`, which collects garbage and asks the [`Supervisor`] whether to go on. Entering a thunk does
//! not change it, so a run may be dropped at any such point and leave every definition usable.
//!
//! The primitives, the recursors among them, are written in `runtime.t` on a few `native` operations.
//! Values carry no types: the word 0 is `zero` at all of them.

mod big_numbers;
mod code;
mod compile;
mod drive;
mod execute;
mod heap;
mod listing;
mod native;
mod operation;
mod readback;
mod shape;
mod stack;
mod trace;
mod trial;

pub use readback::{Shown, Style};
pub use trace::{Call, Entry, Read, Trace};
pub use trial::Prepared;

use crate::core::{Calls, Program, Term};
use crate::evaluation::{Progress, SearchPath, Stop, Supervisor};
use compile::{Compiler, Demand, Initial};
use heap::{Heap, Kind, Roots, Tag, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Optimised,
    /// Evaluates in just the order that the language describes.
    Plain,
    /// Plain, and records the recursors' calls.
    Traced,
}

/// What every use of the machine needs from outside.
pub struct Run<'a> {
    pub program: &'a Program,
    pub supervisor: &'a mut dyn Supervisor,
    /// In bytes.
    pub memory: u64,
}

/// A value that the machine keeps until [`Machine::release`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Held(usize);

pub struct Machine {
    compiler: Compiler,
    threaded: execute::Threaded,
    stack: stack::Stack,
    state: State,
    pace: drive::Pace,
    schedule: drive::Schedule,
}

/// What instructions act on, apart from the stack.
#[derive(Default)]
struct State {
    heap: Heap,
    globals: Roots,
    held: Roots,
    progress: Progress,
    /// The present attempt of each `exists` under way.
    searches: Vec<SearchPath>,
    has_searched: bool,
    recorder: trace::Recorder,
    /// The steps left before the next pause, and those left to a side computation.
    fuel: i64,
    allowance: Option<i64>,
    memory_words: usize,
}

impl State {
    fn new() -> State {
        State { heap: Heap::new(), ..State::default() }
    }
}

impl Machine {
    pub fn new(mode: Mode) -> Machine {
        Machine {
            compiler: Compiler::new(mode),
            threaded: Default::default(),
            stack: Default::default(),
            state: State::new(),
            pace: drive::Pace::USUAL,
            schedule: Default::default(),
        }
    }

    /// One that pauses and collects all the time, so that small terms try the collector too.
    #[cfg(test)]
    pub fn restless(mode: Mode) -> Machine {
        Machine { pace: drive::Pace { slice: 1, nursery: 16 }, ..Machine::new(mode) }
    }

    /// Makes every definition unevaluated, and starts the counts from zero.
    pub fn make_cold(&mut self) {
        self.state.globals.truncate(0);
        self.state.progress = Progress::default();
        self.state.has_searched = false;
        self.schedule.peak_words = 0;
    }

    /// Lets go of all that is held. It must follow every run that was stopped.
    pub fn release(&mut self) {
        if self.schedule.needs_new_heap {
            self.state = State::new();
            self.schedule = drive::Schedule::default();
        }
        self.state.held.truncate(0);
        self.state.progress = Progress::default();
        self.stack.base = 0;
        self.stack.trim();
    }

    pub fn calls(&self) -> Calls {
        self.state.progress.calls
    }

    /// Whether the counts since the machine was cold may differ from those of [`Mode::Plain`].
    ///
    /// The optimiser is free to reorder. But the order in which a predicate reads its argument decides which paths
    /// `exists` tries, and so which calls are made: more, fewer, or none at all.
    pub fn order_mattered(&self) -> bool {
        self.compiler.mode == Mode::Optimised && self.state.has_searched && self.compiler.has_recursors
    }

    /// The most memory that the heap and stack have taken since the machine was cold, in bytes.
    pub fn peak_memory(&self) -> u64 {
        8 * self.schedule.peak_words.max(self.state.heap.words()) as u64
    }

    /// A closed term, not yet evaluated.
    pub fn suspend(&mut self, run: &mut Run, term: &Term) -> Result<Held, Stop> {
        self.suspend_for(run, term, Demand::OUTERMOST)
    }

    fn suspend_for(&mut self, run: &mut Run, term: &Term, demand: Demand) -> Result<Held, Stop> {
        let initial = self.compiler.term(run, term, demand)?.initial;
        self.find_constants(run)?;
        let value = initial_value(&mut self.state.heap, &initial);
        Ok(self.hold(value))
    }

    /// Evaluates the new definitions of numbers that take only a moment. Speculation gives up on an unevaluated operand,
    /// so a loop that used such a modulus would build a thunk at every step.
    fn find_constants(&mut self, run: &mut Run) -> Result<(), Stop> {
        const STEPS: i64 = 2_000;
        let first = self.load_globals();
        for slot in first..self.compiler.globals.len() {
            if self.compiler.mode == Mode::Optimised && self.compiler.globals[slot].is_plain_number {
                let constant = self.hold(self.state.globals.values()[slot]);
                let mut steps = STEPS;
                self.on_the_side(&mut steps, |machine| machine.complete(run, constant))?;
            }
        }
        Ok(())
    }

    /// Gives the new globals their unevaluated values, and tells the first of their slots.
    fn load_globals(&mut self) -> usize {
        let first = self.state.globals.values().len();
        for global in &self.compiler.globals[first..] {
            self.state.globals.push(initial_value(&mut self.state.heap, &global.initial));
        }
        first
    }

    /// Evaluates a closed term completely.
    pub fn evaluate(&mut self, run: &mut Run, term: &Term) -> Result<Held, Stop> {
        let held = self.suspend_for(run, term, Demand::COMPLETE)?;
        self.complete(run, held)
    }

    /// Evaluates a value completely.
    pub fn complete(&mut self, run: &mut Run, held: Held) -> Result<Held, Stop> {
        self.call_runtime(run, "completed", self.value(held))
    }

    /// Applies a function, and evaluates the result completely.
    pub fn apply(&mut self, run: &mut Run, function: Held, argument: Held) -> Result<Held, Stop> {
        let request = self.state.heap.data(Kind::Pair, [self.value(function), self.value(argument)]);
        self.call_runtime(run, "applyCompletely", request)
    }

    pub fn pair(&mut self, first: Held, second: Held) -> Held {
        let pair = self.state.heap.data(Kind::Pair, [self.value(first), self.value(second)]);
        self.hold(pair)
    }

    /// Runs `work` for at most `steps`, without counting its calls. Gives nothing if the steps or the memory ran out.
    pub fn on_the_side<T>(
        &mut self,
        steps: &mut i64,
        work: impl FnOnce(&mut Self) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let before = (self.state.progress, self.state.has_searched);
        let outer = self.state.allowance.replace(*steps);
        let outcome = work(self);
        *steps = std::mem::replace(&mut self.state.allowance, outer).unwrap_or(0);
        (self.state.progress, self.state.has_searched) = before;
        match outcome {
            Err(Stop::Allowance | Stop::Memory) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    pub fn is_true(&self, evaluated: Held) -> bool {
        self.value(evaluated) == Value::TRUE
    }

    pub fn small_number(&self, evaluated: Held) -> u64 {
        self.value(evaluated).number()
    }

    pub fn element(&mut self, evaluated: Held, index: usize) -> Option<Held> {
        let sequence = self.value(evaluated);
        (index < self.state.heap.size(sequence).index()).then(|| self.hold(self.state.heap.element(sequence, index)))
    }

    fn hold(&mut self, value: Value) -> Held {
        Held(self.state.held.push(value))
    }

    fn value(&self, held: Held) -> Value {
        self.state.held.values()[held.0]
    }

    fn call_runtime(&mut self, run: &mut Run, name: &'static str, argument: Value) -> Result<Held, Stop> {
        let slot = self.compiler.runtime_slot(run, name)?;
        self.load_globals();
        self.stack.start(self.state.globals.values()[slot], argument);
        let result = self.drive(run)?;
        Ok(self.hold(result))
    }
}

fn initial_value(heap: &mut Heap, initial: &Initial) -> Value {
    match initial {
        Initial::Code(header) => {
            let tag = if header.is(Kind::Thunk) { Tag::Thunk } else { Tag::Function };
            heap.allocate(*header, tag, std::iter::repeat_n(Value::ZERO, header.fields()))
        }
        Initial::Number(number) => heap.store_number(number),
    }
}

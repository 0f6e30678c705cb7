//! Runs the machine in slices, and between them collects garbage and keeps to the limits.

use super::execute::execute;
use super::heap::Value;
use super::stack::WINDOW;
use super::{Machine, Run};
use crate::evaluation::{Progress, Stop};

/// The whole heap is collected once it is this many times what was alive the last time, and has this many words.
const GROWTH: usize = 2;
const SMALLEST_FULL: usize = 256 << 10;

#[derive(Clone, Copy)]
pub struct Pace {
    /// The steps between two pauses.
    pub slice: i64,
    /// Young objects are collected once they take this many words.
    pub nursery: usize,
}

impl Pace {
    /// A pause comes every few tens of microseconds, and the young objects fit in a processor's second cache.
    pub const USUAL: Pace = Pace { slice: 2_048, nursery: 48 << 10 };
}

#[derive(Default)]
pub struct Schedule {
    /// What was alive, on the heap and the stack, after the last full collection.
    live_words: usize,
    pub peak_words: usize,
    /// Those that the supervisor has not been told of.
    steps: u64,
    /// The heap is full, or a collection was interrupted half-way.
    pub needs_new_heap: bool,
}

impl Machine {
    pub(super) fn drive(&mut self, run: &mut Run) -> Result<Value, Stop> {
        self.state.memory_words = usize::try_from(run.memory / 8).unwrap_or(usize::MAX);
        self.state.searches.clear();
        // Printing an earlier value is no part of this run.
        self.state.heap.take_effort();
        loop {
            let steps = std::mem::take(&mut self.schedule.steps);
            run.supervisor.check(Progress { steps, ..self.state.progress })?;
            self.tidy(run)?;
            let slice = self.state.allowance.unwrap_or(i64::MAX).min(self.pace.slice);
            self.state.fuel = slice;
            let outcome =
                execute(&self.compiler.code, &mut self.threaded, &mut self.stack, &mut self.state, run.supervisor)?;
            let spent = slice - self.state.fuel;
            self.schedule.steps += spent.unsigned_abs();
            if let Some(allowance) = &mut self.state.allowance {
                *allowance -= spent;
            }
            match (outcome, self.state.allowance) {
                (Some(value), _) => return Ok(value),
                (None, Some(..=0)) => return Err(Stop::Allowance),
                (None, _) => {}
            }
        }
    }

    fn tidy(&mut self, run: &mut Run) -> Result<(), Stop> {
        let outside = self.stack.words.len() - WINDOW + self.state.held.values().len() + self.state.recorder.words();
        self.schedule.peak_words = self.schedule.peak_words.max(self.state.heap.words() + outside);
        // A full collection needs room for a copy of all that survives it.
        let room = self.state.memory_words.saturating_sub(outside) / 2;
        if self.state.heap.young_words() > self.pace.nursery.min(room / 4) {
            self.collect(run, false)?;
        }
        if self.state.heap.words() > (GROWTH * self.schedule.live_words).max(SMALLEST_FULL).min(room) {
            self.collect(run, true)?;
            self.stack.trim();
            self.schedule.live_words = self.state.heap.words() + self.stack.base / 2;
            // Any nearer to the limit, the run would do little but collect.
            if self.state.heap.words() > room / 8 * 7 {
                self.schedule.needs_new_heap = true;
                return Err(Stop::Memory);
            }
        }
        Ok(())
    }

    fn collect(&mut self, run: &mut Run, everything: bool) -> Result<(), Stop> {
        let progress = self.state.progress;
        let mut check = || run.supervisor.check(progress).inspect_err(|_| self.schedule.needs_new_heap = true);
        let mut collection = self.state.heap.collect(everything);
        collection.keep_roots(&mut self.state.globals);
        collection.keep_roots(&mut self.state.held);
        self.stack.keep_alive(&self.compiler.code, &mut collection, &mut check)?;
        while collection.scan() {
            check()?;
        }
        collection.finish();
        Ok(())
    }
}

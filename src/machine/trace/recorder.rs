//! Notes each call while the run lasts, and evaluates nothing.

use super::Read;
use crate::limits::RECORDED_CALLS;
use crate::machine::heap::{Heap, Roots, Value};
use crate::machine::operation::Native;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// How many separate points or runs of points are kept of what one control reads.
const MOST_READS: usize = 32;

/// A call while the run lasts. Its values are indices into what the machine holds.
pub struct Record {
    pub parent: Option<usize>,
    pub site: usize,
    /// A root's state, or another call's new key, which its new entry follows.
    pub first_held: usize,
    pub control: Option<usize>,
    pub reads: Option<Rc<[Read<usize>]>>,
    pub is_bar: bool,
    pub result: Option<usize>,
}

#[derive(Default)]
pub struct Recorder {
    records: Vec<Record>,
    /// What the controls that are still running have read.
    reading: FxHashMap<usize, Vec<Read<usize>>>,
    /// Most controls read the same points at many calls, which then share one list.
    read_lists: FxHashSet<Rc<[Read<usize>]>>,
    is_over: bool,
}

impl Recorder {
    pub fn words(&self) -> usize {
        // Reading a record back takes about as much again.
        self.records.len() * 2 * size_of::<Record>() / 8
    }

    /// To the running code a call is its index plus 1, and 0 is no call.
    pub fn record(
        &mut self,
        native: Native,
        [first, second, third]: [Value; 3],
        heap: &Heap,
        held: &mut Roots,
    ) -> Value {
        if native == Native::TraceEnter {
            if self.is_over || self.records.len() == RECORDED_CALLS {
                return Value::ZERO;
            }
            let parent = second.index().checked_sub(1);
            let extension = heap.field(third, 1);
            let first_held = held.push(if parent.is_none() { heap.field(third, 0) } else { heap.field(extension, 0) });
            held.push(heap.field(extension, 1));
            self.records.push(Record {
                parent,
                site: first.index(),
                first_held,
                control: None,
                reads: None,
                is_bar: false,
                result: None,
            });
            return Value::count(self.records.len());
        }
        if self.is_over {
            return third;
        }
        let Some(call) = first.index().checked_sub(1) else { return third };
        match native {
            Native::TraceRead if self.records[call].reads.is_none() => {
                note(self.reading.entry(call).or_default(), second, held)
            }
            Native::TraceControl => {
                self.records[call].control = Some(held.push(second));
                self.records[call].is_bar = third == Value::TRUE;
                self.close_reads(call);
            }
            Native::TraceLeave => self.records[call].result = Some(held.push(second)),
            _ => {}
        }
        third
    }

    /// Gives up the records. Later calls, such as those that sample a function, are not noted.
    pub fn finish(&mut self) -> Vec<Record> {
        for call in 0..self.records.len() {
            if self.records[call].reads.is_none() {
                self.close_reads(call);
            }
        }
        std::mem::replace(self, Recorder { is_over: true, ..Recorder::default() }).records
    }

    fn close_reads(&mut self, call: usize) {
        let mut reads = self.reading.remove(&call).unwrap_or_default();
        reads.sort();
        reads.dedup_by(|next, earlier| match (next, earlier) {
            (Read::Run(from, to), Read::Run(_, end)) if *from <= *end + 1 => {
                *end = (*end).max(*to);
                true
            }
            _ => false,
        });
        let shared = self.read_lists.get(&reads[..]).cloned().unwrap_or_else(|| reads.into());
        self.read_lists.insert(shared.clone());
        self.records[call].reads = Some(shared);
    }
}

fn note(reads: &mut Vec<Read<usize>>, key: Value, held: &mut Roots) {
    let number = key.number();
    for read in reads.iter_mut() {
        match read {
            Read::Run(from, to) if key.is_small() && number + 1 >= *from && number <= *to + 1 => {
                *from = number.min(*from);
                *to = number.max(*to);
                return;
            }
            Read::Point(index) if held.values()[*index] == key => return,
            _ => {}
        }
    }
    match reads.len() {
        ..MOST_READS if key.is_small() => reads.push(Read::Run(number, number)),
        ..MOST_READS => reads.push(Read::Point(held.push(key))),
        MOST_READS => reads.push(Read::More),
        _ => {}
    }
}

//! Records the recursors' calls during a run, and reads them back afterwards.

use super::heap::{Heap, Roots, Value};
use super::operation::Native;
use super::readback::{Reader, Sketch};
use super::shape::{Shape, ShapeKind};
use super::{Held, Machine, Run, Stop, Style};
use crate::core::{Calls, Recursor};
use crate::limits::RECORDED_CALLS;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// How many separate points or runs of points are kept of what one control reads.
const MOST_READS: usize = 32;
/// How many entries are kept of the state that a recursion starts from.
const MOST_INITIAL: usize = 200;
/// The width at which one entry or result is cut short.
const WIDTH: usize = 400;

/// The calls of one run.
#[derive(Debug, Default)]
pub struct Trace {
    /// In order of entry, so a call comes after its parent. Its index is its id.
    pub calls: Vec<Call>,
    /// All that were made, which is more than were recorded only past [`RECORDED_CALLS`].
    pub counts: Calls,
}

/// Values are printed, with `_` for a part that the run never needed.
#[derive(Debug)]
pub struct Call {
    /// The call whose continuation made this one.
    pub parent: Option<usize>,
    pub recursor: Recursor,
    /// The one entry that its state has over its parent's; for a root, the first entries of its state.
    pub added: Box<[Entry]>,
    /// The size of its state.
    pub size: usize,
    /// The control's value. `MBR` and `BBC` have none.
    pub control: Option<Rc<str>>,
    /// The points that the control read, or for `MBR` and `BBC` the outcome.
    pub reads: Rc<[Read<Rc<str>>]>,
    pub is_bar: bool,
    pub result: Rc<str>,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: Rc<str>,
    pub value: Rc<str>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Read<Point> {
    /// The numbers from one to the other, inclusive.
    Run(u64, u64),
    /// Any other key.
    Point(Point),
    /// More were read than are listed.
    More,
}

/// A call while the run lasts. Its values are indices into what the machine holds.
struct Record {
    parent: Option<usize>,
    site: usize,
    /// A root's state, or another call's new key, which its new entry follows.
    first_held: usize,
    control: Option<usize>,
    reads: Option<Rc<[Read<usize>]>>,
    is_bar: bool,
    result: Option<usize>,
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
            let (parent, extension) = (second.index().checked_sub(1), heap.field(third, 1));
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
        let Some(call) = first.index().checked_sub(1).filter(|_| !self.is_over) else { return third };
        match native {
            Native::TraceRead if self.records[call].reads.is_none() => {
                note(self.reading.entry(call).or_default(), second, held)
            }
            Native::TraceControl => {
                (self.records[call].control, self.records[call].is_bar) =
                    (Some(held.push(second)), third == Value::TRUE);
                self.close_reads(call);
            }
            Native::TraceLeave => self.records[call].result = Some(held.push(second)),
            _ => {}
        }
        third
    }

    fn close_reads(&mut self, call: usize) -> Rc<[Read<usize>]> {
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
        self.records[call].reads.get_or_insert(shared).clone()
    }
}

fn note(reads: &mut Vec<Read<usize>>, key: Value, held: &mut Roots) {
    let number = key.number();
    for read in reads.iter_mut() {
        match read {
            Read::Run(from, to) if key.is_small() && number + 1 >= *from && number <= *to + 1 => {
                return (*from, *to) = (number.min(*from), number.max(*to));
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

/// Sketches each distinct value once. Its number stands for its text until that is filled in.
struct Texts<'a, 'run> {
    reader: Reader<'a, 'run>,
    sketches: Vec<Sketch>,
    numbers: FxHashMap<(Value, Shape), usize>,
}

impl Texts<'_, '_> {
    fn of(&mut self, value: Value, shape: Shape) -> Result<usize, Stop> {
        let value = self.reader.machine.state.heap.evaluated(value).unwrap_or(value);
        if let Some(&number) = self.numbers.get(&(value, shape)) {
            return Ok(number);
        }
        self.sketches.push(self.reader.sketch(value, shape, WIDTH)?);
        self.numbers.insert((value, shape), self.sketches.len() - 1);
        Ok(self.sketches.len() - 1)
    }

    fn held(&mut self, index: usize, shape: Shape) -> Result<usize, Stop> {
        self.of(self.reader.machine.value(Held(index)), shape)
    }
}

/// A call whose texts are still numbers.
struct Draft {
    added: Box<[(usize, usize)]>,
    size: usize,
    control: Option<usize>,
    reads: usize,
    result: Option<usize>,
}

impl Machine {
    /// Ends the recording of a [`super::Mode::Traced`] machine.
    pub fn trace(&mut self, run: &mut Run, style: Style) -> Result<Trace, Stop> {
        let mut recorder =
            std::mem::replace(&mut self.state.recorder, Recorder { is_over: true, ..Recorder::default() });
        let (counts, nat) = (self.calls(), self.compiler.shapes.intern(ShapeKind::Nat));
        let mut texts =
            Texts { reader: Reader::new(self, run, style), sketches: Vec::new(), numbers: FxHashMap::default() };
        let (mut drafts, mut read_lists, mut list_numbers) = (Vec::<Draft>::new(), Vec::new(), FxHashMap::default());
        for call in 0..recorder.records.len() {
            let reads = recorder.records[call].reads.clone().unwrap_or_else(|| recorder.close_reads(call));
            let record = &recorder.records[call];
            let site = texts.reader.machine.compiler.sites[record.site];
            let (key, entry, is_sequence) = match texts.reader.machine.compiler.shapes.kind(site.state) {
                ShapeKind::Partial(key, entry) => (key, entry, false),
                ShapeKind::Seq(entry) => (nat, entry, true),
                _ => unreachable!("a recursor's state is a table"),
            };
            let (added, size) = match record.parent.map(|parent| drafts[parent].size) {
                Some(size) if is_sequence => {
                    (vec![(texts.of(Value::count(size), nat)?, texts.held(record.first_held + 1, entry)?)], size + 1)
                }
                Some(size) => {
                    (vec![(texts.held(record.first_held, key)?, texts.held(record.first_held + 1, entry)?)], size + 1)
                }
                None => initial_state(&mut texts, Held(record.first_held), (key, entry), is_sequence)?,
            };
            let reads = *list_numbers.entry((reads.as_ptr(), key)).or_insert_with(|| {
                read_lists.push(describe_reads(&mut texts, &reads, key));
                read_lists.len() - 1
            });
            let control = record.control.map(|control| texts.held(control, key)).transpose()?;
            let result = record.result.map(|result| texts.held(result, site.result)).transpose()?;
            drafts.push(Draft { added: added.into(), size, control, reads, result });
        }

        let Texts { mut reader, sketches, .. } = texts;
        let texts: Vec<Rc<str>> =
            sketches.into_iter().map(|sketch| Ok(reader.fill(sketch)?.into())).collect::<Result<_, Stop>>()?;
        let read_lists: Vec<_> =
            read_lists.into_iter().map(|list| Ok(spell_reads(list?, &texts))).collect::<Result<_, Stop>>()?;
        let calls = recorder.records.iter().zip(drafts).map(|(record, draft)| Call {
            parent: record.parent,
            recursor: self.compiler.sites[record.site].recursor,
            added: draft
                .added
                .iter()
                .map(|&(key, value)| Entry { key: texts[key].clone(), value: texts[value].clone() })
                .collect(),
            size: draft.size,
            control: draft.control.map(|control| texts[control].clone()),
            reads: Rc::clone(&read_lists[draft.reads]),
            is_bar: record.is_bar,
            result: draft.result.map_or_else(|| "_".into(), |result| texts[result].clone()),
        });
        Ok(Trace { calls: calls.collect(), counts })
    }
}

/// The first entries of a root's state, and its size. One that was never evaluated has a single entry of blanks.
fn initial_state(
    texts: &mut Texts,
    state: Held,
    (key, entry): (Shape, Shape),
    is_sequence: bool,
) -> Result<(Vec<(usize, usize)>, usize), Stop> {
    let (machine, heap) = (&texts.reader.machine, &texts.reader.machine.state.heap);
    let state = machine.value(state);
    let size = heap.evaluated(state).map_or(1, |state| heap.size(state).index());
    let entries = match heap.evaluated(state) {
        None => vec![(state, state)],
        Some(state) if is_sequence => {
            (0..size.min(MOST_INITIAL)).map(|index| (Value::count(index), heap.element(state, index))).collect()
        }
        Some(state) => machine.entries(state, key),
    };
    let added =
        entries.into_iter().take(MOST_INITIAL).map(|(at, value)| Ok((texts.of(at, key)?, texts.of(value, entry)?)));
    Ok((added.collect::<Result<_, Stop>>()?, size))
}

/// Replaces held values by the numbers of their texts. `true` and `()` are small numbers too, but make no runs.
fn describe_reads(texts: &mut Texts, reads: &[Read<usize>], key: Shape) -> Result<Vec<Read<usize>>, Stop> {
    let mut described = Vec::new();
    for read in reads {
        match *read {
            Read::Run(from, to) if texts.reader.machine.compiler.shapes.kind(key) != ShapeKind::Nat => {
                (from..=to).try_for_each(|point| {
                    texts.of(Value::small(point), key).map(|text| described.push(Read::Point(text)))
                })?;
            }
            Read::Point(held) => described.push(Read::Point(texts.held(held, key)?)),
            ref other => described.push(other.clone()),
        }
    }
    Ok(described)
}

fn spell_reads(reads: Vec<Read<usize>>, texts: &[Rc<str>]) -> Rc<[Read<Rc<str>>]> {
    let mut spelt: Vec<Read<Rc<str>>> = Vec::new();
    for read in reads {
        let read = match read {
            Read::Run(from, to) => Read::Run(from, to),
            Read::Point(text) => Read::Point(texts[text].clone()),
            Read::More => Read::More,
        };
        spelt.extend((!spelt.contains(&read)).then_some(read));
    }
    spelt.into()
}

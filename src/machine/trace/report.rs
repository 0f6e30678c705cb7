//! Prints the values of recorded calls.
//!
//! All are sketched before any function is sampled, so that sampling cannot fill in a part that the run never needed.

use super::recorder::Record;
use super::{Call, Entry, Read, Trace};
use crate::evaluation::Stop;
use crate::machine::heap::Value;
use crate::machine::readback::{Reader, Sketch};
use crate::machine::shape::{Shape, ShapeKind};
use crate::machine::{Held, Machine, Run, Style};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The calls share so many bytes for printing a value each, within the two bounds for one value.
const WIDTH_IN_ALL: usize = 8_000_000;
const NARROWEST: usize = 60;
const WIDEST: usize = 2_000;
/// How many entries are read of the states that recursions start from, all together.
const INITIAL_ENTRIES: usize = 1_000_000;

/// A call whose texts are still the numbers of sketches.
struct Draft {
    added: Box<[(usize, usize)]>,
    size: Option<usize>,
    control: Option<usize>,
    /// The number of a list.
    reads: usize,
    result: Option<usize>,
}

/// Sketches each distinct value, and each distinct list of points read, once.
struct Drafter<'a, 'run> {
    reader: Reader<'a, 'run>,
    width: usize,
    initial_entries_left: usize,
    sketches: Vec<Sketch>,
    sketch_numbers: FxHashMap<(Value, Shape), usize>,
    read_lists: Vec<Vec<Read<usize>>>,
    list_numbers: FxHashMap<(*const Read<usize>, Shape), usize>,
}

/// The types in a recursor's state.
#[derive(Clone, Copy)]
struct StateShape {
    key: Shape,
    entry: Shape,
    is_sequence: bool,
}

impl Machine {
    /// Ends the recording of a [`crate::machine::Mode::Traced`] machine.
    pub fn trace(&mut self, run: &mut Run, style: Style) -> Result<Trace, Stop> {
        let records = self.state.recorder.finish();
        let counts = self.calls();
        let mut drafter = Drafter {
            reader: Reader::new(self, run, style),
            width: (WIDTH_IN_ALL / records.len().max(1)).clamp(NARROWEST, WIDEST),
            initial_entries_left: INITIAL_ENTRIES,
            sketches: Vec::new(),
            sketch_numbers: FxHashMap::default(),
            read_lists: Vec::new(),
            list_numbers: FxHashMap::default(),
        };
        let mut drafts: Vec<Draft> = Vec::new();
        for record in &records {
            drafts.push(drafter.draft(record, record.parent.map(|parent| &drafts[parent]))?);
        }

        let Drafter { mut reader, sketches, read_lists, .. } = drafter;
        let texts: Vec<Rc<str>> =
            sketches.into_iter().map(|sketch| Ok(reader.fill(sketch)?.into())).collect::<Result<_, Stop>>()?;
        let read_lists: Vec<_> = read_lists.into_iter().map(|list| spell_reads(list, &texts)).collect();
        let entry = |&(key, value): &(usize, usize)| Entry { key: texts[key].clone(), value: texts[value].clone() };
        let calls = records.iter().zip(drafts).map(|(record, draft)| Call {
            parent: record.parent,
            recursor: self.compiler.sites[record.site].recursor,
            added: draft.added.iter().map(entry).collect(),
            size: draft.size,
            control: draft.control.map(|control| texts[control].clone()),
            reads: Rc::clone(&read_lists[draft.reads]),
            is_bar: record.is_bar,
            result: draft.result.map_or_else(|| "_".into(), |result| texts[result].clone()),
        });
        Ok(Trace { calls: calls.collect(), counts })
    }
}

impl Drafter<'_, '_> {
    fn draft(&mut self, record: &Record, parent: Option<&Draft>) -> Result<Draft, Stop> {
        let compiler = &mut self.reader.machine.compiler;
        let site = compiler.sites[record.site];
        let state = match compiler.shapes.kind(site.state) {
            ShapeKind::Partial(key, entry) => StateShape { key, entry, is_sequence: false },
            ShapeKind::Seq(entry) => {
                StateShape { key: compiler.shapes.intern(ShapeKind::Nat), entry, is_sequence: true }
            }
            _ => unreachable!("a recursor's state is a table"),
        };
        let (entries, size) = match parent.map(|parent| parent.size) {
            Some(None) => (Vec::new(), None),
            Some(Some(size)) => {
                let key = if state.is_sequence { Value::count(size) } else { self.held(record.first_held) };
                (vec![(key, self.held(record.first_held + 1))], Some(size + 1))
            }
            None => self.initial_state(self.held(record.first_held), state),
        };
        let added = entries
            .into_iter()
            .map(|(key, value)| Ok((self.sketch(key, state.key)?, self.sketch(value, state.entry)?)));
        Ok(Draft {
            added: added.collect::<Result<_, Stop>>()?,
            size,
            control: record.control.map(|control| self.sketch(self.held(control), state.key)).transpose()?,
            reads: self.read_list(record.reads.as_deref().unwrap_or_default(), state.key)?,
            result: record.result.map(|result| self.sketch(self.held(result), site.result)).transpose()?,
        })
    }

    fn held(&self, index: usize) -> Value {
        self.reader.machine.value(Held(index))
    }

    fn sketch(&mut self, value: Value, shape: Shape) -> Result<usize, Stop> {
        let value = self.reader.machine.state.heap.evaluated(value).unwrap_or(value);
        if let Some(&number) = self.sketch_numbers.get(&(value, shape)) {
            return Ok(number);
        }
        self.sketches.push(self.reader.sketch(value, shape, self.width)?);
        self.sketch_numbers.insert((value, shape), self.sketches.len() - 1);
        Ok(self.sketches.len() - 1)
    }

    /// The entries of a root's state, and its size.
    fn initial_state(&mut self, state: Value, shape: StateShape) -> (Vec<(Value, Value)>, Option<usize>) {
        let machine = &self.reader.machine;
        let heap = &machine.state.heap;
        let Some(state) = heap.evaluated(state) else { return (Vec::new(), None) };
        let size = heap.size(state).index();
        let Some(left) = self.initial_entries_left.checked_sub(size) else { return (Vec::new(), Some(size)) };
        self.initial_entries_left = left;
        if shape.is_sequence {
            ((0..size).map(|index| (Value::count(index), heap.element(state, index))).collect(), Some(size))
        } else {
            (machine.entries(state, shape.key), Some(size))
        }
    }

    /// Replaces held values by the numbers of their sketches. `true` and `()` are small numbers too, but make no runs.
    fn read_list(&mut self, reads: &[Read<usize>], key: Shape) -> Result<usize, Stop> {
        if let Some(&number) = self.list_numbers.get(&(reads.as_ptr(), key)) {
            return Ok(number);
        }
        let mut list = Vec::new();
        for read in reads {
            match *read {
                Read::Run(from, to) if self.reader.machine.compiler.shapes.kind(key) != ShapeKind::Nat => {
                    for point in from..=to {
                        list.push(Read::Point(self.sketch(Value::small(point), key)?));
                    }
                }
                Read::Point(index) => list.push(Read::Point(self.sketch(self.held(index), key)?)),
                ref other => list.push(other.clone()),
            }
        }
        self.read_lists.push(list);
        self.list_numbers.insert((reads.as_ptr(), key), self.read_lists.len() - 1);
        Ok(self.read_lists.len() - 1)
    }
}

fn spell_reads(reads: Vec<Read<usize>>, texts: &[Rc<str>]) -> Rc<[Read<Rc<str>>]> {
    let mut spelt: Vec<Read<Rc<str>>> = Vec::new();
    for read in reads {
        let read = match read {
            Read::Run(from, to) => Read::Run(from, to),
            Read::Point(text) => Read::Point(texts[text].clone()),
            Read::More => Read::More,
        };
        if !spelt.contains(&read) {
            spelt.push(read);
        }
    }
    spelt.into()
}

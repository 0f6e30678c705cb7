//! The recursors' calls in one run. `recorder` notes them as it goes, and `report` prints their values afterwards.

mod recorder;
mod report;

pub(super) use recorder::Recorder;

use crate::core::{Calls, Recursor};
use std::rc::Rc;

/// The calls of one run.
#[derive(Debug, Default)]
pub struct Trace {
    /// In order of entry, so a call comes after its parent. Its index is its id.
    pub calls: Vec<Call>,
    /// All that were made, which is more than were recorded only past [`crate::limits::RECORDED_CALLS`].
    pub counts: Calls,
}

/// Values are printed, with `_` for a part that the run never needed.
#[derive(Debug)]
pub struct Call {
    /// The call whose continuation made this one.
    pub parent: Option<usize>,
    pub recursor: Recursor,
    /// The one entry that its state has over its parent's; for a root, all of its state's entries,
    /// or none once the roots' states have grown too large together.
    pub added: Box<[Entry]>,
    /// The size of its state. `MBR` and `BBC` may never need the state that they start from, and then have no entries.
    pub size: Option<usize>,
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

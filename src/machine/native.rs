//! The native operations, which `runtime.t` builds the primitives from.

use super::State;
use super::heap::{Kind, Tag, Value};
use super::operation::Native;
use crate::evaluation::{SearchPath, Stop};

impl State {
    #[inline(never)]
    pub(super) fn native(&mut self, native: Native, [first, second, third]: [Value; 3]) -> Result<Value, Stop> {
        let words_before = self.heap.words();
        let heap = &mut self.heap;
        let result = match native {
            Native::Snoc | Native::SnocEvaluated | Native::IsRight | Native::Reserve => {
                unreachable!("it has its own instruction")
            }
            Native::Concat => heap.concat(first, second).ok_or(Stop::Memory)?,
            Native::Extend => heap.extend(first, second).ok_or(Stop::Memory)?,
            Native::Merge => heap.merge(first, second),
            Native::Insert => heap.insert(first, second, third),
            Native::Member => Value::truth(heap.find(second, first).is_some()),
            Native::Dom => heap.sequence_of(heap.entries(first).into_iter().map(|(key, _)| key)),

            Native::IsPair => Value::truth(heap.header(first).is(Kind::Pair)),
            Native::IsAtom => Value::truth(!first.has(Tag::Data) || heap.header(first).is(Kind::Big)),
            Native::Parts => heap.parts(first),

            Native::NewCell => heap.data(Kind::Left, [first]),
            Native::ReadCell => heap.field(first, 0),
            Native::WriteCell => {
                heap.overwrite(first, 0, second);
                Value::ZERO
            }
            Native::BeginSearch | Native::Decide | Native::NextPath | Native::EndSearch => {
                self.search(native, first.index())
            }
            Native::TraceEnter | Native::TraceRead | Native::TraceControl | Native::TraceLeave => {
                self.recorder.record(native, [first, second, third], heap, &mut self.held)
            }
        };
        // What allocates much should bring the next collection nearer.
        self.fuel -= ((self.heap.words() - words_before) / 16) as i64;
        Ok(result)
    }

    fn search(&mut self, native: Native, index: usize) -> Value {
        match (native, self.searches.get_mut(index)) {
            (Native::BeginSearch, _) => {
                self.has_searched = true;
                self.searches.push(SearchPath::default());
                Value::count(self.searches.len() - 1)
            }
            (Native::Decide, Some(path)) => Value::truth(path.next_bit()),
            (Native::NextPath, Some(path)) => Value::truth(path.successor().map(|next| *path = next).is_some()),
            _ => {
                self.searches.truncate(index);
                Value::ZERO
            }
        }
    }
}

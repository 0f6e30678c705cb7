//! Prints values.
//!
//! It takes two passes, because showing a function's first values means running it, and that could evaluate parts
//! that must be shown as never needed. The first pass only reads the heap, and leaves a gap for each function.

use super::heap::{Kind, Tag, Value};
use super::shape::{Keys, Shape, ShapeKind};
use super::{Held, Machine, Run};
use crate::core::Type;
use crate::evaluation::{Progress, Stop};
use crate::stack::deep;
use rustc_hash::FxHashMap;

/// The steps that sampling may take for one function, and for all that are printed together.
const STEPS_EACH: i64 = 2_000_000;
const STEPS_IN_ALL: i64 = 20_000_000;
const SAMPLE_WIDTH: usize = 60;
const WORDS_PER_CHECK: usize = 1 << 12;

#[derive(Clone, Copy)]
pub struct Style {
    pub unicode: bool,
    /// Past about this many bytes, the rest is left out.
    pub width: usize,
    /// How many values of a function are shown.
    pub samples: usize,
}

pub struct Shown {
    pub text: String,
    pub is_shortened: bool,
}

/// The text of a value, and for each gap in it the offset and the function.
#[derive(Default)]
pub(super) struct Sketch {
    text: String,
    gaps: Vec<(usize, usize)>,
    is_shortened: bool,
}

/// A function that is shown by its first values. It has a text once it has been sampled.
struct Sampled {
    held: Held,
    result: Shape,
    text: Option<String>,
}

pub(super) struct Reader<'a, 'run> {
    pub machine: &'a mut Machine,
    run: &'a mut Run<'run>,
    style: Style,
    functions: Vec<Sampled>,
    /// Addresses are good only in the first pass.
    function_at: FxHashMap<(Value, Shape), usize>,
    steps_left: i64,
    words_unchecked: usize,
}

impl Machine {
    /// What has been evaluated of a value, with `_` for the rest.
    pub fn show(&mut self, run: &mut Run, held: Held, ty: &Type, style: Style) -> Result<Shown, Stop> {
        let value = self.value(held);
        let shape = self.compiler.shapes.of(ty, &[]);
        let mut reader = Reader::new(self, run, style);
        let sketch = reader.sketch(value, shape, style.width)?;
        Ok(Shown { is_shortened: sketch.is_shortened, text: reader.fill(sketch)? })
    }
}

impl<'a, 'run> Reader<'a, 'run> {
    pub fn new(machine: &'a mut Machine, run: &'a mut Run<'run>, style: Style) -> Self {
        Reader {
            machine,
            run,
            style,
            functions: Vec::new(),
            function_at: FxHashMap::default(),
            steps_left: STEPS_IN_ALL,
            words_unchecked: 0,
        }
    }

    pub fn sketch(&mut self, value: Value, shape: Shape, width: usize) -> Result<Sketch, Stop> {
        let mut writer = Writer { reader: self, sketch: Sketch::default(), width };
        writer.value(value, shape)?;
        Ok(writer.sketch)
    }

    pub fn fill(&mut self, sketch: Sketch) -> Result<String, Stop> {
        if sketch.gaps.is_empty() {
            return Ok(sketch.text);
        }
        let mut text = String::new();
        let mut copied = 0;
        for (offset, index) in sketch.gaps {
            if self.functions[index].text.is_none() {
                self.functions[index].text =
                    Some(self.sample(self.functions[index].held, self.functions[index].result)?);
            }
            text += &sketch.text[copied..offset];
            copied = offset;
            text += self.functions[index].text.as_deref().unwrap_or_default();
        }
        Ok(text + &sketch.text[copied..])
    }

    fn sample(&mut self, function: Held, result: Shape) -> Result<String, Stop> {
        self.tick(1)?;
        let granted = self.steps_left.min(STEPS_EACH);
        let samples = if granted > 0 { self.style.samples } else { 0 };
        let mut text = String::new();
        let mut steps = granted;
        let held_before = self.machine.state.held.values().len();
        for index in 0..samples {
            let argument = self.machine.hold(Value::count(index));
            let Some(value) =
                self.machine.on_the_side(&mut steps, |machine| machine.apply(self.run, function, argument))?
            else {
                break;
            };
            text += &self.sketch(self.machine.value(value), result, SAMPLE_WIDTH)?.text;
            text += ", ";
        }
        self.machine.state.held.truncate(held_before);
        self.steps_left -= granted - steps;
        Ok(if text.is_empty() { "<fun>".to_owned() } else { format!("<fun: {text}...>") })
    }

    /// Counts so many words as read, and now and then asks whether to go on.
    fn tick(&mut self, words: usize) -> Result<(), Stop> {
        self.words_unchecked += words;
        if self.words_unchecked < WORDS_PER_CHECK {
            return Ok(());
        }
        let steps = std::mem::take(&mut self.words_unchecked) as u64;
        self.run.supervisor.check(Progress { steps, ..self.machine.state.progress })
    }
}

struct Writer<'w, 'a, 'run> {
    reader: &'w mut Reader<'a, 'run>,
    sketch: Sketch,
    width: usize,
}

impl Writer<'_, '_, '_> {
    fn push(&mut self, ascii: &str, unicode: &str) {
        self.sketch.text += if self.reader.style.unicode { unicode } else { ascii };
    }

    /// Writes `...` and tells so, if the text has reached its width.
    fn is_full(&mut self) -> bool {
        const GAP_WIDTH: usize = 20;
        let is_full = self.sketch.text.len() + GAP_WIDTH * self.sketch.gaps.len() > self.width;
        if is_full {
            self.sketch.text += "...";
            self.sketch.is_shortened = true;
        }
        is_full
    }

    fn field(&self, object: Value, index: usize) -> Value {
        self.reader.machine.state.heap.field(object, index)
    }

    fn value(&mut self, value: Value, shape: Shape) -> Result<(), Stop> {
        self.reader.tick(1)?;
        if self.sketch.text.len() as u64 > self.reader.run.memory / 4 {
            return Err(Stop::Memory);
        }
        let Some(value) = self.reader.machine.state.heap.evaluated(value) else {
            self.sketch.text.push('_');
            return Ok(());
        };
        match self.kind(value, shape) {
            ShapeKind::Nat => self.number(value)?,
            ShapeKind::Bool => self.sketch.text += if value == Value::ZERO { "false" } else { "true" },
            ShapeKind::Unit => self.sketch.text += "()",
            ShapeKind::Opaque => self.sketch.text += if value == Value::ZERO { "zero" } else { "<fun>" },
            ShapeKind::Arrow(argument, result) => self.function(value, argument, result),
            _ if self.is_full() => {}
            ShapeKind::Product(..) => deep(|| self.tuple(value, shape))?,
            ShapeKind::Sum(left, right) => deep(|| self.sum(value, left, right))?,
            ShapeKind::Seq(element) => deep(|| self.sequence(value, element))?,
            ShapeKind::Partial(key, entry) => deep(|| self.partial(value, key, entry))?,
        }
        Ok(())
    }

    /// The kind of `shape`, or where that is opaque, what the value itself shows.
    fn kind(&self, value: Value, shape: Shape) -> ShapeKind {
        let header = || self.reader.machine.state.heap.header(value);
        match self.reader.machine.compiler.shapes.kind(shape) {
            ShapeKind::Opaque if value == Value::ZERO || value.has(Tag::Function) => ShapeKind::Opaque,
            ShapeKind::Opaque if value.is_small() || header().is(Kind::Big) => ShapeKind::Nat,
            ShapeKind::Opaque if header().is(Kind::Pair) => ShapeKind::Product(shape, shape),
            ShapeKind::Opaque if header().is(Kind::Sequence) => ShapeKind::Seq(shape),
            ShapeKind::Opaque if header().is(Kind::Map) => ShapeKind::Partial(shape, shape),
            ShapeKind::Opaque => ShapeKind::Sum(shape, shape),
            kind => kind,
        }
    }

    fn number(&mut self, number: Value) -> Result<(), Stop> {
        const ENDS: usize = 20;
        self.reader.tick(self.reader.machine.state.heap.limbs(number).len())?;
        let Reader { machine, run, .. } = &mut *self.reader;
        let digits = if number.is_small() {
            number.number().to_string()
        } else {
            machine.state.decimal(number, run.supervisor)?
        };
        if digits.len() > self.width.max(4 * ENDS) {
            self.sketch.text +=
                &format!("{}...{} ({} digits)", &digits[..ENDS], &digits[digits.len() - ENDS..], digits.len());
            self.sketch.is_shortened = true;
        } else {
            self.sketch.text += &digits;
        }
        Ok(())
    }

    fn function(&mut self, function: Value, argument: Shape, result: Shape) {
        let Reader { machine, functions, function_at, .. } = &mut *self.reader;
        if machine.compiler.shapes.kind(argument) != ShapeKind::Nat || !machine.compiler.shapes.is_first_order(result) {
            self.sketch.text += "<fun>";
            return;
        }
        let index = *function_at.entry((function, result)).or_insert_with(|| {
            functions.push(Sampled { held: machine.hold(function), result, text: None });
            functions.len() - 1
        });
        self.sketch.gaps.push((self.sketch.text.len(), index));
    }

    fn tuple(&mut self, mut tuple: Value, mut shape: Shape) -> Result<(), Stop> {
        self.sketch.text.push('(');
        while let Some(pair) = self.reader.machine.state.heap.evaluated(tuple)
            && let ShapeKind::Product(first, rest) = self.kind(pair, shape)
        {
            self.value(self.field(pair, 0), first)?;
            self.sketch.text += ", ";
            tuple = self.field(pair, 1);
            shape = rest;
        }
        self.value(tuple, shape)?;
        self.sketch.text.push(')');
        Ok(())
    }

    fn sum(&mut self, sum: Value, left: Shape, right: Shape) -> Result<(), Stop> {
        let heap = &self.reader.machine.state.heap;
        let inner = self.field(sum, 0);
        let (side, shape) = if heap.header(sum).is(Kind::Right) { ("inr ", right) } else { ("inl ", left) };
        let is_nested =
            heap.evaluated(inner).is_some_and(|inner| matches!(self.kind(inner, shape), ShapeKind::Sum(..)));
        self.sketch.text += side;
        self.sketch.text += if is_nested { "(" } else { "" };
        self.value(inner, shape)?;
        self.sketch.text += if is_nested { ")" } else { "" };
        Ok(())
    }

    /// Writes `count` things with commas between them, as far as there is room.
    fn list(&mut self, count: usize, mut write: impl FnMut(&mut Self, usize) -> Result<(), Stop>) -> Result<(), Stop> {
        for index in 0..count {
            self.sketch.text += if index > 0 { ", " } else { "" };
            if self.is_full() {
                break;
            }
            write(self, index)?;
        }
        Ok(())
    }

    fn sequence(&mut self, sequence: Value, element: Shape) -> Result<(), Stop> {
        self.push("[", "⟨");
        self.list(self.reader.machine.state.heap.size(sequence).index(), |writer, index| {
            writer.value(writer.reader.machine.state.heap.element(sequence, index), element)
        })?;
        self.push("]", "⟩");
        Ok(())
    }

    fn partial(&mut self, partial: Value, key: Shape, value: Shape) -> Result<(), Stop> {
        if partial == Value::ZERO {
            self.push("{}", "∅");
            return Ok(());
        }
        let entries = self.reader.machine.entries(partial, key);
        self.reader.tick(self.reader.machine.state.heap.take_effort() as usize)?;
        self.sketch.text.push('{');
        self.list(entries.len(), |writer, index| {
            writer.value(entries[index].0, key)?;
            writer.push(" => ", " ↦ ");
            writer.value(entries[index].1, value)
        })?;
        self.sketch.text.push('}');
        Ok(())
    }
}

impl Machine {
    /// The keys and values of an evaluated partial function, in the order of `dom`.
    pub(super) fn entries(&self, partial: Value, key: Shape) -> Vec<(Value, Value)> {
        let heap = &self.state.heap;
        if self.compiler.shapes.keys(key) != Keys::Listed || heap.header(partial).is(Kind::Map) {
            return heap.entries(partial);
        }
        let pairs = (0..heap.size(partial).index()).map(|index| heap.element(partial, index));
        pairs.map(|pair| (heap.field(pair, 0), heap.field(pair, 1))).collect()
    }
}

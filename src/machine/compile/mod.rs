//! Compiles core terms to instructions, a definition at a time and only those that a run can reach.
//!
//! A definition is compiled once for each choice of its constrained type variables, so `==`, keys and `exists`
//! know their types. Each becomes a `tree`, and goes through these passes. `optimise` runs all but the first and the last.
//!
//! | pass | what it does |
//! |---|---|
//! | `lower` | spells out patterns and primitives, with `runtime.t` (read by `runtime`) and `by_type` |
//! | `simplify` | inlines small functions and what is used once (`occurrences`), with `folding` for constants |
//! | `recursion` | turns each `rec` into a loop or a recursive function |
//! | `fusion` | removes a sequence that is made only for a loop to read |
//! | `appending` | removes one that is made only to be joined to a loop's own |
//! | `strictness` | finds what is certain to be needed, down to the parts of pairs (`demand`), and so needs no thunk |
//! | `peeling` | tests for a recursive function's base case before calling it |
//! | `emit` | chooses registers and instructions, with jumps for the functions that are `loops` |
//!
//! Every term terminates, so order is free; but no pass may evaluate a call that the program would not,
//! or evaluate one twice. Nor may it move work out of a branch: the tree is untyped, and only the test of a `case`
//! says what shape its arm's value has. [`Mode::Plain`] skips the optimising passes.

mod appending;
mod by_type;
mod demand;
mod emit;
mod folding;
mod fusion;
mod loops;
mod lower;
mod occurrences;
mod optimise;
mod peeling;
mod recursion;
mod runtime;
mod simplify;
mod strictness;
mod tree;

pub use demand::Demand;

use super::code::{Code, Length};
use super::heap::Header;
use super::operation::Operation;
use super::shape::{Shape, Shapes};
use super::{Mode, Run};
use crate::core::{DefinitionId, Program, Recursor, Term, Type};
use crate::evaluation::{Progress, Stop};
use dashu_int::UBig;
use rustc_hash::FxHashMap;
use tree::{Expr, Form, Slot, Supply};

/// About what compiling takes, with the trees that are kept for inlining.
const BYTES_PER_INSTRUCTION: u64 = 256;
/// A tight limit on a run's memory still leaves this much for its code.
const LEAST_FOR_CODE: u64 = 250_000_000;

/// What a global slot holds.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Symbol {
    Definition(DefinitionId, Vec<Shape>),
    Runtime(&'static str),
    Equality(Shape),
    Element(Shape),
    Number(UBig),
}

/// A global before anything has been evaluated.
pub enum Initial {
    /// A closure or thunk that captures nothing.
    Code(Header),
    Number(UBig),
}

pub struct Global {
    pub initial: Initial,
    /// The addresses of its instructions.
    pub code: std::ops::Range<usize>,
    /// Its tree, if that is worth inlining.
    unfolding: Option<Unfolding>,
    /// For a function, whether it is certain to evaluate each parameter. Otherwise empty.
    strict: Vec<bool>,
    /// Whether evaluating it may call a bar recursor.
    has_calls: bool,
    /// It is a definition of a number that makes no call, so no count can tell when it is evaluated.
    pub is_plain_number: bool,
}

impl Global {
    fn large_number(number: UBig) -> Global {
        Global {
            initial: Initial::Number(number),
            code: 0..0,
            unfolding: None,
            strict: Vec::new(),
            has_calls: false,
            is_plain_number: false,
        }
    }

    /// How many parameters it takes before it does any work.
    fn arity(&self) -> usize {
        self.strict.len()
    }
}

/// A tree that may be copied to where its name is used.
struct Unfolding {
    tree: Expr,
    /// Its number of nodes.
    size: usize,
}

/// A use of a bar recursor in traced code, with the types to print its calls by.
#[derive(Clone, Copy)]
pub struct Site {
    pub recursor: Recursor,
    pub state: Shape,
    pub result: Shape,
}

pub struct Compiler {
    pub mode: Mode,
    pub code: Code,
    pub shapes: Shapes,
    pub globals: Vec<Global>,
    pub sites: Vec<Site>,
    /// Whether any code so far mentions a bar recursor.
    pub has_recursors: bool,
    slots: FxHashMap<Symbol, Slot>,
    supply: Supply,
}

impl Compiler {
    pub fn new(mode: Mode) -> Compiler {
        Compiler {
            mode,
            code: Code::new(),
            shapes: Shapes::default(),
            globals: Vec::new(),
            sites: Vec::new(),
            has_recursors: false,
            slots: FxHashMap::default(),
            supply: Supply::default(),
        }
    }

    /// Compiles a closed term, whose value will be under `demand`.
    pub fn term(&mut self, run: &mut Run, term: &Term, demand: Demand) -> Result<Global, Stop> {
        let expr = lower::lower(self, run, term, &[])?;
        self.finish(expr, demand, self.mode)
    }

    /// Compiles a closed term quickly. Also gives the length of the code before it, but after the globals that it names.
    pub fn unoptimised(&mut self, run: &mut Run, term: &Term) -> Result<(Global, Length), Stop> {
        let expr = lower::lower(self, run, term, &[])?;
        let start = self.code.length();
        Ok((self.finish(expr, Demand::OUTERMOST, Mode::Plain)?, start))
    }

    /// What a slot holds, for a listing.
    pub fn name_of(&self, slot: usize, program: &Program) -> String {
        let symbol = self.slots.iter().find(|(_, known)| **known == Slot(slot)).map(|(symbol, _)| symbol);
        match symbol {
            Some(Symbol::Definition(id, _)) => program[*id].name.to_string(),
            Some(Symbol::Runtime(name)) => format!("{name} of the runtime"),
            Some(Symbol::Equality(_)) => "an equality".to_owned(),
            Some(Symbol::Element(_)) => "the element of a search".to_owned(),
            Some(Symbol::Number(_)) | None => "a large number".to_owned(),
        }
    }

    /// The slot of a function of `runtime.t`.
    pub fn runtime_slot(&mut self, run: &mut Run, name: &'static str) -> Result<usize, Stop> {
        let Slot(index) = self.slot(run, Symbol::Runtime(name))?;
        Ok(index)
    }

    fn global(&mut self, run: &mut Run, symbol: Symbol) -> Result<Expr, Stop> {
        Ok(Form::Global(self.slot(run, symbol)?).into())
    }

    /// Compiles the symbol, if this is its first use.
    fn slot(&mut self, run: &mut Run, symbol: Symbol) -> Result<Slot, Stop> {
        if let Some(&slot) = self.slots.get(&symbol) {
            return Ok(slot);
        }
        // A few definitions can have exponentially many instances, so compiling is held to the limits too.
        run.supervisor.check(Progress::default())?;
        if self.code.instructions.len() as u64 * BYTES_PER_INSTRUCTION > run.memory.max(LEAST_FOR_CODE) {
            return Err(Stop::Memory);
        }
        let global = crate::stack::deep(|| self.compile(run, &symbol))?;
        let slot = Slot(self.globals.len());
        self.globals.push(global);
        self.slots.insert(symbol, slot);
        Ok(slot)
    }

    fn compile(&mut self, run: &mut Run, symbol: &Symbol) -> Result<Global, Stop> {
        let program = run.program;
        let expr = match symbol {
            Symbol::Definition(id, types) => lower::lower(self, run, &program[*id].term, types)?,
            Symbol::Runtime(name) => runtime::lower(self, run, name)?,
            Symbol::Equality(shape) => self.define_equality(run, *shape)?,
            Symbol::Element(shape) => self.define_element(run, *shape)?,
            Symbol::Number(number) => return Ok(Global::large_number(number.clone())),
        };
        let mut global = self.finish(expr, Demand::OUTERMOST, self.mode)?;
        let is_number = matches!(symbol, Symbol::Definition(id, _) if program[*id].scheme.ty == Type::nat());
        global.is_plain_number = is_number && !global.has_calls && global.unfolding.is_none();
        Ok(global)
    }

    /// Takes a lowered tree through the remaining passes.
    fn finish(&mut self, mut expr: Expr, demand: Demand, mode: Mode) -> Result<Global, Stop> {
        let has_calls = self.may_call_recursor(&expr);
        // Code with effects must run as it is written.
        let mode = if mode == Mode::Optimised && has_effect(&expr) { Mode::Plain } else { mode };
        let unfolding = if mode == Mode::Optimised {
            optimise::optimise(&mut expr, demand, &self.globals, &mut self.supply)
        } else {
            recursion::open_steps(&mut expr, &mut self.supply);
            recursion::descend(&mut expr, &mut self.supply);
            None
        };

        let mut strict = Vec::new();
        if let Some(function) = expr.function() {
            // Without optimising, no parameter is known to be strict.
            strict.clone_from(&function.strict);
            strict.resize(function.parameters.len(), false);
        }

        let first = self.code.instructions.len();
        let header = emit::emit(&mut self.code, &expr, mode)?;
        let code = first..self.code.instructions.len();
        Ok(Global { initial: Initial::Code(header), code, unfolding, strict, has_calls, is_plain_number: false })
    }

    fn may_call_recursor(&self, expr: &Expr) -> bool {
        expr.nodes().any(|node| match node.form {
            Form::Operation(Operation::Count(_)) => true,
            Form::Global(slot) => self.globals[slot.0].has_calls,
            _ => false,
        })
    }
}

fn has_effect(expr: &Expr) -> bool {
    expr.nodes().any(|node| matches!(node.form, Form::Operation(Operation::Native(native)) if native.has_effect()))
}

//! Every fixed limit. `docs/command-line.md` lists them for users.

/// The largest source file, in bytes.
pub const FILE_BYTES: usize = 16 << 20;

/// How deep brackets, binders, branches, tuples and types may nest.
pub const NESTING: usize = 5_000;

/// How many operators one chain such as `a + b + c` may hold.
pub const OPERATORS: usize = 100_000;

/// The digits of one literal. Reading more would take a noticeable time that nothing can interrupt.
pub const LITERAL_DIGITS: usize = 1_000_000;

/// The nodes of one type, written out as a tree.
pub const TYPE_SIZE: usize = 10_000;

/// The nodes of the large types of one script's definitions together, and what counts as large.
pub const LARGE_TYPES_IN_ALL: usize = 2_000_000;
pub const LARGE_TYPE: usize = 200;

/// The steps that inference may spend on one item.
pub const INFERENCE_STEPS: usize = 20_000_000;

/// The parts of formulas and of programs that one item may build, compare or copy.
pub const PROOF_STEPS: usize = 5_000_000;

/// The steps that the search for one step's certificate may take, and then its check.
pub const STEP_BUDGET: usize = 1_500_000;

/// How deep the evaluation of a step may nest. A browser's stack must hold it.
pub const EVALUATION_DEPTH: usize = 1_000;

/// How many times a step writes out a recursion or a bounded quantifier that has variables in it.
pub const WRITTEN_OUT: usize = 32;

/// What a step may compute from closed terms: the count of one `rec`, and the bits of one power.
pub const COMPUTED_COUNT: usize = 20_000;
pub const COMPUTED_BITS: usize = 100_000;

/// How long a chain of files that import each other may be.
pub const IMPORT_DEPTH: usize = 200;

/// The errors reported for one run, after which checking stops.
pub const ERRORS: usize = 50;

/// The default limit on the memory of an evaluation, in bytes.
pub const DEFAULT_MEMORY: u64 = 2_000_000_000;

/// The calls that a tree records. Later ones are only counted.
pub const RECORDED_CALLS: usize = 1_000_000;

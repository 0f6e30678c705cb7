//! Tests that span the layers: properties of random terms and proofs, mangled scripts, and the library's page.
//!
//! `BARREC_CASES=100000 cargo test testing::` tries more random cases, and `BARREC_SEED` says where to start.

mod fuel;
mod generator;
mod kernel;
mod library_page;
mod machines;
mod mangled_scripts;
mod pipelines;
mod proofs;
mod random_proof;
mod recursions;
mod reduction;
pub mod spellings;
mod sums;
mod threading;
mod words;

use crate::core::{Definition, Program};
use crate::machine::Run;
use crate::semantics;
use crate::syntax::parse;
use crate::syntax::tree::ItemKind;
use crate::types::{Binding, Checked, Context, Purpose, Rank, Scope};
use generator::Generator;

const PRELUDE: &str = include_str!("../../stdlib/prelude.t");

/// The prelude and the definitions made so far.
struct World {
    program: Program,
    scope: Scope,
    prelude: Scope,
}

impl World {
    fn new() -> World {
        let mut world = World { program: Program::default(), scope: Scope::of_primitives(), prelude: Scope::default() };
        world.read(PRELUDE);
        world.prelude = world.scope.clone();
        world
    }

    /// With `cost n`, a number that takes n + 2 calls to find, so that the counts tell what was evaluated.
    fn with_cost() -> World {
        let mut world = World::new();
        world.read("def cost n = BR (\\_ p. p 0) size (\\_. n) []");
        world
    }

    /// Makes the definitions of `script`, and gives its last term.
    fn read(&mut self, script: &str) -> Option<Checked> {
        let mut last = None;
        for item in parse(script) {
            let context = Context::new(script, &self.program, &self.scope);
            let rejected = |errors| panic!("{script}\nis rejected: {errors:?}");
            match &item.kind {
                ItemKind::Def { name, function, .. } => {
                    let Checked { term, scheme } = context.definition(name, function).unwrap_or_else(rejected);
                    let definition = Definition {
                        name: name.name.clone(),
                        scheme,
                        term,
                        in_prelude: script == PRELUDE,
                        in_library: false,
                        has_quantifier: false,
                    };
                    let binding = Binding::Definition(self.program.add(definition));
                    self.scope.values.insert(name.name.clone(), Rank::Own, binding);
                }
                ItemKind::Term(term) => last = Some(context.term(term, Purpose::Run).unwrap_or_else(rejected)),
                _ => panic!("{script}\nhas an item that is no definition or term: {:?}", item.syntax_error),
            }
        }
        last
    }

    fn term(&mut self, script: &str) -> Checked {
        self.read(script).expect("the script has a term")
    }

    fn run<T>(&self, work: impl FnOnce(&mut Run) -> T) -> T {
        work(&mut Run { program: &self.program, supervisor: &mut (), memory: 1 << 30 })
    }
}

/// A script with a first-order result, and what the plain evaluator makes of it.
struct Case {
    script: String,
    checked: Checked,
    answer: semantics::Answer,
}

fn seeds(usual_count: u64) -> std::ops::Range<u64> {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().expect("a number"));
    let first = setting("BARREC_SEED").unwrap_or(0);
    first..first + setting("BARREC_CASES").unwrap_or(usual_count)
}

/// Runs `test` on scripts up to about `size`. The few that are too costly for the plain evaluator are passed over.
fn for_each_case(usual_count: u64, size: usize, mut test: impl FnMut(&mut World, &Case)) {
    let mut world = World::new();
    let mut skipped = 0;
    for seed in seeds(usual_count) {
        let mut generator = Generator::new(seed);
        let sort = generator.sort(2, false);
        let size = generator.random.usize(4..=size);
        let script = format!("-- seed {seed}\n{}", generator.script(&sort, size));
        world.scope = world.prelude.clone();
        let checked = world.term(&script);
        let Some(answer) = semantics::answer(&world.program, &checked.term) else {
            skipped += 1;
            continue;
        };
        let case = Case { script, checked, answer };
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| test(&mut world, &case)));
        assert!(outcome.is_ok(), "it failed on\n{}", case.script);
    }
    assert!(skipped * 10 <= seeds(usual_count).count(), "{skipped} cases were too costly");
}

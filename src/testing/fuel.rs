//! Work on huge values spends steps by its size, so that limits on time and steps come when they should.

use super::World;
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::machine::{Machine, Mode, Run, Style};
use crate::reduce::Reduction;

/// `huge` and `twin` are equal, and have 10,000 words each. `long` has 10,000 elements.
const VALUES: &str = "
def huge = 2 ^ 640000
def twin = 2 * 2 ^ 639999
def long = [1..10000]
def byNumber = {huge => 1}
def byTwin = {twin => 2}
def byPair = {(huge, 0) => 1}
def bySequence = {long => 1}
def byCopy = {map id long => 2}
def wide = rec {} (\\k u. u <+> (k, 0)) 10000
def wideCopy = rec {} (\\k u. u <+> (k, 0)) 10000
(huge, twin, byNumber, byTwin, byPair, bySequence, byCopy, wide, wideCopy)";

/// The steps that `term` takes, once the values above are evaluated.
fn steps_of(term: &str) -> i64 {
    const ALLOWED: i64 = 1 << 40;
    let mut world = World::new();
    let values = world.term(VALUES).term;
    let term = world.term(term).term;
    let mut machine = Machine::new(Mode::Optimised);
    let mut steps = ALLOWED;
    let outcome = world.run(|run| {
        machine.evaluate(run, &values)?;
        machine.on_the_side(&mut steps, |machine| machine.evaluate(run, &term))
    });
    assert!(matches!(outcome, Ok(Some(_))), "{outcome:?}");
    ALLOWED - steps
}

#[test]
fn reading_a_huge_value_spends_steps() {
    for work in [
        "huge == twin",
        "huge < twin",
        "1 ^ huge",
        "huge ^ 0",
        "hat byNumber twin",
        "hat [hat byNumber] 0 twin",
        "member twin byNumber",
        "hat byPair (twin, 0)",
        "size (byNumber <+> (twin, 3))",
        "size (byNumber @ byTwin)",
        "size (bySequence @ byCopy)",
        "size (wide @ wideCopy)",
    ] {
        let steps = steps_of(work);
        assert!(steps > 2_000, "{work} took {steps} steps");
    }
}

#[test]
fn comparing_nested_sequences_at_once_spends_steps() {
    let rows = "let row = prefix (\\_. 0) 100 in let rows = prefix (\\_. row) 50 in";
    let repeated = |test| steps_of(&format!("{rows} force rows (size (filter (\\_. {test}) [1..100]))"));
    let alone = repeated("size rows == 50");
    for test in ["rows == rows", "any (\\other. other == rows) [rows]"] {
        assert!(repeated(test) - alone > 100 * 1_000, "{test}");
    }
}

#[test]
fn nothing_is_speculated_on_a_huge_value() {
    for unread in ["huge == twin", "huge < twin", "huge + twin", "hat byNumber twin", "(0, hat byNumber huge)"] {
        let steps = steps_of(&format!("hat [size] (size long % 2) (prefix (\\_. {unread}) 100)"));
        assert!(steps < 1_000, "{unread} took {steps} steps");
    }
}

#[derive(Default)]
struct CountedChecks(usize);

impl Supervisor for CountedChecks {
    fn check(&mut self, _: Progress) -> Result<(), Stop> {
        self.0 += 1;
        Ok(())
    }
}

#[test]
fn printing_huge_numbers_can_be_stopped_between_them() {
    let mut world = World::new();
    let numbers = world.term("let n = 2 ^ 160000 in prefix (\\_. n) 20");
    let mut machine = Machine::new(Mode::Optimised);
    let value = world.run(|run| machine.evaluate(run, &numbers.term)).expect("no limit is near");
    let mut checks = CountedChecks::default();
    let run = &mut Run { program: &world.program, supervisor: &mut checks, memory: 1 << 30 };
    let style = Style { unicode: false, width: usize::MAX, samples: 0 };
    machine.show(run, value, &numbers.scheme.ty, style).expect("no limit is near");
    assert!(checks.0 >= 10, "{} checks", checks.0);
}

#[test]
fn the_reducer_can_be_stopped_between_uses_of_a_huge_value() {
    let mut world = World::new();
    for test in ["n == n", "n < n", "member n u", "size (s ++ s) > 0"] {
        let values = "let n = 2 ^ 640000 in let u = {n => 1} in let s = [1..3000] in";
        let term = world.term(&format!("{values} rec true (\\_ r. r && ({test} || true)) 100"));
        let reduction =
            Reduction { program: &world.program, scope: &world.scope, unicode: false, memory: 1 << 27, folded: &[] };
        let mut checks = CountedChecks::default();
        reduction.normal_form(&term, &mut checks).expect("no limit is near");
        assert!(checks.0 >= 100, "{test}: {} checks", checks.0);
    }
}

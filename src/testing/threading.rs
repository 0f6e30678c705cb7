//! Tuples threaded through recursions, where the optimiser must work out just which parts are needed.

use super::machines::assert_agrees;
use super::{World, seeds};
use fastrand::Rng;

const PARTS: [&str; 3] = ["a", "b", "c"];

/// A number made from some of the parts, which may cost calls.
fn number(random: &mut Rng, depth: usize) -> String {
    let form = if depth == 0 { 0 } else { random.u8(..8) };
    let mut inner = || number(random, depth - 1);
    match form {
        3 | 4 => format!("({} + {})", inner(), inner()),
        5 => format!("(if {} % 2 == 0 then {} else {})", inner(), inner(), inner()),
        6 => format!("(let shared = {} in if i == 1 then shared + shared else {})", inner(), inner()),
        7 => format!("(cost ({} % 3))", inner()),
        _ => random.choice([&PARTS[..], &["i", "(cost 1)"]].concat()).unwrap().to_owned(),
    }
}

fn tuple(parts: [impl std::fmt::Display; 3], leans_left: bool) -> String {
    let [a, b, c] = parts;
    if leans_left { format!("(({a}, {b}), {c})") } else { format!("({a}, {b}, {c})") }
}

/// A tuple made from the tuple `state`.
fn next_state(random: &mut Rng, depth: usize, leans_left: bool) -> String {
    let form = if depth == 0 { 0 } else { random.u8(..8) };
    let test = number(random, 1);
    let count = random.u8(..4);
    let mut inner = || next_state(random, depth - 1, leans_left);
    match form {
        4 | 5 => format!("(if {test} % 2 == 0 then {} else {})", inner(), inner()),
        6 => format!("(rec {} (\\i state. let {} = state in {}) {count})", inner(), tuple(PARTS, leans_left), inner()),
        7 => "state".to_owned(),
        _ => tuple([(); 3].map(|()| number(random, 2)), leans_left),
    }
}

#[test]
fn only_the_needed_parts_of_a_threaded_tuple_are_evaluated() {
    let mut world = World::with_cost();
    for seed in seeds(1_500) {
        let random = &mut Rng::with_seed(seed);
        let leans_left = random.bool();
        let binder = tuple(PARTS, leans_left);
        let base = tuple(["cost 0", "cost 2", "cost 5"], leans_left);
        let run = format!(
            "rec {base} (\\i state. let {binder} = state in {}) {}",
            next_state(random, 2, leans_left),
            random.u8(..5)
        );
        let script = match random.u8(..4) {
            0 => run,
            1 => format!("{} ({run})", random.choice(["fst", "snd"]).unwrap()),
            _ => format!("let i = 1 in let {binder} = {run} in {}", number(random, 2)),
        };
        assert!(assert_agrees(&mut world, &format!("-- seed {seed}\n{script}")), "{script} is too costly");
    }
}

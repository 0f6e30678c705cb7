//! The kernel's equations and laws beside the language's meaning, on random terms of all types.

use crate::testing::generator::{Generator, Sort, arrow, of_two, seq};
use crate::testing::{World, seeds};
use crate::{Interpreter, semantics};

/// Each law is about something that only a variable makes stuck. `#` is a number, and `$` a predicate on numbers.
const STUCK_TERMS: [&str; 29] = [
    "# - #",
    "# / #",
    "# % #",
    "# ^ #",
    "(m + 2) ^ (n + 2)",
    "(3 * m + n + 4) / 3 + (6 * m + n + 5) % 3",
    "(2 * m * n + m + #) / (2 * m) + (m * n + #) % m",
    "m * n * #",
    "mu # $",
    "mu m (λi. 9 < i + n)",
    "let a = {not => m, id => n} in let b = {id => n, not => m} in (a == b, dom a == dom b)",
    "all $ [#..#]",
    "any $ [#..<#]",
    "all $ (s ++ t)",
    "hat (s ++ t) #",
    "hat (s @ t) # + size (s @ t)",
    "hat [#, #, #] m",
    "hat [#..#] n",
    "s == t",
    "prefix (λi. i * m) n == s",
    "sum s + sum (snoc t #)",
    "(rec # (λk r. r + k * m) n, rec # (λk r. r + k * #) n)",
    "hat (u @ v) #",
    "member # (u <+> (#, #))",
    "size (u @ v) + size (u <+> (#, #))",
    "(hat (dom u) m, hat (dom u) n)",
    "u == v <+> (#, #)",
    "BR (λr p. p 1 + size r) sum (λα. α 0 % 3) s",
    "sBR (λw p. p 1 + size w) size (λα. (α 0 + n) % 3) u",
];

fn variables() -> Vec<(&'static str, Sort)> {
    let table = of_two(Sort::Partial, &Sort::Nat, &Sort::Nat);
    let list = seq(&Sort::Nat);
    vec![("s", list.clone()), ("t", list), ("u", table.clone()), ("v", table), ("m", Sort::Nat), ("n", Sort::Nat)]
}

fn binders(variables: &[(&str, Sort)]) -> String {
    variables.iter().map(|(name, sort)| format!("({name} : {sort}) ")).collect()
}

fn among(generator: &mut Generator, variables: &[(&str, Sort)], write: &dyn Fn(&mut Generator) -> String) -> String {
    match variables {
        [] => write(generator),
        [(name, sort), rest @ ..] => generator.with(name, sort, |generator| among(generator, rest, write)),
    }
}

fn stuck_term(generator: &mut Generator) -> String {
    let piece = |generator: &mut Generator, character| match character {
        '#' => generator.pick(&["m", "n", "m", "n", "0", "1", "2", "(m + 1)", "(size s)"]).to_owned(),
        '$' => generator.pick(&["(λi. i != m)", "(λi. n < i * i)", "(λi. member i u)", "(λi. hat s i < 2)"]).to_owned(),
        _ => character.to_string(),
    };
    generator.pick(&STUCK_TERMS).chars().map(|character| piece(generator, character)).collect()
}

fn small_value(generator: &mut Generator, sort: &Sort) -> String {
    let random = &mut generator.random;
    let count = random.usize(..4);
    match sort {
        Sort::Seq(_) => format!("{:?}", Vec::from_iter((0..count).map(|_| random.u8(..3)))),
        Sort::Partial(..) => {
            let entries: Vec<String> =
                (0..count).map(|_| format!("{} => {}", random.u8(..4), random.u8(..3))).collect();
            format!("{{{}}}", entries.join(", "))
        }
        _ => count.to_string(),
    }
}

/// Premises give each variable a value, so that the laws must lead to a term's value, and to no other.
#[test]
fn the_laws_give_a_term_its_value_and_no_other() {
    let mut world = World::new();
    let variables = variables();
    let binders = binders(&variables);
    let mut found = 0;
    let mut tried = 0;
    for seed in seeds(900) {
        let mut generator = Generator::new(seed);
        let mut premises = String::new();
        let mut lets = String::new();
        for (name, sort) in &variables {
            let value = small_value(&mut generator, sort);
            premises += &format!("{name} == {value} → ");
            lets += &format!("let {name} = ({value} : {sort}) in ");
        }
        let sort = generator.sort(2, false);
        let term = match seed % 3 {
            0 => format!("{} : {sort}", among(&mut generator, &variables, &|it| it.term(&sort, 12))),
            _ => stuck_term(&mut generator),
        };
        let closed = world.term(&format!("{lets}({term})"));
        let Some(answer) = semantics::answer(&world.program, &closed.term) else { continue };
        let wrong = format!("{premises}({term}) != {}", answer.text);
        assert!(world.prove(&binders, &wrong).is_err(), "seed {seed}: {wrong}");
        tried += 1;
        found += usize::from(world.prove(&binders, &format!("{premises}({term}) == {}", answer.text)).is_ok());
    }
    println!("{found} of {tried} values are proved.");
    assert!(found * 10 > tried * 9);
}

#[test]
fn a_closed_term_has_its_value_and_no_other() {
    let mut found = 0;
    let mut tried = 0;
    crate::testing::for_each_case(300, 40, |world, case| {
        let term = case.script.lines().last().unwrap();
        assert!(world.prove("", &format!("{term} != {}", case.answer.text)).is_err());
        tried += 1;
        found += usize::from(world.prove("", &format!("{term} == {}", case.answer.text)).is_ok());
    });
    println!("{found} of {tried} values are proved.");
    assert!(found * 10 > tried * 9);
}

#[test]
fn no_step_that_is_proved_has_a_counterexample() {
    let world = World::new();
    let mut interpreter = Interpreter::new();
    let mut proved = 0;
    for seed in seeds(1_000) {
        let mut generator = Generator::new(seed);
        let key = generator.key(true);
        let compared = generator.pick(&[key.clone(), seq(&key), of_two(Sort::Partial, &key, &Sort::Nat)]);
        let variables = [
            ("p", generator.sort(2, true)),
            ("g", arrow(&compared, &Sort::Nat)),
            ("a", compared.clone()),
            ("b", compared.clone()),
        ];
        let result = generator.pick(&[Sort::Nat, Sort::Bool, compared.clone()]);
        let formula = among(&mut generator, &variables, &|it| match seed % 4 {
            0 => format!("{} → {}", it.term(&Sort::Bool, 10), it.term(&Sort::Bool, 10)),
            1 => format!("{} == {}", it.term(&result, 6), it.term(&result, 6)),
            2 => format!("g {} == g {}", it.term(&compared, 3), it.term(&compared, 3)),
            _ => format!("let h = {} in a == b → h a == h b", it.term(&arrow(&compared, &result), 10)),
        });
        let binders = binders(&variables);
        if world.prove(&binders, &formula).is_ok() {
            let claim = format!(":set tests 100; :set budget 20000; :check ∀{binders}. {formula}");
            let outcome = interpreter.run("claim", &claim);
            assert!(outcome.output.starts_with("no counterexample"), "seed {seed}: {claim}\n{outcome:?}");
            proved += 1;
        }
    }
    println!("{proved} steps are proved.");
    assert!(proved * 5 > seeds(1_000).count());
}

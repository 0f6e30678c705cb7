//! The search beside z3, on random linear steps with unknown functions.

use crate::testing::{World, seeds};
use fastrand::Rng;
use std::process::Command;

const BINDERS: &str = "(a b c d : Nat) (f : Nat -> Nat) (g : Nat -> Nat -> Nat) (P : Nat -> Bool)";
/// An absolute value ranges over just the natural numbers.
const DECLARATIONS: &str = "
    (declare-const a Int) (declare-const b Int) (declare-const c Int) (declare-const d Int)
    (assert (and (>= a 0) (>= b 0) (>= c 0) (>= d 0)))
    (declare-fun F (Int) Int) (declare-fun G (Int Int) Int) (declare-fun P (Int) Bool)
    (define-fun f ((x Int)) Int (abs (F x))) (define-fun g ((x Int) (y Int)) Int (abs (G x y)))
    (define-fun monus ((x Int) (y Int)) Int (ite (>= x y) (- x y) 0))
    (define-fun min ((x Int) (y Int)) Int (ite (<= x y) x y))";

/// One expression in both languages.
#[derive(Clone)]
struct Text {
    barrec: String,
    smt: String,
}

fn word(word: impl ToString) -> Text {
    Text { barrec: word.to_string(), smt: word.to_string() }
}

fn infix(left: Text, (ours, theirs): (&str, &str), right: Text) -> Text {
    let barrec = format!("({} {ours} {})", left.barrec, right.barrec);
    Text { barrec, smt: format!("({theirs} {} {})", left.smt, right.smt) }
}

fn call(function: &str, arguments: &[Text]) -> Text {
    let joined = |side: fn(&Text) -> &str| arguments.iter().map(side).collect::<Vec<_>>().join(" ");
    Text {
        barrec: format!("({function} {})", joined(|it| &it.barrec)),
        smt: format!("({function} {})", joined(|it| &it.smt)),
    }
}

/// A term is built from those before it, so that the atoms have much in common.
fn terms(random: &mut Rng) -> Vec<Text> {
    let mut terms: Vec<Text> = ["a", "b", "c", "d"].into_iter().take(random.usize(2..=4)).map(word).collect();
    for _ in 0..random.usize(2..9) {
        let [x, y] = [(); 2].map(|()| random.choice(&terms).unwrap().clone());
        let small = word(random.u8(2..8));
        terms.push(match random.u8(..12) {
            0 | 1 => infix(x, ("+", "+"), y),
            2 => infix(x, ("+", "+"), word(random.u8(1..4))),
            3 => infix(infix(small, ("*", "*"), x), ("+", "+"), infix(word(random.u8(1..12)), ("*", "*"), y)),
            4 => infix(x, ("-", "monus"), y),
            5 => infix(x, ("/", "div"), small),
            6 => infix(x, ("%", "mod"), small),
            7 => call("min", &[x, y]),
            8 => call("g", &[x, y]),
            9 => infix(small, ("*", "*"), x),
            _ => call("f", &[x]),
        });
    }
    terms
}

fn formula(random: &mut Rng, terms: &[Text], depth: u8) -> Text {
    let [x, y] = [(); 2].map(|()| random.choice(terms).unwrap().clone());
    match random.u8(..if depth == 0 { 9 } else { 11 }) {
        0 => call("P", &[x]),
        1 => call("not", &[call("P", &[x])]),
        2 => infix(x, random.choice([("==", "="), ("<", "<"), (">", ">")]).unwrap(), word(random.u8(..20))),
        3..9 => {
            let relations = [("==", "="), ("==", "="), ("!=", "distinct"), ("<", "<"), ("<=", "<=")];
            infix(x, random.choice(relations).unwrap(), y)
        }
        _ => {
            let connective = random.choice([("||", "or"), ("&&", "and"), ("->", "=>")]).unwrap();
            infix(formula(random, terms, depth - 1), connective, formula(random, terms, depth - 1))
        }
    }
}

fn step(seed: u64) -> Text {
    let random = &mut Rng::with_seed(seed);
    let terms = terms(random);
    let goal = formula(random, &terms, 1);
    (0..random.u8(1..6)).fold(goal, |rest, _| infix(formula(random, &terms, 2), ("->", "=>"), rest))
}

/// For each step `unsat` if it is true, `sat` if it is false, or `unknown`.
fn answers_of_z3(steps: &[Text]) -> Vec<String> {
    let queries: String =
        steps.iter().map(|it| format!("(push) (assert (not {})) (check-sat) (pop)\n", it.smt)).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("(set-option :timeout 10000)\n{DECLARATIONS}\n{queries}")).unwrap();
    let output = Command::new("z3").arg("-smt2").arg(file.path()).output().expect("z3 is installed");
    String::from_utf8(output.stdout).unwrap().lines().map(str::to_owned).collect()
}

#[test]
#[ignore = "it needs z3"]
fn the_search_agrees_with_z3() {
    let steps: Vec<Text> = seeds(2_000).map(step).collect();
    let answers = answers_of_z3(&steps);
    assert_eq!(answers.len(), steps.len(), "{answers:?}");
    let world = World::new();
    let mut proved = 0;
    let mut refuted = 0;
    for (step, answer) in steps.iter().zip(answers) {
        match world.prove(BINDERS, &step.barrec) {
            Ok(()) => {
                assert_ne!(answer, "sat", "{} is proved", step.barrec);
                proved += 1;
            }
            Err(failure) if failure.is_model_lawful => {
                assert_ne!(answer, "unsat", "{} has a model", step.barrec);
                refuted += 1;
            }
            Err(_) => println!("not settled, though {answer}: {}", step.barrec),
        }
    }
    println!("Of {} steps, {proved} are proved and {refuted} have a model.", steps.len());
    assert!(100 * (proved + refuted) >= 97 * steps.len() && 4 * proved.min(refuted) > steps.len());
}

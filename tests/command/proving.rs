//! What is called proved, what is only tested, and what is said of each.

use crate::support::{Folder, barrec, script};
use serde_json::{Value, json};
use std::path::Path;

/// It is true, and needs an induction.
const UNPROVED: &str = "theorem power n : n < 2 ^ n = clearly\n:set tests 50\n";

fn scripts_in(folder: &str) -> Vec<String> {
    let paths = Path::new(folder).read_dir().unwrap().map(|entry| entry.unwrap().path().display().to_string());
    paths.filter(|path| path.ends_with(".t")).collect()
}

fn check(text: &str) -> crate::support::Ran {
    Folder::with(&[("a.t", text)]).run(&["check", "a.t"])
}

/// The objects that `--json` prints of this kind.
fn objects(kind: &str, text: &str) -> Vec<Value> {
    let output = barrec(&["--json", "-e", text]).output;
    output.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()).filter(|it| it["kind"] == kind).collect()
}

fn statuses(text: &str) -> Vec<String> {
    objects("theorem", text).iter().map(|theorem| theorem["status"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn every_theorem_that_is_shipped_is_proved() {
    for folder in ["tests/proving/true", "stdlib", "examples", "course/solutions"] {
        for path in scripts_in(folder) {
            let ran = barrec(&["check", "--strict", &path]);
            assert_eq!((ran.status, &*ran.errors), (0, ""), "{path}");
        }
    }
}

#[test]
fn a_false_step_is_never_proved_and_a_run_refutes_it() {
    for path in scripts_in("tests/proving/false") {
        barrec(&["check", "--strict", &path]).fails(1, "is not proved");
        barrec(&["check", &path]).expect(0, &[], &["Warning", "is not proved"]);
        match std::fs::read_to_string(&path).unwrap().contains("Tests may miss it") {
            true => barrec(&[&path]).expect(0, &[], &["is not proved"]),
            false => barrec(&[&path]).expect(1, &[], &["has a counterexample"]),
        }
    }
}

#[test]
fn the_first_test_is_the_model_of_the_failed_proof() {
    let steps = [
        "m n : m + n == 2 ^ 70 → m == 3 * n → n == 0",
        "(f : Nat -> Nat) n : f n == 81723 → f (f n) == 5 → f (n + 77) != 1234567",
        "(s : Seq Nat) : size s == 500 → hat s 431 != 99",
        "(u : Dagger Nat) : member 777 u → member 888 u → hat u 777 + 4321 != hat u 888",
        "(e : Nat + Nat * Bool) : (case e of inl _ => true | inr (n, b) => b → n != 31415 * 31415 + 17)",
        "(P : Seq Nat -> Bool) : P [300, 400] → P [400, 300] ∨ P [5]",
        "(f : X -> X) x : f (f (f (f (f x)))) == x → f x == x",
    ];
    for step in steps {
        script(&format!(":set tests 1\ntheorem t {step} = clearly")).fails(1, "counterexample after 1 test");
    }
    check("theorem t m n : m + n == 2 ^ 70 → m == 3 * n → n == 0 = clearly").expect(
        0,
        &[],
        &["it seems to be false", "def n : Nat = 295147905179352825856"],
    );
}

#[test]
fn a_step_that_is_not_proved_gets_one_warning_and_changes_no_status() {
    let ran = script(&format!(":set tests 50\n{UNPROVED}6 * 7"));
    ran.prints("42 : Nat\n").expect(0, &[], &["Warning: this step of `power` is not proved", "met its premises"]);
    assert_eq!(ran.errors.matches("Warning").count(), 1);
    assert_eq!(objects("warning", UNPROVED).len(), 1);
    assert_eq!(objects("error", UNPROVED).len(), 0);
    let folder = Folder::with(&[("lemma.t", UNPROVED)]);
    folder.run(&["-e", "import \"lemma.t\""]).expect(0, &[], &["Warning", "lemma.t:1:"]);
}

#[test]
fn a_warning_says_what_may_be_missing() {
    check(UNPROVED).expect(0, &[], &["an induction"]);
    check("theorem t a b : 0 < b → a * a != 2 * b * b = clearly").expect(0, &[], &["a product of unknowns"]);
    let unused = "theorem t (P : Nat -> Bool) : (∀n. P n) → P 3 = λalways. clearly";
    check(unused).expect(0, &[], &["`always` has a quantifier, so it was not used"]);
    script(unused).expect(1, &[], &["counterexample", "`always` has a quantifier, so it was not used"]);
}

#[test]
fn a_presumed_step_is_tested_in_silence() {
    let text = "theorem fermat n : n ^ 5 % 5 == n % 5 = presumably\n";
    assert_eq!(script(text).prints("").errors, "");
    assert_eq!(check(text).prints("").errors, "");
    script(&format!("{text}:doc fermat")).expect(0, &["is not proved", "Tested, not proved, on line 1: `n ^ 5"], &[]);
    script("theorem wrong n : n ^ 4 % 4 == n % 4 = presumably").fails(1, "counterexample");
    script("def presumably = 3; theorem t (P : Nat -> Bool) : (∀n. P n) → P 1 = λpresumably. presumably 1").prints("");
}

#[test]
fn a_step_whose_tests_all_starve_gets_a_warning() {
    for word in ["clearly", "presumably"] {
        let text =
            format!(":set tests 40\ntheorem t : ∀n. n > 0 → iterate (10 ^ 9) (λk. k * k % 7) n == 9 = λn _. {word}");
        script(&text).expect(0, &[], &["Warning", " 0 of ", "ran out of budget", ":set budget"]);
    }
}

#[test]
fn strictness_makes_an_error_of_all_that_is_not_proved() {
    let presumed = "theorem a n : n < n + 1 = presumably\n";
    barrec(&["--strict", "-e", presumed]).fails(1, "is not proved");
    check(&format!(":set strict on\n{presumed}")).fails(1, "is not proved");
    check(&format!("{presumed}:set strict on\n:set strict off\n{presumed}")).prints("");
    check(&format!("{presumed}:set strict on\ntheorem b : 3 < 3 + 1 = a 3"))
        .fails(1, "It uses `a`, which is not proved");
    barrec(&["--strict", "-e", &format!(":set strict off\n{presumed}")]).fails(1, "is not proved");
    let folder = Folder::with(&[("lax.t", &format!(":set strict off\n{presumed}"))]);
    folder.run(&["--strict", "-e", "import \"lax.t\""]).fails(1, "is not proved");
    folder.pipe(&format!(":set strict on\n{presumed}:doc a\n")).expect(
        1,
        &[],
        &["is not proved", "`a` is not defined"],
    );
}

#[test]
fn a_theorem_is_no_better_than_those_that_it_uses() {
    let uses = "theorem b : 3 < 3 + 1 = a 3; theorem c : 3 < 3 + 1 = b";
    assert_eq!(statuses(&format!("theorem a n : n < n + 1 = clearly; {uses}")), ["proved"; 3]);
    assert_eq!(statuses(&format!("theorem a n : n < n + 1 = presumably; {uses}")), ["not proved"; 3]);
    let refuted = "theorem a n : n < 3 + 1 = clearly\n";
    assert_eq!(statuses(&format!("{refuted}{uses}")), ["refuted"; 3]);
    let docs = ["The proof of `a` is refuted", "Refuted on line 1", "It uses `b`, whose proof is refuted"];
    Folder::with(&[]).pipe(&format!("{refuted}{uses}\n:doc a\n:doc c\n")).expect(1, &docs, &[]);
}

#[test]
fn a_solver_is_a_hypothesis_an_axiom_or_a_tested_step() {
    let with = |binders: &str, solver: &str| {
        format!(
            "import classical, equations, symmetric\ndef alias = solveSymmetric
             def own ε q φ = let (f, p, n) = solveSymmetric ε q φ in (f, p, n)
             theorem t {binders} : ∃w. ∀n. (∃x. x * x == n) → w n * w n == n =
               witnessFunction ({solver}) (λn x. x * x == n)"
        )
    };
    let standing = |binders, solver| {
        let theorem = &objects("theorem", &with(binders, solver))[0];
        json!([theorem["status"], theorem["solvers"], theorem["axioms"]])
    };
    assert_eq!(standing("solve", "solve"), json!(["proved", ["solve"], []]));
    assert_eq!(standing("(k, solve)", "let s = (solve, k + 1) in fst s"), json!(["proved", ["solve"], []]));
    assert_eq!(standing("", "alias"), json!(["proved", [], ["solveSymmetric"]]));
    assert_eq!(standing("", "own"), json!(["not proved", [], []]));
    assert_eq!(standing("", "zero"), json!(["refuted", [], []]));
    assert_eq!(standing("k", "λ_ _ _. (zero, zero, k)"), json!(["refuted", [], []]));
    script(&with("solve", "λε q φ. let x = solve ε q φ in (fst x, snd x)")).expect(
        0,
        &[],
        &["cannot be tested either"],
    );
    let namesake = with("", "solveSpector").replace("def alias = solveSymmetric", "def solveSpector = zero");
    script(&namesake).fails(1, "counterexample");
}

#[test]
fn a_theorem_is_not_proved_at_a_type_whose_equality_hides_an_order() {
    let general = "theorem same (f : X -> Y) (P : Y -> Bool) x y : x == y → P (f x) → P (f y) = clearly\n";
    let at = |key: &str| {
        format!("{general}theorem t (u v : Partial {key} Unit) P : u == v → P (dom u) → P (dom v) = same dom P u v")
    };
    assert_eq!(statuses(&at("Bool")), ["proved"; 2]);
    assert_eq!(statuses(&at("(Bool -> Bool)")), ["proved", "not proved"]);
    check(&at("(Bool -> Bool)")).expect(0, &[], &["`t` is not proved", "keys may hold functions"]);
}

#[test]
fn no_step_hangs_the_checker() {
    let sum = |count: usize| (0..count).map(|index| format!("f {index}")).collect::<Vec<_>>().join(" + ");
    let steps = [
        "rec succ (λ_ g k. iterate (k + 1) g 1) 5 5 == n".to_owned(),
        "2 ^ 2 ^ 2 ^ 2 ^ 2 ^ 2 == n".to_owned(),
        "iterate 30 (λk. k * k + 1) n == 0".to_owned(),
        "iterate 32 (λk. k * k) 3 == n".to_owned(),
        "size (iterate 32 (λs. s ++ s) [n]) == 0".to_owned(),
        "size (iterate 32 (λu. u @ u <+> (size u, n)) {}) == 0".to_owned(),
        "BR (λ_ p. p 0 + p 1) sum (λ_. 1000) [] == n".to_owned(),
        "all (λi. f i < 12) [0..12] → any (λj. any (λi. f i == f j) [0..<j]) [0..12] → false".to_owned(),
        "all (λi. f i < 12) [0..12] → any (λj. any (λi. f i == f j) [0..<j]) [0..12]".to_owned(),
        format!("({}) ^ 20 == n", sum(30)),
        format!("{} == n", sum(20_000)),
        format!("let z = {}n{} in z != z", "inl (".repeat(2_400), ")".repeat(2_400)),
    ];
    for step in steps {
        check(&format!("theorem t (f : Nat -> Nat) (n : Nat) : {step} = clearly")).expect(0, &[], &["is not proved"]);
    }
}

#[test]
fn a_proof_that_narrows_its_statement_gets_a_warning() {
    let narrowed = "theorem same : ∀m n. m == n = λm n. let _ = [m, ()] in clearly\n";
    check(narrowed).expect(0, &[], &["decides a type that its statement leaves open", "only about `Unit`"]);
    script(&format!("{narrowed}:doc same")).expect(0, &["which its proof makes `Unit`"], &[]);
    let hidden = "theorem a : ¬exists (λx. x != (zero : Unit)) = clearly; theorem b : ¬exists (λx. x != zero) = a";
    check(hidden).expect(0, &[], &["the proof of `b` decides a type"]);
    assert_eq!(check("theorem t P : ∃x. P x → P x = (0, clearly)").errors, "");
}

#[test]
fn an_earlier_error_draws_no_warning() {
    let uses = "def broken = 1 + true\ndef next = broken + 1\ntheorem a : 0 < next = clearly\ntheorem b : broken == 1 = clearly";
    let ran = check(uses);
    assert_eq!((ran.errors.matches("Error").count(), ran.errors.matches("Warning").count()), (1, 0), "{}", ran.errors);
}

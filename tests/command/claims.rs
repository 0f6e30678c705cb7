//! What `:check` finds, and when it says that a claim is decided.

use crate::support::script;

fn check(claim: &str) -> String {
    script(&format!(":check {claim}")).succeeds()
}

/// The definitions of the counterexample, which must make the body false when they are pasted back.
#[track_caller]
fn counterexample(binders: &str, body: &str) -> String {
    let output = check(&format!("∀{binders}. {body}"));
    let (verdict, definitions) = output.split_once('\n').unwrap();
    assert!(verdict.starts_with("counterexample") && definitions.len() < 600, "{body}: {output}");
    script(&format!("{definitions}{body}")).prints("false : Bool\n");
    definitions.to_owned()
}

#[test]
fn a_type_variable_is_tried_at_several_types_of_its_class() {
    counterexample("(x y z : X)", "exists (λw. w == x) → x == y ∨ y == z ∨ x == z");
    counterexample("x", "exists (λw. w != x)");
    counterexample("(b : Bool)", "forall λ(x : X). forall λy. forall λz. x == y ∨ y == z ∨ x == z");
    counterexample("(x : X) (y : Y)", "exists (λ(a : X). a != x) → exists (λ(b : Y). b != y)");
    counterexample("(u v : Partial D Unit)", "u == v → dom u == dom v");
    script("theorem t (x y z : X) : exists (λw. w == x) → x == y ∨ y == z ∨ x == z = clearly")
        .fails(1, "has a counterexample");
}

#[test]
fn a_claim_is_not_decided_by_some_types_of_a_class() {
    for claim in ["∀x. exists (λw. w == x)", "forall λ(x : X). x == x", "∀(f : X -> Unit) x. f x == ()"] {
        let output = check(claim);
        assert!(output.starts_with("no counterexample") && !output.contains("decided"), "{claim}: {output}");
    }
    assert!(check("∀b. b ∨ size ([] : Seq X) == 0").contains("decided"));
}

#[test]
fn keys_that_hold_functions_are_tried_in_every_order() {
    counterexample("(u v : Partial (Bool -> Bool) Unit)", "u == v → dom u == dom v");
    let [ours, theirs] = ["{const true => (), const false => ()}", "{const false => (), const true => ()}"];
    counterexample("(F : Partial (Unit -> Bool) Unit -> Bool)", &format!("F {ours} == F {theirs}"));
    // 1 + 4 + 4·3 + 4·3·2 + 4·3·2·1
    assert!(check("∀(u : Partial (Bool -> Bool) Unit). size u <= 4").contains("in 65 tests; there are no other cases"));
    let nested = check("∀(u : Partial (Partial (Unit -> Bool) Unit) Unit). size u <= 4");
    assert!(nested.starts_with("no counterexample") && !nested.contains("decided"), "{nested}");
}

#[test]
fn a_counterexample_compares_only_what_can_be_compared() {
    counterexample("(F : (Nat -> Unit) -> Bool)", "¬F zero");
    counterexample("(F : (Nat -> Unit) * Bool -> Bool)", "F (zero, true) == F (zero, false)");
    counterexample("(F : (Nat -> Unit) + Bool -> Bool)", "F (inr true) → F (inl zero)");
    counterexample("(F : (Partial Unit Unit -> Bool) -> Bool)", "F (member ()) → F (const true)");
    counterexample("(F : Partial Bool (Nat -> Unit) -> Bool)", "F {true => zero} → F {false => zero}");
}

const REVERSED: &str = "prefix (λi. hat s (size s - 1 - i)) (size s)";

#[test]
fn long_and_regular_sequences_are_tried() {
    let rises = "all (λi. hat s i < hat s (i + 1)) [0..<size s - 1]";
    let claims = [
        ("size s * size s < 1000".to_owned(), format!("[{}]", ["0"; 32].join(", "))),
        ("size s != 5000".to_owned(), "prefix (\\_. 0) 5000".to_owned()),
        ("size s == 8 → any (λx. x != 7) s".to_owned(), "[7, 7, 7, 7, 7, 7, 7, 7]".to_owned()),
        (format!("size s >= 8 → ¬{rises}"), "[0, 1, 2, 3, 4, 5, 6, 7]".to_owned()),
        (format!("size s >= 90 → ¬{rises}"), "prefix (\\k. k) 90".to_owned()),
        (format!("size s == 8 ∧ hat s 0 > hat s 1 → s != {REVERSED}"), "[1, 0, 0, 0, 0, 0, 0, 1]".to_owned()),
    ];
    for (body, least) in claims {
        assert_eq!(counterexample("(s : Seq Nat)", &body), format!("def s : Seq Nat = {least}\n"));
    }
    counterexample("(s t : Seq Nat)", &format!("size s > 9 ∧ t == {REVERSED} → s == t"));
    counterexample("(s : Seq Nat)", "size s == 9 ∧ all (λk. any (λx. x == k) s) [0..8] → s == [0..8]");
    counterexample("(u : Dagger Bool)", "size u < 100");
    counterexample("(u v : Partial (Bool * Bool -> Bool) Nat)", "u == v → dom u == dom v");
}

#[test]
fn the_values_of_closed_parts_are_tried() {
    assert_eq!(counterexample("n", "n != 2 ^ 16"), "def n : Nat = 65536\n");
    assert_eq!(counterexample("n", "let m = 7 ^ 3 in n != product [m, m] + 1"), "def n : Nat = 117650\n");
    assert_eq!(counterexample("n", "n * n != 1522756"), "def n : Nat = 1234\n");
    counterexample("p", "p != (3 ^ 20, map (λk. k ^ k) [1..7])");
    // The annotation decides the function's values.
    counterexample("f", "prefix f 9 != prefix (λk. if exists (λ(x : Unit). x != zero) then 0 else k ^ k) 9");
    let output = script("def limit = 3 ^ 20; def allowed n = n != limit; :check ∀n. allowed n").succeeds();
    assert!(output.ends_with("def n : Nat = 3486784401\n"), "{output}");
}

#[test]
fn a_closed_part_that_is_too_costly_is_passed_over() {
    let output = check("∀n. n == n ∨ n < 2 ^ 2 ^ 40 + iterate (10 ^ 12) (λk. k * k % 7) 3");
    assert_eq!(output, "no counterexample in 20000 tests\n");
}

#[test]
fn numbers_pass_64_bits_and_shrink_past_remainders() {
    let claims = [
        ("n / 4294967296 / 4294967296 == 0", "18446744073709551616"),
        ("n <= 2 ^ 4096", "2 ^ 4096 + 1"),
        ("n < 1000 ∨ n % 7 != 3", "1004"),
        ("n < 10 ^ 6 ∨ n % 1009 != 3", "1000931"),
        ("n < 10 ^ 9 ∨ n % 7 != 3 ∨ n % 11 != 5", "1000000039"),
    ];
    for (body, least) in claims {
        assert_eq!(counterexample("n", body), format!("def n : Nat = {least}\n"));
    }
}

#[test]
fn making_large_values_is_paid_for() {
    let tests = |width| {
        let tuple = vec!["Nat"; width].join(" * ");
        let output = script(&format!(":set tests 2000; :check ∀(f : {tuple} -> {tuple}) x. f x == f x")).succeeds();
        output.split(' ').nth(3).unwrap().parse::<u32>().unwrap()
    };
    assert_eq!(tests(2), 2000);
    assert!(tests(100) < 500);
}

#[test]
fn a_function_reads_any_component_of_a_wide_tuple() {
    let tuple = |odd_one| Vec::from_iter((0..100).map(|index| (index == odd_one).to_string())).join(", ");
    let binder = format!("(f : {} -> Bool)", ["𝔹"; 100].join("*"));
    let output = check(&format!("∀{binder}. f ({}) == f ({})", tuple(70), tuple(99)));
    let (_, definition) = output.split_once('\n').unwrap();
    script(&format!("{definition}f ({}) == f ({})", tuple(70), tuple(99))).prints("false : Bool\n");
    assert!(definition.contains("let (_, _, "), "{definition}");
}

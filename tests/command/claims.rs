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

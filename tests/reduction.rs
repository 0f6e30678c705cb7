//! `:step` and `:nf`, run by the binary.

use crate::support::barrec;

const TREE: &str = "def step s p = p 0 + p 1\ndef φ α = α 0 + α 1\n";

fn output(script: &str) -> String {
    barrec(&["-e", script]).succeeds()
}

/// The normal form alone, without its type.
fn normal_form(definitions: &str, term: &str) -> String {
    let line = output(&format!("{definitions}\n:nf {term}"));
    line.rsplit_once(" : ").expect("a type follows").0.to_owned()
}

fn rules(script: &str) -> Vec<String> {
    let rule =
        |line: &str| line.trim_start().strip_prefix('^').map(|rest| rest.trim_start_matches(['^', ' ']).to_owned());
    output(script).lines().filter_map(rule).collect()
}

fn assert_limit(flags: [&str; 2], script: &str, cause: &str) {
    barrec(&[flags[0], flags[1], "-e", script]).fails(3, cause);
}

#[test]
fn there_is_a_step_for_each_call_that_is_counted() {
    let term = "(\\n. n * n) (BR step size φ [])";
    let steps = rules(&format!("{TREE}:step {term}")).iter().filter(|rule| rule.starts_with("BR-")).count();
    assert!(output(&format!("{TREE}:stats {term}")).ends_with(&format!("calls: BR {steps}\n")));
}

#[test]
fn calls_inside_a_bar_test_are_owned_to() {
    let rules = rules(&format!("{TREE}:step BR step size (\\_. BR step size (\\_. 0) [] - 2) [7]"));
    assert_eq!(rules, ["BR-bar: control 0 < size 1 (calls inside: BR 3)", "size"]);
}

#[test]
fn a_call_inside_a_folded_constant_is_shown() {
    let script = "def pair = (1, BR (\\_ p. p 0) size (\\_. 0) [5])\n\
        :step BR (\\_ p. p 1) size (\\α. if α 0 == 0 then fst pair else snd pair - 1) []";
    assert_eq!(rules(script).iter().filter(|rule| rule.starts_with("BR-")).count(), 3);
}

#[test]
fn the_prelude_is_passed_over_but_not_the_calls_within_it() {
    assert_eq!(rules(":step iterate 1000 (\\x. x + 1) 0"), ["iterate, from the prelude"]);
    let script = format!("{TREE}:step mu 1 (\\i. BR step sum (\\_. 0) [i] > 0)");
    assert!(output(&script).contains("= if BR step sum (\\_. 0) [0] > 0 then 0 else 1\n"));
}

#[test]
fn a_part_that_is_never_needed_cannot_stop_the_steps() {
    assert!(output(":step size (map (\\n. n ^ (10 ^ 12)) [2, 3])").ends_with("\n2 : Nat\n"));
}

#[test]
fn a_script_stops_at_the_setting_and_goes_on() {
    let text = output(":step rec 0 (\\_ r. r + 1) 1000000000\n7");
    assert_eq!(text.matches("^ ").count(), 100);
    assert!(text.ends_with("Stopped after 100 steps. `:set steps N` shows more.\n7 : Nat\n"), "{text}");
    assert!(output(":set steps 1\n:step 1 + 1").ends_with("\n2 : Nat\n"));
}

#[test]
fn a_huge_term_is_shown_around_its_redex() {
    let text = output(":set steps 200\n:step rec 1 (\\_ r. r + r) 60");
    assert!(text.contains("= ... ") && text.lines().all(|line| line.len() < 10_000));
    assert!(text.ends_with("\n1152921504606846976 : Nat\n"));
}

#[test]
fn names_are_kept_unless_they_would_capture() {
    for (term, expected) in [
        ("\\x x. x", "\\x x. x"),
        ("\\y. (\\x y. x + y) y", "\\y y'. y + y'"),
        ("\\y y'. (\\x y. x + y + y') y", "\\y y' y''. y + y'' + y'"),
        ("\\s. (\\n size. n + size) (size s)", "\\s size'. size s + size'"),
    ] {
        assert_eq!(normal_form("", term), expected);
    }
    assert!(output("def k = 1\n:step (\\x k. x + k) k").contains("= \\k'. k + k'\n"));
}

#[test]
fn what_has_no_name_here_is_not_printed_by_name() {
    let text = output("def a = 1\ndef f x = x + a\ndef a = 2\n:step f a");
    assert!(text.contains("= a + 1\n") && text.ends_with("3 : Nat\n"), "{text}");
    assert_eq!(normal_form("def count s = size s\ndef size = 0", "count"), "\\s. <primitive size> s");
}

#[test]
fn types_are_written_only_where_they_matter() {
    for (term, expected) in [
        ("\\(s : Seq Bool). size s", "\\s. size s"),
        ("\\(u : Dagger Nat). size u + size u", "\\u. size (u : Dagger Nat) + size u"),
        ("\\(x y : Bool). x == y", "\\x y. (x : Bool) == y"),
        ("\\(x y : Bool). x == y && x", "\\x y. x == y && x"),
        ("\\(P : Unit -> Bool). exists P", "\\P. exists (P : Unit -> Bool)"),
    ] {
        assert_eq!(normal_form("", term), expected);
    }
    assert!(output(":step (zero : Bool)").starts_with("  (zero : Bool)\n"));
}

#[test]
fn brackets_are_written_only_where_they_matter() {
    for term in [
        "\\a b c. a - b - c + (a - (b - c))",
        "\\a b c. (a ^ b) ^ c * a ^ b ^ c",
        "\\a b. (if a then 1 else 2) + if b then 3 else 4",
        "\\a b. (1 + if a then 1 else 2) * b",
        "\\a b. (a < b) == (b < a)",
        "\\((a, b), c, d). (a, (b, c), d)",
    ] {
        assert_eq!(normal_form("", term), term);
    }
}

#[test]
fn recursors_without_a_control_do_not_unfold_for_ever() {
    for term in ["\\step q. MBR step q []", "\\ε. BBC ε (\\α. α 0 + 1) {}"] {
        assert_eq!(normal_form("", term), term);
    }
    assert_eq!(normal_form("", "\\x. x + MBR (\\_ _ n. n) (\\α. α 5) []"), "\\x. x + 5");
}

#[test]
fn search_covers_functionals() {
    let term =
        "\\x. x + if exists \\F. F (\\α. if F (\\_. 0) && α (2 ^ 300) then 1 else 0) != F (\\_. 0) then 1 else 0";
    assert_eq!(normal_form("", term), "\\x. x + 1");
}

#[test]
fn deep_normal_forms_do_not_overflow_the_stack() {
    assert_eq!(normal_form("", "\\_. rec 0 (\\_ r. r + 1) 30000"), "\\_. 30000");
    assert_eq!(normal_form("", "\\f x. iterate 30000 f x").matches("f ").count(), 30_001);
}

#[test]
fn the_limits_hold() {
    for term in
        ["2 ^ (10 ^ 12)", "size [0..10 ^ 12]", "size (prefix id (10 ^ 12))", "size (iterate 60 (\\s. s ++ s) [1])"]
    {
        assert_limit(["--max-memory", "20M"], &format!(":nf \\_. {term}"), "memory limit");
        assert_limit(["--max-memory", "20M"], &format!(":step {term}"), "memory limit");
    }
    assert_limit(["--max-memory", "20M"], ":nf \\x. iterate 60 (\\y. y + y) x", "memory limit");
    for command in [":nf \\_.", ":step"] {
        assert_limit(["--timeout", "0.2"], &format!("{command} mu (10 ^ 12) (\\i. i < 0)"), "time limit");
    }
}

//! A false answer earns no mark, and a right one loses none.

use super::solution;
use crate::support::Folder;
use serde_json::Value;

/// Tests cannot tell it from the truth.
const RARELY_FALSE: &str = "theorem rare n : n * n * n % 1000003 != 77777 * 77777 * 77777 % 1000003 = clearly";

/// A course of one exercise, and a student `ada` with this answer.
fn class(exercise: &str, checks: &str, answer: &str) -> Folder {
    Folder::with(&[("mine/exercises/1.t", exercise), ("mine/checks/1.t", checks), ("ada/1.t", answer)])
}

fn marks(folder: &Folder) -> Value {
    serde_json::from_str(&folder.run(&["mark", "--json", "--course", "mine", "ada"]).succeeds()).unwrap()
}

/// For each goal of the first exercise, its message or else its state.
fn outcomes(marks: &Value) -> Vec<&str> {
    let goals = marks["exercises"][0]["goals"].as_array().unwrap();
    goals.iter().map(|goal| goal["message"].as_str().or(goal["state"].as_str()).unwrap()).collect()
}

fn is_done(folder: &Folder) -> bool {
    outcomes(&marks(folder)) == ["done"]
}

#[test]
fn no_false_lemma_earns_a_proof_of_our_course() {
    let statements = solution("12-proofs").split("\ntheorem ").skip(1).map(str::to_owned).collect::<Vec<_>>();
    let by_absurdity =
        |statement: &String| format!("theorem {} = absurd bad\n", statement.split(" =\n").next().unwrap());
    let proofs: String = statements.iter().map(by_absurdity).collect();
    let lemmas = [
        ":set tests 1\ntheorem no n : n != 7 = presumably\ntheorem bad : false = clearly (no 7)".to_owned(),
        "import \"lemma.t\"".to_owned(),
        format!("{RARELY_FALSE}\ntheorem bad : false = clearly (rare 77777)"),
    ];
    for lemma in lemmas {
        let answer = format!("import spector, symmetric\n{lemma}\n{proofs}");
        let folder = Folder::with(&[("ada/12-proofs.t", &answer), ("ada/lemma.t", "theorem bad : false = clearly")]);
        let marks: Value = serde_json::from_str(&folder.run(&["mark", "--json", "ada"]).succeeds()).unwrap();
        let exercise = marks["exercises"].as_array().unwrap().iter().find(|it| it["file"] == "12-proofs.t").unwrap();
        for goal in exercise["goals"].as_array().unwrap() {
            let message = goal["message"].as_str().unwrap();
            assert!(message.ends_with("must be proved") || message.ends_with("has a counterexample"), "{message}");
        }
    }
}

#[test]
fn only_the_line_about_standing_demands_a_proof() {
    let exercise = "theorem even n : n * (n + 1) % 2 == 0 = ?";
    let answer = exercise.replace('?', "presumably");
    assert!(is_done(&class(exercise, "", &answer)));
    let strict = class(exercise, "-- goal: even\n-- standing: proved", &answer);
    assert_eq!(outcomes(&marks(&strict)), ["`even` must be proved"]);
}

#[test]
fn an_imported_step_is_tested_as_the_course_would_test_it() {
    let exercise = "theorem small n : n * n * n != 343 = ?";
    let lemma = exercise.replace('?', "clearly").replace("small", "lemma");
    let folder = class(exercise, "", &format!("import \"lemma.t\"\n{}", exercise.replace('?', "lemma n")));
    folder.write("ada/lemma.t", format!(":set tests 1\n{lemma}"));
    assert_eq!(outcomes(&marks(&folder)), ["this step of `lemma` has a counterexample"]);
}

#[test]
fn a_students_settings_weaken_no_check() {
    let exercise = "def double (n : Nat) : Nat = ?\nassert forall n. double n == 2 * n";
    let answer = ":set tests 1\ndef double n = if n < 5 then 2 * n else 0\nassert forall n. double n == 2 * n";
    assert!(!is_done(&class(exercise, "", answer)));
}

#[test]
fn imports_stay_inside_the_students_folder() {
    let with_import = |path: &str| {
        let folder = class("def six = ?\nassert six == 6", "", &format!("import \"{path}\"\ndef six = theirs"));
        folder.write("bob/helper.t", "def theirs = 6");
        folder.write("ada/own/helper.t", "def theirs = 6");
        folder.write("ada/own/relay.t", "import \"../../bob/helper.t\"\ndef theirs = theirs");
        marks(&folder)
    };
    assert_eq!(with_import("own/helper.t")["done"], 1);
    for path in ["../bob/helper.t", "own/../../bob/helper.t", "own/relay.t"] {
        let marks = with_import(path);
        assert_eq!(marks["done"], 0);
        assert_eq!(marks["remarks"][0], "imports from outside: 1");
    }
}

#[test]
fn a_slow_goal_costs_only_itself() {
    let exercise = "def a = ?\nassert a == 1\ndef b = ?\nassert b == 2";
    let answer = "iterate (10 ^ 15) succ 0\ndef a = iterate (10 ^ 15) (\\n. 1 - n) 1\ndef b = 2";
    let marks = marks(&class(exercise, "-- goal: a\n-- most steps: 100_000", answer));
    assert_eq!(outcomes(&marks), ["the limit on steps was reached", "done"]);
    assert_eq!(marks["remarks"], serde_json::json!(["at a limit: 1"]));
}

#[test]
fn uses_and_avoids_judge_the_checked_definition() {
    let exercise = "theorem up : forall n. n < n + 1 = ?";
    let proof =
        |lines: &str, proof: &str| class(exercise, &format!("-- goal: up\n{lines}"), &exercise.replace('?', proof));
    assert!(is_done(&proof("-- avoids: realiser", "\\realiser. clearly")));
    assert!(is_done(&proof("-- uses: induction", "induction clearly (\\n h. clearly)")));
    let unused = "have h : forall n. n == n = induction clearly (\\n h. clearly) in \\n. clearly";
    assert_eq!(outcomes(&marks(&proof("-- uses: induction", unused))), ["`up` must use `induction`"]);

    let term = |term: &str| class("def six = ?", "-- goal: six\n-- uses: rec", &format!("def six = {term}"));
    assert!(is_done(&term("let r = rec in r 6 (\\_ n. n) 2")));
    assert!(!is_done(&term("let unused = rec 6 (\\_ n. n) 2 in 6")));
}

#[test]
fn a_lecturer_may_still_limit_the_numbers() {
    let with = |term: &str| class("def six = ?", "-- goal: six\n-- largest number: 12", &format!("def six = {term}"));
    assert!(is_done(&with("12 - 6")));
    assert_eq!(outcomes(&marks(&with("13 - 7"))), ["`six` must not rely on a fixed bound"]);
}

#[test]
fn answers_meet_the_courses_own_copy() {
    let exercise = "import spector\ndef given = 5\ndef six = ?\nassert six == given + 1";
    assert!(is_done(&class(exercise, "", "import spector, symmetric\ndef given = 5\ndef six = given + 1")));
    assert!(is_done(&class(exercise, "", "def six = given + 1")));
    assert!(!is_done(&class(exercise, "", "def six = 7\nassert six == 7")));
    let changed = marks(&class(exercise, "", "def given = 6\ndef six = 7\nassert six == given + 1"));
    assert_eq!(changed["done"], 0);
    assert_eq!(changed["remarks"][0], "1 changes the given `given`");
}

//! Long input works, and what is past a limit is refused in a few lines.

use crate::support::{Folder, barrec, run_in, script};
use std::path::Path;

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

/// Ways to nest: what opens, what is innermost, and what closes. Each has the value 1.
const NESTS: [(&str, &str, &str); 8] = [
    ("(", "1", ")"),
    ("id (", "1", ")"),
    ("size [", "1", "]"),
    ("let x = 1 in ", "x", ""),
    ("if false then 0 else ", "1", ""),
    ("(\\x. ", "1", ") 0"),
    ("case inl 1 of inr _ => 0 | inl x => ", "x", ""),
    ("rec 0 (\\i r. if i == 0 then ", "1", " else r) 1"),
];

#[test]
fn long_flat_input_works() {
    script(&format!("sum [{}]", joined(200_000, ", ", |index| index.to_string()))).prints("19999900000 : Nat\n");
    script(&format!("{}1", "-- a comment\n".repeat(300_000))).prints("1 : Nat\n");
    let definitions = joined(20_000, "\n", |index| format!("def a{} = a{index} + 1", index + 1));
    script(&format!("def a0 = 0\n{definitions}\na20000")).prints("20000 : Nat\n");
}

#[test]
fn long_chains_of_operators_work() {
    script(&format!("def f x = {}\nf 2", joined(20_000, " + ", |_| "x".into()))).prints("40000 : Nat\n");
    script(&format!("size ({})", joined(20_000, " @ ", |key| format!("{{{key} => 1}}")))).prints("20000 : Nat\n");
    script(&format!("size ({})", joined(20_000, " ++ ", |key| format!("[{key}]")))).prints("20000 : Nat\n");
}

#[test]
fn nesting_works_500_deep_and_is_refused_far_past_that() {
    for (open, middle, close) in NESTS {
        let nested = |depth| script(&format!("{}{middle}{}", open.repeat(depth), close.repeat(depth)));
        nested(500).prints("1 : Nat\n");
        assert!(nested(30_000).fails(1, "nested too deeply").errors.len() < 2_000, "{open}");
    }
}

#[test]
fn a_type_that_keeps_doubling_is_refused() {
    let doubling = joined(12, "\n", |index| format!("def f{} x = f{index} (f{index} x)", index + 1));
    script(&format!("def f0 x = (x, x)\n{doubling}")).fails(1, "too large");
    let aliases = joined(60, "\n", |index| format!("type Big{} = Big{index} * Big{index}", index + 1));
    assert_eq!(script(&format!("type Big0 = Nat\n{aliases}")).fails(1, "too large").errors.matches("Error").count(), 1);
}

#[test]
fn a_chain_of_aliases_works_and_one_of_growing_types_is_refused() {
    let aliases = joined(20_000, "\n", |index| format!("type Same{} = Same{index}", index + 1));
    script(&format!("type Same0 = Nat\n{aliases}\n(1 : Same20000)")).prints("1 : Nat\n");
    let growing = joined(9_000, "\n", |index| format!("def a{} = [a{index}]", index + 1));
    script(&format!("def a0 = 0\n{growing}")).fails(1, "too large together");
}

#[test]
fn the_limits_hold_for_many_small_runs() {
    barrec(&["--max-memory", "50M", "-e", ":table n in [1..500000] => n"]).fails(3, "the memory limit");
    barrec(&["--timeout", "0.2", "-e", ":table n in [1..1000000] => iterate 1000 succ n, iterate 1000 succ n"])
        .fails(3, "the time limit");
}

#[test]
fn a_huge_file_and_a_flood_of_errors_are_cut_short() {
    let folder = Folder::with(&[("huge.t", &" ".repeat(17 << 20))]);
    folder.run(&["huge.t"]).fails(2, "the limit is 16 MiB");
    script(&"nope\n".repeat(10_000)).fails(1, "Checking stopped after 50 errors");
}

#[test]
fn deep_recursion_needs_no_native_stack() {
    script("rec 0 (\\_ r. r + 1) 10000000").prints("10000000 : Nat\n");
    script("rec 0 (\\i r. if i == 0 then 0 else r + 1) 1000000").prints("999999 : Nat\n");
    script("BR (\\_ p. p 0 + 1) (\\_. 0) (\\_. 99999) []").prints("100000 : Nat\n");
}

#[test]
fn memory_follows_live_data() {
    let within_8_megabytes = |text| barrec(&["--max-memory", "8M", "-e", text]);
    within_8_megabytes("BR (\\_ p. p 0 + p 1) (\\_. 1) (\\_. 19) []").prints("1048576 : Nat\n");
    within_8_megabytes("snd (rec ([0], 0) (\\i (s, n). (prefix (\\_. i) 9, n + sum s)) 100001)")
        .prints("44999550000 : Nat\n");
}

#[test]
fn extensions_of_one_sequence_share_it() {
    let sizes =
        |extension| format!("def s = [1..100]; def t = map (\\x. {extension}) [1..100000]; sum (map size t) + size t");
    barrec(&["--max-memory", "40M", "-e", &sizes("snoc s x")]).prints("10200000 : Nat\n");
    barrec(&["--max-memory", "60M", "-e", &sizes("s ++ [x, x]")]).prints("10300000 : Nat\n");
    barrec(&["--max-memory", "60M", "-e", &sizes("[x] ++ s")]).prints("10200000 : Nat\n");
}

#[test]
fn an_extension_that_is_never_read_is_never_made() {
    let unread = "def s = [1..23]; def t = map (\\x. snoc s x) [1..100000]; size s + size t";
    barrec(&["--max-memory", "20M", "-e", unread]).prints("100023 : Nat\n");
}

#[test]
fn a_range_that_is_never_built_may_be_of_any_length() {
    for search in [
        "any (\\x. x > 5) [1..10 ^ 9]",
        "not (all (\\x. x < 5) [0..<10 ^ 30])",
        "any (\\x. x > 50) (map (\\x. x * x) [1..10 ^ 9])",
        "any (\\x. x > 50) (prefix (\\x. x * x) (10 ^ 30))",
        "import sequences; elem 7 [1..10 ^ 9]",
        "def finds n = any (\\x. x > 5) [1..n]; all finds [10 ^ 9, 10 ^ 30]",
    ] {
        barrec(&["--max-memory", "5M", "-e", search]).prints("true : Bool\n");
    }
    barrec(&["--max-memory", "5M", "-e", "sum [1..2000000]"]).prints("2000001000000 : Nat\n");
    barrec(&["-e", "map succ [1..10 ^ 12]"]).fails(3, "the memory limit");
}

#[test]
fn the_time_limit_holds_for_long_runs_and_single_steps() {
    for text in
        ["rec 0 (\\_ r. r + 1) (10 ^ 15)", "iterate 60 (\\n. n * n) 3", "3 ^ 400000000", "iterate 50 (\\s. s ++ s) [1]"]
    {
        barrec(&["--timeout", "0.2", "-e", text]).fails(3, "the time limit");
    }
}

#[test]
fn the_memory_limit_holds_for_long_runs_and_single_steps() {
    let lazy = "rec 0 (\\i r. if i == 0 then 0 else r + 1) (10 ^ 12)";
    for text in ["2 ^ (10 ^ 12)", "[0..10 ^ 12]", "iterate 60 (\\n. n * n) 2", lazy] {
        barrec(&["--max-memory", "20M", "-e", text]).fails(3, "the memory limit of 20.0 MB");
    }
}

#[test]
fn a_limit_at_the_prompt_loses_nothing() {
    let input = "def big = rec [] (\\i s. snoc s i) (10 ^ 9)\ndef a = 2\nsize big\niterate (10 ^ 15) succ 0\na";
    let ran = run_in(Path::new("."), &["--max-memory", "5M", "--timeout", "2"], input);
    assert_eq!(ran.fails(3, "memory limit").fails(3, "time limit").output, "2 : Nat\n");
}

#[test]
fn a_table_that_is_stopped_keeps_its_finished_rows() {
    let ran = script(":table n in [1, 10 ^ 12] => 2 ^ n");
    assert_eq!(ran.fails(3, "memory limit").output, "n   2 ^ n\n1   2 / 0\n");
}

#[test]
fn a_sequence_too_long_to_count_is_refused() {
    let longest = "def s = rec [] (\\_ t. t ++ t ++ [0]) 62\n";
    script(&format!("{longest}size s == 2 ^ 62 - 1")).prints("true : Bool\n");
    for longer in ["s ++ [1]", "[1] ++ s", "BR (\\_ p. p 0) id (\\α. 2 ^ 62 - 1) s"] {
        script(&format!("{longest}size ({longer})")).fails(3, "memory");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_the_system_refuses_is_a_limit_and_loses_nothing() {
    let limited = |input: &str| crate::support::Folder::with(&[]).shell("ulimit -v 400000; barrec", input);
    for greedy in [
        "size [1..10 ^ 8]",
        "rec 0 (\\k r. if k > 10 ^ 9 then 0 else r + 1) (10 ^ 9)",
        "3 ^ 10 ^ 9 > 0",
        ":nf \\x. iterate 60 (\\y. y + y) x",
    ] {
        limited(&format!("def a = 7\n{greedy}\na\n")).expect(3, &["7 : Nat"], &["that the system allows"]);
    }
    barrec(&["--max-memory", "1000T", "-e", ":step 2^(10^13) > 0"]).fails(3, "that the system allows");
}

#[test]
fn a_loop_on_a_tuple_runs_in_little_memory() {
    let fibonacci = "fst (iterate 1000000 (\\(a, b). (b, (a + b) % m)) (0, 1)) < m";
    let names = joined(12, ", ", |index| format!("x{index}"));
    let costly = joined(12, ", ", |index| format!("iterate 2 succ x{index}"));
    let loops = [
        format!("def m = sum [1..100]; {fibonacci}"),
        format!("def m = 2 ^ 62; {fibonacci}"),
        format!("let m = 2 ^ 100 in {fibonacci}"),
        "fst (iterate 1000000 (\\(a, b, c, d, e, f, g). (b, c, d, e, f, g, (a + b + c + d + e + f + g) % 9)) zero) < 9"
            .into(),
        format!("let ({names}) = iterate 200000 (\\({names}). ({costly})) zero in {} > 0", names.replace(',', " +")),
    ];
    for text in loops {
        barrec(&["--max-memory", "10M", "-e", &text]).prints("true : Bool\n");
    }
    let lazy = |step| format!("fst (iterate 1000000 (\\s. {step} (snd s, sum [fst s, snd s] % 9)) (0, 1)) < 9");
    barrec(&["--max-memory", "10M", "-e", &lazy("")]).fails(3, "`force` evaluates them");
    barrec(&["--max-memory", "10M", "-e", &lazy("force s")]).prints("true : Bool\n");
}

#[test]
fn a_false_assertion_about_a_huge_range_names_its_element() {
    script("assert all (\\x. x < 5) [1..10 ^ 9]").fails(1, "the first element that fails is 5, at index 4");
    script("assert all (\\x. x < 5) [2..5]").fails(1, "the first element that fails is 5, at index 3");
}

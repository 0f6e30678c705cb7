//! The prompt's commands, driven through a pipe.

use crate::support::{Folder, run_in};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

#[test]
fn items_run_one_by_one_and_errors_are_survived() {
    let ran = Folder::with(&[]).pipe("def a = 1\ndef a = nope\ndef f x =\n  x\n  + a\nf 1\n(1 +");
    assert_eq!(ran.fails(1, "<stdin>:2:9").fails(1, "<stdin>:7:1").output, "2 : Nat\n");
}

#[test]
fn quit_and_reset_do_as_they_say() {
    Folder::with(&[]).pipe("1\n:quit\n2").prints("1 : Nat\n");
    Folder::with(&[]).pipe("def a = 1\n:reset\na").fails(1, "`a` is not defined");
}

#[test]
fn a_loaded_file_means_what_it_means_alone_and_brings_all_its_names() {
    let folder = Folder::with(&[("a b.t", "import spector\nprivate def total = sum [1, 2]\ntotal")]);
    let ran = folder.pipe("def sum = true\n:load a b.t\n(total, sum, force Phi 0)");
    ran.prints("3 : Nat\n(3, true, 0) : Nat * Bool * Nat\n");
    run_in(&folder.path(""), &["-i", "a b.t"], "total + 1").prints("3 : Nat\n4 : Nat\n");
}

#[test]
fn reload_follows_the_files_and_loses_nothing() {
    let folder = Folder::with(&[("a.t", "def n = 1; def gone = 0"), ("b.t", "def m = 10")]);
    let mut command = crate::support::command(&[]);
    command
        .arg("--json")
        .current_dir(folder.path(""))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut expect = |entry: &str, wanted: &str| {
        writeln!(input, "{entry}").unwrap();
        let answer = answers.next().unwrap().unwrap();
        assert!(answer.contains(wanted), "{entry}: {answer}");
    };
    expect(":load a.t\nimport \"b.t\"\ndef both = n + m\nboth", r#""value":"11""#);
    folder.write("a.t", "def n = 2");
    folder.write("b.t", "def m = 20");
    expect(":reload\nboth", r#""value":"22""#);
    expect("gone", "not defined");
    folder.write("a.t", "def n = nope");
    expect(":reload", "`nope` is not defined");
    expect("n", r#""value":"2""#);
    folder.write("a.t", "def n = true");
    expect(":reload", "expected `Nat`, found `Bool`");
    expect("(n, both)", r#""value":"(true, 22)""#);
    expect("max 1", "<fun");
    expect("  5", "continues an item that ran");
    drop(input);
    child.wait().unwrap();
}

#[test]
fn saved_definitions_load_back_to_the_same_meaning() {
    let folder = Folder::with(&[
        ("lib.t", "def base = 100"),
        ("work/loaded.t", "import \"../lib.t\"\ndef far = base"),
        ("out/.keep", ""),
    ]);
    let entries = "import threads\n:load work/loaded.t\ntype Two = Nat * Nat\n-- The first.\ndef x = 1\n\
        def y : Two =\n  (x, far)\ndef x = true; def bad = nope\n1 + 1\n:save out/saved.t";
    folder.pipe(entries).fails(1, "Saved out/saved.t.");
    let ran = run_in(&folder.path("work"), &["-i", "../out/saved.t"], "(x, y, isThread zero {})");
    ran.prints("(true, (1, 100), true) : Bool * (Nat * Nat) * Bool\n");
    assert!(folder.read("out/saved.t").contains("-- The first.\ndef x = 1\n"));
}

#[test]
fn save_says_when_one_file_cannot_keep_a_meaning() {
    let folder = Folder::with(&[("a.t", "def next = succ 1")]);
    assert!(folder.pipe("def succ n = n\n:load a.t\n:save b.t").errors.contains("look at `next`"));
}

#[test]
fn save_overwrites_nothing_unasked() {
    let folder = Folder::with(&[("a.t", "-- precious")]);
    folder.pipe("def a = 1\n:save a.t").fails(2, "it exists");
    folder.pipe(":save nowhere/a.t").fails(2, "its folder does not exist");
    assert_eq!(folder.read("a.t"), "-- precious");
}

#[test]
fn doc_and_browse_describe_names() {
    let said = |input| Folder::with(&[]).pipe(input).output;
    assert_eq!(
        said("-- Twice.\ndef double n = 2 * n\n:doc double"),
        "double : Nat -> Nat\n\nTwice.\n\ndef double n = 2 * n\n"
    );
    assert_eq!(
        said("import spector; def a = 1; def a = true; type B2 X = X * X\n:browse"),
        "a : Bool\ntype B2 X = X * X\n"
    );
    assert!(
        said(":set unicode on; :doc hat").starts_with("hat : X* → ℕ → X\nhat : Discrete D ⇒ Partial D X → D → X\n")
    );
    assert!(said(":doc sBR").contains("if member n u then base u"));
    assert!(said(":doc Psi").ends_with("To use it, write `import symmetric`.\n"));
    assert!(said(":browse injection").contains("\ndiagonal : (Nat -> Nat -> Nat) -> Nat -> Nat\n"));
}

//! The ways to run a script, and the exit statuses.

use crate::support::{Folder, barrec, script};
use std::io::{BufRead, BufReader};
use std::process::Stdio;

#[test]
fn a_script_runs_from_a_file_an_argument_or_standard_input() {
    let folder = Folder::with(&[("my script.t", "#!/usr/bin/env barrec\n6 * 7")]);
    for arguments in [&["run", "my script.t"][..], &["my script.t"], &["-e", "6 * 7"], &["-e", "def a = 42", "-e", "a"]]
    {
        folder.run(arguments).prints("42 : Nat\n");
    }
    script("6 * 7").prints("42 : Nat\n");
}

#[test]
fn a_script_is_checked_whole_before_any_of_it_runs() {
    assert_eq!(script("1\n1 + true").fails(1, "<stdin>:2:5").output, "");
}

#[test]
fn a_failed_assertion_goes_on_and_fails_the_run() {
    assert_eq!(script("assert 1 == 2; 3").fails(1, "the right side is 2").output, "3 : Nat\n");
}

#[test]
fn check_runs_nothing_and_reports_every_file() {
    let folder = Folder::with(&[("good.t", "assert false; 2 ^ 10 ^ 12"), ("a.t", "nope"), ("b.t", "1 +")]);
    folder.run(&["check", "good.t"]).prints("");
    folder.run(&["check", "a.t", "good.t", "b.t"]).fails(1, "a.t:1:1").fails(1, "b.t:1:3");
}

#[test]
fn a_wrong_call_or_an_unreadable_file_has_status_2() {
    barrec(&["missing.t"]).fails(2, "cannot read `missing.t`: there is no such file");
    barrec(&["run", "src"]).fails(2, "cannot read `src`");
    barrec(&["-i", "missing.t"]).fails(2, "missing.t");
    barrec(&["--nonsense"]).fails(2, "--nonsense");
    barrec(&["--timeout", "soon", "-e", "1"]).fails(2, "positive number");
    barrec(&["--max-memory", "lots", "-e", "1"]).fails(2, "such as 500M");
    barrec(&["--save", "tree.png", "-e", "1"]).fails(2, ".svg");
    Folder::with(&[]).run(&["--save", "tree.svg", "-e", "1"]).fails(2, "no `:tree` or `:table` has run");
}

#[test]
fn stats_put_time_and_memory_on_standard_error() {
    let ran = script(":stats BR (\\_ p. p 0 + p 1) (\\_. 1) (\\_. 2) []");
    assert!(ran.prints("8 : Nat\ncalls: BR 15\n").errors.starts_with("time: "));
}

#[test]
fn unicode_is_a_flag_and_a_setting() {
    barrec(&["--unicode", "-e", ":type \\(n : Nat). {n => [n]}"]).prints("ℕ → ℕ*†\n");
    script(":set unicode on\n[1]\n:set unicode off\n[1]").prints("⟨1⟩ : ℕ*\n[1] : Seq Nat\n");
}

#[test]
fn a_script_cannot_write_a_file() {
    let folder = Folder::with(&[("a.t", "def a = 1\n:save b.t")]);
    folder.run(&["a.t"]).fails(1, "only at the prompt");
    folder.pipe(":load a.t").fails(1, "only at the prompt");
    assert!(!folder.path("b.t").exists());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut command = crate::support::command(&[]);
    command.args(["-e", "1; [0..100000]; [0..100000]"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "1 : Nat");
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn shells_get_completions() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(barrec(&["completions", shell]).output.contains("max-memory"), "{shell}");
    }
}

#[test]
#[cfg(unix)]
fn a_closed_pipe_loses_neither_the_status_nor_a_file() {
    let folder = Folder::with(&[("a.t", "[0..100000]; [0..100000]\n:table n in [1] => n\nassert false")]);
    let ran = folder.shell("(barrec a.t --save a.csv; echo status $? >&2) | head -c 1", "");
    ran.expect(0, &["["], &["assertion", "status 1"]);
    assert!(folder.read("a.csv").ends_with("1,1,0\n"));
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_cannot_be_written_is_reported() {
    let folder = Folder::with(&[]);
    for call in ["-e 1", "--json -e nope", "--help", "--version", "completions bash", "learn"] {
        folder.shell(&format!("barrec {call} > /dev/full"), "").fails(2, "cannot write the output");
    }
    assert_eq!(folder.shell("barrec -e ':stats 1' 2> /dev/full", "").status, 2);
}

#[test]
#[cfg(unix)]
fn save_replaces_no_file_that_was_read_and_leaves_none_half_written() {
    let page = "```t\n:table n in [1..500] => n\n```\n";
    let folder = Folder::with(&[("a.md", page), ("b.md", "```t\ndef b = 1\n```\n"), ("c.md", ":table n in [1] => n")]);
    folder
        .shell("ln -s a.md link.md; barrec a.md --save link.md --save new.md", "")
        .fails(2, "this run read that file");
    folder.run(&["-e", "import \"b.md\"; :table n in [b] => n", "--save", "./b.md"]).fails(2, "this run read");
    folder.shell("barrec - --save c.md < c.md", "").fails(2, "this run read");
    assert!(folder.read("a.md") == page && folder.read("new.md").contains("500 / 0"));
    folder.shell("trap '' XFSZ; ulimit -f 1; barrec a.md --save big.csv > /dev/null", "").fails(2, "cannot save");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 5);
}

#[test]
fn a_page_is_run_checked_and_loaded_by_its_blocks() {
    let folder =
        Folder::with(&[("notes.md", "# Notes\n\n```t\ndef a = 6\na * 7\n```\n"), ("bad.md", "Text\n```t\nnope\n```")]);
    folder.run(&["notes.md"]).prints("42 : Nat\n");
    folder.pipe(":load notes.md\na").prints("42 : Nat\n6 : Nat\n");
    folder.run(&["check", "notes.md", "bad.md"]).fails(1, "bad.md:3:1");
}

#[test]
fn doc_knows_the_operators_in_every_spelling() {
    for (spelling, meaning) in [("@", "left side wins"), ("(⊕)", "<+> : "), ("*", "product"), ("⩽", "<= : Nat")] {
        barrec(&["-e", &format!(":doc {spelling}")]).expect(0, &[meaning], &[]);
    }
}

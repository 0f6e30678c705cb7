//! `barrec test`

use crate::support::{Folder, Ran};

fn tested(name: &str, text: &str) -> Ran {
    Folder::with(&[(name, text)]).run(&["test", "."])
}

#[test]
fn matching_output_passes() {
    let text = ":echo a heading\n1 + 1\n--> 2 : Nat\n1; 2 --> 1 : Nat\n--> 2 : Nat\n:type const\n--> B -> A' -> B";
    assert!(tested("a.t", text).output.ends_with("(5 lines)\n1 passed, 0 failed\n"));
}

#[test]
fn any_difference_fails() {
    tested("a.t", "1\n--> 2 : Nat").fails(1, "printed   1 : Nat");
    tested("a.t", "1").fails(1, "--> 1 : Nat");
    tested("a.t", "def a = 1\n--> 1 : Nat").fails(1, "was not printed");
    tested("a.t", "1\n2\n--> 1 : Nat\n--> 2 : Nat").fails(1, "a.t:1:1");
    tested("a.t", ":type const\n--> X -> X -> X").fails(1, "differs");
    tested("a.t", ":echo X\n--> Y").fails(1, "differs");
    tested("a.t", "assert false").fails(1, "assertion");
    tested("a.t", "nope").fails(1, "not defined");
}

#[test]
fn the_blocks_of_a_page_are_one_script_with_the_page_s_lines() {
    let page = "# Title\n\n```t\ndef a = 1\n```\n\n```text\nnot barrec\n```\n\n```t\na\n--> 1 : Nat\n```\n";
    assert_eq!(tested("docs/a.md", page).status, 0);
    tested("a.md", &page.replace("> 1", "> 2")).fails(1, "a.md:13:1");
}

#[test]
fn nothing_to_test_is_a_wrong_call() {
    tested("notes.txt", "").fails(2, "holds no .t or .md file");
    Folder::with(&[]).run(&["test", "missing.t"]).fails(2, "missing.t");
}

#[test]
fn update_rewrites_the_marks_and_nothing_else() {
    for (name, before, after) in [
        (
            "a.t",
            "--> stray\n1 --> 2 : Nat\n\n:stats 2\ndef a = 1 --> 1\n3",
            "1 --> 1 : Nat\n\n:stats 2\n--> 2 : Nat\n--> calls: none\ndef a = 1\n3\n--> 3 : Nat",
        ),
        (
            "a.t",
            "\u{feff}1\r\n:type id\r\n--> A -> A\r\n--> more\r\n",
            "\u{feff}1\r\n--> 1 : Nat\r\n:type id\r\n--> A -> A\r\n",
        ),
        (
            "a.md",
            "--> prose\n> ```t\n> 1\n> 2\n> --> 3\n> ```\n",
            "--> prose\n> ```t\n> 1\n> --> 1 : Nat\n> 2\n> --> 2 : Nat\n> ```\n",
        ),
    ] {
        let folder = Folder::with(&[(name, before)]);
        folder.run(&["test", "--update", name]).expect(0, &["updated"], &[]);
        assert_eq!(folder.read(name), after);
        folder.run(&["test", name]).expect(0, &["ok"], &[]);
    }
}

#[test]
fn update_hides_no_failure_and_records_no_stopped_run() {
    let folder = Folder::with(&[("a.t", "assert false"), ("b.t", "1\n--> 2\nsize [1..10 ^ 12]\n--> 3")]);
    folder.run(&["test", "--update", "a.t"]).fails(1, "assertion");
    folder.run(&["test", "--update", "b.t"]).fails(3, "memory");
    assert!(folder.read("b.t").ends_with("--> 2\nsize [1..10 ^ 12]\n--> 3"));
}

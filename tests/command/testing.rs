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

//! Files as people save them.

use crate::support::{Folder, script};

const CLEAN: &str = "-- Gödel\ndef café α =\n  α 1 + 1\ncafé (λn. 2 * n)\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    let variants: [Vec<u8>; 11] = [
        CLEAN.into(),
        format!("\u{feff}{CLEAN}").into(),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(&CLEAN.replace('\n', "\r\n"), u16::to_be_bytes),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace("  ", "\t").into(),
        CLEAN.replace(' ', "\u{a0}").into(),
        CLEAN.replacen('é', "e\u{301}", 1).into(),
        [&b"-- G\xf6del \x93quoted\x94\n"[..], CLEAN.as_bytes()].concat(),
        CLEAN.trim_end().into(),
    ];
    let folder = Folder::with(&[("main.t", "import \"a.t\"; café id")]);
    for variant in variants {
        folder.write("a.t", variant);
        folder.run(&["a.t"]).prints("3 : Nat\n");
        folder.run(&["main.t"]).prints("2 : Nat\n");
    }
}

#[test]
fn an_error_in_a_greek_code_page_names_the_cause() {
    let folder = Folder::with(&[]);
    folder.write("a.t", b"def f = \xebx. x");
    folder.run(&["a.t"]).fails(1, "Save it as UTF-8");
}

#[test]
fn a_file_may_hold_nothing() {
    for text in ["", "\n\n", "-- a comment", "{- another -}", "\u{feff}"] {
        script(text).prints("");
    }
}

#[test]
fn look_alikes_work_or_are_named() {
    script("def f’ = {1 ⇒ 5 − 2 ∗ 2}; f'").prints("{1 => 1} : Dagger Nat\n");
    script("def φ = 1; 𝜑").fails(1, "(U+1D711) is not the character `φ` (U+03C6)").fails(1, "Type `φ`");
}

#[test]
fn columns_count_characters() {
    script("λ(α : ℕ → 𝔹). α true").fails(1, "<stdin>:1:17");
}

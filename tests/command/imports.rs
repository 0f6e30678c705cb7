//! Imports of files and modules.

use crate::support::Folder;

#[test]
fn a_file_is_found_beside_its_importer_and_runs_none_of_its_terms() {
    let folder = Folder::with(&[
        ("main.t", "import \"my lib/a.t\"\na"),
        ("my lib/a.t", "import \"../b.t\"\nassert false\n99\ndef a = b + 1"),
        ("b.t", "def b = 1"),
    ]);
    folder.run(&["main.t"]).prints("2 : Nat\n");
}

#[test]
fn only_a_file_s_own_public_names_are_passed_on() {
    let folder = Folder::with(&[("a.t", "import \"b.t\"\nprivate def hidden = 1"), ("b.t", "def inner = 1")]);
    folder.run(&["-e", "import \"a.t\"; hidden"]).fails(1, "`hidden` is private to `a.t`");
    folder.run(&["-e", "import \"a.t\"; inner"]).fails(1, "imports are not passed on");
}

#[test]
fn own_names_win_then_files_then_the_later_import() {
    let folder = Folder::with(&[("a.t", "def x = 1; def y = 1; def Phi = 1"), ("b.t", "def x = 2; def y = 2")]);
    let text = "def y = 0; import \"a.t\", \"b.t\", spector; (x, y, Phi)";
    folder.run(&["-e", text]).prints("(2, 0, 1) : Nat * Nat * Nat\n");
}

#[test]
fn a_file_imported_twice_is_evaluated_once() {
    let folder = Folder::with(&[
        ("base.t", "def n = BR (\\_ p. p 0) size (\\_. 1) []"),
        ("a.t", "import \"./base.t\"; def a = n"),
    ]);
    folder.run(&["-e", "import \"a.t\", \"base.t\"; :stats a + n"]).prints("4 : Nat\ncalls: BR 3\n");
}

#[test]
fn a_cycle_is_spelt_out() {
    let folder = Folder::with(&[("a.t", "import \"b.t\""), ("b.t", "import \"a.t\"")]);
    folder.run(&["a.t"]).fails(1, "a.t imports b.t imports a.t");
}

#[test]
fn an_error_in_an_import_is_reported_once_and_in_its_own_file() {
    let folder = Folder::with(&[("a.t", "import \"b.t\", \"b.t\"\nb + 1"), ("b.t", "\ndef b = nope")]);
    assert_eq!(folder.run(&["a.t"]).fails(1, "b.t:2:9").errors.matches("Error").count(), 1);
}

#[test]
fn a_file_taken_for_a_module_gets_a_hint() {
    Folder::with(&[("mine.t", "")]).run(&["-e", "import mine"]).fails(1, "`import \"mine.t\"`");
}

#[test]
fn a_long_chain_of_files_is_refused() {
    let folder = Folder::with(&[]);
    (0..300).for_each(|index| folder.write(&format!("{index}.t"), format!("import \"{}.t\"", index + 1)));
    folder.run(&["0.t"]).fails(1, "the imports nest too deeply");
}

//! Students' files as they arrive: in zips, in folders of their own, and under other names.

use super::classroom::with_own_course;
use crate::support::Folder;
use serde_json::{Value, json};
use std::io::{Cursor, Write};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const RIGHT: &str = "def triangle n = rec 0 (\\k total. total + k + 1) n";
const WRONG: &str = "def triangle n = n";

fn zip_of(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(contents).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The goals done, and the remarks.
fn row(folder: &Folder, student: &str) -> Value {
    let output = folder.run(&["mark", "--json", "--course", "mine", student]).succeeds();
    let marks: Value = serde_json::from_str(&output).unwrap();
    json!([marks["done"], marks["remarks"]])
}

fn row_for(files: &[(&str, &str)]) -> Value {
    let folder = with_own_course();
    for (name, text) in files {
        folder.write(&format!("ada/{name}"), text);
    }
    row(&folder, "ada")
}

#[test]
fn an_exercise_is_found_a_folder_down() {
    let files = [("barrec-exercises/1-sums.t", RIGHT), ("__MACOSX/1-sums.t", WRONG), ("._1-sums.t", "\0")];
    assert_eq!(row_for(&files), json!([1, ["found in `barrec-exercises`"]]));
}

#[test]
fn an_exercise_is_found_under_another_name() {
    for name in ["1-sums (1).t", "1-sums.t.txt", "1-Sums.T", "lovelaceada_1815_4_1-sums-2.t"] {
        assert_eq!(row_for(&[(name, RIGHT)]), json!([1, [format!("1 is `{name}`")]]));
    }
}

#[test]
fn of_two_candidates_the_row_says_which_was_marked_and_why() {
    let blank = with_own_course().read("mine/exercises/1-sums.t");
    let cases = [
        ("1-sums (1).t", "1-sums.t", &*blank, "has no work in it"),
        ("1-sums (1).t", "1-sums.t", WRONG, "has fewer goals done"),
        ("1-sums.t", "old/1-sums.t", WRONG, "is further down"),
        ("1-sums.t", "1-sums (1).t", RIGHT, "is the same"),
    ];
    for (right, other, text, why) in cases {
        let remark = format!("1 is `{right}`, not `{other}`, which {why}");
        assert_eq!(row_for(&[(right, RIGHT), (other, text)]), json!([1, [remark]]));
    }
}

#[test]
fn a_blank_from_an_earlier_version_has_no_work_in_it() {
    let blank = "-- Other words.\ndef triangle (n : Nat) : Nat = ?sum\nassert triangle 3 == 6";
    let remark = "1 is `work/1-sums.t`, not `1-sums.t`, which has no work in it";
    assert_eq!(row_for(&[("1-sums.t", blank), ("work/1-sums.t", RIGHT)]), json!([1, [remark]]));
}

#[test]
fn a_zip_is_a_folder() {
    let folder = with_own_course();
    let zip = zip_of(&[
        ("work\\1-sums.t", b"import \"helper.t\"\ndef triangle n = mine n"),
        ("work\\helper.t", RIGHT.replace("triangle", "mine").as_bytes()),
        ("__MACOSX/work/._1-sums.t", b"\0"),
    ]);
    folder.write("ada.zip", &zip);
    assert_eq!(row(&folder, "ada.zip"), json!([1, ["found in `work`"]]));
    folder.write("bob/all.ZIP", zip_of(&[("inner.zip", &zip)]));
    assert_eq!(row(&folder, "bob"), json!([1, ["found in `all.ZIP/inner.zip/work`"]]));
}

#[test]
fn a_bad_zip_costs_only_its_own_row() {
    let folder = with_own_course();
    folder.write("cut.zip", &zip_of(&[("1-sums.t", RIGHT.as_bytes())])[..60]);
    assert_eq!(row(&folder, "cut.zip"), json!([0, ["not read: 1", "cannot open it: it is not a whole zip"]]));
    folder.write("huge.zip", zip_of(&[("1-sums.t", &vec![b' '; 20 << 20])]));
    assert_eq!(row(&folder, "huge.zip"), json!([0, ["not read: 1", "cannot open `1-sums.t`: it is too large"]]));
}

#[test]
fn a_stray_file_gets_a_remark_and_a_star_is_expanded() {
    let folder = with_own_course();
    folder.write("in/ada/1-sums.t", RIGHT);
    folder.write("in/bob/1-sums.t", WRONG);
    folder.write("in/index.html", "");
    let run = folder.run(&["mark", "--course", "mine", "in/*"]);
    run.expect(0, &["ada    1   1", "bob    0   0"], &["index.html` is not marked"]);
    folder.run(&["mark", "--course", "mine", "in/ada", "in/eve"]).expect(
        2,
        &["ada    1   1"],
        &["nothing has that name"],
    );
}

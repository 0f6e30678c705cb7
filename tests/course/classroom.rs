//! One exercise at a time, hints, watching, a lecturer's own course, and marks.

use super::{exercise, read, solution};
use crate::support::{Folder, command, run_in};
use std::io::{BufRead, BufReader};
use std::process::Stdio;

const FIRST: &str = "01-system-t";

/// The files that the manual gives as a lecturer's course, under `mine`.
pub fn with_own_course() -> Folder {
    let page = read("docs/teaching.md");
    let mut blocks = page.split("```text\n").skip(1).map(|block| block.split("```").next().unwrap());
    Folder::with(&[
        ("mine/exercises/1-sums.t", blocks.next().unwrap()),
        ("mine/checks/1-sums.t", blocks.next().unwrap()),
    ])
}

#[test]
fn inside_its_folder_the_course_goes_on() {
    let home = Folder::with(&[]);
    home.run(&["learn"]);
    home.write("barrec-exercises/01-system-t.t", solution(FIRST));
    run_in(&home.path("barrec-exercises"), &["learn"], "").expect(1, &["4 of 4  done", "> 02-continuity.t"], &[]);
    assert!(!home.path("barrec-exercises/barrec-exercises").exists());
}

#[test]
fn the_lessons_lie_beside_the_exercises_and_their_links_work() {
    let home = Folder::with(&[]);
    home.run(&["learn", "."]);
    for page in super::stems("docs/course", ".md") {
        let text = home.read(&format!("{page}.md"));
        let targets = text.split("](").skip(1).map(|rest| rest.split([')', ' ', '#']).next().unwrap());
        targets.for_each(|target| assert!(home.path(target).is_file(), "{page} links to {target}"));
    }
}

#[test]
fn one_exercise_reports_on_each_goal_that_was_tried() {
    let tried = exercise(FIRST).replace("(0, 1) ?step n", "(0, 1) (\\_ (a, b). (b, (a + b) % 2 ^ 64)) n");
    let folder =
        Folder::with(&[("01-system-t.t", &tried.replace("?round", "if y == 0 then x else continue y (x % y)"))]);
    let output = ["> factorial  blank", "fibonacci  wrong", "gcd        done", "1 of 4 goals"];
    let errors =
        ["the hole `?base`", "`fibonacci` fails a check", "def n : Nat = 94", "right side is 19740274219868223167"];
    folder.run(&["learn", "01-system-t.t"]).expect(1, &output, &errors);
    folder.run(&["learn", "--exercise", "1"]).expect(1, &output, &errors);
    folder.run(&["learn", "--exercise", "77"]).fails(2, "there is no exercise `77`");
}

#[test]
fn hints_come_one_at_a_time() {
    let hinted = |count| Folder::with(&[]).run(&["learn", "--exercise", "1", "--hint", count]).output;
    assert!(
        hinted("1").contains("Hint 1 of 2") && !hinted("1").contains("Hint 2") && hinted("9").contains("Hint 2 of 2")
    );
}

#[test]
fn a_saved_change_is_checked_again() {
    let folder = Folder::with(&[]);
    let mut watcher = command(&["learn", ".", "--exercise", "1", "--watch"]);
    let mut child = watcher.current_dir(folder.path("")).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.starts_with("Watching")));
    folder.write("01-system-t.t", solution(FIRST));
    assert!(lines.any(|line| line == "4 of 4 goals are done."));
    child.kill().unwrap();
    child.wait().unwrap();
}

#[test]
fn a_file_with_a_hole_loads_what_is_finished() {
    let folder = Folder::with(&[("a.t", "def a = 6\ndef b = ?\ndef c = b + 1\nassert c == 9\ndef d = 7 * a")]);
    folder.pipe(":load a.t\nd\nc\n").expect(1, &["42 : Nat"], &["the hole", "is left out", "`c` is not defined"]);
}

#[test]
fn a_lecturers_course_is_handed_out_and_marked() {
    let folder = with_own_course();
    folder.run(&["learn", "--course", "mine", "=ada"]).expect(1, &["Wrote 1 exercise", "Next: `triangle`"], &[]);
    let answers = [
        ("=ada", "rec 0 (\\k total. total + k + 1) n"),
        ("closed", "n * (n + 1) / 2"),
        ("endless", "iterate (10 ^ 15) succ n"),
        ("broken", "(((\0"),
    ];
    for (student, answer) in answers {
        folder.write(&format!("{student}/1-sums.t"), folder.read("mine/exercises/1-sums.t").replace("?sum", answer));
    }
    folder.write("absent/notes.txt", "");
    let call = ["mark", "--course", "mine", "endless", "broken", "absent", "closed", "=ada"];
    folder.run(&[&call[..], &["--save", "marks.csv", "--save", "marks.json"]].concat()).expect(
        0,
        &["=ada      1   1"],
        &[],
    );
    let rows = [r#""student",1,"of 1","remarks""#, r#""endless",0,0,"at a limit: 1""#, r#""broken",0,0,"""#];
    let more = [r#""absent",0,0,"not read: 1""#, r#""closed",0,0,"""#, r#""'=ada",1,1,"""#];
    assert_eq!(folder.read("marks.csv").lines().collect::<Vec<_>>(), [rows, more].concat());
    let marks: serde_json::Value = serde_json::from_str(&folder.read("marks.json")).unwrap();
    assert_eq!(marks[3]["exercises"][0]["goals"][0]["message"], "`triangle` must use `rec`");
    assert!(!folder.path("absent/1-sums.t").exists());
}

#[test]
fn a_fault_in_a_course_is_shown_to_its_author() {
    let folder = with_own_course();
    folder.write("mine/checks/1-sums.t", "-- goal: triangel\n");
    folder.run(&["learn", "--course", "mine"]).fails(2, "the exercise has no such goal");
    folder.run(&["mark", "--course", "nowhere", "."]).fails(2, "cannot read");
}

#[test]
fn a_slip_in_the_checks_stops_the_marking() {
    let slips = [
        ("1-sums.t", "-- goal: triangle\nassert triangle 3 == expectd 3", "`expectd` is not defined"),
        ("1-sums.t", "def six = 6 + true\n-- goal: triangle\nassert triangle 3 == six", "Bool"),
        ("1-sums.t", "-- goal: triangle\n-- uses: recc", "`recc` is no primitive"),
        ("1-sums.t", "-- goal: triangle\n-- standing: tested", "`-- standing: proved`"),
        ("1-sum.t", "-- goal: triangle", "has the name of no exercise"),
    ];
    for (name, text, error) in slips {
        let folder = with_own_course();
        folder.write(&format!("mine/checks/{name}"), text);
        folder.write("ada/1-sums.t", "");
        assert_eq!(folder.run(&["mark", "--course", "mine", "ada"]).fails(2, error).output, "");
    }
}

#[test]
fn a_file_that_the_checks_import_is_no_slip() {
    let folder = with_own_course();
    folder.write("mine/checks/models.t", "def model n = n * (n + 1) / 2");
    folder.write("mine/checks/1-sums.t", "import \"models.t\"\n-- goal: triangle\nassert triangle 9 == model 9");
    folder.write("ada/1-sums.t", "def triangle n = sum [1..n]");
    folder.run(&["mark", "--course", "mine", "ada"]).expect(0, &["ada       1   1"], &[]);
}

#[test]
fn our_own_course_has_no_slip() {
    let run = crate::support::barrec(&["mark", "--course", "course", "course/exercises"]);
    assert_eq!((run.status, run.errors.as_str()), (0, ""));
}

#[test]
fn a_name_stays_text_in_a_spreadsheet() {
    let folder = with_own_course();
    let mut names = vec!["0071234", "2024-03", "12e3", "1 March", "TRUE", "+ada"];
    if cfg!(unix) {
        names.push("\t=1+1");
    }
    for name in names.iter().chain(&["ada7", "May"]) {
        folder.write(&format!("{name}/notes.md"), "");
    }
    folder.run(&[&["mark", "--course", "mine", "--save", "marks.csv", "ada7", "May"], &names[..]].concat()).succeeds();
    let sheet = folder.read("marks.csv");
    let students: Vec<&str> = sheet.lines().skip(1).map(|line| line.split('"').nth(1).unwrap()).collect();
    assert_eq!(students[..2], ["ada7", "May"]);
    assert_eq!(students[2..], names.iter().map(|name| format!("'{name}")).collect::<Vec<_>>());
}

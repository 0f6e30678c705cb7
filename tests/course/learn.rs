//! `barrec learn`, as a student meets it.

use super::{exercise, names, read, solution};
use crate::support::{Ran, run_in};
use std::fs;
use std::path::Path;
use tempfile::{TempDir, tempdir};

const FIRST: &str = "01-system-t";
const ENDLESS: &str = "rec 0 (\\_ r. r + rec 0 (\\k t. t + k % 7) 100000) 10000000\n";

fn learn_in(folder: &Path, arguments: &[&str]) -> Ran {
    run_in(folder, &[&["learn"], arguments].concat(), "")
}

/// A folder in which the student has saved the first exercise as `bytes`.
fn folder_with(bytes: impl AsRef<[u8]>) -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join(format!("{FIRST}.t")), bytes).unwrap();
    folder
}

fn learn_with(bytes: impl AsRef<[u8]>) -> Ran {
    learn_in(folder_with(bytes).path(), &["."])
}

fn without_lines(text: &str, start: &str) -> String {
    text.split_inclusive('\n').filter(|line| !line.starts_with(start)).collect()
}

#[test]
fn the_first_run_writes_every_exercise_and_shows_one_hole() {
    let home = tempdir().unwrap();
    let run = learn_in(home.path(), &[]);
    let task = "The product 1 * 2 * ... * n.";
    let output =
        ["Wrote 17 exercises", "> 01-system-t.t", "Next: `factorial`", task, "barrec-exercises/01-system-t.md"];
    run.expect(1, &output, &["the hole `?base` has type `Nat`", "01-system-t.t:12:37"]);
    assert_eq!(run.errors.matches("Error").count(), 1);
    assert_eq!(run.output.matches(" 0 of ").count(), names().len());
    for name in names() {
        assert_eq!(read(home.path().join(format!("barrec-exercises/{name}.t"))), exercise(&name));
    }
    assert!(!learn_in(home.path(), &[]).output.contains("Wrote"));
}

#[test]
fn a_students_file_is_left_alone() {
    let folder = folder_with("-- mine");
    learn_in(folder.path(), &["."]).expect(1, &["Wrote 16 exercises"], &[]);
    assert_eq!(read(folder.path().join(format!("{FIRST}.t"))), "-- mine");
}

#[test]
fn the_solutions_finish_the_course() {
    let folder = tempdir().unwrap();
    for name in names() {
        fs::write(folder.path().join(format!("{name}.t")), solution(&name)).unwrap();
    }
    let run = learn_in(folder.path(), &["."]);
    run.expect(0, &["You have finished the course."], &[]);
    assert_eq!(run.errors, "");
}

#[test]
fn a_goal_is_judged_while_later_ones_have_holes() {
    let with_factorial = |answer| learn_with(exercise(FIRST).replace("rec ?base ?step n", answer));
    with_factorial("n").expect(1, &["Next: `factorial`"], &["assertion is false", "[0, 1, 2, 3, 4, 5]"]);
    with_factorial("product [1..n]").expect(1, &["1 of 4\n", "Next: `fibonacci`"], &["the hole `?step`"]);
    with_factorial("(n").expect(1, &["Next: `factorial`"], &["01-system-t.t:12:"]);
}

#[test]
fn a_student_may_add_items_respell_and_experiment() {
    let text = solution(FIRST).replace('\\', "λ").replace(" == ", " {- sure -}\n  == ");
    learn_with(format!("def helper = 1\n{text}helper")).expect(1, &["4 of 4  done", "> 02-continuity.t"], &[]);
    learn_with(format!("6 * 7\n{}", exercise(FIRST))).expect(1, &["Your file prints:\n42 : Nat"], &[]);
    let too_late = exercise(FIRST).replace("rec ?base ?step n", "helper n") + "def helper n = n";
    learn_with(too_late).expect(1, &[], &["defined further down"]);
}

#[test]
fn deleting_a_goal_does_not_finish_it() {
    for (text, goal) in [(String::new(), "factorial"), (without_lines(&solution(FIRST), "def gcd"), "gcd")] {
        let missing = format!("`{goal}` is missing");
        learn_with(text).expect(1, &[&format!("Next: `{goal}`")], &[&missing, &format!("def {goal}")]);
    }
    let quits = format!(":quit\n{}", exercise(FIRST).replace("rec ?base ?step n", "n"));
    learn_with(quits).expect(1, &["Next: `factorial`"], &["assertion is false"]);
}

#[test]
fn other_encodings_are_read() {
    let text = solution(FIRST).replace('\n', "\r\n");
    let wide: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [wide, [b"-- G\xf6del\r\n", text.as_bytes()].concat()] {
        learn_with(bytes).expect(1, &["4 of 4  done"], &[]);
    }
}

#[test]
fn a_long_term_of_the_students_own_costs_no_goal() {
    let run = learn_in(folder_with(ENDLESS.to_owned() + &solution(FIRST)).path(), &[".", "--exercise", "1"]);
    run.expect(0, &["4 of 4 goals are done", "Your file prints:", "the limit on steps"], &[]);
}

#[test]
fn the_time_limit_can_be_changed() {
    let run = learn_in(folder_with(solution(FIRST)).path(), &[".", "--timeout", "0.000001"]);
    run.expect(3, &["0 of 4  stopped at a limit"], &["the time limit was reached"]);
}

#[test]
fn a_folder_that_cannot_be_made_is_reported() {
    let folder = folder_with("");
    fs::write(folder.path().join("notes"), "").unwrap();
    learn_in(folder.path(), &["notes"]).expect(2, &[], &["cannot make the folder", "has that name"]);
    learn_in(folder.path(), &["01-system-t.t/inner"]).expect(2, &[], &["cannot make the folder"]);
}

#[test]
fn json_output_is_only_json() {
    let run = learn_in(tempdir().unwrap().path(), &["--json"]);
    run.expect(1, &[r#"{"kind":"error""#], &[]);
    assert!(run.output.lines().all(|line| serde_json::from_str::<serde_json::Value>(line).is_ok()));
}

#[cfg(unix)]
#[test]
fn a_dangling_link_is_not_written_through() {
    let folder = tempdir().unwrap();
    std::os::unix::fs::symlink("elsewhere.t", folder.path().join(format!("{FIRST}.t"))).unwrap();
    learn_in(folder.path(), &["."]).expect(2, &["cannot be read"], &["a link to a file that does not exist"]);
    assert!(!folder.path().join("elsewhere.t").exists());
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_the_whole_check() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let folder = folder_with(solution(FIRST));
    fs::write(folder.path().join("02-continuity.t"), ENDLESS).unwrap();
    let mut command = crate::support::command(&[]);
    command.args(["learn", "--timeout", "60"]).arg(folder.path()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.contains("done")));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert_eq!(lines.next(), None);
    assert_eq!(std::os::unix::process::ExitStatusExt::signal(&child.wait().unwrap()), Some(2));
}

#[test]
fn the_help_and_the_manual_give_the_same_limit_on_steps() {
    let limit = "a billion steps";
    assert!(read("docs/teaching.md").contains(limit));
    assert!(learn_in(Path::new("."), &["--help"]).output.contains(limit));
}

//! Runs the properties through the binary, on the real library and on broken copies of it.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::run_in;
use tempfile::TempDir;

/// Fewer than a reader's run makes, yet enough for every mistake below.
const TESTS: &str = ":set tests 3000";

/// One deliberate mistake in a library module.
#[derive(Clone, Copy, Debug)]
pub struct Mutation {
    module: &'static str,
    right: &'static str,
    wrong: &'static str,
}

pub const fn mutation(module: &'static str, right: &'static str, wrong: &'static str) -> Mutation {
    Mutation { module, right, wrong }
}

/// Checks that `property`, which `file` asserts, holds, and that each mutation gives it a counterexample.
#[track_caller]
pub fn holds(file: &str, property: &str, mutations: &[Mutation]) {
    let assertion = format!("assert {property}");
    let run = |folder: &Path| {
        let text = fs::read_to_string(folder.join(file)).unwrap();
        assert!(text.lines().any(|line| line == assertion), "{file} does not assert {property}");
        let others: Vec<&str> = text.lines().filter(|line| !line.starts_with("assert ")).collect();
        let script = format!("{}\n{TESTS}\n{assertion}", others.join("\n"));
        run_in(folder.join(file).parent().unwrap(), &["-"], &script)
    };
    run(root()).prints("");
    for mutation in mutations {
        let errors = run(broken_copy(mutation).path()).errors;
        assert!(errors.contains("this assertion is false"), "{property} does not notice {mutation:?}\n{errors}");
    }
}

/// Checks that `term` calls `recursor` and no other, and that `cheat` would be noticed.
#[track_caller]
pub fn calls_only(recursor: &str, term: &str, cheat: Mutation) {
    let script = format!("import \"stdlib/{}.t\"; :stats {term}", cheat.module);
    let run = |folder: &Path| run_in(folder, &["-e", &script], "").succeeds();
    assert_eq!(recursors_called(&run(root())), [recursor]);
    assert_ne!(recursors_called(&run(broken_copy(&cheat).path())), [recursor], "{cheat:?} goes unnoticed");
}

fn recursors_called(output: &str) -> Vec<&str> {
    let (_, counts) = output.split_once("calls: ").expect("`:stats` prints the calls");
    counts.split(", ").filter_map(|count| count.split_whitespace().next()).collect()
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A folder whose properties import copies of the library's modules, one of them with the mistake.
fn broken_copy(mutation: &Mutation) -> TempDir {
    let copy = TempDir::new().unwrap();
    for folder in ["stdlib", "tests/paper"] {
        fs::create_dir_all(copy.path().join(folder)).unwrap();
        for path in scripts_in(folder) {
            let source = with_file_imports(&fs::read_to_string(&path).unwrap(), folder);
            fs::write(copy.path().join(folder).join(path.file_name().unwrap()), source).unwrap();
        }
    }
    let module = copy.path().join("stdlib").join(mutation.module).with_extension("t");
    let source = fs::read_to_string(&module).unwrap();
    assert_eq!(source.matches(mutation.right).count(), 1, "{mutation:?} must match exactly one place");
    fs::write(module, source.replace(mutation.right, mutation.wrong)).unwrap();
    copy
}

fn scripts_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    let paths = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "t"))
}

/// Turns each import of a module into an import of its file, and drops the comments, so that no mutation matches one.
fn with_file_imports(source: &str, folder: &str) -> String {
    let to_root = "../".repeat(folder.split('/').count());
    let rewrite = |line: &str| match line.strip_prefix("import ") {
        Some(modules) if !modules.starts_with('"') => {
            modules.split(", ").map(|module| format!("import \"{to_root}stdlib/{module}.t\"\n")).collect()
        }
        _ => format!("{line}\n"),
    };
    source.lines().filter(|line| !line.starts_with("--")).map(rewrite).collect()
}

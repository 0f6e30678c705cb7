//! Runs the properties through the binary, on the real library and on broken copies of it.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

const SEEDS: &str = "[1..60]";
const NO_FAILING_SEEDS: &str = "[] : Seq Nat\n";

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

/// Checks that `property`, defined in `file`, holds for every seed, and that each mutation makes it fail.
#[track_caller]
pub fn holds(file: &str, property: &str, mutations: &[Mutation]) {
    let script = format!("import \"tests/paper/{file}\"; filter (\\seed. not ({property} seed)) {SEEDS}");
    assert_eq!(run(root(), &script), NO_FAILING_SEEDS, "{property} fails for these seeds");
    for mutation in mutations {
        let failing = run(broken_copy(mutation).path(), &script);
        assert_ne!(failing, NO_FAILING_SEEDS, "{property} does not notice {mutation:?}");
    }
}

/// Checks that `function`, applied to each seed, calls `recursor` and no other, and that `cheat` would be noticed.
#[track_caller]
pub fn calls_only(recursor: &str, function: &str, cheat: Mutation) {
    let script = format!("import \"tests/paper/recursors.t\"; :stats force (map {function} {SEEDS}) ()");
    assert_eq!(recursors_called(&run(root(), &script)), [recursor]);
    assert_ne!(recursors_called(&run(broken_copy(&cheat).path(), &script)), [recursor], "{cheat:?} goes unnoticed");
}

fn recursors_called(output: &str) -> Vec<&str> {
    let (_, counts) = output.split_once("calls: ").expect("`:stats` prints the calls");
    counts.split(", ").filter_map(|count| count.split_whitespace().next()).collect()
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The script must succeed, so a mutation that does not type-check never counts as noticed.
#[track_caller]
fn run(folder: &Path, script: &str) -> String {
    crate::support::run_in(folder, &["-e", script], "").succeeds()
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

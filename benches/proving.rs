//! Times the proofs of the theorems that are shipped, and the search where it must give up.

use super::{barrec, is_near_target, measure, scripts_in};
use std::process::Stdio;

const MOST_FOR_ALL: f64 = 0.2;
const MOST_TO_GIVE_UP: f64 = 0.3;

/// Each is true or false beyond the search, for a different reason.
const HOPELESS: [(&str, &str); 5] = [
    ("a closed term", "rec succ (λ_ g k. iterate (k + 1) g 1) 5 5 == n"),
    ("13 pigeons in 12 holes", "all (λi. f i < 12) [0..12] → any (λj. any (λi. f i == f j) [0..<j]) [0..12]"),
    ("the root of 2", "0 < n → f 0 * f 0 != 2 * n * n"),
    ("Fermat's little theorem", "n ^ 5 % 5 == n % 5"),
    ("a sorted sequence", "sum (sort (prefix f n)) == sum (prefix f n)"),
];

pub fn proving() -> bool {
    let has_theorem = |path: &std::path::PathBuf| std::fs::read_to_string(path).unwrap().contains("\ntheorem ");
    let scripts = ["stdlib", "examples", "course/solutions"].into_iter().flat_map(scripts_in).filter(has_theorem);
    let pages = ["README.md", "docs/proofs.md", "docs/kernel.md", "docs/course/12-proofs.md"];
    let in_all = measure(barrec().args(["check", "--strict"]).args(scripts).args(pages), 5).seconds;
    println!("All the theorems that are shipped are checked and proved in {in_all:.3} s.\n");
    println!("| a step that is not proved | gives up in, s |\n|---|--:|");
    let mut slowest: f64 = 0.0;
    for (name, step) in HOPELESS {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, format!("import sequences\ntheorem t (f : Nat -> Nat) n : {step} = clearly")).unwrap();
        let seconds = measure(barrec().arg("check").arg(file.path()).stderr(Stdio::null()), 3).seconds;
        println!("| {name} | {seconds:.3} |");
        slowest = slowest.max(seconds);
    }
    is_near_target("Proving", in_all / MOST_FOR_ALL) & is_near_target("Giving up", slowest / MOST_TO_GIVE_UP)
}

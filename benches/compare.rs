//! `cargo bench`: times the release binary, and fails if a target of `docs/performance.md` is missed.
//!
//! An argument picks the parts whose names contain it: `twins`, `start-up`, `growth`, `editor`.

mod editor;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;
use wait4::Wait4;

const WORKLOADS: &str = "benches/workloads";
const EACH_OVER_PLAIN: f64 = 1.0;
const MEAN_OVER_TUNED: f64 = 1.0;
const OVER_GHCI: f64 = 6.0;
const MOST_MEGABYTES: f64 = 100.0;
/// Ten times the input takes 12 times as long at n log n, and 100 times if quadratic. Caches add to the first.
const MOST_GROWTH: f64 = 25.0;

/// The best time and the greatest memory of some runs.
struct Measurement {
    answer: String,
    seconds: f64,
    megabytes: f64,
}

fn measure(command: &mut Command, runs: usize) -> Measurement {
    let mut best = Measurement { answer: String::new(), seconds: f64::INFINITY, megabytes: 0.0 };
    for _ in 0..runs {
        let started = Instant::now();
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let output = std::io::read_to_string(child.stdout.take().unwrap()).unwrap();
        let used = child.wait4().unwrap();
        assert!(used.status.success(), "{command:?} failed");
        best.seconds = best.seconds.min(started.elapsed().as_secs_f64());
        best.megabytes = best.megabytes.max(used.rusage.maxrss as f64 / 1e6);
        best.answer = output.split_whitespace().next().unwrap_or_default().to_owned();
    }
    best
}

fn barrec() -> Command {
    Command::new(env!("CARGO_BIN_EXE_barrec"))
}

fn run_text(text: &str, runs: usize) -> Measurement {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    measure(barrec().arg(file.path()), runs)
}

fn scripts_in(folder: &str) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = Path::new(folder).read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "t"));
    paths.sort();
    paths
}

fn name(script: &Path) -> &str {
    script.file_stem().unwrap().to_str().unwrap()
}

fn ghc(script: &Path) -> Command {
    let mut command = Command::new("ghc");
    command.arg(format!("-i{WORKLOADS}")).arg(script.with_extension("hs"));
    command
}

/// The run of a script's twin, compiled with these flags too.
fn twin(script: &Path, extra: &[&str]) -> Measurement {
    let build = tempfile::tempdir().unwrap();
    let program = build.path().join("twin");
    // Sharing more than the program says would change the calls that it makes.
    let flags = ["-O2", "-fno-cse", "-fno-full-laziness", "-with-rtsopts=-A32m", "-outputdir"];
    measure(ghc(script).args(extra).args(flags).arg(build.path()).arg("-o").arg(&program), 1);
    measure(&mut Command::new(program), 3)
}

fn twins() -> bool {
    println!(
        "| workload | barrec, s | MB | plain, s | tuned, s | over plain | over tuned |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    let (mut ratios, mut is_met) = (Vec::new(), true);
    for script in scripts_in(WORKLOADS) {
        let (plain, ours, tuned) = (twin(&script, &[]), measure(barrec().arg(&script), 3), twin(&script, &["-DTUNED"]));
        assert!(ours.answer == plain.answer && ours.answer == tuned.answer, "{} and a twin differ", script.display());
        let (name, Measurement { seconds, megabytes, .. }) = (name(&script), ours);
        let [plain, tuned] = [plain.seconds, tuned.seconds];
        let [over_plain, over_tuned] = [plain / seconds, tuned / seconds];
        println!(
            "| {name} | {seconds:.3} | {megabytes:.0} | {plain:.3} | {tuned:.3} | {over_plain:.1}× | {over_tuned:.2}× |"
        );
        is_met &= over_plain >= EACH_OVER_PLAIN && megabytes < MOST_MEGABYTES;
        ratios.push([over_plain, over_tuned]);
    }
    let mean = |column: usize| (ratios.iter().map(|row| row[column].ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("| geometric mean | | | | | {:.1}× | {:.2}× |", mean(0), mean(1));

    let queens = Path::new(WORKLOADS).join("queens.t");
    let interpreted = |action| measure(ghc(&queens).args(["-e", action]), 1).seconds;
    let over_ghci = (interpreted("main") - interpreted("return ()")) / measure(barrec().arg(&queens), 3).seconds;
    println!("\nOn `queens`, barrec is {over_ghci:.0} times as fast as GHCi.");
    is_met && mean(1) >= MEAN_OVER_TUNED && over_ghci >= OVER_GHCI
}

fn start_up() -> bool {
    let modules = scripts_in("stdlib");
    let import = format!("import {}; 1", modules.iter().map(|module| name(module)).collect::<Vec<_>>().join(", "));
    let [bare, whole] = ["1", &import].map(|text| 1e3 * measure(barrec().args(["-e", text]), 50).seconds);
    println!("Start-up: {bare:.1} ms, and {whole:.1} ms with the whole library.");
    bare < 10.0 && whole < 25.0
}

fn growth() -> bool {
    let with = |template: &'static str| move |n: usize| template.replace('N', &n.to_string());
    let definitions = |n: usize| {
        let chain: String = (0..n / 10).map(|index| format!("def f{} x = f{index} x + 1\n", index + 1)).collect();
        format!("def f0 x = x\n{chain}")
    };
    let tasks: [(&str, &dyn Fn(usize) -> String); 5] = [
        ("a `BR` path of depth n", &with("BR (\\s p. s @ p 1) id (\\_. N) [] == []")),
        // A control does not see the size, so it finds the first free point by bisection.
        ("an `sBR` path of depth n", &with(
            "def free α = rec 0 (\\i low. let step = 2 ^ (20 - i) in if α (low + step - 1) == 1 then low + step else low) 21;
                 size (sBR (\\u p. u @ p 1) id (\\α. min N (free α)) {})",
        )),
        // It is read twice, or the compiler would never build it.
        ("building and reading a sequence of n", &with("let s = rec [] (\\i s. snoc s i) N in sum s + sum s")),
        ("the same for a partial function, scattered keys", &with(
            "let u = rec {} (\\i u. u <+> (7919 * i % 10000019, i)) N in sum (map (hat u) (dom u))",
        )),
        ("checking n / 10 definitions", &definitions),
    ];
    // This comes first: a child's peak memory starts from that of this process, which the long scripts raise.
    let [shallow, deep] =
        [13, 23].map(|control| run_text(&with("BR (\\_ p. p 0 + p 1) (\\_. 1) (\\_. N) []")(control), 1).megabytes);
    println!("A binary `BR` tree takes {shallow:.1} MB at depth 14, and {deep:.1} MB at depth 24.\n");
    println!("| task | n = 100,000, s | n = 1,000,000, s | ratio |\n|---|--:|--:|--:|");
    let mut is_met = true;
    for (task, text) in tasks {
        let [small, large] = [100_000, 1_000_000].map(|n| run_text(&text(n), 3).seconds);
        println!("| {task} | {small:.3} | {large:.3} | {:.1} |", large / small);
        is_met &= large / small < MOST_GROWTH;
    }
    is_met && deep < 2.0 * shallow
}

fn main() -> ExitCode {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    // The editor comes before the long scripts of `growth`, which would raise its figures for memory.
    let parts =
        [("twins", twins as fn() -> bool), ("start-up", start_up), ("editor", editor::editor), ("growth", growth)];
    let mut status = ExitCode::SUCCESS;
    for (name, part) in parts.into_iter().filter(|(name, _)| name.contains(&filter)) {
        if !part() {
            eprintln!("A target of `{name}` is missed.");
            status = ExitCode::FAILURE;
        }
        println!();
    }
    status
}

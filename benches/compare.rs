//! `cargo bench`: times the release binary, and fails if a target of `docs/performance.md` is clearly missed.
//!
//! An argument picks the parts whose names contain it: `twins`, `start-up`, `proving`, `growth`, `editor`.

mod editor;
mod proving;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;
use wait4::Wait4;

const WORKLOADS: &str = "benches/workloads";
/// Two runs of one program may differ by this factor, so only a greater miss of a target for time is a failure.
const NOISE: f64 = 1.5;
const RUNS: usize = 5;
const MEAN_OVER_TUNED: f64 = 1.0;
const OVER_GHCI: f64 = 6.0;
const MOST_MEGABYTES: f64 = 100.0;
const MOST_BARE_MILLISECONDS: f64 = 10.0;
const MOST_WHOLE_MILLISECONDS: f64 = 25.0;
/// Ten times the input takes 12 times as long at n log n, and 100 times if quadratic. Caches add to the first.
const MOST_GROWTH: f64 = 25.0;

/// The best times and the greatest memory of some runs.
struct Measurement {
    answer: String,
    /// The processor's time, which other programs disturb less than they do the clock's.
    seconds: f64,
    elapsed: f64,
    megabytes: f64,
}

impl Measurement {
    fn of(command: &mut Command) -> Measurement {
        let started = Instant::now();
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let output = std::io::read_to_string(child.stdout.take().unwrap()).unwrap();
        let used = child.wait4().unwrap();
        assert!(used.status.success(), "{command:?} failed");
        Measurement {
            answer: output.split_whitespace().next().unwrap_or_default().to_owned(),
            seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
            elapsed: started.elapsed().as_secs_f64(),
            megabytes: used.rusage.maxrss as f64 / 1e6,
        }
    }

    fn add(&mut self, run: Measurement) {
        self.seconds = self.seconds.min(run.seconds);
        self.elapsed = self.elapsed.min(run.elapsed);
        self.megabytes = self.megabytes.max(run.megabytes);
    }
}

/// Runs the commands in turn, so that a slow spell falls on them all.
fn measure_together<const N: usize>(mut commands: [&mut Command; N], runs: usize) -> [Measurement; N] {
    let mut best = commands.each_mut().map(|command| Measurement::of(command));
    for _ in 1..runs {
        for (best, command) in best.iter_mut().zip(&mut commands) {
            best.add(Measurement::of(command));
        }
    }
    best
}

fn measure(command: &mut Command, runs: usize) -> Measurement {
    let [best] = measure_together([command], runs);
    best
}

/// Reports any miss, and tells whether it is within the noise. `ratio` is a time over the most that its target allows.
fn is_near_target(what: &str, ratio: f64) -> bool {
    if ratio > 1.0 {
        let verdict = if ratio <= NOISE { "within" } else { "beyond" };
        eprintln!("{what} misses its target by a factor of {ratio:.2}, which is {verdict} the noise.");
    }
    ratio <= NOISE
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

/// Compiles a script's twin in the folder `build`, with these flags too.
fn twin(script: &Path, build: &Path, extra: &[&str]) -> Command {
    let program = build.join("twin");
    // Sharing more than the program says would change the calls that it makes.
    let flags = ["-O2", "-fno-cse", "-fno-full-laziness", "-with-rtsopts=-A32m", "-outputdir"];
    measure(ghc(script).args(extra).args(flags).arg(build).arg("-o").arg(&program), 1);
    Command::new(program)
}

/// How many times as fast as its twins a workload is.
struct Lead {
    name: String,
    over_plain: f64,
    over_tuned: f64,
    megabytes: f64,
}

/// Prints a workload's row.
fn race(script: &Path) -> Lead {
    let [plain_build, tuned_build] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let mut plain = twin(script, plain_build.path(), &[]);
    let mut tuned = twin(script, tuned_build.path(), &["-DTUNED"]);
    let [ours, plain, tuned] = measure_together([barrec().arg(script), &mut plain, &mut tuned], RUNS);
    assert!(ours.answer == plain.answer && ours.answer == tuned.answer, "{} and a twin differ", script.display());
    let name = name(script).to_owned();
    let Measurement { seconds, megabytes, .. } = ours;
    let over_plain = plain.seconds / seconds;
    let over_tuned = tuned.seconds / seconds;
    println!(
        "| {name} | {seconds:.3} | {megabytes:.0} | {:.3} | {:.3} | {over_plain:.1}× | {over_tuned:.2}× |",
        plain.seconds, tuned.seconds
    );
    Lead { name, over_plain, over_tuned, megabytes }
}

fn geometric_mean(leads: &[Lead], ratio: fn(&Lead) -> f64) -> f64 {
    (leads.iter().map(|lead| ratio(lead).ln()).sum::<f64>() / leads.len() as f64).exp()
}

fn losses(leads: &[Lead], ratio: fn(&Lead) -> f64) -> String {
    let names: Vec<&str> = leads.iter().filter(|lead| ratio(lead) < 1.0).map(|lead| lead.name.as_str()).collect();
    if names.is_empty() { "none".to_owned() } else { names.join(", ") }
}

fn twins() -> bool {
    println!("| workload | barrec, s | MB | plain, s | tuned, s | over plain | over tuned |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let leads: Vec<Lead> = scripts_in(WORKLOADS).iter().map(|script| race(script)).collect();
    let over_plain = geometric_mean(&leads, |lead| lead.over_plain);
    let over_tuned = geometric_mean(&leads, |lead| lead.over_tuned);
    println!("| geometric mean | | | | | {over_plain:.1}× | {over_tuned:.2}× |\n");
    println!("Losses to the plain twin: {}.", losses(&leads, |lead| lead.over_plain));
    println!("Losses to the tuned twin: {}.", losses(&leads, |lead| lead.over_tuned));

    let queens = Path::new(WORKLOADS).join("queens.t");
    let interpreted = |action| measure(ghc(&queens).args(["-e", action]), 1).seconds;
    let over_ghci = (interpreted("main") - interpreted("return ()")) / measure(barrec().arg(&queens), RUNS).seconds;
    println!("On `queens`, barrec is {over_ghci:.0} times as fast as GHCi.");
    let mut is_met = leads.iter().all(|lead| lead.megabytes < MOST_MEGABYTES);
    is_met &= is_near_target("The mean over the tuned twins", MEAN_OVER_TUNED / over_tuned);
    is_met &= is_near_target("The lead over GHCi", OVER_GHCI / over_ghci);
    is_met
}

fn start_up() -> bool {
    let modules = scripts_in("stdlib");
    let import = format!("import {}; 1", modules.iter().map(|module| name(module)).collect::<Vec<_>>().join(", "));
    let [bare, whole] = ["1", &import].map(|text| 1e3 * measure(barrec().args(["-e", text]), 50).elapsed);
    println!("Start-up: {bare:.1} ms, and {whole:.1} ms with the whole library.");
    let mut is_met = is_near_target("Start-up", bare / MOST_BARE_MILLISECONDS);
    is_met &= is_near_target("Start-up with the library", whole / MOST_WHOLE_MILLISECONDS);
    is_met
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
        is_met &= is_near_target(&format!("The growth of {task}"), large / small / MOST_GROWTH);
    }
    is_met && deep < 2.0 * shallow
}

fn main() -> ExitCode {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    // The editor comes before the long scripts of `growth`, which would raise its figures for memory.
    let parts = [
        ("twins", twins as fn() -> bool),
        ("start-up", start_up),
        ("proving", proving::proving),
        ("editor", editor::editor),
        ("growth", growth),
    ];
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

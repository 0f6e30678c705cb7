//! Tests that no mangled script makes the interpreter panic.

use crate::syntax::lexer::lex;
use crate::{Event, Host, Interpreter, Progress, Script, Status};
use fastrand::Rng;
use std::path::PathBuf;

const STRANGERS: [&str; 16] = [
    "\n", ";", "{-", "\"", "\u{301}", "\u{202e}", "\0", "?", "\r", "𝜑", "\n:tree ", "\n:nf ", "\n:step ", "\n:doc ",
    "(", "zero",
];

/// Stops a run after a number of pauses, so that the test does not depend on a clock.
#[derive(Default)]
struct Impatient {
    pauses: usize,
    has_output: bool,
    has_errors: bool,
}

impl Host for Impatient {
    fn report(&mut self, event: Event) {
        match event {
            Event::Output(output) => self.has_output |= !output.to_string().is_empty(),
            Event::Problem(problem) => self.has_errors |= !problem.to_string().is_empty(),
            Event::Warning(warning) => assert!(warning.to_string().starts_with("Warning")),
            _ => {}
        }
    }

    fn keep_going(&mut self, _: Progress) -> bool {
        self.pauses += 1;
        self.pauses <= 400
    }
}

fn mangled(text: &str, random: &mut Rng) -> String {
    let lexemes: Vec<_> = lex(text).into_iter().filter(|lexeme| !lexeme.token.is_comment()).collect();
    let victim = random.choice(&lexemes).unwrap();
    let other = random.choice(&lexemes).unwrap();
    let alike: Vec<_> = lexemes.iter().filter(|lexeme| lexeme.token == victim.token).collect();
    let replacement = match random.u8(..6) {
        0 => "",
        1 => random.choice(STRANGERS).unwrap(),
        2 => &text[other.span.range()],
        // This often leaves the script well-typed, so that the machine is reached.
        _ => &text[random.choice(alike).unwrap().span.range()],
    };
    format!("{}{replacement}{}", &text[..victim.span.start], &text[victim.span.end..])
}

fn scripts_in(folders: &[&str]) -> Vec<PathBuf> {
    let entries = folders.iter().flat_map(|folder| std::fs::read_dir(folder).unwrap());
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "t"));
    paths.sort();
    paths
}

#[test]
fn a_mangled_script_is_run_or_explained() {
    let printing = scripts_in(&["examples", "tests/cases"]);
    let silent = scripts_in(&["stdlib", "tests/proving/true", "tests/proving/false", "tests/command/messages"]);
    let cases = std::env::var("BARREC_CASES").map_or(500, |cases| cases.parse().unwrap());
    let mut accepted = 0;
    for seed in 0..cases {
        let mut random = Rng::with_seed(seed);
        let paths = if seed % 2 == 0 { &printing } else { &silent };
        let original = std::fs::read_to_string(random.choice(paths).unwrap()).unwrap();
        let text = (0..random.u8(1..3)).fold(original, |text, _| mangled(&text, &mut random));
        let mut host = Impatient::default();
        let mut interpreter = Interpreter::new();
        interpreter.set_memory_limit(20_000_000);
        let run = || {
            let script = Script::new("mangled.t", &text);
            let analysis = interpreter.analyse(&script, &mut ());
            for place in analysis.problems().iter().take(3).map(|problem| problem.location().end()) {
                drop((analysis.describe(place), analysis.names(place)));
            }
            interpreter.run_script(&script, &mut host)
        };
        let status = std::panic::catch_unwind(std::panic::AssertUnwindSafe(run))
            .unwrap_or_else(|_| panic!("seed {seed}:\n{text}"));
        assert_eq!(status == Status::Success, !host.has_errors, "seed {seed}:\n{text}");
        accepted += u64::from(host.has_output);
    }
    assert!(accepted > cases / 10, "too few of the scripts reached the machine");
}

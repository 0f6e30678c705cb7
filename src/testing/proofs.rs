//! Soundness of extraction: the program of a random proof has its stated type, and wins random challenges.

use super::random_proof::RandomProof;
use super::seeds;
use crate::{Event, Host, Interpreter, Progress, Script, Status};
use regex::Regex;

const PREDICATES: &str = "(P Q : Nat -> Bool) (R : Nat -> Nat -> Bool)";

/// Keeps the last output, and gives up on a long run without looking at a clock.
#[derive(Default)]
struct Reader {
    pauses: usize,
    output: String,
}

impl Host for Reader {
    fn report(&mut self, event: Event) {
        if let Event::Output(output) = event {
            self.output = output.to_string();
        }
    }

    fn keep_going(&mut self, _: Progress) -> bool {
        self.pauses += 1;
        self.pauses <= 50
    }
}

/// An interpreter in which the proof of this seed is the theorem `proved`, with its script and statement.
fn with_theorem(seed: u64) -> Option<(Interpreter, String, String)> {
    let (statement, proof) = RandomProof::new(seed).theorem();
    let script = format!("import symmetric\n:set tests 150\ntheorem proved {PREDICATES} : {statement} =\n  {proof}");
    let mut interpreter = Interpreter::new();
    let errors = interpreter.run("proof", &script).errors;
    assert!(errors.is_empty() || errors.contains("too large"), "seed {seed}\n{script}\n{errors}");
    errors.is_empty().then_some((interpreter, script, statement))
}

/// `realiser` checks the program's type, and tests it against the matrix.
fn errors_of(interpreter: &mut Interpreter, program: &str, statement: &str) -> String {
    interpreter
        .run("challenge", &format!("theorem wins {PREDICATES} : {statement} = realiser ({program} P Q R)"))
        .errors
}

#[test]
fn an_extracted_program_wins_and_so_does_its_normal_form() {
    let mut proved = 0;
    let mut reread = 0;
    for seed in seeds(120) {
        let Some((mut interpreter, script, statement)) = with_theorem(seed) else { continue };
        assert_eq!(errors_of(&mut interpreter, "proved", &statement), "", "seed {seed}\n{script}");
        proved += 1;
        // Extraction is trusted to make well-typed terms. Reading one back puts it through inference.
        let mut reader = Reader::default();
        let status = interpreter.run_script(&Script::new("normal form", ":nf proved"), &mut reader);
        if status == Status::Success && reader.output.len() < 20_000 {
            let errors = errors_of(&mut interpreter, &format!("({})", reader.output), &statement);
            assert_eq!(errors, "", "seed {seed}\n{script}");
            reread += 1;
        }
    }
    let count = seeds(120).count();
    assert!(proved * 10 > count * 9 && reread * 2 > count, "{proved} were proved, and {reread} read back");
}

#[test]
fn a_printed_program_gives_the_same_values() {
    for seed in seeds(120) {
        let Some((mut interpreter, script, statement)) = with_theorem(seed) else { continue };
        let program = interpreter.run("program", ":program proved").output;
        let pasted = format!("def original = proved\n{program}");
        assert_eq!(interpreter.run("pasted", &pasted).errors, "", "seed {seed}\n{script}\n{program}");
        assert_eq!(errors_of(&mut interpreter, "proved", &statement), "", "seed {seed}\n{script}\n{program}");
        let ty = interpreter.run("type", ":type original").output;
        let claim = format!("assert ∀(observe : ({}) -> Nat). observe original == observe proved", ty.trim());
        assert_eq!(interpreter.run("same", &claim).errors, "", "seed {seed}\n{script}\n{program}");
    }
}

#[test]
fn a_broken_contraction_is_noticed() {
    // In the program of a proof with none of these, each `if` is a contraction.
    let other_tests = Regex::new(r"\b(if|case|excludedMiddle|descent)\b").unwrap();
    let opening = Regex::new(r"\bif\b").unwrap();
    let closing = Regex::new(r"\bthen\b").unwrap();
    let mut noticed = 0;
    for (mut interpreter, script, statement) in (0..120).filter_map(with_theorem) {
        if other_tests.is_match(&script) {
            continue;
        }
        let program = interpreter.run("program", ":program proved").output;
        let broken = opening.replace_all(&program, "if true || (");
        let broken = closing.replace_all(&broken, ") then");
        assert_eq!(interpreter.run("broken", &broken).errors, "", "{broken}");
        if errors_of(&mut interpreter, "proved", &statement).contains("counterexample") {
            noticed += 1;
        }
    }
    assert!(noticed > 0);
}

//! Weakening, descent, dependent choice and cases on a sum; `:program`; and the hints for slips in proofs.

use crate::support::{barrec, script};

fn strictly(text: &str) -> crate::support::Ran {
    script(&format!(":set strict on\n{text}"))
}

const NO_INJECTION: &str = "import classical, symmetric
theorem noInjection solve (H : (Nat -> Nat) -> Nat) : ∃α β i. α i != β i ∧ H α == H β =
  have inverse : ∀n. ∃α. (∃β. H β == n) → H α == n = λn. drinkerParadox (λβ. H β == n) in
  let (f, inverts) = choice solve inverse in
  let α = λn. f n n + 1 in
  let i = H α in
  (α, f i, i, clearly (inverts i (α, clearly)))
";

#[test]
fn clearly_rewrites_under_quantifiers_and_keeps_the_program() {
    let often = "theorem often : ∀n. ∃m. n < m ∧ m % 3 == 0 = λn. (3 * n + 3, clearly)\n";
    strictly(&format!("{often}theorem weaker : ∀n. ∃m. n != m = clearly often\nweaker 4")).prints("15 : Nat\n");
    let shapes = [
        "(∀n. P (n + n)) → ∀n. P (2 * n) = λh. clearly h",
        "((∃n. P n) → ∀m. Q m) → (∃n. P n ∧ Q n) → ∀m. Q m ∨ P m = λh. clearly h",
        "(∀n. P n) ∨ (∃n. Q (n + 0)) ∧ P 1 → (∀n. P n ∨ Q n) ∨ (∃n. Q n) ∧ P (0 + 1) = λh. clearly h",
        "(∀n. P n == Q n) → (∃m. P m ∧ m == 3) → ∃m. Q m = λsame h. clearly h (same 3)",
    ];
    for shape in shapes {
        strictly(&format!("theorem t (P Q : Nat -> Bool) : {shape}")).prints("");
    }
    let wrong_way = "theorem t (P Q : Nat -> Bool) : ((∃n. P n ∧ Q n) → P 0) → (∃n. P n) → P 0 = λh. clearly h";
    script(wrong_way).expect(1, &[], &["counterexample", "The step claims: `P n ∧ Q n`", "given `P n`"]);
    script("theorem t (P : Nat -> Bool) : (∀n. P n) → ∃n. P n = λh. clearly h").fails(1, "keeps the quantifiers");
}

#[test]
fn a_descent_costs_only_its_steps() {
    let gcd = "import classical;
        fst (leastSuchThat (λ_. true) snd (987654321, 123456789) (λ(x, y). (y, x % y)));
        leastValue (λn. 10 ^ 30 / 2 ^ n) succ";
    barrec(&["--max-memory", "20M", "-e", gcd]).prints("9 : Nat\n100 : Nat\n");
    script("theorem t : ∀n. n == 0 = descent id λn smaller. clearly (smaller n clearly)").fails(1, "counterexample");
}

#[test]
fn the_dependent_solvers_solve_their_equations() {
    for solver in ["dependentSpector", "dependentSymmetric"] {
        let claim = format!(
            "import spector, symmetric; :set tests 2000
             assert ∀(ε : Seq Nat -> (Nat * Bool -> Nat) -> Nat * Bool) q φ.
               let (f, p, n) = {solver} ε q φ in φ f == n ∧ f n == ε (prefix (λi. fst (f i)) n) p ∧ q f == p (f n)"
        );
        script(&claim).prints("");
    }
}

#[test]
fn a_dependent_choice_follows_its_solver() {
    let with = |solver: &str| {
        format!(
            "import spector, symmetric
             def own ε q φ = let (f, p, n) = dependentSpector ε q φ in (f, p, n)
             theorem t : ∃f. ∀n. sum (prefix f n) < f n = dependentChoice ({solver}) (λs. (sum s + 1, clearly))
             t (λ_. 3) 3"
        )
    };
    strictly(&with("dependentSpector")).prints("8 : Nat\n");
    strictly(&with("dependentSymmetric")).prints("1 : Nat\n");
    script(&with("own")).expect(0, &["8 : Nat"], &["is not proved"]);
    script(&with("zero")).fails(1, "counterexample");
    script(&with("solveSpector")).fails(1, "this choice needs a `DependentSolver Nat Unit Unit`");
}

#[test]
fn case_takes_a_sum_apart_in_a_proof() {
    let text = "def weight (e : Nat + Nat * Nat) = case e of inl n => n | inr (a, b) => a + b;
        theorem above : ∀e. ∃m. weight e < m = λe. case e of inl n => (n + 1, clearly) | inr (a, b) => (b + a + 2, clearly);
        (above (inl 3), above (inr (3, 4)))";
    strictly(text).prints("(4, 9) : Nat * Nat\n");
}

#[test]
fn a_program_is_short_and_shows_what_its_choice_solves() {
    let program = script(&format!("{NO_INJECTION}:program noInjection")).succeeds();
    assert!(program.chars().count() <= 600, "{program}");
    assert!(["let ε =", "let q =", "let φ =", "drinkerParadox"].iter().all(|part| program.contains(part)), "{program}");
    let call = ":stats noInjection solveSymmetric (λγ. mu 3 (λi. γ i < γ (i + 1)))";
    script(&format!("{NO_INJECTION}{program}{call}")).prints(&script(&format!("{NO_INJECTION}{call}")).succeeds());

    let tape = "import \"tests/proving/true/tape.t\"\n:program stolzenberg\n:program twoCells\n:program tape";
    assert!(script(tape).succeeds().chars().count() <= 4_000);
    script(":program map").fails(1, "`map` is not a theorem");
    script(":program leastValue").fails(1, "import classical");
}

#[test]
fn a_slip_in_a_proof_gets_its_own_hint() {
    let slips = [
        ("∀n. n < 2 ^ n = λn. induction clearly (λk h. clearly)", "Leave out the `λn.`"),
        ("3 < 2 ^ 3 = induction clearly (λk h. clearly) 3", "state it first"),
        ("(∃n. P n) → ∃n. P n = λh. (fst h, snd h)", "let (x, hx) = h in"),
        ("P 0 ∧ P 1 → P 0 = λh. fst h", "let (x, hx) = h in"),
        ("(∃n. P n) → ∃n. P n = λh. case h of (x, hx) => (x, hx)", "let (x, y) = e in"),
        ("(∃n. P n) → P 0 = λh. case h of inl a => a | inr b => b", "let (x, hx) = h in"),
        ("P 0 == P 0 = refl", "`clearly`"),
        ("P 0 = sorry", "Write `?`"),
        ("P 0 <-> P 0 = clearly", "(A → B) ∧ (B → A)"),
        ("P 0 → P 0 ∨ P 1 = λh. ?", "`clearly` proves this"),
        ("P 0 → P 1 = λh. ?", "does not follow"),
        ("∀n. n < 2 ^ n = λn. ?", "alone does not prove"),
        ("∃w. ∀n. (∃x. P (n + x)) → P (n + w n) = witnessFunction dependentSpector (λn x. P (n + x))", "a `Solver "),
    ];
    for (theorem, hint) in slips {
        let ran = script(&format!("import classical, spector\ntheorem t (P : Nat -> Bool) : {theorem}"));
        assert!(ran.fails(1, hint).errors.len() < 1_800, "{}", ran.errors);
    }
    let wrong_argument = script("theorem t (P : Nat -> Bool) : (∀n. P n) → P 0 = λh. h oops");
    assert_eq!(wrong_argument.fails(1, "`oops` is not defined").errors.matches("Error").count(), 1);
    let slow = ":set tests 100000000\ntheorem t : ∀n. n + 0 == n ∧ n == n =\n  λn. (clearly,\n    presumably)";
    barrec(&["--timeout", "1", "-e", slow]).expect(3, &[], &["the time limit", "-e:4:5"]);
}

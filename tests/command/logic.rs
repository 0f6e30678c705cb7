//! Claims and proofs through the command. Their messages are in `messages/`, and more proofs in `tests/cases`.

use crate::support::{Folder, barrec, script};

fn first_line(claim: &str) -> String {
    script(&format!(":check {claim}")).succeeds().lines().next().unwrap().to_owned()
}

#[test]
fn a_counterexample_pasted_back_refutes_its_claim() {
    let claims = [
        ("f n", "f n <= f (n + 1)"),
        ("n", "n % 2000 != 1234"),
        ("(s t : Seq Nat)", "s ++ t == t ++ s"),
        ("(u v : Partial (Bool * Nat) (Seq Bool))", "u @ v == v @ u"),
        ("(F : (Nat -> Nat) -> Nat) f", "F f == F (λn. f (min n 2))"),
        ("(ε : (Nat -> Nat) -> Nat) p", "p (ε p) == 0 → ε p == ε zero"),
        ("(G : ((Nat -> Nat) -> Nat) -> Nat)", "G (λf. f 0) == G (λf. f 1)"),
        ("(F : Dagger Nat -> Bool) u", "F u == F (u ⊕ (3, 0))"),
        ("(f : Nat + Bool -> Nat * Bool)", "fst (f (inl 1)) <= fst (f (inr true))"),
        ("(f : Bool -> Bool) (g : (Bool -> Bool) -> Bool)", "g f == g (compose not f)"),
    ];
    for (variables, matrix) in claims {
        let output = script(&format!(":check ∀{variables}. {matrix}")).succeeds();
        let (verdict, definitions) = output.split_once('\n').unwrap();
        assert!(verdict.starts_with("counterexample") && definitions.len() < 250, "{matrix}: {output}");
        script(&format!("{definitions}{matrix}")).prints("false : Bool\n");
    }
}

#[test]
fn the_report_counts_each_kind_of_test() {
    assert!(first_line("∀a b. a ∧ b → b ∧ a").contains("decided"));
    assert!(first_line("∀n. n > 3 → n > 2").contains("had a false premise"));
    assert!(first_line("∀n. iterate (2 ^ n) succ 0 > n").contains("out of budget"));
    script(":set tests 30; assert ∀n. iterate (2 ^ (n + 40)) succ 0 > n").fails(1, "no test of this assertion counted");
}

#[test]
fn the_tests_depend_on_the_seed_and_on_nothing_else() {
    let run = |seed| script(&format!(":set seed {seed}; :set tests 500; :check ∀m n. m < n → m != n")).succeeds();
    assert_eq!(run(1), run(1));
    assert_ne!(run(1), run(2));
}

#[test]
fn a_check_that_is_stopped_says_what_it_found() {
    barrec(&["--timeout", "1", "-e", ":set tests 100000000; :check ∀n. n + 0 == n"]).expect(
        3,
        &["no counterexample in"],
        &["the time limit"],
    );
}

#[test]
fn a_theorem_is_saved_as_it_was_written_and_documented_as_tested() {
    let written = "formula Big n = n > 9\n-- Ten is.\ntheorem big : ∃n. Big n =\n  (10, presumably)\n";
    let folder = Folder::with(&[]);
    folder.pipe(&format!("{written}:save kept.t\n:doc big\n")).expect(
        0,
        &["Ten is.", "Tested, not proved, on line 4: `Big 10`"],
        &[],
    );
    assert!(folder.read("kept.t").contains("-- Ten is.\ntheorem big : ∃n. Big n =\n  (10, presumably)\n"));
    folder.run(&["-e", "import \"kept.t\"; big"]).prints("10 : Nat\n");
}

#[test]
fn a_hidden_name_proves_nothing_about_the_one_that_hides_it() {
    let wrong = [
        "theorem t (P : Nat -> Bool) : P 0 → ∀P. P 0 = λh P. h",
        "theorem t : (∃n. n == 0) → ∀n. n == 0 = λsome n. let (n, h) = some in h",
        "theorem t (n : Nat) : n == 1 → ∃n. n == 2 = λh. let n = 2 in (n, h)",
        "def a = 1; theorem one : a == 1 = clearly; def a = 2; theorem two : a == 1 = one",
        "formula A = true; theorem t : A = clearly; formula A = false; theorem u : A = t",
        "theorem t (P : Nat -> Bool) : ∀n. P n = induction ?a (λn h. h)",
        "def clearly = 1; theorem t : ∀n. n > 0 = λclearly. clearly",
    ];
    for text in wrong {
        Folder::with(&[("wrong.t", text)]).run(&["check", "wrong.t"]).fails(1, "Error");
    }
}

#[test]
fn deep_formulas_and_proofs_work_and_deeper_ones_are_refused() {
    let nests: [fn(usize) -> String; 6] = [
        |depth| format!(":set tests 5; assert {}true", "∀(n : Nat). ".repeat(depth)),
        |depth| format!(":set tests 5; assert ∀b. {}(b ∨ ¬b)", "¬¬".repeat(depth)),
        |depth| format!(":set tests 5; assert {}true", "(∀(b : Bool). b ∨ ¬b) ∧ ".repeat(depth)),
        |depth| format!("theorem t (a : Bool) : a → a = λh. {}h", "have h : a = h in ".repeat(depth)),
        |depth| {
            format!("theorem t (a : Bool) : a → a = λh. {}h", "contradiction λk. k (".repeat(depth))
                + &")".repeat(depth)
        },
        |depth| format!("theorem t (a : Bool) : {}a → a = {}λh. h", "∀(n : Nat). ".repeat(depth), "λn. ".repeat(depth)),
    ];
    for nest in nests {
        script(&nest(300)).prints("");
        assert!(script(&nest(150_000)).fails(1, " too ").errors.len() < 2_000, "{}", nest(1));
    }
    script(&format!(":dialectica {}true", "∃(m : Nat). ∀(n : Nat). ".repeat(40))).fails(1, "too large");
    let doubling: String = (0..60).map(|n| format!("formula A{} = A{n} ∧ A{n}\n", n + 1)).collect();
    script(&format!("formula A0 = ∀(n : Nat). n == n\n{doubling}")).fails(1, "too large");
}

#[test]
fn a_lemma_has_the_formula_that_it_states() {
    let start = "theorem t (P : Nat -> Bool) : (∀n. P n) → (∃x. P x) → P 0 = λall some.
        have h : P 0 = (let (x, _) = some in all (fst (0, x))) in";
    script(&format!("{start} clearly\nt (λ_. true) 3")).prints("0 : Nat\n");
    script(&format!("{start} clearly\n:nf t")).succeeds();
    let hole = "theorem t (P : Nat -> Bool) : (∀n. P n) → P 0 = λall. have h : P 0 = all (fst (0, 1)) in ?";
    script(hole).fails(1, "h : P 0");
}

#[test]
fn the_domain_of_a_choice_is_discrete() {
    let direct = "theorem t solve (R : (Nat -> Bool) -> Nat -> Bool) : (∀α. ∃n. R α n) → ∃w. ∀α. R α (w α) =
        λeach. choice solve each";
    script(direct).fails(1, "the domain of a choice must be discrete");
    let inherited = "import classical;
        theorem t solve : true = let (w, _) = witnessFunction solve (λ(α : Nat -> Bool) n. α n) in clearly";
    script(inherited).fails(1, "`witnessFunction` needs a discrete type");
}

#[test]
fn a_let_over_a_quantifier_is_shared() {
    let numbers: String = (0..80).map(|n| format!("let a{} = a{n} + a{n} in ", n + 1)).collect();
    let functions: String = (0..80).map(|n| format!("let f{} x = f{n} (f{n} x) in ", n + 1)).collect();
    script(&format!(":set tests 20; assert ∀a0. {numbers}∀n. n < a80 → 0 < a0")).prints("");
    let premise = format!("({numbers}∀n. n < a80 → P a80)");
    script(&format!("theorem t P a0 : {premise} → {premise} = λh n less. h n less")).prints("");
    let premise = format!("({functions}∀(n : Nat). f80 n == n)");
    script(&format!("theorem t f0 : {premise} → {premise} = λh. h")).prints("");
    script("theorem t P : let a = 1 + 2 in ∀n. P a n = λn. ?").fails(1, "the goal `P (1 + 2) n`");
}

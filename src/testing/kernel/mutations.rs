//! Valid proofs and certificates, spoilt in small ways. The kernel must see it, with no help from the elaborator.

use super::Search;
use crate::core::{Term, Variable};
use crate::kernel::{Certificate, Gap, Inference, Law, Oracle, Proof, Refusal, Rule, Step, StepName};
use crate::logic::ElaboratedStatement;
use crate::search;
use crate::testing::random_proof::RandomProof;
use crate::testing::{World, seeds};
use fastrand::Rng;

const PREDICATES: &str = "(P Q : Nat -> Bool) (R : Nat -> Nat -> Bool)";

fn is_refused(world: &World, theorem: &ElaboratedStatement) -> bool {
    let gaps = world.judge(theorem, &mut Search::default()).gaps().to_vec();
    gaps.iter().any(|gap| matches!(gap, Gap::Refused(Refusal::Invalid(_)) | Gap::Step(_)))
}

/// The proof of `formula`, given to the kernel for `other`.
fn with_statement(world: &World, formula: &str, proof: &str, other: &str) -> Option<ElaboratedStatement> {
    let theorem = world.elaborate(&format!("theorem t {PREDICATES} : {formula} = {proof}"))?;
    let statement = world.elaborate(&format!("formula t {PREDICATES} = {other}"))?.statement;
    Some(ElaboratedStatement { statement, ..theorem })
}

/// Random proofs name a solver. This is none, which leaves a gap of its own kind.
fn world_with_a_solver() -> World {
    let mut world = World::new();
    world.read("def solveSymmetric (ε : D -> (X -> Y) -> X) (q : (D -> X) -> Y) (φ : (D -> X) -> D) : (D -> X) * (X -> Y) * D = zero
         def dependentSymmetric (ε : Seq X -> (X * W -> Y) -> X * W) (q : (Nat -> X * W) -> Y) (φ : (Nat -> X * W) -> Nat)
           : (Nat -> X * W) * (X * W -> Y) * Nat = zero");
    world
}

#[test]
fn each_rule_is_refused_a_false_conclusion() {
    let cases = [
        ("P 0 → P 0", "λh. h", "P 0 → P 1"),
        ("P 0 → P 0", "λh. h", "P 0 ∧ P 0"),
        ("(∀n. P n) → ∀m. P m", "λh m. h m", "(∃n. P n) → ∀m. P m"),
        ("P 0 → ∀(m : Nat). P 0", "λh m. h", "P 0 → ∀m. P m"),
        ("(∀n. P n) → P 1", "λh. h 1", "(∀(n : Nat). P 0) → P 1"),
        ("P 1 → ∃n. P n", "λh. (1, h)", "P 1 → ∀n. P n"),
        ("P 1 → ∃n. P n", "λh. (1, h)", "P 1 → ∃b. b ∧ ¬b"),
        ("(∃(n : Nat). P 0) → P 0", "λ(n, h). h", "(∃n. P n) → P 0"),
        ("(∃n. P n) → ∃m. P m", "λ(n, h). (n, h)", "(∃n. P n) → ∃m. P (m + 1)"),
        ("(P 0 → Q 0) → P 0 → Q 0", "λf h. f h", "(P 0 → Q 0) → P 1 → Q 0"),
        ("P 0 ∧ Q 0 → Q 0", "λ(a, b). b", "P 0 ∧ Q 0 → Q 1"),
        ("P 0 ∧ Q 0 → Q 0", "λ(a, b). b", "P 0 ∨ Q 0 → Q 0"),
        ("P 0 → P 0 ∧ P 0", "λh. (h, h)", "P 0 → P 0 ∧ Q 0"),
        ("P 0 → P 0 ∧ P 0", "λh. (h, h)", "P 0 → Q 0 ∧ P 0"),
        ("P 0 → P 0 ∨ Q 0", "λh. inl h", "P 0 → P 0 ∧ Q 0"),
        ("P 0 ∨ P 0 → P 0", "λh. case h of inl a => a | inr b => b", "P 0 ∨ Q 0 → P 0"),
        ("P 0 ∨ P 0 → P 0", "λh. case h of inl a => a | inr b => b", "Q 0 ∨ P 0 → P 0"),
        ("P 0 ∨ ¬P 0", "if P 0 then inl clearly else inr clearly", "P 0 ∨ P 0"),
        ("false → P 0", "λh. absurd h", "true → P 0"),
        ("¬¬P 0 → P 0", "λh. contradiction h", "¬P 0 → P 0"),
        ("(∀n. P n) ∨ ¬(∀n. P n)", "excludedMiddle (∀n. P n)", "(∀n. P n) ∨ (∀n. ¬P n)"),
        ("P 0 → P 0", "λh. have k : P 0 = h in k", "P 1 → P 0"),
        ("P 1 → ∃n. P n", "λh. let n = 1 in (n, h)", "P 1 → ∃n. Q n"),
        ("(∀n. P n → P (n + 1)) → P 0 → ∀n. P n", "λs b. induction b s", "(∀n. P n → P (n + 1)) → P 1 → ∀n. P n"),
        ("(∀n. P n → P (n + 1)) → P 0 → ∀n. P n", "λs b. induction b s", "(∀n. P n → P (n + 2)) → P 0 → ∀n. P n"),
        ("(∀n. ∃m. R n m) → ∃f. ∀n. R n (f n)", "λh. choice solveSymmetric h", "(∀n. ∃m. R n m) → ∃f. ∀n. R n (f 0)"),
        (
            "(∀n. (∀m. m < n → P m) → P n) → ∀n. P n",
            "λs. descent (λn. n) s",
            "(∀n. (∀m. m <= n → P m) → P n) → ∀n. P n",
        ),
        (
            "(∀s. ∃m. R (sum s) m) → ∃f. ∀n. R (sum (prefix f n)) (f n)",
            "λh. dependentChoice dependentSymmetric h",
            "(∀s. ∃m. R (sum s) m) → ∃f. ∀n. R (sum (prefix f (n + 1))) (f n)",
        ),
        ("(∀n. P n) → ∀n. P (n + 0)", "λh. clearly h", "(∀n. P n) → ∀n. Q n"),
        ("∀n. ∃m. n < m", "realiser (λn. n + 1)", "∀n. ∃m. m < n"),
        ("∀n. ∃m. n < m", "realiser (λn. n + 1)", "∃m. ∀n. n < m"),
        ("P 0 → P 0", "λ_. clearly", "P 0 → ∀n. P n"),
    ];
    let world = world_with_a_solver();
    for (formula, proof, other) in cases {
        assert!(!is_refused(&world, &with_statement(&world, formula, proof, formula).unwrap()), "{formula}");
        assert!(is_refused(&world, &with_statement(&world, formula, proof, other).unwrap()), "{other}");
    }
}

#[test]
fn a_proof_passes_for_a_changed_statement_only_if_the_elaborator_agrees() {
    const CHANGES: [(&str, &str); 8] =
        [("P ", "Q "), ("∀", "∃"), ("∃", "∀"), ("∨", "∧"), ("∧", "→"), ("→", "∨"), (" 0", " 1"), (" + 1", " + 2")];
    let world = world_with_a_solver();
    let mut refused = 0;
    for seed in seeds(400) {
        let (formula, proof) = RandomProof::new(seed).theorem();
        let places =
            CHANGES.iter().flat_map(|&(old, new)| formula.match_indices(old).map(move |(at, _)| (at, old, new)));
        let (at, old, new) = Rng::with_seed(seed).choice(Vec::from_iter(places)).unwrap();
        let other = format!("{}{new}{}", &formula[..at], &formula[at + old.len()..]);
        let Some(changed) = with_statement(&world, &formula, &proof, &other) else { continue };
        if is_refused(&world, &changed) {
            refused += 1;
        } else {
            assert!(with_statement(&world, &other, &proof, &other).is_some(), "seed {seed}: {other} = {proof}");
        }
    }
    assert!(refused * 4 > seeds(400).count() * 3);
}

/// Spoils one rule, somewhere down a random path.
fn spoil(proof: &mut Proof, random: &mut Rng) {
    let stranger = Variable { id: usize::MAX / 2, name: "stranger".into() };
    let parts = proof.rule.parts_mut();
    if let Some(term) = random.choice(parts.terms).filter(|_| random.u8(..4) == 0) {
        *term = if random.bool() { Term::local(&stranger) } else { Term::tuple([]) };
        return;
    }
    if let Some(part) = random.choice(parts.proofs).filter(|_| random.u8(..8) != 0) {
        return spoil(part, random);
    }
    match &mut *proof.rule {
        Rule::Hypothesis(hypothesis) => hypothesis.variable = stranger,
        _ => *proof.rule = Rule::Absurd(Proof::new(&proof.formula, Rule::ExcludedMiddle(proof.formula.clone()))),
    }
}

#[test]
fn a_spoilt_proof_is_refused() {
    let world = world_with_a_solver();
    for seed in seeds(400) {
        let (formula, proof) = RandomProof::new(seed).theorem();
        let Some(mut theorem) = with_statement(&world, &formula, &proof, &formula) else { continue };
        assert!(!is_refused(&world, &theorem), "seed {seed}: {formula} = {proof}");
        spoil(theorem.proof.as_mut().unwrap(), &mut Rng::with_seed(seed));
        assert!(is_refused(&world, &theorem), "seed {seed}: {formula} = {proof}");
    }
}

/// Each needs its goal, and so is false without it.
const STEPS: [&str; 6] = [
    "a < b → b < c → a + 2 <= c",
    "2 * a != 2 * b + 1",
    "a / 2 + (a + 1) / 2 == a",
    "a == b + 1 → P (a - 1) → P b",
    "all P [0..<a] → P a → all P [0..a]",
    "b <= a → P b → P (mu a P)",
];

struct Forger {
    random: Rng,
    changes: usize,
    /// Whether it keeps the denial of the goal. Without that, no valid certificate exists.
    keeps_goal: bool,
}

impl Oracle for Forger {
    fn certificate(&mut self, _: StepName, step: &Step) -> Option<Certificate> {
        let mut certificate = search::prove(step).ok().unwrap();
        let random = &mut self.random;
        for (place, inference) in certificate.iter_mut().enumerate() {
            if let (Inference::Law(law @ Law::Fact(_)), false) = (&*inference, self.keeps_goal) {
                let fact = step.literal(step.law(law).unwrap());
                *inference = match random.u8(..4) {
                    0 => Inference::Truth,
                    1 => Inference::Propagation(vec![fact], (0..place).collect()),
                    2 => Inference::Propagation(vec![fact], vec![place]),
                    _ => Inference::Farkas(vec![(fact.negated(), random.u8(..2).into())]),
                };
            }
        }
        if !self.keeps_goal && random.u8(..4) == 0 {
            certificate.retain(|inference| !matches!(inference, Inference::Propagation(..) | Inference::Farkas(_)));
            let mut premises: Vec<usize> = (0..certificate.len()).cycle().take(3 * certificate.len()).collect();
            random.shuffle(&mut premises);
            certificate.push(Inference::Propagation(Vec::new(), premises));
        }
        for _ in 0..self.changes {
            let place = random.usize(..certificate.len());
            change(&mut certificate[place], random);
        }
        Some(certificate)
    }
}

fn change(inference: &mut Inference, random: &mut Rng) {
    match inference {
        Inference::Truth => *inference = Inference::Farkas(Vec::new()),
        Inference::Law(Law::Instance(formula, term)) => *term = *formula,
        Inference::Law(Law::Congruence(node, parts)) => parts[0] = *node,
        Inference::Law(_) => *inference = Inference::Truth,
        Inference::Branch(_, place) => *place = (*place + random.usize(1..7)) % 7,
        Inference::Farkas(parts) => {
            let spoils_factor = random.bool();
            match random.choice(parts) {
                Some((_, factor)) if spoils_factor => *factor = 0_u8.into(),
                Some((literal, _)) => *literal = literal.negated(),
                None => {}
            }
        }
        Inference::Propagation(clause, premises) => {
            if !clause.is_empty() && random.bool() {
                clause.swap_remove(0);
            } else {
                premises.pop();
            }
        }
    }
}

#[test]
fn a_forged_certificate_is_refused() {
    let world = World::new();
    for step in STEPS {
        let theorem =
            world.elaborate(&format!("theorem t (a b c : Nat) (P : Nat -> Bool) : {step} = clearly")).unwrap();
        let passes = |seed, changes, keeps_goal| {
            world.judge(&theorem, &mut Forger { random: Rng::with_seed(seed), changes, keeps_goal }).is_proved()
        };
        assert!(passes(0, 0, true), "{step}");
        // A change may leave a certificate valid, where a premise was not needed after all.
        let still_valid = seeds(200).filter(|&seed| passes(seed, 1, true)).count();
        assert!(still_valid * 10 < seeds(200).count(), "{step}: {still_valid}");
        assert_eq!(seeds(200).find(|&seed| passes(seed, seed as usize % 3, false)), None, "{step}");
    }
}

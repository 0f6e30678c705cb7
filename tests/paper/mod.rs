//! The paper's results as claims about the library.
//!
//! The claims are written in barrec, in `paper/*.t`. Each is listed here with mistakes that it must catch.

mod harness;

use harness::{Mutation, calls_only, holds, mutation};

const SOLVERS: &str = "tests/paper/solvers.t";
const RECURSORS: &str = "tests/paper/recursors.t";
const SEARCH: &str = "tests/paper/search.t";
const EQUIVALENCE: &str = "stdlib/equivalence.t";

const PHI_AT_THE_WRONG_POINT: Mutation = mutation("spector", "ε (size s)", "ε (size s + 1)");
const PHI_WITHOUT_LOOKING_AHEAD: Mutation = mutation("spector", "q (hat (p x))", "q (hat (snoc s x))");
const PSI_AT_THE_WRONG_POINT: Mutation = mutation("symmetric", "ε (φ (hat u))", "ε (φ zero)");
const PSI_WITHOUT_LOOKING_AHEAD: Mutation = mutation("symmetric", "q (hat (p x))", "q (hat (u ⊕ (φ (hat u), x)))");
const LOOK_AHEAD_FROM_NOTHING: Mutation = mutation("symmetric", "(before ⊕ (n, x))", "{n => x}");
const THREAD_IGNORES_ITSELF: Mutation = mutation("threads", "φ (hat t) in if", "φ (hat u) in if");

#[test]
fn the_spector_solver_satisfies_the_equations() {
    let late_look_ahead = mutation("spector", "prefix f n", "prefix f (n + 1)");
    holds(SOLVERS, "spectorSolves", &[PHI_AT_THE_WRONG_POINT, PHI_WITHOUT_LOOKING_AHEAD, late_look_ahead]);
    holds(SOLVERS, "spectorEverywhere", &[PHI_AT_THE_WRONG_POINT, PHI_WITHOUT_LOOKING_AHEAD]);
}

#[test]
fn the_symmetric_solver_satisfies_the_equations() {
    let whole_thread = mutation("symmetric", "if m == n", "if false");
    holds(SOLVERS, "symmetricSolves", &[PSI_AT_THE_WRONG_POINT, LOOK_AHEAD_FROM_NOTHING, whole_thread]);
    holds(SOLVERS, "symmetricEverywhere", &[PSI_AT_THE_WRONG_POINT, PSI_WITHOUT_LOOKING_AHEAD]);
}

#[test]
fn the_symmetric_solver_works_at_other_discrete_types() {
    for property in ["solvesAtPairs", "solvesAtSequences", "solvesAtFunctionals"] {
        holds(SOLVERS, property, &[LOOK_AHEAD_FROM_NOTHING]);
    }
}

#[test]
fn solves_checks_all_three_equations() {
    let equations = ["φ f == n", "f n == x", "q f == p x"];
    holds(SOLVERS, "eachEquationCounts", &equations.map(|equation| mutation("equations", equation, "true")));
}

#[test]
fn psi_satisfies_its_defining_equation() {
    holds(SOLVERS, "psiEquation", &[PSI_AT_THE_WRONG_POINT, PSI_WITHOUT_LOOKING_AHEAD]);
}

#[test]
fn psi_can_restart_from_any_thread_of_its_result() {
    let early_stop = mutation("symmetric", "u @ p (ε", "u ⊕ (φ (hat u), ε");
    holds(SOLVERS, "psiRestarts", &[early_stop, THREAD_IGNORES_ITSELF]);
}

#[test]
fn either_solver_realises_choice() {
    holds(SOLVERS, "shiftIsRealised", &[PHI_AT_THE_WRONG_POINT, PSI_AT_THE_WRONG_POINT]);
    let never_learns = mutation("choice", "then inr w", "then inl ()");
    holds(SOLVERS, "verdictSurvives", &[never_learns, PHI_AT_THE_WRONG_POINT, PSI_AT_THE_WRONG_POINT]);
}

#[test]
fn every_collision_refutes_its_functional() {
    let mutations = [
        mutation("injection", "then p zero", "then zero"),
        mutation("injection", "f n n + 1", "f n n"),
        mutation("injection", "(α, f i, i)", "(α, f (i + 1), i)"),
    ];
    holds(SOLVERS, "spectorCollides", &mutations);
    holds(SOLVERS, "symmetricCollides", &mutations);
    holds(SOLVERS, "refutesNeedsBoth", &["α i != β i", "H α == H β"].map(|part| mutation("injection", part, "true")));
}

#[test]
fn threads_are_chains_of_distinct_points() {
    let leaves_the_domain = mutation("threads", "if member n u", "if true");
    let too_short = mutation("threads", "thread φ u (size u)", "thread φ u (size u - 1)");
    let any_point_will_do = mutation("threads", "all (λn.", "size u == 0 || any (λn.");
    holds(RECURSORS, "threadsAreChains", &[THREAD_IGNORES_ITSELF, leaves_the_domain, too_short, any_point_will_do]);
}

#[test]
fn the_three_bounds_are_least() {
    holds(RECURSORS, "spectorBound", &[mutation("threads", "α (size s)", "α 0")]);
    holds(RECURSORS, "symmetricBound", &[mutation("threads", "α (φ (hat u))", "α (φ zero)")]);
    holds(RECURSORS, "spectorBoundViaSBR", &[mutation("threads", "(α n, true)", "(α n, false)")]);
}

#[test]
fn the_spector_bound_needs_only_the_symmetric_recursor() {
    let cheat = mutation("threads", "symmetricBar θ (λn. (α n, true))", "spectorBar φ α");
    calls_only("sBR", "spectorBarViaSBR (λα. α 1 + 1) id", cheat);
}

#[test]
fn br_is_definable_from_sbr() {
    let unflagged = mutation("equivalence", "p (x, true)", "p (x, false)");
    let too_short = mutation("equivalence", "max length (n + 1)", "max length n");
    holds(RECURSORS, "brAgrees", &[unflagged, too_short]);
    calls_only(
        "sBR",
        "brFromSbr (λ_ p. p 1) id (λα. 3 - α 3) []",
        mutation("equivalence", "sBR step' base' φ' (η s)", "BR step base φ s"),
    );
}

#[test]
fn theta_is_definable_from_br() {
    let mutations = [
        mutation("equivalence", " @ restrict (λi. i > n) v", ""),
        mutation("equivalence", "restrict (λj. i <= j)", "restrict (λj. i < j)"),
        mutation("equivalence", "μ j (λi. member j (fst (α i)))", "0"),
        mutation("equivalence", "waiting s (λslot. run (snoc s slot))", "d s, zero"),
        mutation("equivalence", "then prefix (hat s) n", "then s"),
        mutation("equivalence", "if isThread φ u", "if true"),
    ];
    holds(RECURSORS, "thetaAgrees", &mutations);
    calls_only(
        "BR",
        "thetaFromBr (λ_ p. p 1) id (λα. 3 - α 3) {3 => 2}",
        mutation("equivalence", "run (slotsOf run φ u)", "sBR step base φ u"),
    );
}

#[test]
fn the_slots_of_a_thread_simulate_it() {
    let never_cut = mutation("equivalence", "then prefix (hat s) n", "then s");
    let first_slot_only = mutation("equivalence", "μ j (λi. member j (fst (α i)))", "0");
    let forgetful = mutation("equivalence", "waiting s (λslot. run (snoc s slot))", "d s, zero");
    let never_waits = mutation("equivalence", "p (waiting s p)", "p (d s, zero)");
    holds(EQUIVALENCE, "slotsStandForTheThread", &[never_cut]);
    holds(EQUIVALENCE, "soDoesTheirExtension", &[first_slot_only]);
    holds(EQUIVALENCE, "gapsKeepAContinuation", &[forgetful]);
    holds(EQUIVALENCE, "equationHoldsPastTheSlots", &[never_waits]);
}

#[test]
fn sbr_is_definable_from_br() {
    let mutations = [
        mutation("equivalence", "φ (over v α)", "φ α"),
        mutation("equivalence", "if member (φ' (hat u)) v", "if false"),
        mutation("equivalence", "step (v @ u) p", "step u p"),
    ];
    holds(RECURSORS, "sbrAgrees", &mutations);
    calls_only(
        "BR",
        "sbrFromBr (λ_ p. p 1) id (λα. 3 - α 3) {0 => 2}",
        mutation("equivalence", "thetaFromBr step' base' φ' ∅", "sBR step base φ v"),
    );
}

#[test]
fn products_of_selection_functions_play_optimally() {
    let mutations = [
        mutation("selection", "q (finish (snoc s x))", "q (snoc s x)"),
        mutation("selection", "q (x, reply x)", "q (x, zero)"),
        mutation("selection", "keep (size moves - 1)", "keep (size moves - 2)"),
    ];
    holds(SEARCH, "productsAreOptimal", &mutations);
    holds(SEARCH, "controlledProductIsPhi", &[mutation("selection", "q (finish x)", "q (snoc s x)")]);
}

#[test]
fn the_other_players_and_products_meet_their_equations() {
    holds(SEARCH, "stoppingChangesNothing", &[mutation("selection", "a >= top", "a + 1 >= top")]);
    holds(SEARCH, "unboundedProductExtendsTheFinite", &[mutation("selection", "(size positions - 1)", "0")]);
    holds(SEARCH, "gammaEquation", &[mutation("selection", "p (n - size s)", "p (n - size s - 1)")]);
    holds(SEARCH, "findIsAWitness", &[mutation("cantor", "(λα. Q (around α))", "Q")]);
}

#[test]
fn cantor_search_finds_the_least_witness() {
    let greatest = mutation(
        "cantor",
        "not (exists (λα. P (prepend (snoc s false) α)))",
        "exists (λα. P (prepend (snoc s true) α))",
    );
    holds(SEARCH, "witnessIsLeast", &[greatest]);
    holds(
        SEARCH,
        "differenceIsFound",
        &[mutation("cantor", "F α != G α", "F α == G α"), mutation("cantor", "F == G", "true")],
    );
}

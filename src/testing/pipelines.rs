//! Sequences passed from loop to loop, which the optimiser may fuse, grow in place, or search and compare at once.

use super::machines::assert_agrees;
use super::{World, seeds};
use fastrand::Rng;

/// `x` and `y` are numbers in scope everywhere, and `s` is a sequence of numbers. Lambdas and `let`s bind them anew.
struct Writer(Rng);

impl Writer {
    /// A template with each of `N`, `B` and `S` replaced by a number, a truth value or a sequence.
    fn fill(&mut self, depth: usize, leaves: &[&str], templates: &[&str]) -> String {
        let choices = if depth == 0 || self.0.u8(..6) == 0 { leaves } else { templates };
        let template = choices[self.0.usize(..choices.len())];
        let filled = template.chars().map(|letter| match letter {
            'N' => self.number(depth - 1),
            'B' => self.truth(depth - 1),
            'S' => self.sequence(depth - 1),
            other => other.to_string(),
        });
        format!("({})", filled.collect::<String>())
    }

    fn number(&mut self, depth: usize) -> String {
        let templates = [
            "N + N",
            "(N * 5 + 2 ^ (N % 2 * 70)) / 4 % 8",
            "cost (N % 3)",
            "if B then N else N",
            "size S",
            "let y = N in fold (\\n x. if x == y then n + N else n) 0 S",
            "hat S N",
            "sum S % 7",
            "fold (\\y x. N % 7) N S",
            "let s = S in N",
            "let s = S in rec N (\\x y. hat s x + N % 7) (size s)",
            "let s = S in rec N (\\x y. if B then hat s x else y) (size s)",
            "let s = S in let f y = sum s + y in f N + f N",
            "let s = S in mu (size s) (\\y. let x = hat s y in B)",
        ];
        self.fill(depth, &["x", "x", "y", "0", "2", "cost 1"], &templates)
    }

    fn truth(&mut self, depth: usize) -> String {
        let templates = [
            "N < N",
            "1 + N + 2 < 0 + N + 3 - 2 - 4 + 1",
            "B && B",
            "any (\\x. B) S",
            "all (\\y. B) S",
            "let y = N in any (\\x. x == y) S",
            "any (\\y. y == x + size s) S",
            "hat [\\x s. any (\\y. y == x) s, \\x s. all (\\y. (x, 0) != y) (map (\\y. (y, 0)) s ++ [zero])] (N % 2) N S",
            "S == S",
            "(N, S) != (N, s)",
            "(if B then inl N else inr S) == zero",
            "let p = (N, N) in any (\\q. q == p) (map (\\x. (N, x)) S ++ [zero, (1, 2 ^ 70)])",
            "let t = S in force t (all (\\u. u != t) [S, s, S])",
            "let s = S in all (\\x. any (\\y. B) s) s",
        ];
        self.fill(depth, &["x % 2 == 0", "x == y", "cost 0 < y", "true"], &templates)
    }

    fn sequence(&mut self, depth: usize) -> String {
        let templates = [
            "[N, N, N]",
            "[N % 3..<N % 6]",
            "[N % 3..4]",
            "prefix (\\x. N) (N % 5)",
            "map (\\x. N) S",
            "map (\\y. N) S",
            "filter (\\x. B) S",
            "S ++ S",
            "S @ S",
            "snoc S N",
            "let s = S in S",
            "let s = S in snoc s N ++ snoc s N",
            "fold (\\joined x. joined ++ S) [] S",
            "fold (\\s x. if B then snoc s N else s) [] S",
            "rec [] (\\x s. snoc s N) (N % 4)",
            "rec [] (\\x s. s ++ S) (N % 3)",
            "fold (\\whole y. whole ++ fold (\\joined x. joined ++ (if B then [N] else map (\\x. N) S)) [] S) [] S",
            "fold (\\joined y. joined ++ rec [] (\\x s. snoc s (size s + N)) 2) [] S",
            "rec S (\\x s. snoc s x) 2",
        ];
        self.fill(depth, &["s", "s", "[]", "[0..2]", "[cost 0, x, cost 2]", "[1..11]"], &templates)
    }
}

#[test]
fn loops_over_sequences_keep_their_values_and_counts() {
    let mut world = World::with_cost();
    let compared = seeds(1_500).filter(|&seed| {
        let mut writer = Writer(Rng::with_seed(seed));
        let term = [Writer::number, Writer::truth, Writer::sequence][seed as usize % 3](&mut writer, 3);
        let term = term.replace("[]", "([] : Seq Nat)");
        assert_agrees(
            &mut world,
            &format!("-- seed {seed}\nlet x = 1 in let y = cost 0 in let s = [2, cost 3] in {term}"),
        )
    });
    assert!(compared.count() * 10 >= seeds(1_500).count() * 9, "too many cases were too costly");
}

#[test]
fn long_sequences_keep_their_values_and_counts() {
    let mut world = World::with_cost();
    for length in [7, 8, 9, 24, 25, 127, 128, 129, 140] {
        for script in [
            "let s = filter (\\n. n % 7 != 3) [0..L] in (snoc s 1, snoc s 2, s, [0] ++ s ++ s)",
            "let s = map (\\n. n + 1) [0..L] in (fold (\\all n. all ++ (if n == 1 then s else [n])) [] s, s)",
            "let s = map (\\n. (n % 5, if n % 50 == 4 then cost 0 else n)) [0..L] in map (\\p. any (\\q. q == p) s) [(4, 9), (9, 9), (4, 9), (3, 3)]",
            "let s = prefix (\\n. n * n) L ++ [cost 1] in map (\\x. any (\\y. y == x) s) [(L - 1) ^ 2, 5, 3, 5]",
            "fold (\\all n. let s = [n] in let y = cost 0 in snoc all (size s + hat (snoc s 0) 0 + y * y)) [] [0..<L % 30]",
            "let s = [0..L] in let t = map cost [0, 1] in (s ++ t == s ++ t, s == [0..L], s == snoc [0..<L] 0)",
        ] {
            assert!(assert_agrees(&mut world, &script.replace('L', &length.to_string())), "{script} is too costly");
        }
    }
}

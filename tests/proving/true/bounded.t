-- `all`, `any` and `mu`.
import sequences
theorem instance P n i : all P [0..<n] → i < n → P i = clearly
theorem witness P m n i : m <= i → i <= n → P i → any P [m..n] = clearly
theorem dual P (s : Seq Nat) : all P s == not (any (λx. not (P x)) s) = clearly
theorem joined P (s t : Seq X) : all P (s ++ t) == (all P s && all P t) = clearly
theorem mapped P (f : Nat -> Nat) s : all P (map f s) == all (λx. P (f x)) s = clearly
theorem weaker P Q (s : Seq Nat) : all (λx. P x && Q x) s → all Q s = clearly
theorem onePast P n : all P [0..<n] → P n → all P [0..n] = clearly
theorem shifted P n : all (λi. P (i + 1)) [0..<n] → P 0 → all P [0..n] = clearly
theorem backwards P (s : Seq Nat) : all P (reverse s) == all P s = clearly
theorem member' x (s t : Seq Nat) : elem x s → elem x (t ++ s) = clearly
theorem found P (s : Seq Nat) x : elem x s → all P s → P x = clearly
theorem inhabited P (s : Seq Nat) : any P s → 0 < size s = clearly
theorem avoided n : all (λi. i != 5) [0..n] → n < 5 = clearly
theorem small P n : n < 4 → P 0 → P 1 → P 2 → P 3 → all P [0..n] = clearly
theorem square R n i j : all (λi. all (λj. R i j) [0..<n]) [0..<n] → i < n → j < n → R j i = clearly
theorem swapped R m n : any (λi. all (λj. R i j) [0..<n]) [0..<m] → all (λj. any (λi. R i j) [0..<m]) [0..<n] = clearly
theorem large P i : all P [0..<10 ^ 9] → i < 1000 → P i = clearly
theorem bounded P n : mu n P <= n = clearly
theorem earlier P n i : i < mu n P → ¬P i = clearly
theorem hit P n : any P [0..n] == P (mu n P) = clearly
theorem further P m n : m <= n → mu m P <= mu n P = clearly
theorem placed P (s : Seq Nat) : any P s → P (hat s (position P s)) = clearly
theorem kept P (s : Seq Nat) : all P (takeWhile P s) = clearly
theorem ranOut (φ : Nat -> Nat) : mu 3 (λi. φ i == 0) == 3 → φ 2 != 0 = clearly

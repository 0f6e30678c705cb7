-- What ports of published programs reached for first.
import sequences, recursion, cantor, selection
([0..<0], [2..<5])
--> ([], [2, 3, 4]) : Seq Nat * Seq Nat
(reverse [1, 2, 3], take 2 [1, 2, 3], drop 2 [1, 2, 3], elem 2 [1, 2], maximum [3, 9, 4], concatMap (\n. [n, n]) [1, 2])
--> ([3, 2, 1], [1, 2], [3], true, 9, [1, 1, 2, 2]) : Seq Nat * Seq Nat * Seq Nat * Bool * Nat * Seq Nat
-- Without `memo`, this makes 2 ^ 200 calls.
iterate 200 (\f. memo (\n. (f n + f (n + 1)) % 1000)) (const 1) (2 ^ 80)
--> 376 : Nat
-- A call that does not lower the measure gives `zero`.
(byMeasure snd (\(a, b) again. if b == 0 then a else again (b, a % b)) (1071, 462), byMeasure id (\n again. 1 + again n) 5)
--> (21, 1) : Nat * Nat
let a = find (\a. a (2 ^ 300) && not (a (2 ^ 400))) in (a (2 ^ 300), a (2 ^ 400))
--> (true, false) : Bool * Bool

:set tests 2000
assert ∀f n. memo f n == f n
assert ∀n (s : Seq Nat). take n s ++ drop n s == s ∧ reverse (reverse s) == s
assert ∀P (s : Seq Nat). takeWhile P s ++ dropWhile P s == s ∧ count P s == size (filter P s)
assert ∀(s : Seq Nat) x. let t = sort s in
  all (λi. hat t (i - 1) <= hat t i) [1..<size t] ∧ count (λy. y == x) t == count (λy. y == x) s
assert ∀(s : Seq Nat) x. count (λy. y == x) (distinct s) == if elem x s then 1 else 0
assert ∀a b. a < b → [a..<b] == [a..b - 1]
-- One call for each index, however often it is read.
:stats let f = memo (λn. BR (λ_ p. p 0) size (λ_. n) []) in (f 3, f 3, f 0)
--> (4, 4, 1) : Nat * Nat * Nat
--> calls: BR 7
:nf λn. [1..<n] ++ [2..<4]
--> \n. [1..<n] ++ [2, 3] : Nat -> Seq Nat

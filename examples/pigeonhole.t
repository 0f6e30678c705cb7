-- A program from the infinite pigeonhole principle: in a sequence of Booleans,
-- some value occurs infinitely often.
--
-- The classical proof: by excluded middle and choice, take an f that gives for
-- each n a place from n on that is `true`, or says that there is none. If it
-- always gives one, following f lists infinitely many. If it says "none" at n,
-- every place from n on is `false`.
--
-- No program can tell which value recurs. But to find k places of one value, f
-- need only be right where the proof uses it, and either solver gives such an
-- f.

import choice, spector, symmetric

def sameValue solve (c : Nat -> Bool) (k : Nat) : Seq Nat =
  let trueFrom n w = n <= w && c w in
  -- Follow f past one more `true` place. The walk stays put where f says "none", or is wrong.
  let next f n = case f n of inl _ => n | inr w => if trueFrom n w then w + 1 else n in
  let walk f steps = iterate steps (next f) 0 in
  -- Challenge f where the walk ends, with the first `true` among the k places from there.
  let φ f = walk f (k - 1) in
  let q f = let n = φ f in n + μ (k - 1) (λi. c (n + i)) in
  let f = comprehension solve trueFrom q φ in
  case f (φ f) of
    inl _ => prefix (λi. φ f + i) k
  | inr _ => prefix (λi. walk f (i + 1) - 1) k

def everyThird n = n % 3 == 2
def square n = μ n (λi. i * i >= n) ^ 2 == n

-- Four places that are `true`. Spector's solver passes through every n on the
-- way, the symmetric one only the walk.
:stats sameValue solveSpector everyThird 4
--> [2, 5, 8, 11] : Seq Nat
--> calls: BR 15
:stats sameValue solveSymmetric everyThird 4
--> [2, 5, 8, 11] : Seq Nat
--> calls: sBR 9

-- There are infinitely many squares, but the program meets four non-squares in
-- a row, and those will do.
sameValue solveSpector square 4
--> [5, 6, 7, 8] : Seq Nat
sameValue solveSymmetric square 4
--> [5, 6, 7, 8] : Seq Nat

def correct c k (places : Seq Nat) =
  size places == k && all (λi. hat places (i - 1) < hat places i && c (hat places i) == c (hat places 0)) [1..k - 1]

assert all (λc. all (λk. correct c k (sameValue solveSpector c k)) [1..5]) [everyThird, square, λn. n < 2]
assert all (λc. all (λk. correct c k (sameValue solveSymmetric c k)) [1..5]) [everyThird, square, λn. n < 2]

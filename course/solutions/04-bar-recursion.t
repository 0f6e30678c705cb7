-- Exercise 4: Spector's bar recursion.
--
--   BR step base phi s = if phi (hat s) < size s then base s
--                        else step s (\x. BR step base phi (s ++ [x]))
--
-- So `base` is given a leaf s. `step` is given an inner node s and a function
-- p, and `p x` is the result below the child `s ++ [x]`. To watch a term run,
-- write `:tree TERM` on a line above the first hole.

type Control = (Nat -> Nat) -> Nat

-- The number of nodes, leaves included, in the tree of phi when every inner
-- node has the children 0 and 1.
def nodes (phi : Control) : Nat = BR (\_ p. 1 + p 0 + p 1) (\_. 1) phi []

assert map nodes [\_. 0, \_. 3, \alpha. alpha 0, \alpha. 2 * alpha 0 + alpha 1] == [3, 31, 5, 13]

-- The longest leaf of that tree; of several, the first, trying 0 before 1.
-- Write `p 0` and `p 1` once each, with `let`: every occurrence runs the
-- recursion again.
def longest (phi : Control) : Seq Nat =
  BR (\_ p. let (left, right) = (p 0, p 1) in if size left >= size right then left else right) id phi []

assert longest (\alpha. 2 * alpha 0 + alpha 1) == [1, 1, 0, 0]
assert longest (\alpha. 2 - alpha 0 + alpha 1) == [0, 1, 0, 0]
assert longest (\alpha. mu 5 (\i. alpha i == 0)) == [1, 1, 1, 1, 1, 0]

-- The first prefix of alpha that phi bars. Visit only one child of each node:
-- the one that lies on alpha.
def follow (phi : Control) (alpha : Nat -> Nat) : Seq Nat = BR (\s p. p (alpha (size s))) id phi []

assert follow (\beta. beta 0) (\i. i + 3) == [3, 4, 5, 6]
assert follow (\beta. beta 1 + 1) (\i. 2 * i) == [0, 2, 4, 6]
assert follow (\beta. 2 - beta 0) (\_. 7) == [7]

-- `rec y z n`, from BR alone. The constant control makes a path of n + 1 inner
-- nodes, of sizes 0 to n. Let the node of size k return `rec y z (n - k)`. The
-- entries carry nothing, so the only child is `p ()`.
def recFromBR (y : X) (z : Nat -> X -> X) (n : Nat) : X =
  BR (\s p. if size s == n then y else z (n - size s - 1) (p ())) (\(_ : Seq Unit). y) (\_. n) []

assert prefix (recFromBR [9] (\k s. s ++ [k])) 4 == [[9], [9, 0], [9, 0, 1], [9, 0, 1, 2]]
assert recFromBR 1 (\k r. (k + 1) * r) 10 == 3628800

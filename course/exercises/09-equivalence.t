-- Exercise 9: BR from sBR. Do not use BR in your answers; the assertions
-- compare with it.
--
--   BR  step base phi s = if phi (hat s) < size s then base s
--                         else step s (\x. BR step base phi (s ++ [x]))
--   sBR step base phi u = let n = phi (hat u) in
--                         if member n u then base u
--                         else step u (\x. sBR step base phi (u <+> (n, x)))
--
-- A control sees only `hat u`, in which a stored `zero` looks like a gap. So
-- store x as (x, true): a gap then reads as (zero, false).

-- A sequence as a partial function on 0, ..., size s - 1, with every value
-- flagged.
def flag (s : Seq X) : Dagger (X * Bool) = rec {} ?step (size s)

assert flag [7, 0, 4] == {0 => (7, true), 1 => (0, true), 2 => (4, true)}
assert flag [false] == {0 => (false, true)}

-- The way back, for a u whose domain is 0, ..., size u - 1. `prefix alpha n`
-- lists the first n values of alpha.
def unflag (u : Dagger (X * Bool)) : Seq X = ?sequence

assert map (\s. unflag (flag s)) [[], [0], [7, 0, 4, 0]] == [[], [0], [7, 0, 4, 0]]

-- A control for sBR that imitates phi. On `hat (flag s)` it names `phi (hat s)`
-- if that is inside s, and otherwise the first gap.
-- `mu n P` is the least i <= n with P i, or n if there is none.
def inOrder (phi : (Nat -> X) -> Nat) (beta : Nat -> X * Bool) : Nat =
  ?point

assert map (\s. inOrder (\alpha. alpha 0) (hat (flag s))) [[], [9], [9, 0, 0], [1, 5, 5], [2, 0]] == [0, 1, 3, 1, 2]
assert inOrder (\alpha. alpha 1) (hat (flag [0, 2, 0, 0])) == 2

-- Put the pieces together.
def viaSBR (step : Seq X -> (X -> R) -> R) (base : Seq X -> R) (phi : (Nat -> X) -> Nat) (s : Seq X) : R =
  sBR ?step ?base (inOrder phi) (flag s)

assert
  let visit s p = [s] ++ p 0 ++ p 2 in
  let leaf s = [s ++ [9]] in
  all (\phi. all (\s. viaSBR visit leaf phi s == BR visit leaf phi s) [[], [1], [0, 3]])
    [\_. 2, \alpha. alpha 0, \alpha. 3 - alpha 1]

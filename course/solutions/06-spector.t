-- Exercise 6: Spector's equations. Given
--
--   eps : Nat -> (X -> Y) -> X
--   q   : (Nat -> X) -> Y
--   phi : (Nat -> X) -> Nat
--
-- find f, p and n such that  phi f = n,  f n = eps n p  and  q f = p (eps n p).
-- `solves eps q phi (f, p, n)` tests the three equations.

-- It has `Solution Nat X Y`, which is the type of such a triple.
import equations

-- Excluded middle for "some w has P w", against one challenge. Answer `inl ()`
-- to claim that there is none, or `inr w` to offer one. The opponent p attacks
-- an answer with a number: a claim of none falls if P holds of that number, and
-- an offer falls if P does not hold of w. Find an answer that stands. You may
-- ask p what it would do.
def decide (P : Nat -> Bool) (p : Unit + Nat -> Nat) : Unit + Nat =
  let w = p (inl ()) in if P w then inr w else inl ()

assert map (\w. decide (\v. v * v == 2) (\_. w)) [3, 500] == [inl (), inl ()]
assert map (\w. decide (\v. v == w) (\answer. if answer == inl () then w else 0)) [7, 10 ^ 30] == [inr 7, inr (10 ^ 30)]

-- A sample problem, in which each choice depends on what comes of it.
def eps (n : Nat) (p : Nat -> Nat) : Nat = (n + p 1 + 2 * p 2) % 5
def weigh (f : Nat -> Nat) : Nat = f 0 + 2 * f 1 + f 2 * f 3 + 1
def wander (f : Nat -> Nat) : Nat = (f 0 + f 2 + 1) % 4

-- If the control is the constant n, no recursion is needed: f can be `zero`
-- except at n. `only x` is that f, with x at n: lesson 7 explains how it is
-- written. Find p, and the value to put at n.
def solveAt (eps : Nat -> (X -> Y) -> X) (q : (Nat -> X) -> Y) (n : Nat) : Solution Nat X Y =
  let only (x : X) = hat {n => x} in
  let p : X -> Y = \x. q (only x) in
  (only (eps n p), p, n)

assert all (\n. solves eps weigh (\_. n) (solveAt eps weigh n)) [0..5]

-- Spector's Phi extends s until phi bars it. At the place `size s` it puts the
-- choice of `eps (size s)`, for which the outcome of x is q of the finished
-- sequence, padded by `hat`. `finish x` is that finished sequence.
def Phi (eps : Nat -> (X -> Y) -> X) (q : (Nat -> X) -> Y) (phi : (Nat -> X) -> Nat) : Seq X -> Seq X =
  BR (\s finish. finish (eps (size s) (\x. q (hat (finish x))))) id phi

assert Phi (\n p. n + p 0) (\f. f 0 + 1) (\_. 2) [] == [1, 3, 4]
assert Phi (\n p. n + p 1) (\f. f 0 + f 1 + f 2) (\f. f 0) [2] == [2, 10, 15]

-- Read a solution off `Phi`. The missing p is the function that `eps n` was
-- given when it chose `f n`. At that moment the places below n were already
-- filled as in f.
def solve (eps : Nat -> (X -> Y) -> X) (q : (Nat -> X) -> Y) (phi : (Nat -> X) -> Nat) : Solution Nat X Y =
  let f = hat (Phi eps q phi []) in
  let n = phi f in
  (f, \x. q (hat (Phi eps q phi (prefix f n ++ [x]))), n)

assert all (\phi. solves eps weigh phi (solve eps weigh phi)) [\_. 0, \_. 1, \_. 2, \_. 3, wander]
assert all (\k. let q f = k * f 1 + weigh f in solves eps q wander (solve eps q wander)) [1..9]

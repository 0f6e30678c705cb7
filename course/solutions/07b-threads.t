-- More on lesson 7: read a solution of Spector's equations off Psi. The lesson
-- leaves that to the library.

import equations, symmetric

type Control = (Nat -> Nat) -> Nat

-- The points of the whole thread of alpha, in the order in which they are
-- filled. A partial function forgets that.
def order (phi : Control) (alpha : Nat -> Nat) : Seq Nat =
  sBR (\u p. let n = phi (hat u) in [n] ++ p (alpha n)) (\_. []) phi {}

assert order (\beta. 5 - beta 5 - beta 3) (\_. 2) == [5, 3, 1]
assert order (\beta. beta 1 + 1) (\n. 10 * n) == [1, 11]

-- But the order can be found again. Given a thread v of phi and one of its
-- points n, give the part of v that was there when phi first named n.
def before (phi : (Nat -> X) -> Nat) (v : Dagger X) (n : Nat) : Dagger X =
  iterate (size v) (\u. let m = phi (hat u) in if m == n then u else u <+> (m, hat v m)) {}

assert map (before (\beta. 5 - beta 5 - beta 3) {1 => 2, 3 => 2, 5 => 2}) [5, 3, 1] == [{}, {5 => 2}, {3 => 2, 5 => 2}]

-- The missing p is the function that `eps n` was given when it chose the value
-- at n.
def solve (eps : Nat -> (X -> Y) -> X) (q : (Nat -> X) -> Y) (phi : (Nat -> X) -> Nat) : Solution Nat X Y =
  let v = Psi eps q phi {} in
  let n = phi (hat v) in
  (hat v, \x. q (hat (Psi eps q phi (before phi v n <+> (n, x)))), n)

assert
  let eps n p = (n + p 1 + 2 * p 2) % 5 in
  let q f = f 0 + 2 * f 1 + f 2 * f 3 + 1 in
  all (\phi. solves eps q phi (solve eps q phi)) [\_. 2, \f. (f 0 + f 2 + 1) % 4, \f. 3 - f 3 - f 1]

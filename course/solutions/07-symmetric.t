-- Exercise 7: symmetric bar recursion. Its state is a finite partial function,
-- such as {3 => 1, 8 => 0}.
--
--   {}             defined nowhere
--   member n u     whether u is defined at n
--   hat u          u, and `zero` elsewhere
--   u <+> (n, x)   u with x at n, unless u has a value there
--
--   sBR step base phi u = let n = phi (hat u) in
--                         if member n u then base u
--                         else step u (\x. sBR step base phi (u <+> (n, x)))

type Control = (Nat -> Nat) -> Nat

-- The thread of alpha of length i. Start from {}, and i times over: ask phi for
-- a point, and copy alpha's value there.
def threadOf (phi : Control) (alpha : Nat -> Nat) (i : Nat) : Dagger Nat =
  iterate i (\u. let n = phi (hat u) in u <+> (n, alpha n)) {}

assert prefix (threadOf (\beta. beta 1 + 1) (\n. 10 * n)) 3 == [{}, {1 => 10}, {1 => 10, 11 => 110}]
assert threadOf (\beta. 5 - beta 5 - beta 3) (\_. 2) 9 == {1 => 2, 3 => 2, 5 => 2}

-- The whole thread of alpha, with no length given: sBR stops when phi names a
-- point for the second time.
def follow (phi : Control) (alpha : Nat -> Nat) : Dagger Nat = sBR (\u p. p (alpha (phi (hat u)))) id phi {}

assert follow (\beta. beta 1 + 1) (\n. 10 * n) == {1 => 10, 11 => 110}
assert follow (\beta. 1000 - beta 1000) (\n. n / 4) == {750 => 187, 1000 => 250}

-- A control that makes sBR count down: first n, then n - 1, and so on to 0. It
-- cannot see the domain, but here every value copied is positive, so 0 means
-- "not yet". `mu n P` is the least i <= n with P i, or n if there is none.
def countdown (n : Nat) : Control = \beta. n - mu n (\i. beta (n - i) == 0)

assert prefix (\i. dom (threadOf (countdown 3) succ i)) 6 == [[], [3], [2, 3], [1..3], [0..3], [0..3]]
assert dom (threadOf (countdown 50) (\_. 1) 4) == [47..50] && dom (follow (countdown 50) (\_. 1)) == [0..50]

-- Psi, the symmetric solver. At the point n that phi names it puts the choice
-- of `eps n`, for which the outcome of x is q of the finished partial function,
-- padded by `hat`. `finish x` is that finished partial function.
def Psi (eps : Nat -> (X -> Y) -> X) (q : (Nat -> X) -> Y) (phi : (Nat -> X) -> Nat) : Dagger X -> Dagger X =
  sBR (\u finish. finish (eps (phi (hat u)) (\x. q (hat (finish x))))) id phi

assert Psi (\n p. n + p 0) (\f. f 0 + 1) (\_. 2) {} == {2 => 3}
assert Psi (\n p. n + p 1) (\f. f 9 + f 4) (\f. if f 9 == 0 then 9 else 4) {} == {4 => 21, 9 => 16}

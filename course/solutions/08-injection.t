-- Exercise 8: no H : (Nat -> Nat) -> Nat is injective. Build the program that
-- finds a collision. The classical proof takes a table f in which H sends row n
-- to n, if it sends any function to n. `solveSymmetric eps q phi` gives
-- (f, p, n) with  phi f = n,  f n = eps n p  and  q f = p (eps n p).

import symmetric

type Baire = Nat -> Nat

-- Row n, against one challenge. The opponent p answers a row with a function
-- that H may send to n. Find a row x such that if `H (p x) == n`, then
-- `H x == n`. Try `zero`; if p refutes it, learn from p.
def row (H : Baire -> Nat) (n : Nat) (p : Baire -> Baire) : Baire = if H (p zero) == n then p zero else zero

assert prefix (row (\g. g 0) 1 (\_. succ)) 3 == [1, 2, 3]
assert prefix (row (\g. g 1) 5 (\x i. x i + 3 * i + 2)) 3 == [2, 5, 8]
assert all (\n. let p x = \i. x i + 1 in let x = row (\g. g 0) n p in p x 0 != n || x 0 == n) [0..5]

-- The challenge: a function that differs from row n of f at the place n, by
-- being one more.
def diagonal (f : Nat -> Baire) : Baire = \n. f n n + 1

assert prefix (diagonal (\n k. n * k + 2 * n)) 4 == [1, 4, 9, 16]
assert prefix (diagonal (\n k. 7 - k)) 3 == [8, 7, 6]

def samples : Seq (Baire -> Nat) =
  [\g. g 0, \g. 100 * g 1 + g 2, \g. g (g 0) + g 2, \g. mu 4 (\i. g i < g (i + 1)), \g. product (prefix g 9) + 9]

-- A table that is right where the proof needs it: the row numbered
-- `H (diagonal f)` is sent by H to that number. Give the control, which names
-- that row.
def table (H : Baire -> Nat) : Nat -> Baire = fst (solveSymmetric (row H) diagonal (\f. H (diagonal f)))

assert all (\H. let n = H (diagonal (table H)) in H (table H n) == n) samples

-- Two functions that H does not tell apart, and a place where they differ.
def collision (H : Baire -> Nat) : Baire * Baire * Nat =
  let f = table H in
  let i = H (diagonal f) in (diagonal f, f i, i)

assert all (\H. let (alpha, beta, i) = collision H in H alpha == H beta && alpha i != beta i) samples

-- Now play the other side. Find an H that makes the program fill exactly the
-- rows 3 and 7. The diagonal of the empty table is 1 everywhere. What does it
-- become when a row is filled?
def twoRows : Baire -> Nat = \g. if g 3 == 1 then 3 else 7

assert dom (Psi (row twoRows) diagonal (\f. twoRows (diagonal f)) {}) == [3, 7]

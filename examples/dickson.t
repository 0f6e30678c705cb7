-- Dickson's lemma: any two sequences of numbers rise together somewhere.
--
-- The classical proof chooses, for each n, the place of the least value of f
-- after n. Following those places gives a subsequence on which f never falls.
-- Where g is least on it, g does not fall either.

import classical, spector, symmetric

theorem leastAfter (f : Nat -> Nat) : ∀n. ∃i. n < i ∧ ∀m. n < m → f i <= f m =
  λn. let (k, least) = leastValue (λk. f (n + 1 + k)) in
    (n + 1 + k, clearly, λm. clearly (least (m - (n + 1))))

theorem dickson solve (f g : Nat -> Nat) : ∃i j. i < j ∧ f i <= f j ∧ g i <= g j =
  let (next, good) = choice solve (leastAfter f) in
  let start k = iterate k next 0 in
  let (k, lowest) = leastValue (λk. g (next (start k))) in
  let i = next (start k) in
  let (later, least) = good (start k) in
  let (laterStill, _) = good i in
  (i, next i, clearly (least (next i)) (lowest (k + 1)))

-- A countdown with two digits in base n, which falls in one digit or the other
-- for n * n steps.
def high (n i : Nat) : Nat = (n * n - i) / n
def low (n i : Nat) : Nat = (n * n - i) % n

:table n in [2..4] => dickson solveSpector (high n) (low n), dickson solveSymmetric (high n) (low n)
--> n   dickson solveSpector (high n) (low n)   dickson solveSymmetric (high n) (low n)
--> 2   (4, 5) / 10                             (4, 5) / 8
--> 3   (9, 10) / 29                            (9, 10) / 20
--> 4   (16, 17) / 62                           (16, 17) / 38

-- Here the two solvers tie, and both are exponential.
def ebb (n i : Nat) : Nat = n - i
def parity (i : Nat) : Nat = i % 2
:table n in [4, 8, 16] => dickson solveSpector parity (ebb n), dickson solveSymmetric parity (ebb n)
--> n    dickson solveSpector parity (ebb n)   dickson solveSymmetric parity (ebb n)
--> 4    (4, 5) / 21                           (4, 5) / 21
--> 8    (8, 9) / 93                           (8, 9) / 93
--> 16   (16, 17) / 1533                       (16, 17) / 1533

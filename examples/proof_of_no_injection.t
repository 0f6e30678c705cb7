-- Theorem 4.1 from its classical proof, beside the program that the paper
-- extracts by hand.

import classical, injection, spector, symmetric

-- Choose for each n a function that H sends to n, if there is one. Their
-- diagonal, plus one, differs from them all.
theorem noInjection solve (H : (Nat -> Nat) -> Nat) : ∃α β i. α i != β i ∧ H α == H β =
  let (f, inverts) = witnessFunction solve (λn β. H β == n) in
  let α = λn. f n n + 1 in
  let i = H α in
  (α, f i, i, clearly (inverts i (α, clearly)))

def byHand solve H = collision H (fst (solve (drinker H) diagonal (λf. H (diagonal f))))

def leastAscent (n : Nat) (γ : Nat -> Nat) : Nat = μ n (λi. γ i < γ (i + 1))
def productOf (n : Nat) (γ : Nat -> Nat) : Nat = product (prefix (λi. 1 + γ i) n)

def extracted solve H = refutes H (noInjection solve H)
def printed solve H = refutes H (byHand solve H)


-- Each cell is: the witnesses are right / calls. The paper's program makes
-- more, as its ε evaluates `p zero` twice.
:table n in [2..6] => extracted solveSpector (leastAscent n), extracted solveSymmetric (leastAscent n)
--> n   extracted solveSpector (leastAscent n)   extracted solveSymmetric (leastAscent n)
--> 2   true / 13                                true / 7
--> 3   true / 21                                true / 9
--> 4   true / 31                                true / 11
--> 5   true / 43                                true / 13
--> 6   true / 57                                true / 15
:table n in [2..6] => printed solveSpector (leastAscent n), printed solveSymmetric (leastAscent n)
--> n   printed solveSpector (leastAscent n)   printed solveSymmetric (leastAscent n)
--> 2   true / 34                              true / 10
--> 3   true / 79                              true / 13
--> 4   true / 172                             true / 16
--> 5   true / 361                             true / 19
--> 6   true / 742                             true / 22
:table n in [2..6] => extracted solveSpector (productOf n), extracted solveSymmetric (productOf n)
--> n   extracted solveSpector (productOf n)   extracted solveSymmetric (productOf n)
--> 2   true / 20                              true / 3
--> 3   true / 64                              true / 3
--> 4   true / 240                             true / 3
--> 5   true / 960                             true / 3
--> 6   true / 3904                            true / 3

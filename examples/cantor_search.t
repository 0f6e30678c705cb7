-- There are uncountably many infinite sequences of Booleans, and `exists`
-- searches them all in finite time: a predicate reads only finitely many
-- places, so only those need trying. This is not bar recursion.

import cantor

def bit b = if b then 1 else 0

-- The number that the first n places of α spell in binary, lowest digit first.
def number n (α : Cantor) = sum (prefix (λi. bit (α i) * 2 ^ i) n)

exists (λα. number 6 α ^ 2 == 1369)
--> true : Bool
number 6 (leastWitness (λα. number 6 α ^ 2 == 1369))
--> 37 : Nat
forall (λα. number 6 α ^ 2 % 4 < 2)
--> true : Bool

-- So equality of functionals on Cantor space is decidable. It compares what
-- they compute, not how.
def F (α : Cantor) = bit (α 1) + bit (α (3 + bit (α 1)))
def G (α : Cantor) = if α 1 then 1 + bit (α 4) else bit (α 3)
def H (α : Cantor) = bit (α 1) + bit (α 3)
(F == G, F == H)
--> (true, false) : Bool * Bool

-- Where two differ, a search finds the least point that shows it.
case difference F H of inl α => (prefix α 6, F α, H α) | inr _ => zero
--> ([false, true, false, false, true, false], 2, 1) : Seq Bool * Nat * Nat

-- The cost depends on how many places are read, not on how far out they lie.
(λ(α : Cantor). α (2 ^ 300)) == (λα. α (2 ^ 300 + 1))
--> false : Bool

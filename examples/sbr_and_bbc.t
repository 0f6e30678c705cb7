-- sBR and the Berardi-Bezem-Coquand functional both choose values on demand, in
-- any order. sBR remembers each choice in its state. BBC starts a separate
-- recursion whenever a value is read. (BBC has no control and no bar: it stops
-- only because the outcome reads finitely many values.)

import selection, symmetric

-- The problem: choose 1 or 2 at each point, to make the total over a list of
-- points as large as possible.
def ε (_ : Nat) = argmax [1, 2]
def total (points : Seq Nat) α = sum (map α points)

-- For sBR, a control names the first point still at 0, that is, not yet chosen.
def unchosen points α = firstOf points (λn. α n == 0)

def bySBR points = total points (hat (Ψ ε (total points) (unchosen points) ∅))
def byBBC points = BBC ε (total points) ∅

-- Each cell is: total / calls. Reading one point n times costs sBR nothing
-- more. BBC chooses again each time.
def samePoint n = prefix (λ_. 7) n
:table n in [1, 2, 10, 100] => bySBR (samePoint n), byBBC (samePoint n)
--> n     bySBR (samePoint n)   byBBC (samePoint n)
--> 1     2 / 4                 2 / 3
--> 2     4 / 4                 4 / 5
--> 10    20 / 4                20 / 21
--> 100   200 / 4               200 / 201

-- With n different points, the calls grow like 3 ^ n for sBR, and like 2 ^ n *
-- n! for BBC.
:table n in [1..5] => bySBR [1..n], byBBC [1..n]
--> n   bySBR [1..n]   byBBC [1..n]
--> 1   2 / 4          2 / 3
--> 2   4 / 13         4 / 13
--> 3   6 / 40         6 / 79
--> 4   8 / 121        8 / 633
--> 5   10 / 364       10 / 6331

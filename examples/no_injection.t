-- The case study of section 4: no H : (Nat -> Nat) -> Nat is injective. From
-- the classical proof comes a program that, given H, finds α and β that differ
-- at some i, with H α = H β. It can run on Spector's recursor or on the
-- symmetric one. This script compares the two.

import injection

-- The paper's three families of functionals.
def productOf n γ = product (prefix (λi. 1 + γ i) n)
def powersOf n γ = product (prefix (λi. (1 + i) ^ (1 + γ i)) n)
def leastAscent n γ = μ n (λi. γ i < γ (i + 1))

-- The paper counts the calls of four separate runs: for i, for α and β up to i,
-- and for the size of the table. Each `solve H` below starts afresh, and gives
-- the table as a function, with its size.
def fourRuns solve H =
  let i = H (diagonal (fst (solve H))) in
  let α = diagonal (fst (solve H)) in
  let β = fst (solve H) i in
  force (i, prefix α (i + 1), prefix β (i + 1)) (snd (solve H))

def spector = fourRuns (λH. let t = spectorTable H in (hat t, size t))
def symmetric = fourRuns (λH. let u = symmetricTable H in (hat u, size u))

:echo No H : (Nat -> Nat) -> Nat is injective, and bar recursion finds a collision.
:echo What does it cost? Each cell is: size of the approximation / recursive calls.
:echo
:echo 1. H γ is the product of 1 + γ i, for i < n
:table n in [4..6] => spector (productOf n), symmetric (productOf n)
--> n   spector (productOf n)   symmetric (productOf n)
--> 4   17 / 1140               1 / 12
--> 5   33 / 4650               1 / 12
--> 6   65 / 19154              1 / 12
:echo
:echo 2. H γ is the product of (1 + i) ^ (1 + γ i), for i < n
:table n in [3..4] => spector (powersOf n), symmetric (powersOf n)
--> n   spector (powersOf n)   symmetric (powersOf n)
--> 3   37 / 2340              1 / 12
--> 4   577 / 365700           1 / 12
:echo
:echo 3. H γ is the least i <= n with γ i < γ (i + 1), or else n
:table n in [3..5] => spector (leastAscent n), symmetric (leastAscent n)
--> n   spector (leastAscent n)   symmetric (leastAscent n)
--> 3   4 / 316                   4 / 52
--> 4   5 / 688                   5 / 64
--> 5   6 / 1444                  6 / 76

-- The witnesses in a form that can be printed: α and β up to i, and then i.
def shown (α, β, i) = (prefix α (i + 1), prefix β (i + 1), i)
def bySpector H = collision H (hat (spectorTable H))
def bySymmetric H = collision H (hat (symmetricTable H))

:echo
:echo The witnesses (α, β, i): H α = H β, but α and β differ at i, the last place shown.
:echo
:echo The first H, at n = 3. Both recursors find:
shown (bySpector (productOf 3))
--> ([1, 1, 1, 1, 1, 1, 1, 1, 2], [1, 1, 1, 1, 1, 1, 1, 1, 1], 8) : Seq Nat * Seq Nat * Nat
assert shown (bySymmetric (productOf 3)) == shown (bySpector (productOf 3))
:echo
:echo The third H, at n = 3. Spector's recursor, then the symmetric one:
shown (bySpector (leastAscent 3))
--> ([2, 2, 2, 2], [2, 2, 2, 1], 3) : Seq Nat * Seq Nat * Nat
shown (bySymmetric (leastAscent 3))
--> ([2, 2, 2, 2], [1, 1, 1, 1], 3) : Seq Nat * Seq Nat * Nat

-- Put your own H here. Spector's table has more than H α rows, so start with
-- one whose values are small.
def H γ = γ (γ 0) + γ 2

:echo
:echo Your own H: change `def H` at the end of this script. For the one there now:
shown (bySpector H)
--> ([1, 1, 2, 2], [1, 1, 2, 1], 3) : Seq Nat * Seq Nat * Nat
shown (bySymmetric H)
--> ([1, 1, 2, 2], [1, 1, 2, 1], 3) : Seq Nat * Seq Nat * Nat
assert refutes H (bySpector H) && refutes H (bySymmetric H)

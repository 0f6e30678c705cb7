-- Every sequence has monotone subsequences of every length: the first step to
-- the Bolzano-Weierstrass theorem.
--
-- A peak is a place that is higher than all later ones. Infinitely many peaks
-- make a falling subsequence. Otherwise, past the last peak, each place has a
-- later one that is no lower. Choice picks it, and so decides which places are
-- peaks, although no program can.

import classical, spector, symmetric

def isChain (R : Nat -> Nat -> Bool) (s : Seq Nat) : Bool = all (λi. R (hat s (i - 1)) (hat s i)) [1..size s - 1]

-- If each place with Q leads by R to another, there are chains of every length.
theorem chains (Q : Nat -> Bool) (R : Nat -> Nat -> Bool) (first : Nat)
    : Q first → (∀n. Q n → ∃m. Q m ∧ R n m) → ∀k. ∃s last. size s == k ∧ Q last ∧ isChain R (snoc s last) =
  λstarts continues. induction ([], first, clearly)
    (λk (s, last, chain). let (m, link) = continues last clearly in (snoc s last, m, clearly))

def rises (f : Nat -> Nat) (i j : Nat) : Bool = i < j && f i <= f j
def falls (f : Nat -> Nat) (i j : Nat) : Bool = i < j && f i > f j

theorem monotone solve (f : Nat -> Nat) (k : Nat) : ∃s. size s == k ∧ (isChain (rises f) s ∨ isChain (falls f) s) =
  let (up, picks) = witnessFunction solve (rises f) in
  let isPeak n = not (rises f n (up n)) in
  case excludedMiddle (∃n. ∀m. n <= m → not (isPeak m)) of
    inl (n, noPeak) =>
      let (s, _, _) = chains (λm. n <= m) (rises f) n clearly (λm past. (up m, clearly (noPeak m))) k in
      (s, clearly)
  | inr endless =>
      have often : Often isPeak =
        λn. contradiction λnone. endless (n, λm later. contradiction λpeak. none (m, clearly)) in
      let (first, _) = often 0 in
      let (s, _, _) = chains isPeak (falls f) first clearly
        (λn peak. let (m, _) = often (n + 1) in (m, contradiction λno. absurd (clearly (picks n (m, clearly))))) k in
      (s, clearly)

-- Falling runs of three, each higher than the last: 2, 1, 0, 5, 4, 3, ...
def saw (n : Nat) : Nat = n / 3 * 3 + 2 - n % 3
:table k in [2..5] => monotone solveSpector saw k, monotone solveSymmetric saw k
--> k   monotone solveSpector saw k   monotone solveSymmetric saw k
--> 2   [0, 1] / 3                    [0, 1] / 3
--> 3   [0, 3, 6] / 69                [1, 3, 6] / 19
--> 4   [1, 3, 6, 9] / 57             [1, 3, 6, 9] / 25
--> 5   [2, 3, 6, 9, 12] / 135        [2, 3, 6, 9, 12] / 29

-- One long fall.
def slope (n : Nat) : Nat = 30 - n
:table k in [2..5] => monotone solveSpector slope k, monotone solveSymmetric slope k
--> k   monotone solveSpector slope k   monotone solveSymmetric slope k
--> 2   [0, 1] / 3                      [0, 1] / 3
--> 3   [0, 1, 2] / 3                   [0, 1, 2] / 3
--> 4   [0, 1, 2, 3] / 3                [0, 1, 2, 3] / 3
--> 5   [0, 1, 2, 3, 4] / 3             [0, 1, 2, 3, 4] / 3

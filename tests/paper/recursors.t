-- Threads, bounds and the derived recursors: sections 1, 2 and 5. Run this file to test every claim.

import equivalence, threads

-- Lemma 2.4: u is a thread exactly when the control names its points one by one, without repeating.
-- Few partial functions are threads, so u is a thread with some other entries added.
formula threadsAreChains = ∀φ α length others.
  let u = threadOf φ α length @ others in
  let chain i = iterate i (λt. let n = φ (hat t) in t ⊕ (n, hat u n)) ∅ in
  isThread φ (threadOf φ α length)
    ∧ isThread φ u == (chain (size u) == u)
    ∧ (isThread φ u → all (λi. thread φ u i == chain i ∧ size (chain i) == i) [0..size u])
    ∧ below (thread φ u (size u + 1)) u
assert threadsAreChains

private def isLeast P n = P n && μ n P == n
private def isSpectorBar φ α = isLeast (λn. φ (hat (prefix α n)) < n)

-- Proposition 1.1, Theorem 2.9 and Proposition 2.8.
formula spectorBound = ∀φ α. isSpectorBar φ α (spectorBar φ α)
assert spectorBound
formula spectorBoundViaSBR = ∀φ α. isSpectorBar φ α (spectorBarViaSBR φ α)
assert spectorBoundViaSBR
formula symmetricBound = ∀φ α. isLeast (λn. let t = threadOf φ α n in member (φ (hat t)) t) (symmetricBar φ α)
assert symmetricBound

-- Every state that a recursor hands to its step (`inl`) or its base (`inr`), when the step makes the calls that
-- `choices` names. Two recursors with the same visits agree on much more than one result.
private def visits recursor (choices : S -> Seq Nat) φ start =
  let step state p = fold (λseen x. seen ++ p x) ⟨inl state⟩ (choices state) in
  recursor step (λstate. ⟨inr state⟩) φ start

-- Theorem 5.1, Lemmas 5.4 and 5.11, and Theorem 5.2.
formula brAgrees = ∀choices φ s. visits brFromSbr choices φ s == visits BR choices φ s
assert brAgrees
formula thetaAgrees = ∀choices φ α length others.
  let u = threadOf φ α length @ others in
  visits thetaFromBr choices φ u == if isThread φ u then visits sBR choices φ u else zero
assert thetaAgrees
formula sbrAgrees = ∀choices φ u. visits sbrFromBr choices φ u == visits sBR choices φ u
assert sbrAgrees

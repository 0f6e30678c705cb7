-- Properties of threads, bounds and the derived recursors: sections 1, 2 and 5. Each takes a seed.

import equivalence, threads
import "random.t"

private def someThread seed = threadOf (control seed) (function seed) (mix seed 8 % 5)

-- Lemma 2.4: u is a thread exactly when the control names its points one by one, without repeating.
def threadsAreChains seed =
  let φ = control seed in
  let agreesOn u =
    let chain i = iterate i (λt. let n = φ (hat t) in t ⊕ (n, hat u n)) ∅ in
    isThread φ u == (chain (size u) == u)
      && (not (isThread φ u) || all (λi. thread φ u i == chain i && size (chain i) == i) [0..size u])
      && below (thread φ u 6) u in
  isThread φ (someThread seed) && all agreesOn [someThread seed, partial seed, someThread seed @ partial seed]

private def isLeast P n = P n && μ n P == n
private def isSpectorBar seed = isLeast (λn. control seed (hat (prefix (function seed) n)) < n)

-- Proposition 1.1, Theorem 2.9 and Proposition 2.8.
def spectorBound seed = isSpectorBar seed (spectorBar (control seed) (function seed))
def spectorBoundViaSBR seed = isSpectorBar seed (spectorBarViaSBR (control seed) (function seed))
def symmetricBound seed =
  let (φ, α) = (control seed, function seed) in
  isLeast (λn. let t = threadOf φ α n in member (φ (hat t)) t) (symmetricBar φ α)

-- Every state that a recursor hands to its step (`inl`) or its base (`inr`), in a tree whose branches
-- depend on the state and on the results of earlier branches.
private def visits recursor seed extension start =
  let step state p =
    let hash = inspect seed (extension state) in
    let first = p (hash % 3) in
    ⟨inl state⟩ ++ first ++ p (mix hash (size first) % 3) in
  recursor step (λstate. ⟨inr state⟩) (control seed) start

def fromSequence recursor seed = visits recursor seed (λ(s : Seq Nat). hat s) (sequence seed)
private def from u recursor seed = visits recursor seed (λ(v : Dagger Nat). hat v) u
def fromPartial recursor seed = from (partial seed) recursor seed
def fromThread recursor seed = from (someThread seed) recursor seed

-- Theorem 5.1, Lemma 5.4 and Theorem 5.2.
def brAgrees seed = fromSequence brFromSbr seed == fromSequence BR seed
def thetaAgrees seed =
  fromThread thetaFromBr seed == fromThread sBR seed
    && fromPartial thetaFromBr seed == if isThread (control seed) (partial seed) then fromPartial sBR seed else zero
def sbrAgrees seed = fromPartial sbrFromBr seed == fromPartial sBR seed

-- Runs of the derived definitions alone, for counting calls.
def runBr seed = fromSequence brFromSbr seed
def runTheta seed = fromThread thetaFromBr seed
def runSbr seed = fromPartial sbrFromBr seed

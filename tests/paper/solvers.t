-- Properties of the two solvers: sections 3, 4 and 6.1. Each takes a seed.

import cantor, choice, equations, injection, spector, symmetric, threads
import "random.t"

def problem seed = (selection seed, outcome seed, control seed)

-- Corollaries 3.2 and 3.6.
def solved solve (ε, q, φ) = solves ε q φ (solve ε q φ)
def spectorSolves seed = solved solveSpector (problem seed)
def symmetricSolves seed = solved solveSymmetric (problem seed)

-- The same problem on another type of points. `point` names six of them, and `number` is its inverse.
def indexedBy point number seed =
  (λd. selection seed (number d), λf. outcome seed (compose f point), λf. point (control seed (compose f point)))

def solvesAtPairs seed =
  solved solveSymmetric (indexedBy (λn. (n % 2 == 1, n / 2)) (λ(odd, half). 2 * half + if odd then 1 else 0) seed)
def solvesAtSequences seed = solved solveSymmetric (indexedBy (λn. [1..n]) (λ(s : Seq Nat). size s) seed)
def solvesAtFunctionals seed =
  solved solveSymmetric (indexedBy (λn (α : Cantor). if α n then n else 0) (λF. F (λ_. true)) seed)

-- `solves` is the judge above, so each of its equations must be able to reject a triple alone.
def eachEquationCounts seed =
  let (ε, q, φ) = problem seed in
  let (f, p, n) = solveSpector ε q φ in
  not (solves ε q (compose succ φ) (f, p, n))
    && not (solves (λ_ _. f n + 1) (λ_. 0) φ (f, λ_. 0, n))
    && not (solves ε (compose succ q) φ (f, p, n))

-- Theorem 3.1: the last two equations hold at every point of Φ(⟨⟩).
def spectorEverywhere seed =
  let (ε, q, φ) = problem seed in
  let t = Φ ε q φ ⟨⟩ in
  let holdsAt i =
    let p x = q (hat (Φ ε q φ (snoc (prefix (hat t) i) x))) in
    hat t i == ε i p && q (hat t) == p (ε i p) in
  all holdsAt (prefix id (size t))

-- Proposition 3.3: Ψ satisfies its defining equation, from any start.
def psiEquation seed =
  let (ε, q, φ) = problem seed in
  let u = partial seed in
  let n = φ (hat u) in
  let continue x = Ψ ε q φ (u ⊕ (n, x)) in
  Ψ ε q φ u == u @ if member n u then ∅ else continue (ε n (λx. q (hat (continue x))))

-- Lemma 3.4: Ψ reaches the same result from every thread between its start and that result.
def psiRestarts seed =
  let (ε, q, φ) = problem seed in
  let u = threadOf φ (function seed) (seed % 3) in
  let v = Ψ ε q φ u in
  below u v && all (λi. Ψ ε q φ (thread φ v i) == v) [size u..size v]

-- Theorem 3.5: the last two equations hold at every point of Ψ(∅).
def symmetricEverywhere seed =
  let (ε, q, φ) = problem seed in
  let v = Ψ ε q φ ∅ in
  let holdsAt i =
    let n = φ (hat (thread φ v i)) in
    let p x = q (hat (Ψ ε q φ (thread φ v i ⊕ (n, x)))) in
    hat v n == ε n p && q (hat v) == p (ε n p) in
  all holdsAt (prefix id (size v))

-- Section 3.1: either solver realises double negation shift, for any statement.
def shiftIsRealised seed =
  let (ε, q, φ) = problem seed in
  let A n x y = mix (mix (mix seed n) x) y % 2 == 0 in
  all (λsolve. shiftHolds A ε q φ (doubleNegationShift solve ε q φ)) [solveSpector, solveSymmetric]

-- Countable choice, on excluded middle: the verdict that is challenged is right.
def verdictSurvives seed =
  let P n w = mix (mix seed n) w % 2 == 0 in
  let numbers f n = case f n of inl _ => 0 | inr w => w + 1 in
  let (q, φ) = (λf. outcome seed (numbers f), λf. control seed (numbers f)) in
  let right f = case f (φ f) of inl _ => not (P (φ f) (q f)) | inr w => P (φ f) w in
  all (λsolve. right (comprehension solve P q φ)) [solveSpector, solveSymmetric]

-- Theorem 4.1 and Proposition 4.2.
def collides seed f =
  let H = control seed in
  let (α, β, i) = collision H (f H) in
  α i != β i && H α == H β && refutes H (α, β, i)
def spectorCollides seed = collides seed (λH. hat (spectorTable H))
def symmetricCollides seed = collides seed (λH. hat (symmetricTable H))

def refutesNeedsBoth seed =
  let (H, α, β) = (control seed, function seed, function (seed + 1)) in
  all (λi. refutes H (α, β, i) == (α i != β i && H α == H β)) [0..5]

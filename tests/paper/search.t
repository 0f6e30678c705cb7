-- Properties of selection functions and of Cantor search, against brute force. Each takes a seed.

import cantor, selection, spector
import "random.t"

private def player (s : Seq Nat) = if size s % 2 == 0 then argmax [0..2] else argmin [0..2]
private def score seed (s : Seq Nat) = outcome seed (hat s)

private def minimax seed rounds =
  let round _ later s =
    let values = map (λx. later (snoc s x)) [0..2] in
    if size s % 2 == 0 then fold max 0 values else fold min 100 values in
  rec (score seed) round rounds ⟨⟩

def productsAreOptimal seed =
  quantifier (finiteProduct player 4) (score seed) == minimax seed 4
    && quantifier (pairProduct (player ⟨⟩) (player ⟨0⟩)) (λ(x, y). score seed ⟨x, y⟩) == minimax seed 2

def controlledProductIsPhi seed =
  controlledProduct (λs. selection seed (size s)) (control seed) (score seed)
    == Φ (selection seed) (outcome seed) (control seed) ⟨⟩

private def hashOf seed (α : Cantor) = inspect seed (λn. if α n then 1 else 0)

-- The 64 sequences that matter to `inspect`, in lexicographic order.
private def candidates = prefix (λk. prefix (λi. k / 2 ^ (5 - i) % 2 == 1) 6) 64

def witnessIsLeast seed =
  let P α = hashOf seed α % 6 == 0 in
  prefix (leastWitness P) 6 == firstOf candidates (λs. P (hat s))

def differenceIsFound seed =
  let (F, G) = (λα. hashOf seed α % 9 == 0, λα. hashOf (seed + 1) α % 9 == 0) in
  case difference F G of
    inl α => F α != G α
  | inr _ => all (λs. F (hat s) == G (hat s)) candidates

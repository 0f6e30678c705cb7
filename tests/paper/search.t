-- Selection functions and Cantor search, against brute force. Run this file to test every claim.

import cantor, selection, spector

private def player (s : Seq Nat) = if size s % 2 == 0 then argmax [0..2] else argmin [0..2]

private def minimax score rounds =
  let round _ later s =
    let values = map (λx. later (snoc s x)) [0..2] in
    fold (if size s % 2 == 0 then max else min) (hat values 0) values in
  rec score round rounds ⟨⟩

formula productsAreOptimal = ∀score.
  quantifier (finiteProduct player 4) score == minimax score 4
    ∧ quantifier (pairProduct (player ⟨⟩) (player ⟨0⟩)) (λ(x, y). score ⟨x, y⟩) == minimax score 2
assert productsAreOptimal

formula controlledProductIsPhi = ∀ε q φ. controlledProduct (λs. ε (size s)) φ (λs. q (hat s)) == Φ ε q φ ⟨⟩
assert controlledProductIsPhi

formula stoppingChangesNothing = ∀moves p top.
  let (capped, floored) = (λx. min top (p x), λx. max top (p x)) in
  argmaxUntil top moves capped == argmax moves capped ∧ argminUntil top moves floored == argmin moves floored
assert stoppingChangesNothing

formula unboundedProductExtendsTheFinite = ∀(score : Seq Nat -> Nat).
  prefix (unboundedProduct player (λα. score (prefix α 3))) 3 == finiteProduct player 3 score
assert unboundedProductExtendsTheFinite

formula gammaEquation = ∀Y s. Γ Y s == Y (prepend (snoc s 0) (λn. Γ Y (snoc s (n + 1))))
assert gammaEquation

formula findIsAWitness = ∀P. P (find P) == exists P
assert findIsAWitness

-- The 16 sequences of length 4, in lexicographic order.
private def candidates = prefix (λk. prefix (λi. k / 2 ^ (3 - i) % 2 == 1) 4) 16
private def onPrefix (P : Seq Bool -> Bool) (α : Cantor) = P (prefix α 4)

formula witnessIsLeast = ∀P. prefix (leastWitness (onPrefix P)) 4 == firstOf candidates P
assert witnessIsLeast

formula differenceIsFound = ∀F G.
  case difference (onPrefix F) (onPrefix G) of
    inl α => onPrefix F α != onPrefix G α
  | inr _ => all (λs. F s == G s) candidates
assert differenceIsFound

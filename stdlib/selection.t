-- Selection functions, quantifiers and their products: bar recursion as the optimal play of a game.
-- A selection function is a player: told the outcome of each move, it picks one.
-- A product of players picks a whole play, in which each move is the player's pick, given how the rest will answer.

-- A way to pick a move of type X, given the outcome of each.
type Selection X R = (X -> R) -> X

-- A way to sum up the outcomes of all moves, as a maximum or "there exists" does.
type Quantifier X R = (X -> R) -> R

-- The quantifier that ε attains: the outcome of the move that it picks.
--   quantifier (argmax [1..4]) (λx. x * (6 - x))
--   --> 9 : Nat
def quantifier (ε : Selection X R) : Quantifier X R =
  λp. p (ε p)

-- Picks the first move whose outcome is `true`, or else the last move, or `zero` if there are none.
-- Given at least one move, its quantifier is "there exists".
--   (firstOf [1..9] (λx. x * x > 10), firstOf [1..9] (λx. x > 10))
--   --> (4, 9) : Nat * Nat
def firstOf (moves : Seq X) : Selection X Bool =
  λp. hat moves (μ (size moves - 1) (λi. p (hat moves i)))

-- The first move whose outcome no other beats. Each outcome is evaluated at most once.
private def best (beats : R -> R -> Bool) (moves : Seq X) (p : X -> R) : X =
  let scored i = let x = hat moves i in (x, p x) in
  let keep i leader = let rival = scored (i + 1) in if beats (snd rival) (snd leader) then rival else leader in
  fst (rec (scored 0) keep (size moves - 1))

-- Picks the first move with the greatest outcome, or `zero` if there are no moves.
--   argmax [1..4] (λx. x * (6 - x))
--   --> 3 : Nat
def argmax (moves : Seq X) : Selection X Nat =
  best (λa b. a > b) moves

-- Picks the first move with the least outcome, or `zero` if there are no moves.
--   argmin [1..4] (λx. x * (6 - x))
--   --> 1 : Nat
def argmin (moves : Seq X) : Selection X Nat =
  best (λa b. a < b) moves

-- The product of two selection functions: ε moves first, knowing how δ will reply.
--   pairProduct (argmax [1..3]) (argmin [1..3]) (λ(x, y). (x + y) % 3 + x)
--   --> (3, 3) : Nat * Nat
def pairProduct (ε : Selection X R) (δ : Selection Y R) : Selection (X * Y) R =
  λq.
    let reply x = δ (λy. q (x, y)) in
    let first = ε (λx. q (x, reply x)) in
    (first, reply first)

-- The product of n selection functions, by `rec`: a game of n rounds, in which `ε s` moves after the moves s.
--   finiteProduct (λ_. firstOf [1..6]) 3 (λs. product s == 30)
--   --> [1, 5, 6] : Seq Nat
def finiteProduct (ε : Seq X -> Selection X R) (n : Nat) : Selection (Seq X) R =
  λq. rec id (λ_ finish s. finish (snoc s (ε s (λx. q (finish (snoc s x)))))) n ⟨⟩

-- The controlled product, by `BR`: the game goes on until φ points at a move already made.
-- With a constant control n it is the finite product of n + 1 rounds.
--   controlledProduct (λ_. argmax [1..3]) (λα. α 0) sum
--   --> [3, 3, 3, 3] : Seq Nat
def controlledProduct (ε : Seq X -> Selection X R) (φ : (Nat -> X) -> Nat) : Selection (Seq X) R =
  λq. BR (λs finish. finish (ε s (λx. q (finish x)))) id φ ⟨⟩

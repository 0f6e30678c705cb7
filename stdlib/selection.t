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

-- Like `best`, but it looks no further once an outcome is `ideal`.
private def bestUntil (ideal : R -> Bool) (beats : R -> R -> Bool) (moves : Seq X) (p : X -> R) : X =
  let try _ rest i move outcome =
    if ideal outcome then move
    else
      let rival = hat moves i in
      let theirs = p rival in
      if beats theirs outcome then rest (i + 1) rival theirs else rest (i + 1) move outcome in
  rec (λ_ move _. move) try (size moves - 1) 1 (hat moves 0) (p (hat moves 0))

-- `argmax` for a player who knows that no outcome is above `top`: it stops at the first move that reaches it.
--   argmaxUntil 8 [1..4] (λx. x * (6 - x))
--   --> 2 : Nat
def argmaxUntil (top : Nat) (moves : Seq X) : Selection X Nat =
  bestUntil (λa. a >= top) (λa b. a > b) moves

-- `argmin` for a player who knows that no outcome is below `bottom`.
--   argminUntil 8 [3, 4, 5] (λx. x * (6 - x))
--   --> 4 : Nat
def argminUntil (bottom : Nat) (moves : Seq X) : Selection X Nat =
  bestUntil (λa. a <= bottom) (λa b. a < b) moves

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

-- The unbounded product, by `MBR`: an infinite play, for an outcome that is discrete and so reads finitely many moves.
--   prefix (unboundedProduct (λ_. firstOf [0..3]) (λα. α 0 + α (α 0) == 5)) 5
--   --> [2, 0, 3, 0, 0] : Seq Nat
def unboundedProduct (ε : Seq X -> Selection X R) : Selection (Nat -> X) R =
  λq.
    -- `MBR` looks just one element ahead, so each of its elements is a whole position. The nth holds the nth move.
    let movesOf positions n = hat (positions n) n in
    let playOn outcome =
      let round _ later s =
        let next = snoc s (ε s (λx. outcome (snoc s x))) in
        let rest = later next in
        λn. if n <= size s then next else rest n in
      rec zero round (2 ^ 60) in
    let outcome s = MBR (λpositions p. playOn p (hat positions (size positions - 1))) (λα. q (movesOf α)) ⟨s⟩ in
    movesOf (playOn outcome ⟨⟩)

-- Gandy and Hyland's Γ, by `MBR`: Γ Y s = Y (s * 0 * λn. Γ Y (s * (n + 1))).
-- It is continuous, but Kleene's schemes cannot compute it, even from the fan functional.
--   Gamma (λα. α 0 + α 1 + α 2 + 1) ⟨⟩
--   --> 13 : Nat
def Gamma (Y : (Nat -> Nat) -> Nat) : Seq Nat -> Nat =
  MBR (λs p n. if n == size s then 0 else p (n - size s)) Y

-- `Gamma`, in Greek.
def Γ : ((Nat -> Nat) -> Nat) -> Seq Nat -> Nat = Gamma

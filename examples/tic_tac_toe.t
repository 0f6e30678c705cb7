-- Optimal tic-tac-toe as a controlled product of selection functions: X
-- maximises the outcome, O minimises it, and the control ends the game. A game
-- is the sequence of squares taken:
--
--   1 2 3
--   4 5 6
--   7 8 9

import selection

def lines = [(1, 2, 3), (4, 5, 6), (7, 8, 9), (1, 4, 7), (2, 5, 8), (3, 6, 9), (1, 5, 9), (3, 5, 7)]
def hasLine (squares : Dagger Unit) =
  size squares >= 3 && any (λ(a, b, c). member a squares && member b squares && member c squares) lines

-- The squares that the player whose turn is number i has taken before that
-- turn.
def held (game : Nat -> Nat) i = rec ∅ (λk squares. squares ⊕ (game (i % 2 + 2 * k), ())) (i / 2)
def winsAt game i = hasLine (held game (i + 2))

-- The control points at the last turn: the first that wins, or else the ninth.
def lastTurn game = μ 8 (winsAt game)

-- 2 if X has won, 0 if O has, and 1 for a draw.
def outcome (game : Seq Nat) =
  let last = size game - 1 in
  if not (winsAt (hat game) last) then 1 else if last % 2 == 0 then 2 else 0

-- The moves worth trying: a win, or else a block, or else any. By symmetry,
-- three first moves are enough.
def moves (game : Seq Nat) =
  let (mine, theirs) = (held (hat game) (size game), held (hat game) (size game + 1)) in
  let free = filter (λsquare. not (member square mine || member square theirs)) [1..9] in
  let completing squares = filter (λsquare. hasLine (squares ⊕ (square, ()))) free in
  firstOf [completing mine, completing theirs, if game == ⟨⟩ then [5, 1, 2] else free] (λsquares. size squares > 0)

-- The players follow a given opening, and then choose for themselves.
def player (opening : Seq Nat) (game : Seq Nat) =
  if size game < size opening then const (hat opening (size game))
  else if size game % 2 == 0 then argmax (moves game)
  else argmin (moves game)

def play opening = let game = controlledProduct (player opening) lastTurn outcome in (game, outcome game)

-- Perfect play is a draw.
play ⟨⟩
--> ([5, 1, 2, 8, 4, 6, 3, 7, 9], 1) : Seq Nat * Nat

-- If O answers the centre with an edge, X wins.
play ⟨5, 2⟩
--> ([5, 2, 1, 9, 4, 6, 7], 2) : Seq Nat * Nat

-- After a corner, only the centre saves O.
filter (λreply. snd (play ⟨1, reply⟩) == 1) [2..9]
--> [5] : Seq Nat

-- Exercise 5: selection functions and games. A selection function is a player.
-- It is given p, where `p x` is the final outcome if it moves x, and picks a
-- move. The library has three, which choose from a list of moves:
--
--   argmax moves    the first move with the greatest outcome
--   argmin moves    the first with the least
--   firstOf moves   the first whose outcome is `true`, or else the last

import selection

-- A player who moves `true` or `false`, and reaches the outcome `true` whenever
-- that can be done. One use of p is enough.
def hopeful (p : Bool -> Bool) : Bool = ?move

assert map (\p. p (hopeful p)) [id, not, \_. true, \_. false] == [true, true, true, false]

-- A game of two moves with the outcome `q (x, y)`. `first` picks x, knowing
-- that `second` will then pick y. `reply x` is what `second` would answer to x.
def twoMoves (first : (X -> R) -> X) (second : (Y -> R) -> Y) (q : X * Y -> R) : X * Y =
  let reply (x : X) : Y = ?answer in
  let opening : X = ?move in
  (opening, reply opening)

assert twoMoves hopeful hopeful (\(x, y). not x && y) == (false, true)
assert twoMoves (argmax [0..2]) (argmin [0..2]) (\(x, y). hat (hat [[9, 1, 8], [5, 6, 4], [2, 7, 3]] x) y) == (1, 2)

-- A game that goes on until phi bars the moves made. After the moves s it is
-- the turn of `player s`. `finish x` is the whole play if x is moved now and
-- everyone plays well afterwards; q gives a play's outcome.
def play (player : Seq X -> (X -> R) -> X) (phi : (Nat -> X) -> Nat) (q : Seq X -> R) : Seq X =
  BR (\s finish. ?step) id phi []

assert play (\_. firstOf [1..6]) (\_. 2) (\s. product s == 30) == [1, 5, 6]
assert play (\s. if size s == 1 then argmin [1..3] else argmax [1..3]) (\alpha. alpha 0) sum == [3, 1, 3, 3]

-- Pay `amount`, which is at least 1, with as few coins as possible. Each move
-- lays a coin, and the game ends as soon as the coins reach the amount. Give
-- the outcome: the players want it small, and overpaying must never win.
def change (coins : Seq Nat) (amount : Nat) : Seq Nat =
  let lastMove alpha = mu amount (\i. sum (prefix alpha (i + 1)) >= amount) in
  play (\_. argmin coins) lastMove ?outcome

assert map (change [4, 3, 1]) [1, 2, 6, 7, 10] == [[1], [1, 1], [3, 3], [4, 3], [4, 3, 3]]
assert change [1, 5, 7] 10 == [5, 5]

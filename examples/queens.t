-- The n queens puzzle as a product of selection functions. Each row is a player
-- who wants the whole board to be peaceful. No backtracking is written here: it
-- comes from the product, in which each player looks ahead.

import selection

-- A board lists the column of the queen in each row. May the next queen go in
-- this column?
def safe (board : Seq Nat) column =
  let clear row =
    let (other, distance) = (hat board row, size board - row) in
    other != column && other + distance != column && column + distance != other in
  μ (size board) (λrow. not (clear row)) == size board

def peaceful (board : Seq Nat) =
  μ (size board) (λrow. not (safe (prefix (hat board) row) (hat board row))) == size board

-- A player takes the first safe column from which the others can finish.
def player n board wins = firstOf [1..n] (λcolumn. safe board column && wins column)

def queens n = finiteProduct (player n) n peaceful

queens 4
--> [2, 4, 1, 3] : Seq Nat
queens 8
--> [1, 5, 8, 6, 3, 7, 2, 4] : Seq Nat
assert peaceful (queens 8)

-- A product always returns a board. It is peaceful exactly when the puzzle has
-- a solution.
filter (λn. peaceful (queens n)) [1..6]
--> [1, 4, 5, 6] : Seq Nat

-- With a constant control, bar recursion computes the same product.
assert controlledProduct (player 6) (λ_. 5) peaceful == queens 6

-- The game of Life from the R-pentomino, on an unsorted list of live cells.
import sequences
def neighbours (x, y) =
  [(x - 1, y - 1), (x, y - 1), (x + 1, y - 1), (x - 1, y), (x + 1, y), (x - 1, y + 1), (x, y + 1), (x + 1, y + 1)]
def once cells = fold (\seen c. if elem c seen then seen else snoc seen c) [] cells
def lives board c = let k = count (\n. elem n board) (neighbours c) in k == 3 || k == 2 && elem c board
def step board = filter (lives board) (once (concatMap neighbours board))
size (iterate 180 step [(501, 500), (502, 500), (500, 501), (501, 501), (501, 502)])

-- Nim by brute force: a position wins if some move leads to one that does not. Nested loops list the moves.
import sequences
def lowered heaps i k = prefix (\j. if j == i then k else hat heaps j) (size heaps)
def moves heaps = concatMap (\i. map (lowered heaps i) [0..<hat heaps i]) [0..<size heaps]
def wins depth = rec (\_. false) (\_ next heaps. any (\h. not (next h)) (moves heaps)) depth
count (wins 30) [[3, 5, 6], [2, 4, 6, 1], [1, 3, 5, 4], [4, 4, 3, 3]]

import Bar
rounds :: N
rounds = 9
score :: (N -> N) -> N
score play = rec' 7 (\i r -> (31 * r + play i + i) `mod` 1009) rounds
best :: (N -> N -> Bool) -> (N -> N) -> N
best prefers p = rec' 0 (\i choice -> if prefers (p (i + 1)) (p choice) then i + 1 else choice) 2
player :: N -> (N -> N) -> N
player turn = best (\a b -> if even turn then a > b else a < b)
main :: IO ()
main = print (foldl (\r move -> 10 * r + move) 1 (phi 0 player score (const (rounds - 1))))

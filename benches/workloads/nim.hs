import Bar
lowered :: [N] -> Int -> N -> [N]
lowered heaps i k = zipWith (\j h -> if j == i then k else h) [0 ..] heaps
moves :: [N] -> [[N]]
moves heaps = concatMap (\i -> map (lowered heaps i) [0 .. heaps !! i - 1]) [0 .. length heaps - 1]
wins :: N -> [N] -> Bool
wins = rec' (const False) (\_ next heaps -> not (all next (moves heaps)))
main :: IO ()
main = print (length (filter (wins 30) [[3, 5, 6], [2, 4, 6, 1], [1, 3, 5, 4], [4, 4, 3, 3]]))

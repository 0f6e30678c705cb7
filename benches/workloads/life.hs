import Bar
type Cell = (N, N)
neighbours :: Cell -> [Cell]
neighbours (x, y) =
  [(x - 1, y - 1), (x, y - 1), (x + 1, y - 1), (x - 1, y), (x + 1, y), (x - 1, y + 1), (x, y + 1), (x + 1, y + 1)]
once :: [Cell] -> [Cell]
once = foldl (\seen c -> if c `elem` seen then seen else seen ++ [c]) []
lives :: [Cell] -> Cell -> Bool
lives board c = let k = length (filter (`elem` board) (neighbours c)) in k == 3 || k == 2 && c `elem` board
step :: [Cell] -> [Cell]
step board = filter (lives board) (once (concatMap neighbours board))
main :: IO ()
main = print (length (rec' [(501, 500), (502, 500), (500, 501), (501, 501), (501, 502)] (const step) 180))

import Bar
import Data.Sequence (Seq, (<|))
import qualified Data.Sequence as S
nextRow :: Seq N -> Seq N
nextRow row = 1 <| S.fromFunction (S.length row) (\i -> hatS 0 row (toInteger i) + hatS 0 row (toInteger i + 1))
odds :: Seq N -> N
odds row = size (S.filter odd row)
main :: IO ()
main = print (snd (rec' (S.singleton 1, 0) (\_ ~(row, total) -> (nextRow row, total + odds row)) 1500))

import Bar
import Data.Sequence (Seq, (<|))
import qualified Data.Sequence as S
-- Its numbers outgrow a word, so they are unbounded in the tuned twin too.
nextRow :: Seq Integer -> Seq Integer
nextRow row = 1 <| S.fromFunction (S.length row) (\i -> hatS 0 row (fromIntegral i) + hatS 0 row (fromIntegral i + 1))
odds :: Seq Integer -> N
odds row = size (S.filter odd row)
main :: IO ()
main = print (snd (rec' (S.singleton 1, 0) (\_ ~(row, total) -> (nextRow row, total + odds row)) 1500))

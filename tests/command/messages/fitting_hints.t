BR (\s p. p) size (\α. α 0) []
BR (\s p. p (s ++ [0])) size (\α. α 0) []
sBR (\u p. p (u <+> (0, 1))) size (\α. α 0) {}
let twice f x = f (f x) in twice twice succ 0
let same x = x in (same 1, same true)
\f. let g x = f x in (g 1, g true)
\f. f f
[1, 2] !! 1
3!
(let a = 1; b = 2 in a + b)
let a = 1; b = 2 in a + b
data O = Z | S O
fun double n = 2 * n
map (+1) [1]
map (2 *) [1]
fold (+) 0 [1]
MBR (\s p n. 0) (\α. α) []
BBC (\n p. 0) (\α. α) {0 => 0}

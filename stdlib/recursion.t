-- Other shapes of recursion. Each is a `rec` with more fuel than it can use, which costs nothing:
-- a `rec` unfolds only as far as its step asks.

-- Well-founded recursion. `step x again` may call `again` on anything with a lower measure than x;
-- any other call gives `zero`.
--   byMeasure snd (\(a, b) gcd. if b == 0 then a else gcd (b, a % b)) (1071, 462)
--   --> 21 : Nat
def byMeasure (measure : X -> Nat) (step : X -> (X -> R) -> R) (x : X) : R =
  let unfold _ again height x = step x (\y. let lower = measure y in if lower < height then again lower y else zero) in
  let height = measure x in
  rec zero unfold (height + 1) height x

-- The same function, but it evaluates `f n` at most once for each n. The values hang in a lazy binary tree,
-- so reading one takes a step for each binary digit of n. Give `memo f` a name, or each use makes a tree of its own.
--   iterate 100 (\f. memo (\n. f n + f (n + 1))) (const 1) 0
--   --> 1267650600228229401496703205376 : Nat
def memo (f : Nat -> X) : Nat -> X =
  -- A node holds f at `start`, `start + stride`, and so on. It is asked by the number of strides.
  let node _ below start stride =
    let here = f start in
    let odd = below (start + stride) (2 * stride) in
    let even = below (start + 2 * stride) (2 * stride) in
    \n. if n == 0 then here else if n % 2 == 1 then odd (n / 2) else even (n / 2 - 1) in
  rec (\start stride n. f (start + n * stride)) node (2 ^ 60) 0 1

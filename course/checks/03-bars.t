import threads

def isBarred (phi : (Nat -> Nat) -> Nat) s = phi (hat s) < size s
def leastSureLength m value = max m (value + 1)
def lengthAtBar = spectorBar

-- goal: bars
-- hint: Give phi the padded sequence, and compare its answer with the length.
-- hint: The places inside s are 0 to `size s - 1`, and the empty sequence has none.
-- It must be right for every control and sequence.
assert forall phi s. bars phi s == isBarred phi s

-- goal: surelyBarred
-- hint: Two things must hold of n: phi must have settled, and its value must lie inside the prefix.
-- hint: That is `n >= m` and `n > value`.
-- It must be the least length that is sure.
assert forall m value. surelyBarred m value == leastSureLength m value

-- goal: untilZero
-- hint: A path stops once the control names a place that has been written. The padding is 0 too.
-- hint: Name the place of the first 0, but never a place past 3.
-- Every path stops just after its first 0, or after four entries.
assert forall alpha. lengthAtBar untilZero alpha == 1 + mu 3 (\i. alpha i == 0)

-- goal: fickle
-- hint: Padded, [1] and [1, 1] differ only at place 1.
-- hint: Name 0 while place 1 holds 0, and name 2 once it holds 1.
-- It bars [1] and [1, 1, 1], but not [1, 1].
assert map (isBarred fickle) [[1], [1, 1], [1, 1, 1]] == [true, false, true]

-- goal: firstBar
-- hint: Place i lies in the prefix of length n - 1 just if no length up to i + 1 is barred.
-- hint: Being barred need not last, so test all those lengths, and not only the last.
-- avoids: BR, sBR, MBR, BBC
-- It must find the first bar on every path.
assert forall phi alpha. firstBar phi alpha == lengthAtBar phi alpha
-- Here a prefix is barred, and the next few are not.
assert
  let phi beta = if beta 5 == 0 then 4 else if beta 6 + beta 7 == 0 then 0 else 30 in
  let psi beta = if beta 4 != 0 && beta 5 == 0 then 0 else if beta 5 == 0 then 9 else 1 + 8 * beta 9 in
  (firstBar phi (\_. 1), firstBar psi (\_. 1)) == (lengthAtBar phi (\_. 1), lengthAtBar psi (\_. 1))
assert let phi beta = if beta 2 == 0 then 1 else beta 1 in firstBar phi (\_. 3) == lengthAtBar phi (\_. 3)
assert forall (u : Dagger Nat) (v : Dagger Nat).
  let phi beta = hat (u @ v) (mu 9 (\i. beta i == 0)) + 3 * beta 3 in firstBar phi (\_. 1) == lengthAtBar phi (\_. 1)
-- beyond its numbers: big
-- No fixed bound will do.
assert firstBar (\_. big) (\_. 1) == big + 1
assert firstBar (\beta. mu big (\i. beta i == 0)) (\_. 1) == big + 1

import symmetric, threads

def expectedThread = threadOf
def wholeThread phi alpha = threadOf phi alpha (symmetricBar phi alpha)
def expectedPsi = Psi
-- It names the first gap, up to n.
def gapUpTo n (beta : Nat -> Nat) = mu n (\i. beta i == 0)

-- goal: threadOf
-- hint: The function that is iterated takes u to u with one more point.
-- hint: The point is `phi (hat u)`.
-- avoids: threadOf, thread
-- It must be the thread, for every control and length.
assert forall phi alpha i. threadOf phi alpha i == expectedThread phi alpha i
assert dom (threadOf (gapUpTo 150) succ 140) == [0..139]
-- beyond its numbers: big
-- No fixed bound will do.
assert dom (threadOf (gapUpTo big) succ big) == [0..<big]

-- goal: follow
-- hint: The step is not told which point is being filled. Work it out again.
-- hint: Call p on the value of alpha at `phi (hat u)`.
-- uses: sBR
-- avoids: symmetricBar
-- It must be the whole thread, for every control and path.
assert forall phi alpha. follow phi alpha == wholeThread phi alpha
assert dom (follow (gapUpTo 150) succ) == [0..150]
-- beyond its numbers: big
-- No fixed bound will do.
assert dom (follow (gapUpTo big) succ) == [0..big]

-- goal: countdown
-- hint: Name the greatest point up to n that still reads as 0.
-- hint: Search for the least i such that the value at n - i is 0.
-- After i steps it has filled the i points from n down, whatever positive values are copied.
assert forall n alpha i. dom (expectedThread (countdown n) (\k. alpha k + 1) i) == [n + 1 - i..n]
assert dom (wholeThread (countdown 130) succ) == [0..130]
-- beyond its numbers: big
-- No fixed bound will do.
assert dom (wholeThread (countdown big) succ) == [0..big]

-- goal: Psi
-- hint: It is `Phi` with another player to move.
-- hint: The player is `eps (phi (hat u))`.
-- avoids: Psi
-- It must be Psi, from any start.
assert forall eps q phi u. Psi eps q phi u == expectedPsi eps q phi u

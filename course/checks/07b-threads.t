import equations, threads

def named phi alpha = prefix (\i. phi (hat (threadOf phi alpha i))) (symmetricBar phi alpha)

-- goal: order
-- hint: The result at a bar is the empty sequence.
-- hint: The step puts the point that it fills before the result of its one child.
-- It must list the points in the order in which they are named.
assert forall phi alpha. order phi alpha == named phi alpha

-- goal: before
-- hint: Rebuild v from {}, a point at a time. That takes at most `size v` rounds.
-- hint: Once the control names n, leave the thread as it is.
-- avoids: threadBefore
-- It must be the thread at the moment when n is named.
assert forall phi alpha i. i < symmetricBar phi alpha ->
  before phi (threadOf phi alpha (symmetricBar phi alpha)) (hat (named phi alpha) i) == threadOf phi alpha i
-- beyond its numbers: big
-- No fixed bound will do.
assert let phi beta = mu big (\i. beta i == 0) in before phi (threadOf phi succ (big + 1)) big == threadOf phi succ big

-- goal: solve
-- hint: As for Phi, p x is the outcome if x is tried at n, from the state in which n was chosen.
-- hint: That state is `before phi v n`.
-- avoids: solveSymmetric, solveSpector
-- It must solve the equations, for every eps, q and phi.
assert forall eps q phi. solves eps q phi (solve eps q phi)

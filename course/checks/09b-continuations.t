-- goal: sbrUpTo
-- hint: The step of `rec` is given `later`, which is sBR with one point fewer to fill.
-- hint: Copy the equation of sBR, with `later` in place of the recursive call.
-- avoids: BR, sBR, MBR, BBC
-- It must agree with sBR whenever the control stays below n.
assert forall n step base phi u. let below beta = phi beta % (n + 1) in
  sbrUpTo (n + 1) step base below u == sBR step base below u

-- goal: hidden
-- hint: The control must see v where v is defined, and beta elsewhere.
-- hint: `member n v` tells which.
-- On a state u, it must name what phi names on v @ u.
assert forall v phi (u : Dagger Nat). hidden v phi (hat u) == phi (hat (v @ u))

-- goal: fromAny
-- hint: Whenever the old step or base is called, give it `v @ u`.
-- hint: The recursion does not know that the points of v are filled. If the control names one, the new step must stop.
-- avoids: sBR, sbrFromBr, thetaFromBr
-- It must agree with sBR, from any state.
assert forall step base phi v. fromAny step base phi v == sBR step base phi v

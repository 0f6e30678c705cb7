def flagged (s : Seq Nat) = rec {} (\n u. u <+> (n, (hat s n, true))) (size s)

-- goal: flag
-- hint: The step is given n, and the partial function for the first n entries.
-- hint: `u <+> (n, (x, true))` adds one flagged value.
-- avoids: BR
-- It must flag every entry of any sequence.
assert forall s. flag s == flagged s
-- beyond its numbers: big
-- No fixed bound will do.
assert flag [1..big] == flagged [1..big]

-- goal: unflag
-- hint: `size u` is the length.
-- hint: The entry at n is the first part of `hat u n`.
-- avoids: BR
-- It must undo the flagging of any sequence.
assert forall s. unflag (flagged s) == s
-- beyond its numbers: big
-- No fixed bound will do.
assert unflag (flagged [1..big]) == [1..big]

-- goal: inOrder
-- hint: Drop the flags to ask phi. Then search up to its answer.
-- hint: Search for the first place whose flag is `false`.
-- avoids: BR
-- It names the control's place if that is inside s, and otherwise the first gap.
assert forall phi s. inOrder phi (hat (flagged s)) == min (phi (hat s)) (size s)
-- beyond its numbers: big
-- No fixed bound will do.
assert map (\n. inOrder (\_. n) (hat (flagged [1..big]))) [big - 1, 2 * big] == [big - 1, big]

-- goal: viaSBR
-- hint: The new step and base are given a flagged u, and the old ones want a sequence.
-- hint: The old step's children are values x, and the new ones are `(x, true)`.
-- uses: sBR
-- avoids: BR, brFromSbr
-- It must agree with BR.
assert forall step base phi s. viaSBR step base phi s == BR step base phi s

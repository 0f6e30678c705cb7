import injection, symmetric

def plusOne = diagonal

-- goal: row
-- hint: `p zero` is the opponent's answer to the row `zero`.
-- hint: If H sends that answer to n, it is the row that you want.
-- avoids: drinker, drinkerParadox
-- If H sends the challenge to n, it must send the row to n.
assert forall H n p. H (p (row H n p)) == n -> H (row H n p) == n
assert forall H p. let n = H (p zero) in H (p (row H n p)) == n -> H (row H n p) == n

-- goal: diagonal
-- hint: The result is a function of n.
-- hint: Row n is `f n`, and its value at the place n is `f n n`.
-- avoids: diagonal
-- It must be one more than each row, on the diagonal.
assert forall f n. diagonal f n == plusOne f n

-- goal: table
-- hint: A control takes the table f, and gives the number of a row.
-- hint: The task names that row.
-- avoids: spectorTable, symmetricTable
-- The row that matters must be right, for every H.
assert forall H. let n = H (plusOne (table H)) in H (table H n) == n

-- goal: collision
-- hint: Name the table with `let`. One of the two functions is its diagonal.
-- hint: The other is the row that H sends the diagonal to, and they differ at that place.
-- avoids: collision, notInjective
-- It must be a collision, for every H.
assert forall H. let (alpha, beta, i) = collision H in H alpha == H beta && alpha i != beta i

-- goal: twoRows
-- hint: The first row to be filled is `H (\_. 1)`. Filling row n changes the diagonal at n.
-- hint: Let H name 3 while place 3 is 1, and 7 after that.
-- The program must fill just these rows.
assert dom (Psi (row twoRows) plusOne (\f. twoRows (plusOne f)) {}) == [3, 7]

-- More on lesson 9: sBR without sBR. Do not use it in your answers; the
-- assertions compare with it.
--
--   sBR step base phi u = let n = phi (hat u) in
--                         if member n u then base u
--                         else step u (\x. sBR step base phi (u <+> (n, x)))

type Step X R = Dagger X -> (X -> R) -> R
type Control X = (Nat -> X) -> Nat

def visit (u : Dagger Nat) (p : Nat -> Seq (Dagger Nat)) : Seq (Dagger Nat) = [u] ++ p 1 ++ p 2
def leaf (u : Dagger Nat) : Seq (Dagger Nat) = [u, u]
def controls : Seq (Control Nat) = [\_. 2, \beta. 3 - beta 3, \beta. (1 + beta 1 + beta 2) % 4]

-- If the control names only points below n, no bar recursion is needed: after n
-- steps every such point is filled.
def sbrUpTo (n : Nat) (step : Step X R) (base : Dagger X -> R) (phi : Control X) : Dagger X -> R =
  let round (later : Dagger X -> R) (u : Dagger X) : R =
    let m = phi (hat u) in if member m u then base u else step u (\x. later (u <+> (m, x))) in
  rec base (\_. round) n

assert all (\phi. sbrUpTo 4 visit leaf phi {} == sBR visit leaf phi {}) controls

-- The lesson's construction, which is sBR from the empty state.
def fromEmpty (step : Step X R) (base : Dagger X -> R) (phi : Control X) : R =
  let state s = fst (hat s (size s - 1)) in
  let view alpha j = hat (fst (alpha (mu j (\i. member j (fst (alpha i)))))) j in
  let pass s p = p (state s, \u x. p (u <+> (size s, x), zero)) in
  let act s = let u = state s in let n = phi (hat u) in if member n u then base u else step u (snd (hat s n) u) in
  BR pass act (\alpha. phi (view alpha)) []

-- To start from any state v, hide v in the parameters, and keep only the new
-- points in the state u. First the control: given `hat u`, it must name what
-- phi names on `hat (v @ u)`. There v wins where both are defined.
def hidden (v : Dagger X) (phi : Control X) : Control X = \beta. phi (over v beta)

assert map (\u. hidden {1 => 5, 2 => 0} (\beta. beta 0 + beta 1 + beta 2) (hat u)) [{}, {0 => 2, 2 => 9}] == [5, 7]

-- Now the step and the base. Take care: the control may name a point of v,
-- which u does not have.
def fromAny (step : Step X R) (base : Dagger X -> R) (phi : Control X) (v : Dagger X) : R =
  let newStep (u : Dagger X) (p : X -> R) : R =
    if member (phi (hat (v @ u))) v then base (v @ u) else step (v @ u) p in
  fromEmpty newStep (\u. base (v @ u)) (hidden v phi)

assert all (\phi. all (\v. fromAny visit leaf phi v == sBR visit leaf phi v) [{}, {0 => 7}, {2 => 1}]) controls

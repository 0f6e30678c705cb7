-- Higman's lemma on two letters: in any sequence of words, some word can be
-- made from a later one by leaving letters out.
--
-- The proof is that of Nash-Williams. Call a sequence bad if no word in it
-- embeds in a later one. Dependent choice turns a bad sequence into a minimal
-- one, a word at a time. But infinitely many of those words end alike, and
-- without that letter they make a smaller bad sequence. Every step is proved.
-- The programs finish only on the smallest inputs.

import classical, sequences, spector, symmetric

type Word = Seq Bool
type Words = Nat -> Word

def shorten (s : Word) : Word = take (size s - 1) s
def embeds (s t : Word) : Bool =
  let step _ earlier s t = size s == 0 || earlier s (shorten t) || last s == last t && earlier (shorten s) (shorten t) in
  rec (λs _. size s == 0) step (size t) s t

def agree (n : Nat) (u v : Words) : Bool = prefix u n == prefix v n
formula Bad (u : Words) = ∀i j. i < j → ¬embeds (u i) (u j)
formula Good (u : Words) = ∃i j. i < j ∧ embeds (u i) (u j)

-- No bad sequence begins as u does, and has a shorter word at n.
formula Minimal (n : Nat) (u : Words) = ∀v. agree n u v ∧ size (v n) < size (u n) → ¬Bad v

theorem noMinimal (m : Words) : ¬(Bad m ∧ ∀n. Minimal n m) =
  λ(bad, minimal).
    let (letter, e, alike) = constantSubsequence (λn. if last (m n) then 1 else 0) 1 (λ_. clearly) in
    let first = e 0 in
    let source n = if n < first then n else e (n - first) in
    let v n = if n < first then m n else shorten (m (source n)) in
    have filled : ∀n. 0 < size (m n) = λn. clearly (bad n (n + 1)) in
    minimal first v (clearly (filled first))
      (λi j. clearly (bad (source i) (source j)) (filled (source i)) (filled (source j))
        (alike 0 (j - first)) (alike (i - first) (j - first)) (alike (j - first) 0))

-- The first way to a minimal sequence chooses each word by itself. Words are
-- discrete, so either recursor will do.
formula Begins (s : Seq Word) = ∃v. prefix v (size s) == s ∧ Bad v
formula Shortest (s : Seq Word) (x : Word) = ∀y. size y < size x → ¬Begins (snoc s y)

theorem nextWord : ∀s. ∃x. Begins s → Begins (snoc s x) ∧ Shortest s x =
  λs.
    have from : ∀x. Begins (snoc s x) → ∃x. Begins (snoc s x) ∧ Shortest s x =
      descent size λx smaller begins. case excludedMiddle (∃y. size y < size x ∧ Begins (snoc s y)) of
        inl (y, less, also) => smaller y less also
      | inr none => (x, begins, λy less also. none (y, less, also)) in
    case excludedMiddle (Begins s) of
      inl (v, starts, bad) => let (x, best) = from (v (size s)) (v, clearly, bad) in (x, λ_. best)
    | inr none => ([], λbegins. absurd (none begins))

theorem byWords solve (u : Words) : Good u =
  contradiction λnone.
    have bad : Bad u = λi j less. contradiction λgood. none (i, j, clearly) in
    let (m, chosen) = dependentChoice solve nextWord in
    have stage : ∀n. Begins (prefix m n) =
      induction (u, clearly, bad) (λn earlier. let (begins, _) = chosen n earlier in clearly begins) in
    noMinimal m (
      λi j. let (v, starts, also) = stage (j + 1) in clearly (also i j),
      λn v _ also. let (_, shortest) = chosen n (stage n) in shortest (v n) clearly (v, clearly, also))

-- The second chooses a whole bad sequence each time, which is settled up to n.
-- That spares an `∃` under the choice. Sequences are not discrete, so it needs
-- Spector's recursor.
theorem nextSequence (n : Nat) (first : Words) : ∃v. Bad first → agree n first v ∧ Bad v ∧ Minimal n v =
  have from : ∀u. ∃v. agree n first u ∧ Bad u → agree n first v ∧ Bad v ∧ Minimal n v =
    descent (λu. size (u n)) λu smaller.
      case excludedMiddle (∃v. (agree n u v ∧ size (v n) < size (u n)) ∧ Bad v) of
        inl (v, less, bad) => let (w, works) = smaller v clearly in (w, λ(begins, _). works (clearly, bad))
      | inr none => (u, λ(begins, bad). (begins, bad, λv less also. none (v, less, also))) in
  let (v, works) = from first in (v, λbad. works (clearly, bad))

theorem bySequences (u : Words) : Good u =
  contradiction λnone.
    have bad : Bad u = λi j less. contradiction λgood. none (i, j, clearly) in
    let latest (s : Seq Words) = if size s == 0 then u else last s in
    let (f, improves) = dependentChoice dependentSpector (λs. nextSequence (size s) (latest s)) in
    let m n = f n n in
    have stage : ∀n. agree n m (latest (prefix f n)) ∧ Bad (latest (prefix f n)) =
      induction (clearly, clearly bad)
        (λn (begins, before). let (keeps, after, _) = improves n before in (clearly, clearly after)) in
    noMinimal m (
      λi j. let (begins, later) = stage (j + 1) in clearly (later i j),
      λn. let (begins, before) = stage n in let (keeps, _, least) = improves n before in clearly least)

-- Each input is the sequence with these words first, and the empty word ever
-- after.
:table s in [[], [[], [true]]] => byWords dependentSpector (hat s), byWords dependentSymmetric (hat s), bySequences (hat s)
--> s              byWords dependentSpector (hat s)   byWords dependentSymmetric (hat s)   bySequences (hat s)
--> []             (0, 1) / 2401                      (0, 1) / 379                         (0, 1) / 7
--> [[], [true]]   (0, 1) / 4419                      (0, 1) / 649                         (0, 1) / 11

-- Only the second way gets past a first word that is not empty.
-- `[[true, true]]` takes it seconds.
:table s in [[[true]], [[true], [true]]] => bySequences (hat s)
--> s                  bySequences (hat s)
--> [[true]]           (1, 2) / 405
--> [[true], [true]]   (0, 1) / 277

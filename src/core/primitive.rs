//! The primitives: their names, types and documentation.

use super::Class;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    Zero,
    Fst,
    Snd,
    Inl,
    Inr,
    Rec,
    Hat,
    Size,
    Prefix,
    Member,
    Dom,
    Force,
    Exists,
    Bar(Recursor),
}

/// The bar recursors, in the order in which their calls are reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Recursor {
    Spector,
    Symmetric,
    Modified,
    Bbc,
}

pub struct PrimitiveInfo {
    pub name: &'static str,
    pub signature: &'static str,
    /// The class of a variable, beyond what `Partial D X` asks of `D`.
    pub constraint: Option<(&'static str, Class)>,
    /// What each parameter is for, where errors should say so.
    pub roles: &'static [&'static str],
    pub documentation: &'static str,
    pub equation: &'static str,
}

impl Recursor {
    pub const ALL: [Recursor; 4] = [Recursor::Spector, Recursor::Symmetric, Recursor::Modified, Recursor::Bbc];

    pub fn name(self) -> &'static str {
        Primitive::Bar(self).info().name
    }

    /// How many parameters come before the state.
    pub fn parameters(self) -> usize {
        match self {
            Recursor::Spector | Recursor::Symmetric => 3,
            Recursor::Modified | Recursor::Bbc => 2,
        }
    }
}

impl Primitive {
    pub fn all() -> impl Iterator<Item = Primitive> {
        use Primitive::*;
        [Zero, Fst, Snd, Inl, Inr, Rec, Hat, Size, Prefix, Member, Dom, Force, Exists]
            .into_iter()
            .chain(Recursor::ALL.map(Bar))
    }

    /// Whether it takes a sequence as well as the partial function of its signature.
    pub fn is_overloaded(self) -> bool {
        matches!(self, Primitive::Hat | Primitive::Size)
    }

    pub fn info(self) -> PrimitiveInfo {
        let plain = |name, signature, documentation, equation| PrimitiveInfo {
            name,
            signature,
            constraint: None,
            roles: &[],
            documentation,
            equation,
        };
        match self {
            Primitive::Zero => plain(
                "zero",
                "X",
                "The canonical element of each type.",
                "zero = 0 | false | () | (zero, zero) | inl zero | [] | {} | \\_. zero",
            ),
            Primitive::Fst => plain("fst", "X * Y -> X", "The first part of a pair.", "fst (a, b) = a"),
            Primitive::Snd => plain("snd", "X * Y -> Y", "The second part of a pair.", "snd (a, b) = b"),
            Primitive::Inl => plain(
                "inl",
                "X -> X + Y",
                "The left side of a sum.",
                "case inl a of inl x => f x | inr y => g y  =  f a",
            ),
            Primitive::Inr => plain(
                "inr",
                "Y -> X + Y",
                "The right side of a sum.",
                "case inr b of inl x => f x | inr y => g y  =  g b",
            ),
            Primitive::Rec => PrimitiveInfo {
                roles: &["base", "step", "count"],
                ..plain(
                    "rec",
                    "X -> (Nat -> X -> X) -> Nat -> X",
                    "Gödel's recursor. The step gets the predecessor and the value there, which is computed only if needed.",
                    "rec base step 0       = base\nrec base step (n + 1) = step n (rec base step n)",
                )
            },
            Primitive::Hat => plain(
                "hat",
                "Partial D X -> D -> X",
                "The canonical extension of a partial function or a sequence.",
                "hat u n = the value of u at n if there is one, else zero",
            ),
            Primitive::Size => plain(
                "size",
                "Partial D X -> Nat",
                "How many entries a partial function or a sequence has.",
                "size [x0, ..., xk] = k + 1\nsize u = size (dom u)",
            ),
            Primitive::Prefix => plain(
                "prefix",
                "(Nat -> X) -> Nat -> Seq X",
                "The first values of a function: the paper's [α](n).",
                "prefix α n = [α 0, ..., α (n - 1)]",
            ),
            Primitive::Member => plain(
                "member",
                "D -> Partial D X -> Bool",
                "Whether a partial function is defined at a point.",
                "member n u = any (\\k. k == n) (dom u)",
            ),
            Primitive::Dom => plain(
                "dom",
                "Partial D X -> Seq D",
                "The points where a partial function is defined, ascending. Keys that hold functions come in order of insertion.",
                "dom {k0 => x0, ..., kn => xn} = [k0, ..., kn], if k0 < ... < kn",
            ),
            Primitive::Force => plain(
                "force",
                "X -> Y -> Y",
                "Evaluates its first argument completely, which shows only in the count of calls.",
                "force a b = b",
            ),
            Primitive::Exists => PrimitiveInfo {
                constraint: Some(("C", Class::Compact)),
                ..plain(
                    "exists",
                    "(C -> Bool) -> Bool",
                    "Exhaustive search of a compact type. It costs what the predicate inspects. It is not a bar recursor.",
                    "exists P = true if P c for some c, else false",
                )
            },
            Primitive::Bar(Recursor::Spector) => PrimitiveInfo {
                roles: &["step", "base", "control", "starting sequence"],
                ..plain(
                    "BR",
                    "(Seq X -> (X -> R) -> R) -> (Seq X -> R) -> ((Nat -> X) -> Nat) -> Seq X -> R",
                    "Spector's bar recursion: extends a sequence at its end until the control points inside it.",
                    "BR step base φ s =\n  if φ (hat s) < size s then base s\n  else step s (\\x. BR step base φ (s ++ [x]))",
                )
            },
            Primitive::Bar(Recursor::Symmetric) => PrimitiveInfo {
                roles: &["step", "base", "control", "starting partial function"],
                ..plain(
                    "sBR",
                    "(Partial D X -> (X -> R) -> R) -> (Partial D X -> R) -> ((D -> X) -> D) -> Partial D X -> R",
                    "Symmetric bar recursion: extends a partial function where the control points, until it is defined there.",
                    "sBR step base φ u =\n  let n = φ (hat u) in\n  if member n u then base u\n  else step u (\\x. sBR step base φ (u <+> (n, x)))",
                )
            },
            Primitive::Bar(Recursor::Modified) => PrimitiveInfo {
                constraint: Some(("R", Class::Discrete)),
                roles: &["step", "outcome", "starting sequence"],
                ..plain(
                    "MBR",
                    "(Seq X -> (X -> R) -> Nat -> X) -> ((Nat -> X) -> R) -> Seq X -> R",
                    "Modified bar recursion. It has no control: it stops because the outcome `q` is continuous.",
                    "MBR step q s =\n  let rest = step s (\\x. MBR step q (s ++ [x])) in\n  q (\\n. if n < size s then hat s n else rest n)",
                )
            },
            Primitive::Bar(Recursor::Bbc) => PrimitiveInfo {
                constraint: Some(("R", Class::Discrete)),
                roles: &["selection", "outcome", "starting partial function"],
                ..plain(
                    "BBC",
                    "(D -> (X -> R) -> X) -> ((D -> X) -> R) -> Partial D X -> R",
                    "The Berardi-Bezem-Coquand functional. It has no control: it stops because the outcome `q` is continuous.",
                    "BBC ε q u =\n  q (\\n. if member n u then hat u n else ε n (\\x. BBC ε q (u <+> (n, x))))",
                )
            },
        }
    }
}

/// How often each bar recursor's equation was used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Calls([u64; 4]);

impl Calls {
    pub fn add(&mut self, recursor: Recursor) {
        self.0[recursor as usize] += 1;
    }

    pub fn total(self) -> u64 {
        self.0.iter().sum()
    }

    /// The recursors that ran, with their counts.
    pub fn iter(self) -> impl Iterator<Item = (Recursor, u64)> {
        Recursor::ALL.into_iter().zip(self.0).filter(|&(_, count)| count > 0)
    }
}

/// `BR 15, sBR 3`, or `none`.
impl fmt::Display for Calls {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let parts: Vec<String> = self.iter().map(|(recursor, count)| format!("{} {count}", recursor.name())).collect();
        formatter.write_str(&if parts.is_empty() { "none".to_owned() } else { parts.join(", ") })
    }
}

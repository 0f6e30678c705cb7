//! The primitives: their names, types and documentation.

use super::{Class, Recursor, RecursorInfo};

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

pub struct PrimitiveInfo {
    pub name: &'static str,
    pub signature: &'static str,
    /// The class of a variable, beyond what `Partial D X` asks of `D`.
    pub constraint: Option<(&'static str, Class)>,
    /// What each parameter is for, where errors should say so.
    pub roles: &'static [&'static str],
    pub documentation: &'static str,
    equation: &'static str,
}

impl Primitive {
    pub fn all() -> impl Iterator<Item = Primitive> {
        use Primitive::*;
        [Zero, Fst, Snd, Inl, Inr, Rec, Hat, Size, Prefix, Member, Dom, Force, Exists]
            .into_iter()
            .chain(Recursor::ALL.map(Bar))
    }

    /// How many arguments its equation takes.
    pub fn arity(self) -> usize {
        use Primitive::*;
        match self {
            Zero => 0,
            Fst | Snd | Inl | Inr | Size | Dom | Exists => 1,
            Hat | Prefix | Member | Force => 2,
            Rec => 3,
            Bar(recursor) => recursor.parameters() + 1,
        }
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
            Primitive::Bar(recursor) => {
                let RecursorInfo { name, signature, roles, documentation, has_control, .. } = *recursor.info();
                // With no control, only the continuity of a discrete outcome ends the recursion.
                let constraint = (!has_control).then_some(("R", Class::Discrete));
                PrimitiveInfo { constraint, roles, ..plain(name, signature, documentation, "") }
            }
        }
    }

    /// The equations that `:doc` prints.
    pub fn equations(self) -> String {
        match self {
            Primitive::Bar(recursor) => {
                let RecursorInfo { name, binders, right_side, .. } = recursor.info();
                format!("{name} {binders} =\n  {right_side}")
            }
            _ => self.info().equation.to_owned(),
        }
    }
}

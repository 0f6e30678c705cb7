//! The one table of the bar recursors, and the count of their calls.

use std::fmt;

/// In the order in which their calls are reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Recursor {
    Spector,
    Symmetric,
    Modified,
    Bbc,
}

pub struct RecursorInfo {
    pub name: &'static str,
    pub signature: &'static str,
    /// What each parameter is for. The last is the state.
    pub roles: &'static [&'static str],
    /// Whether the state is a sequence, extended at its end, and not a partial function.
    pub is_sequential: bool,
    /// Whether a control stops it. The right side then ends in `if TEST then BASE else STEP`.
    pub has_control: bool,
    /// The two sides of its equation, in barrec. `:doc` prints them, and `:step` runs them.
    pub binders: &'static str,
    pub right_side: &'static str,
    pub documentation: &'static str,
    /// How it chooses the point to extend, as a picture's caption.
    pub caption: &'static str,
}

impl Recursor {
    pub const ALL: [Recursor; 4] = [Recursor::Spector, Recursor::Symmetric, Recursor::Modified, Recursor::Bbc];

    pub fn name(self) -> &'static str {
        self.info().name
    }

    /// How many parameters come before the state.
    pub fn parameters(self) -> usize {
        self.info().roles.len() - 1
    }

    pub fn info(self) -> &'static RecursorInfo {
        match self {
            Recursor::Spector => &RecursorInfo {
                name: "BR",
                signature: "(Seq X -> (X -> R) -> R) -> (Seq X -> R) -> ((Nat -> X) -> Nat) -> Seq X -> R",
                roles: &["step", "base", "control", "starting sequence"],
                is_sequential: true,
                has_control: true,
                binders: "step base φ s",
                right_side: "if φ (hat s) < size s then base s\n  else step s (\\x. BR step base φ (s ++ [x]))",
                documentation: "Spector's bar recursion: extends a sequence at its end until the control points inside it.",
                caption: "Fills the next cell, wherever the control points.",
            },
            Recursor::Symmetric => &RecursorInfo {
                name: "sBR",
                signature: "(Partial D X -> (X -> R) -> R) -> (Partial D X -> R) -> ((D -> X) -> D) -> Partial D X -> R",
                roles: &["step", "base", "control", "starting partial function"],
                is_sequential: false,
                has_control: true,
                binders: "step base φ u",
                right_side: "let n = φ (hat u) in\n  if member n u then base u\n  else step u (\\x. sBR step base φ (u <+> (n, x)))",
                documentation: "Symmetric bar recursion: extends a partial function where the control points, until it is defined there.",
                caption: "Fills the very cell that the control points at.",
            },
            Recursor::Modified => &RecursorInfo {
                name: "MBR",
                signature: "(Seq X -> (X -> R) -> Nat -> X) -> ((Nat -> X) -> R) -> Seq X -> R",
                roles: &["step", "outcome", "starting sequence"],
                is_sequential: true,
                has_control: false,
                binders: "step q s",
                right_side: "let rest = step s (\\x. MBR step q (s ++ [x])) in\n  q (\\n. if n < size s then hat s n else rest n)",
                documentation: "Modified bar recursion. It has no control: it stops because the outcome `q` is continuous.",
                caption: "Fills the next cell, with no control to stop it.",
            },
            Recursor::Bbc => &RecursorInfo {
                name: "BBC",
                signature: "(D -> (X -> R) -> X) -> ((D -> X) -> R) -> Partial D X -> R",
                roles: &["selection", "outcome", "starting partial function"],
                is_sequential: false,
                has_control: false,
                binders: "ε q u",
                right_side: "q (\\n. if member n u then hat u n else ε n (\\x. BBC ε q (u <+> (n, x))))",
                documentation: "The Berardi-Bezem-Coquand functional. It has no control: it stops because the outcome `q` is continuous.",
                caption: "Fills each cell that the outcome asks for.",
            },
        }
    }
}

/// How often each bar recursor's equation was used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Calls([u64; Recursor::ALL.len()]);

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

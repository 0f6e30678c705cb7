//! The binary operators and how tightly they bind.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Implies,
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Merge,
    Update,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associates {
    Left,
    Right,
    Not,
}

#[derive(Clone, Copy)]
pub struct Fixity {
    /// Higher binds tighter.
    pub level: u8,
    pub associates: Associates,
}

impl Operator {
    /// The level of the prefix `¬`: `¬a == b ∧ c` is `(¬(a == b)) ∧ c`.
    pub const NEGATION: u8 = 4;

    pub fn fixity(self) -> Fixity {
        use Operator::*;
        let (level, associates) = match self {
            Implies => (1, Associates::Right),
            Or => (2, Associates::Right),
            And => (3, Associates::Right),
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => (5, Associates::Not),
            Merge => (6, Associates::Right),
            Update | Concat => (7, Associates::Left),
            Add | Subtract => (8, Associates::Left),
            Multiply | Divide | Remainder => (9, Associates::Left),
            Power => (10, Associates::Right),
        };
        Fixity { level, associates }
    }

    pub fn is_comparison(self) -> bool {
        self.fixity().associates == Associates::Not
    }

    /// Its type and its meaning, for `:doc`.
    pub fn documentation(self) -> (&'static str, &'static str) {
        use Operator::*;
        const LOGICAL: &str = "Bool -> Bool -> Bool";
        const NUMERIC: &str = "Nat -> Nat -> Nat";
        match self {
            Implies => (LOGICAL, "Implies. The right side is evaluated only if the left is true. `¬a` is `a → false`."),
            Or => (LOGICAL, "Or. The right side is evaluated only if the left is false."),
            And => (LOGICAL, "And. The right side is evaluated only if the left is true."),
            Equal | NotEqual => (
                "Discrete D => D -> D -> Bool",
                "Compares two values of a discrete type, from left to right, as far as the first difference.",
            ),
            Less | LessOrEqual | Greater | GreaterOrEqual => ("Nat -> Nat -> Bool", "Compares two numbers."),
            Merge => (
                "Discrete D => Partial D X -> Partial D X -> Partial D X",
                "Merges two partial functions, or two sequences. The left side wins where both are defined.",
            ),
            Update => (
                "Discrete D => Partial D X -> D * X -> Partial D X",
                "`u <+> (n, x)` is `u` with the value `x` at `n`, unless `u` has one there already.",
            ),
            Concat => ("Seq X -> Seq X -> Seq X", "Joins two sequences."),
            Add => (NUMERIC, "The sum."),
            Subtract => (NUMERIC, "The difference, cut off at 0: `3 - 5` is 0."),
            Multiply => (NUMERIC, "The product."),
            Divide => (NUMERIC, "The quotient, rounded down. `n / 0` is 0."),
            Remainder => (NUMERIC, "The remainder. `n % 0` is `n`."),
            Power => (NUMERIC, "The power. `0 ^ 0` is 1."),
        }
    }

    pub fn symbol(self, unicode: bool) -> &'static str {
        let (ascii, pretty) = match self {
            Operator::Implies => ("->", "→"),
            Operator::Or => ("||", "∨"),
            Operator::And => ("&&", "∧"),
            Operator::Equal => ("==", "=="),
            Operator::NotEqual => ("!=", "≠"),
            Operator::Less => ("<", "<"),
            Operator::LessOrEqual => ("<=", "≤"),
            Operator::Greater => (">", ">"),
            Operator::GreaterOrEqual => (">=", "≥"),
            Operator::Merge => ("@", "@"),
            Operator::Update => ("<+>", "⊕"),
            Operator::Concat => ("++", "++"),
            Operator::Add => ("+", "+"),
            Operator::Subtract => ("-", "-"),
            Operator::Multiply => ("*", "×"),
            Operator::Divide => ("/", "/"),
            Operator::Remainder => ("%", "%"),
            Operator::Power => ("^", "^"),
        };
        if unicode { pretty } else { ascii }
    }
}

//! The binary operators and how tightly they bind.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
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

impl Operator {
    /// The level, higher for tighter, and the side to which it associates.
    pub fn fixity(self) -> (u8, Associates) {
        use Operator::*;
        match self {
            Or => (1, Associates::Right),
            And => (2, Associates::Right),
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => (3, Associates::Not),
            Merge => (4, Associates::Right),
            Update | Concat => (5, Associates::Left),
            Add | Subtract => (6, Associates::Left),
            Multiply | Divide | Remainder => (7, Associates::Left),
            Power => (8, Associates::Right),
        }
    }

    pub fn is_comparison(self) -> bool {
        self.fixity().1 == Associates::Not
    }

    pub fn symbol(self, unicode: bool) -> &'static str {
        let (ascii, pretty) = match self {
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

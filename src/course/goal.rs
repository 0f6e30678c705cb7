//! What an exercise asks for.

/// A name that the student must define.
pub struct Goal {
    /// The name.
    pub name: String,
    /// The comment above the definition.
    pub task: String,
    /// Each gives more away than the one before.
    pub hints: Vec<String>,
}

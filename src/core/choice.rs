//! The two kinds of choice, and the types of their solvers.

use super::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// At each point of a discrete type.
    Independent,
    /// At each number, given the choices so far.
    Dependent,
}

impl Choice {
    /// The library's `Solver` or `DependentSolver`. Its ε is `asked` about a point or the choices so far, `picks` a value, and
    /// may look ahead to an `outcome`.
    pub fn solver(self, asked: &Type, picks: &Type, outcome: &Type) -> Type {
        let point = if self == Choice::Dependent { Type::nat() } else { asked.clone() };
        let choices = Type::arrow(point.clone(), picks.clone());
        let p = Type::arrow(picks.clone(), outcome.clone());
        let epsilon = Type::curried([asked.clone(), p.clone()], picks.clone());
        let q = Type::arrow(choices.clone(), outcome.clone());
        let phi = Type::arrow(choices.clone(), point.clone());
        Type::curried([epsilon, q, phi], Type::tuple([choices, p, point]))
    }
}

/// What [`Choice::solver`] was given.
pub struct SolverType<'a> {
    pub kind: Choice,
    pub asked: &'a Type,
    pub picks: &'a Type,
    pub outcome: &'a Type,
}

impl SolverType<'_> {
    pub fn of(solver: &Type) -> SolverType<'_> {
        let epsilon = solver.parameter(0);
        let phi = solver.parameter(2);
        let asked = epsilon.parameter(0);
        let p = epsilon.parameter(1);
        let kind = if asked == phi.result_after(1) { Choice::Independent } else { Choice::Dependent };
        SolverType { kind, asked, picks: p.parameter(0), outcome: p.result_after(1) }
    }
}

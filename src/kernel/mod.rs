//! The kernel: the only code that can call a theorem proved. It uses nothing but `core`.
//!
//! Read it in this order.
//!
//! - `terms` holds typed terms and formulas as one shared graph. A node that exists is well typed.
//! - `proofs` checks natural deduction, a function to a rule, and makes a [`Theorem`].
//! - `steps` checks a `clearly`. It evaluates the step, states laws of the primitives, and follows a [`Certificate`].
//!
//! A node denotes a total continuous functional, and a formula is true or false classically. Whoever finds proofs and
//! certificates may read the graph and ask for laws, but can add only nodes that are well typed and closed.

mod proofs;
mod steps;
mod terms;

pub use proofs::{
    Argument, Formula, Gap, Hypothesis, Oracle, Proof, Rule, Shape, Side, Statement, StepName, Theorem, check,
};
pub use steps::{Certificate, Inference, Law, Literal, Step};
pub use terms::{Monomial, Node, Op, Polynomial, without};

/// Why the kernel does not accept something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The budget is spent.
    TooLarge,
    /// The condition that fails.
    Invalid(&'static str),
}

pub type OrRefusal<T> = Result<T, Refusal>;

fn require(holds: bool, condition: &'static str) -> OrRefusal<()> {
    if holds { Ok(()) } else { Err(Refusal::Invalid(condition)) }
}

//! Formulas, proofs, and the programs in them: surface tree in, core terms out.
//!
//! | File | Job |
//! |---|---|
//! | `formula`, `game` | Formulas, and what they mean. |
//! | `interpretation` | A formula's variables and matrix, for `:dialectica` and as a `claim` for `:check`. |
//! | `statement` | The items `theorem` and `formula`. It calls the next three in turn. |
//! | `checking` | From the text of a proof to a `proof` in natural deduction. |
//! | `extraction` | From that to an ordinary term, which a `builder` writes and `tidy` makes fit to read. |
//! | `judging` | Gives the proof to the kernel. A step that is left open joins the theorem's `basis`, with a claim to test. |

mod basis;
mod builder;
mod checking;
mod claim;
mod extraction;
mod formula;
mod game;
mod interpretation;
mod judging;
mod names;
mod narrowing;
mod proof;
mod reliance;
mod statement;
mod substitution;
mod tidy;
mod words;

pub use basis::{Basis, OpenStep, StepKind};
pub use checking::{Reading, is_formula};
pub use claim::Claim;
pub use interpretation::Interpretation;
pub use judging::{Judge, Memory};
#[cfg(test)]
pub use statement::ElaboratedStatement;
pub use statement::{Stated, Statements, Written};
pub use tidy::tidied;
pub use words::{WORDS, Word};

use crate::limits;
use crate::source::{Diagnostic, Span};
use crate::types::{Checker, Context, Generalise, OrErrors};
use checking::Prover;

/// What an item with a formula is checked against.
#[derive(Clone, Copy)]
pub struct Logic<'a> {
    pub context: Context<'a>,
    pub statements: &'a Statements,
    pub item: Span,
}

impl<'a> Logic<'a> {
    fn prover(self) -> Prover<'a> {
        Prover::new(Checker::new(self.context), self.statements, self.text(self.item))
    }

    fn text(self, span: Span) -> &'a str {
        &self.context.text[span.range()]
    }

    /// The result and the checker to conclude it with, or else the item's errors.
    fn finish<'p, T>(self, mut prover: Prover<'p>, result: Option<T>) -> OrErrors<(T, Checker<'p>)> {
        prover.report_holes();
        if prover.workspace.is_spent() {
            prover.checker.give_up(too_large(self.item));
        } else if let Some(result) = result {
            return Ok((result, prover.checker));
        }
        let concluded = prover.checker.conclude(self.item, (&[], Generalise::NoMore), |_| ());
        Err(concluded.err().unwrap_or_default())
    }
}

fn too_large(item: Span) -> Diagnostic {
    let label = format!("the limits are {} parts in all, and {} in a type", limits::PROOF_STEPS, limits::TYPE_SIZE);
    Diagnostic::new("the formulas here, or their programs, grow too large", item, label)
        .hint("Prove its parts as theorems of their own.")
}

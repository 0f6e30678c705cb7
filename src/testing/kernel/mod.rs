//! Attempts to fool the kernel.

mod linear;
mod mutations;
mod semantics;

use super::World;
use crate::kernel::{Certificate, Oracle, Step, StepName, Theorem};
use crate::logic::{ElaboratedStatement, Logic, Reading, Statements, Written};
use crate::search::{self, Failure};
use crate::source::Span;
use crate::syntax::parse;
use crate::syntax::tree::ItemKind;
use crate::types::Context;

/// The search, with what it saw of the last step that it could not prove.
#[derive(Default)]
struct Search(Option<Failure>);

impl Oracle for Search {
    fn certificate(&mut self, _: StepName, step: &Step) -> Option<Certificate> {
        search::prove(step).map_err(|failure| self.0 = Some(failure)).ok()
    }
}

impl World {
    fn with_logic<T>(&self, text: &str, work: impl FnOnce(Logic) -> T) -> T {
        let context = Context::new(text, &self.program, &self.scope);
        work(Logic { context, statements: &Statements::default(), item: Span::new(0, text.len()) })
    }

    /// Nothing if the theorem has an error.
    fn elaborate(&self, theorem: &str) -> Option<ElaboratedStatement> {
        let item = parse(theorem).next()?;
        let ItemKind::Statement { name, binders, formula, proof, .. } = &item.kind else { return None };
        let written = Written { name, binders, formula, proof: proof.as_ref() };
        self.with_logic(theorem, |logic| logic.elaborate(written, Reading::Plain).ok())
    }

    fn judge(&self, theorem: &ElaboratedStatement, oracle: &mut dyn Oracle) -> Theorem {
        self.with_logic("", |logic| logic.ask_kernel(&theorem.statement, theorem.proof.as_ref().unwrap(), oracle))
    }

    /// Whether `clearly` proves the formula, and otherwise what the search saw.
    fn prove(&self, binders: &str, formula: &str) -> Result<(), Failure> {
        let text = format!("theorem t {binders} : {formula} = clearly");
        let theorem = self.elaborate(&text).unwrap_or_else(|| panic!("{text}\nis rejected"));
        let mut search = Search::default();
        let is_proved = self.judge(&theorem, &mut search).is_proved();
        assert_eq!(is_proved, search.0.is_none(), "the kernel and the search disagree on\n{text}");
        assert!(
            !search.0.as_ref().is_some_and(|it| it.is_ill_typed),
            "the search asks for an ill-typed law on\n{text}"
        );
        search.0.map_or(Ok(()), Err)
    }
}

//! Runs an unfinished script as far as it is right.

use super::check::{Check, Parsed};
use super::{Host, Interpreter, Script, Status};
use crate::source::Span;
use crate::syntax::parse;

impl Interpreter {
    /// Checks and runs one item at a time. The error is the first item that did not succeed, and how it ended.
    pub(crate) fn run_to_first_fault(&mut self, host: &mut dyn Host, script: &Script) -> Result<(), (Span, Status)> {
        let items: Vec<Parsed> = parse(&script.source.text).collect();
        for (index, (item, _)) in items.iter().enumerate() {
            let mut trial = Check::new(&mut self.definitions, host);
            trial.is_quiet = true;
            // Errors come from a check that sees the later items, so that it can say "defined further down".
            let checked = trial.items(script, &items[index..=index], self.scope.clone()).or_else(|_| {
                Check::new(&mut self.definitions, host).items(script, &items[index..], self.scope.clone())
            });
            let plan = checked.map_err(|status| (item.span, status))?;
            self.scope = plan.scope.clone();
            self.has_quit = false;
            match self.perform(host, &plan) {
                Status::Success => {}
                status => return Err((item.span, status)),
            }
        }
        Ok(())
    }
}

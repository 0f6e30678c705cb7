//! Runs one function on very many arguments, each of which is a term that is compiled, used once and thrown away.

use super::compile::{Demand, Initial};
use super::{Machine, Run, initial_value};
use crate::core::Term;
use crate::evaluation::Stop;

/// A closed term that has been compiled.
pub struct Prepared(Initial);

impl Machine {
    pub fn prepare(&mut self, run: &mut Run, term: &Term) -> Result<Prepared, Stop> {
        Ok(Prepared(self.compiler.term(run, term, Demand::OUTERMOST)?.initial))
    }

    /// The small number that the function gives, unless the `steps` or the memory run out. It lets go of all that is held.
    pub fn trial(
        &mut self,
        run: &mut Run,
        function: &Prepared,
        argument: &Term,
        steps: &mut i64,
    ) -> Result<Option<u64>, Stop> {
        let (argument, start) = self.compiler.unoptimised(run, argument)?;
        let function = initial_value(&mut self.state.heap, &function.0);
        let value = initial_value(&mut self.state.heap, &argument.initial);
        let function = self.hold(function);
        let value = self.hold(value);
        let result = self.on_the_side(steps, |machine| machine.apply(run, function, value));
        let result = result.map(|held| held.map(|held| self.small_number(held)));
        self.release();
        // No definition's value can refer to the argument, so its code is garbage now.
        if self.compiler.code.instructions.len() == argument.code.end {
            self.compiler.code.truncate(start);
            self.stack.forget_code(argument.code.start);
            self.threaded.forget_code(argument.code.start);
        }
        result
    }
}

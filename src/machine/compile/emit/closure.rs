//! Writes the function for a lambda, or for a thunk of anything else.
//!
//! A frame holds the link, then for a lambda its arguments and the closure itself, then the captured variables.

use super::{Emitter, Target};
use crate::machine::code::{FEW_CAPTURES, Instruction, Register};
use crate::machine::compile::tree::{Expr, Function, Var};
use crate::machine::heap::{Header, Kind};
use rustc_hash::FxHashSet;

impl Emitter<'_> {
    /// Puts the closure or thunk for `expr` in a register.
    pub(super) fn push_closure(&mut self, expr: &Expr, to: Register) {
        let instruction = self.closure(expr, to);
        self.push(instruction);
    }

    /// Adds the function to the code, and gives the instruction that makes the closure or thunk.
    pub(super) fn closure(&mut self, expr: &Expr, to: Register) -> Instruction {
        let captured = self.free_variables(expr);
        let entry = self.write_function(expr, &captured);
        let captures = self.list_captures(&captured);
        match expr.function() {
            Some(function) => {
                let header = Header::new(Kind::Closure, captured.len()).with_arity(function.parameters.len());
                Instruction::Close { to, header: header.with_payload(entry), captures }
            }
            None => {
                // A thunk needs a field for its result.
                let header = Header::new(Kind::Thunk, captured.len().max(1));
                Instruction::Delay { to, header: header.with_payload(entry), captures }
            }
        }
    }

    /// In the order of their first uses. Binders are distinct, so the free variables are those that have registers here.
    fn free_variables(&self, expr: &Expr) -> Vec<Var> {
        let mut seen = FxHashSet::default();
        let mut free = Vec::new();
        for var in expr.nodes().filter_map(Expr::as_var) {
            if self.registers.contains_key(&var) && seen.insert(var) {
                free.push(var);
            }
        }
        free
    }

    /// Gives its entry.
    fn write_function(&mut self, expr: &Expr, captured: &[Var]) -> usize {
        let mut inner = Emitter { speculations: self.speculations, ..Emitter::new(self.code, self.mode) };
        let mut body = expr;
        if let Some(function) = expr.function() {
            inner.bind_parameters(function);
            body = expr.body();
        }
        for &var in captured {
            inner.bind(var);
        }
        inner.first_local = inner.top;
        inner.evaluate(body, Target::Return);
        let entry = inner.finish();
        self.is_too_large |= inner.is_too_large;
        entry
    }

    fn bind_parameters(&mut self, function: &Function) {
        for &parameter in &function.parameters {
            self.bind(parameter);
        }
        let closure = self.reserve();
        if let Some(itself) = function.itself {
            self.registers.insert(itself, closure);
            self.begin_loop(itself, &function.parameters);
        }
    }

    /// Adds their registers to the code's list of captures, and gives the place of the first.
    fn list_captures(&mut self, captured: &[Var]) -> u32 {
        let first = self.code.captures.len() as u32;
        self.code.captures.extend(captured.iter().map(|var| self.registers[var]));
        // The padding is register 0. That holds the link, which the collector takes for a number.
        self.code.captures.extend(std::iter::repeat_n(0, FEW_CAPTURES.saturating_sub(captured.len())));
        first
    }
}

//! `:code`: the instructions that a term is compiled to.

use super::code::Instruction;
use super::compile::Demand;
use super::{Machine, Run};
use crate::core::Term;
use crate::evaluation::Stop;

impl Machine {
    /// The functions of the term, and then those of each global that it names, after inlining.
    pub fn listing(&mut self, run: &mut Run, term: &Term) -> Result<String, Stop> {
        let own = self.compiler.term(run, term, Demand::COMPLETE)?.code;
        let mut slots = Vec::new();
        let mut text = self.functions("the term", own, &mut slots);
        let mut listed = 0;
        while let Some(&slot) = slots.get(listed) {
            let heading = format!("global {slot}, {}", self.compiler.name_of(slot, run.program));
            text += &self.functions(&heading, self.compiler.globals[slot].code.clone(), &mut slots);
            listed += 1;
        }
        Ok(text)
    }

    /// Adds the globals that the instructions name to `slots`.
    fn functions(&self, heading: &str, addresses: std::ops::Range<usize>, slots: &mut Vec<usize>) -> String {
        let code = &self.compiler.code;
        let mut text = format!("{heading}:\n");
        for address in addresses {
            let captured =
                |header: super::heap::Header, first: u32| &code.captures[first as usize..][..header.fields()];
            let line = match code.instructions[address] {
                Instruction::Close { to, header, captures } | Instruction::Delay { to, header, captures } => {
                    let kind = if header.arity() == 0 { "Delay" } else { "Close" };
                    format!(
                        "{kind} {{ to: {to}, entry: {}, captures: {:?} }}",
                        header.payload(),
                        captured(header, captures)
                    )
                }
                global @ Instruction::Global { slot, .. } => {
                    let slot = slot as usize;
                    if !slots.contains(&slot) {
                        slots.push(slot);
                    }
                    format!("{global:?}")
                }
                other => format!("{other:?}"),
            };
            let mark = if code.entries.binary_search(&address).is_ok() { '>' } else { ' ' };
            text += &format!("{mark} {address:4}  {line}\n");
        }
        text
    }
}

//! Writes values as definitions, which can be pasted one after another.

use super::hidden::written_out;
use super::{Printer, primed, types};
use crate::core::{Term, TermKind, Type, TypePrinter, TypeVariable, Variable};
use crate::evaluation::Stop;
use crate::source::Name;
use crate::types::primitive_scheme;

/// The parts of `def name : ty = term`.
pub struct Value {
    pub name: Name,
    pub ty: String,
    pub term: String,
}

impl Printer<'_> {
    /// A definition of each variable as its closed term. A variable such as `size` hides a name that its own term or a
    /// later one may need, so that gets a second name first.
    pub fn definitions(&self, variables: &[(Variable, Type)], terms: &[Term]) -> Result<Vec<Value>, Stop> {
        let mut synonyms = Synonyms { printer: self, variables, made: Vec::new() };
        let mut values = Vec::new();
        for (index, ((variable, ty), term)) in variables.iter().zip(terms).enumerate() {
            let term = synonyms.put_in(&written_out(term, self.program, self.scope), index);
            let term = self.mention(&term, &mut ())?;
            values.push(Value { name: variable.name.clone(), ty: self.expanded(ty, &[]), term });
        }
        synonyms.made.extend(values);
        Ok(synonyms.made)
    }

    fn expanded(&self, ty: &Type, variables: &[TypeVariable]) -> String {
        types::text(TypePrinter::expanded(self.unicode), ty, variables, self.scope)
    }
}

struct Synonyms<'a> {
    printer: &'a Printer<'a>,
    variables: &'a [(Variable, Type)],
    made: Vec<Value>,
}

impl Synonyms<'_> {
    /// The term with a synonym for each name that the variables up to `last` hide.
    fn put_in(&mut self, term: &Term, last: usize) -> Term {
        let Printer { program, scope, .. } = *self.printer;
        let name = match term.kind() {
            TermKind::Primitive(primitive, _) => primitive.info().name,
            TermKind::Global(id, _) => &program[*id].name,
            _ => return Term::new(term.map_parts(|part| self.put_in(part, last))),
        };
        if self.variables[..=last].iter().all(|(variable, _)| *variable.name != *name) {
            return term.clone();
        }
        let ty = match term.kind() {
            TermKind::Global(id, _) => self.printer.expanded(&program[*id].scheme.ty, &program[*id].scheme.variables),
            // A definition is not overloaded, so it is for sequences or for partial functions.
            TermKind::Primitive(primitive, ty) if primitive.is_overloaded() => self.printer.expanded(ty, &[]),
            TermKind::Primitive(primitive, _) => {
                let scheme = primitive_scheme(*primitive);
                self.printer.expanded(&scheme.ty, &scheme.variables)
            }
            _ => unreachable!("nothing else has a name"),
        };
        let meaning = self.printer.mention(term, &mut ()).unwrap_or_default();
        let earlier = self.made.iter().position(|synonym| synonym.term == meaning && synonym.ty == ty);
        let index = earlier.unwrap_or_else(|| {
            let is_free = |new: &Name| {
                scope.values.get(new).is_none()
                    && self.variables.iter().all(|(variable, _)| variable.name != *new)
                    && self.made.iter().all(|synonym| synonym.name != *new)
            };
            let name = (1..).map(|primes| primed(name, primes)).find(is_free).expect("names never run out");
            self.made.push(Value { name, ty, term: meaning });
            self.made.len() - 1
        });
        Term::local(&Variable { id: usize::MAX - index, name: self.made[index].name.clone() })
    }
}

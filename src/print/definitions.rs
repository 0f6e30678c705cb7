//! Writes values as definitions, which can be pasted one after another.

use super::annotations::sites;
use super::hidden::written_out;
use super::{Extras, Printer, primed, types, writer};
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
            let ty = self.expanded(ty, &[]);
            let term = written_out(term, self.program, self.scope);
            let ours = sites(&term, self.program, &|_| false);
            let mut extras = Extras::default();
            self.annotated(&term, &mut extras, &mut (), |_, text| self.misread(&ours, &format!("({text} : {ty})")))?;
            let renamed = synonyms.annotated(&term, index, &mut extras);
            let term = writer::write(self, &renamed, &extras, &mut ())?.text;
            values.push(Value { name: variable.name.clone(), ty, term });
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
    /// The term with a synonym for each name that the variables up to `last` hide. Its parts keep their annotations.
    fn annotated(&mut self, term: &Term, last: usize, extras: &mut Extras) -> Term {
        let copy = self.put_in(term, last, extras);
        if let Some(ty) = extras.annotations.get(&term.address()) {
            extras.annotations.insert(copy.address(), ty.clone());
        }
        copy
    }

    fn put_in(&mut self, term: &Term, last: usize, extras: &mut Extras) -> Term {
        let Printer { program, scope, .. } = *self.printer;
        let name = match term.kind() {
            TermKind::Primitive(primitive, _) => primitive.info().name,
            TermKind::Global(id, _) => &program[*id].name,
            _ => return Term::new(term.map_parts(|part| self.annotated(part, last, extras))),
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

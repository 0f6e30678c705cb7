//! What a course or an editor needs beyond the public interface: single items, and what a definition is made of.

use super::checking::Check;
use super::declaration::Meaning;
use super::link::Link;
use super::{Canceller, Diverted, Host, Interpreter, Script, Status, carry_out};
use crate::core::{DefinitionId, Operator, Term, TermKind};
use crate::logic::WORDS;
use crate::source::Name;
use crate::stack::deep;
use crate::syntax::Parsed;
use crate::syntax::lexer::lex;
use crate::types::{Binding, Scope};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a definition uses, directly or not.
#[derive(Default)]
pub struct Ingredients {
    /// Each primitive, library name and word of proofs, with the nearest definition that mentions it.
    pub names: FxHashMap<Name, Name>,
    /// The greatest constant outside the library, such as `10 ^ 6`.
    pub largest_number: u64,
}

impl Interpreter {
    /// Checks and runs the first of `items`. The others only help to explain its errors.
    pub(crate) fn run_item(&mut self, script: &Script, items: &[Parsed], host: &mut dyn Host) -> Status {
        let (session, link) = (&mut self.session, &mut Link::new(host, &self.embedding));
        let checked =
            Check::new(&session.definitions, &session.settings, link).first_item(script, items, session.scope.clone());
        checked.map_or_else(|status| status, |checked| carry_out(session, link, checked))
    }

    /// Does `work` in silence, with no item run and no file written.
    pub(crate) fn without_running(
        &mut self,
        host: &mut dyn Host,
        work: impl FnOnce(&mut Interpreter, &mut dyn Host) -> Status,
    ) {
        self.embedding.is_dry = true;
        let status = work(self, &mut Diverted::new(host, |_, _| {}));
        self.embedding.is_dry = false;
        if status == Status::Interrupted {
            self.embedding.canceller.cancel();
        }
    }

    pub(crate) fn set_canceller(&mut self, canceller: Canceller) {
        self.embedding.canceller = canceller;
    }

    pub(crate) fn scope(&mut self) -> &mut Scope {
        &mut self.session.scope
    }

    /// Does `work` with only the prelude in scope, and then puts back the scope and settings, which it may look at.
    pub(crate) fn apart<T>(&mut self, work: impl FnOnce(&mut Interpreter, &Scope) -> T) -> T {
        let (prelude, settings) = (self.session.definitions.prelude.clone(), self.session.settings.clone());
        let scope = std::mem::replace(&mut self.session.scope, prelude);
        let result = work(self, &scope);
        (self.session.scope, self.session.settings) = (scope, settings);
        result
    }

    pub(crate) fn ingredients(&self, name: &str) -> Ingredients {
        let (definitions, mut found) = (&self.session.definitions, Ingredients::default());
        let Some(&Binding::Definition(first)) = self.session.scope.values.get(name) else { return found };
        let own_texts: FxHashMap<DefinitionId, &str> = (definitions.declarations.iter())
            .filter(|declaration| !definitions.is_from_library(declaration))
            .filter_map(|it| if let Meaning::Value(id) = it.meaning { Some((id, it.text())) } else { None })
            .collect();
        let (mut waiting, mut seen) = (std::collections::VecDeque::from([first]), FxHashSet::default());
        while let Some(id) = waiting.pop_front() {
            let (definition, own_text) = (&definitions.program[id], own_texts.get(&id));
            let basis = definitions.basis(id);
            let (mut names, mut used) = (Vec::<Name>::new(), basis.map_or(Vec::new(), |basis| basis.cited.clone()));
            for part in definition.term.subterms() {
                match part.kind() {
                    TermKind::Primitive(primitive, _) => names.push(primitive.info().name.into()),
                    TermKind::Global(other, _) => used.push(*other),
                    _ => {}
                }
            }
            if let Some(text) = own_text {
                constant(&definition.term, &mut found.largest_number);
                let words = lex(text).into_iter().map(|lexeme| &text[lexeme.span.range()]).filter(|_| basis.is_some());
                names.extend(words.filter(|word| WORDS.iter().any(|known| known.name == *word)).map(Name::from));
            }
            let from_library = used.iter().filter(|other| !own_texts.contains_key(other));
            names.extend(from_library.map(|&other| definitions.program[other].name.clone()));
            names.into_iter().for_each(|name| _ = found.names.entry(name).or_insert_with(|| definition.name.clone()));
            waiting.extend(used.into_iter().filter(|&other| seen.insert(other)));
        }
        found
    }
}

/// The value of `term` if it is arithmetic on numerals, as far as a word can hold it. Raises `largest` to any such part.
fn constant(term: &Term, largest: &mut u64) -> Option<u64> {
    let parts: Vec<Option<u64>> =
        term.scoped_parts().into_iter().map(|(_, part)| deep(|| constant(part, largest))).collect();
    let value = match (term.kind(), &parts[..]) {
        (TermKind::Number(number), _) => number.try_into().unwrap_or(u64::MAX),
        (TermKind::Binary(Operator::Add, ..), &[left, right]) => left?.saturating_add(right?),
        (TermKind::Binary(Operator::Multiply, ..), &[left, right]) => left?.saturating_mul(right?),
        (TermKind::Binary(Operator::Power, ..), &[left, right]) => {
            left?.saturating_pow(right?.try_into().unwrap_or(u32::MAX))
        }
        _ => return None,
    };
    *largest = value.max(*largest);
    Some(value)
}

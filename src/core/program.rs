//! Every definition checked so far, shadowed and private ones included.

use super::{Scheme, Term};
use crate::source::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DefinitionId(usize);

#[derive(Debug)]
pub struct Definition {
    pub name: Name,
    pub scheme: Scheme,
    pub term: Term,
    /// Whether the prelude defines it.
    pub in_prelude: bool,
    /// Whether the library does, in the prelude or another module.
    pub in_library: bool,
    /// It is a `formula` with a quantifier, and so no term may use it.
    pub has_quantifier: bool,
}

/// It only grows, so an id stays good for ever. A copy is cheap.
#[derive(Clone, Debug, Default)]
pub struct Program {
    definitions: rpds::Vector<Definition>,
}

impl Program {
    pub fn add(&mut self, definition: Definition) -> DefinitionId {
        self.definitions.push_back_mut(definition);
        DefinitionId(self.definitions.len() - 1)
    }
}

impl std::ops::Index<DefinitionId> for Program {
    type Output = Definition;

    fn index(&self, id: DefinitionId) -> &Definition {
        &self.definitions[id.0]
    }
}

//! What the names at the top of a file stand for.

use crate::core::{DefinitionId, Primitive, Scheme};
use crate::source::Name;
use rpds::HashTrieMap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    Primitive(Primitive),
    Definition(DefinitionId),
    /// Its definition was rejected. It fits anywhere, so that it causes no further errors.
    Broken,
}

/// The meaning of an alias, whose parameters are the scheme's variables; or none, if it was rejected.
pub type Alias = Option<Rc<Scheme>>;

/// Where a name comes from. It hides an earlier name of its own rank or below.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Library,
    File,
    Own,
}

/// A copy is cheap, which is how a failed entry is undone.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    pub values: Namespace<Binding>,
    pub aliases: Namespace<Alias>,
    /// An import failed, so an unknown name may be no mistake.
    pub is_incomplete: bool,
}

#[derive(Clone, Debug)]
pub struct Namespace<T>(HashTrieMap<Name, (Rank, T)>);

impl Scope {
    pub fn of_primitives() -> Scope {
        let mut scope = Scope::default();
        for primitive in Primitive::all() {
            scope.values.insert(primitive.info().name.into(), Rank::Library, Binding::Primitive(primitive));
        }
        scope
    }
}

impl<T> Default for Namespace<T> {
    fn default() -> Self {
        Namespace(HashTrieMap::new())
    }
}

impl<T> Namespace<T> {
    pub fn insert(&mut self, name: Name, rank: Rank, meaning: T) {
        if self.0.get(&name).is_none_or(|(earlier, _)| *earlier <= rank) {
            self.0.insert_mut(name, (rank, meaning));
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.0.remove_mut(name);
    }

    pub fn get(&self, name: &str) -> Option<&T> {
        self.0.get(name).map(|(_, meaning)| meaning)
    }

    /// In no particular order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(|name| &**name)
    }
}

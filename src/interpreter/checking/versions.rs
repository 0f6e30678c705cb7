//! Tells when an item means what it meant in an earlier check, so that an editor need not prove it at every keystroke.

use crate::print::names_in;
use crate::source::Name;
use rustc_hash::FxHashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

/// A hash for each name, of every declaration of it so far and of all that those mention.
#[derive(Default)]
pub struct Versions {
    names: FxHashMap<Name, u64>,
    /// Of what decides which declaration a name stands for: the session's own, and the imports.
    surroundings: u64,
}

impl Versions {
    pub fn note_surroundings(&mut self, change: impl Hash) {
        self.surroundings = hash((self.surroundings, change));
    }

    /// `place` tells a declaration from the same text in another file, or with another id.
    pub fn declare(&mut self, name: &Name, text: &str, place: impl Hash) {
        let version = hash((self.of(text), self.names.get(name), place));
        self.names.insert(name.clone(), version);
    }

    pub fn of(&self, text: &str) -> u64 {
        let mentioned: Vec<Option<&u64>> = names_in(text).iter().map(|name| self.names.get(name)).collect();
        hash((text, mentioned, self.surroundings))
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

//! Tells when an item means what it meant in an earlier check, so that an editor need not prove it at every keystroke.
//!
//! An item's *version* is a hash of its text and of all that it depends on. The kernel's judgements are remembered by it.

use crate::interpreter::declaration::Declaration;
use crate::logic::Memory;
use crate::print::names_in;
use crate::source::Name;
use rustc_hash::FxHashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

pub struct Versions<'a> {
    pub memory: &'a Memory,
    /// For each name, a hash of every declaration of it so far and of all that those mention.
    names: FxHashMap<Name, u64>,
    /// A hash of what decides which declaration a name stands for: the session's own, and the imports.
    surroundings: u64,
}

impl<'a> Versions<'a> {
    /// A session's declarations are only added to, so their number tells one state of it from another.
    pub fn new(memory: &'a Memory, declarations_in_session: usize) -> Self {
        Versions { memory, names: FxHashMap::default(), surroundings: hash(declarations_in_session) }
    }

    pub fn note_import(&mut self, script_name: &str, item_text: &str) {
        self.surroundings = hash((self.surroundings, script_name, item_text));
    }

    pub fn note_declaration(&mut self, declaration: &Declaration) {
        // The same text in another file, or with another id, is another declaration.
        let place = (declaration.location.script().name(), declaration.id());
        let version = hash((self.of(declaration.text()), self.names.get(&declaration.name), place));
        self.names.insert(declaration.name.clone(), version);
    }

    pub fn of(&self, item_text: &str) -> u64 {
        let mentioned: Vec<Option<&u64>> = names_in(item_text).iter().map(|name| self.names.get(name)).collect();
        hash((item_text, mentioned, self.surroundings))
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

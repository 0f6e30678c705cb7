//! Chooses names that differ, for the variables that people will read.

use crate::print::primed;
use crate::source::Name;
use crate::types::Scope;
use rustc_hash::FxHashMap;

/// The names that are in use.
pub struct DistinctNames {
    /// For each, how many primes have been tried on it.
    taken: FxHashMap<Name, usize>,
    scope: Scope,
}

impl DistinctNames {
    pub fn within(scope: &Scope) -> DistinctNames {
        DistinctNames { taken: FxHashMap::default(), scope: scope.clone() }
    }

    /// Takes a name as it is, and tells whether it was free.
    pub fn take(&mut self, name: &Name) -> bool {
        let is_free = !self.taken.contains_key(name);
        self.taken.entry(name.clone()).or_default();
        is_free
    }

    /// Takes the name if it is free, and otherwise a primed one that is free and hides nothing in the scope.
    pub fn take_variant(&mut self, name: &Name) -> Name {
        if self.take(name) {
            return name.clone();
        }
        loop {
            let primes = self.taken.entry(name.clone()).or_default();
            *primes += 1;
            let variant = primed(name, *primes);
            if self.scope.values.get(&variant).is_none() && self.take(&variant) {
                return variant;
            }
        }
    }
}

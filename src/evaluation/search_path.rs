//! The order in which `exists` tries the ways to decide an element.

/// The bits of one attempt, in the order in which they are asked for.
#[derive(Default)]
pub struct SearchPath {
    bits: Vec<bool>,
    read: usize,
}

impl SearchPath {
    pub fn next_bit(&mut self) -> bool {
        if self.read == self.bits.len() {
            self.bits.push(false);
        }
        self.read += 1;
        self.bits[self.read - 1]
    }

    /// The path that makes the last choice the other way, unless all have been tried.
    pub fn successor(&self) -> Option<SearchPath> {
        let last = self.bits[..self.read].iter().rposition(|bit| !bit)?;
        Some(SearchPath { bits: [&self.bits[..last], &[true]].concat(), read: 0 })
    }
}

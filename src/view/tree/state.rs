//! A call's sequence or partial function, rebuilt from what each call on its path added.

use super::Tree;
use crate::machine::Entry;
use crate::view::line::{ELLIPSIS, clip, width};
use std::iter::successors;

pub fn holds_function(text: &str) -> bool {
    text.contains("<fun")
}

impl Tree {
    /// The recorded entries of a call's state, newest first.
    pub(super) fn entries(&self, id: usize) -> impl Iterator<Item = &Entry> {
        let calls = &self.trace.calls;
        successors(Some(id), |&id| calls[id].parent).flat_map(|id| calls[id].added.iter().rev())
    }

    /// As the language prints it, with each key and value passed through `shorten`.
    /// Past about `columns` the oldest entries give way to an ellipsis.
    pub(super) fn state(&self, id: usize, columns: usize, mut shorten: impl FnMut(&str) -> String) -> String {
        let call = &self.trace.calls[id];
        let is_sequence = call.recursor.info().is_sequential;
        let Some(size) = call.size else { return "_".to_owned() };
        if size == 0 {
            return if is_sequence { self.spell("[]", "⟨⟩") } else { self.spell("{}", "∅") }.to_owned();
        }
        let mut room = columns.saturating_sub("[..., ]".len());
        let mut parts: Vec<(&str, String)> = Vec::new();
        for Entry { key, value } in self.entries(id) {
            let key_text = if is_sequence { String::new() } else { shorten(key) + self.spell(" => ", " ↦ ") };
            let part = key_text + &shorten(value);
            if width(&part) > room && !parts.is_empty() {
                break;
            }
            parts.push((key, clip(&part, room).into_owned()));
            room = room.saturating_sub(width(&part) + ", ".len());
        }
        parts.reverse();
        // Functions have no order, and stay in that of their insertion.
        if !is_sequence && !parts.iter().any(|(key, _)| holds_function(key)) {
            parts.sort_by(|(left, _), (right, _)| rank(left).cmp(rank(right)));
        }
        let gap = (parts.len() < size).then_some(ELLIPSIS);
        let parts: Vec<&str> = gap.into_iter().chain(parts.iter().map(|(_, part)| part.as_str())).collect();
        let (open, close) = if is_sequence { (self.spell("[", "⟨"), self.spell("]", "⟩")) } else { ("{", "}") };
        format!("{open}{}{close}", parts.join(", "))
    }
}

/// Orders printed keys of one type as `dom` does: numbers by size, and a list before its extensions.
pub fn rank(key: &str) -> impl Iterator<Item = (usize, &[u8])> {
    let tokens = key.as_bytes().chunk_by(|left, right| left.is_ascii_digit() && right.is_ascii_digit());
    let ends_list = |token: &[u8]| matches!(token, b"]" | b"}") || token == &"⟩".as_bytes()[..1];
    tokens.map(move |token| (if ends_list(token) { 0 } else { token.len() }, token))
}

#[cfg(test)]
mod tests {
    use super::rank;

    #[test]
    fn keys_are_ordered_as_values() {
        for keys in [
            &["2", "10", "100000000000000000000000"][..],
            &["(false, 10)", "(true, 9)", "(true, 10)"],
            &["inl 10", "inr 2"],
            &["[]", "[1]", "[1, 0]", "[2]", "[10]"],
            &["⟨⟩", "⟨1⟩", "⟨1, 0⟩", "⟨2⟩"],
        ] {
            assert!(keys.is_sorted_by(|left, right| rank(left).lt(rank(right))), "{keys:?}");
        }
    }
}

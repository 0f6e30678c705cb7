//! The items of a script, as its syntax alone tells them.

use crate::interpreter::Heading;
use crate::syntax::parse;
use crate::syntax::tree::{Item, ItemKind};
use crate::{Kind, Location, Script};

/// An item of a script, for an outline.
pub struct Entry {
    /// The whole item.
    pub location: Location,
    /// The name that it defines, and what that is.
    pub name: Option<(Location, Kind)>,
    /// Whether running it prints or tests something.
    pub is_runnable: bool,
}

/// The items of a script, whether they check or not.
pub fn outline(script: &Script) -> Vec<Entry> {
    let entry = |item: Item| Entry {
        location: script.at(item.span),
        name: Heading::of(&item, script).map(|heading| (script.at(heading.name.span), heading.kind)),
        is_runnable: is_runnable(&item.kind),
    };
    parse(script.text()).map(entry).collect()
}

fn is_runnable(item: &ItemKind) -> bool {
    match item {
        ItemKind::Term(_)
        | ItemKind::Assert(_)
        | ItemKind::OnTerm(..)
        | ItemKind::OnFormula(..)
        | ItemKind::TypeOf(_)
        | ItemKind::Table { .. } => true,
        ItemKind::Statement { proof, .. } => proof.is_some(),
        ItemKind::Def { .. }
        | ItemKind::Alias { .. }
        | ItemKind::Import(_)
        | ItemKind::OnText(..)
        | ItemKind::AtPrompt(..)
        | ItemKind::Broken(_) => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_item_keeps_its_kind_in_the_outline_while_it_has_a_syntax_error() {
        let script = Script::new("a.t", "def a = )\nprivate type B = )\ntheorem c : )\nformula D = )");
        let kinds: Vec<Kind> = outline(&script).into_iter().map(|entry| entry.name.unwrap().1).collect();
        assert_eq!(kinds, [Kind::Value, Kind::Type, Kind::Theorem, Kind::Formula]);
    }
}

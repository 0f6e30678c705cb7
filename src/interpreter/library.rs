//! The standard library's text, which the binary carries.

use crate::syntax::parse;
use crate::syntax::tree::ItemKind;

pub const PRELUDE: &str = "prelude";

/// The name and text of each module.
fn modules() -> impl Iterator<Item = (&'static str, &'static str)> {
    const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/stdlib.rs"));
    FILES.iter().filter_map(|&(file, text)| Some((file.strip_suffix(".t")?, text)))
}

pub fn module_names() -> impl Iterator<Item = &'static str> {
    modules().map(|(name, _)| name)
}

pub fn text(module: &str) -> Option<&'static str> {
    modules().find(|(name, _)| *name == module).map(|(_, text)| text)
}

/// The module that exports `wanted`.
pub fn home_of(wanted: &str) -> Option<&'static str> {
    find_module(wanted, |item| is_declaration_of(wanted, item) && !item.is_private())
}

/// Whether a module declares `wanted`, even in private.
pub fn declares(wanted: &str) -> bool {
    find_module(wanted, |item| is_declaration_of(wanted, item)).is_some()
}

fn is_declaration_of(wanted: &str, item: &ItemKind) -> bool {
    item.declared_name().is_some_and(|declared| *declared.name == *wanted)
}

/// The first module with an item that passes `test`. To save time, only those that contain `word` are parsed.
fn find_module(word: &str, test: impl Fn(&ItemKind) -> bool) -> Option<&'static str> {
    let (name, _) = modules().find(|(_, text)| text.contains(word) && parse(text).any(|item| test(&item.kind)))?;
    Some(name)
}

//! The standard library's text, which the binary carries.

use crate::syntax::parse;
use crate::syntax::tree::ItemKind;

pub const PRELUDE: &str = "prelude";

const MODULES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/stdlib.rs"));

pub fn module_names() -> impl Iterator<Item = &'static str> {
    MODULES.iter().map(|(name, _)| *name)
}

pub fn text(module: &str) -> Option<&'static str> {
    MODULES.iter().find(|(name, _)| *name == module).map(|(_, text)| *text)
}

/// The module that exports `wanted`.
pub fn home_of(wanted: &str) -> Option<&'static str> {
    let exports_it = |text: &str| {
        parse(text).any(|(item, _)| match item.kind {
            ItemKind::Def { private, name, .. } | ItemKind::Alias { private, name, .. } => {
                !private && *name.name == *wanted
            }
            _ => false,
        })
    };
    MODULES.iter().find(|(_, text)| text.contains(wanted) && exports_it(text)).map(|(name, _)| *name)
}

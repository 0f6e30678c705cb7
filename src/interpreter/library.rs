//! The standard library's text, which the binary carries.

use crate::syntax::parse;
use crate::syntax::tree::Identifier;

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
    let is_export = |(name, is_private): (&Identifier, bool)| !is_private && *name.name == *wanted;
    let exports_it = |text: &str| parse(text).any(|(item, _)| item.kind.declared().is_some_and(is_export));
    modules().find(|(_, text)| text.contains(wanted) && exports_it(text)).map(|(name, _)| name)
}

/// Whether a module declares `wanted`, even in private.
pub fn declares(wanted: &str) -> bool {
    let is_wanted = |(name, _): (&Identifier, bool)| *name.name == *wanted;
    modules()
        .any(|(_, text)| text.contains(wanted) && parse(text).any(|(it, _)| it.kind.declared().is_some_and(is_wanted)))
}

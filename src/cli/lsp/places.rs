//! Places as the protocol counts them, from 0 and in UTF-16 units, and files as it names them.

use super::uris::uri_of;
use crate::cli::files;
use crate::interpreter::module_text;
use crate::{Location, Script};
use etcetera::BaseStrategy;
use gen_lsp_types::{Position, Range, Uri};
use std::path::{Component, Path, PathBuf};

/// A place past the end of its line, or of the text, means that end.
pub fn offset(text: &str, Position { line, character }: Position) -> usize {
    let start: usize = text.split_inclusive('\n').take(line as usize).map(str::len).sum();
    let mut units = 0;
    let within = text[start..].chars().take_while(|&next| {
        units += next.len_utf16();
        next != '\n' && units <= character as usize
    });
    start + within.map(char::len_utf8).sum::<usize>()
}

pub fn place(script: &Script, position: Position) -> crate::Position {
    script.source().position(offset(script.text(), position))
}

pub fn range(location: &Location) -> Range {
    let source = location.script().source();
    let position = |offset: usize| {
        let line = source.line_number(offset);
        Position::new(line as u32 - 1, source.text[source.line(line).start..offset].encode_utf16().count() as u32)
    };
    Range::new(position(location.span.start), position(location.span.end))
}

/// The file to open for a script that `asker` has led to.
pub fn file_of(script: &Script, asker: &Script, workspace: Option<&Path>) -> Option<Uri> {
    let Some(identity) = script.path() else { return uri_of(&cached_module(script)?) };
    // An editor takes another path to a file for another file, so links stay as the import and the editor wrote them.
    let written = tidied(Path::new(script.name()));
    let is_right = written.is_absolute() && files::locate(&written) == identity;
    let path = if is_right { &written } else { identity };
    let near_asker = Path::new(asker.name()).ancestors().skip(1).find_map(|folder| through(folder, path));
    let path = near_asker.as_deref().unwrap_or(path);
    // Eglot resolves the links in a document's path, and keeps them only in the workspace's.
    let in_workspace = workspace.and_then(|folder| through(folder, path));
    uri_of(in_workspace.as_deref().unwrap_or(path))
}

/// The path by way of `folder`, if that leads to a folder above it.
fn through(folder: &Path, path: &Path) -> Option<PathBuf> {
    Some(folder.join(path.strip_prefix(folder.canonicalize().ok()?).ok()?))
}

/// Without `..`, which editors do not resolve. After a link, this is the path of some other file.
fn tidied(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir => _ = tidy.pop(),
            other => tidy.push(other),
        }
    }
    tidy
}

/// The library lives in the binary, so a module is written to the cache for the editor to open.
fn cached_module(script: &Script) -> Option<PathBuf> {
    let text = module_text(script.name())?;
    let folder = etcetera::base_strategy::choose_native_strategy().ok()?.cache_dir().join("barrec").join("library");
    let path = folder.join(script.name()).with_extension("t");
    if std::fs::read_to_string(&path).ok().as_deref() != Some(text) {
        std::fs::create_dir_all(&folder).ok().and_then(|()| files::write(&path, text).ok())?;
    }
    Some(path)
}

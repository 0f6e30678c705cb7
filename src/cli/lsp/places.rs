//! Places as the protocol counts them, from 0 and in UTF-16 units, and files as it names them.

use super::uris::uri_of;
use crate::cli::files;
use crate::interpreter::module_text;
use crate::{Location, Script};
use etcetera::BaseStrategy;
use gen_lsp_types::{Position, Range, Uri};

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

/// The library lives in the binary, so a module is written to the cache for the editor to open.
pub fn file_of(script: &Script) -> Option<Uri> {
    if let Some(path) = script.path() {
        return uri_of(path);
    }
    let text = module_text(script.name())?;
    let folder = etcetera::base_strategy::choose_native_strategy().ok()?.cache_dir().join("barrec").join("library");
    let path = folder.join(script.name()).with_extension("t");
    if std::fs::read_to_string(&path).ok().as_deref() != Some(text) {
        std::fs::create_dir_all(&folder).ok().and_then(|()| files::write(&path, text).ok())?;
    }
    uri_of(&path)
}

//! Reads scripts and writes results.

use crate::interpreter::Script;
use crate::limits::FILE_BYTES;
use crate::source::Source;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub const STANDARD_INPUT: &str = "<stdin>";

/// A file named on the command line, where `-` is standard input. The error is a whole sentence.
pub fn read_named(path: &Path) -> Result<Script, String> {
    let script =
        if path == Path::new("-") { source_of(STANDARD_INPUT, io::stdin()).map(Script::new) } else { read(path) };
    script.map_err(|reason| format!("cannot read `{}`: {reason}", path.display()))
}

pub fn read(path: &Path) -> Result<Script, String> {
    let source = source_of(&path.display().to_string(), std::fs::File::open(path).map_err(reason)?)?;
    let identity = locate(path);
    // The imports of a linked file lie beside the file itself.
    let folder = if path.is_symlink() { identity.parent() } else { path.parent() }.unwrap_or(path).to_owned();
    Ok(Script { source: Rc::new(source), folder, identity: Some(identity) })
}

fn source_of(name: &str, reader: impl Read) -> Result<Source, String> {
    let mut bytes = Vec::new();
    reader.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(reason)?;
    check_size(bytes.len()).map(|()| Source::from_bytes(name, &bytes))
}

pub fn check_size(bytes: usize) -> Result<(), String> {
    if bytes > FILE_BYTES {
        return Err(format!("it is too large: the limit is {} MiB", FILE_BYTES >> 20));
    }
    Ok(())
}

/// A file that is there stays whole if the writing fails.
pub fn write(path: &Path, text: &str) -> Result<(), String> {
    let path = locate(path);
    let Some(existing) = path.metadata().ok().filter(|existing| existing.is_file()) else {
        return std::fs::write(&path, text).map_err(|error| match error.kind() {
            ErrorKind::NotFound => "its folder does not exist".to_owned(),
            _ => reason(error),
        });
    };
    if existing.permissions().readonly() {
        return Err("it is read-only".to_owned());
    }
    let draft = path.with_added_extension(format!("{}.part", std::process::id()));
    let written = std::fs::write(&draft, text)
        .and_then(|()| std::fs::set_permissions(&draft, existing.permissions()))
        .and_then(|()| std::fs::rename(&draft, &path));
    written.inspect_err(|_| drop(std::fs::remove_file(&draft))).map_err(reason)
}

pub fn locate(path: &Path) -> PathBuf {
    let in_its_folder = || Some(Path::new(".").join(path.parent()?).canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_its_folder).unwrap_or_else(|| path.to_owned())
}

/// `~/a.t` as a shell would read it.
pub fn expand_home(path: &Path) -> PathBuf {
    let expanded = path.strip_prefix("~").ok().and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    expanded.unwrap_or_else(|| path.to_owned())
}

pub fn reason(error: io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file".to_owned(),
        ErrorKind::IsADirectory => "it is a folder".to_owned(),
        ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        _ => error.to_string(),
    }
}

//! Reads scripts and writes results.

use crate::Script;
use crate::limits::FILE_BYTES;
use crate::source::Source;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

pub const STANDARD_INPUT: &str = "<stdin>";

/// A file named on the command line, where `-` is standard input. The error is a whole sentence.
pub fn read_named(path: &Path) -> Result<Script, String> {
    let script =
        if path == Path::new("-") { source_of(STANDARD_INPUT, io::stdin()).map(Script::of) } else { read(path) };
    script.map_err(|reason| format!("cannot read `{}`: {reason}", path.display()))
}

/// A Markdown page is read as the script that its `t` blocks make.
pub fn read(path: &Path) -> Result<Script, String> {
    let mut source = source_of(&path.display().to_string(), File::open(path).map_err(reason)?)?;
    if has_extension(path, "md") {
        source = super::markdown::script_of(&source);
    }
    let identity = locate(path);
    // The imports of a linked file lie beside the file itself.
    source.folder = if path.is_symlink() { identity.parent() } else { path.parent() }.unwrap_or(path).to_owned();
    source.identity = Some(identity);
    Ok(Script::of(source))
}

/// A pipe or a device could keep the checker waiting for ever.
pub fn read_ordinary(path: &Path) -> Result<Script, String> {
    if path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
        return Err("it is not an ordinary file".to_owned());
    }
    read(path)
}

pub fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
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

/// The file appears whole or not at all, and one that is there stays whole if the writing fails.
pub fn write(path: &Path, text: &str) -> Result<(), String> {
    let path = locate(path);
    match path.metadata() {
        // A device or a pipe cannot be replaced.
        Ok(found) if !found.is_file() => std::fs::write(&path, text).map_err(reason),
        Ok(found) if found.permissions().readonly() => Err("it is read-only".to_owned()),
        found => {
            let replace = |draft: NamedTempFile| {
                found.map_or(Ok(()), |found| draft.as_file().set_permissions(found.permissions()))?;
                draft.persist(&path).map(drop).map_err(|failure| failure.error)
            };
            draft_beside(&path, text).and_then(replace).map_err(|error| match error.kind() {
                ErrorKind::NotFound => "its folder does not exist".to_owned(),
                _ => reason(error),
            })
        }
    }
}

/// Writes a file unless something has its name, and tells whether it did.
pub fn write_new(path: &Path, text: &str) -> io::Result<bool> {
    if path.symlink_metadata().is_ok() {
        return Ok(false);
    }
    match draft_beside(path, text)?.persist_noclobber(path) {
        Err(taken) if taken.error.kind() == ErrorKind::AlreadyExists => Ok(false),
        persisted => Ok(persisted.map(|_| true)?),
    }
}

/// A temporary file with the permissions of an ordinary new one. It is removed unless it is persisted.
fn draft_beside(path: &Path, text: &str) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    draft.as_file_mut().write_all(text.as_bytes())?;
    Ok(draft)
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

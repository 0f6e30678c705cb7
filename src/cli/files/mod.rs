//! Reads scripts and writes results.

mod saving;

pub use saving::{write, write_new};

use crate::Script;
use crate::limits::FILE_BYTES;
use crate::source::Source;
use glob::{MatchOptions, glob_with};
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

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
    place_at(&mut source, path);
    Ok(Script::of(source))
}

/// Makes a text the contents of a file, which decides what its imports mean.
pub fn place_at(source: &mut Source, path: &Path) {
    let identity = locate(path);
    // The imports of a linked file lie beside the file itself.
    source.folder = if path.is_symlink() { identity.parent() } else { path.parent() }.unwrap_or(path).to_owned();
    source.identity = Some(identity);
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

pub fn locate(path: &Path) -> PathBuf {
    let in_its_folder = || Some(Path::new(".").join(path.parent()?).canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_its_folder).unwrap_or_else(|| path.to_owned())
}

/// `~/a.t` as a shell would read it.
pub fn expand_home(path: &Path) -> PathBuf {
    let expanded = path.strip_prefix("~").ok().and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    expanded.unwrap_or_else(|| path.to_owned())
}

/// Expands `*` and `?`, which the shells of Windows leave alone. A path that exists or matches nothing stays as it is.
pub fn expand_wildcards(paths: &[PathBuf]) -> Vec<PathBuf> {
    let matches = |path: &Path| {
        let pattern = path.to_str().filter(|text| text.contains(['*', '?']) && !path.exists())?.replace('[', "[[]");
        let options =
            MatchOptions { case_sensitive: !cfg!(windows), require_literal_leading_dot: true, ..MatchOptions::new() };
        let found: Vec<PathBuf> = glob_with(&pattern, options).ok()?.flatten().collect();
        (!found.is_empty()).then_some(found)
    };
    paths.iter().flat_map(|path| matches(path).unwrap_or_else(|| vec![path.clone()])).collect()
}

pub fn reason(error: io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file".to_owned(),
        ErrorKind::IsADirectory => "it is a folder".to_owned(),
        ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        _ => error.to_string(),
    }
}

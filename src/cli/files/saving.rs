//! Writes files so that a failure loses nothing, and so that only their text changes.
//!
//! A synced draft that is renamed over the old file survives even a crash, but it is another file, with another owner
//! and no other links. Where that would show, the old file is written in place.

use super::reason;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};
use tempfile::{Builder, NamedTempFile};

const DRAFT_PREFIX: &str = ".barrec-";
/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The file appears whole or not at all, and one that is there stays whole if the writing fails.
pub fn write(path: &Path, text: &str) -> Result<(), String> {
    let written = match path.metadata() {
        // A device or a pipe cannot be replaced.
        Ok(found) if !found.is_file() => fs::write(path, text),
        Ok(found) if found.permissions().readonly() => return Err("it is read-only".to_owned()),
        Ok(_) => write_over(&behind_links(path), text),
        Err(error) if error.kind() == ErrorKind::NotFound => create(&behind_links(path), text),
        Err(error) => Err(error),
    };
    written.map_err(|error| match error.kind() {
        ErrorKind::NotFound => "its folder does not exist".to_owned(),
        _ => reason(error),
    })
}

/// Writes a file unless something has its name, and tells whether it did.
pub fn write_new(path: &Path, text: &str) -> io::Result<bool> {
    if path.symlink_metadata().is_ok() {
        return Ok(false);
    }
    match ordinary_draft(path, text)?.persist_noclobber(path) {
        Ok(_) => Ok(true),
        Err(taken) if taken.error.kind() == ErrorKind::AlreadyExists => Ok(false),
        Err(failure) => Err(failure.error),
    }
}

/// Where a chain of symbolic links ends. Unlike `canonicalize`, it needs no file to be there.
fn behind_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = path.read_link() else { break };
        path = folder_of(&path).join(target);
    }
    path
}

fn create(path: &Path, text: &str) -> io::Result<()> {
    rename(ordinary_draft(path, text)?, path)
}

fn write_over(path: &Path, text: &str) -> io::Result<()> {
    // Renaming asks only the folder for permission, so the file is asked here.
    let file = File::options().write(true).open(path)?;
    if let Some(twin) = twin_of(&file, path) {
        fill(twin.as_file(), text.as_bytes())?;
        // A file that is mounted by itself, as in a container, cannot be renamed over.
        if rename(twin, path).is_ok() {
            return Ok(());
        }
    }
    write_in_place(&file, path, text)
}

fn write_in_place(file: &File, path: &Path, text: &str) -> io::Result<()> {
    let old = fs::read(path)?;
    // The spare is for a crash, so the lack of any place for it does not stop the saving.
    let spare = private_draft(folder_of(path)).or_else(|_| private_draft(&std::env::temp_dir()));
    let spare = spare.ok().filter(|spare| fill(spare.as_file(), text.as_bytes()).is_ok());
    let Err(error) = fill(file, text.as_bytes()) else { return Ok(()) };

    // This may meet the same fault, and yet have undone all that was written before it.
    _ = fill(file, &old);
    if fs::read(path).is_ok_and(|now| now == old) {
        return Err(error);
    }
    let advice = match spare.and_then(|spare| spare.keep().ok()) {
        Some((_, kept)) => format!(", but the new text is in `{}`", kept.display()),
        None => String::new(),
    };
    Err(io::Error::other(format!("{}. It may be damaged{advice}", reason(error))))
}

/// The file is cut only at the end, so that on a full disk it still has the room for its old contents.
fn fill(mut file: &File, contents: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(contents)?;
    file.set_len(contents.len() as u64)?;
    match file.sync_all() {
        // Some shared folders cannot sync.
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => Ok(()),
        synced => synced,
    }
}

fn rename(draft: NamedTempFile, path: &Path) -> io::Result<()> {
    draft.persist(path)?;
    // The new name is in the folder, which not every system can sync. Either text would be whole.
    _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
    Ok(())
}

/// It has the permissions of any new file. Like every draft, it is removed unless it is persisted.
fn ordinary_draft(path: &Path, text: &str) -> io::Result<NamedTempFile> {
    let draft = Builder::new().prefix(DRAFT_PREFIX).make_in(folder_of(path), |path| File::create_new(path))?;
    fill(draft.as_file(), text.as_bytes())?;
    Ok(draft)
}

/// Only its owner can open it.
fn private_draft(folder: &Path) -> io::Result<NamedTempFile> {
    Builder::new().prefix(DRAFT_PREFIX).tempfile_in(folder)
}

/// An empty draft that could take the file's place unnoticed, if there can be one.
#[cfg(unix)]
fn twin_of(file: &File, path: &Path) -> Option<NamedTempFile> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let found = file.metadata().ok()?;
    if found.nlink() > 1 {
        return None;
    }
    let twin = private_draft(folder_of(path)).ok()?;
    // A change of owner clears some permissions, so it comes first.
    fchown(&twin, Some(found.uid()), Some(found.gid())).ok()?;
    twin.as_file().set_permissions(found.permissions()).ok()?;
    (attributes(twin.as_file()) == attributes(file)).then_some(twin)
}

/// The standard library can neither count a file's links here nor copy its owner.
#[cfg(not(unix))]
fn twin_of(_: &File, _: &Path) -> Option<NamedTempFile> {
    None
}

/// The extended attributes, among which Linux keeps access control lists.
#[cfg(unix)]
fn attributes(file: &File) -> std::collections::BTreeMap<std::ffi::OsString, Option<Vec<u8>>> {
    use xattr::FileExt;

    let names = file.list_xattr().into_iter().flatten();
    names.map(|name| (name.clone(), file.get_xattr(name).ok().flatten())).collect()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

//! Chooses the path by which an editor should open a script.
//!
//! An editor takes another path to a file for another file. So links stay as the import and the editor wrote them.

use super::uris::uri_of;
use crate::Script;
use crate::cli::files;
use crate::interpreter::module_text;
use etcetera::BaseStrategy;
use gen_lsp_types::Uri;
use std::path::{Component, Path, PathBuf};

/// The file to open for a script that `asker` has led to.
pub fn file_of(script: &Script, asker: &Script, workspace: Option<&Path>) -> Option<Uri> {
    let Some(identity) = script.path() else { return uri_of(&cached_module(script)?) };
    let written = without_parents(Path::new(script.name()));
    let is_same_file = written.is_absolute() && files::locate(&written) == identity;
    let mut path = if is_same_file { written } else { identity.to_owned() };

    let mut folders_of_asker = Path::new(asker.name()).ancestors().skip(1);
    if let Some(near_asker) = folders_of_asker.find_map(|folder| through(folder, &path)) {
        path = near_asker;
    }
    // Eglot resolves the links in a document's path, and keeps them only in the workspace's.
    if let Some(in_workspace) = workspace.and_then(|folder| through(folder, &path)) {
        path = in_workspace;
    }
    uri_of(&path)
}

/// `path` written by way of `folder`, which may hold links. Nothing unless `folder` leads to somewhere above it.
fn through(folder: &Path, path: &Path) -> Option<PathBuf> {
    let resolved = folder.canonicalize().ok()?;
    let rest = path.strip_prefix(resolved).ok()?;
    Some(folder.join(rest))
}

/// Without `..`, which editors do not resolve. After a link, this is the path of some other file.
fn without_parents(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir => {
                tidy.pop();
            }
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
        std::fs::create_dir_all(&folder).ok()?;
        files::write(&path, text).ok()?;
    }
    Some(path)
}

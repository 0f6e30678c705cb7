//! The files that documents import, and how the server learns that they have changed.
//!
//! A client that can watch files is asked to. Some cannot, and none watches outside its workspace, so the server also
//! looks at the files itself.

use super::transport::request;
use crate::cli::files;
use crate::{Event, Host, Script};
use gen_lsp_types::{LspNotificationMethod, Registration, RegistrationParams, RegistrationRequest};
use serde_json::json;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// The files as the editor has them, saved or not.
pub struct Files {
    unsaved: Vec<Script>,
    /// What has been asked for so far.
    pub read: Vec<Import>,
}

/// A file that was asked for, whether it was there or not.
pub struct Import {
    path: PathBuf,
    stamp: Option<Stamp>,
}

/// What tells that a file has changed, without reading it.
#[derive(PartialEq)]
struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
}

impl Files {
    pub fn new(unsaved: Vec<Script>) -> Files {
        Files { unsaved, read: Vec::new() }
    }
}

impl Host for Files {
    fn report(&mut self, _: Event) {}

    fn read(&mut self, path: &Path) -> Result<Script, String> {
        let path = files::expand_home(path);
        // The stamp is taken first, so that a change during the reading is seen later.
        self.read.push(Import { stamp: stamp(&path), path: path.clone() });
        let identity = files::locate(&path);
        match self.unsaved.iter().find(|script| script.path() == Some(&identity)) {
            Some(script) => Ok(script.clone()),
            None => files::read_ordinary(&path),
        }
    }

    fn locate(&self, path: &Path) -> PathBuf {
        files::locate(&files::expand_home(path))
    }
}

impl Import {
    pub fn has_changed(&self) -> bool {
        stamp(&self.path) != self.stamp
    }
}

fn stamp(path: &Path) -> Option<Stamp> {
    let found = path.metadata().ok()?;
    Some(Stamp { modified: found.modified().ok(), length: found.len() })
}

pub fn ask_to_watch() {
    let registration = Registration {
        id: "scripts".to_owned(),
        method: LspNotificationMethod::WorkspaceDidChangeWatchedFiles.into(),
        register_options: Some(json!({ "watchers": [{ "globPattern": "**/*.t" }] })),
    };
    request::<RegistrationRequest>(RegistrationParams { registrations: vec![registration] });
}

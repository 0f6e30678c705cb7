//! Keeps a student's imports inside their own folder.

use crate::interpreter::without_dots;
use crate::syntax::parse;
use crate::syntax::tree::{ImportTarget, ItemKind};
use crate::{Event, Host, Progress, Screen, Script};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// A host that has only the files in a folder, and those that the lecturer's scripts import.
pub struct Confined<'a> {
    pub unconfined: &'a mut dyn Host,
    folder: PathBuf,
    /// What the exercise imports, and what those files import in turn.
    exceptions: BTreeSet<PathBuf>,
    pub has_refused: bool,
}

impl<'a> Confined<'a> {
    pub fn new(host: &'a mut dyn Host, folder: &Path, given: &Script) -> Confined<'a> {
        let folder = without_dots(&host.locate(folder));
        let mut confined = Confined { unconfined: host, folder, exceptions: BTreeSet::new(), has_refused: false };
        confined.allow_imports_of(given);
        confined
    }

    fn allow_imports_of(&mut self, script: &Script) {
        for item in parse(script.text()) {
            let ItemKind::Import(imports) = item.kind else { continue };
            for import in imports {
                if let ImportTarget::File(path) = import.target {
                    self.exceptions.insert(self.locate(&script.source().folder.join(path)));
                }
            }
        }
    }
}

impl Host for Confined<'_> {
    fn read(&mut self, path: &Path) -> Result<Script, String> {
        let identity = self.locate(path);
        if without_dots(&identity).starts_with(&self.folder) {
            return self.unconfined.read(path);
        }
        if !self.exceptions.contains(&identity) {
            self.has_refused = true;
            return Err("an exercise may import only the library, and files in your own folder".to_owned());
        }
        let script = self.unconfined.read(path)?;
        self.allow_imports_of(&script);
        Ok(script)
    }

    fn report(&mut self, event: Event) {
        self.unconfined.report(event);
    }

    fn keep_going(&mut self, progress: Progress) -> bool {
        self.unconfined.keep_going(progress)
    }

    fn locate(&self, path: &Path) -> PathBuf {
        self.unconfined.locate(path)
    }

    fn now(&self) -> Duration {
        self.unconfined.now()
    }

    fn screen(&self) -> Screen {
        self.unconfined.screen()
    }
}

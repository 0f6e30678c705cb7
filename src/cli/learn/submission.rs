//! A student's files as they arrive: a folder or a zip, with more of either inside.

use crate::cli::console::Console;
use crate::cli::files;
use crate::course::finding::{may_be_script, visible_path};
use crate::interpreter::without_dots;
use crate::limits::FILE_BYTES;
use crate::{Event, Host, Progress, Script};
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::time::Duration;
use walkdir::WalkDir;
use zip::ZipArchive;

/// How many bytes may be unpacked of one submission.
const MOST_UNPACKED: usize = 4 * FILE_BYTES;
/// How many zips may lie within each other.
const DEEPEST_ZIP: usize = 3;

pub struct Submission {
    pub root: PathBuf,
    pub scripts: Vec<ScriptFile>,
    /// What could not be looked into, and why.
    pub faults: Vec<String>,
    /// The contents of the scripts in zips, by their paths.
    unpacked: BTreeMap<PathBuf, Script>,
    /// What is left of [`MOST_UNPACKED`].
    room: usize,
}

/// A file that may be a script.
pub struct ScriptFile {
    /// Its path from the root of the submission, with `/` between the parts.
    pub name: String,
    /// Its whole path, as if each zip were a folder.
    pub path: PathBuf,
}

pub fn is_zip(path: impl AsRef<Path>) -> bool {
    files::has_extension(path.as_ref(), "zip")
}

impl Submission {
    pub fn open(path: &Path) -> Submission {
        let mut submission = Submission {
            root: files::locate(path),
            scripts: Vec::new(),
            faults: Vec::new(),
            unpacked: BTreeMap::new(),
            room: MOST_UNPACKED,
        };
        submission.walk();
        submission
    }

    fn walk(&mut self) {
        let root = self.root.clone();
        let relative = |path: &Path| visible_path(&path.strip_prefix(&root).ok()?.to_string_lossy());
        let entries = WalkDir::new(&root).sort_by_file_name().into_iter();
        for entry in entries.filter_entry(|entry| relative(entry.path()).is_some()) {
            match entry {
                Ok(entry) => self.add_file(relative(entry.path()).unwrap_or_default(), entry.path()),
                Err(error) => {
                    let name = error.path().and_then(relative).unwrap_or_default();
                    let reason = error.into_io_error().map(files::reason).unwrap_or_default();
                    self.note_fault(&name, &reason);
                }
            }
        }
    }

    fn add_file(&mut self, name: String, path: &Path) {
        if is_zip(path) && path.is_file() {
            match File::open(path) {
                Ok(file) => self.unpack(&name, path, BufReader::new(file), 1),
                Err(error) => self.note_fault(&name, &files::reason(error)),
            }
        } else if may_be_script(&name) && !path.is_dir() {
            self.scripts.push(ScriptFile { name, path: path.to_owned() });
        }
    }

    /// `depth` counts this zip, and those that it lies in.
    fn unpack(&mut self, name: &str, path: &Path, reader: impl Read + Seek, depth: usize) {
        let Ok(mut archive) = ZipArchive::new(reader) else {
            self.note_fault(name, "it is not a whole zip");
            return;
        };
        let entries: Vec<Option<String>> = archive.file_names().map(|name| visible_path(&name.ok()?)).collect();
        for (index, entry) in entries.into_iter().enumerate() {
            let Some(entry) = entry else { continue };
            let is_wanted = may_be_script(&entry) || is_zip(&entry) && depth < DEEPEST_ZIP;
            if !is_wanted {
                continue;
            }
            let inner_name = if name.is_empty() { entry.clone() } else { format!("{name}/{entry}") };
            let inner_path = path.join(&entry);
            match self.extract(&mut archive, index) {
                Ok(bytes) if is_zip(&entry) => self.unpack(&inner_name, &inner_path, Cursor::new(bytes), depth + 1),
                Ok(bytes) => {
                    self.unpacked.insert(inner_path.clone(), Script::file(&inner_path, bytes));
                    self.scripts.push(ScriptFile { name: inner_name, path: inner_path });
                }
                Err(reason) => self.note_fault(&inner_name, &reason),
            }
        }
    }

    /// A zip may lie about a file's size, so the bytes are counted as they come.
    fn extract(&mut self, archive: &mut ZipArchive<impl Read + Seek>, index: usize) -> Result<Vec<u8>, String> {
        let entry = archive.by_index(index).map_err(|error| error.to_string())?;
        let most = self.room.min(FILE_BYTES);
        let mut bytes = Vec::new();
        entry.take(most as u64 + 1).read_to_end(&mut bytes).map_err(files::reason)?;
        self.room = self.room.saturating_sub(bytes.len());
        if bytes.len() > most { Err("it is too large".to_owned()) } else { Ok(bytes) }
    }

    /// An empty `name` is the submission itself.
    fn note_fault(&mut self, name: &str, reason: &str) {
        let what = if name.is_empty() { "it".to_owned() } else { format!("`{name}`") };
        self.faults.push(format!("cannot open {what}: {reason}"));
    }

    pub fn is_outside(&self, path: &Path) -> bool {
        !files::locate(path).starts_with(&self.root)
    }
}

/// The console, with the files in a submission's zips besides.
pub struct Unpacked<'a> {
    pub console: &'a mut Console,
    pub submission: &'a Submission,
}

impl Host for Unpacked<'_> {
    fn read(&mut self, path: &Path) -> Result<Script, String> {
        match self.submission.unpacked.get(&without_dots(path)) {
            Some(script) => Ok(script.clone()),
            None => self.console.read(path),
        }
    }

    fn locate(&self, path: &Path) -> PathBuf {
        let plain = without_dots(path);
        if self.submission.unpacked.contains_key(&plain) { plain } else { self.console.locate(path) }
    }

    fn report(&mut self, event: Event) {
        self.console.report(event);
    }

    fn keep_going(&mut self, progress: Progress) -> bool {
        self.console.keep_going(progress)
    }

    fn now(&self) -> Duration {
        self.console.now()
    }
}

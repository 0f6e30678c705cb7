//! Keeps entries from one prompt to the next.

use super::assistant::Editor;
use etcetera::BaseStrategy;
use std::path::PathBuf;

pub const ENTRIES: usize = 10_000;

pub struct History {
    /// Nothing once the file has proved unusable.
    file: Option<PathBuf>,
}

impl History {
    pub fn open(editor: &mut Editor) -> History {
        let folders = etcetera::base_strategy::choose_native_strategy().ok();
        let file = folders.map(|folders| folders.data_dir().join("barrec").join("history"));
        // It is not there at first, and any other fault shows when an entry is added.
        file.iter().for_each(|file| drop(editor.load_history(file)));
        History { file }
    }

    /// Appends under a lock, at once, so that other open prompts and a crash lose nothing. It fails at most once.
    pub fn add(&mut self, editor: &mut Editor, entry: &str) -> Result<(), String> {
        let is_new = editor.add_history_entry(entry.trim_end()).unwrap_or(false);
        let Some(file) = self.file.take_if(|_| is_new) else { return Ok(()) };
        let appended = file.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(Into::into);
        (appended.and_then(|()| editor.append_history(&file)))
            .map_err(|error| format!("The history cannot be kept in {}: {error}", file.display()))?;
        self.file = Some(file);
        Ok(())
    }
}

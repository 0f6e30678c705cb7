//! Keeps entries from one prompt to the next, in rustyline's format V2: a header, then an entry on each line.
//!
//! rustyline's own reader refuses a damaged file, and its writer rewrites one in place. Here a line is read whatever
//! its neighbours hold, a new entry is only appended, and the file is shortened by replacing it whole.

use super::assistant::Editor;
use crate::cli::files;
use crate::source::decode;
use etcetera::BaseStrategy;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

pub const ENTRIES: usize = 10_000;
const HEADER: &str = "#V2";

pub struct History {
    file: Option<PathBuf>,
    has_complained: bool,
}

impl History {
    pub fn open(editor: &mut Editor) -> History {
        let folders = etcetera::base_strategy::choose_native_strategy().ok();
        let file = folders.map(|folders| folders.data_dir().join("barrec").join("history"));
        // It is not there at first, and any other fault shows when an entry is added.
        for line in file.as_deref().and_then(|file| latest_lines(file).ok()).unwrap_or_default() {
            _ = editor.add_history_entry(unescaped(&line));
        }
        History { file, has_complained: false }
    }

    /// Writes at once, so that other open prompts and a crash lose nothing. Only the first failure is reported.
    pub fn add(&mut self, editor: &mut Editor, entry: &str) -> Result<(), String> {
        let is_new = editor.add_history_entry(entry.trim_end()).unwrap_or(false);
        if is_new
            && let Some(file) = &self.file
            && let Err(error) = append(file, &entry.trim_end().replace('\\', r"\\").replace('\n', r"\n"))
            && !self.has_complained
        {
            self.has_complained = true;
            return Err(format!("The history cannot be kept in {}: {error}", file.display()));
        }
        Ok(())
    }
}

/// The last entries, still escaped. Once there are twice as many, it drops the older ones from the file.
fn latest_lines(file: &Path) -> io::Result<Vec<String>> {
    let _lock = lock(file);
    let text = decode(&fs::read(file)?).replace('\0', "");
    let lines: Vec<&str> = text.lines().filter(|line| !line.is_empty() && *line != HEADER).collect();
    let latest = &lines[lines.len().saturating_sub(ENTRIES)..];
    if lines.len() > 2 * ENTRIES {
        _ = files::write(file, &format!("{HEADER}\n{}\n", latest.join("\n")));
    }
    Ok(latest.iter().map(|&line| line.to_owned()).collect())
}

fn append(path: &Path, line: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let _lock = lock(path);
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.read(true).append(true).create(true).open(path)?;
    let mut last = [0];
    let lead = match file.seek(SeekFrom::End(-1)).and_then(|_| file.read_exact(&mut last)) {
        Err(_) => &format!("{HEADER}\n"),
        // An earlier write was cut short.
        Ok(()) if last != *b"\n" => "\n",
        Ok(()) => "",
    };
    file.write_all(format!("{lead}{line}\n").as_bytes())
}

/// The history itself may be replaced, so the lock is on a file beside it. A history without a lock beats none.
fn lock(history: &Path) -> Option<File> {
    File::create(history.with_extension("lock")).ok().filter(|file| file.lock().is_ok())
}

fn unescaped(line: &str) -> String {
    line.split(r"\\").map(|piece| piece.replace(r"\n", "\n")).collect::<Vec<_>>().join(r"\")
}

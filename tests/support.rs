//! The one runner of the binary.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use tempfile::TempDir;

/// Only a hang takes this long.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// A folder to run barrec in.
pub struct Folder(TempDir);

#[derive(Debug, PartialEq)]
pub struct Ran {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

/// For a test that connects the streams itself.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_barrec"));
    command.args(arguments);
    command
}

pub fn run_in(folder: &Path, arguments: &[&str], input: &str) -> Ran {
    finish(command(arguments), folder, input)
}

/// A line of `sh` in which `barrec` is the binary under test.
pub fn shell(line: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("barrec() {{ \"$0\" \"$@\"; }}; {line}"), env!("CARGO_BIN_EXE_barrec")]);
    shell
}

fn finish(command: Command, folder: &Path, input: &str) -> Ran {
    let mut command = assert_cmd::Command::from_std(command);
    let ran = command.current_dir(folder).write_stdin(input).timeout(PATIENCE).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { status: ran.status.code().unwrap_or(-1), output: text(ran.stdout), errors: text(ran.stderr) }
}

/// Runs in the repository.
pub fn barrec(arguments: &[&str]) -> Ran {
    run_in(Path::new("."), arguments, "")
}

pub fn script(text: &str) -> Ran {
    run_in(Path::new("."), &["-"], text)
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        run_in(self.0.path(), arguments, "")
    }

    pub fn shell(&self, line: &str, input: &str) -> Ran {
        finish(shell(line), self.0.path(), input)
    }

    pub fn pipe(&self, input: &str) -> Ran {
        run_in(self.0.path(), &[], input)
    }
}

impl Ran {
    /// It succeeded. Gives its output.
    #[track_caller]
    pub fn succeeds(self) -> String {
        assert_eq!(self.status, 0, "{self:#?}");
        self.output
    }

    /// It ended with this status, and each stream holds all of its texts.
    #[track_caller]
    pub fn expect(&self, status: i32, output: &[&str], errors: &[&str]) {
        let has = |text: &str, wanted: &[&str]| wanted.iter().all(|words| text.contains(words));
        let is_right = self.status == status && has(&self.output, output) && has(&self.errors, errors);
        assert!(is_right, "status {}\n{}{}", self.status, self.output, self.errors);
    }

    /// It succeeded, with just this output.
    #[track_caller]
    pub fn prints(&self, output: &str) -> &Ran {
        assert_eq!((self.status, self.output.as_str()), (0, output), "{}", self.errors);
        self
    }

    /// It ended with this status, and its errors hold this text.
    #[track_caller]
    pub fn fails(&self, status: i32, text: &str) -> &Ran {
        assert!(self.status == status && self.errors.contains(text), "{self:#?}");
        self
    }
}

//! The command line.

use crate::Interpreter;
use crate::interpreter::check_picture_name;
use bytesize::ByteSize;
use clap::{Args, Parser, Subcommand, ValueHint};
use std::path::PathBuf;
use std::time::Duration;

const STATUSES: &str = "With no arguments, barrec opens a prompt, where `:help` lists the commands.

Exit status: 0 for success; 1 for a rejected program or a failed assertion or test;
2 for a wrong call or an unreadable file; 3 for a limit; 130 for an interrupt.";

const LEARNING: &str =
    "Each goal may take a billion steps. A --timeout of more than 5 seconds raises that in proportion.

Exit status: 0 when every goal is done; 1 while one is unfinished; 2 if an exercise cannot be
written, or the next one cannot be read; 3 if the next one reaches a limit; 130 for an interrupt.";

/// Gödel's System T with Spector's and symmetric bar recursion
#[derive(Parser)]
#[command(name = "barrec", version, after_help = STATUSES)]
pub struct Arguments {
    /// A script, or a Markdown page with `t` blocks; `-` is standard input
    #[arg(group = "input", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Run these items
    #[arg(short, long, group = "input", value_name = "ITEMS", allow_hyphen_values = true)]
    pub eval: Vec<String>,
    /// Load a file, then open the prompt
    #[arg(short, long, group = "input", value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub interactive: Option<PathBuf>,
    #[command(flatten)]
    pub options: Options,
    #[command(subcommand)]
    pub task: Option<Task>,
}

#[derive(Subcommand)]
pub enum Task {
    /// Run a script
    Run {
        /// The script; `-` is standard input
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
    },
    /// Check scripts without running them
    Check {
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
    },
    /// Compare what scripts print with their `-->` lines
    Test {
        /// `.t` files, `.md` files with `t` blocks, or folders of them
        #[arg(required = true, value_name = "PATH", value_hint = ValueHint::AnyPath)]
        paths: Vec<PathBuf>,
        /// Rewrite the `-->` lines that differ
        #[arg(long)]
        update: bool,
    },
    /// Write out the course's exercises, check them, and show the next goal
    #[command(after_help = LEARNING)]
    Learn(Learning),
    /// Check students' folders or zips of exercises, and print a row of marks for each
    Mark {
        #[arg(required = true, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
        folders: Vec<PathBuf>,
        /// A course of your own: a folder with `exercises` and `checks` in it
        #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
        course: Option<PathBuf>,
    },
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp {
        /// Some editors pass this. It changes nothing
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Learning {
    /// Where the exercises are kept, or one of them. A file that is there is never changed
    /// [default: this folder if it holds them, or else barrec-exercises]
    #[arg(value_hint = ValueHint::AnyPath)]
    pub path: Option<PathBuf>,
    /// Check only this exercise, such as 3, and report on each of its goals
    #[arg(long, value_name = "NUMBER")]
    pub exercise: Option<String>,
    /// Show this many hints for the next goal
    #[arg(long, value_name = "COUNT", num_args = 0..=1, default_missing_value = "1")]
    pub hint: Option<usize>,
    /// Check again whenever an exercise is saved
    #[arg(long)]
    pub watch: bool,
    /// A lecturer's course: a folder with `exercises` and `checks` in it
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub course: Option<PathBuf>,
}

#[derive(Args, Clone, Default)]
pub struct Options {
    /// Stop a script, or an entry at the prompt, after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Stop a run that needs more memory than this, such as 500M [default: 2G]
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes)]
    pub max_memory: Option<u64>,
    /// Print the paper's symbols, such as ℕ → ℕ†
    #[arg(long, global = true)]
    pub unicode: bool,
    /// Refuse a theorem that is not proved
    #[arg(long, global = true)]
    pub strict: bool,
    /// Print results and errors as JSON, one object a line
    #[arg(long, global = true)]
    pub json: bool,
    /// Write the last tree (.svg .dot .html .json) or table (.csv .md .tex .svg), or the marks
    #[arg(long, global = true, value_name = "FILE", value_parser = picture, value_hint = ValueHint::FilePath)]
    pub save: Vec<PathBuf>,
}

impl Options {
    /// An interpreter with these limits and settings.
    pub fn interpreter(&self) -> Interpreter {
        let mut interpreter = Interpreter::new();
        interpreter.set_unicode(self.unicode);
        interpreter.set_strict(self.strict);
        interpreter.set_time_limit(self.timeout);
        if let Some(bytes) = self.max_memory {
            interpreter.set_memory_limit(bytes);
        }
        interpreter
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("write a positive number, such as 10 or 0.5".to_owned())
}

fn bytes(text: &str) -> Result<u64, String> {
    let size = text.parse::<ByteSize>().ok().filter(|size| *size >= ByteSize::mb(1));
    size.map(|size| size.as_u64()).ok_or("write a size of at least 1M, such as 500M or 4G".to_owned())
}

fn picture(text: &str) -> Result<PathBuf, String> {
    check_picture_name(text.as_ref()).map(|()| text.into())
}

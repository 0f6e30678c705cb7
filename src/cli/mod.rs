//! The `barrec` command: everything that touches a terminal, a file or a clock.

mod arguments;
mod console;
mod diverted;
mod files;
mod json;
mod learn;
mod markdown;
mod pipe;
mod prompt;
mod testing;
mod watch;

use crate::interpreter::{Interpreter, Script, Settings, Status};
use crate::source::Source;
use arguments::{Arguments, Options, Task};
use clap::{CommandFactory, Parser};
use console::Console;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut console = Console::new(arguments.options.clone());
    let status = dispatch(&mut console, arguments).unwrap_or_else(|problem| console.complain(&problem));
    ExitCode::from(exit_code(status))
}

fn exit_code(status: Status) -> u8 {
    match status {
        Status::Success => 0,
        Status::Failed => 1,
        Status::Unusable => 2,
        Status::Limit => 3,
        Status::Interrupted => 130,
    }
}

/// The error is a sentence about the call or a file.
fn dispatch(console: &mut Console, arguments: Arguments) -> Result<Status, String> {
    let Arguments { file, eval, interactive, options, task } = arguments;
    if task.is_some() && (file.is_some() || interactive.is_some() || !eval.is_empty()) {
        return Err("a command such as `run` cannot be combined with another file, `-e` or `-i`".to_owned());
    }
    match (task, file) {
        (Some(Task::Run { file }), _) | (None, Some(file)) => run(console, &files::read_named(&file)?),
        (None, None) if !eval.is_empty() => run(console, &Script::new(Source::new("-e", &eval.join("\n")))),
        (None, None) => {
            then_save(console, |console, interpreter| converse(console, interpreter, interactive.as_deref()))
        }
        _ if !options.save.is_empty() => Err("`--save` goes with a script, `-e` or the prompt".to_owned()),
        (Some(Task::Check { files }), _) => Ok(check(console, &files)),
        (Some(Task::Test { paths }), _) => testing::test(console, &paths),
        (Some(Task::Learn { folder }), _) => learn::learn(console, &folder),
        (Some(Task::Completions { shell }), _) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "barrec", &mut script);
            console.print(String::from_utf8_lossy(&script).trim_end());
            Ok(Status::Success)
        }
    }
}

/// Does `work` with a new interpreter, and then writes the files that `--save` names.
fn then_save(
    console: &mut Console,
    work: impl FnOnce(&mut Console, &mut Interpreter) -> Result<Status, String>,
) -> Result<Status, String> {
    let mut interpreter = new_interpreter(&console.options);
    let status = work(console, &mut interpreter)?;
    // A run that was stopped may still have finished some rows of its table.
    for path in console.options.save.iter().filter(|_| status == Status::Success || interpreter.has_picture()) {
        let saved = interpreter.picture_text(path).and_then(|text| files::write(path, &text));
        saved.map_err(|reason| format!("cannot save `{}`: {reason}", path.display()))?;
    }
    // Freeing a large program piece by piece would only delay the exit.
    std::mem::forget(interpreter);
    Ok(status)
}

fn new_interpreter(options: &Options) -> Interpreter {
    let defaults = Settings::default();
    let memory = options.max_memory.unwrap_or(defaults.memory);
    Interpreter::with_settings(Settings { unicode: options.unicode, memory, ..defaults })
}

fn run(console: &mut Console, script: &Script) -> Result<Status, String> {
    then_save(console, |console, interpreter| {
        console.begin();
        Ok(interpreter.run_script(console, script))
    })
}

fn check(console: &mut Console, paths: &[PathBuf]) -> Status {
    let mut status = Status::Success;
    for path in paths {
        status = status.max(match files::read_named(path) {
            Ok(script) => {
                console.begin();
                new_interpreter(&console.options).plan(console, &script).err().unwrap_or(Status::Success)
            }
            Err(problem) => console.complain(&problem),
        });
        if status == Status::Interrupted {
            break;
        }
    }
    status
}

/// The prompt, or its stand-in for piped input.
fn converse(console: &mut Console, interpreter: &mut Interpreter, first: Option<&Path>) -> Result<Status, String> {
    if std::io::stdin().is_terminal() {
        return prompt::converse(console, interpreter, first);
    }
    console.begin();
    let loaded = first.map_or(Ok(Status::Success), |path| interpreter.load(console, path))?;
    if loaded == Status::Interrupted { Ok(loaded) } else { Ok(loaded.max(pipe::converse(console, interpreter)?)) }
}

//! The `barrec` command: everything that touches a terminal, a file or a clock.

mod arguments;
mod console;
mod files;
mod interrupt;
mod learn;
mod lsp;
mod markdown;
mod pipe;
mod prompt;
mod terminal;
mod testing;
mod watch;

use crate::interpreter::picture_text;
use crate::{Interpreter, Script, Status};
use arguments::{Arguments, Task};
use clap::{CommandFactory, Parser};
use console::Console;
use files::expand_wildcards;
use signal_hook::consts::{SIGABRT, SIGINT};
use signal_hook::{flag, low_level::emulate_default_handler};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    // The memory limit is lowered to what the system gives. Should an allocation fail all the same, Rust says so and aborts.
    _ = flag::register_conditional_shutdown(SIGABRT, exit_code(Status::Limit).into(), Arc::new(true.into()));
    let status = match Arguments::try_parse() {
        Ok(arguments) => {
            let mut console = Console::new(arguments.options.clone());
            let status = dispatch(&mut console, arguments).unwrap_or_else(|problem| console.complain(&problem));
            console.finish(status)
        }
        Err(usage) => {
            let mut console = Console::new(Default::default());
            usage.print().unwrap_or_else(|error| console.lose_output(error));
            console.finish(if usage.use_stderr() { Status::Unusable } else { Status::Success })
        }
    };
    // A shell ends its loop only if the process dies of the signal. It then reports 130 itself.
    if status == Status::Interrupted && cfg!(unix) {
        _ = emulate_default_handler(SIGINT);
    }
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
        (Some(Task::Run { file }), _) | (None, Some(file)) => {
            console.read_named(&file).and_then(|script| run(console, &script))
        }
        (None, None) if !eval.is_empty() => run(console, &Script::new("-e", &eval.join("\n"))),
        (None, None) => {
            then_save(console, |console, interpreter| converse(console, interpreter, interactive.as_deref()))
        }
        (Some(Task::Mark { folders, course }), _) => {
            learn::mark(console, &expand_wildcards(&folders), course.as_deref())
        }
        _ if !options.save.is_empty() => Err("`--save` goes with a script, `-e`, the prompt or `mark`".to_owned()),
        (Some(Task::Check { files }), _) => Ok(check(console, &expand_wildcards(&files))),
        (Some(Task::Test { paths, update }), _) => testing::test(console, &expand_wildcards(&paths), update),
        (Some(Task::Learn(learning)), _) => learn::learn(console, &learning),
        (Some(Task::Lsp { .. }), _) => Ok(lsp::serve(&options)),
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
    let mut interpreter = console.interpreter();
    let mut status = work(console, &mut interpreter)?;
    // A run that was stopped may still have finished some rows of its table.
    if status == Status::Success || interpreter.picture().is_some() {
        for path in console.options.save.clone() {
            let saved = if console.has_read(&path) {
                Err("this run read that file".to_owned())
            } else {
                picture_text(interpreter.picture(), &path).and_then(|text| files::write(&path, &text))
            };
            if let Err(reason) = saved {
                status = status.max(console.complain(&format!("cannot save `{}`: {reason}", path.display())));
            }
        }
    }
    // Freeing a large program piece by piece would only delay the exit.
    std::mem::forget(interpreter);
    Ok(status)
}

fn run(console: &mut Console, script: &Script) -> Result<Status, String> {
    then_save(console, |console, interpreter| {
        console.begin();
        Ok(interpreter.run_script(script, console))
    })
}

fn check(console: &mut Console, paths: &[PathBuf]) -> Status {
    let mut status = Status::Success;
    for path in paths {
        status = status.max(match files::read_named(path) {
            Ok(script) => {
                console.begin();
                console.interpreter().check_script(&script, console)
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
    let loaded = first.map_or(Ok(Status::Success), |path| interpreter.load(path, console))?;
    if loaded == Status::Interrupted { Ok(loaded) } else { Ok(loaded.max(pipe::converse(console, interpreter)?)) }
}

//! The prompt at a terminal.

mod assistant;
mod completion;
mod highlight;
mod history;

use super::console::Console;
use super::terminal;
use crate::syntax::is_unfinished;
use crate::{Interpreter, Position, Script, Status};
use assistant::{Assistant, Editor};
use rustyline::error::ReadlineError;
use rustyline::{Cmd, CompletionType, KeyCode, KeyEvent, Modifiers};
use std::io::IsTerminal;
use std::path::Path;

const BANNER: &str = concat!(
    "barrec ",
    env!("CARGO_PKG_VERSION"),
    ": System T with bar recursion. Type :help for help, Ctrl-D to leave."
);
const PROMPT: &str = "barrec> ";
const CONTINUATION: &str = "   ...> ";

pub fn converse(console: &mut Console, interpreter: &mut Interpreter, first: Option<&Path>) -> Result<Status, String> {
    let cannot = |error: ReadlineError| format!("cannot use the terminal: {error}");
    let mut editor = new_editor().map_err(cannot)?;
    let mut history = history::History::open(&mut editor);
    console.is_prompt = true;
    if std::io::stdout().is_terminal() {
        console.say(BANNER);
    } else {
        console.remark(&format!("{BANNER}\nResults go to standard output, which is not this terminal."));
    }
    console.begin();
    if let Some(path) = first {
        interpreter.load(path, console)?;
    }
    while !interpreter.has_quit() {
        console.watch.clear();
        let in_scope = interpreter.analyse(&Script::new("", ""), &mut ()).names(Position { line: 1, column: 1 });
        let names = in_scope.into_iter().filter_map(|description| description.name).collect();
        editor.set_helper(Some(Assistant { names, ..Assistant::default() }));
        let (text, ending) = read_entry(&mut editor);
        // An abandoned entry is kept too, so that it can be recalled and mended.
        if let Err(problem) = history.add(&mut editor, &text) {
            console.remark(&problem);
        }
        match ending {
            Ok(()) => {
                console.begin();
                interpreter.enter(&Script::new("prompt", &text), console);
            }
            Err(ReadlineError::Eof) if text.is_empty() => break,
            Err(ReadlineError::Eof | ReadlineError::Interrupted) => {}
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                console.complain("the terminal sent text that is not UTF-8");
            }
            Err(error) => return Err(cannot(error)),
        }
    }
    Ok(Status::Success)
}

fn new_editor() -> rustyline::Result<Editor> {
    let config = terminal::editor_config().max_history_size(history::ENTRIES)?.completion_type(CompletionType::List);
    let mut editor = Editor::with_config(config.completion_show_all_if_ambiguous(true).build())?;
    editor.bind_sequence(KeyEvent(KeyCode::Enter, Modifiers::ALT), Cmd::Newline);
    Ok(editor)
}

/// Reads lines until they make whole items, or an empty line asks what is lacking. Gives them, and how they ended.
fn read_entry(editor: &mut Editor) -> (String, rustyline::Result<()>) {
    let mut text = String::new();
    loop {
        let prompt = if text.is_empty() { PROMPT } else { CONTINUATION };
        let line = match if terminal::is_dumb() { terminal::read_plain_line(prompt) } else { editor.readline(prompt) } {
            Ok(line) if line.trim().is_empty() => return (text, Ok(())),
            Ok(line) => line,
            Err(error) => return (text, Err(error)),
        };
        // Not every terminal passes Alt-Enter on, so a last backslash asks for a new line too.
        let broken = line.strip_suffix('\\');
        text += &format!("{}\n", broken.unwrap_or(&line));
        if broken.is_none() && !is_unfinished(&text) && !is_only_comments(&text) {
            return (text, Ok(()));
        }
        if let Some(assistant) = editor.helper_mut() {
            assistant.earlier.clone_from(&text);
        }
    }
}

/// Such lines wait for the definition that they document.
fn is_only_comments(text: &str) -> bool {
    crate::syntax::lexer::lex(text).iter().all(|lexeme| lexeme.token.is_comment()) && !text.starts_with("-->")
}

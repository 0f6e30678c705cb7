//! The one table of commands, which drives lexing, parsing, `:help` and completion.

use Command::{AtPrompt, OnFormula, OnTerm, OnText};

/// The kinds are dispatched in different places, each by a `match` with no default.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// `:type`, whose term is not run.
    Type,
    Table,
    OnTerm(TermCommand),
    OnFormula(FormulaCommand),
    OnText(TextCommand),
    AtPrompt(PromptCommand),
}

/// Runs one term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermCommand {
    Stats,
    Tree,
    Step,
    NormalForm,
    Full,
    Code,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormulaCommand {
    Check,
    Dialectica,
}

/// Takes words, or nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextCommand {
    Echo,
    Doc,
    Program,
    Browse,
    Set,
    Help,
    Quit,
}

/// Acts on the prompt's own state or writes a file, which a script may not do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PromptCommand {
    Load,
    Reload,
    Save,
    Reset,
}

/// What follows a command's word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Term,
    Table,
    Text,
    Name,
    Module,
    Setting,
    Path,
}

pub struct CommandInfo {
    pub command: Command,
    pub word: &'static str,
    /// A one-letter spelling, or nothing.
    pub short: &'static str,
    pub takes: Takes,
    pub usage: &'static str,
    pub summary: &'static str,
}

const fn row(
    command: Command,
    (word, short): (&'static str, &'static str),
    takes: Takes,
    usage: &'static str,
    summary: &'static str,
) -> CommandInfo {
    CommandInfo { command, word, short, takes, usage, summary }
}

#[rustfmt::skip]
pub const COMMANDS: &[CommandInfo] = &[
    row(Command::Type, ("type", "t"), Takes::Term, "TERM", "show the type of a term"),
    row(OnTerm(TermCommand::Stats), ("stats", ""), Takes::Term, "TERM", "evaluate, and count the recursors' calls"),
    row(Command::Table, ("table", ""), Takes::Table, "n in SEQ => TERM, ...", "tabulate values and calls for each n"),
    row(OnTerm(TermCommand::Tree), ("tree", ""), Takes::Term, "TERM", "draw the recursors' calls"),
    row(OnTerm(TermCommand::Step), ("step", ""), Takes::Term, "TERM", "reduce one step at a time"),
    row(OnTerm(TermCommand::NormalForm), ("nf", ""), Takes::Term, "TERM", "show the normal form, reducing under binders"),
    row(OnFormula(FormulaCommand::Check), ("check", ""), Takes::Term, "FORMULA", "test a claim, and look for a counterexample"),
    row(OnFormula(FormulaCommand::Dialectica), ("dialectica", ""), Takes::Term, "FORMULA", "show what a program for a formula must do"),
    row(OnText(TextCommand::Program), ("program", ""), Takes::Name, "NAME", "show a theorem's program, as a definition"),
    row(OnTerm(TermCommand::Full), ("full", ""), Takes::Term, "TERM", "print a value whole, however long"),
    row(OnTerm(TermCommand::Code), ("code", ""), Takes::Term, "TERM", "show the machine's instructions for a term"),
    row(OnText(TextCommand::Echo), ("echo", ""), Takes::Text, "TEXT", "print a line of text"),
    row(OnText(TextCommand::Doc), ("doc", "d"), Takes::Name, "NAME", "show a name's type, documentation and source"),
    row(OnText(TextCommand::Browse), ("browse", "b"), Takes::Module, "[MODULE]", "list your definitions, or a module's"),
    row(OnText(TextCommand::Set), ("set", ""), Takes::Setting, "[SETTING VALUE]", "list the settings, or change one"),
    row(AtPrompt(PromptCommand::Load), ("load", "l"), Takes::Path, "FILE", "run a script and keep its definitions"),
    row(AtPrompt(PromptCommand::Reload), ("reload", "r"), Takes::Nothing, "", "read the loaded and imported files again"),
    row(AtPrompt(PromptCommand::Save), ("save", ""), Takes::Path, "FILE", "write your definitions (.t), or the last tree or table"),
    row(AtPrompt(PromptCommand::Reset), ("reset", ""), Takes::Nothing, "", "forget every definition and import"),
    row(OnText(TextCommand::Help), ("help", "h"), Takes::Nothing, "", "show this list"),
    row(OnText(TextCommand::Quit), ("quit", "q"), Takes::Nothing, "", "leave"),
];

impl Command {
    pub fn named(word: &str) -> Option<Command> {
        // It would match each command that has no short spelling.
        if word.is_empty() {
            return None;
        }
        COMMANDS.iter().find(|info| info.word == word || info.short == word).map(|info| info.command)
    }

    pub fn info(self) -> &'static CommandInfo {
        COMMANDS.iter().find(|info| info.command == self).expect("every command comes from the table")
    }

    pub fn takes_terms(self) -> bool {
        matches!(self.info().takes, Takes::Term | Takes::Table)
    }

    /// `:load FILE`
    pub fn usage(self) -> String {
        format!(":{} {}", self.info().word, self.info().usage).trim_end().to_owned()
    }
}

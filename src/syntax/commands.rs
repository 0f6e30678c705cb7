//! The one table of commands, which drives lexing, parsing, `:help` and completion.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Type,
    Stats,
    Table,
    Tree,
    Step,
    NormalForm,
    Full,
    Echo,
    Doc,
    Browse,
    Set,
    Load,
    Reload,
    Save,
    Reset,
    Help,
    Quit,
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
pub const COMMANDS: [CommandInfo; 17] = [
    row(Command::Type, ("type", "t"), Takes::Term, "TERM", "show the type of a term"),
    row(Command::Stats, ("stats", ""), Takes::Term, "TERM", "evaluate, and count the recursors' calls"),
    row(Command::Table, ("table", ""), Takes::Table, "n in SEQ => TERM, ...", "tabulate values and calls for each n"),
    row(Command::Tree, ("tree", ""), Takes::Term, "TERM", "draw the recursors' calls"),
    row(Command::Step, ("step", ""), Takes::Term, "TERM", "reduce one step at a time"),
    row(Command::NormalForm, ("nf", ""), Takes::Term, "TERM", "show the normal form, reducing under binders"),
    row(Command::Full, ("full", ""), Takes::Term, "TERM", "print a value whole, however long"),
    row(Command::Echo, ("echo", ""), Takes::Text, "TEXT", "print a line of text"),
    row(Command::Doc, ("doc", "d"), Takes::Name, "NAME", "show a name's type, documentation and source"),
    row(Command::Browse, ("browse", "b"), Takes::Module, "[MODULE]", "list your definitions, or a module's"),
    row(Command::Set, ("set", ""), Takes::Setting, "[SETTING VALUE]", "list the settings, or change one"),
    row(Command::Load, ("load", "l"), Takes::Path, "FILE", "run a script and keep its definitions"),
    row(Command::Reload, ("reload", "r"), Takes::Nothing, "", "read the loaded and imported files again"),
    row(Command::Save, ("save", ""), Takes::Path, "FILE", "write your definitions (.t), or the last tree or table"),
    row(Command::Reset, ("reset", ""), Takes::Nothing, "", "forget every definition and import"),
    row(Command::Help, ("help", "h"), Takes::Nothing, "", "show this list"),
    row(Command::Quit, ("quit", "q"), Takes::Nothing, "", "leave"),
];

impl Command {
    pub fn named(word: &str) -> Option<Command> {
        COMMANDS
            .iter()
            .find(|info| !word.is_empty() && (info.word == word || info.short == word))
            .map(|info| info.command)
    }

    pub fn info(self) -> &'static CommandInfo {
        &COMMANDS[self as usize]
    }

    pub fn takes_terms(self) -> bool {
        matches!(self.info().takes, Takes::Term | Takes::Table)
    }

    /// Whether it acts on the prompt's own state or writes a file, which a script may not do.
    pub fn needs_prompt(self) -> bool {
        matches!(self, Command::Load | Command::Reload | Command::Save | Command::Reset)
    }

    /// `:load FILE`
    pub fn usage(self) -> String {
        format!(":{} {}", self.info().word, self.info().usage).trim_end().to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_order_of_the_enum() {
        assert!(COMMANDS.iter().all(|info| info.command.info().word == info.word));
    }
}
